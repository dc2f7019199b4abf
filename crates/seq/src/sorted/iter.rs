//! The iterators of the sorted collections.

use core::iter::{FusedIterator, Zip};

use super::keys::LastKey;
use crate::{IntoIter, Iter, Monoid};

/// An iterator over the pairs of a [`SortedSeq`](crate::SortedSeq) or a [`SortedMap`](crate::SortedMap).
/// `nth` is O(log n).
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

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, init: B, mut f: F) -> B {
        let Self { mut keys, values } = self;
        values.fold(init, |so_far, value| {
            f(so_far, (keys.next().expect("a value has a key"), value))
        })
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

/// The pairs of a [`SortedSeq`](crate::SortedSeq) or a [`SortedMap`](crate::SortedMap),
/// by value.
#[derive(Debug)]
pub struct SortedIntoIter<K: Clone, V, M: Monoid<V> = ()>(
    pub(super) Zip<rankfold_core::IntoIter<K, LastKey>, IntoIter<V, M>>,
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
