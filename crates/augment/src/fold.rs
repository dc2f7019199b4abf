//! The queries of a tree that keeps a monoid's summaries.

use core::ops::{Range, RangeBounds};

use crate::search;
use crate::{Monoid, NodeAlloc, RangeError, Rolling, Side, Summaries, Tree, summary_of};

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
        summary_of::<T, M>(self.cover(range))
    }

    #[inline]
    #[track_caller]
    fn try_summary(&self, range: impl RangeBounds<usize>) -> Result<M::Summary, RangeError> {
        self.try_cover(range).map(summary_of::<T, M>)
    }

    fn summaries(
        &self,
        ranges: impl IntoIterator<Item = Range<usize>>,
    ) -> impl Iterator<Item = M::Summary> {
        self.covers(ranges).map(summary_of::<T, M>)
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
