#![doc = include_str!("../README.md")]

// The stages, in the order in which data passes through them. None imports a later one.
mod bytes;

mod text;

mod records;

mod layout;

mod columns;

// What all stages speak of. These import no stage.
mod error;
mod excerpt;
mod format;
mod note;
mod options;
mod time;

use std::io::Read;

pub use crate::columns::{Column, Table, TimeWriter, Times};
pub use crate::error::{Error, ErrorKind};
pub use crate::excerpt::{Excerpt, Witness};
pub use crate::format::Format;
pub use crate::note::{Note, NoteKind};
pub use crate::options::{DateOrder, Decimal, Delimiter, Encoding, Options, Selection, TimeUnit};
pub use crate::records::MAX_LINE_BYTES;
pub use crate::text::cell::{is_name, parse_value};
pub use crate::time::{Time, TimeKind};

/// Reads `input` to its end, once, and keeps the columns that `options` selects.
///
/// It takes time in proportion to the input, and memory in proportion to the columns kept. No
/// input makes it panic.
///
/// # Errors
///
/// If the input cannot be read, is no table, has a faulty cell, or can be read in two ways.
///
/// ```
/// let table = rankfold_table::read(&b"item;price\ntea;1,50\n"[..], &Default::default())?;
/// assert_eq!(table.columns[0].values, [1.5]);
/// # Ok::<(), rankfold_table::Error>(())
/// ```
pub fn read(mut input: impl Read, options: &Options) -> Result<Table, Error> {
    read_stream(&mut input, options)
}

/// Not generic, so that the stages are compiled once and in this crate.
fn read_stream(input: &mut dyn Read, options: &Options) -> Result<Table, Error> {
    let bytes = bytes::unpack(input)?;
    let text = text::encoding::decode(bytes, options.encoding)?;
    let mut records = records::Records::new(text);
    let layout = layout::detect(&mut records, options)?;
    columns::read(&mut records, layout, options)
}
