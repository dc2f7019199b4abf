//! Stage 4, layout: which records are the header, which are data, and which are neither.
//!
//! `detect` tries each delimiter on a `sample` of the first rows, and has `header` find where the
//! data starts. `body` then sorts the rest of the file as it passes, with `foot` to spot its end.

mod aligned;
pub mod body;
mod detect;
pub mod foot;
mod header;
pub mod names;
mod sample;

pub use detect::{Layout, detect};
