//! Sorts the rows below the header, and accounts for every one that is not plain data.

use std::collections::VecDeque;

use super::candidate::Layout;
use super::fit::Fit;
use super::foot::{self, Above, Foot};
use super::sample::{is_lone_empty_cell, is_plain_comment};
use crate::error::{Error, Result};
use crate::note::{Faults, Note, NoteKind, Tally};
use crate::options::Options;
use crate::records::{OwnedRecord, Record, Records};
use crate::text::cell::{self, Kind, show};

/// A longer run of rows that are labelled as totals is data.
const FOOT_TOTALS: usize = 32;
/// So is a foot of more than this many bytes, which bounds the memory that it takes.
const FOOT_BYTES: usize = 1 << 20;

/// After a fault, so many more lines are read to tell how far it lies from the end.
const COUNTED_LINES: usize = 1 << 20;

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
    let last_used = values.iter().chain(times).copied().max().unwrap_or(0);
    let mut body = Body {
        layout,
        options,
        sink,
        width: layout.columns.kinds.len(),
        starts_with_values: values == [0],
        fit: Fit::new(layout, options, last_used),
        absent_is_missing: options.missing.iter().any(String::is_empty),
        times: layout
            .columns
            .kinds
            .iter()
            .position(|&kind| kind == Kind::Time),
        has_data: false,
        held: VecDeque::new(),
        held_bytes: 0,
        held_totals: 0,
        after_gap: false,
        is_wary: true,
        tallies: Tallies::default(),
    };
    while let Some(record) = records.next(layout.dialect)? {
        let result = match body.is_plainly_data(record) {
            true => body.sink.push(record).or_else(|error| body.excuse(error)),
            false => body.sort(record),
        };
        if let Err(error) = result {
            let below = body.count_rest(records);
            return Err(locate(error, below.map(|below| body.held.len() + below)));
        }
    }
    body.finish()
}

/// Adds the row on which reading stopped, and those `below` it, to those that `error` has counted.
fn locate(error: Error, below: Option<usize>) -> Error {
    let rows = below.map(|below| error.rows_to_end().unwrap_or(0) + 1 + below);
    error.with_rows_to_end(rows)
}

#[derive(Default)]
struct Tallies {
    /// Lines of a table of one column that are blank, and those of them that data has followed.
    trailing_blanks: Tally,
    inner_blanks: Tally,
    empty_cells: Tally,
    comments: Tally,
    bad_rows: Faults,
    inner_totals: Tally,
    inner_statistics: Tally,
}

struct Body<'a, S> {
    layout: &'a Layout,
    options: &'a Options,
    sink: &'a mut S,
    width: usize,
    /// Whether the first column is the one column of values, so that no label belongs there.
    starts_with_values: bool,
    fit: Fit<'a>,
    /// The first column of times in the file, in use or not.
    times: Option<usize>,
    /// Whether a cell that is not there at all is a missing value.
    absent_is_missing: bool,
    has_data: bool,
    /// Rows that are the foot if no data follows them.
    held: VecDeque<(OwnedRecord, Option<Foot>)>,
    held_bytes: usize,
    held_totals: usize,
    after_gap: bool,
    /// Whether the next row needs a closer look whatever it holds.
    is_wary: bool,
    tallies: Tallies,
}

impl<S: Sink> Body<'_, S> {
    /// The test that nearly every row passes. `sort` would come to the same.
    #[inline(always)]
    fn is_plainly_data(&self, record: Record<'_>) -> bool {
        let filled = record.filled_width();
        !self.is_wary
            && record.spans.len() == self.width
            && filled >= self.width.min(2)
            && !record.cell(0).starts_with(b"#")
            && foot::by_label(record, self.times).is_none()
            && record.text != b"```"
    }

    #[inline(never)]
    fn sort(&mut self, record: Record<'_>) -> Result<()> {
        let is_skipped = self.skips(record);
        if !is_skipped {
            match self.foot(record) {
                None if self.options.footer.is_none() && self.held.is_empty() => {
                    self.push(record)?
                }
                foot => self.hold(record, foot)?,
            }
        }
        self.after_gap = is_skipped;
        self.is_wary = is_skipped || !self.held.is_empty();
        Ok(())
    }

    #[cold]
    fn excuse(&mut self, error: Error) -> Result<()> {
        if !self.options.skip_bad {
            return Err(error);
        }
        self.tallies.bad_rows.add(error);
        Ok(())
    }

    /// The rows that are still to come, if the end can be reached.
    #[cold]
    fn count_rest(&mut self, records: &mut Records<'_>) -> Option<usize> {
        let mut rows = 0;
        for _ in 0..COUNTED_LINES {
            match records.next(self.layout.dialect).ok()? {
                Some(record) => rows += usize::from(!self.skips(record)),
                None => return Some(rows),
            }
        }
        None
    }

    /// Whether `record` is an empty row or a comment.
    fn skips(&mut self, record: Record<'_>) -> bool {
        if record.filled_width() == 0 {
            let is_cell = self.width == 1 && (self.absent_is_missing || is_lone_empty_cell(record));
            if self.width == 1 && !is_cell {
                self.tallies.trailing_blanks.add(record.line);
            } else if !is_cell && !record.text.trim_ascii().is_empty() {
                self.tallies.empty_cells.add(record.line);
            }
            return !is_cell;
        }
        let is_comment =
            record.text.trim_ascii_start().starts_with(b"#") && self.is_comment(record);
        if is_comment {
            // Quotes may have carried it over several lines.
            for _ in record.text.split(|&byte| byte == b'\n') {
                self.tallies.comments.add(record.line);
            }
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

    fn foot(&self, record: Record<'_>) -> Option<Foot> {
        if self.options.footer.is_some() {
            return None;
        }
        let usual = &self.layout.columns.kinds;
        let above = match self.held.back() {
            Some((_, Some(Foot::Footnote | Foot::Legend))) => Above::Foot,
            None if !self.after_gap => Above::Data,
            _ => Above::Gap,
        };
        foot::by_label(record, self.times)
            .or_else(|| {
                (self.has_data && foot::is_legend(record, usual, above)).then_some(Foot::Legend)
            })
            .or_else(|| foot::is_footnote(record, self.width, usual[0]).then_some(Foot::Footnote))
    }

    /// Queues `record`, and passes on the rows that have proved to be data.
    fn hold(&mut self, record: Record<'_>, foot: Option<Foot>) -> Result<()> {
        let is_total = |foot| usize::from(matches!(foot, Some(Foot::Total | Foot::Statistic)));
        self.held.push_back((OwnedRecord::new(record), foot));
        self.held_bytes += record.text.len();
        self.held_totals += is_total(foot);
        while match self.options.footer {
            Some(rows) => self.held.len() > rows,
            None => {
                foot.is_none() || self.held_bytes > FOOT_BYTES || self.held_totals > FOOT_TOTALS
            }
        } && let Some((first, foot)) = self.held.pop_front()
        {
            self.held_bytes -= first.get().text.len();
            self.held_totals -= is_total(foot);
            self.push_held(first.get(), foot)?;
        }
        Ok(())
    }

    /// Adds a row that looked like the foot, or came after one that did.
    fn push_held(&mut self, record: Record<'_>, foot: Option<Foot>) -> Result<()> {
        match foot {
            Some(Foot::Statistic) if !self.layout.columns.kinds[0].is_typed() => {
                self.tallies.inner_statistics.add(record.line)
            }
            Some(Foot::Total | Foot::Statistic) => self.tallies.inner_totals.add(record.line),
            _ => {}
        }
        self.push(record)
    }

    fn push(&mut self, record: Record<'_>) -> Result<()> {
        let spans = &match self.fit.spans(record) {
            Ok(spans) => spans,
            Err(error) => return self.excuse(error),
        };
        self.tallies
            .inner_blanks
            .absorb(&mut self.tallies.trailing_blanks);
        self.has_data = true;
        let pushed = self.sink.push(Record { spans, ..record });
        pushed.or_else(|error| self.excuse(error))
    }

    /// Whether a row at the foot is data for all its looks, among so many `statistics`.
    fn is_data(&self, record: Record<'_>, foot: Foot, statistics: usize) -> bool {
        // A label is only a category where it recurs, has a date or has nothing to sum up.
        let is_category = || {
            self.tallies.inner_totals.count > 0
                || !self.has_data
                || self.width == 1
                || record.cells().any(|cell| Kind::of(cell, &[]) == Kind::Time)
        };
        let may_be_name = statistics == 1 || self.tallies.inner_statistics.count > 0;
        match foot {
            Foot::Total => is_category(),
            Foot::Statistic => {
                is_category() || may_be_name && !self.layout.columns.kinds[0].is_typed()
            }
            // In a whole row, text in the column of values is a fault like any other.
            Foot::Footnote => {
                self.starts_with_values && self.width > 1 && record.spans.len() == self.width
            }
            Foot::Legend => false,
        }
    }

    fn finish(mut self) -> Result<Account> {
        let (mut notes, mut left_out) = (Vec::<Note>::new(), 0);
        let held = std::mem::take(&mut self.held);
        let rows = || {
            held.iter()
                .filter_map(|(record, foot)| Some((record.get(), (*foot)?)))
        };
        let statistics = rows().filter(|&(_, foot)| foot == Foot::Statistic).count();
        for (index, (record, foot)) in rows().enumerate() {
            if self.is_data(record, foot, statistics) {
                let pushed = self.push_held(record, Some(foot));
                pushed.map_err(|error| locate(error, Some(held.len() - index - 1)))?;
                continue;
            }
            left_out += 1;
            match (foot, notes.last_mut()) {
                (Foot::Total | Foot::Statistic, _) => {
                    notes.push(NoteKind::Total(show(record.text)).at(record.line))
                }
                (_, Some(note)) if matches!(note.kind, NoteKind::Footnote(_)) => note.more += 1,
                _ => notes.push(NoteKind::Footnote(show(record.text)).at(record.line)),
            }
        }
        let tallies = [
            self.tallies.comments.note(NoteKind::Comment),
            self.tallies.inner_blanks.note(NoteKind::EmptyRow),
            self.tallies.empty_cells.note(NoteKind::EmptyCells),
            self.tallies.bad_rows.note(NoteKind::BadRow),
            self.tallies.inner_totals.note(NoteKind::InnerTotal),
        ];
        notes.extend(tallies.into_iter().chain(self.fit.notes()).flatten());
        Ok(Account { notes, left_out })
    }
}
