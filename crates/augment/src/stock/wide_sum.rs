//! The integer sum that cannot overflow.

use crate::Monoid;

/// The sum of integers of up to 64 bits, as an `i128` or a `u128`. It cannot overflow.
///
/// ```
/// use rankfold_augment::{Fold, Summaries, Tree, WideSum};
///
/// let tree: Tree<u64, Summaries<WideSum>> = [u64::MAX, 1].into_iter().collect();
/// assert_eq!(tree.summary(..), 1 << 64);
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct WideSum;

macro_rules! wide_sums {
    ($wide:ty: $($item:ty),*) => {$(
        impl Monoid<$item> for WideSum {
            type Summary = $wide;

            #[inline]
            fn identity() -> $wide {
                0
            }

            #[inline]
            fn lift(item: &$item) -> $wide {
                *item as $wide
            }

            #[inline]
            fn combine(left: &$wide, right: &$wide) -> $wide {
                left + right
            }

            #[inline(always)]
            fn is_exact() -> bool {
                true
            }
        }
    )*};
}

wide_sums!(i128: i8, i16, i32, i64, isize);
wide_sums!(u128: u8, u16, u32, u64, usize);
