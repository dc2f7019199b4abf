//! Stage 3, records: lines and cells, under the limits that bound the memory of a line.

mod reader;
mod record;
pub mod split;

pub use reader::{MAX_LINE_BYTES, Records};
pub use record::{OwnedRecord, Record, Span};
