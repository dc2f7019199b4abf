//! Finds the header, and the line on which the data starts.
//!
//! The search goes up from the *first* row that is plainly data. So a faulty row further down can
//! never pass for a header and take the rows above it out of the table.

use super::names::same_name;
use super::sample::{Row, Shape};
use crate::note::{Note, NoteKind};
use crate::options::{Delimiter, Options};
use crate::text::cell::Kind;
use crate::text::encoding;
use crate::text::units::is_unit;

/// Where the table starts. Both rows are indices into the sample.
pub struct Start {
    pub header: Option<usize>,
    /// The first row that is neither the header nor something that goes with it.
    pub data: usize,
    pub notes: Vec<Note>,
}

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
        let anchor = (rows
            .iter()
            .position(|row| shape.matches(row) && !row.starts_with_hash()))
        .or_else(|| {
            rows.iter()
                .position(|row| shape.fits(row) && shape.resembles(row))
        });
        let header = match (self.options.header, anchor) {
            (Some(false), _) => return self.without_header(first_row.unwrap_or(0)),
            (Some(true), _) => first_row,
            (None, Some(anchor)) => self.named(anchor).or_else(|| self.above(anchor)),
            (None, None) => self.named(rows.len()).or_else(|| {
                let first = rows
                    .iter()
                    .position(|row| !row.is_comment && shape.fits(row));
                first.filter(|&first| rows[first].kinds.contains(&Kind::Text))
            }),
        };
        match header {
            Some(header) => self.with_header(header),
            None => self.seemingly_without_header(anchor.map_or(0, |row| self.top_of_data(row))),
        }
    }

    /// `Country,2024` may be a header as well as data.
    fn seemingly_without_header(&self, data: usize) -> Start {
        let mut start = self.without_header(data);
        if self.lone_years(data).is_some() {
            let row = &self.rows[data];
            start.notes.push(row.note(NoteKind::TakenAsData));
        }
        start
    }

    /// The row that holds a name which the user asked for.
    fn named(&self, anchor: usize) -> Option<usize> {
        let is_number = |name: &&String| name.parse().is_ok_and(|n: usize| n <= self.shape.width());
        let name = self
            .options
            .columns
            .names()
            .iter()
            .find(|name| !is_number(name))?;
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
                Some(anchor + found).filter(|_| found == 0 || !self.has_commented_header(anchor))
            })
            .or_else(|| {
                nearest(&|row| !row.is_comment && self.is_ragged_header(row) && has_name(row))
            })
    }

    fn is_names(&self, row: &Row) -> bool {
        !row.is_comment && self.could_name_columns(row)
    }

    fn could_name_columns(&self, row: &Row) -> bool {
        let mut pairs = self.shape.kinds.iter().zip(&row.kinds);
        let names_a_column = pairs.any(|(&usual, &kind)| usual != Kind::Text && kind == Kind::Text);
        let has_other_type = !self.shape.misfits(row).is_empty();
        self.shape.fits(row) && !self.shape.resembles(row) && (names_a_column || has_other_type)
    }

    /// A header that disagrees with its rows is still the header: the rows are then reported.
    fn is_ragged_header(&self, row: &Row) -> bool {
        !self.delimiter.is_aligned() && row.record().filled_width() > 1 && !row.is_typed()
    }

    fn has_commented_header(&self, data: usize) -> bool {
        data.checked_sub(1).is_some_and(|above| {
            let row = &self.rows[above];
            row.is_comment && self.could_name_columns(row)
        })
    }

    fn follows_directly(&self, index: usize) -> bool {
        index > 0 && self.rows[index - 1].next_line == self.rows[index].line()
    }

    /// The header above `anchor`, going by the looks of the rows alone.
    fn above(&self, anchor: usize) -> Option<usize> {
        let mut crossed_gap = false;
        for index in (0..anchor).rev() {
            let row = &self.rows[index];
            crossed_gap |= !self.follows_directly(index + 1);
            if self.is_names(row) && !self.is_rule(row) {
                return std::iter::successors(Some(index), |&lower| self.upper_of_two(lower))
                    .last();
            }
            if crossed_gap && !row.is_comment && !row.is_typed() && !self.shape.fits(row) {
                break;
            }
        }
        let top = self.top_of_data(anchor);
        if self.has_numbers_for_names(top) {
            return Some(top);
        }
        let row = &self.rows[top.checked_sub(1)?];
        let ragged = !row.is_comment && self.is_ragged_header(row) && !is_prose(row);
        (self.has_commented_header(top) || ragged && self.follows_directly(top)).then(|| top - 1)
    }

    /// Of two rows of text, the upper is the header unless it reads like a title.
    fn upper_of_two(&self, lower: usize) -> Option<usize> {
        let mut adjacent = (0..lower)
            .rev()
            .take_while(|&index| self.follows_directly(index + 1));
        let upper = adjacent.find(|&index| !self.is_hollow(&self.rows[index]))?;
        let (names, row) = (&self.rows[upper], &self.rows[lower]);
        let misfits = self.shape.misfits(row);
        let is_complete = names.record().filled_width() >= row.record().filled_width();
        let has_digit = || {
            misfits
                .iter()
                .any(|cell| cell.first().is_some_and(u8::is_ascii_digit))
        };
        let faulty_data = misfits.len() == 1 && has_digit();
        let applies = is_complete && (!is_prose(names) || self.has_units(row) || faulty_data);
        (self.is_names(names) && applies).then_some(upper)
    }

    /// Whether `row` could be data whose numbers and times are all missing.
    fn is_hollow(&self, row: &Row) -> bool {
        self.shape.fits(row)
            && !row.is_typed()
            && self.shape.misfits(row).is_empty()
            && !self.is_rule(row)
    }

    /// The first of the rows that lead up to `anchor` and may be data, faulty or not.
    fn top_of_data(&self, anchor: usize) -> usize {
        let may_be_data = |index: usize| {
            let row = &self.rows[index];

            let is_near = self.shape.fits(row) || self.follows_directly(index + 1);
            let is_data = self.is_hollow(row) || is_near && self.shape.resembles(row);
            !row.is_comment && is_data
        };
        let last_other = (0..anchor).rev().find(|&index| !may_be_data(index));
        last_other.map_or(0, |index| index + 1)
    }

    /// `nm,400,410` over numbers, or `Country,2023,2024`.
    fn has_numbers_for_names(&self, top: usize) -> bool {
        let row = &self.rows[top];
        let starts_with_name = row.kinds[0] == Kind::Text && self.shape.kinds[0].is_typed();
        let is_series = |years: Vec<u32>| {
            years.len() > 1 && (years.is_sorted_by(u32::lt) || years.is_sorted_by(u32::gt))
        };
        let only_years = self.lone_years(top).is_some_and(is_series);
        self.shape.fits(row) && (only_years || starts_with_name && whole_numbers(row).is_some())
    }

    /// The numbers of row `index`, if they could all be years and those of the next row could not.
    fn lone_years(&self, index: usize) -> Option<Vec<u32>> {
        let years = |row: &Row| {
            let is_year = |number: &u32| (1800..2200).contains(number);
            whole_numbers(row).filter(|numbers| !numbers.is_empty() && numbers.iter().all(is_year))
        };
        let next = self.rows.get(index + 1)?;
        years(&self.rows[index]).filter(|_| years(next).is_none())
    }

    /// A line drawn under the header. `---` in a column of its own is a missing value.
    fn is_rule(&self, row: &Row) -> bool {
        let text = row.record().text.trim_ascii();
        text.len() > 3
            && text.iter().all(|byte| b"-=_+|: ".contains(byte))
            && text
                .windows(2)
                .any(|pair| matches!(pair, b"--" | b"==" | b"__"))
    }

    fn has_units(&self, row: &Row) -> bool {
        let mut cells = self.shape.kinds.iter().zip(row.record().cells());
        cells.any(|(&usual, cell)| usual == Kind::Number && is_unit(&encoding::text(cell)))
    }

    /// Units, or a second row of names: anything that cannot be a data row with one faulty cell.
    fn is_subheading(&self, row: &Row) -> bool {
        let cells = || self.shape.kinds.iter().zip(row.record().cells());
        let lacks = |kind| cells().any(|(&usual, cell)| usual == kind && cell.is_empty());
        let has_value = cells().any(|(_, cell)| cell.first().is_some_and(u8::is_ascii_digit));
        let is_unlike_data = self.shape.kinds.contains(&Kind::Time)
            || lacks(Kind::Text)
            || self.shape.misfits(row).len() > 1;
        // A dash stands for a quantity without a unit.
        let has_dashes = self.shape.fits(row)
            && !row.is_typed()
            && (lacks(Kind::Time) || lacks(Kind::Text))
            && cells().all(|(&usual, cell)| usual != Kind::Number || cell == b"-");
        let is_aligned_text = self.delimiter.is_aligned() && !row.is_comment && !row.is_typed();
        let all_units = || {
            row.record()
                .cells()
                .all(|cell| is_unit(&encoding::text(cell)))
        };
        self.is_names(row) && (self.has_units(row) || is_unlike_data && !has_value)
            || has_dashes && self.shape.kinds.contains(&Kind::Number)
            || is_aligned_text && all_units()
    }

    fn with_header(&self, header: usize) -> Start {
        let mut start = self.without_header(header);
        let names = &self.rows[header];
        let has_digit = |cell: &&[u8]| cell.iter().any(u8::is_ascii_digit);
        let misfits = self.shape.misfits(names);
        let doubtful =
            self.shape.resembles(names) || matches!(&misfits[..], [one] if has_digit(one));
        let mut wanted = self.options.columns.names().iter();
        let by_name = wanted.any(|name| name.parse::<usize>().is_err());
        if doubtful && !by_name && self.options.header.is_none() {
            start.notes.push(names.note(NoteKind::TakenAsHeader));
        }
        (start.header, start.data) = (Some(header), header + 1);
        let mut has_subheading = false;
        while let Some(row) = self.rows.get(start.data) {
            if !has_subheading && self.is_subheading(row) {
                has_subheading = true;
                start.notes.push(row.note(NoteKind::Subheading));
            } else if !self.is_rule(row) {
                break;
            }
            start.data += 1;
        }
        start
    }

    fn without_header(&self, data: usize) -> Start {
        let skipped = || self.rows[..data].iter().filter(|row| !row.is_comment);
        let ends = skipped().next().zip(skipped().next_back());
        let note = ends.map(|(first, last)| NoteKind::TextAbove(last.line()).at(first.line()));
        Start {
            header: None,
            data,
            notes: Vec::from_iter(note),
        }
    }
}

/// The numbers of `row`, if all of them are whole.
fn whole_numbers(row: &Row) -> Option<Vec<u32>> {
    row.numbers_and_times()
        .map(|cell| encoding::text(cell).parse().ok())
        .collect()
}

fn is_prose(row: &Row) -> bool {
    let words = |cell: &[u8]| cell.split(|&byte| byte == b' ').count();
    let text = row.record().text;
    row.record().cells().any(|cell| words(cell) > 2)
        || text.contains(&b':')
        || text.starts_with(b"```")
}
