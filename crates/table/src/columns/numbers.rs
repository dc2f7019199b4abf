//! A column of numbers, all read with one decimal mark.
//!
//! `1,234` cannot be read until some other cell shows which mark the column uses. Such cells are
//! stored as whole numbers, and divided by a thousand later if their mark proves to be the decimal
//! one. The quotient is correctly rounded, so it is the double that the text stands for.

use crate::error::{ErrorKind, Result, Witness};
use crate::options::Decimal;
use crate::text::cell::{show, witness};
use crate::text::number::{self, Evidence};
use crate::text::value::Number;

pub struct NumberColumn<N> {
    values: Vec<N>,
    decimal: Option<Decimal>,
    /// The cell that settled `decimal`, unless the user did.
    proof: Option<Witness>,
    /// Until `decimal` is settled: the mark of each row that depends on it.
    open: Vec<Option<Decimal>>,
    first_open: Option<Witness>,
    currency: Option<(char, Witness)>,
    plain: String,
}

impl<N: Number> NumberColumn<N> {
    pub fn new(decimal: Option<Decimal>) -> Self {
        Self {
            values: Vec::new(),
            decimal,
            proof: None,
            open: Vec::new(),
            first_open: None,
            currency: None,
            plain: String::new(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    pub fn push_value(&mut self, value: N) {
        self.values.push(value);
    }

    /// Adds the number in `cell`, or returns `false` if it holds none.
    #[inline]
    pub fn push(&mut self, line: u64, cell: &[u8]) -> Result<bool> {
        let (mut value, evidence) = match N::read_quickly(cell) {
            Some(reading) => reading,
            None => match self.read_slowly(line, cell)? {
                Some(reading) => reading,
                None => return Ok(false),
            },
        };
        match (evidence, self.decimal) {
            (Evidence::None, _) => {}
            (Evidence::Proves(mark), Some(decimal)) if mark == decimal => {}
            (Evidence::Proves(mark), _) => self.take_proof(mark, witness(line, cell))?,
            (Evidence::Open(mark), Some(decimal)) if mark == decimal => value = value.thousandth(),
            (Evidence::Open(_), Some(_)) => {}
            (Evidence::Open(mark), None) => {
                self.first_open.get_or_insert_with(|| witness(line, cell));
                self.open.resize(self.values.len(), None);
                self.open.push(Some(mark));
            }
        }
        self.values.push(value);
        Ok(true)
    }

    fn read_slowly(&mut self, line: u64, cell: &[u8]) -> Result<Option<(N, Evidence)>> {
        let Some(style) = number::normalise(cell, &mut self.plain) else {
            return Ok(None);
        };
        if let Some(sign) = style.currency {
            let first = || (sign, witness(line, cell));
            let (first_sign, other) = self.currency.get_or_insert_with(first);
            if sign != *first_sign {
                return Err(ErrorKind::MixedCurrencies(show(cell), other.clone()).at(line));
            }
        }
        match N::from_plain(&self.plain) {
            Some(value) => Ok(Some((value, style.evidence))),
            None => Err(ErrorKind::OutOfRange(show(cell)).at(line)),
        }
    }

    #[cold]
    fn take_proof(&mut self, mark: Decimal, witness: Witness) -> Result<()> {
        if self.decimal.is_some() {
            let kind = ErrorKind::MixedDecimals(witness.text, mark, self.proof.take());
            return Err(kind.at(witness.line));
        }
        self.proof = Some(witness);
        self.settle(mark);
        Ok(())
    }

    fn settle(&mut self, decimal: Decimal) {
        self.decimal = Some(decimal);
        for (value, mark) in self.values.iter_mut().zip(std::mem::take(&mut self.open)) {
            if mark == Some(decimal) {
                *value = value.thousandth();
            }
        }
    }

    /// The values and their mark. `1.234` alone is a fraction, unless `points_in_doubt` or in euros.
    pub fn finish(mut self, points_in_doubt: bool) -> Result<(Vec<N>, Option<Decimal>)> {
        if let (None, Some(Witness { line, text })) = (self.decimal, &self.first_open) {
            let in_euros = matches!(self.currency, Some(('€', _)));
            if points_in_doubt || in_euros || self.open.contains(&Some(Decimal::Comma)) {
                return Err(ErrorKind::AmbiguousDecimal(text.clone()).at(*line));
            }
            self.settle(Decimal::Point);
        }
        Ok((self.values, self.decimal))
    }
}
