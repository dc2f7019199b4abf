//! [`WeightedStats`]: mean and variance of values that count unequally.

use std::fmt;
use std::ops::Range;

use rankfold_augment::fearless_simd::{f64x8, prelude::*};
use rankfold_augment::{Monoid, dispatch};

use crate::moments::{LOOSE, Moments};
use crate::numeric::{Compensated, Real, Wide, is_ordinary, non_negative};
use crate::passes::{Values, add_to, load, reduce};

/// Total weight, mean and variance of some `(value, weight)` pairs.
///
/// It is its own [`Monoid`]. A pair with a zero weight counts for nothing, whatever its value, and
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
    /// The kernel for a run of ordinary values and weights, none of them negative.
    #[inline(always)]
    fn of_run<S: Simd>(simd: S, leaf: &[(f64, f64)], run: Range<usize>) -> Self {
        let (mut values, mut weights) = (Values::new(), Values::new());
        values.add(simd, leaf, run.clone(), |pair| pair.0);
        weights.add(simd, leaf, run, |pair| pair.1);
        let [weight, total, _] = power_sums(simd, &values, &weights, 0.0);
        if weight == 0.0 {
            return Self::of(0.0, 0.0);
        }
        let mut moments = Moments::constant(total / weight, weight);
        for last_try in [false, true] {
            let [_, first, second] = power_sums(simd, &values, &weights, moments.pivot);
            moments.sums = [first, second];
            if last_try || !moments.strays(LOOSE) {
                break;
            }
            moments.pivot = moments.mean();
        }
        Self {
            weight: Compensated::new(weight),
            total: Compensated::new(total),
            moments,
        }
    }
}

/// Σw, Σw·d and Σw·d², where d is a value less `pivot`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn power_sums<S: Simd>(simd: S, values: &Values, weights: &Values, pivot: f64) -> [f64; 3] {
    let zeros = f64x8::splat(simd, 0.0);
    let mut sums = [zeros; 3];
    for (values, weights) in values.blocks().iter().zip(weights.blocks()) {
        let ((values, present), (weights, _)) = (load(simd, values), load(simd, weights));
        let weights = present.select(weights, zeros);
        let deviations = present.select(values - pivot, zeros);
        let weighted = weights * deviations;
        add_to(&mut sums, [weights, weighted, weighted * deviations]);
    }
    reduce(sums)
}

impl WeightedStats {
    /// The summary of no values.
    ///
    /// ```
    /// let empty = rankfold_stats::WeightedStats::new();
    /// assert_eq!((empty.total_weight(), empty.mean()), (0.0, None));
    /// ```
    #[inline]
    pub fn new() -> Self {
        Self(Form::Ordinary(Weighted::of(0.0, 0.0)))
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

    #[inline(never)]
    fn of_run(leaf: &[(f64, f64)], run: Range<usize>) -> Self {
        let pairs = leaf[run.clone()].iter().copied();
        let suits_kernel = |(value, weight): (f64, f64)| {
            (is_ordinary(value) || value.is_nan()) && is_ordinary(weight) && weight >= 0.0
        };
        if !pairs.clone().all(suits_kernel) {
            return pairs.collect();
        }
        Self(Form::Ordinary(
            dispatch!(simd => Weighted::of_run(simd, leaf, run)),
        ))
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

impl Monoid<(f64, f64)> for WeightedStats {
    type Summary = Self;

    #[inline]
    fn identity() -> Self {
        Self::new()
    }

    #[inline]
    fn lift(&(value, weight): &(f64, f64)) -> Self {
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

    #[inline]
    fn combine(left: &Self, right: &Self) -> Self {
        left.merge(right)
    }

    #[inline(always)]
    fn fold_items<S: Simd>(_: S, items: &[(f64, f64)], run: Range<usize>) -> Self {
        Self::of_run(items, run)
    }
}

impl Default for WeightedStats {
    fn default() -> Self {
        Self::new()
    }
}

impl FromIterator<(f64, f64)> for WeightedStats {
    fn from_iter<I: IntoIterator<Item = (f64, f64)>>(pairs: I) -> Self {
        let mut all = Self::new();
        all.extend(pairs);
        all
    }
}

impl Extend<(f64, f64)> for WeightedStats {
    fn extend<I: IntoIterator<Item = (f64, f64)>>(&mut self, pairs: I) {
        for pair in pairs {
            *self = self.merge(&Self::lift(&pair));
        }
    }
}

impl fmt::Debug for WeightedStats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WeightedStats")
            .field("total_weight", &self.total_weight())
            .field("mean", &self.mean())
            .field("population_variance", &self.population_variance())
            .finish()
    }
}
