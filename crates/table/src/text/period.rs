//! Periods and days that are counted within their year: `2024-Q1`, `2024M01`, `2024-W05`, `2024-031`.

use jiff::civil::{ISOWeekDate, Weekday};

use super::scanner::{Scanner, value};
use crate::time::{day_of, days_from_civil};

/// Reads one of them, and returns its first day.
pub fn read(text: &mut Scanner<'_>) -> Option<i64> {
    let lead = text.run(u8::is_ascii_digit);
    if lead.len() != 4 {
        return quarter_first(lead, text);
    }
    let year = value(lead);
    let joint = text.eat(b"-/ :._");
    let letter = text
        .eat(b"QqMWHS")
        .map(|letter| letter.to_ascii_uppercase());
    let digits = text.run(u8::is_ascii_digit);
    let number = (1..=3).contains(&digits.len()).then(|| value(digits))?;
    match (letter, digits.len()) {
        (Some(b'Q'), 1) => first_day(year, 3, number),
        (Some(b'H' | b'S'), 1) => first_day(year, 6, number),
        (Some(b'M'), 1 | 2) => first_day(year, 1, number),
        (Some(b'W'), 3) => week_day(year, number / 10, number % 10),
        (Some(b'W'), _) if text.eat(b"-").is_some() => {
            week_day(year, number, i64::from(text.eat(b"1234567")? - b'0'))
        }
        (Some(b'W'), _) => week_day(year, number, 1),
        (None, 3) if joint == Some(b'-') => {
            let day = days_from_civil(year, 1, 1)? + number - 1;
            (number > 0 && day <= days_from_civil(year, 12, 31)?).then_some(day)
        }
        _ => None,
    }
}

/// `Q1 2024`, or `1Q2024` if `lead` is the 1.
fn quarter_first(lead: &[u8], text: &mut Scanner<'_>) -> Option<i64> {
    text.eat(b"Qq")?;
    let quarter = match lead {
        [] => text.eat(b"1234")?,
        [digit] => *digit,
        _ => return None,
    };
    text.eat(b"-/ ");
    let year = Some(text.run(u8::is_ascii_digit)).filter(|year| year.len() == 4)?;
    first_day(value(year), 3, i64::from(quarter - b'0'))
}

/// The first day of period `number`, from 1, where each has so many `months`.
fn first_day(year: i64, months: i64, number: i64) -> Option<i64> {
    days_from_civil(year, (number - 1) * months + 1, 1)
}

/// `weekday` is 1 for Monday.
pub fn week_day(year: i64, week: i64, weekday: i64) -> Option<i64> {
    let weekday = Weekday::from_monday_one_offset(weekday as i8).ok()?;
    let date = ISOWeekDate::new(year as i16, week as i8, weekday).ok()?;
    Some(day_of(date.date()))
}
