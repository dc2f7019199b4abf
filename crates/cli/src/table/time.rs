//! Points in time, as exact integers.
//!
//! Doubles would not do: 0.3 - 0.1 is not 0.2 in them, so rows would fall on the wrong side of a
//! window's edge, and nanoseconds since 1970 need more than their 53 bits.

use std::fmt;

use super::calendar::civil_from_days;
use super::number::{self, Evidence};
use super::number_column::Number;

pub const NANOS_PER_SECOND: i64 = 1_000_000_000;
pub const NANOS_PER_DAY: i128 = 86_400 * NANOS_PER_SECOND as i128;
/// A plain number is kept to this many decimals.
const DECIMALS: u32 = 18;
const ONE: i128 = 10i128.pow(DECIMALS);

/// Nanoseconds since 1970 or since midnight, or a plain number times 10^18: see [`TimeKind`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Time(pub i128);

/// What a column of times holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TimeKind {
    Number,
    /// Times of day.
    Clock,
    /// Dates, with or without a time of day.
    Date,
}

impl TimeKind {
    pub(crate) fn describe(self) -> &'static str {
        match self {
            Self::Number => "plain numbers",
            Self::Clock => "times of day",
            Self::Date => "dates",
        }
    }
}

impl Time {
    /// Writes a plain number in full, and anything else as ISO 8601 does.
    pub fn display(self, kind: TimeKind, with_clock: bool) -> impl fmt::Display {
        fmt::from_fn(move |f| {
            if kind == TimeKind::Number {
                let sign = if self.0 < 0 { "-" } else { "" };
                write!(f, "{sign}{}", (self.0 / ONE).abs())?;
                return write_fraction(f, (self.0 % ONE).abs() as i64, DECIMALS as usize);
            }
            if kind == TimeKind::Date {
                let (year, month, day) = civil_from_days(self.0.div_euclid(NANOS_PER_DAY) as i64);
                write!(f, "{year:04}-{month:02}-{day:02}")?;
                if !with_clock {
                    return Ok(());
                }
                f.write_str("T")?;
            }
            let nanos = self.0.rem_euclid(NANOS_PER_DAY) as i64;
            let s = nanos / NANOS_PER_SECOND;
            write!(f, "{:02}:{:02}:{:02}", s / 3600, s / 60 % 60, s % 60)?;
            write_fraction(f, nanos % NANOS_PER_SECOND, 9)
        })
    }
}

fn write_fraction(f: &mut fmt::Formatter<'_>, mut digits: i64, mut width: usize) -> fmt::Result {
    if digits == 0 {
        return Ok(());
    }
    while digits % 10 == 0 {
        (digits, width) = (digits / 10, width - 1);
    }
    write!(f, ".{digits:0width$}")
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
