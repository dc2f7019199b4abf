//! The arithmetic of [`Change`](crate::Change).

use num_traits::Zero;

/// A primitive integer or float. Integers wrap, as they do in a `Sum`.
pub trait Number: Copy + PartialOrd + Zero {
    /// Whether nothing is ever rounded.
    const IS_EXACT: bool;

    /// The zero whose addition changes nothing, not even the sign of a zero.
    const NEUTRAL: Self;

    /// The sum of two.
    fn plus(self, other: Self) -> Self;

    /// The sum of `count` of these.
    fn times(self, count: usize) -> Self;
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl Number for $integer {
            const IS_EXACT: bool = true;
            const NEUTRAL: Self = 0;

            #[inline]
            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }

            #[inline]
            fn times(self, count: usize) -> Self {
                self.wrapping_mul(count as Self)
            }
        }
    )*};
}

integers!(u8, u16, u32, u64, u128, usize);
integers!(i8, i16, i32, i64, i128, isize);

macro_rules! floats {
    ($($float:ty),*) => {$(
        impl Number for $float {
            const IS_EXACT: bool = false;
            const NEUTRAL: Self = -0.0;

            #[inline]
            fn plus(self, other: Self) -> Self {
                self + other
            }

            #[inline]
            fn times(self, count: usize) -> Self {
                // An `f32` would round the count itself.
                (f64::from(self) * count as f64) as Self
            }
        }
    )*};
}

floats!(f32, f64);
