//! Gregorian dates as days from 1970-01-01, and back.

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

/// The year, month and day.
pub fn civil_from_days(days: i64) -> (i64, i64, i64) {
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
