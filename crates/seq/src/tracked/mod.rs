//! [`TrackedSeq`]: a sequence whose items can be found again.
//!
//! It is a [`Seq`] and a list of handles, kept in step. The handles go first in each edit: they run
//! no user code, and refuse a bad rank while nothing has changed. A tree changes its structure
//! before it runs user code, so the items then follow even if that panics.

mod bulk;
mod edit;
mod handle;
mod traits;

use core::ops::RangeBounds;

pub use self::handle::Handle;
pub(crate) use self::handle::Handles;
use crate::{Monoid, Seq};

/// A [`Seq`] that gives each item a [`Handle`], and finds the item of a handle in O(log n).
///
/// ```
/// use rankfold_seq::{Sum, TrackedSeq};
///
/// let mut heights: TrackedSeq<u32, Sum> = [20; 1000].into();
/// let row = heights.insert(500, 45);
/// heights.drain(..100);
/// heights.push_front(7);
///
/// let rank = heights.rank_of(row).unwrap();
/// assert_eq!((rank, heights.summary(..rank)), (401, 8007));
/// assert_eq!((heights.remove_by_handle(row), heights.rank_of(row)), (Some(45), None));
/// ```
///
/// It dereferences to a `Seq`, for reads, summaries and searches. It has that type's edits, with the
/// same panics and the same guarantee if user code panics, but no editing cursor. A handle follows
/// its item through all of them, unless [`append`](Self::append) takes it to another sequence. An item
/// that is overwritten in place, as by [`set`](Self::set), counts as the same item.
///
/// The handles take about 12 to 25 bytes an item. Those of removed items are recycled, so turnover
/// takes no more memory, but the table never shrinks. There can be 2^32 at a time.
pub struct TrackedSeq<T, M: Monoid<T> = ()> {
    pub(crate) items: Seq<T, M>,
    pub(crate) handles: Handles,
}

impl<T, M: Monoid<T>> TrackedSeq<T, M> {
    /// An empty sequence. Allocates nothing.
    pub const fn new() -> Self {
        Self {
            items: Seq::new(),
            handles: Handles::new(),
        }
    }

    /// The items, without their handles. O(1).
    #[inline]
    pub fn as_seq(&self) -> &Seq<T, M> {
        &self.items
    }

    /// Whether the item of `handle` is still there. O(1).
    #[inline]
    pub fn contains_handle(&self, handle: Handle) -> bool {
        self.handles.contains(handle)
    }

    /// The rank of the item of `handle`, if it is still there. O(log n).
    ///
    /// ```
    /// let mut seq = rankfold_seq::TrackedSeq::<_>::new();
    /// let handle = seq.push('b');
    /// seq.push_front('a');
    /// assert_eq!(seq.rank_of(handle), Some(1));
    /// ```
    #[inline]
    pub fn rank_of(&self, handle: Handle) -> Option<usize> {
        self.handles.rank_of(handle)
    }

    /// The handle of the item at `rank`, if there is one. O(log n).
    #[inline]
    pub fn handle_at(&self, rank: usize) -> Option<Handle> {
        self.handles.get(rank)
    }

    /// The handles of a range. O(log n) to start, and O(1) per handle.
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`.
    ///
    /// ```
    /// let mut seq = rankfold_seq::TrackedSeq::<_>::from(['c', 'a', 'b']);
    /// let handles: Vec<_> = seq.handles(..).collect();
    /// seq.sort();
    /// assert!(handles.iter().flat_map(|&handle| seq.rank_of(handle)).eq([2, 0, 1]));
    /// ```
    #[track_caller]
    pub fn handles(
        &self,
        range: impl RangeBounds<usize>,
    ) -> impl DoubleEndedIterator<Item = Handle> + ExactSizeIterator + Clone {
        self.handles.range(range)
    }

    /// The item of `handle`, if it is still there. O(log n).
    #[inline]
    pub fn by_handle(&self, handle: Handle) -> Option<&T> {
        self.items.get(self.rank_of(handle)?)
    }

    /// Lets `change` alter the item of `handle`, if it is still there, and returns its result.
    /// O(log n).
    ///
    /// ```
    /// # use rankfold_seq::{Sum, TrackedSeq};
    /// let mut seq = TrackedSeq::<u32, Sum>::from([7]);
    /// let handle = seq.push(8);
    /// assert_eq!(seq.update_by_handle(handle, |x| *x += 5), Some(()));
    /// assert_eq!((seq.by_handle(handle), seq.summary(..)), (Some(&13), 20));
    /// ```
    pub fn update_by_handle<U>(
        &mut self,
        handle: Handle,
        change: impl FnOnce(&mut T) -> U,
    ) -> Option<U> {
        Some(self.update(self.rank_of(handle)?, change))
    }

    /// Removes the item of `handle`, if it is still there, and returns it. O(log n).
    pub fn remove_by_handle(&mut self, handle: Handle) -> Option<T> {
        Some(self.remove(self.rank_of(handle)?))
    }

    /// As [`Seq::rebuild_summaries`].
    pub fn rebuild_summaries(&mut self) {
        self.items.rebuild_summaries();
    }
}
