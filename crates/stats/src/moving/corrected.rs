//! Skewness and kurtosis with the correction for a sample.

use super::run::run;
use super::statistics::{Kurtosis, Skewness, Statistic};
use super::windows::Windows;
use crate::kernels::windows::lanes::Lanes;
use crate::kernels::windows::sums::Powers;
use crate::summaries::Stats;

/// The [`skewness`](super::skewness) of each window, corrected for a sample as in pandas:
/// G₁ = g₁ √(n (n − 1)) / (n − 2). NaN with fewer than three values.
///
/// # Panics
///
/// If `values`, `out` and the times of `windows` differ in length.
///
/// ```
/// # use rankfold_stats::moving::{self, Windows};
/// let mut out = [0.0; 4];
/// moving::sample_skewness(&[4.0, 0.0, 0.0, 0.0], Windows::rows(4), &mut out);
/// assert!((out[3] - 2.0).abs() < 1e-15);
/// ```
#[track_caller]
pub fn sample_skewness(values: &[f64], windows: Windows<'_>, out: &mut [f64]) {
    run(SampleSkewness, [values], windows, out);
}

/// The [`excess_kurtosis`](super::excess_kurtosis) of each window, corrected for a sample as in
/// pandas: G₂ = ((n + 1) g₂ + 6) (n − 1) / ((n − 2) (n − 3)). NaN with fewer than four values.
///
/// # Panics
///
/// If `values`, `out` and the times of `windows` differ in length.
///
/// ```
/// # use rankfold_stats::moving::{self, Windows};
/// let mut out = [0.0; 4];
/// moving::sample_excess_kurtosis(&[1.0, 3.0, 1.0, 3.0], Windows::rows(4), &mut out);
/// assert_eq!(out[3], -6.0);
/// ```
#[track_caller]
pub fn sample_excess_kurtosis(values: &[f64], windows: Windows<'_>, out: &mut [f64]) {
    run(SampleKurtosis, [values], windows, out);
}

// Both corrections keep an unsettled answer infinite, and an undefined one NaN.

#[inline(always)]
fn skewness_of<N: Lanes>(plain: N, n: N) -> N {
    plain * ((n * (n - n.constant(1.0))).root() / (n - n.constant(2.0)))
}

#[inline(always)]
fn kurtosis_of<N: Lanes>(plain: N, n: N) -> N {
    let factor = (n - n.constant(1.0)) / ((n - n.constant(2.0)) * (n - n.constant(3.0)));
    ((n + n.constant(1.0)) * plain + n.constant(6.0)) * factor
}

#[derive(Clone, Copy)]
pub(super) struct SampleSkewness;

impl Statistic<1> for SampleSkewness {
    type Sums<N: Lanes> = Powers<N, 3>;
    type Merged = Stats;
    const DEGREES: [i32; 1] = [0];

    fn least_count(self) -> f64 {
        3.0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of<N: Lanes>(self, powers: &Powers<N, 3>) -> N {
        skewness_of(Skewness.of(powers), powers.count)
    }

    fn of_merged(self, stats: &Stats) -> Option<f64> {
        Some(skewness_of(stats.skewness()?, stats.count() as f64))
    }
}

#[derive(Clone, Copy)]
pub(super) struct SampleKurtosis;

impl Statistic<1> for SampleKurtosis {
    type Sums<N: Lanes> = Powers<N, 4>;
    type Merged = Stats;
    const DEGREES: [i32; 1] = [0];

    fn least_count(self) -> f64 {
        4.0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of<N: Lanes>(self, powers: &Powers<N, 4>) -> N {
        kurtosis_of(Kurtosis.of(powers), powers.count)
    }

    fn of_merged(self, stats: &Stats) -> Option<f64> {
        Some(kurtosis_of(stats.excess_kurtosis()?, stats.count() as f64))
    }
}
