//! Reading keys, ranks and pairs.

use core::borrow::Borrow;
use core::ops::{Range, RangeBounds};

use rankfold_augment::Side;

use super::example;
use crate::sorted::{KeyRange, KeyRangeError, SortedIter, SortedMap, SortedSeq, keys};
use crate::{Iter, Monoid, Seq};

macro_rules! methods {
    ($name:ident) => {
        impl<K: Ord + Clone, V, M: Monoid<V>> $name<K, V, M> {
            /// The number of pairs. O(1).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert_eq!(sorted.len(), 3);
            /// ```
            #[inline]
            pub fn len(&self) -> usize {
                self.pairs.keys.len()
            }

            /// Whether there are no pairs. O(1).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert!(!sorted.is_empty());
            /// ```
            #[inline]
            pub fn is_empty(&self) -> bool {
                self.pairs.keys.is_empty()
            }

            /// Whether some key equals `key`. O(log n).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert!(sorted.contains_key(&5) && !sorted.contains_key(&6));
            /// ```
            pub fn contains_key<Q: Ord + ?Sized>(&self, key: &Q) -> bool
            where
                K: Borrow<Q>,
            {
                self.rank(key).is_ok()
            }

            /// `Ok` with the rank of the first key equal to `key`, or else `Err` with the rank
            /// where it would go. O(log n).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert_eq!((sorted.rank(&5), sorted.rank(&6)), (Ok(1), Err(2)));
            /// ```
            #[inline]
            pub fn rank<Q: Ord + ?Sized>(&self, key: &Q) -> Result<usize, usize>
            where
                K: Borrow<Q>,
            {
                keys::find(&self.pairs.keys, key, |_| ())
            }

            /// The number of keys less than `key`. O(log n).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert_eq!(sorted.lower_bound(&5), 1);
            /// ```
            pub fn lower_bound<Q: Ord + ?Sized>(&self, key: &Q) -> usize
            where
                K: Borrow<Q>,
            {
                keys::lower_bound(&self.pairs.keys, key)
            }

            /// The number of keys less than or equal to `key`. O(log n).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert_eq!(sorted.upper_bound(&5), 2);
            /// ```
            pub fn upper_bound<Q: Ord + ?Sized>(&self, key: &Q) -> usize
            where
                K: Borrow<Q>,
            {
                keys::upper_bound(&self.pairs.keys, key)
            }

            /// The ranks of the pairs in a range of keys. O(log n).
            ///
            /// # Panics
            ///
            /// If the range starts after its end.
            ///
            /// ```
            #[doc = example!($name)]
            /// assert_eq!(sorted.ranks(2..=9), 1..3);
            /// ```
            #[track_caller]
            pub fn ranks<Q: Ord + ?Sized, R: KeyRange<K, Q>>(&self, keys: R) -> Range<usize>
            where
                K: Borrow<Q>,
            {
                match keys::ranks(&self.pairs.keys, keys) {
                    Ok(ranks) => ranks,
                    Err(KeyRangeError) => panic!("the range of keys starts after its end"),
                }
            }

            /// The pair at `rank`, if there is one: an order statistic. O(log n).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert_eq!(sorted.get_index(1), Some((&5, &20)));
            /// ```
            #[inline]
            pub fn get_index(&self, rank: usize) -> Option<(&K, &V)> {
                self.pairs.get(rank)
            }

            /// The first pair, which has the least key, if there is one. O(log n).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert_eq!(sorted.first_key_value(), Some((&1, &10)));
            /// ```
            pub fn first_key_value(&self) -> Option<(&K, &V)> {
                self.pairs
                    .keys
                    .edge(Side::Before)
                    .zip(self.values().first())
            }

            /// The last pair, which has the greatest key, if there is one. O(log n).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert_eq!(sorted.last_key_value(), Some((&9, &40)));
            /// ```
            pub fn last_key_value(&self) -> Option<(&K, &V)> {
                self.pairs.keys.edge(Side::After).zip(self.values().last())
            }

            /// All the pairs, in order. O(log n) to start, and O(1) per pair.
            ///
            /// ```
            #[doc = example!($name)]
            /// assert!(sorted.iter().eq([(&1, &10), (&5, &20), (&9, &40)]));
            /// ```
            pub fn iter(&self) -> SortedIter<'_, K, V> {
                SortedIter::new(self.keys(), self.values().iter())
            }

            /// The pairs in a range of keys. O(log n) to start, and O(1) per pair.
            ///
            /// # Panics
            ///
            /// If the range starts after its end.
            ///
            /// ```
            #[doc = example!($name)]
            /// assert!(sorted.range(2..9).eq([(&5, &20)]));
            /// ```
            #[track_caller]
            pub fn range<Q: Ord + ?Sized, R: KeyRange<K, Q>>(&self, keys: R) -> SortedIter<'_, K, V>
            where
                K: Borrow<Q>,
            {
                self.range_by_rank(self.ranks(keys))
            }

            /// The pairs in a range of ranks. O(log n) to start, and O(1) per pair.
            ///
            /// # Panics
            ///
            /// If the range is reversed or ends past `len`.
            ///
            /// ```
            #[doc = example!($name)]
            /// assert!(sorted.range_by_rank(2..).eq([(&9, &40)]));
            /// ```
            #[track_caller]
            pub fn range_by_rank(&self, ranks: impl RangeBounds<usize>) -> SortedIter<'_, K, V> {
                let ranks = (ranks.start_bound().cloned(), ranks.end_bound().cloned());
                SortedIter::new(self.pairs.keys.range(ranks), self.values().range(ranks))
            }

            /// All the keys, in order. O(log n) to start, and O(1) per key.
            ///
            /// ```
            #[doc = example!($name)]
            /// assert!(sorted.keys().eq(&[1, 5, 9]));
            /// ```
            pub fn keys(&self) -> Iter<'_, K> {
                self.pairs.keys.iter()
            }

            /// The values in the order of their keys, to iterate over, and for searches, cursors
            /// and windows by rank. O(1).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert!(sorted.values().rolling(2).eq([30, 60]));
            /// ```
            #[inline]
            pub fn values(&self) -> &Seq<V, M> {
                &self.pairs.values
            }
        }
    };
}

methods!(SortedSeq);
methods!(SortedMap);
