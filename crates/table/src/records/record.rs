//! One row of the file, as its text and the places of its cells.

use std::ops::Range;

/// Where a cell lies in its record, without its quotes and the spaces around it.
pub type Span = Range<usize>;

/// One row of the file.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    /// The line on which it starts, from 1.
    pub line: u64,
    pub text: &'a [u8],
    /// Never empty: a blank line has one empty cell.
    pub spans: &'a [Span],
}

impl<'a> Record<'a> {
    /// The cell in `column`, empty if the record is too short to have one.
    #[inline]
    pub fn cell(&self, column: usize) -> &'a [u8] {
        let span = self.spans.get(column);
        span.map_or(&[], |span| &self.text[span.clone()])
    }

    #[inline]
    pub fn cells(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        let text = self.text;
        self.spans.iter().map(move |span| &text[span.clone()])
    }

    /// The number of cells up to the last that is not empty.
    #[inline]
    pub fn filled_width(&self) -> usize {
        let last = self.spans.iter().rposition(|span| !span.is_empty());
        last.map_or(0, |last| last + 1)
    }
}

/// A record that outlives the buffer.
#[derive(Debug, Clone)]
pub struct OwnedRecord {
    line: u64,
    text: Vec<u8>,
    spans: Vec<Span>,
}

impl OwnedRecord {
    pub fn new(record: Record<'_>) -> Self {
        Self {
            line: record.line,
            text: record.text.to_vec(),
            spans: record.spans.to_vec(),
        }
    }

    pub fn get(&self) -> Record<'_> {
        Record {
            line: self.line,
            text: &self.text,
            spans: &self.spans,
        }
    }
}
