//! A float that cannot overflow or underflow.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Sub};

use super::{Real, exponent_of, scale};

/// `significand` × 2^`exponent`, which rounds exactly as an `f64` with an unbounded exponent would.
///
/// It serves where no single [`Frame`](super::Frame) can: a huge value with a tiny weight or width
/// may matter as much as a tiny value with a huge one. It is several times slower than `f64`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Wide {
    /// Between 1 and 2 in size, or else zero, infinite or NaN with an exponent of 0.
    significand: f64,
    exponent: i32,
}

impl Wide {
    /// `x` × 2^`exponent`.
    #[inline]
    pub(crate) fn new(x: f64, exponent: i32) -> Self {
        if x == 0.0 || !x.is_finite() {
            return Self {
                significand: x,
                exponent: 0,
            };
        }
        let own = exponent_of(x);
        Self {
            significand: scale(x, -own),
            exponent: exponent + own,
        }
    }

    #[cfg(feature = "serde")]
    pub(crate) fn parts(self) -> (f64, i32) {
        (self.significand, self.exponent)
    }
}

impl Real for Wide {
    #[inline]
    fn is_finite(self) -> bool {
        self.significand.is_finite()
    }
}

impl From<f64> for Wide {
    #[inline]
    fn from(x: f64) -> Self {
        Self::new(x, 0)
    }
}

impl From<Wide> for f64 {
    #[inline]
    fn from(x: Wide) -> Self {
        scale(x.significand, x.exponent)
    }
}

impl Add for Wide {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        if self.significand == 0.0 {
            return other;
        }
        if other.significand == 0.0 {
            return self;
        }
        let exponent = self.exponent.max(other.exponent);
        // Beyond 64 places, a term is too small to change the rounded sum.
        let aligned = |x: Self| scale(x.significand, (x.exponent - exponent).max(-64));
        Self::new(aligned(self) + aligned(other), exponent)
    }
}

impl Sub for Wide {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        let significand = -other.significand;
        self.add(Self {
            significand,
            ..other
        })
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let exponent = self.exponent + other.exponent;
        Self::new(self.significand * other.significand, exponent)
    }
}

impl Mul<f64> for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        self * Self::from(factor)
    }
}

impl Div for Wide {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        let exponent = self.exponent - other.exponent;
        Self::new(self.significand / other.significand, exponent)
    }
}

impl PartialOrd for Wide {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        if self == other {
            return Some(Ordering::Equal);
        }
        (*self - *other).significand.partial_cmp(&0.0)
    }
}
