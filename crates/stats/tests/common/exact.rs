//! Arithmetic without rounding.

use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, Div, Mul, Sub};

use num_bigint::BigInt;
use num_traits::{Float, Signed, ToPrimitive, Zero};

/// Quotients and roots keep this many bits. They are the last steps of every formula.
const BITS: u64 = 256;

/// `integer` × 2^`exponent`. Sums, differences and products are exact.
#[derive(Clone, Debug, Default)]
pub struct Exact {
    integer: BigInt,
    exponent: i64,
}

/// The exact value of a finite float.
pub fn exact(x: f64) -> Exact {
    assert!(x.is_finite(), "{x} has no exact value");
    if x == 0.0 {
        return Exact::default();
    }
    let (significand, exponent, sign) = x.integer_decode();
    let zeros = significand.trailing_zeros();
    Exact {
        integer: BigInt::from(i64::from(sign) * (significand >> zeros) as i64),
        exponent: i64::from(exponent) + i64::from(zeros),
    }
}

impl From<i128> for Exact {
    fn from(integer: i128) -> Self {
        Self {
            integer: integer.into(),
            exponent: 0,
        }
    }
}

impl Exact {
    pub fn is_zero(&self) -> bool {
        self.integer.is_zero()
    }

    pub fn abs(&self) -> Self {
        Self {
            integer: self.integer.abs(),
            exponent: self.exponent,
        }
    }

    pub fn sqrt(&self) -> Self {
        let shift = 2 * BITS as i64 + (self.exponent & 1);
        Self {
            integer: (&self.integer << shift).sqrt(),
            exponent: (self.exponent - shift) / 2,
        }
    }

    /// The gap between floats of this size.
    pub fn ulp(&self) -> Self {
        let leading = self.exponent + self.integer.bits() as i64 - 1;
        Self {
            integer: BigInt::from(u8::from(!self.is_zero())),
            exponent: leading - 52,
        }
    }

    /// A float within an ulp of the value, or an infinity beyond them all.
    pub fn to_f64(&self) -> f64 {
        let dropped = self.integer.bits().saturating_sub(100);
        let leading = (&self.integer >> dropped).to_f64().unwrap();
        let exponent = (self.exponent + dropped as i64).clamp(-2000, 2000) as i32;
        leading * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2)
    }

    fn aligned(&self, other: &Self, operation: fn(BigInt, BigInt) -> BigInt) -> Self {
        let exponent = self.exponent.min(other.exponent);
        let [left, right] = [self, other].map(|x| &x.integer << (x.exponent - exponent));
        let integer = operation(left, right);
        Self { integer, exponent }
    }

    fn plus(&self, other: &Self) -> Self {
        self.aligned(other, BigInt::add)
    }

    fn minus(&self, other: &Self) -> Self {
        self.aligned(other, BigInt::sub)
    }

    fn times(&self, other: &Self) -> Self {
        Self {
            integer: &self.integer * &other.integer,
            exponent: self.exponent + other.exponent,
        }
    }

    fn over(&self, other: &Self) -> Self {
        let shift = (BITS + other.integer.bits()).saturating_sub(self.integer.bits());
        Self {
            integer: (&self.integer << shift) / &other.integer,
            exponent: self.exponent - shift as i64 - other.exponent,
        }
    }
}

macro_rules! operator {
    ($operator:ident, $method:ident, $implementation:ident) => {
        impl<R: std::borrow::Borrow<Exact>> $operator<R> for &Exact {
            type Output = Exact;
            fn $method(self, other: R) -> Exact {
                self.$implementation(other.borrow())
            }
        }

        impl<R: std::borrow::Borrow<Exact>> $operator<R> for Exact {
            type Output = Exact;
            fn $method(self, other: R) -> Exact {
                self.$implementation(other.borrow())
            }
        }
    };
}

operator!(Add, add, plus);
operator!(Sub, sub, minus);
operator!(Mul, mul, times);
operator!(Div, div, over);

impl Sum for Exact {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::default(), |sum, term| sum + term)
    }
}

impl PartialEq for Exact {
    fn eq(&self, other: &Self) -> bool {
        self.minus(other).is_zero()
    }
}

impl PartialOrd for Exact {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.minus(other).integer.partial_cmp(&BigInt::ZERO)
    }
}
