//! The sum, and its vector kernel.

use core::ops::Range;

use num_traits::Zero;

use crate::fearless_simd::prelude::*;
use crate::kernel::{BRANCH, LEAF, Lane, compile_once, for_each_vector};
use crate::monoid::{combine_in_order, fold_branch_in_order, fold_node_by_node};
use crate::primitive::{Is, is_integer, return_if_primitive};
use crate::{Cover, Monoid, Side, Visitor};

/// The sum of anything that has a zero and adds, complex numbers included.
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

impl<T: Zero + Clone> Monoid<T> for Sum {
    type Summary = T;

    #[inline]
    fn identity() -> T {
        T::zero()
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
    fn fold_items<S: Simd>(simd: S, items: &[T], run: Range<usize>) -> T {
        return_if_primitive!(T: lane, is => Lanes::new(simd, is).with::<LEAF>(items, run).total());
        combine_in_order::<T, Self>(&items[run])
    }

    #[inline(always)]
    fn fold_summaries<S: Simd>(simd: S, sums: &[T], run: Range<usize>) -> T {
        return_if_primitive!(T: lane, is => Lanes::new(simd, is).with::<BRANCH>(sums, run).total());
        combine_in_order::<T, Self>(&sums[run])
    }

    #[inline(always)]
    fn fold_branch<S: Simd>(
        simd: S,
        before: Option<T>,
        sums: &[T],
        run: Range<usize>,
        after: Option<T>,
    ) -> T {
        return_if_primitive!(T: lane, is => {
            let mut lanes = Lanes::new(simd, is).with::<BRANCH>(sums, run.clone());
            // A lane has at most two children, so it does not matter which comes first.
            const { assert!(BRANCH <= 2 * 8) };
            if let Some(before) = &before {
                lanes.add_at(run.start.wrapping_sub(1), before);
            }
            if let Some(after) = &after {
                lanes.add_at(run.end, after);
            }
            lanes.total()
        });
        fold_branch_in_order::<T, Self, S>(simd, before, sums, run, after)
    }

    #[inline(always)]
    fn fold_cover<S: Simd>(simd: S, cover: Cover<'_, T, T>) -> T {
        // Integers may be added in any order, so they stay in their lanes from node to node.
        return_if_primitive!(T: [u64, i64, u32, i32], is => {
            let mut lanes = Lanes::new(simd, is);
            cover.walk(simd, &mut lanes);
            lanes.total()
        });
        fold_node_by_node::<T, Self, S>(simd, cover)
    }
}

/// One partial sum per lane. They are added together only at the very end.
struct Lanes<T, P: Lane, S: Simd> {
    is: Is<T, P>,
    sums: P::Vector<S>,
}

impl<T, P: Lane, S: Simd> Lanes<T, P, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(simd: S, is: Is<T, P>) -> Self {
        Self {
            is,
            sums: P::Vector::splat(simd, P::default()),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add<const STRIDE: usize>(&mut self, array: &[T], run: Range<usize>) {
        self.sums += sum_run::<STRIDE, P, S>(self.sums.token(), self.is.numbers(array), run);
    }

    /// Adds `sum` in the lane of element `index` of an array.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_at(&mut self, index: usize, sum: &T) {
        let simd = self.sums.token();
        let lane = <P::Vector<S> as SimdBase<S>>::Mask::from_bitmask(
            simd,
            1 << (index % P::Vector::<S>::LEN),
        );
        let [sum, zero] = [self.is.number(sum), P::default()];
        self.sums += lane.select(P::Vector::splat(simd, sum), P::Vector::splat(simd, zero));
    }

    #[inline(always)]
    fn with<const STRIDE: usize>(mut self, array: &[T], run: Range<usize>) -> Self {
        self.add::<STRIDE>(array, run);
        self
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn total(self) -> T {
        self.is.item(self.sums.reduce_sum())
    }
}

impl<T, P: Lane, S: Simd> Visitor<'_, T, T> for Lanes<T, P, S> {
    #[inline(always)]
    fn items<Same: Simd>(&mut self, _: Same, _: Side, items: &[T], run: Range<usize>) {
        self.add::<LEAF>(items, run);
    }

    #[inline(always)]
    fn values<Same: Simd>(&mut self, _: Same, _: Side, sums: &[T], run: Range<usize>) {
        self.add::<BRANCH>(sums, run);
    }
}

/// Each run starts from zero, so that its additions need not wait for those of the run before.
#[inline(always)]
fn sum_run<const STRIDE: usize, P: Lane, S: Simd>(
    simd: S,
    numbers: &[P],
    run: Range<usize>,
) -> P::Vector<S> {
    compile_once!(simd, {
        let zero = P::Vector::splat(simd, P::default());
        let mut sums = zero;
        for_each_vector::<STRIDE, S, _>(
            numbers,
            run,
            zero,
            #[inline(always)]
            |x| sums += x,
        );
        sums
    })
}
