//! [`Variance`]: count, mean and spread only.

use rankfold_augment::fearless_simd::{f64x8, prelude::*};

use crate::kernels::ranges::{self, Group, Loose, Survey, SurveyLanes, Univariate, transpose};
use crate::kernels::windows::whole;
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

    #[inline(always)]
    fn fields(&self) -> [f64; 4] {
        let moments = &self.spread.moments;
        let [first, second] = moments.totals();
        [moments.weight, moments.pivot, first, second]
    }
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
    fn from_passes(_: Survey, spread: Spread<2>) -> Self {
        Self { spread }
    }

    #[inline(never)]
    fn fold(loose: Loose, groups: &[Group<Self>]) -> Self {
        ranges::fold(loose, groups)
    }

    /// The pivots stand in for the extremes, which only guide the choice of the next pivot.
    #[inline(always)]
    fn survey_lanes<S: Simd>(simd: S, group: &Group<Self>) -> SurveyLanes<S> {
        let [count, pivot, first, _] = transpose(simd, group, Self::fields);
        let [min, max] = SurveyLanes::extremes(simd, pivot, count.simd_gt(0.0));
        SurveyLanes {
            count,
            rows: count,
            high: count * pivot + first,
            // Adding -0 changes no float, so the compiler can drop that addition.
            low: f64x8::splat(simd, -0.0),
            min,
            max,
        }
    }

    #[inline(always)]
    fn moment_lanes<S: Simd>(simd: S, group: &Group<Self>) -> (f64x8<S>, f64x8<S>, [f64x8<S>; 2]) {
        let [counts, pivots, first, second] = transpose(simd, group, Self::fields);
        (counts, pivots, [first, second])
    }
}

fn sum_windows(values: &[f64], windows: &mut [Variance]) -> Vec<usize> {
    whole::of_spreads(values, windows, |spread| Variance { spread })
}

ranges::impl_monoid!(Variance, windows: sum_windows);
