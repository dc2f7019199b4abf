//! The standard traits of a sorted sequence.

use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};

use crate::{Monoid, SortedSeq};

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
        let values = pairs.into_iter().map(|(key, value)| {
            // Rust leaks a return value if a drop panics on the way out.
            drop(key);
            value
        });
        let values = values.collect();
        Self { keys, values }
    }
}

impl<K: Ord + Clone, V, M: Monoid<V>, const N: usize> From<[(K, V); N]> for SortedSeq<K, V, M> {
    fn from(pairs: [(K, V); N]) -> Self {
        pairs.into_iter().collect()
    }
}
