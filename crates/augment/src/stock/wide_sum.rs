//! The integer sum that cannot overflow.

use core::ops::{Range, Shr};

use crate::Monoid;
use crate::fearless_simd::prelude::*;
use crate::in_order::fold_in_order;
use crate::kernel::{LEAF, Lane, for_each_vector};
use crate::primitive::return_if_primitive;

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

/// The sum as it wraps, and the sum of the high 32 bits. The difference is that of the low 32.
#[cfg_attr(not(debug_assertions), inline(always))]
fn halves<P: Lane, S: Simd>(simd: S, numbers: &[P], run: Range<usize>) -> [P; 2]
where
    P::Vector<S>: Shr<u32, Output = P::Vector<S>>,
{
    let zero = P::Vector::splat(simd, P::default());
    let (mut wrapped, mut high) = (zero, zero);
    for_each_vector::<LEAF, S, _>(
        numbers,
        run,
        zero,
        #[inline(always)]
        |x| {
            (wrapped, high) = (wrapped + x, high + (x >> 32));
        },
    );
    [wrapped.reduce_sum(), high.reduce_sum()]
}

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

            #[inline(always)]
            fn fold_items<S: Simd>(simd: S, items: &[$item], run: Range<usize>) -> $wide {
                // The high halves of that many numbers cannot overflow 64 bits.
                if items.len() <= u32::MAX as usize {
                    return_if_primitive!($item: [u64, i64], is => {
                        let [wrapped, high] = halves(simd, is.numbers(items), run);
                        let low = (wrapped as u64).wrapping_sub((high as u64) << 32);
                        ((high as $wide) << 32) + low as $wide
                    });
                }
                fold_in_order::<$item, Self>(items, run)
            }
        }
    )*};
}

wide_sums!(i128: i8, i16, i32, i64, isize);
wide_sums!(u128: u8, u16, u32, u64, usize);
