//! Reads the rows below the header, and accounts for every one that is not plain data.

use std::collections::VecDeque;

use super::cell::{self, Kind, show};
use super::layout::Layout;
use super::number_column::{NumberColumn, Witness};
use super::records::{OwnedRecord, Record, Records};
use super::sample::{is_lone_empty_cell, is_plain_comment};
use super::time_column::TimeColumn;
use super::{Options, Table, aligned, foot};
use crate::error::{Error, Result};
use crate::escape;

/// A longer run of rows that look like a foot is data.
const FOOT_ROWS: usize = 32;

pub fn read(records: &mut Records<'_>, layout: &Layout, options: &Options) -> Result<Table> {
    let mut rows = Rows::new(layout, options)?;
    // Rows that are the foot if no data follows them.
    let mut held = VecDeque::<OwnedRecord>::new();
    while let Some(record) = records.next(layout.delimiter)? {
        if rows.skips(record) {
            continue;
        }
        let may_be_foot = options.footer.is_some() || rows.looks_like_foot(record);
        if !may_be_foot && held.is_empty() {
            rows.push(record)?;
            continue;
        }
        held.push_back(OwnedRecord::new(record));
        let keep = options
            .footer
            .unwrap_or(if may_be_foot { FOOT_ROWS } else { 0 });
        for record in held.drain(..held.len().saturating_sub(keep)) {
            rows.push_held(record.get())?;
        }
    }
    if options.footer.is_none() {
        for record in &held {
            rows.leave_out(record.get())?;
        }
    }
    rows.finish()
}

/// How often something happened, and where first.
#[derive(Default)]
struct Tally {
    count: u64,
    first_line: u64,
}

impl Tally {
    fn add(&mut self, line: u64) {
        if self.count == 0 {
            self.first_line = line;
        }
        self.count += 1;
    }

    fn note(&self, what: &str) -> Option<String> {
        let line = self.first_line;
        match self.count {
            0 => None,
            1 => Some(format!("line {line}: {what}")),
            count => Some(format!("line {line} and {} more: {what}", count - 1)),
        }
    }
}

struct Rows<'a> {
    layout: &'a Layout,
    options: &'a Options,
    width: usize,
    column: usize,
    values: NumberColumn<f64>,
    times: Option<(usize, TimeColumn<'a>)>,
    /// `--missing ''`: a cell that is not there at all is a missing value.
    absent_is_missing: bool,
    last_line: u64,
    /// The last line with a value. `labels` follows only such lines.
    last_value_line: u64,
    labels: foot::Labels,
    /// Lines of a table of one column that are blank, and those of them that data has followed.
    trailing_blanks: Tally,
    inner_blanks: Tally,
    comments: Tally,
    short_rows: Tally,
    long_rows: Tally,
    inner_totals: Tally,
    /// The rows at the foot that were left out.
    left_out: usize,
    notes: Vec<String>,
}

impl<'a> Rows<'a> {
    fn new(layout: &'a Layout, options: &'a Options) -> Result<Self> {
        let mut notes = layout.notes.clone();
        let mut find = |name: &Option<String>| {
            let found = name
                .as_ref()
                .map(|name| layout.columns.find(name, &mut notes));
            found.transpose()
        };
        let (column, time) = (find(&options.column)?, find(&options.time)?);
        Ok(Self {
            layout,
            options,
            width: layout.columns.kinds.len(),
            column: column.map_or_else(|| layout.columns.only_numeric(time), Ok)?,
            values: NumberColumn::new(options.decimal),
            times: time.map(|time| (time, TimeColumn::new(options))),
            absent_is_missing: options.missing.iter().any(String::is_empty),
            last_line: 0,
            last_value_line: 0,
            labels: foot::Labels::default(),
            trailing_blanks: Tally::default(),
            inner_blanks: Tally::default(),
            comments: Tally::default(),
            short_rows: Tally::default(),
            long_rows: Tally::default(),
            inner_totals: Tally::default(),
            left_out: 0,
            notes,
        })
    }

    /// Whether `record` is an empty row or a comment.
    #[inline]
    fn skips(&mut self, record: Record<'_>) -> bool {
        if record.filled_width() == 0 {
            let is_cell = self.width == 1 && (self.absent_is_missing || is_lone_empty_cell(record));
            if self.width == 1 && !is_cell {
                self.trailing_blanks.add(record.line);
            }
            return !is_cell;
        }
        let is_comment =
            record.text.trim_ascii_start().starts_with(b"#") && self.is_comment(record);
        if is_comment {
            self.comments.add(record.line);
        }
        is_comment
    }

    fn is_comment(&self, record: Record<'_>) -> bool {
        let first = record.cell(0);
        let is_value = cell::is_spreadsheet_error(first)
            || first.len() > 1 && first.iter().all(|&byte| byte == b'#') && self.column == 0
            || cell::is_marker(first, &self.options.missing);
        let may_be_label =
            !self.layout.columns.kinds[0].is_typed() && record.spans.len() == self.width;
        !is_value && (is_plain_comment(record) || !may_be_label)
    }

    #[inline]
    fn looks_like_foot(&self, record: Record<'_>) -> bool {
        foot::is_footnote(record, self.width, self.layout.columns.kinds[0])
            || foot::total_label(record).is_some()
    }

    /// Adds a row that looked like the foot, or came after one that did.
    #[inline(never)]
    fn push_held(&mut self, record: Record<'_>) -> Result<()> {
        if self.options.footer.is_none() && foot::total_label(record).is_some() {
            self.inner_totals.add(record.line);
        }
        self.push(record)
    }

    fn leave_out(&mut self, record: Record<'_>) -> Result<()> {
        let label = foot::total_label(record);
        let is_data = match label {
            // "Total" is only a category where it recurs, has a date or has nothing to add up.
            Some(_) => {
                self.inner_totals.count > 0
                    || self.last_line == 0
                    || self.width == 1
                    || record.cells().any(|cell| Kind::of(cell, &[]) == Kind::Time)
            }
            // In a whole row, text in the column of values is a fault like any other.
            None => self.column == 0 && self.width > 1 && record.spans.len() == self.width,
        };
        if is_data {
            return self.push_held(record);
        }
        let Witness { line, text } = Witness::new(record.line, record.text);
        let what = if label.is_some() {
            "a total"
        } else {
            "a footnote"
        };
        self.notes.push(format!(
            "line {line} is left out as {what}: {text} (--footer 0 keeps it)"
        ));
        self.left_out += 1;
        Ok(())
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
        let value = record.cell(self.column);
        if value.is_empty() || cell::is_marker(value, &self.options.missing) {
            self.values.push_value(f64::NAN);
        } else if self.values.push(record.line, value)? {
            self.last_value_line = record.line;
            if self.column > 0 {
                self.labels.push(record.cell(0));
            }
        } else if cell::is_missing(value) {
            self.values.push_value(f64::NAN);
        } else {
            return Err(self.not_a_number(record));
        }
        if let Some((column, times)) = &mut self.times {
            times.push(record.line, record.cell(*column))?;
        }
        if self.trailing_blanks.count > 0 {
            let blanks = std::mem::take(&mut self.trailing_blanks);
            self.inner_blanks.add(blanks.first_line);
            self.inner_blanks.count += blanks.count - 1;
        }
        self.last_line = record.line;
        Ok(())
    }

    #[cold]
    fn not_a_number(&self, record: Record<'_>) -> Error {
        let name = escape::quoted(&self.layout.columns.title(self.column));
        let hint = match self.last_line {
            0 => ", and if the table starts further down, --skip",
            _ if foot::mentions_total(record.text) => ", and for a total at the foot, --footer",
            _ => "",
        };
        let problem = format!(
            "{} in column {name} is not a number; if it marks a missing value, use --missing{hint}",
            show(record.cell(self.column)),
        );
        Error::at_line(record.line, problem)
    }

    #[inline(never)]
    fn push_ragged(&mut self, record: Record<'_>) -> Result<()> {
        let cells = record.spans.len();
        let last_used = self
            .times
            .as_ref()
            .map_or(0, |(time, _)| *time)
            .max(self.column);
        let hint = if cells > self.width {
            if record.filled_width() <= self.width {
                self.long_rows.add(record.line);
                return self.push_cells(record);
            }
            "a cell that holds the delimiter needs quotes (see --delimiter, --skip and --footer)"
        } else if self.layout.delimiter.is_aligned() {
            let header = self.layout.header.as_ref().map(OwnedRecord::get);
            if let Some(spans) = header.and_then(|header| aligned::line_up(header, record)) {
                return self.push_cells(Record {
                    spans: &spans,
                    ..record
                });
            }
            "they do not line up with a header, so it is not clear which are empty"
        } else if cells > last_used || self.absent_is_missing {
            let names = &self.layout.columns.names;
            if names.iter().skip(cells).any(|name| !name.is_empty()) || names.is_empty() {
                self.short_rows.add(record.line);
            }
            return self.push_cells(record);
        } else {
            "--missing '' takes absent cells as missing values, and --footer leaves out the last rows"
        };
        let (text, width) = (show(record.text), self.width);
        let noun = if cells == 1 { "cell" } else { "cells" };
        let problem = format!("{text} has {cells} {noun} where the table has {width}; {hint}");
        Err(Error::at_line(record.line, problem))
    }

    fn finish(mut self) -> Result<Table> {
        let doubt = self.layout.points_in_doubt;
        let (mut values, decimal) = self.values.finish(doubt)?;
        cell::blank_out(&mut values, &self.options.missing, decimal);
        let times = self
            .times
            .map(|(_, times)| times.finish(doubt, &mut self.notes));
        let tallies = [
            self.comments.note("left out as a comment"),
            self.inner_blanks
                .note("left out as an empty row (--missing '' makes it a missing value)"),
            self.short_rows
                .note("fewer cells than the table has; the last are taken to be empty"),
            self.long_rows.note(
                "more cells than the table has, the last empty; \
                 a number that holds the delimiter needs quotes",
            ),
            self.inner_totals
                .note("labelled as a total, and counted as data like any other row"),
        ];
        self.notes.extend(tallies.into_iter().flatten());
        let last_missing = values.iter().rev().take_while(|x| x.is_nan()).count();
        if self.options.footer.is_none()
            && (self.labels.end_like_a_total(self.layout.columns.kinds[0])
                || foot::ends_with_sum(&values[..values.len() - last_missing]))
        {
            self.notes.push(format!(
                "line {} may be a total of the rows above it, and is counted as data \
                 (--footer {} leaves it out)",
                self.last_value_line,
                1 + last_missing + self.left_out,
            ));
        }
        Ok(Table {
            name: self.layout.columns.title(self.column),
            values,
            times: times.transpose()?,
            notes: self.notes,
        })
    }
}
