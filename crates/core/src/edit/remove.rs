//! Removing one item.

use fearless_simd::Simd;

use super::{Edit, LeafMut, NodeMut};
use crate::{Augment, NodeAlloc, Side, Tree, bounds, dispatch};

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// Removes the item at `rank` and returns it. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank >= len`.
    #[inline]
    #[track_caller]
    pub fn remove(&mut self, rank: usize) -> T {
        bounds::item(rank, self.len());
        dispatch!(simd => self.edit(#[inline(always)] |edit| {
            let (leaf, offset) = edit.nodes.descend(simd, rank);
            leaf.prefetch();
            edit.remove(simd, leaf, offset)
        }))
    }

    /// Removes the first or the last item. O(log n).
    #[inline]
    pub fn pop(&mut self, side: Side) -> Option<T> {
        dispatch!(simd => self.edit(#[inline(always)] |edit| {
            let leaf = edit.nodes.edge_leaf(side)?;
            let offset = if side == Side::After { leaf.len() - 1 } else { 0 };
            Some(edit.remove(simd, leaf, offset))
        }))
    }
}

impl<'e, T, G: Augment<T>, A: NodeAlloc> Edit<'_, 'e, T, G, A> {
    #[inline(always)]
    fn remove<S: Simd>(&mut self, simd: S, leaf: LeafMut<'e, T, G::Value>, offset: usize) -> T {
        let item = self.nodes.remove((leaf, offset));
        if leaf.is_underfull() {
            self.refill(*leaf);
        } else {
            self.refresh(simd, leaf);
        }
        item
    }

    #[cold]
    fn refill(&mut self, leaf: NodeMut<'e, T, G::Value>) {
        self.operate(|surgery| surgery.refill(leaf));
    }
}
