//! The floating-point tools that every statistic is built from.

mod error_free;
mod frame;
mod interpolate;
pub(crate) mod moments;
pub(crate) mod number;
mod position;
pub(crate) mod spread;
mod total;
mod wide;

use std::ops::{Add, Div, Mul, Sub};

pub(crate) use error_free::{Compensated, two_product, two_sum};
pub(crate) use frame::{Frame, LEAST_ORDINARY, is_ordinary, is_ordinary_square};
pub(crate) use interpolate::interpolate;
pub(crate) use position::Position;
pub(crate) use total::Total;
pub(crate) use wide::Wide;

/// Anything that adds and multiplies as `f64` does: a [`Real`], or a vector of `f64`.
pub(crate) trait Arithmetic:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Mul<f64, Output = Self>
{
}

impl<N> Arithmetic for N where
    N: Copy + Add<Output = N> + Sub<Output = N> + Mul<Output = N> + Mul<f64, Output = N>
{
}

/// One number with a 53-bit significand: `f64`, or [`Wide`] where `f64` would overflow.
pub(crate) trait Real:
    Arithmetic + Div<Output = Self> + PartialOrd + From<f64> + Into<f64>
{
    /// Whether the number is neither infinite nor NaN.
    fn is_finite(self) -> bool;
}

impl Real for f64 {
    #[inline(always)]
    fn is_finite(self) -> bool {
        f64::is_finite(self)
    }
}

const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const EXPONENT_BIAS: i32 = f64::MAX_EXP - 1;

/// 2^`exponent`, which must be a normal `f64`.
#[inline(always)]
const fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + EXPONENT_BIAS) as u64) << FRACTION_BITS)
}

/// `x` × 2^`exponent`: exact, unless the result overflows or underflows.
#[inline]
fn scale(x: f64, exponent: i32) -> f64 {
    let mut scaled = [x];
    scale_all(&mut scaled, exponent);
    scaled[0]
}

/// As [`scale`], for each of some `values`.
#[inline(always)]
pub(crate) fn scale_all(values: &mut [f64], exponent: i32) {
    const STEP: i32 = 1000;
    let mut times = |factor: f64| values.iter_mut().for_each(|x| *x *= factor);
    // The odd part goes first, so that only the last product can be a subnormal that matters.
    times(power_of_two(exponent % STEP));
    for _ in 0..(exponent / STEP).abs() {
        times(power_of_two(STEP * exponent.signum()));
    }
}

/// ⌊log₂ |`x`|⌋ of a finite number other than zero.
#[inline(always)]
fn exponent_of(x: f64) -> i32 {
    let bits = x.abs().to_bits();
    match (bits >> FRACTION_BITS) as i32 {
        0 => bits.ilog2() as i32 - FRACTION_BITS as i32 + 1 - EXPONENT_BIAS,
        biased => biased - EXPONENT_BIAS,
    }
}

/// `x`, or 0 where rounding has left it below. Unlike `f64::max`, it keeps a NaN.
#[inline]
pub(crate) fn non_negative(x: f64) -> f64 {
    if x <= 0.0 { 0.0 } else { x }
}
