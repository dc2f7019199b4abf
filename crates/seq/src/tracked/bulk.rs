//! The edits of many items.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::RangeBounds;

use super::TrackedSeq;
use crate::guard::Finally;
use crate::{Drain, Monoid, Seq, Splice};

impl<T, M: Monoid<T>> TrackedSeq<T, M> {
    /// As [`Seq::update_range`].
    #[track_caller]
    pub fn update_range(&mut self, range: impl RangeBounds<usize>, change: impl FnMut(&mut T)) {
        self.items.update_range(range, change);
    }

    /// As [`Seq::fill`].
    pub fn fill(&mut self, item: T)
    where
        T: Clone,
    {
        self.items.fill(item);
    }

    /// As [`Seq::fill_with`].
    pub fn fill_with(&mut self, make: impl FnMut() -> T) {
        self.items.fill_with(make);
    }

    /// As [`Seq::splice`]. [`handles`](Self::handles) gives those of the new items.
    #[track_caller]
    pub fn splice(
        &mut self,
        range: impl RangeBounds<usize>,
        items: impl IntoIterator<Item = T>,
    ) -> Splice<'_, T, M> {
        let (range, items) = (
            (range.start_bound(), range.end_bound()),
            Vec::from_iter(items),
        );
        self.handles.splice(range, items.len());
        self.items.splice(range, items)
    }

    /// As [`Seq::drain`].
    #[track_caller]
    pub fn drain(&mut self, range: impl RangeBounds<usize>) -> Drain<'_, T, M> {
        let range = (range.start_bound(), range.end_bound());
        self.handles.splice(range, 0);
        self.items.drain(range)
    }

    /// As [`Seq::truncate`].
    pub fn truncate(&mut self, len: usize) {
        self.at_the_end(|items| items.truncate(len));
    }

    /// As [`Seq::clear`], but the table of handles stays, so that the old ones find nothing.
    pub fn clear(&mut self) {
        self.at_the_end(Seq::clear);
    }

    /// As [`Seq::extend_from_slice`].
    pub fn extend_from_slice(&mut self, items: &[T])
    where
        T: Clone,
    {
        self.extend(items.iter().cloned());
    }

    /// As [`Seq::resize`].
    pub fn resize(&mut self, len: usize, item: T)
    where
        T: Clone,
    {
        self.at_the_end(|items| items.resize(len, item));
    }

    /// As [`Seq::resize_with`].
    pub fn resize_with(&mut self, len: usize, make: impl FnMut() -> T) {
        self.at_the_end(|items| items.resize_with(len, make));
    }

    /// Moves the items from `rank` on into a new sequence, in which their handles go on working.
    /// O(n), since that gets a table of its own.
    ///
    /// # Panics
    ///
    /// If `rank > len`.
    ///
    /// ```
    /// let mut seq = rankfold_seq::TrackedSeq::<_>::from([7, 8]);
    /// let nine = seq.push(9);
    /// let tail = seq.split_off(1);
    /// assert_eq!((seq.rank_of(nine), tail.rank_of(nine)), (None, Some(1)));
    /// ```
    #[must_use = "use `truncate` to drop the tail"]
    #[track_caller]
    pub fn split_off(&mut self, rank: usize) -> Self {
        let mut handles = self.handles.clone();
        handles.splice(..rank, 0);
        self.handles.splice(rank.., 0);
        let items = self.items.split_off(rank);
        Self { items, handles }
    }

    /// Moves all of `other`'s items to the end. O(log n + k) for k items.
    ///
    /// They get **new handles**, since their old ones may be taken here. To move items and keep
    /// their handles, use [`move_range`](Self::move_range).
    ///
    /// ```
    /// # use rankfold_seq::TrackedSeq;
    /// let (mut seq, mut other) = (TrackedSeq::<_>::from([7]), TrackedSeq::from([8, 9]));
    /// let old: Vec<_> = other.handles(..).collect();
    /// seq.append(&mut other);
    /// let renamed: std::collections::HashMap<_, _> = old.iter().zip(seq.handles(1..)).collect();
    /// assert_eq!(seq.by_handle(renamed[&old[1]]), Some(&9));
    /// ```
    pub fn append(&mut self, other: &mut Self) {
        self.at_the_end(|ours| other.at_the_end(|theirs| ours.append(theirs)));
    }

    /// As [`Seq::retain`].
    pub fn retain(&mut self, mut keep: impl FnMut(&T) -> bool) {
        self.retain_mut(|item| keep(item));
    }

    /// As [`Seq::retain_mut`].
    pub fn retain_mut(&mut self, mut keep: impl FnMut(&mut T) -> bool) {
        self.rearrange(|items| items.retain_mut(|(item, _)| keep(item)));
    }

    /// As [`Seq::dedup`].
    pub fn dedup(&mut self)
    where
        T: PartialEq,
    {
        self.dedup_by(|next, kept| next == kept);
    }

    /// As [`Seq::dedup_by`].
    pub fn dedup_by(&mut self, mut same: impl FnMut(&mut T, &mut T) -> bool) {
        self.rearrange(|items| items.dedup_by(|next, kept| same(&mut next.0, &mut kept.0)));
    }

    /// As [`Seq::dedup_by_key`].
    pub fn dedup_by_key<K: PartialEq>(&mut self, mut key: impl FnMut(&mut T) -> K) {
        self.dedup_by(|next, kept| key(next) == key(kept));
    }

    /// As [`Seq::sort`].
    pub fn sort(&mut self)
    where
        T: Ord,
    {
        self.sort_by(T::cmp);
    }

    /// As [`Seq::sort_by`].
    pub fn sort_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        self.rearrange(|items| items.sort_by(|a, b| compare(&a.0, &b.0)));
    }

    /// As [`Seq::sort_by_key`].
    pub fn sort_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.sort_by(|a, b| key(a).cmp(&key(b)));
    }

    /// As [`Seq::reverse`].
    pub fn reverse(&mut self) {
        self.rearrange(|items| items.reverse());
    }

    /// Runs an edit that either adds or removes items at the end. The handles follow as far as it got.
    pub(super) fn at_the_end(&mut self, edit: impl FnOnce(&mut Seq<T, M>)) {
        let mut both = Finally(self, |Self { items, handles }: &mut &mut Self| {
            let kept = items.len().min(handles.len());
            handles.splice(kept.., items.len() - kept);
        });
        edit(&mut both.items);
    }

    /// Lends the items, each with its slot, to a `change` that may reorder and remove them.
    fn rearrange(&mut self, change: impl FnOnce(&mut Vec<(T, u32)>)) {
        let handles = &mut self.handles;
        self.items.tree.rearrange(|items| {
            let paired: Vec<_> = items.drain(..).zip(handles.order()).collect();
            change(&mut Finally(paired, |paired| {
                handles.reorder(paired.iter().map(|(_, slot)| *slot));
                items.extend(paired.drain(..).map(|(item, _)| item));
            }));
        });
    }
}
