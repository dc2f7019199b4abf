//! The iterator that moves the items out of a tree.

use core::fmt;
use core::iter::FusedIterator;

use crate::node::OwnedRun;
use crate::{Augment, Heap, NodeAlloc, Side, Tree};

/// An iterator that owns the items of a [`Tree`]. The nodes are freed when it is dropped.
pub struct IntoIter<T, G: Augment<T> = (), A: NodeAlloc = Heap> {
    // The runs lie in the tree's leaves, so they are declared, and dropped, before it.
    front: Option<OwnedRun<T, G::Value>>,
    back: Option<OwnedRun<T, G::Value>>,
    len: usize,
    /// Owns the items between the two runs. Its counts are out of date, and only its links are used.
    tree: Tree<T, G, A>,
}

impl<T, G: Augment<T>, A: NodeAlloc> IntoIter<T, G, A> {
    /// Replaces the spent run at the `outer` end with the items of the next leaf inwards. Returns
    /// `false` if the other end already has them.
    fn advance(&mut self, outer: Side, inwards: Side) -> bool {
        let run = match outer {
            Side::Before => &mut self.front,
            Side::After => &mut self.back,
        };
        let leaf = match run {
            Some(spent) => spent.leaf().neighbour(inwards).map(|node| node.as_leaf()),
            None => self.tree.root.map(|root| root.edge_leaf(outer)),
        };
        let leaf = leaf.filter(|leaf| leaf.len() > 0);
        leaf.map(|leaf| *run = Some(leaf.take_items())).is_some()
    }
}

impl<T, G: Augment<T>, A: NodeAlloc> Iterator for IntoIter<T, G, A> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        self.front
            .as_mut()
            .and_then(OwnedRun::take_first)
            .or_else(|| {
                let advanced = self.advance(Side::Before, Side::After);
                let run = if advanced {
                    &mut self.front
                } else {
                    &mut self.back
                };
                run.as_mut()?.take_first()
            })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }

    #[inline]
    fn fold<B, F: FnMut(B, T) -> B>(mut self, mut so_far: B, mut f: F) -> B {
        // `next` moves on to a leaf, and the inner loop takes the rest of it.
        while let Some(first) = self.next() {
            so_far = f(so_far, first);
            if let Some(run) = &mut self.front {
                while let Some(item) = run.take_first() {
                    self.len -= 1;
                    so_far = f(so_far, item);
                }
            }
        }
        so_far
    }
}

impl<T, G: Augment<T>, A: NodeAlloc> DoubleEndedIterator for IntoIter<T, G, A> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        self.back
            .as_mut()
            .and_then(OwnedRun::take_last)
            .or_else(|| {
                let advanced = self.advance(Side::After, Side::Before);
                let run = if advanced {
                    &mut self.back
                } else {
                    &mut self.front
                };
                run.as_mut()?.take_last()
            })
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
            front: None,
            back: None,
            len: self.len,
            tree: self,
        }
    }
}
