//! The inside of the `rankfold` command.
//!
//! This library exists so that benchmarks can run the commands. It is **not a stable interface**:
//! any release may change it. From Rust, use `rankfold-table` and `rankfold-stats`.

mod args;
mod commands;
mod digits;
mod duration;
mod error;
mod escape;
mod explanation;
mod files;
mod load;
mod output;
mod row_range;
mod statistic;
mod svg;
mod time_span;
mod wording;

pub use commands::{run, run_with};
pub use error::Error;
