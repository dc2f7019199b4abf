//! From a file's bytes to text in which ASCII means ASCII.
//!
//! UTF-8 and Windows-1252 agree on every byte that gives a table its shape, so both pass through
//! untouched, and [`text`] tells them apart only for the few cells that need it.

use std::borrow::Cow;
use std::io::{Cursor, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::error::{Error, Result};

const PROBE_BYTES: u64 = 4096;
const UTF_8_MARK: &[u8] = b"\xef\xbb\xbf";

const WORKBOOK: &str = "a workbook or an archive, not a text table; save the sheet as CSV";
const COMPRESSED: &str = "compressed; unpack it, or pipe it in and name the file -";
const UTF_32: &str = "UTF-32 text; save it as UTF-8";
const MARKUP: &str = "XML or HTML, not a text table; save it as CSV";
const JSON: &str = "JSON, not a text table; convert it to CSV";
const BINARY: &str = "a binary file, not a text table";
const SIGNATURES: [(&[u8], &str); 15] = [
    (b"PK\x03\x04", WORKBOOK),
    (b"\xd0\xcf\x11\xe0", WORKBOOK),
    (b"\x1f\x8b", COMPRESSED),
    (b"\x28\xb5\x2f\xfd", COMPRESSED),
    (b"\xfd7zXZ", COMPRESSED),
    (b"\xff\xfe\0\0", UTF_32),
    (b"\0\0\xfe\xff", UTF_32),
    (b"%PDF-", "a PDF document, not a text table"),
    (b"PAR1\x15", "a Parquet file; export it as CSV"),
    (b"SQLite format 3", "a database; export the table as CSV"),
    (b"<?xml", MARKUP),
    (b"<!DOCTYPE", MARKUP),
    (b"<html", MARKUP),
    (b"{\"", JSON),
    (b"[{", JSON),
];

/// Returns the text of `input` without its byte-order mark, or says what the file is instead.
pub fn decode<'a>(
    mut input: impl Read + 'a,
    declared: Option<&'static Encoding>,
) -> Result<Box<dyn Read + 'a>> {
    let mut probe = Vec::new();
    input.by_ref().take(PROBE_BYTES).read_to_end(&mut probe)?;
    if let Some((_, what)) = SIGNATURES.iter().find(|(s, _)| probe.starts_with(s)) {
        return Err(Error::Data(format!("this is {what}")));
    }
    if probe.starts_with(UTF_8_MARK) {
        probe.drain(..UTF_8_MARK.len());
    } else if let Some(encoding) = Encoding::for_bom(&probe)
        .map(|(marked, _)| marked)
        .or(declared)
        .or_else(|| unmarked_utf_16(&probe))
    {
        let mut builder = DecodeReaderBytesBuilder::new();
        builder.encoding(Some(encoding)).strip_bom(true);
        return Ok(Box::new(builder.build(Cursor::new(probe).chain(input))));
    }
    if is_binary(&probe) {
        return Err(Error::Data(format!("this is {BINARY}")));
    }
    Ok(Box::new(Cursor::new(probe).chain(input)))
}

/// A table is mostly ASCII, which in UTF-16 makes every other byte zero.
fn unmarked_utf_16(probe: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = probe.as_chunks::<2>();
    let mostly_ascii = |decode: fn([u8; 2]) -> u16| {
        let is_ascii = |unit: &&[u8; 2]| matches!(decode(**unit), 9 | 10 | 13 | 32..127);
        units.iter().filter(is_ascii).count() * 3 > units.len() * 2
    };
    if mostly_ascii(u16::from_le_bytes) {
        Some(UTF_16LE)
    } else {
        mostly_ascii(u16::from_be_bytes).then_some(UTF_16BE)
    }
}

/// Exports do leave a stray control code in a cell; random bytes have one in ten.
fn is_binary(probe: &[u8]) -> bool {
    let is_control = |byte: &&u8| matches!(byte, 0..=8 | 14..=25 | 28..=31);
    let controls = probe.iter().filter(is_control).count();
    controls > 1 && controls * 20 > probe.len()
}

/// A cell as text: UTF-8 if it is valid as such, otherwise Windows-1252.
pub fn text(cell: &[u8]) -> Cow<'_, str> {
    match str::from_utf8(cell) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => WINDOWS_1252.decode_without_bom_handling(cell).0,
    }
}
