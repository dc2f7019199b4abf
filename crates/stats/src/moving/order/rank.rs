//! The rank of each row's value in its window.

use std::ops::Range;

use rankfold_augment::dispatch;

use super::sort::Ranking;
use super::{LEAST_STRETCH, STRETCH};
use crate::moving::bounds::{Bounds, Reach};
use crate::moving::windows::Windows;

/// Up to this many rows in a window, or windows, comparing in vectors is quicker than sorting.
const MOST_TO_COMPARE: usize = 128;

/// How many rows are compared with their windows together. It keeps them in the nearest cache.
const BLOCK: usize = 256;

/// Where each row's value stands among the others in its window, as in bottleneck: from -1 below
/// them all to 1 above them all.
///
/// Equal values share their mean rank. The result is 0 without others, and NaN for a missing value.
///
/// # Panics
///
/// If `values`, `out` and the times of `windows` differ in length.
///
/// ```
/// # use rankfold_stats::moving::{self, Windows};
/// let mut out = [0.0; 6];
/// moving::rank(&[1.0, 5.0, 9.0, 7.0, 2.0, 7.0], Windows::rows(3), &mut out);
/// assert_eq!(out[2..], [1.0, 0.0, -1.0, 0.5]);
/// ```
#[track_caller]
pub fn rank(values: &[f64], windows: Windows<'_>, out: &mut [f64]) {
    windows.check_lengths(values.len(), out.len());
    let needed = windows.min_count.max(1) as f64;
    let bounds = windows.bounds(values.len());
    if let Bounds::Rows(reach) = bounds {
        // The first windows are too short for a result, and in a short slice nearly all are.
        let skipped = windows
            .min_count
            .saturating_sub(reach.onwards)
            .min(out.len());
        let fits_tally = reach.len() < 1 << 30;
        if fits_tally && reach.len().min(out.len() - skipped) <= MOST_TO_COMPARE {
            out[..skipped].fill(f64::NAN);
            return dispatch!(_simd => by_comparing(values, reach, needed, &mut out[skipped..]));
        }
    }
    dispatch!(_simd => by_sorting(values, bounds, needed, out));
}

/// The rank of a value that scores `points` against a window of `count` values: two for each that
/// it beats and one for each tie. `own` is 1 if it is one of them, and otherwise 0.
#[inline(always)]
fn scaled(value: f64, (points, count): (f64, f64), own: f64, needed: f64) -> f64 {
    let others = count - own;
    let rank = if others == 0.0 {
        0.0
    } else {
        (points - own) / others - 1.0
    };
    if value.is_nan() | (count < needed) {
        f64::NAN
    } else {
        rank
    }
}

/// Compares a block of rows with those at one distance from them, then with those at the next.
///
/// `out` is for the last rows.
#[cfg_attr(not(debug_assertions), inline(always))]
fn by_comparing(values: &[f64], reach: Reach, needed: f64, out: &mut [f64]) {
    /// One integer holds both tallies: the points above these bits, and the count in them.
    const COUNT_BITS: u32 = 32;
    let own = f64::from(reach.onwards > 0);
    let mut tallies = [0u64; BLOCK];
    let firsts = (values.len() - out.len()..).step_by(BLOCK);
    for (first, out) in firsts.zip(out.chunks_mut(BLOCK)) {
        let (block, tallies) = (&values[first..][..out.len()], &mut tallies[..out.len()]);
        tallies.fill(0);
        for place in first..first + reach.len() {
            // The first rows have none that far before them.
            let lacking = reach.before.saturating_sub(place).min(block.len());
            let others = values.get(place.saturating_sub(reach.before)..);
            let rows = tallies[lacking..].iter_mut().zip(&block[lacking..]);
            for ((tally, value), other) in rows.zip(others.unwrap_or_default()) {
                let points = u64::from(other < value) + u64::from(other <= value);
                *tally += (points << COUNT_BITS) + u64::from(!other.is_nan());
            }
        }
        for ((out, &value), &tally) in out.iter_mut().zip(block).zip(&*tallies) {
            let (points, count) = ((tally >> COUNT_BITS) as i32, tally as i32);
            *out = scaled(value, (points.into(), count.into()), own, needed);
        }
    }
}

/// Sorts a stretch of rows once, and counts the values of each window by their place in it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn by_sorting(values: &[f64], mut bounds: Bounds<'_>, needed: f64, out: &mut [f64]) {
    let (mut ranking, mut held, mut levels) = (Ranking::default(), Counts::default(), Vec::new());
    let mut row = 0;
    while row < out.len() {
        let first = bounds.window(row);
        // A stretch holds the rows themselves, which their windows may not.
        let usual = match bounds {
            Bounds::Rows(reach) => reach.len() + 1,
            Bounds::Span(_) => first.end.max(row + 1) - first.start,
        };
        let len = usual.saturating_mul(STRETCH).max(LEAST_STRETCH);
        let stretch = first.start..first.start + len.min(values.len() - first.start);
        let (sorted, ranks) = ranking.rank(&values[stretch.clone()]);
        number_distinct(sorted, &mut levels);
        let level = |row: usize| levels.get(ranks[row - stretch.start]).copied();
        held.clear(levels.last().map_or(0, |last| last + 1));

        let (mut start, mut end) = (first.start, first.start);
        while row < stretch.end {
            let window = bounds.window(row);
            if window.end > stretch.end {
                break;
            }
            (end..window.end)
                .filter_map(level)
                .for_each(|level| held.add(level, 1));
            (start..window.start)
                .filter_map(level)
                .for_each(|level| held.add(level, -1));
            Range { start, end } = window;
            let points = level(row).map_or(0, |level| held.points(level));
            let tallies = (points as f64, held.total as f64);
            out[row] = scaled(values[row], tallies, f64::from(row < end), needed);
            row += 1;
        }
    }
}

/// For each of the `sorted` values, how many distinct ones lie below it.
fn number_distinct(sorted: &[f64], levels: &mut Vec<usize>) {
    levels.clear();
    levels.extend(sorted.first().map(|_| 0));
    let mut level = 0;
    levels.extend(sorted.windows(2).map(|two| {
        level += usize::from(two[0] < two[1]);
        level
    }));
}

/// How many values there are on each level, in a tree of running totals with [`FAN`] children to a node.
///
/// An entry counts the values under its earlier siblings. A change adds to a whole node in each
/// storey, which is a few vector operations, and a query reads one entry of each.
#[derive(Default)]
struct Counts {
    storeys: Vec<Vec<[i64; FAN]>>,
    total: i64,
}

const FAN: usize = 8;

impl Counts {
    /// Makes room for the levels up to `limit` itself, which [`points`](Self::points) reads.
    fn clear(&mut self, limit: usize) {
        let height = limit.max(1).ilog(FAN) + 1;
        self.storeys.resize_with(height as usize, Vec::new);
        let mut last = limit;
        for nodes in &mut self.storeys {
            last /= FAN;
            nodes.clear();
            nodes.resize(last + 1, [0; FAN]);
        }
        self.total = 0;
    }

    #[inline(always)]
    fn add(&mut self, mut level: usize, change: i64) {
        self.total += change;
        for nodes in &mut self.storeys {
            let child = (level % FAN) as i64;
            level /= FAN;
            for (sibling, count) in (0..).zip(&mut nodes[level]) {
                *count += if sibling > child { change } else { 0 };
            }
        }
    }

    /// Two for each value below `level`, and one for each on it.
    #[inline(always)]
    fn points(&self, level: usize) -> i64 {
        let (mut ends, mut points) = ([level, level + 1], 0);
        for nodes in &self.storeys {
            for end in &mut ends {
                points += nodes.as_flattened()[*end];
                *end /= FAN;
            }
        }
        points
    }
}
