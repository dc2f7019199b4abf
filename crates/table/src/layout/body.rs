//! Sorts the rows below the header, and accounts for every one that is not plain data.

use std::collections::VecDeque;

use super::detect::Layout;
use super::sample::{is_lone_empty_cell, is_plain_comment};
use super::{aligned, foot};
use crate::error::{ErrorKind, Result};
use crate::note::{Note, NoteKind, Tally};
use crate::options::Options;
use crate::records::{OwnedRecord, Record, Records};
use crate::text::cell::{self, Kind, show};

/// A longer run of rows that look like a foot is data.
const FOOT_ROWS: usize = 32;

/// Whatever takes the data rows.
pub trait Sink {
    fn push(&mut self, record: Record<'_>) -> Result<()>;
}

/// What there is to say about the rows, once all have passed.
pub struct Account {
    pub notes: Vec<Note>,
    /// How many rows at the foot were left out.
    pub left_out: usize,
}

/// Gives each data row to `sink`, which reads the columns of `values` and of `times`.
pub fn read(
    records: &mut Records<'_>,
    layout: &Layout,
    options: &Options,
    (values, times): (&[usize], &[usize]),
    sink: &mut impl Sink,
) -> Result<Account> {
    let mut body = Body {
        layout,
        options,
        sink,
        width: layout.columns.kinds.len(),
        starts_with_values: values == [0],
        last_used: values.iter().chain(times).copied().max().unwrap_or(0),
        absent_is_missing: options.missing.iter().any(String::is_empty),
        has_data: false,
        held: VecDeque::new(),
        tallies: Tallies::default(),
    };
    while let Some(record) = records.next(layout.delimiter)? {
        if body.skips(record) {
            continue;
        }
        if options.footer.is_some() || !body.held.is_empty() || body.looks_like_foot(record) {
            body.hold(record)?;
        } else {
            body.push(record)?;
        }
    }
    body.finish()
}

#[derive(Default)]
struct Tallies {
    /// Lines of a table of one column that are blank, and those of them that data has followed.
    trailing_blanks: Tally,
    inner_blanks: Tally,
    comments: Tally,
    short_rows: Tally,
    long_rows: Tally,
    inner_totals: Tally,
}

struct Body<'a, S> {
    layout: &'a Layout,
    options: &'a Options,
    sink: &'a mut S,
    width: usize,
    /// Whether the first column is the one column of values, so that no label belongs there.
    starts_with_values: bool,
    last_used: usize,
    /// Whether a cell that is not there at all is a missing value.
    absent_is_missing: bool,
    has_data: bool,
    /// Rows that are the foot if no data follows them.
    held: VecDeque<OwnedRecord>,
    tallies: Tallies,
}

impl<S: Sink> Body<'_, S> {
    /// Whether `record` is an empty row or a comment.
    #[inline]
    fn skips(&mut self, record: Record<'_>) -> bool {
        if record.filled_width() == 0 {
            let is_cell = self.width == 1 && (self.absent_is_missing || is_lone_empty_cell(record));
            if self.width == 1 && !is_cell {
                self.tallies.trailing_blanks.add(record.line);
            }
            return !is_cell;
        }
        let is_comment =
            record.text.trim_ascii_start().starts_with(b"#") && self.is_comment(record);
        if is_comment {
            self.tallies.comments.add(record.line);
        }
        is_comment
    }

    fn is_comment(&self, record: Record<'_>) -> bool {
        let first = record.cell(0);
        let is_value = cell::is_spreadsheet_error(first)
            || first.len() > 1 && first.iter().all(|&byte| byte == b'#') && self.starts_with_values
            || cell::is_marker(first, &self.options.missing);
        let may_be_label =
            !self.layout.columns.kinds[0].is_typed() && record.spans.len() == self.width;
        !is_value && (is_plain_comment(record) || !may_be_label)
    }

    #[inline(always)]
    fn looks_like_foot(&self, record: Record<'_>) -> bool {
        foot::is_footnote(record, self.width, self.layout.columns.kinds[0])
            || foot::has_total_label(record)
    }

    /// Queues `record`, and passes on the rows that have proved to be data.
    #[inline(never)]
    fn hold(&mut self, record: Record<'_>) -> Result<()> {
        let keep = match self.options.footer {
            Some(rows) => rows,
            None if self.looks_like_foot(record) => FOOT_ROWS,
            None => 0,
        };
        self.held.push_back(OwnedRecord::new(record));
        while self.held.len() > keep
            && let Some(record) = self.held.pop_front()
        {
            self.push_held(record.get())?;
        }
        Ok(())
    }

    /// Adds a row that looked like the foot, or came after one that did.
    #[inline(never)]
    fn push_held(&mut self, record: Record<'_>) -> Result<()> {
        if self.options.footer.is_none() && foot::has_total_label(record) {
            self.tallies.inner_totals.add(record.line);
        }
        self.push(record)
    }

    #[inline(always)]
    fn push(&mut self, record: Record<'_>) -> Result<()> {
        if record.spans.len() != self.width {
            return self.push_ragged(record);
        }
        self.push_cells(record)
    }

    #[inline(always)]
    fn push_cells(&mut self, record: Record<'_>) -> Result<()> {
        let tallies = &mut self.tallies;
        if tallies.trailing_blanks.count > 0 {
            tallies.inner_blanks.absorb(&mut tallies.trailing_blanks);
        }
        self.has_data = true;
        self.sink.push(record)
    }

    #[inline(never)]
    fn push_ragged(&mut self, record: Record<'_>) -> Result<()> {
        let (cells, aligned) = (record.spans.len(), self.layout.delimiter.is_aligned());
        let lined_up;
        let spans = if cells > self.width {
            self.may_be_long(record).then_some(record.spans)
        } else if aligned {
            let header = self.layout.header.as_ref().map(OwnedRecord::get);
            lined_up = header.and_then(|header| aligned::line_up(header, record));
            lined_up.as_deref()
        } else {
            self.may_be_short(record).then_some(record.spans)
        };
        let Some(spans) = spans else {
            let (row, expected) = (show(record.text), self.width);
            return Err(ErrorKind::Width {
                row,
                cells,
                expected,
                aligned,
            }
            .at(record.line));
        };
        self.push_cells(Record { spans, ..record })
    }

    fn may_be_long(&mut self, record: Record<'_>) -> bool {
        self.tallies.long_rows.add(record.line);
        record.filled_width() <= self.width
    }

    fn may_be_short(&mut self, record: Record<'_>) -> bool {
        let (cells, names) = (record.spans.len(), &self.layout.columns.names);
        if names.iter().skip(cells).any(|name| !name.is_empty()) || names.is_empty() {
            self.tallies.short_rows.add(record.line);
        }
        cells > self.last_used || self.absent_is_missing
    }

    /// Whether a row at the foot is data for all its looks.
    fn is_data(&self, record: Record<'_>) -> bool {
        if !foot::has_total_label(record) {
            // In a whole row, text in the column of values is a fault like any other.
            return self.starts_with_values && self.width > 1 && record.spans.len() == self.width;
        }
        // "Total" is only a category where it recurs, has a date or has nothing to add up.
        self.tallies.inner_totals.count > 0
            || !self.has_data
            || self.width == 1
            || record.cells().any(|cell| Kind::of(cell, &[]) == Kind::Time)
    }

    fn finish(mut self) -> Result<Account> {
        let (mut notes, mut left_out) = (Vec::<Note>::new(), 0);
        let held = std::mem::take(&mut self.held);
        let unexplained = held.iter().filter(|_| self.options.footer.is_none());
        for record in Vec::from_iter(unexplained.map(OwnedRecord::get)) {
            if self.is_data(record) {
                self.push_held(record)?;
                continue;
            }
            left_out += 1;
            match notes.last_mut() {
                _ if foot::has_total_label(record) => {
                    notes.push(NoteKind::Total(show(record.text)).at(record.line));
                }
                Some(note) if matches!(note.kind, NoteKind::Footnote(_)) => note.more += 1,
                _ => notes.push(NoteKind::Footnote(show(record.text)).at(record.line)),
            }
        }
        let tallies = [
            self.tallies.comments.note(NoteKind::Comment),
            self.tallies.inner_blanks.note(NoteKind::EmptyRow),
            self.tallies.short_rows.note(NoteKind::ShortRow),
            self.tallies.long_rows.note(NoteKind::LongRow),
            self.tallies.inner_totals.note(NoteKind::InnerTotal),
        ];
        notes.extend(tallies.into_iter().flatten());
        Ok(Account { notes, left_out })
    }
}
