//! Moving statistics over slices: one result for each row, for that row's [window](Windows).
//!
//! ```
//! use rankfold_stats::moving::{self, Windows};
//!
//! let readings = [4.0, 7e15, 1.0, 2.0, f64::NAN, 3.0];
//! let mut variances = [0.0; 6];
//! moving::variance(&readings, Windows::rows(4).min_count(3), 1, &mut variances);
//! assert!(variances[1].is_nan()); // too few values
//! assert_eq!(variances[5], 1.0); // the spike has left no trace
//! ```
//!
//! NaN in is a missing value. NaN out means fewer values than [`Windows::min_count`], or a
//! statistic that is undefined. A value outside a window has no effect on it, however large or
//! infinite it is. The [error bounds](crate#accuracy) hold for every window, and every CPU gives
//! the same bits.
//!
//! Each function takes O(n) time for n rows, whatever the window, except that [`median`],
//! [`quantile`] and [`rank`] take O(n log w) for windows of w rows. Extra memory is O(w).
//! [`arrays`] has the same statistics for arrays of any shape, type and layout.

mod abreast;
pub mod arrays;
mod bounds;
mod by_sums;
mod corrected;
mod count;
mod order;
mod pairs;
mod part;
mod places;
mod run;
mod settle;
mod shift;
mod sizes;
mod spans;
mod statistics;
mod windows;

pub use corrected::{sample_excess_kurtosis, sample_skewness};
pub use count::count;
pub use order::rank;
pub use pairs::{correlation, covariance, slope};
pub use places::{argmax, argmin};
pub use windows::{Closed, Windows};

use run::run;
use shift::shifted;
use statistics::{Dispersion, Kurtosis, Max, Mean, Min, Skewness, Sum};

/// The sum of each window.
///
/// # Panics
///
/// If `values`, `out` and the times of `windows` differ in length.
///
/// ```
/// # use rankfold_stats::moving::{self, Windows};
/// let mut out = [0.0; 4];
/// moving::sum(&[1e20, 1.0, -1e20, 2.0], Windows::rows(3), &mut out);
/// assert_eq!(out[2..], [1.0, -1e20]);
/// ```
#[track_caller]
pub fn sum(values: &[f64], windows: Windows<'_>, out: &mut [f64]) {
    run(Sum, [values], windows, out);
}

/// The mean of each window, which is right even where the sum overflows.
///
/// # Panics
///
/// If `values`, `out` and the times of `windows` differ in length.
///
/// ```
/// # use rankfold_stats::moving::{self, Windows};
/// let mut out = [0.0; 3];
/// moving::mean(&[1e20, 1.0, 2.0], Windows::rows(2), &mut out);
/// assert_eq!(out[1..], [5e19, 1.5]);
/// ```
#[track_caller]
pub fn mean(values: &[f64], windows: Windows<'_>, out: &mut [f64]) {
    run(Mean, [values], windows, out);
}

/// The least value of each window, where -0 is less than 0.
///
/// # Panics
///
/// If `values`, `out` and the times of `windows` differ in length.
///
/// ```
/// # use rankfold_stats::moving::{self, Windows};
/// let mut out = [0.0; 3];
/// moving::min(&[1.0, 5.0, 3.0], Windows::rows(2), &mut out);
/// assert_eq!(out[1..], [1.0, 3.0]);
/// ```
#[track_caller]
pub fn min(values: &[f64], windows: Windows<'_>, out: &mut [f64]) {
    run(Min, [values], windows, out);
}

/// The greatest value of each window, where 0 is greater than -0.
///
/// # Panics
///
/// If `values`, `out` and the times of `windows` differ in length.
///
/// ```
/// # use rankfold_stats::moving::{self, Windows};
/// let mut out = [0.0; 3];
/// moving::max(&[5.0, 1.0, 3.0], Windows::rows(2), &mut out);
/// assert_eq!(out[1..], [5.0, 3.0]);
/// ```
#[track_caller]
pub fn max(values: &[f64], windows: Windows<'_>, out: &mut [f64]) {
    run(Max, [values], windows, out);
}

/// The sum of the squared deviations in each window, over its count less `ddof`: 0 for the
/// population variance, 1 for the sample variance. NaN unless the count exceeds `ddof`.
///
/// # Panics
///
/// If `values`, `out` and the times of `windows` differ in length.
///
/// ```
/// # use rankfold_stats::moving::{self, Windows};
/// let mut out = [0.0; 3];
/// moving::variance(&[1e15, 1e15 + 2.0, 1e15 + 2.0], Windows::rows(2), 1, &mut out);
/// assert_eq!(out[1..], [2.0, 0.0]);
/// ```
#[track_caller]
pub fn variance(values: &[f64], windows: Windows<'_>, ddof: usize, out: &mut [f64]) {
    let ddof = ddof as f64;
    run(Dispersion::<false> { ddof }, [values], windows, out);
}

/// The root of each window's [`variance`], which is right even where that does not fit an `f64`.
///
/// # Panics
///
/// If `values`, `out` and the times of `windows` differ in length.
///
/// ```
/// # use rankfold_stats::moving::{self, Windows};
/// let mut out = [0.0; 3];
/// moving::std_dev(&[-1e300, 1e300, 1e300], Windows::rows(2), 0, &mut out);
/// assert_eq!(out[1..], [1e300, 0.0]);
/// ```
#[track_caller]
pub fn std_dev(values: &[f64], windows: Windows<'_>, ddof: usize, out: &mut [f64]) {
    let ddof = ddof as f64;
    run(Dispersion::<true> { ddof }, [values], windows, out);
}

/// The [skewness](crate::Stats::skewness) g₁ of each window. NaN unless two of its values differ.
///
/// # Panics
///
/// If `values`, `out` and the times of `windows` differ in length.
///
/// ```
/// # use rankfold_stats::moving::{self, Windows};
/// let mut out = [0.0; 6];
/// moving::skewness(&[5.0, 0.0, 0.0, 0.0, 0.0, -5.0], Windows::rows(5), &mut out);
/// assert_eq!(out[4..], [1.5, -1.5]);
/// ```
#[track_caller]
pub fn skewness(values: &[f64], windows: Windows<'_>, out: &mut [f64]) {
    run(Skewness, [values], windows, out);
}

/// The [excess kurtosis](crate::Stats::excess_kurtosis) g₂ of each window. NaN unless two of its values
/// differ.
///
/// # Panics
///
/// If `values`, `out` and the times of `windows` differ in length.
///
/// ```
/// # use rankfold_stats::moving::{self, Windows};
/// let mut out = [0.0; 3];
/// moving::excess_kurtosis(&[1.0, 3.0, 7.0], Windows::rows(2), &mut out);
/// assert_eq!(out[1..], [-2.0, -2.0]);
/// ```
#[track_caller]
pub fn excess_kurtosis(values: &[f64], windows: Windows<'_>, out: &mut [f64]) {
    run(Kurtosis, [values], windows, out);
}

/// The middle value of each window, or the mean of the middle two.
///
/// # Panics
///
/// If `values`, `out` and the times of `windows` differ in length.
///
/// ```
/// # use rankfold_stats::moving::{self, Windows};
/// let mut out = [0.0; 4];
/// moving::median(&[1.0, 9.0, 2.0, 4.0], Windows::rows(3), &mut out);
/// assert_eq!(out[2..], [2.0, 4.0]);
/// ```
#[track_caller]
pub fn median(values: &[f64], windows: Windows<'_>, out: &mut [f64]) {
    quantile(values, windows, 0.5, out);
}

/// The `q`-quantile of each window, interpolated as by [`Quantiles::quantile`](crate::Quantiles::quantile).
///
/// # Panics
///
/// If `q` is not within `0.0..=1.0`, or `values`, `out` and the times of `windows` differ in length.
///
/// ```
/// # use rankfold_stats::moving::{self, Windows};
/// let mut out = [0.0; 4];
/// moving::quantile(&[1.0, 9.0, 5.0, 7.0], Windows::rows(3), 0.25, &mut out);
/// assert_eq!(out[2..], [3.0, 6.0]);
/// ```
#[track_caller]
pub fn quantile(values: &[f64], windows: Windows<'_>, q: f64, out: &mut [f64]) {
    assert!((0.0..=1.0).contains(&q), "quantile {q} is outside 0..=1");
    shifted([values], windows, out, |[values], windows, out| {
        order::quantile(values, windows, q, out);
    });
}
