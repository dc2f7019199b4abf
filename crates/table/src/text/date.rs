//! The ways to write one date or time of day.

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
    let mut text = Scanner(cell);
    let mut stamp = Stamp {
        day: Day::Absent,
        clock: 0,
        offset: None,
        short_year: false,
    };
    if let Some(clock) = text.clock() {
        stamp.clock = clock;
    } else {
        text = Scanner(cell);
        (stamp.day, stamp.short_year) = text.date(order)?;
        if text.0.is_empty() {
            return Some(stamp);
        }
        text.eat(b",");
        (text.spaces() || text.eat(b"Tt_").is_some()).then_some(())?;
        stamp.clock = text.clock()?;
    }
    text.spaces();
    if !text.0.is_empty() {
        stamp.offset = Some(text.offset()?);
    }
    text.0.is_empty().then_some(stamp)
}

const MONTHS: [&str; 12] = [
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

/// One of the three parts of a date.
#[derive(Clone, Copy)]
enum Part {
    /// One or two digits.
    Small(i64),
    Year(i64),
    Month(i64),
}

/// The text that is still to be read.
struct Scanner<'a>(&'a [u8]);

impl<'a> Scanner<'a> {
    fn eat(&mut self, any_of: &[u8]) -> Option<u8> {
        let (&first, rest) = self.0.split_first()?;
        any_of.contains(&first).then(|| {
            self.0 = rest;
            first
        })
    }

    fn run(&mut self, class: fn(&u8) -> bool) -> &'a [u8] {
        let len = self.0.iter().position(|byte| !class(byte));
        let (run, rest) = self.0.split_at(len.unwrap_or(self.0.len()));
        self.0 = rest;
        run
    }

    /// Newer locales put a narrow no-break space before AM and PM.
    fn spaces(&mut self) -> bool {
        let before = self.0.len();
        let spaces = [" ", "\u{a0}", "\u{202f}"].map(str::as_bytes);
        while let Some(rest) = spaces.iter().find_map(|space| self.0.strip_prefix(*space)) {
            self.0 = rest;
        }
        self.0.len() < before
    }

    fn two_digits(&mut self, below: i64) -> Option<i64> {
        let digits = self.run(u8::is_ascii_digit);
        (digits.len() == 2)
            .then(|| value(digits))
            .filter(|&n| n < below)
    }

    fn part(&mut self) -> Option<Part> {
        let digits = self.run(u8::is_ascii_digit);
        match digits.len() {
            1 | 2 => Some(Part::Small(value(digits))),
            4 => Some(Part::Year(value(digits))),
            0 => {
                let word = self.run(u8::is_ascii_alphabetic);
                let begins = |name: &&str| {
                    let start = name.as_bytes().get(..word.len());
                    word.len() >= 3 && start.is_some_and(|start| start.eq_ignore_ascii_case(word))
                };
                Some(Part::Month(MONTHS.iter().position(begins)? as i64 + 1))
            }
            _ => None,
        }
    }

    /// The day, and whether its year has two digits.
    fn date(&mut self, order: Option<DateOrder>) -> Option<(Day, bool)> {
        use Part::{Month, Small, Year};
        let known = |y, m, d, short| Some((Day::Known(days_from_civil(y, m, d)?), short));
        if order == Some(DateOrder::Ymd)
            && let Some((digits, rest)) = self.0.split_at_checked(8)
            && digits.iter().all(u8::is_ascii_digit)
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
                | (Month(m), Year(y), _) => known(y, m, 1, false),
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

    /// Nanoseconds since midnight.
    fn clock(&mut self) -> Option<i64> {
        let digits = self.run(u8::is_ascii_digit);
        let mut hour = matches!(digits.len(), 1 | 2).then(|| value(digits))?;
        let has_minutes = self.eat(b":").is_some();
        let (mut seconds, mut nanos) = (0, 0);
        if has_minutes {
            seconds = 60 * self.two_digits(60)?;
            if self.eat(b":").is_some() {
                // The 61st is a leap second.
                seconds += self.two_digits(61)?;
                if self.eat(b".,").is_some() {
                    let digits = self.run(u8::is_ascii_digit);
                    let digits = digits.get(..digits.len().clamp(1, 9))?;
                    nanos = value(digits) * 10i64.pow(9 - digits.len() as u32);
                }
            }
        }
        match self.afternoon() {
            Some(pm) if (1..=12).contains(&hour) => hour = hour % 12 + 12 * i64::from(pm),
            None if has_minutes && (hour < 24 || (hour, seconds, nanos) == (24, 0, 0)) => {}
            _ => return None,
        }
        Some((hour * 3600 + seconds) * NANOS_PER_SECOND + nanos)
    }

    /// Reads AM or PM if one comes next.
    fn afternoon(&mut self) -> Option<bool> {
        let mut ahead = Self(self.0);
        ahead.spaces();
        let half = ahead.eat(b"AaPp")?;
        ahead.eat(b".");
        ahead.eat(b"Mm")?;
        ahead.eat(b".");
        *self = ahead;
        Some(half.eq_ignore_ascii_case(&b'p'))
    }

    fn offset(&mut self) -> Option<i64> {
        match self.run(u8::is_ascii_alphabetic) {
            b"Z" | b"z" | b"UTC" | b"GMT" if self.0.is_empty() => return Some(0),
            b"" | b"UTC" | b"GMT" => {}
            _ => return None,
        }
        let sign = if self.eat(b"+-")? == b'+' { 1 } else { -1 };
        let digits = self.run(u8::is_ascii_digit);
        let (hours, minutes) = match digits.len() {
            1 | 2 if self.eat(b":").is_some() => (value(digits), self.two_digits(60)?),
            1 | 2 => (value(digits), 0),
            4 => (value(&digits[..2]), value(&digits[2..])),
            _ => return None,
        };
        (hours < 24 && minutes < 60).then_some(sign * (hours * 3600 + minutes * 60))
    }
}

fn value(digits: &[u8]) -> i64 {
    digits.iter().fold(0, |n, d| n * 10 + i64::from(d - b'0'))
}

/// The rule of POSIX: 1969 to 2068.
fn with_century(year: i64) -> i64 {
    year + if year < 69 { 2000 } else { 1900 }
}
