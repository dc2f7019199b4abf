//! Lengths of time as the user writes them.

use std::str::FromStr;

use super::number_column::parse_one;
use super::time::{NANOS_PER_DAY, NANOS_PER_SECOND, Time};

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
