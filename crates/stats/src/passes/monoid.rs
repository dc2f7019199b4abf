//! How a [`Univariate`](super::Univariate) becomes a monoid whose folds run the kernel.

use std::ops::Range;

use num_traits::AsPrimitive;
use rankfold_augment::{Cover, Side, Simd, Visitor};

use super::{Groups, Univariate, Values};

/// What a walk hands over. Nothing is read until it ends, so that no cache miss waits for another.
struct Gathered<'a, T, M> {
    /// On each [`Side`], a leaf and the run in it.
    loose: [(&'a [T], Range<usize>); 2],
    groups: Groups<'a, M>,
}

impl<'a, T, M> Visitor<'a, T, M> for Gathered<'a, T, M> {
    #[inline(always)]
    fn items<S: Simd>(&mut self, _: S, side: Side, items: &'a [T], run: Range<usize>) {
        self.loose[usize::from(matches!(side, Side::After))] = (items, run);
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
    let mut gathered = Gathered {
        loose: [(&[], 0..0), (&[], 0..0)],
        groups: Groups::new(),
    };
    cover.walk(simd, &mut gathered);
    let mut values = Values::new();
    for (leaf, run) in &gathered.loose {
        values.add(simd, leaf, run.clone(), |item| item.as_());
    }
    M::fold(&values, gathered.groups.finish(M::EMPTY))
}

#[inline(never)]
pub(crate) fn fold_summaries<M: Univariate<K>, const K: usize>(summaries: &[M]) -> M {
    let mut groups = Groups::new();
    groups.add(summaries);
    M::fold(&Values::new(), groups.finish(M::EMPTY))
}

/// Implements `Monoid` over every primitive number for a [`Univariate`](super::Univariate).
macro_rules! impl_monoid {
    ($summary:ty, windows: $fold_windows:path) => {
        impl<T: num_traits::AsPrimitive<f64>> rankfold_augment::Monoid<T> for $summary {
            type Summary = Self;

            #[inline]
            fn identity() -> Self {
                Self::new()
            }

            #[inline(always)]
            fn lift(item: &T) -> Self {
                Self::of(item.as_())
            }

            #[inline(always)]
            fn combine(left: &Self, right: &Self) -> Self {
                left.merge(right)
            }

            #[inline(always)]
            fn fold_items<S: Simd>(simd: S, items: &[T], run: std::ops::Range<usize>) -> Self {
                let mut values = Values::new();
                values.add(simd, items, run, |item| item.as_());
                Self::fold(&values, &[])
            }

            #[inline(always)]
            fn fold_summaries<S: Simd>(_: S, all: &[Self], run: std::ops::Range<usize>) -> Self {
                passes::fold_summaries(&all[run])
            }

            #[inline(always)]
            fn fold_cover<S: Simd>(simd: S, cover: rankfold_augment::Cover<'_, T, Self>) -> Self {
                passes::fold_cover(simd, cover)
            }

            #[inline]
            fn fold_windows(items: &[&T], windows: &mut [Self]) {
                $fold_windows(items, windows);
            }
        }
    };
}
pub(crate) use impl_monoid;
