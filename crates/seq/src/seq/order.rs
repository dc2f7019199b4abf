//! Putting the items in an order, and searching them by it.

use core::cmp::Ordering;
use core::ops::RangeBounds;

use crate::{Monoid, NodeAlloc, Seq};

impl<T, M: Monoid<T>, A: NodeAlloc> Seq<T, M, A> {
    /// Sorts the items, keeping equal ones in order. O(n log n), and O(n) extra memory.
    ///
    /// # Panics
    ///
    /// Perhaps, if the order is not total. Every item is kept all the same.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([9, 7, 8]);
    /// seq.sort();
    /// assert_eq!(seq, [7, 8, 9]);
    /// ```
    #[doc(alias = "sort_unstable")]
    pub fn sort(&mut self)
    where
        T: Ord,
    {
        self.sort_by(T::cmp);
    }

    /// As [`sort`](Self::sort), in the order of `compare`. O(n log n).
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
    #[doc(alias = "sort_unstable_by")]
    pub fn sort_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering) {
        self.tree.rearrange(|items| items.sort_by(compare));
    }

    /// As [`sort`](Self::sort), in the order of each item's `key`. O(n log n).
    ///
    /// # Panics
    ///
    /// Perhaps, if the order is not total. Every item is kept all the same.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from(["pear", "fig", "plum"]);
    /// seq.sort_by_key(|word| word.len());
    /// assert_eq!(seq, ["fig", "pear", "plum"]);
    /// ```
    #[doc(alias = "sort_unstable_by_key")]
    pub fn sort_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.sort_by(|a, b| key(a).cmp(&key(b)));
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

    /// Moves a range so that its first item has rank `to` afterwards. O(log n), however long the
    /// range is and however far it goes.
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`, or would do so afterwards.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([5, 6, 7, 8, 9]);
    /// seq.move_range(..2, 1);
    /// assert_eq!(seq, [7, 5, 6, 8, 9]);
    /// ```
    #[track_caller]
    pub fn move_range(&mut self, range: impl RangeBounds<usize>, to: usize) {
        self.tree.move_range(range, to);
    }

    /// Moves the first `count` items to the end. O(log n).
    ///
    /// # Panics
    ///
    /// If `count > len`.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([6, 7, 8, 9]);
    /// seq.rotate_left(1);
    /// assert_eq!(seq, [7, 8, 9, 6]);
    /// ```
    #[track_caller]
    pub fn rotate_left(&mut self, count: usize) {
        self.check_rotation(count);
        self.move_range(count.., 0);
    }

    /// Moves the last `count` items to the start. O(log n).
    ///
    /// # Panics
    ///
    /// If `count > len`.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([6, 7, 8, 9]);
    /// seq.rotate_right(1);
    /// assert_eq!(seq, [9, 6, 7, 8]);
    /// ```
    #[track_caller]
    pub fn rotate_right(&mut self, count: usize) {
        self.check_rotation(count);
        self.move_range(self.len() - count.., 0);
    }

    #[track_caller]
    pub(crate) fn check_rotation(&self, count: usize) {
        let len = self.len();
        assert!(
            count <= len,
            "cannot rotate by {count} in a sequence of length {len}"
        );
    }

    /// The rank of the first item for which `is_before` is false, given that it is true for all
    /// before that and false for all after. O(log n) calls, in O(log² n) time.
    ///
    /// A [`SortedSeq`](crate::SortedSeq) searches by key in O(log n).
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// assert_eq!(Seq::<_>::from([2, 3, 5, 7]).partition_point(|&x| x < 5), 2);
    /// ```
    pub fn partition_point(&self, is_before: impl FnMut(&T) -> bool) -> usize {
        self.tree.partition_point(is_before)
    }

    /// In a sorted sequence, `Ok` with the rank of the first item that `compare` calls equal, or
    /// else `Err` with the rank where one would go. Costs as [`partition_point`](Self::partition_point).
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let seq = Seq::<i32>::from([2, 3, 5, 7]);
    /// assert_eq!(seq.binary_search_by(|x| x.cmp(&5)), Ok(2));
    /// assert_eq!(seq.binary_search_by(|x| x.cmp(&6)), Err(3));
    /// ```
    pub fn binary_search_by(
        &self,
        mut compare: impl FnMut(&T) -> Ordering,
    ) -> Result<usize, usize> {
        let rank = self.partition_point(|item| compare(item).is_lt());
        match self.get(rank).map(compare) {
            Some(Ordering::Equal) => Ok(rank),
            _ => Err(rank),
        }
    }

    /// As [`binary_search_by`](Self::binary_search_by), for an item equal to `item`. O(log² n).
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// assert_eq!(Seq::<_>::from([2, 3, 5, 7]).binary_search(&5), Ok(2));
    /// ```
    pub fn binary_search(&self, item: &T) -> Result<usize, usize>
    where
        T: Ord,
    {
        self.binary_search_by(|other| other.cmp(item))
    }

    /// As [`binary_search_by`](Self::binary_search_by), for an item whose `key` equals `wanted`.
    /// O(log² n).
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let seq = Seq::<_>::from(["fig", "pear", "cherry"]);
    /// assert_eq!(seq.binary_search_by_key(&5, |word| word.len()), Err(2));
    /// ```
    pub fn binary_search_by_key<K: Ord>(
        &self,
        wanted: &K,
        mut key: impl FnMut(&T) -> K,
    ) -> Result<usize, usize> {
        self.binary_search_by(|item| key(item).cmp(wanted))
    }
}
