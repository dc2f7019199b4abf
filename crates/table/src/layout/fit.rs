//! Fits a row with too many or too few cells to the table, where that is beyond doubt.

use std::borrow::Cow;

use super::candidate::Layout;
use super::{aligned, wide};
use crate::error::{ErrorKind, Result};
use crate::note::{Note, NoteKind, Tally};
use crate::options::Options;
use crate::records::{OwnedRecord, Record, Span};
use crate::text::cell::{Kind, show};

pub struct Fit<'a> {
    layout: &'a Layout,
    options: &'a Options,
    /// So many cells a row needs.
    least: usize,
    short_rows: Tally,
    long_rows: Tally,
    remarks: Tally,
}

impl<'a> Fit<'a> {
    pub fn new(layout: &'a Layout, options: &'a Options, last_used: usize) -> Self {
        let absent_is_missing = options.missing.iter().any(String::is_empty);
        Self {
            layout,
            options,
            least: if absent_is_missing { 0 } else { last_used + 1 },
            short_rows: Tally::default(),
            long_rows: Tally::default(),
            remarks: Tally::default(),
        }
    }

    /// The cells of `record`, each in its column.
    pub fn spans<'r>(&mut self, record: Record<'r>) -> Result<Cow<'r, [Span]>> {
        let (cells, expected) = (record.spans.len(), self.layout.columns.kinds.len());
        let aligned = self.layout.dialect.delimiter.is_aligned();
        let own = Cow::Borrowed(record.spans);
        let spans = if cells == expected {
            Some(own)
        } else if cells > expected {
            self.may_be_long(record).then_some(own)
        } else if aligned {
            let header = self.layout.header.as_ref().map(OwnedRecord::get);
            header
                .and_then(|header| aligned::line_up(header, record))
                .map(Cow::Owned)
        } else {
            self.may_be_short(record).then_some(own)
        };
        spans.ok_or_else(|| {
            let row = show(record.text);
            ErrorKind::Width {
                row,
                cells,
                expected,
                aligned,
            }
            .at(record.line)
        })
    }

    fn may_be_long(&mut self, record: Record<'_>) -> bool {
        let usual = &self.layout.columns.kinds;
        let kind = |cell| Kind::of(cell, &self.options.missing);
        if self.options.ragged {
            return true;
        } else if record.filled_width() <= usual.len() {
            self.long_rows.add(record.line);
        } else if wide::ends_with_remark(usual, &Vec::from_iter(record.cells().map(kind))) {
            self.remarks.add(record.line);
        } else {
            return false;
        }
        true
    }

    fn may_be_short(&mut self, record: Record<'_>) -> bool {
        let (cells, names) = (record.spans.len(), &self.layout.columns.names);
        let lacks_a_column =
            names.iter().skip(cells).any(|name| !name.is_empty()) || names.is_empty();
        if cells >= self.least && lacks_a_column {
            self.short_rows.add(record.line);
        }
        cells >= self.least
    }

    pub fn notes(&self) -> [Option<Note>; 3] {
        [
            self.short_rows.note(NoteKind::ShortRow),
            self.long_rows.note(NoteKind::LongRow),
            self.remarks.note(NoteKind::Remark),
        ]
    }
}
