//! Cuts one record off the front of some text, and into cells.
//!
//! A CSV library would serve a clean file. This also takes aligned columns, spaces before an
//! opening quote and stray quotes in comments, counts lines however they end, and copies nothing.

use super::record::Span;
use crate::options::{Delimiter, Options};

/// A record with more cells than this is refused, which bounds the memory that a line can take.
pub const MAX_CELLS: usize = 1 << 20;

/// The characters that give a record its cells.
#[derive(Debug, Clone, Copy)]
pub struct Dialect {
    pub delimiter: Delimiter,
    pub quote: u8,
    escape: Option<u8>,
}

impl Dialect {
    pub fn new(delimiter: Delimiter, options: &Options) -> Self {
        // The scans below rely on a line end being nothing else.
        let quote = options
            .quote
            .filter(|&quote| !is_line_end(quote))
            .unwrap_or(b'"');
        let escape = options
            .escape
            .filter(|&escape| escape != quote && !is_line_end(escape));
        Self {
            delimiter,
            quote,
            escape,
        }
    }

    /// The text that the bytes of a cell stand for.
    pub fn unescape(self, cell: &[u8]) -> Vec<u8> {
        let (mut text, mut bytes) = (Vec::new(), cell.iter().copied().peekable());
        while let Some(byte) = bytes.next() {
            let escaped =
                bytes.next_if(|&next| Some(byte) == self.escape || [byte, next] == [self.quote; 2]);
            text.push(escaped.unwrap_or(byte));
        }
        text
    }
}

/// How much text a record took.
#[derive(Debug, Clone, Copy)]
pub struct Extent {
    /// Its bytes, without the line end.
    pub len: usize,
    /// Its bytes, with the line end.
    pub next: usize,
    /// More than one if a quoted cell holds line breaks.
    pub lines: u64,
}

#[derive(Debug, Clone, Copy)]
pub enum Fault {
    /// The text ends inside quotes.
    OpenQuote,
    /// A quote is closed on a later line in the middle of a cell: it has swallowed rows.
    StrayQuote,
    TooManyCells,
}

pub fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

/// The first line of `text`, which must end with a line end.
pub fn first_line(text: &[u8]) -> Extent {
    extent(text, cell_end(text, 0, b'\n'), 1)
}

/// Splits the first record of `text`, which must end with a line end.
#[inline(always)]
pub fn split(text: &[u8], dialect: Dialect, cells: &mut Vec<Span>) -> Result<Extent, Fault> {
    cells.clear();
    let byte = match dialect.delimiter {
        Delimiter::Byte(byte) => byte,
        Delimiter::None => b'\n',
        _ => return split_aligned(text, dialect, cells),
    };
    if dialect.escape.is_some() {
        return split_with_escapes(text, byte, dialect, cells);
    }
    split_at_byte(
        text,
        byte,
        Dialect {
            escape: None,
            ..dialect
        },
        cells,
    )
}

/// Apart, so that the usual record does not pay for them.
#[inline(never)]
fn split_with_escapes(
    text: &[u8],
    byte: u8,
    dialect: Dialect,
    cells: &mut Vec<Span>,
) -> Result<Extent, Fault> {
    split_at_byte(text, byte, dialect, cells)
}

/// The first line of `text` as one cell, for prose whose quotes mean nothing.
#[cold]
pub fn uncut(text: &[u8], cells: &mut Vec<Span>) -> Extent {
    let line = first_line(text);
    cells.clear();
    cells.push(0..line.len);
    line
}

#[inline(always)]
fn split_at_byte(
    text: &[u8],
    delimiter: u8,
    dialect: Dialect,
    cells: &mut Vec<Span>,
) -> Result<Extent, Fault> {
    let (mut at, mut lines) = (0, 1);
    loop {
        let start = skip_padding(text, at, delimiter);
        let mut cell;
        if text[start] == dialect.quote {
            let (close, breaks) = closing_quote(text, start, dialect).ok_or(Fault::OpenQuote)?;
            at = skip_padding(text, close + 1, delimiter);
            if text[at] == delimiter || is_line_end(text[at]) {
                cell = start + 1..close;
                lines += breaks;
            } else if breaks == 0 {
                at = cell_end(text, at, delimiter);
                cell = start..at;
            } else {
                return Err(Fault::StrayQuote);
            }
            cell.start = cell.end - text[cell.clone()].trim_ascii_start().len();
        } else {
            at = match dialect.escape {
                Some(escape) => escaped_cell_end(text, start, delimiter, escape),
                None => cell_end(text, start, delimiter),
            };
            cell = start..at;
        }
        cell.end = cell.start + text[cell.clone()].trim_ascii_end().len();
        cells.push(cell);
        if is_line_end(text[at]) {
            return Ok(extent(text, at, lines));
        }
        if cells.len() == MAX_CELLS {
            return Err(Fault::TooManyCells);
        }
        at += 1;
    }
}

fn split_aligned(text: &[u8], dialect: Dialect, cells: &mut Vec<Span>) -> Result<Extent, Fault> {
    let mode = dialect.delimiter;
    let extent = first_line(text);
    let line = &text[..extent.len];
    let mut start = skip_padding(text, 0, b'\n');
    while start < line.len() {
        if cells.len() == MAX_CELLS {
            return Err(Fault::TooManyCells);
        }
        let ends_cell = |&(close, _): &(usize, u64)| {
            mode != Delimiter::Gaps || !matches!(line[close + 1..], [b' ', b'!'..=u8::MAX, ..])
        };
        let quoted = (line[start] == dialect.quote).then(|| closing_quote(line, start, dialect));
        let end = if let Some((close, _)) = quoted.flatten().filter(ends_cell) {
            cells.push(start + 1..close);
            close + 1
        } else {
            let len = line[start..].iter().position(|b| matches!(b, b' ' | b'\t'));
            let end = len.map_or(line.len(), |len| start + len);
            let after_one_space = |cell: &Span| line[cell.end..start] == *b" ";
            let joins = match mode {
                Delimiter::Gaps => true,
                Delimiter::SpacesOutsideTimes => continues_a_time(&line[start..end]),
                _ => false,
            };
            match cells.last_mut() {
                Some(cell) if joins && after_one_space(cell) => cell.end = end,
                _ => cells.push(start..end),
            }
            end
        };
        start = skip_padding(text, end, b'\n');
    }
    if cells.is_empty() {
        cells.push(0..0);
    }
    Ok(extent)
}

fn continues_a_time(word: &[u8]) -> bool {
    matches!(word, [b'0'..=b'9', b':', ..] | [b'0'..=b'9', _, b':', ..])
        || matches!(word, b"AM" | b"PM" | b"am" | b"pm" | b"UTC")
}

#[inline]
fn skip_padding(text: &[u8], mut at: usize, delimiter: u8) -> usize {
    while matches!(text[at], b' ' | b'\t') && text[at] != delimiter {
        at += 1;
    }
    at
}

/// The first delimiter or line end from `at` on, sought eight bytes at a time.
#[inline]
fn cell_end(text: &[u8], mut at: usize, delimiter: u8) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    while let Some(chunk) = text[at..].first_chunk() {
        let word = u64::from_le_bytes(*chunk);
        // Sets the top bit of the first byte that equals `byte`, and of none before it.
        let find = |byte: u8| {
            let zeroed = word ^ (ONES * u64::from(byte));
            zeroed.wrapping_sub(ONES) & !zeroed & (ONES << 7)
        };
        let found = find(delimiter) | find(b'\n') | find(b'\r');
        if found != 0 {
            return at + found.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    while text[at] != delimiter && !is_line_end(text[at]) {
        at += 1;
    }
    at
}

fn escaped_cell_end(text: &[u8], mut at: usize, delimiter: u8, escape: u8) -> usize {
    while text[at] != delimiter && !is_line_end(text[at]) {
        at += 1 + usize::from(text[at] == escape && !is_line_end(text[at + 1]));
    }
    at
}

/// The quote that closes the one at `open`, and the line breaks between them.
#[inline(always)]
fn closing_quote(text: &[u8], open: usize, dialect: Dialect) -> Option<(usize, u64)> {
    let (mut at, mut breaks) = (open + 1, 0);
    loop {
        match *text.get(at)? {
            byte if byte == dialect.quote => match text.get(at + 1) == Some(&byte) {
                true => at += 1,
                false => return Some((at, breaks)),
            },
            byte if Some(byte) == dialect.escape => {
                at += usize::from(!is_line_end(*text.get(at + 1)?))
            }
            b'\n' if text[at - 1] == b'\r' => {}
            b'\n' | b'\r' => breaks += 1,
            _ => {}
        }
        at += 1;
    }
}

#[inline]
fn extent(text: &[u8], len: usize, lines: u64) -> Extent {
    let next = len + 1 + usize::from(text[len..].starts_with(b"\r\n"));
    Extent { len, next, lines }
}
