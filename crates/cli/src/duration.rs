//! Lengths of time as the user writes them.

use std::str::FromStr;

use jiff::{Span, SpanRelativeTo};
use rankfold_table::Time;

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
        let number = text.parse::<Time>().ok().map(|time| time.0);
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

/// Each term is read alone, so that any may have a fraction, as in `1.5d12h`.
fn duration(text: &str) -> Option<i128> {
    let mut rest = text.trim();
    let mut total = 0i128;
    while !rest.is_empty() {
        let (count, tail) = rest.split_at(rest.find(char::is_alphabetic)?);
        let unit_len = tail.find(|c: char| !c.is_alphabetic());
        let (unit, tail) = tail.split_at(unit_len.unwrap_or(tail.len()));
        // In billionths of the unit, so that the product has room.
        let count = count.parse::<Time>().ok()?.0 / 1_000_000_000;
        let nanos = count.checked_mul(nanos_in(unit)?)? / 1_000_000_000;
        total = total.checked_add(nanos)?;
        rest = tail;
    }
    Some(total)
}

/// `None` for months and years, which have no fixed length.
fn nanos_in(unit: &str) -> Option<i128> {
    // Elsewhere these mean months.
    if matches!(unit, "M" | "MS") {
        return None;
    }
    let one: Span = format!("1{}", unit.to_lowercase()).parse().ok()?;
    let length = one.to_duration(SpanRelativeTo::days_are_24_hours()).ok()?;
    Some(length.as_nanos())
}
