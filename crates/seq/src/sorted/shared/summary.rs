//! Queries by summary.

use core::borrow::Borrow;
use core::iter::FusedIterator;
use core::ops::RangeBounds;

use super::example;
use crate::Monoid;
use crate::sorted::{KeyRange, KeyRangeError, SortedMap, SortedSeq, keys};

macro_rules! methods {
    ($name:ident) => {
        impl<K: Ord + Clone, V, M: Monoid<V>> $name<K, V, M> {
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
            pub fn summary<Q: Ord + ?Sized, R: KeyRange<K, Q>>(&self, keys: R) -> M::Summary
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
            pub fn try_summary<Q: Ord + ?Sized, R: KeyRange<K, Q>>(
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

            /// The summary from each of `edges` up to, but not including, the next: one bucket fewer
            /// than there are edges. O(log n) per bucket, however many pairs it holds.
            ///
            /// # Panics
            ///
            /// The iterator panics at an edge that is less than the one before it, or if the
            /// summaries are [stale](Self::is_stale).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert!(sorted.buckets([0, 6, 9, 12]).eq([30, 0, 40]));
            /// ```
            pub fn buckets(
                &self,
                edges: impl IntoIterator<Item = K>,
            ) -> impl Iterator<Item = M::Summary> {
                let ranges = keys::between(&self.pairs.keys, edges.into_iter());
                self.values().summaries(ranges)
            }

            /// The pairs in a range of keys for which `holds` is true of their value's own summary,
            /// in order. It is [`Seq::filter`](crate::Seq::filter), and as there O((k + 1) log n) for k pairs.
            ///
            /// With intervals keyed by their starts and [`Max`](crate::Max) over their ends, it finds
            /// those that overlap a range.
            ///
            /// # Panics
            ///
            /// If the range starts after its end, or if the summaries are [stale](Self::is_stale).
            ///
            /// ```
            /// # use rankfold_seq::*;
            #[doc = concat!("let ends = ", stringify!($name), "::<u32, u32, Max>::from([")]
            ///     (1, 20), (3, 5), (8, 11), (12, 14),
            /// ]);
            /// let overlapping = ends.filter(..12, |&end| end > Some(10));
            /// assert!(overlapping.eq([(&1, &20), (&8, &11)]));
            /// ```
            #[inline]
            #[track_caller]
            pub fn filter<Q: Ord + ?Sized, R: KeyRange<K, Q>>(
                &self,
                keys: R,
                holds: impl FnMut(&M::Summary) -> bool,
            ) -> impl FusedIterator<Item = (&K, &V)>
            where
                K: Borrow<Q>,
            {
                let (found, mut finger) = (self.values().filter(self.ranks(keys), holds), None);
                found.map(move |(rank, value)| {
                    let finger = finger.get_or_insert_with(|| self.pairs.keys.finger(rank));
                    finger.seek(rank);
                    (finger.get().expect("a value has a key"), value)
                })
            }

            /// The rank, key and value of the first pair for which `holds` is true of the summary
            /// up to and including it. It is [`Seq::search`](crate::Seq::search) from the start. O(log n).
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
            /// from it on. It is [`Seq::search_back`](crate::Seq::search_back) from the end. O(log n).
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

            /// As [`search`](Self::search), with the summary of the values before that pair
            /// as well.
            ///
            /// # Panics
            ///
            /// If the summaries are [stale](Self::is_stale).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert_eq!(sorted.locate(|&sum| sum >= 25), Some((1, &5, &20, 10)));
            /// ```
            #[track_caller]
            pub fn locate(
                &self,
                holds: impl FnMut(&M::Summary) -> bool,
            ) -> Option<(usize, &K, &V, M::Summary)> {
                let (rank, passed) = self.values().locate(0, holds)?;
                let (key, value) = self.pairs.get(rank)?;
                Some((rank, key, value, passed))
            }

            /// As [`search_back`](Self::search_back), with the summary of the values after that pair
            /// as well.
            ///
            /// # Panics
            ///
            /// If the summaries are [stale](Self::is_stale).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert_eq!(sorted.locate_back(|&sum| sum >= 45), Some((1, &5, &20, 40)));
            /// ```
            #[track_caller]
            pub fn locate_back(
                &self,
                holds: impl FnMut(&M::Summary) -> bool,
            ) -> Option<(usize, &K, &V, M::Summary)> {
                let (rank, passed) = self.values().locate_back(self.len(), holds)?;
                let (key, value) = self.pairs.get(rank)?;
                Some((rank, key, value, passed))
            }

            /// As [`Seq::is_stale`](crate::Seq::is_stale). O(1).
            ///
            /// ```
            #[doc = example!($name)]
            /// assert!(!sorted.is_stale());
            /// ```
            pub fn is_stale(&self) -> bool {
                self.values().is_stale()
            }

            /// As [`Seq::rebuild_summaries`](crate::Seq::rebuild_summaries). O(n).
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

methods!(SortedSeq);
methods!(SortedMap);
