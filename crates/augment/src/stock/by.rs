//! Summarising one aspect of each item.

use alloc::vec::Vec;
use core::any::TypeId;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use arrayvec::ArrayVec;

use crate::in_order::fold_in_order;
use crate::{Cover, Monoid, Simd, Sum};

/// One aspect of an item, such as a field, for [`By`] to summarise.
pub trait Measure<T> {
    /// What is measured.
    type Output;

    /// The measure of `item`. It should be cheap, and the same each time.
    fn measure(item: &T) -> Self::Output;
}

/// Monoid `M` over the [`Measure`] `P` of each item, with `M`'s summary and accuracy.
///
/// ```
/// use rankfold_augment::{By, Fold, Measure, Sum, Summaries, Tree};
///
/// struct Length;
///
/// impl Measure<&str> for Length {
///     type Output = usize;
///     fn measure(word: &&str) -> usize { word.len() }
/// }
///
/// let words: Tree<&str, Summaries<By<Length, Sum>>> = "to be or not".split(' ').collect();
/// assert_eq!(words.summary(1..), 7);
/// ```
pub struct By<P, M>(PhantomData<fn() -> (P, M)>);

/// The most measures that go to a kernel at once.
const BLOCK: usize = 64;

/// The lanes of the widest vector.
const LANES: usize = 16;

/// No kernel reads larger measures, and a block of them would crowd the stack.
const LARGEST_MEASURE: usize = 32;

impl<T, P: Measure<T>, M: Monoid<P::Output>> Monoid<T> for By<P, M> {
    type Summary = M::Summary;

    const COSTLY: bool = M::COSTLY;

    #[inline]
    fn identity() -> M::Summary {
        M::identity()
    }

    #[inline]
    fn lift(item: &T) -> M::Summary {
        M::lift(&P::measure(item))
    }

    #[inline]
    fn combine(left: &M::Summary, right: &M::Summary) -> M::Summary {
        M::combine(left, right)
    }

    #[inline(always)]
    fn is_exact() -> bool {
        M::is_exact()
    }

    #[inline(always)]
    fn is_same_summary(old: &M::Summary, new: &M::Summary) -> bool {
        M::is_same_summary(old, new)
    }

    #[inline(always)]
    fn fold_items<S: Simd>(simd: S, items: &[T], run: Range<usize>) -> M::Summary {
        // A kernel needs a copy of the measures. An exact monoid gives the same result without, and
        // adding a number costs no more than copying it, where a leaf is too short to lose digits.
        let is_sum = typeid::of::<M>() == TypeId::of::<Sum>() && size_of::<T>() >= 8;
        if M::is_exact() || is_sum || const { size_of::<P::Output>() > LARGEST_MEASURE } {
            return fold_in_order::<T, Self>(items, run);
        }
        // Blocks and lanes are counted from the leaf's start, so that an item is bracketed alike
        // in every run.
        let (mut start, mut summary) = (run.start, None);
        while start < run.end {
            let end = run.end.min((start / BLOCK + 1) * BLOCK);
            let padding = start % LANES;
            let mut measures = ArrayVec::<_, BLOCK>::new();
            measures.extend((0..padding).map(|_| P::measure(&items[start])));
            measures.extend(items[start..end].iter().map(P::measure));
            let block = M::fold_items(simd, &measures, padding..measures.len());
            summary = Some(match summary {
                Some(before) => M::combine(&before, &block),
                None => block,
            });
            start = end;
        }
        summary.unwrap_or_else(M::identity)
    }

    #[inline(always)]
    fn fold_summaries<S: Simd>(simd: S, summaries: &[M::Summary], run: Range<usize>) -> M::Summary {
        M::fold_summaries(simd, summaries, run)
    }

    #[inline(always)]
    fn fold_above<S: Simd, U>(
        simd: S,
        cover: Cover<'_, U, M::Summary>,
        leaf: impl Fn(&[U], Range<usize>) -> M::Summary,
    ) -> M::Summary {
        M::fold_above(simd, cover, leaf)
    }

    fn fold_windows(items: &[&T], windows: &mut [M::Summary]) {
        let measures: Vec<_> = items.iter().map(|item| P::measure(item)).collect();
        M::fold_windows(&measures.iter().collect::<Vec<_>>(), windows);
    }
}

impl<P, M> Clone for By<P, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P, M> Copy for By<P, M> {}

impl<P, M> Default for By<P, M> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

impl<P, M> fmt::Debug for By<P, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("By")
    }
}
