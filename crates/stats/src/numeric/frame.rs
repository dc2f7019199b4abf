//! The unit in which a summary measures its values.

use super::{exponent_of, power_of_two, scale};

/// How many powers of two one frame spans.
///
/// In its own frame, the largest value of a summary lies in 2^±160. Two values that differ then
/// differ by at least 2^-213, so fourth powers, and their products with counts, neither overflow
/// nor underflow.
const SPAN: i32 = 320;

/// Whether `x` is zero or between about 1e-48 and 1e48 in size, as every `f32` and integer is.
#[inline(always)]
pub(crate) fn is_ordinary(x: f64) -> bool {
    const LEAST: u64 = LEAST_ORDINARY.to_bits();
    const LIMIT: u64 = power_of_two(SPAN / 2).to_bits();
    let size = x.abs().to_bits();
    (LEAST..LIMIT).contains(&size) || size == 0
}

/// The least size of an [ordinary](is_ordinary) number other than zero.
pub(crate) const LEAST_ORDINARY: f64 = power_of_two(-SPAN / 2);

/// Whether `square` is the square of an ordinary number other than zero.
#[inline(always)]
pub(crate) fn is_ordinary_square(square: f64) -> bool {
    const LEAST: u64 = power_of_two(-SPAN).to_bits();
    const LIMIT: u64 = power_of_two(SPAN).to_bits();
    (LEAST..LIMIT).contains(&square.to_bits())
}

/// A power of two by which all values of a summary were divided, or a mark that one is infinite.
///
/// Summaries in the same frame merge with plain arithmetic, so one comparison is all that
/// ordinary data pays for extreme magnitudes and infinities.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Frame(i32);

impl Frame {
    pub(crate) const ORDINARY: Self = Self(0);
    const PLUS_INFINITY: Self = Self(i32::MAX - 2);
    const MINUS_INFINITY: Self = Self(i32::MAX - 1);
    const BOTH_INFINITIES: Self = Self(i32::MAX);

    /// The frame of `x` alone. NaN stands for infinities of both signs, as their sum does.
    #[inline(always)]
    pub(crate) fn of(x: f64) -> Self {
        match x {
            0.0 => Self::ORDINARY,
            f64::INFINITY => Self::PLUS_INFINITY,
            f64::NEG_INFINITY => Self::MINUS_INFINITY,
            _ if x.is_nan() => Self::BOTH_INFINITIES,
            _ => Self((exponent_of(x) + SPAN / 2).div_euclid(SPAN) * SPAN),
        }
    }

    /// The frame that holds the values of both.
    #[inline(always)]
    pub(crate) fn join(self, other: Self) -> Self {
        match (self.infinity(), other.infinity()) {
            (Some(_), Some(_)) if self != other => Self::BOTH_INFINITIES,
            _ => Self(self.0.max(other.0)),
        }
    }

    /// The sum of the infinities among the values, if there are any.
    #[inline(always)]
    pub(crate) fn infinity(self) -> Option<f64> {
        match self {
            Self::PLUS_INFINITY => Some(f64::INFINITY),
            Self::MINUS_INFINITY => Some(f64::NEG_INFINITY),
            Self::BOTH_INFINITIES => Some(f64::NAN),
            _ => None,
        }
    }

    /// `x` in this frame, which is [its own](Self::of). An infinity leaves only its mark.
    #[inline(always)]
    pub(crate) fn measure(self, x: f64) -> f64 {
        if x.is_finite() {
            x * power_of_two(-self.0)
        } else {
            0.0
        }
    }

    /// The factor that takes a value from this frame to the one that it is [joined](Self::join) in.
    ///
    /// It is 0 where nothing of the value would be left.
    #[inline(always)]
    pub(crate) fn factor_to(self, joined: Self) -> f64 {
        match joined.0.saturating_sub(self.0) {
            gap @ 0..f64::MAX_EXP if joined.infinity().is_none() => power_of_two(-gap),
            _ => 0.0,
        }
    }

    /// The true size of `x`, a statistic of deviations in this frame's unit to the given `power`.
    ///
    /// Deviations from an infinite mean are NaN.
    #[inline(always)]
    pub(crate) fn restore(self, x: f64, power: u32) -> f64 {
        if self == Self::ORDINARY {
            return x;
        }
        std::hint::cold_path();
        match self.infinity() {
            Some(_) => f64::NAN,
            None => (0..power).fold(x, |x, _| x * power_of_two(self.0)),
        }
    }

    /// Like [`restore`](Self::restore), for a statistic in this frame's unit times `other`'s
    /// unit to the given `power`.
    #[inline]
    pub(crate) fn restore_with(self, other: Self, x: f64, power: i32) -> f64 {
        match self.infinity().or(other.infinity()) {
            Some(_) => f64::NAN,
            None => scale(x, self.0 + other.0 * power),
        }
    }

    /// The true size of `x`, a sum or mean of the values in this frame.
    #[inline]
    pub(crate) fn restore_sum(self, x: f64) -> f64 {
        self.infinity().unwrap_or_else(|| self.restore(x, 1))
    }
}

#[cfg(feature = "serde")]
impl Frame {
    /// The exponent of the unit, or the sum of the infinities.
    pub(crate) fn to_stored(self) -> f64 {
        self.infinity().unwrap_or(f64::from(self.0))
    }

    pub(crate) fn from_stored(stored: f64) -> Option<Self> {
        if !stored.is_finite() {
            return Some(Self::of(stored));
        }
        let is_valid = stored % f64::from(SPAN) == 0.0 && stored.abs() < f64::from(f64::MAX_EXP);
        is_valid.then_some(Self(stored as i32))
    }
}
