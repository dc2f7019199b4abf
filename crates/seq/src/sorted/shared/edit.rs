//! Changing values, and removing pairs.

use core::borrow::Borrow;
use core::mem;
use core::ops::RangeBounds;

use rankfold_augment::Side;

use super::example;
use crate::Monoid;
use crate::sorted::{KeyRange, SortedMap, SortedSeq};

macro_rules! methods {
    ($name:ident) => {
        impl<K: Ord + Clone, V, M: Monoid<V>> $name<K, V, M> {
            /// Replaces the value at `rank`, and returns the old one. O(log n).
            ///
            /// # Panics
            ///
            /// If `rank >= len`.
            ///
            /// ```
            #[doc = example!($name)]
            /// assert_eq!(sorted.set_index(1, 25), 20);
            /// ```
            #[track_caller]
            pub fn set_index(&mut self, rank: usize, value: V) -> V {
                self.pairs.values.set(rank, value)
            }

            /// Lets `change` alter the value at `rank`, and returns its result. O(log n).
            ///
            /// # Panics
            ///
            /// If `rank >= len`.
            ///
            /// ```
            #[doc = example!($name)]
            /// sorted.update_index(0, |value| *value += 5);
            /// assert_eq!(sorted.summary(..), 75);
            /// ```
            #[track_caller]
            pub fn update_index<U>(&mut self, rank: usize, change: impl FnOnce(&mut V) -> U) -> U {
                self.pairs.values.update(rank, change)
            }

            /// Lets `change` alter each value in a range of keys, in order. O(log n + k) for k values.
            ///
            /// # Panics
            ///
            /// If the range starts after its end.
            ///
            /// ```
            #[doc = example!($name)]
            /// sorted.update_range(5.., |value| *value /= 10);
            /// assert_eq!(*sorted.values(), [10, 2, 4]);
            /// ```
            #[track_caller]
            pub fn update_range<Q: Ord + ?Sized, R: KeyRange<K, Q>>(
                &mut self,
                keys: R,
                change: impl FnMut(&mut V),
            ) where
                K: Borrow<Q>,
            {
                self.update_range_by_rank(self.ranks(keys), change);
            }

            /// As [`update_range`](Self::update_range), for a range of ranks.
            ///
            /// # Panics
            ///
            /// If the range is reversed or ends past `len`.
            ///
            /// ```
            #[doc = example!($name)]
            /// sorted.update_range_by_rank(..2, |value| *value = 0);
            /// assert_eq!(sorted.summary(..), 40);
            /// ```
            #[track_caller]
            pub fn update_range_by_rank(
                &mut self,
                ranks: impl RangeBounds<usize>,
                change: impl FnMut(&mut V),
            ) {
                self.pairs.values.update_range(ranks, change);
            }

            /// Removes the pair at `rank` and returns it. O(log n).
            ///
            /// # Panics
            ///
            /// If `rank >= len`.
            ///
            /// ```
            #[doc = example!($name)]
            /// assert_eq!(sorted.remove_index(1), (5, 20));
            /// ```
            #[track_caller]
            pub fn remove_index(&mut self, rank: usize) -> (K, V) {
                self.pairs.remove(rank)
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
            pub fn remove_range<Q: Ord + ?Sized, R: KeyRange<K, Q>>(&mut self, keys: R) -> usize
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
        }
    };
}

methods!(SortedSeq);
methods!(SortedMap);
