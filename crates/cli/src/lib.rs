//! The inside of the `rankfold` command.
//!
//! This library exists so that tests, benchmarks and fuzz targets can reach the table reader. It
//! is **not a stable interface**: any release may change it. To compute statistics from Rust, use
//! `rankfold-stats`.

#[doc(hidden)]
pub mod table;

mod args;
mod commands;
mod error;
mod escape;
mod explanation;
mod files;
mod load;
mod output;
mod row_range;
mod statistic;
mod svg;

#[doc(hidden)]
pub use {commands::run, error::Error};

/// Reads a file's bytes as `rankfold stats - [-c COLUMN] [--time TIME]` would.
///
/// It prints nothing and must never panic, whatever the arguments.
#[doc(hidden)]
pub fn read_table(
    bytes: &[u8],
    column: Option<&str>,
    time: Option<&str>,
) -> Result<table::Table, Error> {
    let options = table::Options {
        column: column.map(str::to_owned),
        time: time.map(str::to_owned),
        ..table::Options::default()
    };
    table::read(bytes, &options)
}
