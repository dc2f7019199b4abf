//! A monoid's summaries as a tree's values.

use core::marker::PhantomData;

use crate::{Augment, Cover, Monoid, Simd, dispatch};

/// Makes a [`Tree`](crate::Tree) keep the summaries of monoid `M`: `Tree<f64, Summaries<Sum>>`.
#[derive(Debug)]
pub struct Summaries<M>(PhantomData<M>);

impl<T, M: Monoid<T>> Augment<T> for Summaries<M> {
    type Value = M::Summary;

    const COSTLY: bool = M::COSTLY;

    #[inline(always)]
    fn of_items<S: Simd>(simd: S, items: &[T]) -> M::Summary {
        M::fold_items(simd, items, 0..items.len())
    }

    #[inline(always)]
    fn of_values<S: Simd>(simd: S, summaries: &[M::Summary]) -> M::Summary {
        M::fold_summaries(simd, summaries, 0..summaries.len())
    }

    #[inline(always)]
    fn is_same_value(old: &M::Summary, new: &M::Summary) -> bool {
        M::is_same_summary(old, new)
    }
}

/// The summary of a [`Cover`], from the root or from a finger. O(log d) for d items.
///
/// ```
/// use rankfold_augment::{Sum, Summaries, Tree, summary_of};
///
/// let tree: Tree<u64, Summaries<Sum>> = (0..100_000).collect();
/// let finger = tree.finger(50_000);
/// assert_eq!(summary_of::<_, Sum>(finger.cover_to(50_002)), 100_001);
/// ```
#[inline]
pub fn summary_of<T, M: Monoid<T>>(cover: Cover<'_, T, M::Summary>) -> M::Summary {
    dispatch!(simd => M::fold_cover(simd, cover))
}
