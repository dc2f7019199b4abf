//! [`PairStats`]: how two columns vary together.

use std::fmt;
use std::ops::Range;

use rankfold_augment::fearless_simd::{f64x8, prelude::*};
use rankfold_augment::{Monoid, dispatch};

use crate::Variance;
use crate::numeric::{Compensated, Frame, Total};
use crate::passes::{Values, load, two_passes};
use crate::spread::Spread;

/// Covariance, correlation and the least-squares line of some `(x, y)` pairs.
///
/// It is its own [`Monoid`]. A pair with a NaN on either side is skipped, and an infinity makes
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
pub(crate) struct Column {
    pub(crate) spread: Spread<2>,
    /// The intercept needs each mean to its last digit, even where it is far below the spread.
    pub(crate) total: Total,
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

    /// `None` outside the ordinary frame.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of_values<S: Simd>(simd: S, values: &Values) -> Option<Self> {
        let (survey, moments) = two_passes::<_, Variance, 2>(simd, values.blocks(), &[])?;
        Some(Self {
            spread: Spread::ordinary(moments),
            total: survey.total,
        })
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
    /// ```
    /// # use rankfold_stats::PairStats;
    /// assert_eq!(PairStats::from_iter([(1.0, 2.0), (3.0, f64::NAN)]).count(), 1);
    /// ```
    pub fn count(&self) -> usize {
        self.x.spread.count() as usize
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

    fn covariance(&self, ddof: f64) -> Option<f64> {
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

    #[inline(never)]
    fn of_run(leaf: &[(f64, f64)], run: Range<usize>) -> Self {
        let Range { start, end } = run;
        dispatch!(simd => Self::of_ordinary_run(simd, leaf, start..end))
            .unwrap_or_else(|| leaf[run].iter().copied().collect())
    }

    /// `None` outside the ordinary frames.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of_ordinary_run<S: Simd>(simd: S, leaf: &[(f64, f64)], run: Range<usize>) -> Option<Self> {
        let (mut xs, mut ys) = (Values::new(), Values::new());
        xs.add(
            simd,
            leaf,
            run.clone(),
            |&(x, y)| if y.is_nan() { y } else { x },
        );
        ys.add(simd, leaf, run, |&(x, y)| if x.is_nan() { x } else { y });
        let (x, y) = (Column::of_values(simd, &xs)?, Column::of_values(simd, &ys)?);
        let zeros = f64x8::splat(simd, 0.0);
        let mut products = zeros;
        for (xs, ys) in xs.blocks().iter().zip(ys.blocks()) {
            let ((xs, present), (ys, _)) = (load(simd, xs), load(simd, ys));
            let product = (xs - x.spread.moments.pivot) * (ys - y.spread.moments.pivot);
            products += present.select(product, zeros);
        }
        let products = Compensated::new(products.reduce_sum());
        Some(Self { x, y, products })
    }
}

impl Monoid<(f64, f64)> for PairStats {
    type Summary = Self;

    #[inline]
    fn identity() -> Self {
        Self::new()
    }

    #[inline]
    fn lift(&(x, y): &(f64, f64)) -> Self {
        if x.is_nan() || y.is_nan() {
            return Self::new();
        }
        Self {
            x: Column::of(x),
            y: Column::of(y),
            ..Self::new()
        }
    }

    #[inline]
    fn combine(left: &Self, right: &Self) -> Self {
        left.merge(right)
    }

    #[inline(always)]
    fn fold_items<S: Simd>(_: S, items: &[(f64, f64)], run: Range<usize>) -> Self {
        Self::of_run(items, run)
    }
}

impl Default for PairStats {
    fn default() -> Self {
        Self::new()
    }
}

impl FromIterator<(f64, f64)> for PairStats {
    fn from_iter<I: IntoIterator<Item = (f64, f64)>>(pairs: I) -> Self {
        let mut all = Self::new();
        all.extend(pairs);
        all
    }
}

impl Extend<(f64, f64)> for PairStats {
    fn extend<I: IntoIterator<Item = (f64, f64)>>(&mut self, pairs: I) {
        for pair in pairs {
            *self = self.merge(&Self::lift(&pair));
        }
    }
}

impl fmt::Debug for PairStats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PairStats")
            .field("count", &self.count())
            .field("sample_covariance", &self.sample_covariance())
            .field("correlation", &self.correlation())
            .field("slope", &self.slope())
            .field("intercept", &self.intercept())
            .finish()
    }
}
