//! Points in time and lengths of time, as exact integers.
//!
//! Doubles would not do: 0.3 - 0.1 is not 0.2 in them, so rows would fall on the wrong side of a
//! window's edge, and nanoseconds since 1970 need more than their 53 bits.

use std::fmt;
use std::str::FromStr;

use super::number::{self, Evidence};
use super::number_column::{Number, parse_one};

pub const NANOS_PER_SECOND: i64 = 1_000_000_000;
const NANOS_PER_DAY: i128 = 86_400 * NANOS_PER_SECOND as i128;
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

/// The length of a window of time: a plain number, or a duration such as `7d` or `1h30m`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Window {
    /// In the unit of [`Time`]; above zero.
    pub length: i128,
    pub has_unit: bool,
}

impl FromStr for Window {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let number = parse_one::<Time>(text, None).map(|time| time.0);
        let has_unit = number.is_none();
        match number.or_else(|| duration(text)) {
            Some(length) if length > 0 => Ok(Self { length, has_unit }),
            Some(_) => Err("a window must be longer than zero".to_owned()),
            None => Err(
                "expected a number, or a duration such as 7d or 1h30m with the units \
                         w, d, h, m, s, ms, us, ns (months and years have no fixed length)"
                    .to_owned(),
            ),
        }
    }
}

fn duration(text: &str) -> Option<i128> {
    let mut rest = text.trim();
    let mut total = 0i128;
    while !rest.is_empty() {
        let (count, tail) = rest.split_at(rest.find(char::is_alphabetic)?);
        let unit_len = tail.find(|c: char| !c.is_alphabetic());
        let (unit, tail) = tail.split_at(unit_len.unwrap_or(tail.len()));
        // In billionths of the unit, so that the product has room.
        let count = parse_one::<Time>(count, None)?.0 / 1_000_000_000;
        let nanos = count.checked_mul(nanos_in(unit)?)? / 1_000_000_000;
        total = total.checked_add(nanos)?;
        rest = tail;
    }
    Some(total)
}

fn nanos_in(unit: &str) -> Option<i128> {
    let second = i128::from(NANOS_PER_SECOND);
    // Elsewhere these mean months.
    if matches!(unit, "M" | "MS") {
        return None;
    }
    Some(match unit.to_lowercase().as_str() {
        "w" | "week" | "weeks" => 7 * NANOS_PER_DAY,
        "d" | "day" | "days" => NANOS_PER_DAY,
        "h" | "hr" | "hour" | "hours" => 3600 * second,
        "m" | "min" | "mins" | "minute" | "minutes" => 60 * second,
        "s" | "sec" | "secs" | "second" | "seconds" => second,
        "ms" => 1_000_000,
        "us" | "µs" => 1000,
        "ns" => 1,
        _ => return None,
    })
}

fn days_in_month(year: i64, month: i64) -> i64 {
    match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// Days from 1970-01-01 to the first of January of `year`.
fn new_year(year: i64) -> i64 {
    let leap_days = |y: i64| y.div_euclid(4) - y.div_euclid(100) + y.div_euclid(400);
    365 * (year - 1970) + leap_days(year - 1) - leap_days(1969)
}

/// Days from 1970-01-01 in the Gregorian calendar, if there is such a date.
pub fn days_from_civil(year: i64, month: i64, day: i64) -> Option<i64> {
    let exists = (1..=12).contains(&month) && (1..=days_in_month(year, month)).contains(&day);
    let months_before = || (1..month).map(|m| days_in_month(year, m)).sum::<i64>();
    exists.then(|| new_year(year) + months_before() + day - 1)
}

fn civil_from_days(days: i64) -> (i64, i64, i64) {
    // Four centuries have 146,097 days; the estimate is never too low.
    let mut year = 1971 + (days * 400).div_euclid(146_097);
    while new_year(year) > days {
        year -= 1;
    }
    let (mut month, mut day) = (1, days - new_year(year));
    while day >= days_in_month(year, month) {
        day -= days_in_month(year, month);
        month += 1;
    }
    (year, month, day + 1)
}
