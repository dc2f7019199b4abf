//! [`WeightedStats`]: mean and variance of values that count unequally.

mod kernel;

use crate::kernels::ranges::impl_pair_monoid;
use crate::numeric::moments::Moments;
use crate::numeric::{Compensated, Real, Wide, is_ordinary, non_negative};

/// Total weight, mean and variance of some `(value, weight)` pairs.
///
/// It is its own [`Monoid`](crate::Monoid). A pair with a zero weight counts for nothing, whatever its value, and
/// so does one with a NaN. A negative weight makes every result NaN. Every method takes O(1) time
/// and none panics.
///
/// ```
/// use rankfold_stats::WeightedSeries;
///
/// // (price, shares)
/// let trades: WeightedSeries = [(50.0, 0.0), (2.0, 3.0), (7.0, 1.0)].into_iter().collect();
/// assert_eq!(trades.summary(..).mean(), Some(3.25));
/// ```
#[derive(Clone, Copy, PartialEq)]
pub struct WeightedStats(pub(crate) Form);

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Form {
    /// Every value and weight is of ordinary size, so no product can overflow or underflow.
    Ordinary(Weighted<f64>),
    Extreme(Weighted<Wide>),
}

#[derive(Clone, Copy, PartialEq)]
// The kernel loads neighbouring fields four at a time.
#[repr(C)]
pub(crate) struct Weighted<N> {
    pub(crate) weight: Compensated<N>,
    /// Σw·x. The moments give the mean only to within a rounding of the deviation, which a light
    /// outlier can make far larger than the values that carry the weight.
    pub(crate) total: Compensated<N>,
    /// Their weight is always the rounded value of `weight`.
    pub(crate) moments: Moments<N, 2>,
}

impl<N: Real> Weighted<N> {
    #[inline]
    fn of(value: f64, weight: f64) -> Self {
        let (value, weight) = (N::from(value), N::from(weight));
        Self {
            weight: Compensated::new(weight),
            total: Compensated::new(value * weight),
            moments: Moments::constant(value, weight),
        }
    }

    #[inline]
    fn merge(&self, other: &Self) -> Self {
        let weight = self.weight.plus(other.weight);
        Self {
            weight,
            total: self.total.plus(other.total),
            moments: Moments {
                weight: weight.value(),
                ..self.moments.merge(other.moments)
            },
        }
    }

    fn mean(&self) -> Option<f64> {
        let (weight, total) = (self.moments.weight, self.total.value());
        let zero = N::from(0.0);
        let is_constant = total.is_finite() && self.moments.sums[1] == zero;
        let mean = if is_constant {
            self.moments.pivot
        } else {
            total / weight
        };
        (weight != zero).then(|| mean.into())
    }

    fn variance(&self) -> Option<f64> {
        let weight = self.moments.weight;
        let variance = if self.total.value().is_finite() {
            non_negative((self.moments.scatter() / (weight * weight)).into())
        } else {
            f64::NAN
        };
        (weight != N::from(0.0)).then_some(variance)
    }
}

impl<N: Copy> Weighted<N> {
    pub(crate) fn map<M>(&self, convert: impl Fn(N) -> M + Copy) -> Weighted<M> {
        Weighted {
            weight: self.weight.map(convert),
            total: self.total.map(convert),
            moments: self.moments.map(convert),
        }
    }
}

impl Weighted<f64> {
    const EMPTY: Self = {
        let zero = Compensated {
            sum: 0.0,
            error: 0.0,
        };
        Self {
            weight: zero,
            total: zero,
            moments: Moments {
                weight: 0.0,
                pivot: 0.0,
                sums: [-0.0; 2],
                errors: [-0.0; 2],
            },
        }
    };
}

impl WeightedStats {
    /// The summary of no values.
    ///
    /// ```
    /// let empty = rankfold_stats::WeightedStats::new();
    /// assert_eq!((empty.total_weight(), empty.mean()), (0.0, None));
    /// ```
    #[inline]
    pub const fn new() -> Self {
        Self(Form::Ordinary(Weighted::EMPTY))
    }

    /// The summary of the values of both. The error bounds hold after millions of merges.
    ///
    /// ```
    /// # use rankfold_stats::WeightedStats;
    /// let east = WeightedStats::from_iter([(2.0, 3.0)]);
    /// let west = WeightedStats::from_iter([(6.0, 1.0)]);
    /// assert_eq!(east.merge(&west).mean(), Some(3.0));
    /// ```
    #[must_use]
    pub fn merge(&self, other: &Self) -> Self {
        Self(match (&self.0, &other.0) {
            (Form::Ordinary(left), Form::Ordinary(right)) => Form::Ordinary(left.merge(right)),
            _ => Form::Extreme(self.widened().merge(&other.widened())),
        })
    }

    /// Takes one more `(value, weight)`. The error bounds hold after millions of them.
    ///
    /// ```
    /// let mut trades = rankfold_stats::WeightedStats::new();
    /// trades.push((2.0, 3.0));
    /// trades.push((6.0, 1.0));
    /// assert_eq!(trades.mean(), Some(3.0));
    /// ```
    #[inline]
    pub fn push(&mut self, pair: (f64, f64)) {
        *self = self.merge(&Self::of(pair));
    }

    #[inline]
    fn of((value, weight): (f64, f64)) -> Self {
        if weight < 0.0 {
            Self(Form::Extreme(Weighted::of(f64::NAN, f64::NAN)))
        } else if weight == 0.0 || weight.is_nan() || value.is_nan() {
            Self::new()
        } else if is_ordinary(value) && is_ordinary(weight) {
            Self(Form::Ordinary(Weighted::of(value, weight)))
        } else {
            Self(Form::Extreme(Weighted::of(value, weight)))
        }
    }

    pub(crate) fn widened(&self) -> Weighted<Wide> {
        match self.0 {
            Form::Ordinary(weighted) => weighted.map(Wide::from),
            Form::Extreme(weighted) => weighted,
        }
    }

    /// The sum of the weights, not counting those of missing values.
    ///
    /// ```
    /// # use rankfold_stats::WeightedStats;
    /// let weighted = WeightedStats::from_iter([(2.0, 3.0), (f64::NAN, 5.0), (6.0, 1.0)]);
    /// assert_eq!(weighted.total_weight(), 4.0);
    /// ```
    pub fn total_weight(&self) -> f64 {
        match &self.0 {
            Form::Ordinary(weighted) => weighted.moments.weight,
            Form::Extreme(weighted) => weighted.moments.weight.into(),
        }
    }

    /// Σw·x / Σw, which is right even where those sums do not fit an `f64`. `None` without weight.
    ///
    /// ```
    /// # use rankfold_stats::WeightedStats;
    /// assert_eq!(WeightedStats::from_iter([(2.0, 1e308), (6.0, 1e308)]).mean(), Some(4.0));
    /// ```
    pub fn mean(&self) -> Option<f64> {
        match &self.0 {
            Form::Ordinary(weighted) => weighted.mean(),
            Form::Extreme(weighted) => weighted.mean(),
        }
    }

    /// Σw·(x − mean)² / Σw. `None` without weight.
    ///
    /// ```
    /// # use rankfold_stats::WeightedStats;
    /// let weighted = WeightedStats::from_iter([(2.0, 3.0), (6.0, 1.0)]);
    /// assert_eq!(weighted.population_variance(), Some(3.0));
    /// ```
    pub fn population_variance(&self) -> Option<f64> {
        match &self.0 {
            Form::Ordinary(weighted) => weighted.variance(),
            Form::Extreme(weighted) => weighted.variance(),
        }
    }
}

impl_pair_monoid!(WeightedStats);
