//! The iterators of a window.

use alloc::collections::VecDeque;
use alloc::vec::{self, Vec};
use core::iter::{self, FusedIterator, Zip};
use core::{fmt, slice};

use super::Window;
use super::branch::Node;
use crate::Monoid;

type Entries<'a, K, V> = Zip<slice::Iter<'a, K>, slice::Iter<'a, V>>;

/// An iterator over the entries of a [`Window`].
#[must_use = "iterators are lazy"]
pub struct WindowIter<'a, K, V, M: Monoid<V>> {
    front: Entries<'a, K, V>,
    /// What lies between `front` and `back`. Each end opens nodes as it reaches them.
    nodes: VecDeque<&'a Node<K, V, M>>,
    back: Entries<'a, K, V>,
    len: usize,
}

impl<'a, K: Ord + Clone, V, M: Monoid<V>> WindowIter<'a, K, V, M> {
    pub(super) fn new(window: &'a Window<K, V, M>) -> Self {
        Self {
            front: iter::zip(window.front.keys(), window.front.values()),
            nodes: window.middle.nodes().collect(),
            back: iter::zip(&window.back.keys, &window.back.values),
            len: window.len(),
        }
    }
}

impl<'a, K, V, M: Monoid<V>> Iterator for WindowIter<'a, K, V, M> {
    type Item = (&'a K, &'a V);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.len = self.len.checked_sub(1)?;
        while self.front.len() == 0 {
            match self.nodes.pop_front() {
                Some(Node::Leaf(leaf)) => self.front = iter::zip(&leaf.keys, &leaf.values),
                Some(Node::Branch(branch)) => {
                    (branch.children.iter().rev()).for_each(|child| self.nodes.push_front(child));
                }
                None => return self.back.next(),
            }
        }
        self.front.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl<K, V, M: Monoid<V>> DoubleEndedIterator for WindowIter<'_, K, V, M> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.len = self.len.checked_sub(1)?;
        while self.back.len() == 0 {
            match self.nodes.pop_back() {
                Some(Node::Leaf(leaf)) => self.back = iter::zip(&leaf.keys, &leaf.values),
                Some(Node::Branch(branch)) => self.nodes.extend(&branch.children),
                None => return self.front.next_back(),
            }
        }
        self.back.next_back()
    }
}

impl<K, V, M: Monoid<V>> ExactSizeIterator for WindowIter<'_, K, V, M> {}

impl<K, V, M: Monoid<V>> FusedIterator for WindowIter<'_, K, V, M> {}

impl<K, V, M: Monoid<V>> Clone for WindowIter<'_, K, V, M> {
    fn clone(&self) -> Self {
        Self {
            front: self.front.clone(),
            nodes: self.nodes.clone(),
            back: self.back.clone(),
            len: self.len,
        }
    }
}

impl<K: fmt::Debug, V: fmt::Debug, M: Monoid<V>> fmt::Debug for WindowIter<'_, K, V, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// O(n) time and extra memory, all at the start.
impl<K: Ord + Clone, V, M: Monoid<V>> IntoIterator for Window<K, V, M> {
    type Item = (K, V);
    type IntoIter = WindowIntoIter<K, V>;

    fn into_iter(mut self) -> WindowIntoIter<K, V> {
        // A stale window pops without calling the monoid.
        self.tally.stale = true;
        let mut entries = Vec::with_capacity(self.len());
        entries.extend(iter::from_fn(|| self.pop_first()));
        // Rust leaks a return value if a drop panics on the way out.
        drop(self);
        WindowIntoIter(entries.into_iter())
    }
}

/// The entries of a [`Window`], by value.
#[derive(Clone, Debug)]
pub struct WindowIntoIter<K, V>(vec::IntoIter<(K, V)>);

impl<K, V> Iterator for WindowIntoIter<K, V> {
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<K, V> DoubleEndedIterator for WindowIntoIter<K, V> {
    fn next_back(&mut self) -> Option<(K, V)> {
        self.0.next_back()
    }
}

impl<K, V> ExactSizeIterator for WindowIntoIter<K, V> {}

impl<K, V> FusedIterator for WindowIntoIter<K, V> {}
