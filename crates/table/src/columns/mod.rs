//! Stage 5, typed columns: each settles one format for all of its cells.

mod numbers;
mod table;
mod time_column;
mod time_writer;
mod times;
mod totals;

pub use table::{Column, Table, read};
pub use time_writer::TimeWriter;
pub use times::Times;
