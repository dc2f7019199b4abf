//! Narrows times of 128 bits to the 64 that the kernels take, where that loses nothing.

use rankfold_table::Time;

/// The ascending `times` as counts of some tick since the first, and the `width` of a window in
/// such ticks. `None` if the times are both too fine and too far apart.
pub fn of(times: &[Time], width: i128) -> Option<(Vec<i64>, i64)> {
    let first = times.first()?.0;
    let span = times.last()?.0.checked_sub(first)?;
    let mut powers = std::iter::successors(Some(1i128), |tick| tick.checked_mul(10));
    let tick = powers.find(|tick| span / tick < i128::from(i64::MAX))?;
    let mut ticks = Vec::with_capacity(times.len());
    for time in times {
        let since = time.0 - first;
        let count = if tick == 1 { since } else { since / tick };
        (count * tick == since).then(|| ticks.push(count as i64))?;
    }
    // Rounding up keeps the times that are less than `width` apart, and no others.
    let width = (width - 1) / tick + 1;
    Some((ticks, width.try_into().unwrap_or(i64::MAX)))
}
