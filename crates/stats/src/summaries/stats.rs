//! [`Stats`]: every statistic of one column.

use rankfold_augment::Simd;

use crate::kernels::ranges;
use crate::kernels::ranges::values::{self, Survey, Univariate};
use crate::kernels::windows::whole;
use crate::numeric::number::Number;
use crate::numeric::spread::Spread;
use crate::numeric::{Frame, Total};

/// Count, sum, mean, extremes, variance, skewness and kurtosis of some values.
///
/// It is its own [`Monoid`](crate::Monoid) over `f64`, `f32` and the integers. It takes every `i64`
/// and `u64` exactly, and rounds an integer beyond 2^64 to `f64`. NaN is a missing value: it is
/// counted by [`missing`](Self::missing) and otherwise skipped.
///
/// A statistic that is undefined is `None`. An infinite value makes the sum and the mean infinite
/// and the spread NaN. Every method takes O(1) time and none panics.
///
/// The [crate's front page](crate#accuracy) gives the error bounds. `==` compares the stored
/// state, which can differ in its last bits between two ways of summarising the same values.
///
/// ```
/// use rankfold_stats::{Seq, Stats};
///
/// let stats: Stats = [1e15 + 1.0, f64::NAN, 1e15 + 3.0].into_iter().collect();
/// assert_eq!((stats.count(), stats.missing()), (2, 1));
/// assert_eq!(stats.sample_variance(), Some(2.0));
///
/// let bytes: Seq<u8, Stats> = [200, 250, 0].into_iter().collect();
/// assert_eq!(bytes.summary(..2).sum(), 450.0);
/// ```
#[derive(Copy, PartialEq)]
pub struct Stats {
    /// In the frame of `spread`.
    pub(crate) total: Total,
    pub(crate) min: f64,
    pub(crate) max: f64,
    /// How many items there are, the missing ones included.
    pub(crate) rows: f64,
    pub(crate) spread: Spread<4>,
}

#[allow(clippy::non_canonical_clone_impl)]
impl Clone for Stats {
    // Field by field: copied whole, this many bytes cost a call of `memcpy` at each move through
    // an iterator.
    #[inline]
    fn clone(&self) -> Self {
        let moments = self.spread.moments.map(|number| number);
        let spread = Spread {
            moments,
            ..self.spread
        };
        Self { spread, ..*self }
    }
}

impl Stats {
    /// The summary of no values.
    ///
    /// ```
    /// let empty = rankfold_stats::Stats::new();
    /// assert_eq!((empty.count(), empty.sum(), empty.mean()), (0, 0.0, None));
    /// ```
    pub const fn new() -> Self {
        Self {
            total: Total::new(0.0, 0.0),
            min: f64::INFINITY,
            max: f64::NEG_INFINITY,
            rows: 0.0,
            spread: Spread::EMPTY,
        }
    }

    /// The summary of the values of both. The error bounds hold after millions of merges.
    ///
    /// ```
    /// # use rankfold_stats::Stats;
    /// let (east, west) = (Stats::from_iter([1.0, 2.0]), Stats::from_iter([6.0]));
    /// assert_eq!(east.merge(&west).mean(), Some(3.0));
    /// ```
    #[must_use]
    #[inline]
    pub fn merge(&self, other: &Self) -> Self {
        Univariate::merge(self, other)
    }

    #[cold]
    #[inline(never)]
    fn merge_unaligned(self, other: Self) -> Self {
        let frame = self.spread.common_frame(&other.spread);
        let (left, right) = (self.convert(frame), other.convert(frame));
        left.merge_around(&right, left.spread.merge_in_frame(right.spread))
    }

    /// Completes the merged `spread` of two summaries in its frame.
    #[inline(always)]
    fn merge_around(&self, other: &Self, spread: Spread<4>) -> Self {
        Self {
            total: self.total.plus(other.total),
            min: std::cmp::min_by(self.min, other.min, f64::total_cmp),
            max: std::cmp::max_by(self.max, other.max, f64::total_cmp),
            rows: self.rows + other.rows,
            spread,
        }
    }

    #[inline(always)]
    fn convert(self, frame: Frame) -> Self {
        Self {
            total: self.total.scaled(self.spread.frame.factor_to(frame)),
            spread: self.spread.convert(frame),
            ..self
        }
    }

    /// How many items are NaN. Like [`count`](Self::count), it stops at `usize::MAX`.
    ///
    /// ```
    /// # use rankfold_stats::Stats;
    /// assert_eq!(Stats::from_iter([4.0, f64::NAN, 6.0]).missing(), 1);
    /// ```
    #[inline]
    pub fn missing(&self) -> usize {
        (self.rows - self.spread.count()) as usize
    }

    /// The same [`missing`](Self::missing) on every target. It is exact up to 2^53 items.
    ///
    /// ```
    /// let mut stats = rankfold_stats::Stats::from_iter([f64::NAN]);
    /// (0..40).for_each(|_| stats += stats);
    /// assert_eq!(stats.missing_u64(), 1 << 40);
    /// ```
    #[inline]
    pub fn missing_u64(&self) -> u64 {
        (self.rows - self.spread.count()) as u64
    }

    /// The sum, which is 0 without values.
    ///
    /// ```
    /// # use rankfold_stats::Stats;
    /// assert_eq!(Stats::from_iter([1e20, 1.0, -1e20]).sum(), 1.0);
    /// ```
    #[inline]
    pub fn sum(&self) -> f64 {
        self.spread.frame.restore_sum(self.total.value())
    }

    /// The mean, which is right even where the sum overflows. `None` without values.
    ///
    /// ```
    /// # use rankfold_stats::Stats;
    /// assert_eq!(Stats::from_iter([f64::MAX, f64::MAX]).mean(), Some(f64::MAX));
    /// ```
    #[inline]
    pub fn mean(&self) -> Option<f64> {
        let mean = self.total.mean(self.spread.count());
        self.if_any(self.spread.frame.restore_sum(mean))
    }

    /// The least value, where -0 is less than 0. `None` without values.
    ///
    /// ```
    /// # use rankfold_stats::Stats;
    /// assert_eq!(Stats::from_iter([4.0, f64::NAN, 6.0]).min(), Some(4.0));
    /// ```
    #[inline]
    pub fn min(&self) -> Option<f64> {
        self.if_any(self.min)
    }

    /// The greatest value, where 0 is greater than -0. `None` without values.
    ///
    /// ```
    /// # use rankfold_stats::Stats;
    /// assert_eq!(Stats::from_iter([4.0, f64::NAN, 6.0]).max(), Some(6.0));
    /// ```
    #[inline]
    pub fn max(&self) -> Option<f64> {
        self.if_any(self.max)
    }

    crate::numeric::spread::variance_methods!(Stats);

    /// The moment estimator g₁ = m₃ / m₂^1.5, where mₖ is the mean k-th power of the deviations.
    /// `None` unless two values differ.
    ///
    /// ```
    /// # use rankfold_stats::Stats;
    /// assert_eq!(Stats::from_iter([0.0, 0.0, 0.0, 0.0, 5.0]).skewness(), Some(1.5));
    /// assert_eq!(Stats::from_iter([0.7, 0.7]).skewness(), None);
    /// ```
    #[inline]
    pub fn skewness(&self) -> Option<f64> {
        self.shape(|[_, m2, m3, _]| m3 / (m2 * m2.sqrt()))
    }

    /// The moment estimator g₂ = m₄ / m₂² − 3, where mₖ is the mean k-th power of the deviations.
    /// `None` unless two values differ.
    ///
    /// ```
    /// # use rankfold_stats::Stats;
    /// assert_eq!(Stats::from_iter([-1.0, 1.0]).excess_kurtosis(), Some(-2.0));
    /// ```
    #[inline]
    pub fn excess_kurtosis(&self) -> Option<f64> {
        self.shape(|[_, m2, _, m4]| m4 / (m2 * m2) - 3.0)
    }

    /// A statistic of the central moments that has no unit.
    #[inline]
    fn shape(&self, statistic: impl FnOnce([f64; 4]) -> f64) -> Option<f64> {
        let Spread { moments, frame, .. } = &self.spread;
        (!self.spread.is_constant()).then(|| frame.restore(statistic(moments.central()), 0))
    }

    #[inline]
    fn if_any(&self, statistic: f64) -> Option<f64> {
        (self.spread.count() > 0.0).then_some(statistic)
    }
}

impl Univariate<4> for Stats {
    const EMPTY: &'static Self = &Self::new();

    #[inline(always)]
    fn of(number: Number) -> Self {
        let (value, spread) = (number.rounded, Spread::of(number));
        Self {
            total: Total::new(spread.moments.pivot, number.residue.into()),
            min: if value.is_nan() { f64::INFINITY } else { value },
            max: if value.is_nan() {
                f64::NEG_INFINITY
            } else {
                value
            },
            rows: 1.0,
            spread,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn merge(&self, other: &Self) -> Self {
        if self.spread.is_aligned_with(&other.spread) {
            return self.merge_around(other, self.spread.merge_aligned(other.spread));
        }
        self.merge_unaligned(*other)
    }

    #[inline(always)]
    fn spread(&self) -> &Spread<4> {
        &self.spread
    }

    #[inline(always)]
    fn from_parts(survey: Survey, spread: Spread<4>) -> Self {
        Self {
            total: survey.total,
            min: survey.min,
            max: survey.max,
            rows: survey.rows,
            spread,
        }
    }

    #[inline(always)]
    fn survey(&self) -> Survey {
        Survey {
            total: self.total,
            min: self.min,
            max: self.max,
            rows: self.rows,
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

fn sum_windows(values: &[f64], windows: &mut [Stats]) -> Vec<usize> {
    let rows = (values.len() + 1 - windows.len()) as f64;
    whole::of_surveys(values, windows, |total, [min, max], spread| Stats {
        total,
        min,
        max,
        rows,
        spread,
    })
}

values::impl_monoid!(Stats, windows: sum_windows);
