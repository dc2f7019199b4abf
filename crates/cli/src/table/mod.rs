//! Reads one column of numbers, and perhaps one of times, from a table as people save it.
//!
//! The file passes by once, and only the columns in use are kept:
//!
//! 1. `encoding` turns away what is not text and converts UTF-16.
//! 2. `records` buffers the text, and `split` cuts it into cells.
//! 3. `layout` looks at the first rows to find the delimiter, and `header` where the data starts.
//! 4. `rows` sorts the rest into data, comments and the foot, with `foot` to spot totals.
//! 5. `number_column` and `time_column` each settle one format for all of their cells.

mod aligned;
mod calendar;
mod cell;
mod columns;
mod date;
mod encoding;
mod foot;
mod header;
mod layout;
mod number;
mod number_column;
mod records;
mod rows;
mod sample;
mod split;
mod time;
mod time_column;
mod units;
mod window;

use std::io::Read;

pub use cell::{is_name, parse_value};
pub use date::DateOrder;
pub use number::Decimal;
pub use records::MAX_LINE_BYTES;
pub use split::Delimiter;
pub use time::{Time, TimeKind};
pub use time_column::Times;
pub use window::Window;

use crate::error::Result;

/// What to read, and the settings that replace detection.
#[derive(Debug, Clone, Default)]
pub struct Options {
    /// The column of values: a name, or a number from 1.
    pub column: Option<String>,
    /// The column of times: a name, or a number from 1.
    pub time: Option<String>,
    /// Further markers of a missing value.
    pub missing: Vec<String>,
    pub encoding: Option<&'static encoding_rs::Encoding>,
    pub delimiter: Option<Delimiter>,
    pub decimal: Option<Decimal>,
    pub date_order: Option<DateOrder>,
    /// Whether times without an offset may stand among times with one.
    pub assume_utc: bool,
    /// Lines to ignore at the top.
    pub skip: u64,
    /// Whether the first row after those is a header.
    pub header: Option<bool>,
    /// Rows to ignore at the foot.
    pub footer: Option<usize>,
}

/// The columns in use.
#[derive(Debug)]
pub struct Table {
    /// The name of the column of values, as the file has it.
    pub name: String,
    /// One value for each data row; NaN where it is missing.
    pub values: Vec<f64>,
    /// One time for each data row, if a time column was asked for.
    pub times: Option<Times>,
    /// What was left out or assumed, for the user to see.
    pub notes: Vec<String>,
}

/// Reads `input` to its end.
pub fn read(input: impl Read, options: &Options) -> Result<Table> {
    let mut records = records::Records::new(encoding::decode(input, options.encoding)?);
    let layout = layout::detect(&mut records, options)?;
    rows::read(&mut records, &layout, options)
}
