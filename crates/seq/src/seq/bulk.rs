//! Edits of many items.

use core::iter;
use core::ops::RangeBounds;

use crate::{Drain, Monoid, NodeAlloc, Seq, Splice};

impl<T, M: Monoid<T>, A: NodeAlloc> Seq<T, M, A> {
    /// Moves the items from `rank` on into a new sequence. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank > len`.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([7, 8, 9]);
    /// assert_eq!(seq.split_off(1), [8, 9]);
    /// assert_eq!(seq, [7]);
    /// ```
    #[must_use = "use `truncate` to drop the tail"]
    #[track_caller]
    pub fn split_off(&mut self, rank: usize) -> Self {
        Self {
            tree: self.tree.split_off(rank),
        }
    }

    /// Moves all of `other`'s items to the end. O(log n); between two different pools the k items
    /// move one by one, in O(log n + k).
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let (mut seq, mut other) = (Seq::<_>::from([7]), Seq::from([8, 9]));
    /// seq.append(&mut other);
    /// assert!(seq == [7, 8, 9] && other.is_empty());
    /// ```
    #[track_caller]
    pub fn append(&mut self, other: &mut Self) {
        self.tree.append(&mut other.tree);
    }

    /// Drops the items from `len` on, if there are any. O(log n + k) for k items.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([7, 8, 9]);
    /// seq.truncate(2);
    /// assert_eq!(seq, [7, 8]);
    /// ```
    pub fn truncate(&mut self, len: usize) {
        self.tree.truncate(len);
    }

    /// Drops all the items and frees their memory. O(n).
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([7, 8]);
    /// seq.clear();
    /// assert!(seq.is_empty());
    /// ```
    pub fn clear(&mut self) {
        self.tree.clear();
    }

    /// Removes a range at once, and returns its items. O(log n + k) for k items.
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([6, 7, 8, 9]);
    /// assert!(seq.drain(1..3).eq([7, 8]));
    /// assert_eq!(seq, [6, 9]);
    /// ```
    #[track_caller]
    pub fn drain(&mut self, range: impl RangeBounds<usize>) -> Drain<'_, T, M, A> {
        Drain::new(self.tree.splice(range, iter::empty()))
    }

    /// Replaces a range with `items`, and returns what was there. O(log n + k) for the k items
    /// that enter or leave.
    ///
    /// Unlike `Vec`'s, it takes `items` at once. If their iterator panics, nothing has changed.
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([6, 0, 9]);
    /// assert!(seq.splice(1..2, [7, 8]).eq([0]));
    /// assert_eq!(seq, [6, 7, 8, 9]);
    /// ```
    #[track_caller]
    pub fn splice(
        &mut self,
        range: impl RangeBounds<usize>,
        items: impl IntoIterator<Item = T>,
    ) -> Splice<'_, T, M, A> {
        Splice::new(self.tree.splice(range, items))
    }

    /// Keeps only the items for which `keep` is true, asking once for each, in order. O(n) time and
    /// extra memory.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([6, 7, 8, 9]);
    /// seq.retain(|x| x % 2 == 0);
    /// assert_eq!(seq, [6, 8]);
    /// ```
    pub fn retain(&mut self, keep: impl FnMut(&T) -> bool) {
        self.tree.rearrange(|items| items.retain(keep));
    }

    /// As [`retain`](Self::retain), but `keep` may also alter the items. O(n) time and extra memory.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([6, 7, 8]);
    /// seq.retain_mut(|x| { *x += 1; *x % 2 == 1 });
    /// assert_eq!(seq, [7, 9]);
    /// ```
    pub fn retain_mut(&mut self, keep: impl FnMut(&mut T) -> bool) {
        self.tree.rearrange(|items| items.retain_mut(keep));
    }

    /// Keeps only the first of each run of equal items. O(n) time and extra memory.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([7, 7, 8, 7]);
    /// seq.dedup();
    /// assert_eq!(seq, [7, 8, 7]);
    /// ```
    pub fn dedup(&mut self)
    where
        T: PartialEq,
    {
        self.tree.rearrange(|items| items.dedup());
    }

    /// Drops each item that `same` pairs with the last one kept, which it gets second. O(n) time and
    /// extra memory.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([10, 11, 12, 13]);
    /// seq.dedup_by(|next, kept| *next < *kept + 2);
    /// assert_eq!(seq, [10, 12]);
    /// ```
    pub fn dedup_by(&mut self, same: impl FnMut(&mut T, &mut T) -> bool) {
        self.tree.rearrange(|items| items.dedup_by(same));
    }

    /// Keeps only the first of each run of items with an equal `key`. O(n) time and extra memory.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([10, 11, 20]);
    /// seq.dedup_by_key(|x| *x / 10);
    /// assert_eq!(seq, [10, 20]);
    /// ```
    pub fn dedup_by_key<K: PartialEq>(&mut self, key: impl FnMut(&mut T) -> K) {
        self.tree.rearrange(|items| items.dedup_by_key(key));
    }

    /// Lets `change` alter each item of a range, in order. O(log n + k) for k items: each leaf is
    /// summarised once.
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`.
    ///
    /// ```
    /// # use rankfold_seq::{Seq, Sum};
    /// let mut seq = Seq::<_, Sum>::from([1, 2, 4, 8]);
    /// seq.update_range(1..3, |x| *x *= 10);
    /// assert_eq!(seq.summary(..), 69);
    /// ```
    #[doc(alias = "iter_mut")]
    #[track_caller]
    pub fn update_range(&mut self, range: impl RangeBounds<usize>, change: impl FnMut(&mut T)) {
        self.tree.update_range(range, change);
    }

    /// Makes every item a clone of `item`. O(n).
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([7, 8]);
    /// seq.fill(0);
    /// assert_eq!(seq, [0, 0]);
    /// ```
    pub fn fill(&mut self, item: T)
    where
        T: Clone,
    {
        self.update_range(.., |old| old.clone_from(&item));
    }

    /// Replaces every item with the next result of `make`. O(n).
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([7, 8]);
    /// seq.fill_with(Default::default);
    /// assert_eq!(seq, [0, 0]);
    /// ```
    pub fn fill_with(&mut self, mut make: impl FnMut() -> T) {
        self.update_range(.., |old| *old = make());
    }

    /// Adds clones of `items` at the end. O(log n + k) for k items.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([7]);
    /// seq.extend_from_slice(&[8, 9]);
    /// assert_eq!(seq, [7, 8, 9]);
    /// ```
    #[track_caller]
    pub fn extend_from_slice(&mut self, items: &[T])
    where
        T: Clone,
    {
        self.extend(items.iter().cloned());
    }

    /// Makes the length `len`, by dropping items from the end or adding clones of `item` there.
    /// O(log n + k) for the k items that enter or leave.
    ///
    /// # Panics
    ///
    /// If `len > isize::MAX`.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([7]);
    /// seq.resize(3, 0);
    /// assert_eq!(seq, [7, 0, 0]);
    /// ```
    #[track_caller]
    pub fn resize(&mut self, len: usize, item: T)
    where
        T: Clone,
    {
        self.resize_from(len, |count| iter::repeat_n(item, count));
    }

    /// As [`resize`](Self::resize), with the results of `make` as the new items. O(log n + k).
    ///
    /// # Panics
    ///
    /// If `len > isize::MAX`.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([7]);
    /// seq.resize_with(3, Default::default);
    /// assert_eq!(seq, [7, 0, 0]);
    /// ```
    #[track_caller]
    pub fn resize_with(&mut self, len: usize, make: impl FnMut() -> T) {
        self.resize_from(len, |count| iter::repeat_with(make).take(count));
    }

    #[track_caller]
    fn resize_from<I: Iterator<Item = T>>(&mut self, len: usize, items: impl FnOnce(usize) -> I) {
        assert!(
            isize::try_from(len).is_ok(),
            "capacity overflow: a sequence cannot hold {len} items"
        );
        match len.checked_sub(self.len()) {
            Some(more) => self.extend(items(more)),
            None => self.truncate(len),
        }
    }
}
