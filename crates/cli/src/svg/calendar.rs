//! Round dates and times of day, for the ticks of an axis.

use jiff::civil::{DateTime, date};
use jiff::{SignedDuration, ToSpan};
use rankfold_table::Time;

/// There are at most about this many steps from end to end.
const STEPS: i128 = 8;
const EPOCH: DateTime = date(1970, 1, 1).at(0, 0, 0, 0);
const SECOND: i128 = 1_000_000_000;
const DAY: i128 = 86_400 * SECOND;
/// The round steps in seconds, from one second to two weeks.
const SECONDS: [i128; 21] = [
    1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400,
    172_800, 604_800, 1_209_600,
];
/// 1970 began on a Thursday, and weeks begin on Mondays.
const FIRST_MONDAY: i128 = 4 * DAY;

/// The round times from `first` to `last`, each with the shortest label that will do.
pub fn ticks(first: Time, last: Time, with_dates: bool) -> Vec<(Time, String)> {
    let rough = (last.0 - first.0) / STEPS;
    let fractions = round_steps().take_while(|&step| step < SECOND);
    let mut steps = fractions.chain(SECONDS.map(|seconds| seconds * SECOND));
    let mut ticks = match steps.find(|&step| step >= rough) {
        Some(step) => by_step(first, last, step, with_dates),
        None => by_months(first, rough / (30 * DAY)).unwrap_or_default(),
    };
    ticks.retain(|(time, _)| (first..=last).contains(time));
    ticks
}

/// 1, 2, 5, 10, 20 and so on.
fn round_steps() -> impl Iterator<Item = i128> {
    (0..30).flat_map(|power| [1, 2, 5].map(|factor| factor * 10i128.pow(power)))
}

fn civil(nanos: i128) -> Option<DateTime> {
    EPOCH
        .checked_add(SignedDuration::try_from_nanos_i128(nanos)?)
        .ok()
}

fn by_step(first: Time, last: Time, step: i128, with_dates: bool) -> Vec<(Time, String)> {
    let start = first.0 - (first.0 - FIRST_MONDAY).rem_euclid(step);
    let times = (0..)
        .map(|n| start + n * step)
        .take_while(|&nanos| nanos <= last.0);
    let tick = |nanos: i128| {
        // Midnight shows its date, which dates the ticks after it.
        let format = match step {
            _ if with_dates && nanos % DAY == 0 => "%F",
            _ if step >= 60 * SECOND => "%R",
            _ => "%T%.f",
        };
        Some((Time(nanos), civil(nanos)?.strftime(format).to_string()))
    };
    times.filter_map(tick).collect()
}

/// Ticks that are more than `rough` months apart, and go on beyond the axis.
fn by_months(first: Time, rough: i128) -> Option<Vec<(Time, String)>> {
    let mut steps = [1, 2, 3, 6]
        .into_iter()
        .chain(round_steps().map(|years| 12 * years));
    let months = i64::try_from(steps.find(|&step| step > rough)?).ok()?;
    let from = civil(first.0)?;
    let start = (i64::from(from.year()) * 12 + i64::from(from.month()) - 1).div_euclid(months);
    let tick = |n: i64| {
        let since = (n * months).checked_sub(1970 * 12)?;
        let day = EPOCH.checked_add(0.months().try_months(since).ok()?).ok()?;
        let label = day.strftime(if months < 12 { "%Y-%m" } else { "%Y" });
        Some((
            Time(day.duration_since(EPOCH).as_nanos()),
            label.to_string(),
        ))
    };
    Some(
        (start..=start + 2 * STEPS as i64)
            .filter_map(tick)
            .collect(),
    )
}
