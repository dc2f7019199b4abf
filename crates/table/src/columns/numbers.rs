//! A column of numbers, all read with one decimal mark.
//!
//! `1,234` cannot be read until some other cell shows which mark the column uses. Such cells are
//! stored as whole numbers, and divided by a thousand later if their mark proves to be the decimal
//! one. The quotient is correctly rounded, so it is the double that the text stands for.

use crate::error::{ErrorKind, Result};
use crate::excerpt::Witness;
use crate::options::Decimal;
use crate::text::cell::witness;
use crate::text::number::Evidence;
use crate::text::value::Number;

pub struct NumberColumn<N> {
    values: Vec<N>,
    decimal: Option<Decimal>,
    /// The cell that settled `decimal`, unless the user did.
    proof: Option<Witness>,
    /// Until `decimal` is settled: the mark of each row that depends on it.
    open: Vec<Option<Decimal>>,
    first_open: Option<Witness>,
}

impl<N: Number> NumberColumn<N> {
    pub fn new(decimal: Option<Decimal>) -> Self {
        Self {
            values: Vec::new(),
            decimal,
            proof: None,
            open: Vec::new(),
            first_open: None,
        }
    }

    /// The values so far, some perhaps a thousand times too large.
    pub fn values(&self) -> &[N] {
        &self.values
    }

    pub fn push_value(&mut self, value: N) {
        self.values.push(value);
    }

    /// Adds the number that `cell` was read as.
    #[inline(always)]
    pub fn push(
        &mut self,
        line: u64,
        cell: &[u8],
        (mut value, evidence): (N, Evidence),
    ) -> Result<()> {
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
        Ok(())
    }

    #[cold]
    fn take_proof(&mut self, mark: Decimal, witness: Witness) -> Result<()> {
        if self.decimal.is_some() {
            let kind = ErrorKind::MixedDecimals(witness.text, mark, self.proof.clone());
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

    /// The values and their mark. `1.234` alone is a fraction, unless `points_in_doubt`.
    pub fn finish(mut self, points_in_doubt: bool) -> Result<(Vec<N>, Option<Decimal>)> {
        if let (None, Some(Witness { line, text })) = (self.decimal, &self.first_open) {
            if points_in_doubt || self.open.contains(&Some(Decimal::Comma)) {
                return Err(ErrorKind::AmbiguousDecimal(text.clone()).at(*line));
            }
            self.settle(Decimal::Point);
        }
        Ok((self.values, self.decimal))
    }
}
