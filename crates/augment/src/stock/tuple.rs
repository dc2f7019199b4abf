//! Several monoids in one tree, or none.

use core::ops::Range;

use crate::{Cover, Monoid, Simd};

/// No summaries, at no cost: the tree keeps only its counts.
impl<T> Monoid<T> for () {
    type Summary = ();

    #[inline]
    fn identity() {}

    #[inline]
    fn lift(_: &T) {}

    #[inline]
    fn combine(_: &(), _: &()) {}

    #[inline(always)]
    fn is_exact() -> bool {
        true
    }

    #[inline(always)]
    fn fold_items<S: Simd>(_: S, _: &[T], _: Range<usize>) {}

    #[inline(always)]
    fn fold_cover<S: Simd>(_: S, _: Cover<'_, T, ()>) {}
}

macro_rules! tuples {
    ($(($($monoid:ident $index:tt),*))*) => {$(
        /// Each monoid's summary, side by side.
        impl<T, $($monoid: Monoid<T>),*> Monoid<T> for ($($monoid,)*) {
            type Summary = ($($monoid::Summary,)*);

            const COSTLY: bool = $($monoid::COSTLY)||*;

            #[inline]
            fn identity() -> Self::Summary {
                ($($monoid::identity(),)*)
            }

            #[inline]
            fn lift(item: &T) -> Self::Summary {
                ($($monoid::lift(item),)*)
            }

            #[inline]
            fn combine(left: &Self::Summary, right: &Self::Summary) -> Self::Summary {
                ($($monoid::combine(&left.$index, &right.$index),)*)
            }

            #[inline(always)]
            fn is_exact() -> bool {
                $($monoid::is_exact())&&*
            }

            #[inline(always)]
            fn is_same_summary(old: &Self::Summary, new: &Self::Summary) -> bool {
                $($monoid::is_same_summary(&old.$index, &new.$index))&&*
            }

            #[inline(always)]
            fn fold_items<S: Simd>(simd: S, items: &[T], run: Range<usize>) -> Self::Summary {
                ($($monoid::fold_items(simd, items, run.clone()),)*)
            }
        }
    )*};
}

tuples! {
    (A 0)
    (A 0, B 1)
    (A 0, B 1, C 2)
    (A 0, B 1, C 2, D 3)
    (A 0, B 1, C 2, D 3, E 4)
    (A 0, B 1, C 2, D 3, E 4, F 5)
}
