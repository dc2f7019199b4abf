//! [`SortedSeq`]: keys may repeat, so each method says whether it goes by key or by rank.

use core::borrow::Borrow;
use core::mem;

use super::pairs::{EqualKeys, Pairs};
use crate::Monoid;

/// Pairs sorted by key, with access by rank and the summary of the values in any range of keys.
///
/// Equal keys stay in the order of their arrival, so it is a multimap, or with `V = ()` a multiset.
/// A [`SortedMap`](crate::SortedMap) has unique keys. Keys are looked up through [`Borrow`], as in a
/// `BTreeMap`. Panics in user code are survived as they are by a [`Seq`](crate::Seq), and never
/// part a key from its value.
///
/// A method for one pair goes by rank if its name ends in `_index`, and to the first pair with a key
/// if it ends in `_by_key`. A range is one of keys, unless the name ends in `_by_rank`.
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
    pub(super) pairs: Pairs<K, V, M>,
}

impl<K: Ord + Clone, V, M: Monoid<V>> SortedSeq<K, V, M> {
    /// An empty sequence. Allocates nothing.
    ///
    /// ```
    /// assert!(rankfold_seq::SortedSeq::<u32, f64>::new().is_empty());
    /// ```
    pub const fn new() -> Self {
        Self {
            pairs: Pairs::new(),
        }
    }

    /// The value of the first pair with this key, if there is one. `range(key..=key)` gives them
    /// all. O(log n).
    ///
    /// ```
    /// # use rankfold_seq::SortedSeq;
    /// let seq = SortedSeq::<_, _>::from([(5, 'a'), (5, 'b')]);
    /// assert_eq!((seq.get_by_key(&5), seq.get_by_key(&6)), (Some(&'a'), None));
    /// ```
    #[inline]
    pub fn get_by_key<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.pairs.value_of(key)
    }

    /// Inserts a pair after any with an equal key, and returns its rank. O(log n).
    ///
    /// ```
    /// let mut seq = rankfold_seq::SortedSeq::<_, _>::new();
    /// assert_eq!([seq.insert(5, 'a'), seq.insert(5, 'b'), seq.insert(1, 'c')], [0, 1, 0]);
    /// ```
    #[inline]
    pub fn insert(&mut self, key: K, value: V) -> usize {
        let rank = self.pairs.rank_after_equals(&key);
        self.pairs.insert(rank, key, value);
        rank
    }

    /// Removes the first pair with this key, if there is one, and returns it. O(log n).
    ///
    /// ```
    /// let mut seq = rankfold_seq::SortedSeq::<_, _>::from([(5, 'a'), (5, 'b')]);
    /// assert_eq!((seq.remove_by_key(&5), seq.len()), (Some((5, 'a')), 1));
    /// ```
    pub fn remove_by_key<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<(K, V)>
    where
        K: Borrow<Q>,
    {
        self.pairs
            .find(key)
            .ok()
            .map(|rank| self.pairs.remove(rank))
    }

    /// Replaces the value of the first pair with this key, and returns the old one. If there is no
    /// such pair, it adds none. O(log n).
    ///
    /// ```
    /// let mut seq = rankfold_seq::SortedSeq::<_, _>::from([(5, 'a'), (5, 'b')]);
    /// assert_eq!((seq.set_by_key(&5, 'c'), seq.set_by_key(&6, 'd')), (Some('a'), None));
    /// assert_eq!(*seq.values(), ['c', 'b']);
    /// ```
    pub fn set_by_key<Q: Ord + ?Sized>(&mut self, key: &Q, value: V) -> Option<V>
    where
        K: Borrow<Q>,
    {
        self.update_by_key(key, |old| mem::replace(old, value))
    }

    /// Lets `change` alter the value of the first pair with this key, if there is one, and returns
    /// its result. `update_range(key..=key, change)` alters them all. O(log n).
    ///
    /// ```
    /// # use rankfold_seq::{SortedSeq, Sum};
    /// let mut seq = SortedSeq::<_, _, Sum>::from([('a', 1), ('b', 2)]);
    /// assert_eq!(seq.update_by_key(&'a', |value| *value += 10), Some(()));
    /// assert_eq!(seq.summary(..), 13);
    /// ```
    pub fn update_by_key<Q: Ord + ?Sized, U>(
        &mut self,
        key: &Q,
        change: impl FnOnce(&mut V) -> U,
    ) -> Option<U>
    where
        K: Borrow<Q>,
    {
        let rank = self.pairs.find(key).ok()?;
        Some(self.update_index(rank, change))
    }

    /// Moves all of `other`'s pairs in, each after any with an equal key. O(log n) where the keys do
    /// not interleave, and otherwise O(k log n) for the k pairs of the shorter sequence.
    ///
    /// ```
    /// # use rankfold_seq::SortedSeq;
    /// let mut seq = SortedSeq::<_, _>::from([(1, 'a'), (5, 'c')]);
    /// seq.append(&mut SortedSeq::from([(1, 'b')]));
    /// assert_eq!(*seq.values(), ['a', 'b', 'c']);
    /// ```
    pub fn append(&mut self, other: &mut Self) {
        self.pairs.append(&mut other.pairs, EqualKeys::Stay);
    }
}

/// With integer keys, a key passed to one of these compiles and reaches the wrong pair.
impl<K: Ord + Clone, V, M: Monoid<V>> SortedSeq<K, V, M> {
    /// As [`get_index`](Self::get_index).
    #[deprecated(note = "it goes by rank: use `get_index`, or `get_by_key` for a key")]
    #[inline]
    pub fn get(&self, rank: usize) -> Option<(&K, &V)> {
        self.get_index(rank)
    }

    /// As [`remove_index`](Self::remove_index).
    #[deprecated(note = "it goes by rank: use `remove_index`, or `remove_by_key` for a key")]
    #[track_caller]
    pub fn remove(&mut self, rank: usize) -> (K, V) {
        self.remove_index(rank)
    }

    /// As [`set_index`](Self::set_index).
    #[deprecated(note = "it goes by rank: use `set_index`, or `set_by_key` for a key")]
    #[track_caller]
    pub fn set(&mut self, rank: usize, value: V) -> V {
        self.set_index(rank, value)
    }

    /// As [`update_index`](Self::update_index).
    #[deprecated(note = "it goes by rank: use `update_index`, or `update_by_key` for a key")]
    #[track_caller]
    pub fn update<U>(&mut self, rank: usize, change: impl FnOnce(&mut V) -> U) -> U {
        self.update_index(rank, change)
    }
}
