//! Queries by summary.

use core::ops::{Range, RangeBounds};

use rankfold_augment::Fold;

use crate::{Monoid, NodeAlloc, Path, RangeError, Rolling, Seq};

impl<T, M: Monoid<T>, A: NodeAlloc> Seq<T, M, A> {
    /// The summary of a range. Nothing outside the range can influence it. O(log n).
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`, or if the summaries are [stale](Self::is_stale).
    ///
    /// ```
    /// # use rankfold_seq::{Seq, Sum};
    /// let seq = Seq::<_, Sum>::from([1e17, 0.25, 0.5]);
    /// assert_eq!(seq.summary(1..), 0.75);
    /// ```
    #[inline]
    #[track_caller]
    pub fn summary(&self, range: impl RangeBounds<usize>) -> M::Summary {
        self.tree.summary(range)
    }

    /// Like [`summary`](Self::summary), but a bad range is an error. O(log n).
    ///
    /// # Panics
    ///
    /// If the summaries are [stale](Self::is_stale).
    ///
    /// ```
    /// # use rankfold_seq::{Seq, Sum};
    /// let seq = Seq::<_, Sum>::from([7, 8]);
    /// assert_eq!(seq.try_summary(..2), Ok(15));
    /// assert_eq!(seq.try_summary(..3).unwrap_err().len, 2);
    /// ```
    #[inline]
    #[track_caller]
    pub fn try_summary(&self, range: impl RangeBounds<usize>) -> Result<M::Summary, RangeError> {
        self.tree.try_summary(range)
    }

    /// The summary of each of `ranges`, with the same bits as [`summary`](Self::summary). O(log n)
    /// each. It takes a few ranges ahead and overlaps their cache misses, which pays on a sequence
    /// too large for the cache. For ranges that only move forwards, see [`slide`](Self::slide).
    ///
    /// # Panics
    ///
    /// The iterator panics where `summary` would.
    ///
    /// ```
    /// # use rankfold_seq::{Seq, Sum};
    /// let seq = Seq::<_, Sum>::from([1, 2, 4, 8]);
    /// assert!(seq.summaries([2..4, 0..3, 1..1]).eq([12, 7, 0]));
    /// ```
    pub fn summaries(
        &self,
        ranges: impl IntoIterator<Item = Range<usize>>,
    ) -> impl Iterator<Item = M::Summary> {
        self.tree.summaries(ranges)
    }

    /// The least rank `r >= start` for which `holds` is true of the summary of `start..=r`. Once
    /// true, it must stay true as `r` grows. O(log n), or O(log² n) where rounding hides a long run
    /// of items.
    ///
    /// The result agrees with [`summary`](Self::summary), however that rounds: `holds` is true of
    /// `summary(start..=r)`, and false of `summary(start..r)` unless that range is empty. `None`
    /// means that it is false of `summary(start..)`, or that no item is left. So among items that
    /// are not negative, `sum > ticket` never finds a zero for a ticket of 0 or more.
    ///
    /// # Panics
    ///
    /// If `start > len`, or if the summaries are [stale](Self::is_stale).
    ///
    /// ```
    /// # use rankfold_seq::{Seq, Sum};
    /// let heights = Seq::<u32, Sum>::from([20, 45, 20]);
    /// let row_at = |offset| heights.search(0, |&bottom| bottom > offset);
    /// assert_eq!((row_at(19), row_at(20), row_at(85)), (Some(0), Some(1), None));
    ///
    /// let heights = Seq::<f64, Sum>::from([20.8; 10]);
    /// let top = heights.summary(..9);
    /// assert_eq!(heights.search(0, |&bottom| bottom > top), Some(9));
    /// ```
    #[track_caller]
    pub fn search(&self, start: usize, holds: impl FnMut(&M::Summary) -> bool) -> Option<usize> {
        self.tree.search(start, holds)
    }

    /// As [`search`](Self::search), at the same cost, with the summary of `start..r` as well.
    ///
    /// # Panics
    ///
    /// If `start > len`, or if the summaries are [stale](Self::is_stale).
    ///
    /// ```
    /// # use rankfold_seq::{Seq, Sum};
    /// let heights = Seq::<f64, Sum>::from([20.5, 45.0, 20.5]);
    /// let (row, top) = heights.locate(0, |&bottom| bottom > 30.0).unwrap();
    /// assert_eq!((row, top), (1, 20.5));
    /// ```
    #[track_caller]
    pub fn locate(
        &self,
        start: usize,
        holds: impl FnMut(&M::Summary) -> bool,
    ) -> Option<(usize, M::Summary)> {
        self.tree.locate(start, holds)
    }

    /// The greatest rank `r < end` for which `holds` is true of the summary of `r..end`. Once true,
    /// it must stay true as `r` falls. Costs as [`search`](Self::search).
    ///
    /// The result agrees with [`summary`](Self::summary), however that rounds: `holds` is true of
    /// `summary(r..end)`, and false of `summary(r + 1..end)` unless that range is empty. `None`
    /// means that it is false of `summary(..end)`, or that `end` is 0.
    ///
    /// # Panics
    ///
    /// If `end > len`, or if the summaries are [stale](Self::is_stale).
    ///
    /// ```
    /// # use rankfold_seq::{Max, Seq};
    /// let levels = Seq::<u32, Max>::from([9, 2, 8, 3, 1]);
    /// assert_eq!(levels.search_back(5, |&peak| peak > Some(5)), Some(2));
    /// ```
    #[track_caller]
    pub fn search_back(&self, end: usize, holds: impl FnMut(&M::Summary) -> bool) -> Option<usize> {
        self.tree.search_back(end, holds)
    }

    /// The summary of each full window of `window` items, from the first on. Amortised O(1) per
    /// window, with no inverse, and O(`window`) memory.
    ///
    /// # Panics
    ///
    /// If `window` is 0.
    ///
    /// ```
    /// # use rankfold_seq::{Min, Seq};
    /// let seq = Seq::<_, Min>::from([4, 1, 5, 9]);
    /// assert!(seq.rolling(2).flatten().eq([1, 1, 5]));
    /// ```
    #[track_caller]
    pub fn rolling(&self, window: usize) -> Rolling<'_, T, M> {
        self.tree.rolling(window)
    }

    /// The stored summaries and loose items that [`summary`](Self::summary) combines for a range:
    /// the fewest that cover it. O(log n).
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`.
    ///
    /// ```
    /// # use rankfold_seq::{Seq, Sum};
    /// let seq: Seq<u64, Sum> = (0..100_000).collect();
    /// let path = seq.path(17..90_000);
    /// assert_eq!(path.segments[0].ranks.start, 17);
    /// assert!(path.segments.len() < 100 && path.nodes_visited <= 2 * seq.height());
    /// ```
    #[track_caller]
    pub fn path(&self, range: impl RangeBounds<usize>) -> Path {
        self.tree.path(range)
    }

    /// Whether a panic in user code has left the summaries out of date. The mark is passed on by
    /// [`split_off`](Self::split_off) and [`append`](Self::append). O(1).
    ///
    /// ```
    /// # use rankfold_seq::{Seq, Sum};
    /// assert!(!Seq::<_, Sum>::from([7, 8]).is_stale());
    /// ```
    pub fn is_stale(&self) -> bool {
        self.tree.is_stale()
    }

    /// Recomputes every summary, and clears the stale mark. O(n).
    ///
    /// Call it after a caught panic, or after changing items through a `Cell` or the like.
    ///
    /// ```
    /// # use rankfold_seq::{Seq, Sum};
    /// # use std::panic::{AssertUnwindSafe, catch_unwind};
    /// let mut seq = Seq::<i32, Sum>::from([7, 8]);
    /// let failed = catch_unwind(AssertUnwindSafe(|| seq.update(0, |_| panic!("halfway"))));
    /// assert!(failed.is_err() && seq.is_stale());
    /// seq.rebuild_summaries();
    /// assert_eq!(seq.summary(..), 15);
    /// ```
    pub fn rebuild_summaries(&mut self) {
        self.tree.rebuild_values();
    }
}
