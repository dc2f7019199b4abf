//! Sums of powers of the deviations from a pivot: the form in which spread is stored.
//!
//! A stored mean is rounded, and at a large offset that rounding is as big as the spread. A pivot
//! is any float near the mean, so it is exact by definition; the first sum tells how far off it is.

use std::array;

use super::{Arithmetic, Real, power_of_two, two_sum};

/// The share of Σd² that the pivot's distance from the mean may make up.
///
/// Every value is a float, so the float nearest the mean is within one deviation of it, and its
/// share is at most 1/2. The margin above that keeps the pivot from flipping between neighbours.
pub(crate) const LOOSE: f64 = 9.0 / 16.0;

/// The same for third and fourth powers, which magnify the distance.
const TIGHT: f64 = 1.0 / 16.0;

/// Σw, and Σw·d, Σw·d², … up to the power `K`, where d is a value less the pivot.
#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub(crate) struct Moments<N, const K: usize> {
    /// The count, where values have no weights.
    pub(crate) weight: N,
    pub(crate) pivot: N,
    pub(crate) sums: [N; K],
    /// What rounding took from each sum, so that a long chain of merges does not drift.
    pub(crate) errors: [N; K],
}

impl<N: Real, const K: usize> Moments<N, K> {
    /// Values that all equal `value`.
    #[inline(always)]
    pub(crate) fn constant(value: N, weight: N) -> Self {
        // Adding -0 changes no float, not even -0, so the compiler can drop these terms.
        let zeros = [N::from(-0.0); K];
        Self {
            weight,
            pivot: value,
            sums: zeros,
            errors: zeros,
        }
    }

    /// The heavier side keeps its pivot for as long as that stays near the mean. The common case
    /// thus has no division, and a value is rounded again only when its side at least doubles.
    #[inline(always)]
    pub(crate) fn merge(self, other: Self) -> Self {
        if self.weight >= other.weight {
            self.absorb(other)
        } else {
            other.absorb(self)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn absorb(self, lighter: Self) -> Self {
        let merged = self.plus_moved(&lighter, lighter.pivot - self.pivot);
        if !merged.needs_new_pivot() {
            return merged;
        }
        let pivot = merged.mean();
        (self.moved(pivot, self.pivot - pivot)).plus_moved(&lighter, lighter.pivot - pivot)
    }

    /// With the values of `other`, whose pivot lies `step` above this one.
    #[inline(always)]
    pub(crate) fn plus_moved(self, other: &Self, step: N) -> Self {
        self.plus(other.weight, shifted(other.weight, other.totals(), step))
    }

    /// The same values about `pivot`, which lies `step` below this one.
    #[inline(always)]
    pub(crate) fn moved(self, pivot: N, step: N) -> Self {
        let change = shift(self.weight, self.totals(), step);
        Self { pivot, ..self }.plus(N::from(-0.0), change)
    }

    #[inline(always)]
    pub(crate) fn needs_new_pivot(&self) -> bool {
        self.strays(if K > 2 { TIGHT } else { LOOSE })
    }

    #[inline(always)]
    fn plus(mut self, weight: N, terms: [N; K]) -> Self {
        self.weight = self.weight + weight;
        for (k, term) in terms.into_iter().enumerate() {
            let (sum, error) = two_sum(self.sums[k], term);
            self.sums[k] = sum;
            self.errors[k] = self.errors[k] + error;
        }
        self
    }

    /// The moments once every value is multiplied by `factor`.
    #[inline(always)]
    pub(crate) fn scaled(mut self, factor: f64) -> Self {
        self.pivot = self.pivot * factor;
        for lowest in 0..K {
            for k in lowest..K {
                self.sums[k] = self.sums[k] * factor;
                self.errors[k] = self.errors[k] * factor;
            }
        }
        self
    }

    /// Whether the pivot's distance from the mean makes up more than `share` of Σd².
    #[inline(always)]
    pub(crate) fn strays(&self, share: f64) -> bool {
        self.sums[0] * self.sums[0] > self.sums[1] * (self.weight * share)
    }

    /// The sums with their errors put back.
    #[inline(always)]
    pub(crate) fn totals(&self) -> [N; K] {
        array::from_fn(|k| self.sums[k] + self.errors[k])
    }

    /// The mean less the pivot.
    #[inline(always)]
    pub(crate) fn offset(&self) -> N {
        self.totals()[0] / self.weight
    }

    #[inline(always)]
    pub(crate) fn mean(&self) -> N {
        self.pivot + self.offset()
    }

    /// Σw × Σw·(x − mean)². Leaving the division to the caller keeps small integers exact.
    #[inline(always)]
    pub(crate) fn scatter(&self) -> N {
        let totals = self.totals();
        self.weight * totals[1] - totals[0] * totals[0]
    }

    /// The means of the powers of the deviations from the mean.
    #[inline]
    pub(crate) fn central(&self) -> [N; K] {
        shifted(self.weight, self.totals(), self.offset() * -1.0).map(|sum| sum / self.weight)
    }
}

impl<const K: usize> Moments<f64, K> {
    /// Whether the values belong in the ordinary frame, given that the pivot lies among them or near
    /// their mean. Only where the sums are too small to tell does it look at those that were `loose`.
    #[inline(always)]
    pub(crate) fn is_ordinary<I: Iterator<Item = f64>>(&self, loose: impl FnOnce() -> I) -> bool {
        // At least half the square of the largest value, and at most 16 times that for each value.
        let size = self.pivot * self.pivot + self.sums[1];
        let is_number_other_than_zero = |x: f64| x.abs() > 0.0;
        size < power_of_two(318)
            && (size >= power_of_two(-250)
                || !loose().fold(false, |any, x| any | is_number_other_than_zero(x)))
    }
}

impl<N: Copy, const K: usize> Moments<N, K> {
    pub(crate) fn map<M>(self, convert: impl Fn(N) -> M) -> Moments<M, K> {
        Moments {
            weight: convert(self.weight),
            pivot: convert(self.pivot),
            sums: self.sums.map(&convert),
            errors: self.errors.map(&convert),
        }
    }
}

/// What each sum gains when every deviation grows by `step`: the binomial theorem in Horner's form.
#[inline(always)]
fn shift<N: Arithmetic, const K: usize>(weight: N, sums: [N; K], step: N) -> [N; K] {
    const BINOMIALS: [&[f64]; 4] = [&[], &[2.0], &[3.0, 3.0], &[4.0, 6.0, 4.0]];
    let mut gains = [weight * step; K];
    for k in 1..K {
        for lower in 0..k {
            gains[k] = (gains[k] + sums[lower] * BINOMIALS[k][lower]) * step;
        }
    }
    gains
}

/// The sums once every deviation has grown by `step`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn shifted<N: Arithmetic, const K: usize>(weight: N, sums: [N; K], step: N) -> [N; K] {
    let mut moved = shift(weight, sums, step);
    for k in 0..K {
        moved[k] = moved[k] + sums[k];
    }
    moved
}
