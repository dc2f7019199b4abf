//! Where each window's least or greatest value lies.
//!
//! A window is a suffix of the rows before a split and a prefix of the rest. The best of every
//! suffix is found in one pass, whenever the windows have left the last split behind. No branch
//! depends on a value, so noise takes no longer than a trend.

use std::hint::select_unpredictable;
use std::ops::Range;

use rankfold_augment::dispatch;

use super::bounds::Bounds;
use super::windows::Windows;

/// How many rows before its own each window's least value lies, as in bottleneck.
///
/// Of equal values the last counts. A value after the row, in a centred window, gives less than 0.
///
/// # Panics
///
/// If `values`, `out` and the times of `windows` differ in length.
///
/// ```
/// # use rankfold_stats::moving::{self, Windows};
/// let mut out = [0.0; 5];
/// moving::argmin(&[1.0, 5.0, 3.0, 4.0, 3.0], Windows::rows(3), &mut out);
/// assert_eq!(out[2..], [2.0, 1.0, 0.0]);
/// ```
#[track_caller]
pub fn argmin(values: &[f64], windows: Windows<'_>, out: &mut [f64]) {
    places::<false>(values, windows, out);
}

/// How many rows before its own each window's greatest value lies, as in bottleneck.
///
/// Of equal values the last counts. A value after the row, in a centred window, gives less than 0.
///
/// # Panics
///
/// If `values`, `out` and the times of `windows` differ in length.
///
/// ```
/// # use rankfold_stats::moving::{self, Windows};
/// let mut out = [0.0; 5];
/// moving::argmax(&[1.0, 5.0, 3.0, 4.0, 3.0], Windows::rows(3), &mut out);
/// assert_eq!(out[2..], [1.0, 2.0, 1.0]);
/// ```
#[track_caller]
pub fn argmax(values: &[f64], windows: Windows<'_>, out: &mut [f64]) {
    places::<true>(values, windows, out);
}

#[track_caller]
fn places<const GREATEST: bool>(values: &[f64], windows: Windows<'_>, out: &mut [f64]) {
    windows.check_lengths(values.len(), out.len());
    let (bounds, needed) = (windows.bounds(values.len()), windows.min_count.max(1));
    dispatch!(_simd => find::<GREATEST>(values, bounds, needed, out));
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn find<const GREATEST: bool>(
    values: &[f64],
    mut bounds: Bounds<'_>,
    needed: usize,
    out: &mut [f64],
) {
    let one = |row: usize| Best::<GREATEST>::of(values[row], row);
    // Entry `i` is the best of the `i` rows before the split.
    let mut suffixes = vec![Best::NONE];
    let (mut prefix, mut split, mut added) = (Best::NONE, 0, 0);
    let mut row = 0;
    while row < out.len() {
        let Range { start, end } = bounds.window(row);
        if start > split {
            (prefix, split, added) = (Best::NONE, end, end);
            suffixes.resize(end - start + 1, Best::NONE);
            let mut suffix = Best::NONE;
            for (slot, earlier) in suffixes[1..].iter_mut().zip((start..end).rev()) {
                suffix = one(earlier).then(suffix);
                *slot = suffix;
            }
        }
        while added < end {
            prefix = prefix.then(one(added));
            added += 1;
        }
        out[row] = suffixes[split - start].then(prefix).distance(row, needed);
        row += 1;
    }
}

/// The winner among some rows, and how many of them have a value.
#[derive(Clone, Copy)]
struct Best<const GREATEST: bool> {
    /// Greater for a better value, and least for none.
    key: i64,
    row: usize,
    count: usize,
}

impl<const GREATEST: bool> Best<GREATEST> {
    const NONE: Self = Self {
        key: i64::MIN,
        row: 0,
        count: 0,
    };

    #[inline(always)]
    fn of(value: f64, row: usize) -> Self {
        // Either way, both zeros become 0.
        let bits = if GREATEST { value + 0.0 } else { 0.0 - value }
            .to_bits()
            .cast_signed();
        let key = bits ^ ((bits >> 63) & i64::MAX);
        Self {
            key: select_unpredictable(value.is_nan(), i64::MIN, key),
            row,
            count: usize::from(!value.is_nan()),
        }
    }

    #[inline(always)]
    fn then(self, later: Self) -> Self {
        let stays = self.key > later.key;
        Self {
            key: select_unpredictable(stays, self.key, later.key),
            row: select_unpredictable(stays, self.row, later.row),
            count: self.count + later.count,
        }
    }

    #[inline(always)]
    fn distance(self, row: usize, needed: usize) -> f64 {
        let distance = row.wrapping_sub(self.row).cast_signed() as f64;
        if self.count < needed {
            f64::NAN
        } else {
            distance
        }
    }
}
