//! Settles, for a whole column, what the things around its numbers mean.

use crate::error::{ErrorKind, Result};
use crate::excerpt::{Excerpt, Witness};
use crate::note::{Note, NoteKind, Tally};
use crate::text::affix::{Affixes, Negative, Scale};
use crate::text::cell::{show, witness};

/// How often a form occurs, and its first cell.
#[derive(Default)]
struct Sighting {
    tally: Tally,
    first: Option<Witness>,
}

impl Sighting {
    fn add(&mut self, line: u64, cell: &[u8]) {
        self.tally.add(line);
        self.first.get_or_insert_with(|| witness(line, cell));
    }

    fn note(self, kind: impl FnOnce(Excerpt) -> NoteKind) -> Option<Note> {
        self.tally.note(kind(self.first?.text))
    }
}

#[derive(Default)]
pub struct ColumnAffixes {
    /// Every number has the unit, if one has. Any may lack the currency, as ledgers print it once.
    unit: Option<(String, Witness)>,
    currency: Option<(String, Witness)>,
    /// The power of ten of each row, up to the last that has one.
    exponents: Vec<u8>,
    /// The scale of the first scaled cell, and how many cells have just that.
    first_scale: Option<(Scale, usize)>,
    scaled: Sighting,
    bracketed: Sighting,
    trailing_minus: Sighting,
    marked: Sighting,
    cut: Sighting,
}

impl ColumnAffixes {
    /// Whether a bare number would be a fault.
    #[inline]
    pub fn has_unit(&self) -> bool {
        self.unit.is_some()
    }

    pub fn is_in_euros(&self) -> bool {
        matches!(&self.currency, Some((sign, _)) if sign == "€" || sign == "EUR")
    }

    /// Counts a cell of which only the start is read.
    pub fn add_cut(&mut self, line: u64, cell: &[u8]) {
        self.cut.add(line, cell);
    }

    pub fn has_other_currency(&self, currency: &str) -> bool {
        !currency.is_empty()
            && self
                .currency
                .as_ref()
                .is_some_and(|(own, _)| own != currency)
    }

    /// Takes in the affixes of `cell`, which is to follow the values `above`.
    pub fn push(
        &mut self,
        line: u64,
        cell: &[u8],
        affixes: &Affixes<'_>,
        above: &[f64],
    ) -> Result<()> {
        match &self.unit {
            Some((unit, _)) if unit == affixes.unit => {}
            Some((_, first)) => {
                return Err(ErrorKind::MixedUnits(show(cell), Some(first.clone())).at(line));
            }
            None if affixes.unit.is_empty() => {}
            None if above.iter().all(|value| value.is_nan()) => {
                self.unit = Some((affixes.unit.to_owned(), witness(line, cell)));
            }
            None => {
                let other =
                    (self.scaled.first.clone()).or(self.currency.clone().map(|(_, first)| first));
                return Err(ErrorKind::MixedUnits(show(cell), other).at(line));
            }
        }
        if !affixes.currency.is_empty() {
            let own = || (affixes.currency.to_owned(), witness(line, cell));
            let (currency, first) = self.currency.get_or_insert_with(own);
            if currency != affixes.currency {
                return Err(ErrorKind::MixedCurrencies(show(cell), first.clone()).at(line));
            }
        }
        if let Some(scale) = affixes.scale {
            self.scaled.add(line, cell);
            self.exponents.resize(above.len(), 0);
            self.exponents.push(scale.exponent);
            let (first, alike) = self.first_scale.get_or_insert((scale, 0));
            *alike += usize::from(*first == scale);
        }
        match affixes.negative {
            Some(Negative::Brackets) => self.bracketed.add(line, cell),
            Some(Negative::TrailingMinus) => self.trailing_minus.add(line, cell),
            Some(Negative::Minus) | None => {}
        }
        if affixes.is_marked {
            self.marked.add(line, cell);
        }
        Ok(())
    }

    /// Scales `values`, and says what was done. A `loose` column may show negatives in several ways.
    pub fn finish(mut self, values: &mut [f64], loose: bool) -> Result<Vec<Note>> {
        let present = || values.iter().filter(|value| !value.is_nan());
        // Where a minus makes a number negative, brackets and dashes mean something else.
        for form in [&self.bracketed, &self.trailing_minus] {
            if let Some(Witness { line, text }) = &form.first
                && !loose
                && present().filter(|value| value.is_sign_negative()).count() as u64
                    > form.tally.count
            {
                return Err(ErrorKind::MixedNegatives(text.clone()).at(*line));
            }
        }
        // `300 K` in every row is a temperature.
        if let Some((scale, alike)) = self.first_scale
            && scale.is_spaced
            && scale.letters.len() == 1
            && self.currency.is_none()
            && alike == present().count()
        {
            self.unit = self
                .scaled
                .first
                .take()
                .map(|first| (scale.letters.to_owned(), first));
            self.exponents.clear();
        }
        for (value, &exponent) in values.iter_mut().zip(&self.exponents) {
            if exponent > 0 && value.is_finite() {
                // Multiplying would round twice, and make 1100.0000000000002 of 1.1K.
                *value = format!("{value}e{exponent}")
                    .parse()
                    .expect("it is a number");
            }
        }
        let unit = self.unit.or(self.currency);
        let notes = [
            unit.map(|(unit, _)| NoteKind::Unit(Excerpt::new(&unit)).into()),
            self.scaled.note(NoteKind::Scaled),
            self.bracketed.note(NoteKind::Negative),
            self.trailing_minus.note(NoteKind::Negative),
            self.marked.note(NoteKind::Marked),
            self.cut.note(NoteKind::Loose),
        ];
        Ok(notes.into_iter().flatten().collect())
    }
}
