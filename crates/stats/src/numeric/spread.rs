//! The moments of unweighted values of any magnitude.

use std::hint::cold_path;

use super::moments::Moments;
use super::number::Number;
use super::{Frame, is_ordinary, non_negative};

/// Moments up to the power `K`, of values measured in the unit of `frame`.
#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub(crate) struct Spread<const K: usize> {
    pub(crate) moments: Moments<f64, K>,
    pub(crate) frame: Frame,
    /// The true pivot is this much above that of `moments`, for among 64-bit integers the nearest
    /// float can be far outside the spread. It is 0 outside the ordinary frame.
    pub(crate) residue: i32,
}

impl<const K: usize> Spread<K> {
    pub(crate) const EMPTY: Self = Self::ordinary(Moments {
        weight: 0.0,
        pivot: 0.0,
        sums: [0.0; K],
        errors: [0.0; K],
    });

    #[inline(always)]
    pub(crate) const fn ordinary(moments: Moments<f64, K>) -> Self {
        Self {
            moments,
            frame: Frame::ORDINARY,
            residue: 0,
        }
    }

    /// One value, or none for NaN.
    #[inline(always)]
    pub(crate) fn of(number: impl Into<Number>) -> Self {
        let Number {
            rounded: x,
            residue,
        } = number.into();
        let (value, count, frame) = if is_ordinary(x) {
            (x, 1.0, Frame::ORDINARY)
        } else if x.is_nan() {
            (0.0, 0.0, Frame::ORDINARY)
        } else {
            cold_path();
            let frame = Frame::of(x);
            (frame.measure(x), 1.0, frame)
        };
        Self {
            moments: Moments::constant(value, count),
            frame,
            residue,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn merge(self, other: Self) -> Self {
        if self.is_aligned_with(&other) {
            return self.merge_aligned(other);
        }
        // Even this is inlined: a call would force both operands into memory on every path.
        cold_path();
        let frame = self.common_frame(&other);
        self.convert(frame).merge_in_frame(other.convert(frame))
    }

    /// Whether the pivots of the two `moments` differ by as much as the true ones.
    #[inline(always)]
    pub(crate) fn is_aligned_with(&self, other: &Self) -> bool {
        (self.frame == other.frame) & (self.residue == other.residue)
    }

    /// Merges with moments in the same frame, as [`Moments::merge`] does, but with the residues.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn merge_in_frame(self, other: Self) -> Self {
        let (heavier, lighter) = if self.count() >= other.count() {
            (self, other)
        } else {
            (other, self)
        };
        let (mut pivot, step_to) = (heavier.pivot(), |pivot| lighter.pivot().minus(pivot));
        let mut moments = heavier.moments.plus_moved(&lighter.moments, step_to(pivot));
        if moments.needs_new_pivot() {
            pivot = pivot.plus(moments.offset());
            if self.frame != Frame::ORDINARY {
                pivot.residue = 0;
            }
            let moved = heavier
                .moments
                .moved(pivot.rounded, heavier.pivot().minus(pivot));
            moments = moved.plus_moved(&lighter.moments, step_to(pivot));
        }
        Self {
            moments,
            frame: self.frame,
            residue: pivot.residue,
        }
    }

    /// Merges with moments that are [aligned](Self::is_aligned_with).
    ///
    /// The pivot keeps its residue. It can still come as near the mean as either side's pivot is.
    #[inline(always)]
    pub(crate) fn merge_aligned(self, other: Self) -> Self {
        let moments = self.moments.merge(other.moments);
        Self { moments, ..self }
    }

    /// The frame in which to merge with `other`.
    #[inline(always)]
    pub(crate) fn common_frame(&self, other: &Self) -> Frame {
        // Zeros fit any frame, and must not drag tiny values into one where their powers underflow.
        if self.is_all_zeros() {
            other.frame
        } else if other.is_all_zeros() {
            self.frame
        } else {
            self.frame.join(other.frame)
        }
    }

    #[inline(always)]
    fn is_all_zeros(&self) -> bool {
        self.frame == Frame::ORDINARY && self.moments.pivot == 0.0 && self.moments.sums[1] == 0.0
    }

    /// Beside the values that call for another frame, a residue is too small to matter.
    #[inline(always)]
    pub(crate) fn convert(self, frame: Frame) -> Self {
        Self {
            moments: self.moments.scaled(self.frame.factor_to(frame)),
            frame,
            residue: if frame == self.frame { self.residue } else { 0 },
        }
    }

    #[inline(always)]
    pub(crate) fn pivot(&self) -> Number {
        Number {
            rounded: self.moments.pivot,
            residue: self.residue,
        }
    }

    /// The mean, to within a rounding of the deviation.
    #[inline]
    pub(crate) fn mean(&self) -> f64 {
        let offset = f64::from(self.residue) + self.moments.offset();
        self.frame.restore_sum(self.moments.pivot + offset)
    }

    #[inline(always)]
    pub(crate) fn count(&self) -> f64 {
        self.moments.weight
    }

    /// Whether all values are finite and equal, as they are when there are none.
    #[inline]
    pub(crate) fn is_constant(&self) -> bool {
        self.frame.infinity().is_none() && self.moments.scatter() <= 0.0
    }

    /// The squared deviations divided by the count less `ddof`.
    #[inline]
    pub(crate) fn variance(&self, ddof: f64) -> Option<f64> {
        Some(self.frame.restore(self.framed_variance(ddof)?, 2))
    }

    /// The root is taken inside the frame, so it is right even where the variance does not fit.
    #[inline]
    pub(crate) fn std_dev(&self, ddof: f64) -> Option<f64> {
        Some(self.frame.restore(self.framed_variance(ddof)?.sqrt(), 1))
    }

    #[inline]
    fn framed_variance(&self, ddof: f64) -> Option<f64> {
        let count = self.count();
        (count > ddof).then(|| non_negative(self.moments.scatter()) / (count * (count - ddof)))
    }
}

/// The methods that `Stats` and `Variance` share, over their field `spread`.
macro_rules! variance_methods {
    ($summary:ident) => {
        /// Takes one more value, of any primitive number type. The error bounds hold after
        /// millions of them.
        ///
        /// ```
        #[doc = concat!("let mut summary = rankfold_stats::", stringify!($summary), "::new();")]
        /// summary.push(u64::MAX);
        /// summary.push(u64::MAX - 2);
        /// assert_eq!(summary.population_variance(), Some(1.0));
        /// ```
        #[inline]
        pub fn push<T>(&mut self, value: T)
        where
            Self: rankfold_augment::Monoid<T, Summary = Self>,
        {
            // This merge is always inlined, which drops the terms that are zero for one value.
            *self = Univariate::merge(self, &<Self as rankfold_augment::Monoid<T>>::lift(&value));
        }

        /// How many values there are, not counting the missing ones.
        ///
        /// It stops at `usize::MAX`, which merged summaries can pass on a 32-bit target. See
        /// [`count_u64`](Self::count_u64).
        ///
        /// ```
        #[doc = concat!("let summary = rankfold_stats::", stringify!($summary), "::from_iter([4.0, f64::NAN, 6.0]);")]
        /// assert_eq!(summary.count(), 2);
        /// ```
        #[inline]
        pub fn count(&self) -> usize {
            self.spread.count() as usize
        }

        /// The same [`count`](Self::count) on every target. It is exact up to 2^53.
        ///
        /// ```
        #[doc = concat!("let mut summary = rankfold_stats::", stringify!($summary), "::from_iter([1.0]);")]
        /// (0..40).for_each(|_| summary += summary);
        /// assert_eq!(summary.count_u64(), 1 << 40);
        /// ```
        #[inline]
        pub fn count_u64(&self) -> u64 {
            self.spread.count() as u64
        }

        /// The mean of the squared deviations from the mean. `None` without values.
        ///
        /// ```
        #[doc = concat!("let summary = rankfold_stats::", stringify!($summary), "::from_iter([1.0, 7.0]);")]
        /// assert_eq!(summary.population_variance(), Some(9.0));
        /// ```
        #[inline]
        pub fn population_variance(&self) -> Option<f64> {
            self.spread.variance(0.0)
        }

        /// The sum of the squared deviations over n − 1. `None` with fewer than two values.
        ///
        /// ```
        #[doc = concat!("let summary = rankfold_stats::", stringify!($summary), "::from_iter([1.0, 7.0]);")]
        /// assert_eq!(summary.sample_variance(), Some(18.0));
        /// ```
        #[inline]
        pub fn sample_variance(&self) -> Option<f64> {
            self.spread.variance(1.0)
        }

        /// The root of the population variance, which is right even where that does not fit an
        /// `f64`. `None` without values.
        ///
        /// ```
        #[doc = concat!("let summary = rankfold_stats::", stringify!($summary), "::from_iter([-1e300, 1e300]);")]
        /// assert_eq!(summary.population_std_dev(), Some(1e300));
        /// ```
        #[inline]
        pub fn population_std_dev(&self) -> Option<f64> {
            self.spread.std_dev(0.0)
        }

        /// The root of the sample variance, which is right even where that does not fit an `f64`.
        /// `None` with fewer than two values.
        ///
        /// ```
        #[doc = concat!("let summary = rankfold_stats::", stringify!($summary), "::from_iter([1.0, 4.0, 7.0]);")]
        /// assert_eq!(summary.sample_std_dev(), Some(3.0));
        /// ```
        #[inline]
        pub fn sample_std_dev(&self) -> Option<f64> {
            self.spread.std_dev(1.0)
        }
    };
}
pub(crate) use variance_methods;
