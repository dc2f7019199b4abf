//! The iterator and the standard traits of a sorted sequence.

use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::iter::{FusedIterator, Zip};

use super::keys::LastKey;
use crate::{IntoIter, Iter, Monoid, SortedSeq};

/// An iterator over the pairs of a [`SortedSeq`]. `nth` is O(log n).
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct SortedIter<'a, K, V> {
    keys: Iter<'a, K>,
    values: Iter<'a, V>,
}

impl<'a, K, V> SortedIter<'a, K, V> {
    pub(super) fn new(keys: Iter<'a, K>, values: Iter<'a, V>) -> Self {
        Self { keys, values }
    }
}

impl<'a, K, V> Iterator for SortedIter<'a, K, V> {
    type Item = (&'a K, &'a V);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.keys.next().zip(self.values.next())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.keys.size_hint()
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        self.keys.nth(n).zip(self.values.nth(n))
    }
}

impl<K, V> DoubleEndedIterator for SortedIter<'_, K, V> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.keys.next_back().zip(self.values.next_back())
    }

    fn nth_back(&mut self, n: usize) -> Option<Self::Item> {
        self.keys.nth_back(n).zip(self.values.nth_back(n))
    }
}

impl<K, V> ExactSizeIterator for SortedIter<'_, K, V> {}

impl<K, V> FusedIterator for SortedIter<'_, K, V> {}

impl<K, V> Clone for SortedIter<'_, K, V> {
    fn clone(&self) -> Self {
        Self::new(self.keys.clone(), self.values.clone())
    }
}

impl<'a, K: Ord + Clone, V, M: Monoid<V>> IntoIterator for &'a SortedSeq<K, V, M> {
    type Item = (&'a K, &'a V);
    type IntoIter = SortedIter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<K: Ord + Clone, V, M: Monoid<V>> IntoIterator for SortedSeq<K, V, M> {
    type Item = (K, V);
    type IntoIter = SortedIntoIter<K, V, M>;

    fn into_iter(self) -> Self::IntoIter {
        SortedIntoIter(self.keys.into_iter().zip(self.values))
    }
}

/// The pairs of a [`SortedSeq`], by value.
#[derive(Debug)]
pub struct SortedIntoIter<K: Clone, V, M: Monoid<V> = ()>(
    Zip<rankfold_core::IntoIter<K, LastKey>, IntoIter<V, M>>,
);

impl<K: Clone, V, M: Monoid<V>> Iterator for SortedIntoIter<K, V, M> {
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<K: Clone, V, M: Monoid<V>> DoubleEndedIterator for SortedIntoIter<K, V, M> {
    fn next_back(&mut self) -> Option<(K, V)> {
        self.0.next_back()
    }
}

impl<K: Clone, V, M: Monoid<V>> ExactSizeIterator for SortedIntoIter<K, V, M> {}

impl<K: Clone, V, M: Monoid<V>> FusedIterator for SortedIntoIter<K, V, M> {}

impl<K: Ord + Clone, V, M: Monoid<V>> Default for SortedSeq<K, V, M> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Ord + Clone, V: Clone, M: Monoid<V>> Clone for SortedSeq<K, V, M> {
    fn clone(&self) -> Self {
        Self {
            keys: self.keys.clone(),
            values: self.values.clone(),
        }
    }
}

impl<K: Ord + Clone + fmt::Debug, V: fmt::Debug, M: Monoid<V>> fmt::Debug for SortedSeq<K, V, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

impl<K: Ord + Clone, V: PartialEq, M: Monoid<V>> PartialEq for SortedSeq<K, V, M> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().eq(other)
    }
}

impl<K: Ord + Clone, V: Eq, M: Monoid<V>> Eq for SortedSeq<K, V, M> {}

impl<K: Ord + Clone + Hash, V: Hash, M: Monoid<V>> Hash for SortedSeq<K, V, M> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.values.hash(state);
        self.keys.iter().for_each(|key| key.hash(state));
    }
}

/// O(log n) per pair.
impl<K: Ord + Clone, V, M: Monoid<V>> Extend<(K, V)> for SortedSeq<K, V, M> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, pairs: I) {
        for (key, value) in pairs {
            self.insert(key, value);
        }
    }
}

/// O(n log n), or O(n) for pairs that come sorted.
impl<K: Ord + Clone, V, M: Monoid<V>> FromIterator<(K, V)> for SortedSeq<K, V, M> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        let mut pairs: Vec<(K, V)> = pairs.into_iter().collect();
        pairs.sort_by(|a, b| a.0.cmp(&b.0));
        let keys = pairs.iter().map(|(key, _)| key.clone()).collect();
        let values = pairs.into_iter().map(|(_, value)| value).collect();
        Self { keys, values }
    }
}

impl<K: Ord + Clone, V, M: Monoid<V>, const N: usize> From<[(K, V); N]> for SortedSeq<K, V, M> {
    fn from(pairs: [(K, V); N]) -> Self {
        pairs.into_iter().collect()
    }
}
