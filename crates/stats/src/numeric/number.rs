//! A number that holds every `f64`, `i64` and `u64` exactly.

use std::any::Any;

use num_traits::AsPrimitive;

use super::two_sum;

/// From here on, not every integer is a float.
pub(crate) const GAPS_BEGIN: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

/// Half the gap between the floats just above 2^64.
pub(crate) const LARGEST_RESIDUE: i32 = 1 << 11;

/// A float, and what rounding to it took from an integer.
#[derive(Clone, Copy)]
pub(crate) struct Number {
    pub(crate) rounded: f64,
    pub(crate) residue: i32,
}

impl Number {
    /// Exact, but for an integer of more than 64 bits, which is rounded.
    #[inline(always)]
    pub(crate) fn of<T: AsPrimitive<f64>>(item: &T) -> Self {
        let rounded = item.as_();
        let residue = match long_integer(item) {
            Some(integer) if (GAPS_BEGIN..=u64::MAX as f64).contains(&rounded.abs()) => {
                // The difference is small, so the low bits decide it.
                integer.wrapping_sub(rounded as i128 as i64) as i32
            }
            _ => 0,
        };
        Self { rounded, residue }
    }

    /// Whether a `T` can have a residue. A constant once inlined.
    #[inline(always)]
    pub(crate) fn may_round<T: AsPrimitive<f64>>(item: &T) -> bool {
        long_integer(item).is_some()
    }

    /// The difference, with the relative error of two roundings at most.
    #[inline(always)]
    pub(crate) fn minus(self, other: Self) -> f64 {
        (self.rounded - other.rounded) + f64::from(self.residue - other.residue)
    }

    /// The float or 64-bit integer that is nearest to `self + step`.
    #[inline]
    pub(crate) fn plus(self, step: f64) -> Self {
        let (rounded, rest) = two_sum(self.rounded, f64::from(self.residue) + step);
        let residue = if rest.abs() <= f64::from(LARGEST_RESIDUE) {
            rest.round_ties_even() as i32
        } else {
            0
        };
        Self { rounded, residue }
    }
}

impl From<f64> for Number {
    #[inline(always)]
    fn from(rounded: f64) -> Self {
        let residue = 0;
        Self { rounded, residue }
    }
}

/// The lowest 64 bits of `item`, if its type is an integer of 64 bits or more. The tests are on
/// types, and vanish when optimised.
#[inline(always)]
fn long_integer<T: Any>(item: &T) -> Option<i64> {
    #[inline(always)]
    fn low_bits<I: AsPrimitive<i64>>(item: &dyn Any) -> Option<i64> {
        item.downcast_ref::<I>().map(|integer| integer.as_())
    }
    if const { size_of::<T>() < size_of::<i64>() } {
        return None;
    }
    (low_bits::<i64>(item).or(low_bits::<u64>(item)))
        .or(low_bits::<isize>(item).or(low_bits::<usize>(item)))
        .or(low_bits::<i128>(item).or(low_bits::<u128>(item)))
}
