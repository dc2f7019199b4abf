//! A monoid's summaries as a tree's values, and the queries that this allows.

use core::marker::PhantomData;
use core::ops::{Range, RangeBounds};

use rankfold_core::Augment;

use crate::batch::Batched;
use crate::monoid::attach;
use crate::search;
use crate::{Cover, Monoid, NodeAlloc, RangeError, Rolling, Side, Simd, Tree, dispatch};

/// Makes a [`Tree`] keep the summaries of monoid `M`: `Tree<f64, Summaries<Sum>>`.
#[derive(Debug)]
pub struct Summaries<M>(PhantomData<M>);

impl<T, M: Monoid<T>> Augment<T> for Summaries<M> {
    type Value = M::Summary;

    #[inline(always)]
    fn of_items<S: Simd>(simd: S, items: &[T]) -> M::Summary {
        M::fold_items(simd, items, 0..items.len())
    }

    #[inline(always)]
    fn of_values<S: Simd>(simd: S, summaries: &[M::Summary]) -> M::Summary {
        M::fold_summaries(simd, summaries, 0..summaries.len())
    }

    #[inline(always)]
    fn extended(summary: &M::Summary, side: Side, item: &T) -> Option<M::Summary> {
        // The shortcut brackets the items otherwise than the kernels do.
        if !M::is_exact() {
            return None;
        }
        let lifted = M::lift(item);
        let extended = attach::<T, M>(summary, side, &lifted);
        // Rust leaks a return value if a drop panics on the way out.
        drop(lifted);
        Some(extended)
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

/// As [`summary_of`], compiled without the code for fingers.
#[inline]
pub(crate) fn summary_from_root<T, M: Monoid<T>>(cover: Cover<'_, T, M::Summary>) -> M::Summary {
    dispatch!(simd => {
        assert!(!cover.is_from_finger());
        M::fold_cover(simd, cover)
    })
}

/// The queries of a [`Tree`] that keeps [`Summaries`]. Sealed.
///
/// Those that read summaries panic if the tree is [stale](Tree::is_stale).
///
/// ```
/// use rankfold_augment::{Fold, Sum, Summaries, Tree};
///
/// let tree: Tree<u32, Summaries<Sum>> = [5, 1, 4, 2].into_iter().collect();
/// assert_eq!(tree.summary(1..3), 5);
/// assert!(tree.try_summary(..9).is_err());
/// assert_eq!(tree.search(0, |&sum| sum > 6), Some(2));
/// assert_eq!(tree.search_back(4, |&sum| sum > 6), Some(1));
/// assert!(tree.rolling(3).eq([10, 7]));
/// ```
pub trait Fold<T, M: Monoid<T>>: sealed::Sealed {
    /// The summary of a range. O(log n).
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`.
    fn summary(&self, range: impl RangeBounds<usize>) -> M::Summary;

    /// Like [`summary`](Self::summary), but a bad range is an error.
    fn try_summary(&self, range: impl RangeBounds<usize>) -> Result<M::Summary, RangeError>;

    /// The summaries of many ranges, each with the bits of [`summary`](Self::summary). It reads a few
    /// ranges ahead, to overlap their cache misses. O(log n) each.
    ///
    /// # Panics
    ///
    /// On reaching a range that is reversed or ends past `len`.
    fn summaries(
        &self,
        ranges: impl IntoIterator<Item = Range<usize>>,
    ) -> impl Iterator<Item = M::Summary>;

    /// The least `r >= start` for which `holds` is true of the summary of `start..=r`. It must stay
    /// true once it is. O(log n), or O(log² n) where rounding hides a long run of items.
    ///
    /// The result agrees with [`summary`](Self::summary) however that rounds: `holds` is true of
    /// `start..=r`, and false of `start..r` unless that is empty. `None` means false of `start..`.
    ///
    /// # Panics
    ///
    /// If `start > len`.
    fn search(&self, start: usize, holds: impl FnMut(&M::Summary) -> bool) -> Option<usize>;

    /// As [`search`](Self::search), with the summary of `start..r`.
    fn locate(
        &self,
        start: usize,
        holds: impl FnMut(&M::Summary) -> bool,
    ) -> Option<(usize, M::Summary)>;

    /// The greatest `r < end` for which `holds` is true of the summary of `r..end`: the mirror of
    /// [`search`](Self::search).
    ///
    /// # Panics
    ///
    /// If `end > len`.
    fn search_back(&self, end: usize, holds: impl FnMut(&M::Summary) -> bool) -> Option<usize>;

    /// The summary of each full window of `window` items, in amortised O(1) each.
    ///
    /// # Panics
    ///
    /// If `window` is 0.
    fn rolling(&self, window: usize) -> Rolling<'_, T, M>;
}

mod sealed {
    pub trait Sealed {}
}

impl<T, M: Monoid<T>, A: NodeAlloc> sealed::Sealed for Tree<T, Summaries<M>, A> {}

impl<T, M: Monoid<T>, A: NodeAlloc> Fold<T, M> for Tree<T, Summaries<M>, A> {
    #[inline]
    #[track_caller]
    fn summary(&self, range: impl RangeBounds<usize>) -> M::Summary {
        summary_from_root::<T, M>(self.cover(range))
    }

    #[inline]
    #[track_caller]
    fn try_summary(&self, range: impl RangeBounds<usize>) -> Result<M::Summary, RangeError> {
        self.try_cover(range).map(summary_from_root::<T, M>)
    }

    fn summaries(
        &self,
        ranges: impl IntoIterator<Item = Range<usize>>,
    ) -> impl Iterator<Item = M::Summary> {
        Batched::new(self, ranges.into_iter())
    }

    #[track_caller]
    fn search(&self, start: usize, holds: impl FnMut(&M::Summary) -> bool) -> Option<usize> {
        Some(self.locate(start, holds)?.0)
    }

    #[track_caller]
    fn locate(
        &self,
        start: usize,
        holds: impl FnMut(&M::Summary) -> bool,
    ) -> Option<(usize, M::Summary)> {
        let (passed, summary) = search::pass(self, start, Side::After, holds)?;
        Some((start + passed, summary))
    }

    #[track_caller]
    fn search_back(&self, end: usize, holds: impl FnMut(&M::Summary) -> bool) -> Option<usize> {
        let passed = search::pass(self, end, Side::Before, holds)?.0;
        Some(end - 1 - passed)
    }

    #[track_caller]
    fn rolling(&self, window: usize) -> Rolling<'_, T, M> {
        Rolling::new(self.chunks(..), self.len(), window)
    }
}
