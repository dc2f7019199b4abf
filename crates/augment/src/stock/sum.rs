//! The sum.

use core::ops::Range;

use super::sum_kernels::{Halvings, lanes, sum_of_floats, sum_of_integers};
use super::summand::Summand;
use crate::fearless_simd::prelude::*;
use crate::in_order::{combine_in_order, fold_in_order, fold_node_by_node};
use crate::kernel::{BRANCH, LEAF};
use crate::monoid::fold_leaves_and_above;
use crate::primitive::{is_integer, is_same_number, return_if_primitive};
use crate::{Cover, Monoid};

/// The sum of anything that has a `num_traits::Zero`, complex numbers included, or of `Duration`s,
/// which panic if they overflow.
///
/// Primitive integers wrap, in debug and release builds alike, so a sum that fits its type is exact
/// whatever the nodes above it hold. [`WideSum`](crate::WideSum) cannot overflow. Floats are added
/// in an order that depends on the history of edits, but not on the CPU or the range. So among
/// items that are not negative, a longer range never has a smaller sum, and a zero changes nothing.
///
/// ```
/// use rankfold_augment::{Fold, Sum, Summaries, Tree};
///
/// let tree: Tree<i8, Summaries<Sum>> = [100, 100, -100].into_iter().collect();
/// assert_eq!(tree.summary(..), 100);
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Sum;

impl<T: Summand> Monoid<T> for Sum {
    type Summary = T;

    #[inline]
    fn identity() -> T {
        T::nothing()
    }

    #[inline]
    fn lift(item: &T) -> T {
        item.clone()
    }

    #[inline]
    fn combine(left: &T, right: &T) -> T {
        return_if_primitive!(T: integer, is => is.item(is.number(left).wrapping_add(is.number(right))));
        left.clone() + right.clone()
    }

    #[inline(always)]
    fn is_exact() -> bool {
        is_integer::<T>()
    }

    #[inline(always)]
    fn is_same_summary(old: &T, new: &T) -> bool {
        is_integer::<T>() && is_same_number(old, new)
    }

    #[inline(always)]
    fn fold_items<S: Simd>(simd: S, items: &[T], run: Range<usize>) -> T {
        return_if_primitive!(T: lane, is => is.item(lanes::<LEAF, _, S>(simd, is.numbers(items), run).reduce_sum()));
        fold_in_order::<T, Self>(items, run)
    }

    #[inline(always)]
    fn fold_summaries<S: Simd>(simd: S, sums: &[T], run: Range<usize>) -> T {
        return_if_primitive!(T: [f64, f32], is => is.item(Halvings::new(simd, is.numbers(sums), run).total()));
        return_if_primitive!(T: [u64, i64, u32, i32], is => is.item(lanes::<BRANCH, _, S>(simd, is.numbers(sums), run).reduce_sum()));
        combine_in_order::<T, Self>(sums, run)
    }

    #[inline(always)]
    fn fold_above<S: Simd, U>(
        simd: S,
        cover: Cover<'_, U, T>,
        leaf: impl Fn(&[U], Range<usize>) -> T,
    ) -> T {
        return_if_primitive!(T: [f64, f32], is => sum_of_floats(simd, is, cover, leaf));
        fold_node_by_node::<T, Self, S, U>(simd, cover, leaf)
    }

    #[inline(always)]
    fn fold_cover<S: Simd>(simd: S, cover: Cover<'_, T, T>) -> T {
        return_if_primitive!(T: [u64, i64, u32, i32], is => sum_of_integers(simd, is, cover));
        fold_leaves_and_above::<T, Self, S>(simd, cover)
    }
}
