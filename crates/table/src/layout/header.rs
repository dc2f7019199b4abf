//! Finds the header, and the line on which the data starts.
//!
//! The search goes up from the *first* row that is plainly data. So a faulty row further down can
//! never pass for a header and take the rows above it out of the table.

use super::names::same_name;
use super::numeric_names::{self, Verdict};
use super::sample::Row;
use super::shape::Shape;
use super::subheading::{has_units, is_mostly_units, is_rule, is_subheading};
use crate::note::{Note, NoteKind};
use crate::options::{Delimiter, Options};
use crate::text::cell::Kind;

/// Where the table starts. The rows are indices into the sample.
pub struct Start {
    pub header: Option<usize>,
    /// The first row that is neither the header nor something that goes with it.
    pub data: usize,
    pub notes: Vec<Note>,
}

impl Start {
    fn at(data: usize) -> Self {
        let (header, notes) = (None, Vec::new());
        Self {
            header,
            data,
            notes,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub rows: &'a [Row],
    pub shape: &'a Shape,
    pub delimiter: Delimiter,
    pub options: &'a Options,
}

impl Search<'_> {
    pub fn run(&self) -> Start {
        let (rows, shape) = (self.rows, self.shape);
        let first_row = rows.iter().position(|row| !row.is_comment);
        if let Some(line) = self.options.data_from {
            return self.with_data_at(rows.partition_point(|row| row.line() < line), first_row);
        }
        // A lone number, such as a count of the lines to come, fits any table when it is padded.
        let is_filled = |row: &Row| row.record().filled_width() > 1 || shape.width() == 1;
        let is_plain = |row: &Row| shape.matches(row) && !row.starts_with_hash();
        let anchor = (rows.iter().position(|row| is_plain(row) && is_filled(row)))
            .or_else(|| rows.iter().position(is_plain))
            .or_else(|| {
                rows.iter()
                    .position(|row| shape.fits(row) && shape.resembles(row))
            });
        let header = match (self.options.header, anchor) {
            (Some(false), _) => return Start::at(first_row.unwrap_or(0)),
            (Some(true), _) => first_row,
            (None, Some(anchor)) => self.named(anchor).or_else(|| self.above(anchor)),
            (None, None) => self.named(rows.len()).or_else(|| self.first_with_text()),
        };
        match header {
            Some(header) => self.with_header(header),
            None => self.seemingly_without_header(anchor.map_or(0, |row| self.top_of_data(row))),
        }
    }

    /// The user has said where the data starts, so only the header is left to find.
    fn with_data_at(&self, data: usize, first_row: Option<usize>) -> Start {
        let is_above = |header: &usize| *header < data;
        let header = match self.options.header {
            Some(is_header) => first_row.filter(|_| is_header),
            None => (self.named(data).filter(is_above))
                .or_else(|| self.above(data).filter(is_above))
                .or_else(|| self.rows.iter().position(|row| self.is_names(row))),
        };
        Start {
            header: header.filter(is_above),
            ..Start::at(data)
        }
    }

    fn first_with_text(&self) -> Option<usize> {
        let first = self
            .rows
            .iter()
            .position(|row| !row.is_comment && self.shape.fits(row));
        first.filter(|&first| self.rows[first].kinds.contains(&Kind::Text))
    }

    /// `Country,2024` may be a header as well as data.
    fn seemingly_without_header(&self, data: usize) -> Start {
        let mut start = Start::at(data);
        if numeric_names::judge(&self.rows[data..], self.shape) == Verdict::Doubtful {
            start
                .notes
                .push(self.rows[data].note(NoteKind::TakenAsData));
        }
        start
    }

    /// The row that holds a name which the user asked for.
    fn named(&self, anchor: usize) -> Option<usize> {
        let is_place = |name: &&String| name.parse().is_ok_and(|n: usize| n <= self.shape.width());
        let name = self
            .options
            .columns
            .names()
            .iter()
            .find(|name| !is_place(name))?;
        let has_name = |row: &Row| row.record().cells().any(|cell| same_name(cell, name));
        let (above, below) = self.rows.split_at(anchor);
        let fitting = |row: &Row| self.shape.fits(row) && has_name(row);
        let nearest = |test: &dyn Fn(&Row) -> bool| above.iter().rposition(test);
        nearest(&|row| !row.is_comment && fitting(row))
            .or_else(|| {
                // Details of the export, such as `Elevation,34`, can look like data; a year can be a name.
                let is_number = name.parse::<f64>().is_ok();
                let reach = if is_number {
                    below.len().min(1)
                } else {
                    below.len()
                };
                let is_header = |row: &Row| fitting(row) && (is_number || self.is_names(row));
                let found = below[..reach].iter().position(is_header)?;
                Some(anchor + found)
                    .filter(|_| found == 0 || self.comments_above(anchor).count() == 0)
            })
            .or_else(|| {
                nearest(&|row| !row.is_comment && self.is_ragged_header(row) && has_name(row))
            })
            .or_else(|| {
                self.comments_above(anchor)
                    .find(|&index| has_name(&self.rows[index]))
            })
    }

    fn is_names(&self, row: &Row) -> bool {
        !row.is_comment && self.shape.could_be_named_by(row)
    }

    /// A header that disagrees with its rows is still the header: the rows are then reported.
    fn is_ragged_header(&self, row: &Row) -> bool {
        !self.delimiter.is_aligned() && row.record().filled_width() > 1 && !row.is_typed()
    }

    /// The comments directly above `data` that could name its columns, from the lowest up.
    fn comments_above(&self, data: usize) -> impl Iterator<Item = usize> {
        (0..data).rev().take_while(|&index| {
            self.rows[index].is_comment && self.shape.could_be_named_by(&self.rows[index])
        })
    }

    fn follows_directly(&self, index: usize) -> bool {
        let row = self.rows.get(index);
        index > 0 && row.is_some_and(|row| self.rows[index - 1].next_line == row.line())
    }

    /// The header above `anchor`, going by the looks of the rows alone.
    fn above(&self, anchor: usize) -> Option<usize> {
        let are_names_numbers =
            |top| numeric_names::judge(&self.rows[top..], self.shape) == Verdict::Header;
        let mut crossed_gap = false;
        for index in (0..anchor).rev() {
            let row = &self.rows[index];
            crossed_gap |= !self.follows_directly(index + 1);
            let overhangs =
                !crossed_gap && !self.delimiter.is_aligned() && self.shape.is_overhung_by(row);
            if self.is_names(row) && !is_rule(row) || overhangs {
                // A spreadsheet pads a title to the width of the table.
                let is_title = row.record().filled_width() == 1 && self.shape.width() > 1;
                if is_title && are_names_numbers(anchor) {
                    return Some(anchor);
                }

                return std::iter::successors(Some(index), |&lower| self.upper_of_two(lower))
                    .last();
            }
            if crossed_gap && !row.is_comment && !row.is_typed() && !self.shape.fits(row) {
                break;
            }
        }
        let top = self.top_of_data(anchor);
        if are_names_numbers(top) {
            return Some(top);
        }
        let mut comments = self.comments_above(top);
        if let Some(lowest) = comments.next() {
            return comments
                .next()
                .filter(|_| is_mostly_units(&self.rows[lowest]))
                .or(Some(lowest));
        }
        let row = &self.rows[top.checked_sub(1)?];
        let is_ragged = !row.is_comment && self.is_ragged_header(row) && !row.is_prose();
        (is_ragged && self.follows_directly(top)).then(|| top - 1)
    }

    /// Of two rows of text, the upper is the header unless it reads like a title.
    fn upper_of_two(&self, lower: usize) -> Option<usize> {
        let mut adjacent = (0..lower)
            .rev()
            .take_while(|&index| self.follows_directly(index + 1));
        let upper = adjacent.find(|&index| !self.is_hollow(&self.rows[index]))?;
        let (names, row) = (&self.rows[upper], &self.rows[lower]);
        if self.shape.is_overhung_by(row) {
            return (self.shape.is_overhung_by(names) && names.width() == row.width())
                .then_some(upper);
        }
        let misfits = self.shape.misfits(row);
        let is_complete = names.record().filled_width() >= row.record().filled_width()
            || has_units(names, self.shape) && row.record().cell(0).is_empty();
        let has_digit = |cell: &[u8]| cell.first().is_some_and(u8::is_ascii_digit);
        let may_be_data =
            matches!(misfits[..], [one] if has_digit(one)) || self.shape.is_all_numeric(row);
        let is_lower =
            !names.is_prose() || row.is_formats || has_units(row, self.shape) || may_be_data;
        (self.is_names(names) && is_complete && is_lower).then_some(upper)
    }

    /// Whether `row` could be data whose numbers and times are all missing.
    fn is_hollow(&self, row: &Row) -> bool {
        self.shape.fits(row)
            && !row.is_typed()
            && self.shape.misfits(row).is_empty()
            && !is_rule(row)
    }

    /// The first of the rows that lead up to `anchor` and may be data, faulty or not.
    fn top_of_data(&self, anchor: usize) -> usize {
        let may_be_data = |index: usize| {
            let (row, shape) = (&self.rows[index], self.shape);
            // A line such as `10.5 20.25 300 m` is too unlike the rows to be a faulty one.
            let is_preamble = row.width() < shape.width()
                && (row.width() * 2 < shape.width() || !shape.misfits(row).is_empty());
            let is_near = shape.fits(row) || self.follows_directly(index + 1) && !is_preamble;
            !row.is_comment && (self.is_hollow(row) || is_near && shape.resembles(row))
        };
        let last_other = (0..anchor).rev().find(|&index| !may_be_data(index));
        last_other.map_or(0, |index| index + 1)
    }

    fn with_header(&self, header: usize) -> Start {
        let mut start = Start::at(header);
        let names = &self.rows[header];
        let has_digit = |cell: &&[u8]| cell.iter().any(u8::is_ascii_digit);
        let is_doubtful = self.shape.resembles(names)
            || self.shape.is_all_numeric(names)
            || matches!(&self.shape.misfits(names)[..], [one] if has_digit(one));
        let mut wanted = self.options.columns.names().iter();
        let by_name = wanted.any(|name| name.parse::<usize>().is_err());
        if is_doubtful && !by_name && self.options.header.is_none() {
            start.notes.push(names.note(NoteKind::TakenAsHeader));
        }
        (start.header, start.data) = (Some(header), header + 1);
        while let Some(row) = self.rows.get(start.data) {
            let is_second_comment = names.is_comment && row.is_comment;
            if !is_second_comment
                && !is_subheading(row, self.shape, self.delimiter)
                && !is_rule(row)
            {
                break;
            }
            start.notes.push(row.note(NoteKind::Subheading));
            start.data += 1;
        }
        start
    }
}
