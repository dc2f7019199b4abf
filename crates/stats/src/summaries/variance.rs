//! [`Variance`]: count, mean and spread only.

use rankfold_augment::Simd;

use crate::kernels::ranges;
use crate::kernels::ranges::values::{self, Survey, Univariate};
use crate::kernels::windows::whole;
use crate::numeric::Total;
use crate::numeric::number::Number;
use crate::numeric::spread::Spread;

/// Count, mean, variance and deviation: less than half the size of [`Stats`](crate::Stats), and
/// quicker to merge.
///
/// It takes the same items, treats missing and infinite values alike, and has the same error
/// bounds except for the [`mean`](Self::mean). Every method takes O(1) time and none panics.
///
/// ```
/// use rankfold_stats::{Seq, Variance};
///
/// let feed: Seq<f64, Variance> = [4.0, 7e15, 1.0, 2.0, 3.0].into_iter().collect();
/// let last = feed.rolling(3).last().unwrap();
/// assert_eq!(last.sample_variance(), Some(1.0)); // the spike has left no trace
/// ```
#[derive(Clone, Copy, PartialEq)]
pub struct Variance {
    pub(crate) spread: Spread<2>,
}

impl Variance {
    /// The summary of no values.
    ///
    /// ```
    /// assert_eq!(rankfold_stats::Variance::new().mean(), None);
    /// ```
    pub const fn new() -> Self {
        let spread = Spread::EMPTY;
        Self { spread }
    }

    /// The summary of the values of both. The error bounds hold after millions of merges.
    ///
    /// ```
    /// # use rankfold_stats::Variance;
    /// let (east, west) = (Variance::from_iter([1.0, 2.0]), Variance::from_iter([3.0]));
    /// assert_eq!(east.merge(&west).sample_variance(), Some(1.0));
    /// ```
    #[must_use]
    #[inline(always)]
    pub fn merge(&self, other: &Self) -> Self {
        let spread = self.spread.merge(other.spread);
        Self { spread }
    }

    /// The mean. `None` without values.
    ///
    /// Its error is at most 2 ulp + 1e-14 × the standard deviation, so a mean far smaller than the
    /// spread has fewer digits than [`Stats::mean`](crate::Stats::mean) gives.
    ///
    /// ```
    /// # use rankfold_stats::Variance;
    /// assert_eq!(Variance::from_iter([4.0, 6.0]).mean(), Some(5.0));
    /// ```
    #[inline]
    pub fn mean(&self) -> Option<f64> {
        (self.spread.count() > 0.0).then(|| self.spread.mean())
    }

    crate::numeric::spread::variance_methods!(Variance);
}

impl Univariate<2> for Variance {
    const EMPTY: &'static Self = &Self::new();

    #[inline(always)]
    fn of(number: Number) -> Self {
        let spread = Spread::of(number);
        Self { spread }
    }

    #[inline(always)]
    fn merge(&self, other: &Self) -> Self {
        self.merge(other)
    }

    #[inline(always)]
    fn spread(&self) -> &Spread<2> {
        &self.spread
    }

    #[inline(always)]
    fn from_parts(_: Survey, spread: Spread<2>) -> Self {
        Self { spread }
    }

    /// Nothing of it is kept, so nothing depends on what it is.
    #[inline(always)]
    fn survey(&self) -> Survey {
        Survey {
            total: Total::new(0.0, 0.0),
            min: 0.0,
            max: 0.0,
            rows: 0.0,
        }
    }

    #[inline(never)]
    fn fold_floats(pieces: &ranges::Pieces<f64, Self>) -> Self {
        values::fold_floats(pieces)
    }

    #[inline(never)]
    fn fold_numbers(numbers: &[Number], stored: &[&[Self]]) -> Self {
        values::fold_numbers(numbers, stored)
    }
}

fn sum_windows(values: &[f64], windows: &mut [Variance]) -> Vec<usize> {
    whole::of_spreads(values, windows, |spread| Variance { spread })
}

values::impl_monoid!(Variance, windows: sum_windows);
