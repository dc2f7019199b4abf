//! Finding all the items that match, and finding one from the back.

use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::RangeBounds;

use rankfold_core::Probe;

use crate::{Monoid, NodeAlloc, Seq};

impl<T, M: Monoid<T>, A: NodeAlloc> Seq<T, M, A> {
    /// The items of a range for which `holds` is true of their own summary, in order and with their
    /// ranks. O((k + 1) log n) for k items.
    ///
    /// `holds` must be true of a summary whenever it is true of a part of it, for a subtree of which
    /// it is false is skipped. The cost assumes the converse too, as with a limit on a
    /// [`Max`](crate::Max). Whatever `holds` does, an item that fails it is never given.
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`, or if the summaries are [stale](Self::is_stale).
    ///
    /// ```
    /// # use rankfold_seq::{Max, Seq};
    /// let levels = Seq::<u32, Max>::from([9, 2, 8, 3, 7]);
    /// assert!(levels.filter(1.., |&peak| peak > Some(5)).eq([(2, &8), (4, &7)]));
    /// ```
    #[inline]
    #[track_caller]
    pub fn filter(
        &self,
        range: impl RangeBounds<usize>,
        holds: impl FnMut(&M::Summary) -> bool,
    ) -> impl FusedIterator<Item = (usize, &T)> {
        self.tree.filter(range, Holds::<M, _>(holds, PhantomData))
    }

    /// As [`search_back`](Self::search_back), with the summary of `r + 1..end` as well.
    ///
    /// # Panics
    ///
    /// If `end > len`, or if the summaries are [stale](Self::is_stale).
    ///
    /// ```
    /// # use rankfold_seq::{Seq, Sum};
    /// let heights = Seq::<u32, Sum>::from([20, 45, 25]);
    /// assert_eq!(heights.locate_back(3, |&height| height > 30), Some((1, 25)));
    /// ```
    #[track_caller]
    pub fn locate_back(
        &self,
        end: usize,
        holds: impl FnMut(&M::Summary) -> bool,
    ) -> Option<(usize, M::Summary)> {
        let rank = self.search_back(end, holds)?;
        Some((rank, self.summary(rank + 1..end)))
    }
}

/// Asks about each piece on its own, where a search asks about all that it has passed.
struct Holds<M, F>(F, PhantomData<fn() -> M>);

impl<T, M: Monoid<T>, F: FnMut(&M::Summary) -> bool> Probe<T, M::Summary> for Holds<M, F> {
    #[inline]
    fn stops_at(&mut self, item: &T) -> bool {
        (self.0)(&M::lift(item))
    }

    #[inline]
    fn stops_within(&mut self, summary: &M::Summary) -> bool {
        (self.0)(summary)
    }
}
