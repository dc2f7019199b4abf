//! Edits of many items.

use core::cmp::Ordering;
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

    /// Sorts the items, keeping equal ones in order. O(n log n), and O(n) extra memory.
    ///
    /// # Panics
    ///
    /// Perhaps, if `compare` is no total order. Every item is kept all the same.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<f64>::from([0.9, 0.7, 0.8]);
    /// seq.sort_by(f64::total_cmp);
    /// assert_eq!(seq, [0.7, 0.8, 0.9]);
    /// ```
    pub fn sort_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering) {
        self.tree.rearrange(|items| items.sort_by(compare));
    }

    /// Reverses the order of the items. O(n) time and extra memory.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([7, 8, 9]);
    /// seq.reverse();
    /// assert_eq!(seq, [9, 8, 7]);
    /// ```
    pub fn reverse(&mut self) {
        self.tree.rearrange(|items| items.reverse());
    }
}
