//! Stage 4, layout: which records are the header, which are data, and which are neither.
//!
//! `detect` tries each delimiter on a `sample` of the first rows, and has `header` find where the
//! data starts, with the rules of `numeric_names`, `subheading` and `wide`. `preamble` accounts for
//! what lies above. `body` then sorts the rest of the file as it passes, with `foot` to spot its end.

mod aligned;
pub mod body;
mod candidate;
mod detect;
pub mod foot;
mod header;
pub mod names;
mod numeric_names;
mod preamble;
mod sample;
mod subheading;
mod wide;

pub use candidate::Layout;
pub use detect::detect;
