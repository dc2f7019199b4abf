//! The horizontal axis of a plot, in rows or in times.

use std::ops::Range;

use rankfold_table::{Time, TimeKind, Times};

use super::axis::Axis;
use super::calendar;

pub struct Ruler {
    pub name: String,
    /// Each tick's place, from 0 at the left to 1 at the right, and its label.
    pub ticks: Vec<(f64, String)>,
}

impl Ruler {
    /// With the axis that places a row on it.
    pub fn of_rows(rows: Range<usize>) -> (Self, Axis) {
        let axis = Axis::new(rows.start as f64 - 0.5, rows.end as f64 - 0.5);
        let ticks = axis.ticks(1.0).into_iter();
        let ticks = ticks.map(|(row, label)| (axis.place(row), label)).collect();
        let name = "row".to_owned();
        (Self { name, ticks }, axis)
    }

    pub fn of_times(times: &Times, first: Time, last: Time) -> Self {
        let in_full = |time| {
            let mut text = Vec::new();
            times.writer().write(time, &mut text);
            String::from_utf8_lossy(&text).into_owned()
        };
        let zone = if times.is_utc() { " in UTC" } else { "" };
        let name = format!("time{zone}, from {} to {}", in_full(first), in_full(last));
        let round = match times.kind {
            _ if first == last => Vec::new(),
            Some(TimeKind::Number) => round_numbers(first, last)
                .map(|time| (time, in_full(time)))
                .collect(),
            kind => calendar::ticks(first, last, kind == Some(TimeKind::Date)),
        };
        let place = |time: Time| time.0.abs_diff(first.0) as f64 / last.0.abs_diff(first.0) as f64;
        let mut ticks = Vec::from_iter(round.into_iter().map(|(time, label)| (place(time), label)));
        if ticks.is_empty() {
            ticks.push((if first == last { 0.5 } else { 0.0 }, in_full(first)));
        }
        // Long labels, such as nanoseconds since 1970, need more room.
        let longest = ticks
            .iter()
            .map(|(_, label)| label.len())
            .max()
            .unwrap_or(0);
        let stride = (ticks.len() * (longest + 2)).div_ceil(110).max(1);
        let ticks = ticks.into_iter().step_by(stride).collect();
        Self { name, ticks }
    }
}

/// At most nine multiples of 1, 2 or 5 times a power of ten. Doubles would not be exact enough.
fn round_numbers(first: Time, last: Time) -> impl Iterator<Item = Time> {
    let rough = (last.0.abs_diff(first.0) / 8).max(1) as i128;
    let power = 10i128.pow(rough.ilog10());
    let mut steps = [1, 2, 5, 10].into_iter().map(|factor| factor * power);
    let step = steps.find(|&step| step >= rough).unwrap_or(power);
    let multiples = first.0.div_euclid(step)..=last.0.div_euclid(step);
    let times = multiples.filter_map(move |n| n.checked_mul(step).map(Time));
    times.filter(move |&time| time >= first)
}
