//! Puts the cells of a time in several columns together, as one cell would have it.
//!
//! First comes a date, or up to three parts of one. Then come a time of day, or its hour, minute
//! and second, and last whatever else belongs to it, such as `PM` or an offset.

use crate::error::{ErrorKind, Result};
use crate::layout::names::{Columns, Part};
use crate::options::DateOrder;
use crate::records::Record;
use crate::text::cell::show;
use crate::text::date::{self, Day};

pub struct TimeParts {
    places: Vec<usize>,
    /// What joins the cells for a pattern, which gives them their meaning itself.
    joint: Option<u8>,
    /// What the second column counts, if its name says so.
    second: Option<Part>,
    /// Whether the first cell is a whole date; settled by the first row.
    starts_with_date: Option<bool>,
    /// The pairs of digits in a time of day without colons, which tell `10` o'clock from 0:`10`.
    clock_pairs: Option<usize>,
    text: Vec<u8>,
}

fn is_digits(cell: &[u8]) -> bool {
    !cell.is_empty() && cell.iter().all(u8::is_ascii_digit)
}

impl TimeParts {
    pub fn new(places: Vec<usize>, columns: &Columns, joint: Option<u8>) -> Self {
        Self {
            second: places.get(1).and_then(|&place| columns.part(place)),
            places,
            joint,
            starts_with_date: None,
            clock_pairs: None,
            text: Vec::new(),
        }
    }

    /// The time of `record`, as one piece of text.
    #[inline]
    pub fn of<'a>(&'a mut self, record: Record<'a>) -> Result<&'a [u8]> {
        if let [place] = self.places[..] {
            return Ok(record.cell(place));
        }
        self.join(record)?;
        Ok(&self.text)
    }

    fn join(&mut self, record: Record<'_>) -> Result<()> {
        let cells = Vec::from_iter(self.places.iter().map(|&place| record.cell(place)));
        let as_written = |joint: u8| cells.join(&joint);
        if cells.iter().any(|cell| cell.is_empty()) {
            return Err(ErrorKind::MissingTime(show(&as_written(b','))).at(record.line));
        }
        if let Some(joint) = self.joint {
            self.text = as_written(joint);
            return Ok(());
        }
        self.text.clear();
        let clock = self.push_date(&cells);
        match self.push_clock(clock) {
            true => Ok(()),
            false => Err(ErrorKind::NotATime(show(&as_written(b','))).at(record.line)),
        }
    }

    /// Returns the cells that follow the date.
    fn push_date<'a>(&mut self, cells: &'a [&'a [u8]]) -> &'a [&'a [u8]] {
        let is_date = || {
            let read = |order| date::parse(cells[0], order);
            let stamp = read(None).or_else(|| read(Some(DateOrder::Ymd)));
            stamp.is_some_and(|stamp| stamp.day != Day::Absent)
        };
        if *self.starts_with_date.get_or_insert_with(is_date) {
            self.text.extend(cells[0]);
            return &cells[1..];
        }
        if matches!(self.second, Some(Part::Minute)) || cells[0].contains(&b':') {
            return cells;
        }
        let is_year = cells[0].len() == 4 && is_digits(cells[0]) && is_digits(cells[1]);
        let counted: Option<&[u8]> = match self.second.filter(|_| is_year) {
            Some(Part::Quarter) => Some(b"Q"),
            Some(Part::Week) => Some(b"W"),
            Some(Part::Day) => Some(&b"000"[cells[1].len().min(3)..]),
            _ => None,
        };
        let taken = if counted.is_some() {
            2
        } else {
            cells.len().min(3)
        };
        for (index, cell) in cells[..taken].iter().enumerate() {
            if index > 0 {
                self.text.push(b'-');
                self.text.extend(counted.unwrap_or_default());
            }
            self.text.extend(*cell);
        }
        &cells[taken..]
    }

    /// Returns whether the cells are written like those of the rows above.
    fn push_clock(&mut self, cells: &[&[u8]]) -> bool {
        let (numbers, words) =
            cells.split_at(cells.iter().take_while(|cell| is_digits(cell)).count());
        let mut digits = Vec::new();
        for number in numbers {
            digits.extend(&b"0"[..number.len() % 2]);
            digits.extend(*number);
        }
        let pairs = digits.len() / 2;
        let is_midnight = digits.iter().all(|&digit| digit == b'0');
        if !is_midnight && *self.clock_pairs.get_or_insert(pairs) != pairs {
            return false;
        }
        if pairs == 1 {
            digits.extend(b"00");
        }
        let clock = Vec::from_iter(digits.chunks(2)).join(&b':');
        for word in [&clock[..]]
            .iter()
            .chain(words)
            .filter(|word| !word.is_empty())
        {
            if !self.text.is_empty() {
                self.text.push(b' ');
            }
            self.text.extend(*word);
        }
        true
    }
}
