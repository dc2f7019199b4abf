//! The variances of a group of windows, without a merge.
//!
//! The windows of a group share a value. With that as the pivot of them all, each window is a plain
//! sum of a suffix and a prefix. Where the shared value is far from a window's mean, or the window
//! holds an extreme magnitude, that window is merged in the usual way instead. Either way, its
//! summary depends on its own values alone.

use std::array;

use num_traits::AsPrimitive;
use rankfold_augment::kernel::combine_windows;

use crate::moments::Moments;
use crate::numeric::{Compensated, is_ordinary_square};
use crate::spread::Spread;
use crate::{Stats, Variance};

/// How many values are added plainly, before their sum joins a compensated one.
const BLOCK: usize = 8;

/// The share of Σd² that the pivot's distance from a window's mean may make up.
///
/// At most 33 roundings reach the variance, each magnified by up to 1 / (1 − share): 6e-14 in all.
const SHARE: f64 = 15.0 / 16.0;

/// As [`Monoid::fold_windows`](crate::Monoid::fold_windows).
#[inline]
pub(crate) fn fold_windows<T: AsPrimitive<f64>>(items: &[&T], windows: &mut [Variance]) {
    let pivot = items[items.len() - windows.len()].as_();
    if !pivot.is_finite() {
        combine_windows::<T, Variance>(items, windows);
    } else if !sum_about(pivot, items, windows) {
        merge_the_unsound(items, windows);
    }
}

/// As [`fold_windows`], for [`Stats`].
#[inline]
pub(crate) fn fold_stats_windows<T: AsPrimitive<f64>>(items: &[&T], windows: &mut [Stats]) {
    combine_windows::<T, Stats>(items, windows);
}

/// Sums every window about `pivot`, and returns whether all the results are sound.
#[inline]
fn sum_about<T: AsPrimitive<f64>>(pivot: f64, items: &[&T], windows: &mut [Variance]) -> bool {
    let (earlier, ends) = items.split_at(items.len() - windows.len());
    let (starts, shared) = earlier.split_at(windows.len() - 1);

    let mut suffix = Running::new();
    (shared.iter()).for_each(|item| suffix.add(item.as_() - pivot));
    suffix.store(&mut windows[starts.len()]);
    for (window, item) in windows.iter_mut().zip(starts).rev() {
        suffix.add(item.as_() - pivot);
        suffix.store(window);
    }

    let (mut prefix, mut all_sound) = (Running::new(), true);
    for (window, item) in windows.iter_mut().zip(ends) {
        prefix.add(item.as_() - pivot);
        let (suffix, sums) = (&window.spread.moments, prefix.sums());
        window.spread = Spread::ordinary(Moments {
            weight: suffix.weight + prefix.count,
            pivot,
            sums: array::from_fn(|k| suffix.sums[k] + sums[k]),
            errors: [0.0; 2],
        });
        if !is_sound(window) {
            std::hint::cold_path();
            all_sound = false;
        }
    }
    all_sound
}

/// The count of some deviations d, and their Σd and Σd².
struct Running {
    count: f64,
    /// The sums of the full blocks.
    blocks: [Compensated<f64>; 2],
    /// The values of `blocks`.
    settled: [f64; 2],
    /// The sums of the last block, and how many more it takes.
    recent: [f64; 2],
    room: usize,
}

impl Running {
    #[inline(always)]
    fn new() -> Self {
        Self {
            count: 0.0,
            blocks: [Compensated::new(0.0); 2],
            settled: [0.0; 2],
            recent: [0.0; 2],
            room: BLOCK,
        }
    }

    /// Skips NaN, which is the deviation of a missing value.
    #[inline(always)]
    fn add(&mut self, deviation: f64) {
        if deviation.is_nan() {
            return;
        }
        self.count += 1.0;
        self.recent[0] += deviation;
        self.recent[1] += deviation * deviation;
        self.room -= 1;
        if self.room == 0 {
            self.blocks = array::from_fn(|k| self.blocks[k].plus(Compensated::new(self.recent[k])));
            self.settled = self.blocks.map(|block| block.sum + block.error);
            (self.recent, self.room) = ([0.0; 2], BLOCK);
        }
    }

    #[inline(always)]
    fn sums(&self) -> [f64; 2] {
        array::from_fn(|k| self.settled[k] + self.recent[k])
    }

    /// Parks a suffix in its window, for the prefix to complete.
    #[inline(always)]
    fn store(&self, window: &mut Variance) {
        let moments = &mut window.spread.moments;
        (moments.weight, moments.sums) = (self.count, self.sums());
    }
}

/// Whether the pivot is near the mean, and the largest value is of ordinary size. NaN fails both.
#[inline(always)]
fn is_sound(window: &Variance) -> bool {
    let Moments {
        weight,
        pivot,
        sums,
        ..
    } = window.spread.moments;
    sums[0] * sums[0] <= sums[1] * (weight * SHARE) && is_ordinary_square(sums[1] + pivot * pivot)
}

#[cold]
fn merge_the_unsound<T: AsPrimitive<f64>>(items: &[&T], windows: &mut [Variance]) {
    let mut merged = windows.to_vec();
    combine_windows::<T, Variance>(items, &mut merged);
    for (window, merged) in windows.iter_mut().zip(merged) {
        if !is_sound(window) {
            *window = merged;
        }
    }
}
