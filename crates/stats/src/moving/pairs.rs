//! The statistics of two columns.

use super::run::run;
use super::statistics::{Correlation, Statistic, UNSETTLED, undefined_if};
use super::windows::Windows;
use crate::kernels::windows::lanes::Lanes;
use crate::kernels::windows::sums::Products;
use crate::summaries::PairStats;

/// Pearson's correlation of `x` and `y` in each window, within -1 and 1.
///
/// A row with a NaN on either side is missing. The result is NaN where either side is constant.
///
/// # Panics
///
/// If `x`, `y`, `out` and the times of `windows` differ in length.
///
/// ```
/// # use rankfold_stats::moving::{self, Windows};
/// let mut out = [0.0; 3];
/// moving::correlation(&[1.0, 2.0, 4.0], &[5.0, 7.0, 3.0], Windows::rows(2), &mut out);
/// assert_eq!(out[1..], [1.0, -1.0]);
/// ```
#[track_caller]
pub fn correlation(x: &[f64], y: &[f64], windows: Windows<'_>, out: &mut [f64]) {
    run(Correlation, [x, y], windows, out);
}

/// The sum of the products of the deviations of `x` and `y` in each window, over its count less
/// `ddof`. NaN unless the count exceeds `ddof`.
///
/// A row with a NaN on either side is missing.
///
/// # Panics
///
/// If `x`, `y`, `out` and the times of `windows` differ in length.
///
/// ```
/// # use rankfold_stats::moving::{self, Windows};
/// let mut out = [0.0; 3];
/// moving::covariance(&[1.0, 2.0, 4.0], &[5.0, 7.0, 3.0], Windows::rows(2), 1, &mut out);
/// assert_eq!(out[1..], [1.0, -4.0]);
/// ```
#[track_caller]
pub fn covariance(x: &[f64], y: &[f64], windows: Windows<'_>, ddof: usize, out: &mut [f64]) {
    let ddof = ddof as f64;
    run(Covariance { ddof }, [x, y], windows, out);
}

/// The slope of the least-squares line of `y` on `x` in each window.
///
/// A row with a NaN on either side is missing. The result is NaN where `x` is constant.
///
/// # Panics
///
/// If `x`, `y`, `out` and the times of `windows` differ in length.
///
/// ```
/// # use rankfold_stats::moving::{self, Windows};
/// let mut out = [0.0; 3];
/// moving::slope(&[1.0, 2.0, 4.0], &[5.0, 8.0, 4.0], Windows::rows(2), &mut out);
/// assert_eq!(out[1..], [3.0, -2.0]);
/// ```
#[track_caller]
pub fn slope(x: &[f64], y: &[f64], windows: Windows<'_>, out: &mut [f64]) {
    run(Slope, [x, y], windows, out);
}

/// The sum of the products over `divisor`, where the sums of both columns can be trusted.
#[inline(always)]
fn scatter_over<N: Lanes>(sums: &Products<N>, divisor: N) -> N {
    let is_sound = sums.x.is_sound() & sums.y.is_sound();
    N::choose(
        is_sound,
        sums.scatter() / divisor,
        divisor.constant(UNSETTLED),
    )
}

#[derive(Clone, Copy)]
pub(super) struct Covariance {
    pub(super) ddof: f64,
}

impl Statistic<2> for Covariance {
    type Sums<N: Lanes> = Products<N>;
    type Merged = PairStats;
    const DEGREES: [i32; 2] = [1, 1];

    fn least_count(self) -> f64 {
        self.ddof + 1.0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of<N: Lanes>(self, sums: &Products<N>) -> N {
        let count = sums.x.count;
        scatter_over(sums, count * (count - count.constant(self.ddof)))
    }

    fn of_merged(self, pairs: &PairStats) -> Option<f64> {
        pairs.covariance(self.ddof)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Slope;

impl Statistic<2> for Slope {
    type Sums<N: Lanes> = Products<N>;
    type Merged = PairStats;
    const DEGREES: [i32; 2] = [-1, 1];

    fn least_count(self) -> f64 {
        2.0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of<N: Lanes>(self, sums: &Products<N>) -> N {
        undefined_if(sums.x.is_constant(), scatter_over(sums, sums.x.scatter()))
    }

    fn of_merged(self, pairs: &PairStats) -> Option<f64> {
        pairs.slope()
    }
}
