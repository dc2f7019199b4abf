//! From a file's bytes to text in which ASCII means ASCII.
//!
//! UTF-8 and Windows-1252 agree on every byte that gives a table its shape, so both pass through
//! untouched, and [`text`] tells them apart only for the few cells that need it.

use std::borrow::Cow;
use std::io::Read;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::foreign;
use crate::bytes::Probed;
use crate::error::{ErrorKind, Result};
use crate::format::Format;
use crate::options;

const UTF_8_MARK: &[u8] = b"\xef\xbb\xbf";

/// Returns the text of `bytes` without its byte-order mark, or says what the file is instead.
pub fn decode<'a>(
    mut bytes: Probed<'a>,
    declared: Option<options::Encoding>,
) -> Result<Box<dyn Read + 'a>> {
    let encoding = if bytes.probe.starts_with(UTF_8_MARK) {
        bytes.probe.drain(..UTF_8_MARK.len());
        None
    } else {
        let marked = Encoding::for_bom(&bytes.probe).map(|(marked, _)| marked);
        let declared = declared.map(|declared| declared.0);
        marked
            .or(declared)
            .or_else(|| unmarked_utf_16(&bytes.probe))
    };
    if encoding.is_some() {
        let mut builder = DecodeReaderBytesBuilder::new();
        builder.encoding(encoding).strip_bom(true);
        bytes = Probed::new(builder.build(bytes.rewound()))?;
    } else if foreign::is_binary(&bytes.probe) {
        return Err(ErrorKind::NotATable(Format::Binary).into());
    }
    match foreign::format_of(&bytes.probe) {
        Some(format) => Err(ErrorKind::NotATable(format).into()),
        None => Ok(Box::new(bytes.rewound())),
    }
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

/// A cell as text: UTF-8 if it is valid as such, otherwise Windows-1252.
pub fn text(cell: &[u8]) -> Cow<'_, str> {
    match str::from_utf8(cell) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => WINDOWS_1252.decode_without_bom_handling(cell).0,
    }
}
