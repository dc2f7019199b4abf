//! The ways to write one date or time of day.

use super::period;
use super::scanner::{Scanner, value};
use crate::options::DateOrder;
use crate::time::{NANOS_PER_SECOND, Time, TimeKind, days_from_civil};

/// The day that a cell names, counted from 1970-01-01.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Day {
    /// There is only a time of day.
    Absent,
    Known(i64),
    /// It exists in only this order, as `31/01/2024` does.
    Proves(DateOrder, i64),
    Either {
        dmy: i64,
        mdy: i64,
    },
}

#[derive(Debug, Clone, Copy)]
pub struct Stamp {
    pub day: Day,
    /// Nanoseconds since midnight.
    pub clock: i64,
    /// Seconds ahead of UTC.
    pub offset: Option<i64>,
    /// Whether the century had to be assumed.
    pub short_year: bool,
}

impl Stamp {
    pub fn kind(&self) -> TimeKind {
        match self.day {
            Day::Absent => TimeKind::Clock,
            _ => TimeKind::Date,
        }
    }

    /// The instant, once the day is known. A time without an offset is taken as it reads.
    pub fn on(&self, day: i64) -> Time {
        let seconds = day * 86_400 - self.offset.unwrap_or(0);
        Time(i128::from(seconds) * i128::from(NANOS_PER_SECOND) + i128::from(self.clock))
    }
}

/// Reads a date, a time of day, or both. `order` is the user's word on numeric dates.
pub fn parse(cell: &[u8], order: Option<DateOrder>) -> Option<Stamp> {
    point(cell, order).or_else(|| interval(cell, order))
}

/// ISO 8601's `start/end` or `start/P1D` stands for its start, as any period does.
fn interval(cell: &[u8], order: Option<DateOrder>) -> Option<Stamp> {
    let (start, rest) = cell.split_at(cell.iter().position(|&byte| byte == b'/')?);
    let (start, end) = (point(start.trim_ascii(), order)?, rest[1..].trim_ascii());
    (matches!(end, [b'P', b'T' | b'0'..=b'9', ..]) || point(end, order).is_some()).then_some(start)
}

#[inline]
fn point(cell: &[u8], order: Option<DateOrder>) -> Option<Stamp> {
    let mut text = Scanner(cell);
    let mut stamp = Stamp {
        day: Day::Absent,
        clock: 0,
        offset: None,
        short_year: false,
    };
    if let Some(day) = text.attempt(Scanner::iso_date) {
        stamp.day = Day::Known(day);
    } else if let Some(clock) = text.attempt(Scanner::clock) {
        stamp.clock = clock;
    } else {
        text.attempt(Scanner::weekday);
        (stamp.day, stamp.short_year) = text
            .attempt(|text| text.date(order))
            .or_else(|| Some((Day::Known(period::read(&mut text)?), false)))?;
    }
    if stamp.day != Day::Absent && !text.0.is_empty() {
        text.eat(b",");
        let has_t = text.eat(b"Tt_").is_some();
        (has_t || text.spaces()).then_some(())?;
        // `2024-01-31 1234` is as likely a date and a value, which `20240131 1234` is not.
        let is_basic = has_t || cell.iter().take(8).all(u8::is_ascii_digit);
        stamp.clock = text
            .attempt(Scanner::clock)
            .or_else(|| text.basic_clock(has_t).filter(|_| is_basic))?;
    }
    text.spaces();
    if !text.0.is_empty() {
        stamp.offset = Some(text.offset()?);
    }
    text.0.is_empty().then_some(stamp)
}

pub const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

pub const WEEKDAYS: [&str; 7] = [
    "monday",
    "tuesday",
    "wednesday",
    "thursday",
    "friday",
    "saturday",
    "sunday",
];

/// Which of `names` starts with `word`, of at least three letters.
fn position_of(word: &[u8], names: &[&str]) -> Option<usize> {
    names.iter().position(|name| {
        let start = name.as_bytes().get(..word.len());
        word.len() >= 3 && start.is_some_and(|start| start.eq_ignore_ascii_case(word))
    })
}

/// One of the three parts of a date.
#[derive(Clone, Copy)]
enum Part {
    /// One or two digits.
    Small(i64),
    Year(i64),
    Month(i64),
}

impl Scanner<'_> {
    /// The commonest form, read at fixed places.
    #[inline]
    fn iso_date(&mut self) -> Option<i64> {
        let (&[a, b, c, d, b'-', e, f, b'-', g, h], rest) = self.0.split_first_chunk()? else {
            return None;
        };
        [a, b, c, d, e, f, g, h]
            .iter()
            .all(u8::is_ascii_digit)
            .then_some(())?;
        self.0 = rest;
        days_from_civil(value(&[a, b, c, d]), value(&[e, f]), value(&[g, h]))
    }

    /// The name of the day, which adds nothing to its date.
    fn weekday(&mut self) -> Option<()> {
        position_of(self.run(u8::is_ascii_alphabetic), &WEEKDAYS)?;
        self.eat(b",.");
        self.spaces().then_some(())
    }

    fn part(&mut self) -> Option<Part> {
        let digits = self.run(u8::is_ascii_digit);
        match digits.len() {
            1 | 2 => Some(Part::Small(value(digits))),
            4 => Some(Part::Year(value(digits))),
            0 => {
                let word = self.run(u8::is_ascii_alphabetic);
                Some(Part::Month(position_of(word, &MONTHS)? as i64 + 1))
            }
            _ => None,
        }
    }

    /// The day, and whether its year has two digits.
    fn date(&mut self, order: Option<DateOrder>) -> Option<(Day, bool)> {
        use Part::{Month, Small, Year};
        let known = |y, m, d, short| Some((Day::Known(days_from_civil(y, m, d)?), short));
        // Alone, eight digits are a number unless the user says otherwise.
        if let Some((digits, rest)) = self.0.split_at_checked(8)
            && digits.iter().all(u8::is_ascii_digit)
            && (order == Some(DateOrder::Ymd)
                || rest.starts_with(b"T")
                || rest.contains(&b':')
                || matches!(rest, [b' ' | b'_', ..])
                    && matches!(digits, [b'1', b'9', ..] | [b'2', b'0', ..]))
        {
            self.0 = rest;
            return known(
                value(&digits[..4]),
                value(&digits[4..6]),
                value(&digits[6..]),
                false,
            );
        }
        let first = self.part()?;
        let separator = self.eat(b"-/. ")?;
        self.spaces();
        let second = self.part()?;
        if self.0.is_empty() {
            return match (first, second, separator) {
                (Year(y), Small(m), b'-' | b'/')
                | (Small(m), Year(y), b'-' | b'/')
                | (Month(m), Year(y), _)
                | (Year(y), Month(m), _) => known(y, m, 1, false),
                _ => None,
            };
        }
        let named = matches!((first, second), (Month(_), _) | (_, Month(_)));
        if named {
            (!self.run(|byte| b"-/., ".contains(byte)).is_empty()).then_some(())?;
        } else {
            self.eat(&[separator]).filter(|&byte| byte != b' ')?;
            self.spaces();
        }
        let third = self.part()?;
        let year_first = order == Some(DateOrder::Ymd);
        let (year, short) = match (first, second, third) {
            (Year(y), Small(m) | Month(m), Small(d)) => return known(y, m, d, false),
            (Small(y), Small(m) | Month(m), Small(d)) if year_first => {
                return known(with_century(y), m, d, true);
            }
            (_, _, Year(y)) => (y, false),
            (_, _, Small(y)) => (with_century(y), true),
            _ => return None,
        };
        let (a, b) = match (first, second) {
            (Small(d), Month(m)) | (Month(m), Small(d)) => return known(year, m, d, short),
            (Small(a), Small(b)) => (a, b),
            _ => return None,
        };
        let day = match (days_from_civil(year, b, a), days_from_civil(year, a, b)) {
            (Some(dmy), Some(_)) if a == b => Day::Known(dmy),
            // Points mean day.month.year wherever they are used.
            (Some(dmy), _) if separator == b'.' && order.is_none() => {
                Day::Proves(DateOrder::Dmy, dmy)
            }
            (Some(dmy), Some(mdy)) => Day::Either { dmy, mdy },
            (Some(dmy), None) => Day::Proves(DateOrder::Dmy, dmy),
            (None, Some(mdy)) => Day::Proves(DateOrder::Mdy, mdy),
            (None, None) => return None,
        };
        Some((day, short))
    }
}

/// The rule of POSIX: 1969 to 2068.
pub fn with_century(year: i64) -> i64 {
    year + if year < 69 { 2000 } else { 1900 }
}
