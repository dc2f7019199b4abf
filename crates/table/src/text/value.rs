//! From the digits of a number to a double or an exact time.

use std::str::FromStr;

use super::number::{self, Evidence};
use crate::error::{Error, ErrorKind};
use crate::excerpt::Excerpt;
use crate::options::Decimal;
use crate::time::{DECIMALS, Time};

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
    #[inline(always)]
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

impl Number for Time {
    fn read_quickly(cell: &[u8]) -> Option<(Self, Evidence)> {
        let short = number::short(cell)?;
        let scale = 10i128.pow(DECIMALS.checked_sub(short.decimals as u32)?);
        let size = i128::from(short.digits) * scale;
        Some((
            Self(if short.negative { -size } else { size }),
            short.evidence,
        ))
    }

    fn from_plain(plain: &str) -> Option<Self> {
        let (mantissa, exponent) = plain.split_once('e').unwrap_or((plain, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits: i128 = [whole, fraction].concat().parse().ok()?;
        let exponent = i64::from(exponent.parse::<i32>().ok()?);
        let shift = exponent + i64::from(DECIMALS) - fraction.len() as i64;
        let scale = 10i128.checked_pow(shift.unsigned_abs().try_into().ok()?)?;
        if shift >= 0 {
            return digits.checked_mul(scale).map(Self);
        }
        // The last digits of a printed double may go, but not so many that times would merge.
        let kept = digits / scale;
        (digits % scale == 0 || kept.abs() >= 1_000_000_000).then_some(Self(kept))
    }

    fn thousandth(self) -> Self {
        Self(self.0 / 1000)
    }
}

/// Reads a plain number, with a decimal point.
impl FromStr for Time {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        parse_one(text, None).ok_or_else(|| ErrorKind::NotATime(Excerpt::new(text)).into())
    }
}

/// A number with nothing around it that would need its column to be understood.
pub fn read_plain<N: Number>(text: &str) -> Option<(N, Evidence)> {
    let mut plain = String::new();
    let style = number::normalise(text, &mut plain).filter(|style| style.affixes.are_plain())?;
    Some((N::from_plain(&plain)?, style.evidence))
}

/// Reads a number that the user gave, in the manner of a column that uses `decimal`.
pub fn parse_one<N: Number>(text: &str, decimal: Option<Decimal>) -> Option<N> {
    let (value, evidence) = read_plain::<N>(text)?;
    match evidence {
        Evidence::None | Evidence::Proves(Decimal::Point) => Some(value),
        Evidence::Open(Decimal::Point) => Some(value.thousandth()),
        // A point always works; a comma only where the file has shown what it means.
        _ if decimal != Some(Decimal::Comma) => None,
        Evidence::Proves(Decimal::Comma) => Some(value),
        Evidence::Open(Decimal::Comma) => Some(value.thousandth()),
    }
}
