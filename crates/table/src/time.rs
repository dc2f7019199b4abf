//! Points in time, as exact integers.
//!
//! Doubles would not do: 0.3 - 0.1 is not 0.2 in them, so rows would fall on the wrong side of a
//! window's edge, and nanoseconds since 1970 need more than their 53 bits.

use std::fmt;

use jiff::SignedDuration;
use jiff::civil::{Date, date};

pub(crate) const NANOS_PER_SECOND: i64 = 1_000_000_000;
pub(crate) const NANOS_PER_DAY: i128 = 86_400 * NANOS_PER_SECOND as i128;
/// A plain number is kept to this many decimals.
pub(crate) const DECIMALS: u32 = 18;
const EPOCH: Date = date(1970, 1, 1);

/// Nanoseconds since 1970 or since midnight, or a plain number times 10^18: see [`TimeKind`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time(pub i128);

impl Time {
    /// The plain number 1.
    pub const ONE: Self = Self(10i128.pow(DECIMALS));
}

/// What a column of times holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum TimeKind {
    /// Plain numbers, in units of which [`Time::ONE`] makes one.
    Number,
    /// Times of day, in nanoseconds since midnight.
    Clock,
    /// Dates, with or without a time of day, in nanoseconds since 1970.
    Date,
}

impl fmt::Display for TimeKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Number => "plain numbers",
            Self::Clock => "times of day",
            Self::Date => "dates",
        })
    }
}

/// Days from 1970-01-01.
pub(crate) fn day_of(date: Date) -> i64 {
    date.duration_since(EPOCH).as_hours() / 24
}

/// Days from 1970-01-01, if there is such a date.
pub(crate) fn days_from_civil(year: i64, month: i64, day: i64) -> Option<i64> {
    let (month, day) = (month.try_into().ok()?, day.try_into().ok()?);
    Date::new(year.try_into().ok()?, month, day)
        .ok()
        .map(day_of)
}

/// The date so many days from 1970-01-01, if its year has at most four digits.
pub(crate) fn date_of(day: i64) -> Option<Date> {
    let since = SignedDuration::from_secs(day.checked_mul(86_400)?);
    EPOCH.checked_add(since).ok()
}
