//! The moments of unweighted values of any magnitude.

use std::hint::cold_path;

use crate::moments::Moments;
use crate::numeric::{Frame, is_ordinary, non_negative};

/// Moments up to the power `K`, of values measured in the unit of `frame`.
#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub(crate) struct Spread<const K: usize> {
    pub(crate) moments: Moments<f64, K>,
    pub(crate) frame: Frame,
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
        let frame = Frame::ORDINARY;
        Self { moments, frame }
    }

    /// One value, or none for NaN.
    #[inline(always)]
    pub(crate) fn of(x: f64) -> Self {
        let (value, count, frame) = if is_ordinary(x) {
            (x, 1.0, Frame::ORDINARY)
        } else if x.is_nan() {
            (0.0, 0.0, Frame::ORDINARY)
        } else {
            cold_path();
            let frame = Frame::of(x);
            (frame.measure(x), 1.0, frame)
        };
        let moments = Moments::constant(value, count);
        Self { moments, frame }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn merge(self, other: Self) -> Self {
        if self.frame == other.frame {
            return self.merge_aligned(other);
        }
        // Even this is inlined: a call would force both operands into memory on every path.
        cold_path();
        let frame = self.common_frame(&other);
        self.convert(frame).merge_aligned(other.convert(frame))
    }

    /// Merges with moments in the same frame.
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

    #[inline(always)]
    pub(crate) fn convert(self, frame: Frame) -> Self {
        let moments = self.moments.scaled(self.frame.factor_to(frame));
        Self { moments, frame }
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

/// The four methods that `Stats` and `Variance` share, over their field `spread`.
macro_rules! variance_methods {
    ($summary:ident) => {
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
