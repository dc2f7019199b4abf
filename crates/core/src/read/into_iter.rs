//! The iterator that moves the items out of a tree.

use core::fmt;
use core::iter::FusedIterator;

use crate::node::OwnedItems;
use crate::{Augment, Heap, NodeAlloc, Side, Tree};

/// An iterator that owns the items of a [`Tree`]. The nodes are freed when it is dropped.
pub struct IntoIter<T, G: Augment<T> = (), A: NodeAlloc = Heap> {
    items: OwnedItems<T, G::Value, A>,
    len: usize,
}

impl<T, G: Augment<T>, A: NodeAlloc> Iterator for IntoIter<T, G, A> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        self.items.take(Side::Before)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }

    #[inline]
    fn fold<B, F: FnMut(B, T) -> B>(mut self, mut so_far: B, mut f: F) -> B {
        // `next` moves on to a leaf, and the inner loop takes the rest of it.
        while let Some(first) = self.next() {
            so_far = f(so_far, first);
            while let Some(item) = self.items.take_from_run(Side::Before) {
                self.len -= 1;
                so_far = f(so_far, item);
            }
        }
        so_far
    }
}

impl<T, G: Augment<T>, A: NodeAlloc> DoubleEndedIterator for IntoIter<T, G, A> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        self.items.take(Side::After)
    }
}

impl<T, G: Augment<T>, A: NodeAlloc> ExactSizeIterator for IntoIter<T, G, A> {}

impl<T, G: Augment<T>, A: NodeAlloc> FusedIterator for IntoIter<T, G, A> {}

impl<T, G: Augment<T>, A: NodeAlloc> fmt::Debug for IntoIter<T, G, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IntoIter")
            .field("len", &self.len)
            .finish_non_exhaustive()
    }
}

impl<T, G: Augment<T>, A: NodeAlloc> IntoIterator for Tree<T, G, A> {
    type Item = T;
    type IntoIter = IntoIter<T, G, A>;

    fn into_iter(self) -> IntoIter<T, G, A> {
        IntoIter {
            len: self.len(),
            items: OwnedItems::new(self.root),
        }
    }
}
