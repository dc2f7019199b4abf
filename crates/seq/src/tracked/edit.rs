//! The edits that take O(log n).

use core::ops::RangeBounds;

use super::{Handle, TrackedSeq};
use crate::Monoid;
#[cfg(doc)]
use crate::Seq;

impl<T, M: Monoid<T>> TrackedSeq<T, M> {
    /// As [`Seq::insert`], and returns the new item's handle.
    #[inline]
    #[track_caller]
    pub fn insert(&mut self, rank: usize, item: T) -> Handle {
        // The two leaves then load at the same time.
        self.items.tree.prefetch(rank);
        let handle = self.handles.insert(rank);
        self.items.insert(rank, item);
        handle
    }

    /// As [`Seq::push`], and returns the new item's handle.
    #[inline]
    pub fn push(&mut self, item: T) -> Handle {
        let handle = self.handles.insert(self.len());
        self.items.push(item);
        handle
    }

    /// As [`Seq::push_front`], and returns the new item's handle.
    #[inline]
    pub fn push_front(&mut self, item: T) -> Handle {
        let handle = self.handles.insert(0);
        self.items.push_front(item);
        handle
    }

    /// As [`Seq::remove`].
    #[inline]
    #[track_caller]
    pub fn remove(&mut self, rank: usize) -> T {
        self.items.tree.prefetch(rank);
        self.handles.remove(rank);
        self.items.remove(rank)
    }

    /// As [`Seq::pop`].
    pub fn pop(&mut self) -> Option<T> {
        Some(self.remove(self.len().checked_sub(1)?))
    }

    /// As [`Seq::pop_front`].
    pub fn pop_front(&mut self) -> Option<T> {
        (!self.is_empty()).then(|| self.remove(0))
    }

    /// As [`Seq::set`]. The old item's handle names the new one.
    #[inline]
    #[track_caller]
    pub fn set(&mut self, rank: usize, item: T) -> T {
        self.items.set(rank, item)
    }

    /// As [`Seq::update`].
    #[inline]
    #[track_caller]
    pub fn update<U>(&mut self, rank: usize, change: impl FnOnce(&mut T) -> U) -> U {
        self.items.update(rank, change)
    }

    /// As [`Seq::swap`].
    #[track_caller]
    pub fn swap(&mut self, a: usize, b: usize) {
        self.handles.swap(a, b);
        self.items.swap(a, b);
    }

    /// As [`Seq::swap_remove`].
    #[track_caller]
    pub fn swap_remove(&mut self, rank: usize) -> T {
        self.swap(rank, self.len().saturating_sub(1));
        self.remove(self.len() - 1)
    }

    /// As [`Seq::move_range`].
    ///
    /// ```
    /// let mut seq = rankfold_seq::TrackedSeq::<_>::from([5, 6, 7, 8, 9]);
    /// let six = seq.handle_at(1).unwrap();
    /// seq.move_range(..2, 3);
    /// assert!(seq == [7, 8, 9, 5, 6] && seq.rank_of(six) == Some(4));
    /// ```
    #[track_caller]
    pub fn move_range(&mut self, range: impl RangeBounds<usize>, to: usize) {
        let range = (range.start_bound(), range.end_bound());
        self.handles.move_range(range, to);
        self.items.move_range(range, to);
    }

    /// As [`Seq::rotate_left`].
    #[track_caller]
    pub fn rotate_left(&mut self, count: usize) {
        self.check_rotation(count);
        self.move_range(count.., 0);
    }

    /// As [`Seq::rotate_right`].
    #[track_caller]
    pub fn rotate_right(&mut self, count: usize) {
        self.check_rotation(count);
        self.move_range(self.len() - count.., 0);
    }
}
