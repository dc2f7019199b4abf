//! [`SortedSeq`]: pairs in the order of their keys.

mod edit;
mod iter;
mod keys;
mod traits;

use core::borrow::Borrow;
use core::ops::{Range, RangeBounds};

pub use self::iter::{SortedIntoIter, SortedIter};
use self::keys::Keys;
use crate::{Monoid, Seq};

/// Pairs sorted by key, with access by rank and the summary of the values in any range of keys.
///
/// Equal keys stay in the order of their arrival, so it is a multimap, or with `V = ()` a multiset.
/// Keys are looked up through [`Borrow`], as in a `BTreeMap`. Panics in user code are survived as
/// they are by a [`Seq`], and never part a key from its value.
///
/// ```
/// use rankfold_seq::{SortedSeq, Sum};
///
/// let mut volume_by_price = SortedSeq::<u32, u64, Sum>::new();
/// volume_by_price.insert(102, 30);
/// volume_by_price.insert(100, 5);
/// volume_by_price.insert(101, 20);
/// assert_eq!(volume_by_price.summary(..=101), 25);
/// ```
pub struct SortedSeq<K: Ord + Clone, V, M: Monoid<V> = ()> {
    // Two trees of equal length. Apart from the keys, the values lie close enough for a kernel.
    keys: Keys<K>,
    values: Seq<V, M>,
}

impl<K: Ord + Clone, V, M: Monoid<V>> SortedSeq<K, V, M> {
    /// An empty sequence. Allocates nothing.
    ///
    /// ```
    /// assert!(rankfold_seq::SortedSeq::<u32, f64>::new().is_empty());
    /// ```
    pub const fn new() -> Self {
        Self {
            keys: Keys::new(),
            values: Seq::new(),
        }
    }

    /// The number of pairs. O(1).
    ///
    /// ```
    /// # use rankfold_seq::SortedSeq;
    /// assert_eq!(SortedSeq::<_, _>::from([(1, 'a'), (1, 'b')]).len(), 2);
    /// ```
    pub fn len(&self) -> usize {
        self.keys.len()
    }

    /// Whether there are no pairs. O(1).
    ///
    /// ```
    /// # use rankfold_seq::SortedSeq;
    /// assert!(!SortedSeq::<_, _>::from([(1, 'a')]).is_empty());
    /// ```
    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    /// The pair at `rank`, if there is one: an order statistic. O(log n).
    ///
    /// ```
    /// # use rankfold_seq::SortedSeq;
    /// let seq = SortedSeq::<_, _>::from([(9, 'z'), (1, 'a')]);
    /// assert_eq!(seq.get(0), Some((&1, &'a')));
    /// ```
    pub fn get(&self, rank: usize) -> Option<(&K, &V)> {
        self.keys.get(rank).zip(self.values.get(rank))
    }

    /// All the pairs, in order. O(log n) to start, and O(1) per pair.
    ///
    /// ```
    /// # use rankfold_seq::SortedSeq;
    /// let seq = SortedSeq::<_, _>::from([(9, 'z'), (1, 'a')]);
    /// assert!(seq.iter().eq([(&1, &'a'), (&9, &'z')]));
    /// ```
    pub fn iter(&self) -> SortedIter<'_, K, V> {
        SortedIter::new(self.keys.iter(), self.values.iter())
    }

    /// The pairs in a range of keys. O(log n) to start, and O(1) per pair.
    ///
    /// # Panics
    ///
    /// If the range starts after its end.
    ///
    /// ```
    /// # use rankfold_seq::SortedSeq;
    /// let seq = SortedSeq::<_, _>::from([(1, 'a'), (5, 'm'), (9, 'z')]);
    /// assert!(seq.range(2..9).eq([(&5, &'m')]));
    /// ```
    #[track_caller]
    pub fn range<Q: Ord + ?Sized, R: RangeBounds<Q>>(&self, keys: R) -> SortedIter<'_, K, V>
    where
        K: Borrow<Q>,
    {
        let ranks = self.ranks(keys);
        SortedIter::new(self.keys.range(ranks.clone()), self.values.range(ranks))
    }

    /// The values in the order of their keys, for searches, cursors and windows by rank. O(1).
    ///
    /// ```
    /// # use rankfold_seq::{SortedSeq, Sum};
    /// let asks = SortedSeq::<_, _, Sum>::from([(101, 20), (100, 5)]);
    /// assert_eq!(asks.values().search(0, |&volume| volume >= 10), Some(1));
    /// ```
    pub fn values(&self) -> &Seq<V, M> {
        &self.values
    }

    /// The number of keys less than `key`. O(log n).
    ///
    /// ```
    /// # use rankfold_seq::SortedSeq;
    /// let seq = SortedSeq::<_, _>::from([(1, ()), (5, ()), (5, ())]);
    /// assert_eq!(seq.lower_bound(&5), 1);
    /// ```
    pub fn lower_bound<Q: Ord + ?Sized>(&self, key: &Q) -> usize
    where
        K: Borrow<Q>,
    {
        keys::lower_bound(&self.keys, key)
    }

    /// The number of keys less than or equal to `key`. O(log n).
    ///
    /// ```
    /// # use rankfold_seq::SortedSeq;
    /// let seq = SortedSeq::<_, _>::from([(1, ()), (5, ()), (5, ())]);
    /// assert_eq!(seq.upper_bound(&5), 3);
    /// ```
    pub fn upper_bound<Q: Ord + ?Sized>(&self, key: &Q) -> usize
    where
        K: Borrow<Q>,
    {
        keys::upper_bound(&self.keys, key)
    }

    /// The ranks of the pairs in a range of keys. O(log n).
    ///
    /// # Panics
    ///
    /// If the range starts after its end.
    ///
    /// ```
    /// # use rankfold_seq::SortedSeq;
    /// let seq = SortedSeq::<_, _>::from([(1, ()), (5, ()), (5, ()), (9, ())]);
    /// assert_eq!(seq.ranks(5..=5), 1..3);
    /// ```
    #[track_caller]
    pub fn ranks<Q: Ord + ?Sized, R: RangeBounds<Q>>(&self, keys: R) -> Range<usize>
    where
        K: Borrow<Q>,
    {
        keys::ranks(&self.keys, keys)
    }

    /// The summary of the values in a range of keys. O(log n).
    ///
    /// # Panics
    ///
    /// If the range starts after its end, or if the summaries are [stale](Seq::is_stale).
    ///
    /// ```
    /// # use rankfold_seq::{SortedSeq, Sum};
    /// let seq = SortedSeq::<_, _, Sum>::from([(1, 10), (5, 20), (9, 40)]);
    /// assert_eq!(seq.summary(2..), 60);
    /// ```
    #[track_caller]
    pub fn summary<Q: Ord + ?Sized, R: RangeBounds<Q>>(&self, keys: R) -> M::Summary
    where
        K: Borrow<Q>,
    {
        self.values.summary(self.ranks(keys))
    }

    /// The summary of the values in a range of ranks. O(log n).
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`, or if the summaries are [stale](Seq::is_stale).
    ///
    /// ```
    /// # use rankfold_seq::{SortedSeq, Sum};
    /// let seq = SortedSeq::<_, _, Sum>::from([(9, 40), (1, 10), (5, 20)]);
    /// assert_eq!(seq.summary_by_rank(..2), 30);
    /// ```
    #[track_caller]
    pub fn summary_by_rank(&self, ranks: impl RangeBounds<usize>) -> M::Summary {
        self.values.summary(ranks)
    }
}
