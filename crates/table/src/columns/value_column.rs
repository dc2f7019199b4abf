//! A column of values: numbers with whatever stands around them, and markers of missing ones.

use super::affixes::ColumnAffixes;
use super::numbers::NumberColumn;
use super::sentinels;
use crate::error::{ErrorKind, Result};
use crate::note::Note;
use crate::options::Options;
use crate::text::cell::{self, show};
use crate::text::value::Number;
use crate::text::{encoding, number};

pub struct ValueColumn<'a> {
    markers: &'a [String],
    numbers: NumberColumn<f64>,
    affixes: ColumnAffixes,
    plain: String,
}

/// What a cell turned out to hold.
pub enum Content {
    Value,
    Missing,
    /// Nothing was added.
    Text,
}

impl<'a> ValueColumn<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self {
            markers: &options.missing,
            numbers: NumberColumn::new(options.decimal),
            affixes: ColumnAffixes::default(),
            plain: String::new(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.numbers.values().is_empty()
    }

    #[inline(always)]
    pub fn push(&mut self, line: u64, cell: &[u8]) -> Result<Content> {
        if cell.is_empty() || cell::is_marker(cell, self.markers) {
            return Ok(self.push_missing());
        }
        match f64::read_quickly(cell) {
            Some(reading) if !self.affixes.has_unit() => {
                self.numbers.push(line, cell, reading)?;
                Ok(Content::Value)
            }
            _ => self.push_slowly(line, cell),
        }
    }

    fn push_missing(&mut self) -> Content {
        self.numbers.push_value(f64::NAN);
        Content::Missing
    }

    #[inline(never)]
    fn push_slowly(&mut self, line: u64, cell: &[u8]) -> Result<Content> {
        let text = encoding::text(cell);
        let Some(style) = number::normalise(&text, &mut self.plain) else {
            return Ok(match cell::is_missing(cell) {
                true => self.push_missing(),
                false => Content::Text,
            });
        };
        let out_of_range = || ErrorKind::OutOfRange(show(cell)).at(line);
        let value = f64::from_plain(&self.plain).ok_or_else(out_of_range)?;
        self.affixes
            .push(line, cell, &style.affixes, self.numbers.values())?;
        self.numbers.push(line, cell, (value, style.evidence))?;
        Ok(Content::Value)
    }

    /// The values, and what there is to say about them. See [`NumberColumn::finish`].
    pub fn finish(self, points_in_doubt: bool) -> Result<(Vec<f64>, Vec<Note>)> {
        let doubt = points_in_doubt || self.affixes.is_in_euros();
        let (mut values, decimal) = self.numbers.finish(doubt)?;
        // First, so that a marker such as -999 does not count as a negative number.
        cell::blank_out(&mut values, self.markers, decimal);
        let mut notes = self.affixes.finish(&mut values)?;
        notes.extend(sentinels::suspects(&values).map(Note::from));
        Ok((values, notes))
    }
}
