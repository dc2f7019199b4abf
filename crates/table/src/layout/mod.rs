//! Stage 4, layout: which records are the header, which are data, and which are neither.
//!
//! `detect` tries each delimiter on a `sample` of the first rows, and has `header` find where data
//! of some `shape` starts, with the rules of `numeric_names`, `subheading` and `wide`; `preamble`
//! accounts for what lies above. `body` then sorts the rest of the file as it passes, with `fit`
//! for rows of another width and `foot` to spot its end.

mod aligned;
pub mod body;
mod candidate;
mod detect;
mod fit;
pub mod foot;
mod header;
pub mod names;
mod numeric_names;
mod preamble;
mod sample;
mod shape;
mod subheading;
mod wide;

pub use candidate::Layout;
pub use detect::detect;
