//! A stream of records, through a buffer that never holds much more than the longest line.

use std::io::Read;

use super::record::{Record, Span};
use super::split::{self, Dialect, Extent, Fault, MAX_CELLS, is_line_end};
use crate::error::{Error, ErrorKind, Result};

/// The longest line, or record of several lines, that is read.
pub const MAX_LINE_BYTES: usize = 16 << 20;
const CHUNK_BYTES: usize = 256 << 10;
/// The head grows past one chunk until it has this many lines besides comments and empty ones.
const HEAD_ROWS: usize = 16;
/// DOS programs end a file with this byte.
const END_OF_FILE_MARK: u8 = 0x1a;

pub struct Records<'a> {
    input: Box<dyn Read + 'a>,
    exhausted: bool,
    /// `buffer[start..end]` is unread and consists of whole lines; part of a line may follow.
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    line: u64,
    spans: Vec<Span>,
}

impl<'a> Records<'a> {
    pub fn new(input: Box<dyn Read + 'a>) -> Self {
        Self {
            input,
            exhausted: false,
            buffer: Vec::new(),
            start: 0,
            end: 0,
            line: 1,
            spans: Vec::new(),
        }
    }

    /// Whether the file ends within the head.
    pub fn is_exhausted(&self) -> bool {
        self.exhausted
    }

    /// The number of the next line.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The next lines, enough to tell the layout from, without consuming them.
    pub fn head(&mut self) -> Result<&[u8]> {
        loop {
            let lines = self.unread().split(|&byte| is_line_end(byte));
            let rows = lines.filter(|line| !matches!(line.trim_ascii_start(), [] | [b'#', ..]));
            let enough = self.buffer.len() - self.start >= CHUNK_BYTES
                && rows.take(HEAD_ROWS).count() == HEAD_ROWS;
            if enough || self.exhausted || self.buffer.len() - self.start > MAX_LINE_BYTES + 1 {
                break;
            }
            self.refill()?;
        }
        // A line that is too long is refused now, before anything is made of the lines above it.
        let partial = self.buffer.len() - self.end;
        if partial > MAX_LINE_BYTES + 1 && self.start == self.end
            || self.start < self.end && split::first_line(self.unread()).len > MAX_LINE_BYTES
        {
            return Err(self.too_long());
        }
        Ok(self.unread())
    }

    /// Moves on to `line`, or to the end of the file if that comes first.
    pub fn skip_to(&mut self, line: u64) -> Result<()> {
        while self.line < line && self.has_line()? {
            self.start += split::first_line(self.unread()).next;
            self.line += 1;
        }
        Ok(())
    }

    #[inline(always)]
    pub fn next(&mut self, dialect: Dialect) -> Result<Option<Record<'_>>> {
        if !self.has_line()? {
            return Ok(None);
        }
        let extent = loop {
            let unread = &self.buffer[self.start..self.end];
            match split::split(unread, dialect, &mut self.spans) {
                Ok(extent) if extent.len > MAX_LINE_BYTES => return Err(self.too_long()),
                Ok(extent) => break extent,
                Err(fault) => {
                    if let Some(comment) = self.read_past(fault)? {
                        break comment;
                    }
                }
            }
        };
        let record = Record {
            line: self.line,
            text: &self.buffer[self.start..][..extent.len],
            spans: &self.spans,
        };
        self.start += extent.next;
        self.line += extent.lines;
        Ok(Some(record))
    }

    fn unread(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    #[inline]
    fn has_line(&mut self) -> Result<bool> {
        while self.start == self.end && !self.exhausted {
            if self.buffer.len() - self.start > MAX_LINE_BYTES + 1 {
                return Err(self.too_long());
            }
            self.refill()?;
        }
        Ok(self.start < self.end)
    }

    /// Reads on if more text may cure `fault`. Otherwise it is an error, except in a comment.
    #[cold]
    fn read_past(&mut self, fault: Fault) -> Result<Option<Extent>> {
        let is_at_limit = self.buffer.len() - self.start > MAX_LINE_BYTES + 1;
        let kind = match fault {
            Fault::OpenQuote if self.exhausted => ErrorKind::OpenQuote,
            Fault::OpenQuote if is_at_limit => ErrorKind::LongQuote,
            Fault::OpenQuote => return self.refill().map(|()| None),
            Fault::StrayQuote => ErrorKind::StrayQuote,
            Fault::TooManyCells => ErrorKind::TooManyCells(MAX_CELLS),
        };
        let unread = &self.buffer[self.start..self.end];
        match split::uncut(unread, &mut self.spans) {
            line if unread[0] == b'#' && line.len <= MAX_LINE_BYTES => Ok(Some(line)),
            _ => Err(kind.at(self.line)),
        }
    }

    #[cold]
    fn too_long(&self) -> Error {
        ErrorKind::LongLine.at(self.line)
    }

    fn refill(&mut self) -> Result<()> {
        self.buffer.drain(..self.start);
        self.start = 0;
        // Doubling keeps the repeated scans of one long record linear.
        let kept = self.buffer.len();
        let room = MAX_LINE_BYTES.saturating_sub(kept);
        let wanted = kept.min(room).max(CHUNK_BYTES);
        let mut chunk = self.input.by_ref().take(wanted as u64);
        self.exhausted = chunk.read_to_end(&mut self.buffer)? < wanted;
        let mut whole = &self.buffer[..];
        if self.exhausted {
            self.buffer.pop_if(|byte| *byte == END_OF_FILE_MARK);
            if self.buffer.last().is_some_and(|&byte| !is_line_end(byte)) {
                self.buffer.push(b'\n');
            }
            whole = &self.buffer;
        } else if let Some(before) = whole.strip_suffix(b"\r") {
            // Its line feed may be the next byte to come.
            whole = before;
        }
        let last = whole.iter().rposition(|&byte| is_line_end(byte));
        self.end = last.map_or(0, |last| last + 1);
        Ok(())
    }
}
