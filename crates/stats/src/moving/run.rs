//! Both rounds of a statistic: plain sums for every window, then more care where those fail.

use super::bounds::Reach;
use super::by_sums;
use super::part::{Lines, Part, TaskError};
use super::settle::settle;
use super::statistics::Statistic;
use super::windows::Windows;

/// Writes the `statistic` of each window of some slices.
#[track_caller]
pub(super) fn run<Q: Statistic<C>, const C: usize>(
    statistic: Q,
    columns: [&[f64]; C],
    windows: Windows<'_>,
    out: &mut [f64],
) {
    let (xs, ys) = (columns[0].len(), columns[C - 1].len());
    assert!(xs == ys, "unequal lengths: {xs} values of x, but {ys} of y");
    windows.check_lengths(xs, out.len());
    if let Err(error) = of_slices(statistic, columns, windows, out) {
        panic!("{error}");
    }
}

/// The lengths must agree.
pub(super) fn of_slices<Q: Statistic<C>, const C: usize>(
    statistic: Q,
    columns: [&[f64]; C],
    windows: Windows<'_>,
    out: &mut [f64],
) -> Result<(), TaskError> {
    if out.is_empty() {
        return Ok(());
    }
    let doubts = by_sums::of_slices(statistic, columns, windows, 0..out.len(), out)?;
    if doubts.is_empty() {
        return Ok(());
    }
    let mut part = Part::of_slice(0, out);
    settle(
        statistic,
        &columns.map(Lines::of_slice),
        windows,
        &mut part,
        doubts,
    )
}

/// The `windows` are of rows, and have this `reach`.
pub(super) fn of_part<Q: Statistic<C>, const C: usize>(
    statistic: Q,
    columns: &[Lines<'_>; C],
    (windows, reach): (Windows<'_>, Reach),
    part: &mut Part<'_>,
) -> Result<(), TaskError> {
    let doubts = by_sums::of_part(statistic, columns, reach, windows.min_count, part)?;
    if doubts.is_empty() {
        return Ok(());
    }
    settle(statistic, columns, windows, part, doubts)
}
