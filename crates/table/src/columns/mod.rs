//! Stage 5, typed columns: each settles one format for all of its cells.

mod affixes;
mod latecomers;
mod numbers;
mod sentinels;
mod table;
mod time_column;
mod time_numbers;
mod time_parts;
mod time_writer;
mod times;
mod totals;
mod value_column;

pub use table::{Column, Table, read};
pub use time_writer::TimeWriter;
pub use times::Times;
