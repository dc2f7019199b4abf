//! A column of values: numbers with whatever stands around them, and markers of missing ones.

use super::affixes::ColumnAffixes;
use super::numbers::NumberColumn;
use super::sentinels;
use crate::error::{ErrorKind, Result};
use crate::note::Note;
use crate::options::Options;
use crate::text::cell::{self, show};
use crate::text::value::Number;
use crate::text::{encoding, loose, number};

pub struct ValueColumn<'a> {
    markers: &'a [String],
    is_loose: bool,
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
            is_loose: options.loose,
            numbers: NumberColumn::new(options.decimal),
            affixes: ColumnAffixes::default(),
            plain: String::new(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.numbers.values().is_empty()
    }

    pub fn has_value(&self) -> bool {
        self.numbers.values().iter().any(|value| !value.is_nan())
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

    pub fn push_missing(&mut self) -> Content {
        self.numbers.push_value(f64::NAN);
        Content::Missing
    }

    #[inline(never)]
    fn push_slowly(&mut self, line: u64, cell: &[u8]) -> Result<Content> {
        let text = encoding::text(cell);
        let reading = match self.is_loose {
            true => loose::leading(&text, &mut self.plain),
            false => number::normalise(&text, &mut self.plain).map(|style| (style, false)),
        };
        let Some((mut style, mut is_cut)) = reading else {
            return Ok(self.push_text(line, cell));
        };
        if self.is_loose && self.affixes.has_other_currency(style.affixes.currency) {
            (style.affixes.currency, is_cut) = ("", true);
        }
        if is_cut {
            self.affixes.add_cut(line, cell);
        }
        let out_of_range = || ErrorKind::OutOfRange(show(cell)).at(line);
        let value = f64::from_plain(&self.plain).ok_or_else(out_of_range)?;
        self.affixes
            .push(line, cell, &style.affixes, self.numbers.values())?;
        self.numbers.push(line, cell, (value, style.evidence))?;
        Ok(Content::Value)
    }

    fn push_text(&mut self, line: u64, cell: &[u8]) -> Content {
        let first_word = cell.split(u8::is_ascii_whitespace).next().unwrap_or(cell);
        if cell::is_missing(cell) {
            self.push_missing()
        } else if self.is_loose && cell::is_marker(first_word, self.markers) {
            self.affixes.add_cut(line, cell);
            self.push_missing()
        } else {
            Content::Text
        }
    }

    /// The values, and what there is to say about them. See [`NumberColumn::finish`].
    pub fn finish(self, points_in_doubt: bool) -> Result<(Vec<f64>, Vec<Note>)> {
        let doubt = points_in_doubt || self.affixes.is_in_euros();
        let (mut values, decimal) = self.numbers.finish(doubt)?;
        // First, so that a marker such as -999 does not count as a negative number.
        cell::blank_out(&mut values, self.markers, decimal);
        let mut notes = self.affixes.finish(&mut values, self.is_loose)?;
        notes.extend(sentinels::suspects(&values).map(Note::from));
        Ok((values, notes))
    }
}
