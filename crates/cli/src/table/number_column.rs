//! A column of numbers, all read with one decimal mark.
//!
//! `1,234` cannot be read until some other cell shows which mark the column uses. Such cells are
//! stored as whole numbers, and divided by a thousand later if their mark proves to be the decimal
//! one. The quotient is correctly rounded, so it is the double that the text stands for.

use super::cell::show;
use super::number::{self, Decimal, Evidence};
use crate::error::{Error, Result};

/// What a column can hold.
pub trait Number: Copy {
    /// A short cut for the commonest cells; `None` leaves the cell to `from_plain`.
    fn read_quickly(cell: &[u8]) -> Option<(Self, Evidence)>;
    /// From the spelling of [`number::normalise`]; `None` if out of range.
    fn from_plain(plain: &str) -> Option<Self>;
    fn thousandth(self) -> Self;
}

/// The powers of ten that divide a number of up to 15 digits; doubles hold both exactly.
const POWERS: [f64; 16] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
];

impl Number for f64 {
    #[inline]
    fn read_quickly(cell: &[u8]) -> Option<(Self, Evidence)> {
        if cell.len() < POWERS.len()
            && let Some(short) = number::short(cell)
        {
            // The one rounding is that of the division.
            let size = short.digits as i64 as Self / POWERS[short.decimals];
            let value = Self::from_bits(size.to_bits() | u64::from(short.negative) << 63);
            return Some((value, short.evidence));
        }
        // Long numbers and exponents as programs print them. `+1.234` could be a thousand and more.
        let value: Self = str::from_utf8(cell).ok()?.parse().ok()?;
        let evidence = match cell.contains(&b'.') {
            true => Evidence::Proves(Decimal::Point),
            false => Evidence::None,
        };
        (value.is_finite() && cell[0] != b'+').then_some((value, evidence))
    }

    fn from_plain(plain: &str) -> Option<Self> {
        let value: Self = plain.parse().ok()?;
        (value.is_finite() || plain.ends_with("inf")).then_some(value)
    }

    fn thousandth(self) -> Self {
        self / 1000.0
    }
}

/// A cell that a later message may have to cite.
pub struct Witness {
    pub line: u64,
    pub text: String,
}

impl Witness {
    pub fn new(line: u64, cell: &[u8]) -> Self {
        let text = show(cell);
        Self { line, text }
    }

    /// What to blame for a column's format: a cell, or else the flag.
    pub fn cite(witness: Option<&Self>, flag: &str) -> String {
        match witness {
            Some(Self { line, text }) => format!("{text} on line {line}"),
            None => flag.to_owned(),
        }
    }
}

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
            (Evidence::Proves(mark), _) => self.take_proof(mark, Witness::new(line, cell))?,
            (Evidence::Open(mark), Some(decimal)) if mark == decimal => value = value.thousandth(),
            (Evidence::Open(_), Some(_)) => {}
            (Evidence::Open(mark), None) => {
                self.first_open
                    .get_or_insert_with(|| Witness::new(line, cell));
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
            let first = || (sign, Witness::new(line, cell));
            let (first_sign, witness) = self.currency.get_or_insert_with(first);
            if sign != *first_sign {
                let other = Witness::cite(Some(witness), "");
                let problem = format!("{} is in another currency than {other}", show(cell));
                return Err(Error::at_line(line, problem));
            }
        }
        match N::from_plain(&self.plain) {
            Some(value) => Ok(Some((value, style.evidence))),
            None => Err(Error::at_line(line, show(cell) + " is out of range")),
        }
    }

    #[cold]
    fn take_proof(&mut self, mark: Decimal, witness: Witness) -> Result<()> {
        if self.decimal.is_some() {
            let problem = format!(
                "{} needs a decimal {}, but {} means a decimal {}; a column has one format \
                 (see --decimal and --missing)",
                witness.text,
                mark.name(),
                Witness::cite(self.proof.as_ref(), "--decimal"),
                mark.other().name(),
            );
            return Err(Error::at_line(witness.line, problem));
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
                let problem = format!(
                    "{text} is ambiguous: no cell of its column shows whether the mark separates \
                     decimals or thousands; name the decimal mark with --decimal point or \
                     --decimal comma"
                );
                return Err(Error::at_line(*line, problem));
            }
            self.settle(Decimal::Point);
        }
        Ok((self.values, self.decimal))
    }
}

/// Reads a number from the command line in the manner of a column that uses `decimal`.
pub fn parse_one<N: Number>(text: &str, decimal: Option<Decimal>) -> Option<N> {
    let mut plain = String::new();
    let evidence = number::normalise(text.as_bytes(), &mut plain)?.evidence;
    let value = N::from_plain(&plain)?;
    match evidence {
        Evidence::None | Evidence::Proves(Decimal::Point) => Some(value),
        Evidence::Open(Decimal::Point) => Some(value.thousandth()),
        // A point always works; a comma only where the file has shown what it means.
        _ if decimal != Some(Decimal::Comma) => None,
        Evidence::Proves(Decimal::Comma) => Some(value),
        Evidence::Open(Decimal::Comma) => Some(value.thousandth()),
    }
}
