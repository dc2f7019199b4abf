//! The methods that do not depend on whether keys may repeat, written once for both collections.

use core::borrow::Borrow;
use core::mem;
use core::ops::{Range, RangeBounds};

use rankfold_augment::Side;

use super::{KeyRangeError, SortedIter, SortedMap, SortedSeq, keys};
use crate::{Iter, Monoid, Seq};

/// The lines that each example starts with.
macro_rules! example {
    ($name:ident) => {
        concat!(
            "# use rankfold_seq::*;\nlet mut sorted = ",
            stringify!($name),
            "::<u32, u64, Sum>::from([(1, 10), (5, 20), (9, 40)]);"
        )
    };
}

macro_rules! shared_methods {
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
            pub fn ranks<Q: Ord + ?Sized, R: RangeBounds<Q>>(&self, keys: R) -> Range<usize>
            where
                K: Borrow<Q>,
            {
                match keys::ranks(&self.pairs.keys, keys) {
                    Ok(ranks) => ranks,
                    Err(KeyRangeError) => panic!("the range of keys starts after its end"),
                }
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
            pub fn range<Q: Ord + ?Sized, R: RangeBounds<Q>>(&self, keys: R) -> SortedIter<'_, K, V>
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

            /// The summary of the values in a range of keys. O(log n).
            ///
            /// # Panics
            ///
            /// If the range starts after its end, or if the summaries are [stale](Self::is_stale).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert_eq!(sorted.summary(2..), 60);
            /// ```
            #[track_caller]
            pub fn summary<Q: Ord + ?Sized, R: RangeBounds<Q>>(&self, keys: R) -> M::Summary
            where
                K: Borrow<Q>,
            {
                self.values().summary(self.ranks(keys))
            }

            /// Like [`summary`](Self::summary), but a range that starts after its end is an error.
            /// O(log n).
            ///
            /// # Panics
            ///
            /// If the summaries are [stale](Self::is_stale).
            ///
            /// ```
            #[doc = example!($name)]
            /// let (from, to) = (2, 9);
            /// assert_eq!(sorted.try_summary(from..to), Ok(20));
            /// assert!(sorted.try_summary(to..from).is_err());
            /// ```
            #[track_caller]
            pub fn try_summary<Q: Ord + ?Sized, R: RangeBounds<Q>>(
                &self,
                keys: R,
            ) -> Result<M::Summary, KeyRangeError>
            where
                K: Borrow<Q>,
            {
                Ok(self.values().summary(keys::ranks(&self.pairs.keys, keys)?))
            }

            /// The summary of the values in a range of ranks. O(log n).
            ///
            /// # Panics
            ///
            /// If the range is reversed or ends past `len`, or if the summaries are
            /// [stale](Self::is_stale).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert_eq!(sorted.summary_by_rank(..2), 30);
            /// ```
            #[track_caller]
            pub fn summary_by_rank(&self, ranks: impl RangeBounds<usize>) -> M::Summary {
                self.values().summary(ranks)
            }

            /// The rank, key and value of the first pair for which `holds` is true of the summary
            /// up to and including it. It is [`Seq::search`] from the start. O(log n).
            ///
            /// # Panics
            ///
            /// If the summaries are [stale](Self::is_stale).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert_eq!(sorted.search(|&sum| sum >= 25), Some((1, &5, &20)));
            /// ```
            #[track_caller]
            pub fn search(
                &self,
                holds: impl FnMut(&M::Summary) -> bool,
            ) -> Option<(usize, &K, &V)> {
                let rank = self.values().search(0, holds)?;
                self.pairs.get(rank).map(|(key, value)| (rank, key, value))
            }

            /// The rank, key and value of the last pair for which `holds` is true of the summary
            /// from it on. It is [`Seq::search_back`] from the end. O(log n).
            ///
            /// # Panics
            ///
            /// If the summaries are [stale](Self::is_stale).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert_eq!(sorted.search_back(|&sum| sum >= 25), Some((2, &9, &40)));
            /// ```
            #[track_caller]
            pub fn search_back(
                &self,
                holds: impl FnMut(&M::Summary) -> bool,
            ) -> Option<(usize, &K, &V)> {
                let rank = self.values().search_back(self.len(), holds)?;
                self.pairs.get(rank).map(|(key, value)| (rank, key, value))
            }

            /// Removes the first pair, if there is one. O(log n).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert_eq!(sorted.pop_first(), Some((1, 10)));
            /// ```
            #[inline]
            pub fn pop_first(&mut self) -> Option<(K, V)> {
                self.pairs.pop(Side::Before)
            }

            /// Removes the last pair, if there is one. O(log n).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert_eq!(sorted.pop_last(), Some((9, 40)));
            /// ```
            #[inline]
            pub fn pop_last(&mut self) -> Option<(K, V)> {
                self.pairs.pop(Side::After)
            }

            /// Drops the pairs in a range of keys, and returns their number k. O(log n + k).
            ///
            /// # Panics
            ///
            /// If the range starts after its end.
            ///
            /// ```
            #[doc = example!($name)]
            /// assert_eq!(sorted.remove_range(..9), 2);
            /// assert!(sorted.keys().eq(&[9]));
            /// ```
            #[track_caller]
            pub fn remove_range<Q: Ord + ?Sized, R: RangeBounds<Q>>(&mut self, keys: R) -> usize
            where
                K: Borrow<Q>,
            {
                let ranks = self.ranks(keys);
                self.pairs.remove_ranks(ranks.clone());
                ranks.len()
            }

            /// Keeps only the pairs for which `keep` is true, asking once for each, in order. If it
            /// panics, nothing has changed. O(n) time and extra memory.
            ///
            /// ```
            #[doc = example!($name)]
            /// sorted.retain(|&key, &value| key > 1 && value < 40);
            /// assert!(sorted.keys().eq(&[5]));
            /// ```
            pub fn retain(&mut self, keep: impl FnMut(&K, &V) -> bool) {
                self.pairs.retain(keep);
            }

            /// Moves the pairs whose keys are at least `key` into a new collection. O(log n).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert!(sorted.split_off(&5).keys().eq(&[5, 9]));
            /// assert!(sorted.keys().eq(&[1]));
            /// ```
            #[must_use = "use `remove_range` to drop the tail"]
            pub fn split_off<Q: Ord + ?Sized>(&mut self, key: &Q) -> Self
            where
                K: Borrow<Q>,
            {
                let pairs = self.pairs.split_off(self.lower_bound(key));
                Self { pairs }
            }

            /// Drops all the pairs and frees their memory. O(n).
            ///
            /// ```
            #[doc = example!($name)]
            /// sorted.clear();
            /// assert!(sorted.is_empty());
            /// ```
            pub fn clear(&mut self) {
                drop(mem::take(self));
            }

            /// As [`Seq::is_stale`]. O(1).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert!(!sorted.is_stale());
            /// ```
            pub fn is_stale(&self) -> bool {
                self.values().is_stale()
            }

            /// As [`Seq::rebuild_summaries`]. O(n).
            ///
            /// ```
            #[doc = example!($name)]
            /// sorted.rebuild_summaries();
            /// assert_eq!(sorted.summary(..), 70);
            /// ```
            pub fn rebuild_summaries(&mut self) {
                self.pairs.keys.rebuild_values();
                self.pairs.values.rebuild_summaries();
            }
        }
    };
}

shared_methods!(SortedSeq);
shared_methods!(SortedMap);
