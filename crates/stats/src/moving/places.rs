//! Where each window's least or greatest value lies.
//!
//! A window is a suffix of the rows before a split and a prefix of the rest. The best of every
//! suffix is found in one pass, whenever the windows have left the last split behind. No branch
//! depends on a value, so noise takes no longer than a trend.

use std::ops::Range;

use rankfold_augment::dispatch;
use rankfold_augment::fearless_simd::{f64x4, prelude::*};
use smallvec::SmallVec;

use super::abreast;
use super::bounds::{Bounds, Reach, Span};
use super::windows::Windows;
use crate::kernels::windows::lanes::{Lanes, WIDTH};

/// About how many rows of each stripe are read together. It keeps them in the nearest cache.
const BATCH: usize = 256;

/// How many rows before its own each window's least value lies, as in bottleneck.
///
/// Of equal values the last counts, and as there a missing one equals +∞. A value after the row,
/// in a centred window, gives less than 0.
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
/// Of equal values the last counts, and as there a missing one equals −∞. A value after the row,
/// in a centred window, gives less than 0.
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
    let needed = windows.min_count.max(1) as f64;
    match windows.bounds(values.len()) {
        Bounds::Rows(reach) if reach.len() == 0 => out.fill(f64::NAN),
        Bounds::Rows(reach) => {
            dispatch!(simd => of_rows::<_, GREATEST>(simd, values, reach, needed, out));
        }
        Bounds::Span(span) => of_spans::<GREATEST>(values, span, needed, out),
    }
}

/// Cuts the rows into a stripe for each lane. The splits lie a window apart in all of them.
#[cfg_attr(not(debug_assertions), inline(always))]
fn of_rows<S: Simd, const GREATEST: bool>(
    simd: S,
    values: &[f64],
    reach: Reach,
    needed: f64,
    out: &mut [f64],
) {
    let (len, stride) = (reach.len(), out.len().div_ceil(WIDTH));
    let zeros = f64x4::splat(simd, 0.0);
    let mut rows = f64x4::from_fn(simd, |lane| (lane * stride) as f64);
    let (onwards, last_row) = (reach.onwards as f64, zeros + (out.len() as f64 - 1.0));
    let firsts = [0, stride, 2 * stride, 3 * stride];
    let batch = BATCH.next_multiple_of(len).min(stride);
    // A short line takes less time than an allocation.
    let mut suffixes = SmallVec::<[Best<_, GREATEST>; 32]>::new();
    suffixes.resize(len, Best::of(zeros, zeros));
    // A batch's row `k` has the steps `k..k + len` in its window, and its answer replaces the first.
    let mut steps = SmallVec::<[_; 64]>::new();
    steps.resize((batch + len).next_multiple_of(WIDTH), zeros);
    let (suffixes, steps) = (&mut suffixes[..], &mut steps[..]);

    for first in (0..stride).step_by(batch) {
        let behind = first.wrapping_sub(reach.before);
        for (index, square) in steps.as_chunks_mut().0.iter_mut().enumerate() {
            *square = abreast::read(simd, values, firsts, behind.wrapping_add(index * WIDTH));
        }
        for start in (0..batch).step_by(len) {
            let (block, entering) = steps[start..].split_at_mut(len);
            let mut place = rows + (onwards - 1.0);
            let mut prefix = Best::of(block[len - 1], place).uncounted();
            let mut suffix = prefix;
            for (slot, &step) in suffixes.iter_mut().zip(&*block).rev() {
                suffix = Best::of(step, place).then(suffix);
                (*slot, place) = (suffix, place - 1.0);
            }
            for ((answer, suffix), &step) in block.iter_mut().zip(&*suffixes).zip(&*entering) {
                let mut best = suffix.then(prefix);
                // The missing values past the end may win a tie.
                best.row = best.row.lesser(last_row);
                *answer = best.distance(rows, needed);
                prefix = prefix.then(Best::of(step, rows + onwards));
                rows += 1.0;
            }
        }
        let end = stride.min(first + batch);
        for (row, &square) in (first..end).step_by(WIDTH).zip(steps.as_chunks().0) {
            abreast::write(square, out, stride, row..end);
        }
    }
}

fn of_spans<const GREATEST: bool>(
    values: &[f64],
    mut span: Span<'_>,
    needed: f64,
    out: &mut [f64],
) {
    let one = |row: usize| Best::<f64, GREATEST>::of(values[row], row as f64);
    // Entry `i` is the best of the `i + 1` rows before the split.
    let mut suffixes = Vec::new();
    let (mut prefix, mut split, mut added) = (Best::of(f64::NAN, 0.0), 0, 0);
    for (row, out) in out.iter_mut().enumerate() {
        let Range { start, end } = span.window(row);
        if start == end {
            *out = f64::NAN;
            continue;
        }
        if start >= split {
            (prefix, split, added) = (one(end - 1).uncounted(), end, end);
            let mut suffix = prefix;
            suffixes.clear();
            suffixes.extend((start..end).rev().map(|earlier| {
                suffix = one(earlier).then(suffix);
                suffix
            }));
        }
        (prefix, added) = ((added..end).map(one).fold(prefix, Best::then), end);
        *out = suffixes[split - 1 - start]
            .then(prefix)
            .distance(row as f64, needed);
    }
}

/// The winner among some rows, and how many of them have a value.
#[derive(Clone, Copy)]
struct Best<N, const GREATEST: bool> {
    /// Never NaN: a missing value is the infinity that loses to all others.
    value: N,
    row: N,
    count: N,
}

impl<N: Lanes, const GREATEST: bool> Best<N, GREATEST> {
    #[inline(always)]
    fn of(x: N, row: N) -> Self {
        let value = match GREATEST {
            true => x.greater(x.constant(f64::NEG_INFINITY)),
            false => x.lesser(x.constant(f64::INFINITY)),
        };
        let count = x.tally::<true>();
        Self { value, row, count }
    }

    /// A row may compete twice, so this stands for no rows just after it.
    #[inline(always)]
    fn uncounted(mut self) -> Self {
        self.count = self.count.constant(0.0);
        self
    }

    #[inline(always)]
    fn then(self, later: Self) -> Self {
        let (own, other) = (self.value, later.value);
        let (stays, value) = match GREATEST {
            true => (other.below(own), own.greater(other)),
            false => (own.below(other), own.lesser(other)),
        };
        Self {
            value,
            row: N::choose(stays, self.row, later.row),
            count: self.count + later.count,
        }
    }

    #[inline(always)]
    fn distance(self, row: N, needed: f64) -> N {
        let is_short = self.count.below(row.constant(needed));
        N::choose(is_short, row.constant(f64::NAN), row - self.row)
    }
}
