//! How a [`Kernel`] serves as the folds of a monoid.

use std::ops::Range;

use rankfold_augment::{Cover, Monoid, Side, Simd, Visitor};
use smallvec::SmallVec;

use super::pieces::{Pieces, Run};

/// A summary of items `T` that can be made of many pieces at once.
pub(crate) trait Kernel<T>: Copy {
    fn fold(pieces: &Pieces<T, Self>) -> Self;
}

/// What a walk hands over. Nothing is read until it ends, so that no cache miss waits for another.
struct Gathered<'a, T, M> {
    /// The loose items on each [`Side`].
    loose: [Run<'a, T>; 2],
    stored: SmallVec<[&'a [M]; 16]>,
}

impl<T, M> Gathered<'_, T, M> {
    #[inline(always)]
    fn new() -> Self {
        Self {
            loose: [(&[], 0..0), (&[], 0..0)],
            stored: SmallVec::new(),
        }
    }
}

impl<'a, T, M> Visitor<'a, T, M> for Gathered<'a, T, M> {
    #[inline(always)]
    fn items<S: Simd>(&mut self, _: S, side: Side, items: &'a [T], run: Range<usize>) {
        self.loose[usize::from(matches!(side, Side::After))] = (items, run);
    }

    #[inline(always)]
    fn values<S: Simd>(&mut self, _: S, _: Side, summaries: &'a [M], run: Range<usize>) {
        if !run.is_empty() {
            self.stored.push(&summaries[run]);
        }
    }
}

/// A whole range query, as one run of the kernel.
#[inline(always)]
pub(crate) fn fold_cover<S: Simd, T, M: Kernel<T>>(simd: S, cover: Cover<'_, T, M>) -> M {
    let mut gathered = Gathered::new();
    cover.walk(simd, &mut gathered);
    let (loose, stored) = (&gathered.loose, &gathered.stored);
    M::fold(&Pieces { loose, stored })
}

/// The same for a range of other items, whose ends `leaf` summarises.
#[inline(always)]
pub(crate) fn fold_above<S: Simd, T, U, M: Kernel<T>>(
    simd: S,
    cover: Cover<'_, U, M>,
    leaf: impl Fn(&[U], Range<usize>) -> M,
) -> M {
    let mut ends = SmallVec::<[M; 2]>::new();
    let mut gathered = Gathered::new();
    cover.walk(simd, &mut gathered);
    for (items, run) in &gathered.loose {
        if !run.is_empty() {
            ends.push(leaf(items, run.clone()));
        }
    }
    gathered.values(simd, Side::After, &ends, 0..ends.len());
    let (loose, stored) = (&[], &gathered.stored);
    M::fold(&Pieces { loose, stored })
}

/// The `fold_` methods of a monoid over `$item` that is its own summary and a [`Kernel`].
macro_rules! kernel_methods {
    ($item:ty) => {
        #[inline(always)]
        fn fold_items<S: Simd>(_: S, items: &[$item], run: std::ops::Range<usize>) -> Self {
            let (loose, stored) = (&[(items, run)], &[]);
            <Self as ranges::Kernel<$item>>::fold(&ranges::Pieces { loose, stored })
        }

        #[inline(always)]
        fn fold_summaries<S: Simd>(_: S, all: &[Self], run: std::ops::Range<usize>) -> Self {
            let run = &all[run];
            let (loose, stored) = (&[], &[run][..run.len().min(1)]);
            <Self as ranges::Kernel<$item>>::fold(&ranges::Pieces { loose, stored })
        }

        #[inline(always)]
        fn fold_above<S: Simd, U>(
            simd: S,
            cover: rankfold_augment::Cover<'_, U, Self>,
            leaf: impl Fn(&[U], std::ops::Range<usize>) -> Self,
        ) -> Self {
            ranges::fold_above::<S, $item, U, Self>(simd, cover, leaf)
        }

        #[inline(always)]
        fn fold_cover<S: Simd>(simd: S, cover: rankfold_augment::Cover<'_, $item, Self>) -> Self {
            ranges::fold_cover(simd, cover)
        }
    };
}
pub(crate) use kernel_methods;

/// Summarises any number of items, a batch at a time.
pub(crate) fn collect<T: Copy + Default, M: Kernel<T> + Monoid<T, Summary = M>>(
    mut items: impl Iterator<Item = T>,
) -> M {
    let mut batch = [T::default(); 128];
    let mut all = M::identity();
    loop {
        let slots = batch.iter_mut().zip(&mut items);
        let filled = slots.map(|(slot, item)| *slot = item).count();
        let (loose, stored) = (&[(&batch[..], 0..filled)], &[]);
        all = M::combine(&all, &M::fold(&Pieces { loose, stored }));
        if filled < batch.len() {
            return all;
        }
    }
}

/// Implements `Monoid` for a summary of pairs that has `new`, `of`, `merge` and a [`Kernel`].
macro_rules! impl_pair_monoid {
    ($summary:ty) => {
        const _: () = {
            use rankfold_augment::{Monoid, Simd};
            use $crate::kernels::ranges;

            impl Monoid<(f64, f64)> for $summary {
                type Summary = Self;

                #[inline]
                fn identity() -> Self {
                    Self::new()
                }

                #[inline]
                fn lift(&pair: &(f64, f64)) -> Self {
                    Self::of(pair)
                }

                #[inline]
                fn combine(left: &Self, right: &Self) -> Self {
                    left.merge(right)
                }

                ranges::kernel_methods!((f64, f64));
            }
        };
    };
}
pub(crate) use impl_pair_monoid;
