//! Dates that are written as plain numbers: counted from an epoch, or as digits like `20240131`.

use crate::options::TimeUnit;
use crate::time::{NANOS_PER_DAY, NANOS_PER_SECOND, Time, date_of, days_from_civil};

/// Digits of other years are more likely a count of something.
const LIKELY_YEARS: std::ops::Range<i64> = 1700..2200;
/// The serial number of 1970-01-01 in a spreadsheet.
const SERIAL_OF_EPOCH: i128 = 25_569;
/// Spreadsheets give this serial to 1900-02-29, which never was.
const SERIAL_OF_FALSE_LEAP_DAY: i128 = 60;

pub fn is_false_leap_day(number: Time, unit: Option<TimeUnit>) -> bool {
    unit == Some(TimeUnit::SpreadsheetDays)
        && number.0.div_euclid(Time::ONE.0) == SERIAL_OF_FALSE_LEAP_DAY
}

/// The instant that `number` of `unit` comes to, if there is one and its year has four digits.
pub fn from_count(number: Time, unit: TimeUnit) -> Option<Time> {
    let (count, one) = (number.0, Time::ONE.0);
    let nanos = match unit {
        TimeUnit::Seconds => count.div_euclid(one / 1_000_000_000),
        TimeUnit::Milliseconds => count.div_euclid(one / 1_000_000),
        TimeUnit::Microseconds => count.div_euclid(one / 1000),
        TimeUnit::Nanoseconds => count.div_euclid(one),
        _ if is_false_leap_day(number, Some(unit)) => return None,
        TimeUnit::SpreadsheetDays => {
            // A serial is a rounded fraction of a day; spreadsheets keep milliseconds.
            let millis = count
                .checked_mul(86_400_000)?
                .checked_add(one / 2)?
                .div_euclid(one);
            let is_early = count < SERIAL_OF_FALSE_LEAP_DAY * one;
            millis * 1_000_000 - (SERIAL_OF_EPOCH - i128::from(is_early)) * NANOS_PER_DAY
        }
    };
    // Whatever fits 64 bits lies within three centuries of 1970.
    if i64::try_from(nanos).is_err() {
        date_of(nanos.div_euclid(NANOS_PER_DAY).try_into().ok()?)?;
    }
    Some(Time(nanos))
}

/// The time that `number` spells from the year down to the month, day, hour, minute or second,
/// and the number of its digits.
pub fn from_digits(number: Time) -> Option<(Time, u32)> {
    let whole = i64::try_from(number.0 / Time::ONE.0).ok()?;
    let digits = whole.checked_ilog10()? + 1;
    if i128::from(whole) * Time::ONE.0 != number.0 || !matches!(digits, 6 | 8 | 10 | 12 | 14) {
        return None;
    }
    let full = whole * 10i64.pow(14 - digits);
    let year = Some(full / 10i64.pow(10)).filter(|year| LIKELY_YEARS.contains(year))?;
    let [month, day, hour, minute, second] = [8, 6, 4, 2, 0].map(|at| full / 10i64.pow(at) % 100);
    let day = days_from_civil(year, month, if digits == 6 { 1 } else { day })?;
    let seconds = hour * 3600 + minute * 60 + second;
    let nanos = i128::from(day) * NANOS_PER_DAY + i128::from(seconds * NANOS_PER_SECOND);
    (seconds <= 86_400 && minute < 60 && second <= 60).then_some((Time(nanos), digits))
}

/// Whether there are numbers, and all of them spell times with the same number of digits.
pub fn are_all_digits_of_dates(numbers: &[Time]) -> bool {
    let digits = |&number| from_digits(number).map(|(_, digits)| digits);
    let first = numbers.first().and_then(digits);
    first.is_some() && numbers.iter().all(|number| digits(number) == first)
}
