//! [`PairStats`]: how two columns vary together.

mod kernel;

use crate::kernels::ranges::impl_pair_monoid;
use crate::numeric::spread::Spread;
use crate::numeric::{Compensated, Frame, Total};

/// Covariance, correlation and the least-squares line of some `(x, y)` pairs.
///
/// It is its own [`Monoid`](crate::Monoid). A pair with a NaN on either side is skipped, and an infinity makes
/// the results NaN. Every method takes O(1) time and none panics.
///
/// ```
/// use rankfold_stats::PairSeries;
///
/// let pairs: PairSeries = [(0.0, 1.0), (1.0, 3.0), (2.0, 5.0), (3.0, 0.0)].into_iter().collect();
/// let line = pairs.summary(..3);
/// assert_eq!((line.slope(), line.intercept()), (Some(2.0), Some(1.0)));
/// ```
#[derive(Clone, Copy, PartialEq)]
pub struct PairStats {
    pub(crate) x: Column,
    pub(crate) y: Column,
    /// The sum of the products of both deviations from the pivots, in both frames.
    pub(crate) products: Compensated<f64>,
}

/// One side of the pairs.
#[derive(Clone, Copy, PartialEq)]
// The kernel loads neighbouring fields four at a time.
#[repr(C)]
pub(crate) struct Column {
    /// The intercept needs each mean to its last digit, even where it is far below the spread.
    pub(crate) total: Total,
    pub(crate) spread: Spread<2>,
}

impl Column {
    const EMPTY: Self = Self {
        spread: Spread::EMPTY,
        total: Total::new(0.0, 0.0),
    };

    #[inline]
    fn of(value: f64) -> Self {
        let spread = Spread::of(value);
        let total = Total::new(spread.moments.pivot, 0.0);
        Self { spread, total }
    }

    #[inline]
    fn merge_aligned(&self, other: &Self) -> Self {
        Self {
            spread: self.spread.merge_aligned(other.spread),
            total: self.total.plus(other.total),
        }
    }

    fn convert(&self, frame: Frame) -> Self {
        Self {
            spread: self.spread.convert(frame),
            total: self.total.scaled(self.spread.frame.factor_to(frame)),
        }
    }

    fn mean(&self) -> f64 {
        self.total.mean(self.spread.count())
    }
}

impl PairStats {
    /// The summary of no pairs.
    ///
    /// ```
    /// assert_eq!(rankfold_stats::PairStats::new().count(), 0);
    /// ```
    pub const fn new() -> Self {
        Self {
            x: Column::EMPTY,
            y: Column::EMPTY,
            products: Compensated {
                sum: 0.0,
                error: 0.0,
            },
        }
    }

    /// The summary of the pairs of both. The error bounds hold after millions of merges.
    ///
    /// ```
    /// # use rankfold_stats::PairStats;
    /// let (east, west) = (PairStats::from_iter([(0.0, 1.0)]), PairStats::from_iter([(2.0, 7.0)]));
    /// assert_eq!(east.merge(&west).slope(), Some(3.0));
    /// ```
    #[must_use]
    pub fn merge(&self, other: &Self) -> Self {
        if self.frames() == other.frames() {
            return self.merge_aligned(other);
        }
        let x_frame = self.x.spread.common_frame(&other.x.spread);
        let y_frame = self.y.spread.common_frame(&other.y.spread);
        (self.convert(x_frame, y_frame)).merge_aligned(&other.convert(x_frame, y_frame))
    }

    /// Takes one more `(x, y)`. The error bounds hold after millions of them.
    ///
    /// ```
    /// let mut pairs = rankfold_stats::PairStats::new();
    /// pairs.push((0.0, 1.0));
    /// pairs.push((2.0, 7.0));
    /// assert_eq!(pairs.slope(), Some(3.0));
    /// ```
    #[inline]
    pub fn push(&mut self, pair: (f64, f64)) {
        *self = self.merge(&Self::of(pair));
    }

    #[inline]
    fn of((x, y): (f64, f64)) -> Self {
        if x.is_nan() || y.is_nan() {
            return Self::new();
        }
        Self {
            x: Column::of(x),
            y: Column::of(y),
            ..Self::new()
        }
    }

    fn merge_aligned(&self, other: &Self) -> Self {
        let x = self.x.merge_aligned(&other.x);
        let y = self.y.merge_aligned(&other.y);
        let products = self
            .products_about(&x, &y)
            .plus(other.products_about(&x, &y));
        Self { x, y, products }
    }

    /// The sum of products, taken about the pivots of `x` and `y` instead.
    #[inline]
    fn products_about(&self, x: &Column, y: &Column) -> Compensated<f64> {
        let (own_x, own_y) = (&self.x.spread.moments, &self.y.spread.moments);
        let x_step = own_x.pivot - x.spread.moments.pivot;
        let y_step = own_y.pivot - y.spread.moments.pivot;
        let moved_x = own_x.totals()[0] + own_x.weight * x_step;
        let gain = x_step * own_y.totals()[0] + y_step * moved_x;
        self.products.plus(Compensated::new(gain))
    }

    #[cold]
    fn convert(&self, x_frame: Frame, y_frame: Frame) -> Self {
        let (own_x, own_y) = self.frames();
        let converted = |product| product * own_x.factor_to(x_frame) * own_y.factor_to(y_frame);
        Self {
            x: self.x.convert(x_frame),
            y: self.y.convert(y_frame),
            products: self.products.map(converted),
        }
    }

    #[inline]
    fn frames(&self) -> (Frame, Frame) {
        (self.x.spread.frame, self.y.spread.frame)
    }

    /// How many pairs there are, not counting those with a missing value.
    ///
    /// It stops at `usize::MAX`, which merged summaries can pass on a 32-bit target. See
    /// [`count_u64`](Self::count_u64).
    ///
    /// ```
    /// # use rankfold_stats::PairStats;
    /// assert_eq!(PairStats::from_iter([(1.0, 2.0), (3.0, f64::NAN)]).count(), 1);
    /// ```
    pub fn count(&self) -> usize {
        self.x.spread.count() as usize
    }

    /// The same [`count`](Self::count) on every target. It is exact up to 2^53.
    ///
    /// ```
    /// let mut pairs = rankfold_stats::PairStats::from_iter([(1.0, 2.0)]);
    /// (0..40).for_each(|_| pairs += pairs);
    /// assert_eq!(pairs.count_u64(), 1 << 40);
    /// ```
    pub fn count_u64(&self) -> u64 {
        self.x.spread.count() as u64
    }

    /// The mean product of the deviations. `None` without pairs.
    ///
    /// ```
    /// # use rankfold_stats::PairStats;
    /// let pairs = PairStats::from_iter([(0.0, 0.0), (2.0, 6.0)]);
    /// assert_eq!(pairs.population_covariance(), Some(3.0));
    /// ```
    pub fn population_covariance(&self) -> Option<f64> {
        self.covariance(0.0)
    }

    /// The sum of the products of the deviations over n − 1. `None` with fewer than two pairs.
    ///
    /// ```
    /// # use rankfold_stats::PairStats;
    /// let pairs = PairStats::from_iter([(0.0, 0.0), (2.0, 6.0)]);
    /// assert_eq!(pairs.sample_covariance(), Some(6.0));
    /// ```
    pub fn sample_covariance(&self) -> Option<f64> {
        self.covariance(1.0)
    }

    /// Pearson's correlation, within -1 and 1. `None` where either side is constant.
    ///
    /// ```
    /// # use rankfold_stats::PairStats;
    /// assert_eq!(PairStats::from_iter([(0.0, 9.0), (2.0, 6.0)]).correlation(), Some(-1.0));
    /// assert_eq!(PairStats::from_iter([(0.0, 6.0), (2.0, 6.0)]).correlation(), None);
    /// ```
    pub fn correlation(&self) -> Option<f64> {
        let (x, y) = (&self.x.spread, &self.y.spread);
        if self.count() < 2 || x.is_constant() || y.is_constant() {
            return None;
        }
        let correlation = self.scatter() / (x.moments.scatter() * y.moments.scatter()).sqrt();
        Some(
            y.frame
                .restore(x.frame.restore(correlation.clamp(-1.0, 1.0), 0), 0),
        )
    }

    /// The slope of the least-squares line of y on x. `None` where x is constant.
    ///
    /// ```
    /// # use rankfold_stats::PairStats;
    /// assert_eq!(PairStats::from_iter([(1.0, 9.0), (3.0, 5.0)]).slope(), Some(-2.0));
    /// ```
    pub fn slope(&self) -> Option<f64> {
        let (x_frame, y_frame) = self.frames();
        Some(y_frame.restore_with(x_frame, self.framed_slope()?, -1))
    }

    /// The value of that line at x = 0. `None` where x is constant.
    ///
    /// ```
    /// # use rankfold_stats::PairStats;
    /// assert_eq!(PairStats::from_iter([(1.0, 9.0), (3.0, 5.0)]).intercept(), Some(11.0));
    /// ```
    pub fn intercept(&self) -> Option<f64> {
        let (x_frame, y_frame) = self.frames();
        let intercept = self.y.mean() - self.framed_slope()? * self.x.mean();
        Some(y_frame.restore_with(x_frame, intercept, 0))
    }

    pub(crate) fn covariance(&self, ddof: f64) -> Option<f64> {
        let (x_frame, y_frame) = self.frames();
        let count = self.x.spread.count();
        let framed = self.scatter() / (count * (count - ddof));
        (count > ddof).then(|| y_frame.restore_with(x_frame, framed, 1))
    }

    fn framed_slope(&self) -> Option<f64> {
        let x = &self.x.spread;
        (self.count() > 1 && !x.is_constant()).then(|| self.scatter() / x.moments.scatter())
    }

    /// n × the sum of the products of the deviations from the means.
    fn scatter(&self) -> f64 {
        let (x, y) = (&self.x.spread.moments, &self.y.spread.moments);
        x.weight * self.products.value() - x.totals()[0] * y.totals()[0]
    }
}

impl_pair_monoid!(PairStats);
