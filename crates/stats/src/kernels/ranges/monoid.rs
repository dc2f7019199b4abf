//! How a [`Univariate`](super::Univariate) becomes a monoid whose folds run the kernel.

use std::ops::Range;

use num_traits::AsPrimitive;
use rankfold_augment::{Cover, Side, Simd, Visitor};
use smallvec::SmallVec;

use super::{Group, Groups, Loose, Univariate, Values, integers};

/// A leaf, and some of its items.
pub(crate) type Run<'a, T> = (&'a [T], Range<usize>);

/// What a walk hands over. Nothing is read until it ends, so that no cache miss waits for another.
pub(super) struct Gathered<'a, T, M> {
    /// The loose items on each [`Side`].
    pub(super) runs: [Run<'a, T>; 2],
    pub(super) groups: Groups<'a, M>,
}

impl<T, M> Gathered<'_, T, M> {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self {
            runs: [(&[], 0..0), (&[], 0..0)],
            groups: Groups::new(),
        }
    }
}

impl<'a, T, M> Visitor<'a, T, M> for Gathered<'a, T, M> {
    #[inline(always)]
    fn items<S: Simd>(&mut self, _: S, side: Side, items: &'a [T], run: Range<usize>) {
        self.runs[usize::from(matches!(side, Side::After))] = (items, run);
    }

    #[inline(always)]
    fn values<S: Simd>(&mut self, _: S, _: Side, summaries: &'a [M], run: Range<usize>) {
        self.groups.add(&summaries[run]);
    }
}

/// A whole range query, as one run of the kernel.
#[inline(always)]
pub(crate) fn fold_cover<S: Simd, T: AsPrimitive<f64>, M: Univariate<K>, const K: usize>(
    simd: S,
    cover: Cover<'_, T, M>,
) -> M {
    let mut gathered = Gathered::new();
    cover.walk(simd, &mut gathered);
    fold_runs(simd, &gathered.runs, gathered.groups.finish(M::EMPTY))
}

#[inline(always)]
pub(crate) fn fold_items<S: Simd, T: AsPrimitive<f64>, M: Univariate<K>, const K: usize>(
    simd: S,
    leaf: &[T],
    run: Range<usize>,
) -> M {
    fold_runs(simd, &[(leaf, run)], &[])
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn fold_runs<S: Simd, T: AsPrimitive<f64>, M: Univariate<K>, const K: usize>(
    simd: S,
    runs: &[Run<T>],
    groups: &[Group<M>],
) -> M {
    let mut values = Values::new();
    for (leaf, run) in runs {
        values.add(simd, leaf, run.clone(), |item| item.as_());
    }
    if integers::were_rounded(simd, runs, values.blocks()) {
        return integers::fold_runs(runs, values.loose(), groups);
    }
    M::fold(values.loose(), groups)
}

/// A range of other items, whose ends `leaf` summarises, as one run of the kernel `fold`.
#[inline(always)]
pub(crate) fn fold_above<S: Simd, U, M: Copy>(
    simd: S,
    cover: Cover<'_, U, M>,
    leaf: impl Fn(&[U], Range<usize>) -> M,
    fold: fn(&mut Groups<M>) -> M,
) -> M {
    let mut ends = SmallVec::<[M; 2]>::new();
    let mut gathered = Gathered::new();
    cover.walk(simd, &mut gathered);
    for (items, run) in &gathered.runs {
        if !run.is_empty() {
            ends.push(leaf(items, run.clone()));
        }
    }
    gathered.groups.add(&ends);
    fold(&mut gathered.groups)
}

#[inline(never)]
pub(crate) fn fold_groups<M: Univariate<K>, const K: usize>(groups: &mut Groups<M>) -> M {
    M::fold(Loose::default(), groups.finish(M::EMPTY))
}

/// Implements `Monoid` over every primitive number for a [`Univariate`](super::Univariate).
macro_rules! impl_monoid {
    ($summary:ty, windows: $by_sums:path) => {
        impl<T: num_traits::AsPrimitive<f64>> rankfold_augment::Monoid<T> for $summary {
            type Summary = Self;

            #[inline]
            fn identity() -> Self {
                Self::new()
            }

            #[inline(always)]
            fn lift(item: &T) -> Self {
                Self::of(Number::of(item))
            }

            #[inline(always)]
            fn combine(left: &Self, right: &Self) -> Self {
                left.merge(right)
            }

            #[inline(always)]
            fn fold_items<S: Simd>(simd: S, items: &[T], run: std::ops::Range<usize>) -> Self {
                ranges::fold_items(simd, items, run)
            }

            #[inline(always)]
            fn fold_summaries<S: Simd>(_: S, all: &[Self], run: std::ops::Range<usize>) -> Self {
                ranges::fold_groups(&mut ranges::Groups::of(&all[run]))
            }

            #[inline(always)]
            fn fold_above<S: Simd, U>(
                simd: S,
                cover: rankfold_augment::Cover<'_, U, Self>,
                leaf: impl Fn(&[U], std::ops::Range<usize>) -> Self,
            ) -> Self {
                ranges::fold_above(simd, cover, leaf, ranges::fold_groups)
            }

            #[inline(always)]
            fn fold_cover<S: Simd>(simd: S, cover: rankfold_augment::Cover<'_, T, Self>) -> Self {
                ranges::fold_cover(simd, cover)
            }

            #[inline]
            fn fold_windows(items: &[&T], windows: &mut [Self]) {
                $crate::kernels::windows::whole::fold(items, windows, $by_sums);
            }
        }
    };
}
pub(crate) use impl_monoid;
