//! Stage 2, text: characters from bytes, and what a piece of text spells when taken alone.

pub mod affix;
pub mod cell;
pub mod date;
pub mod encoding;
mod fields;
mod foreign;
pub mod loose;
pub mod number;
pub mod pattern;
mod period;
mod scanner;
pub mod units;
pub mod value;
