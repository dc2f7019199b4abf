//! Removing one item.

use fearless_simd::Simd;

use super::{Edit, NodeMut};
use crate::node::Place;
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
            edit.remove(simd, edit.nodes.descend(simd.level(), rank)).0
        }))
    }

    /// Removes the first or the last item. O(log n).
    #[inline]
    pub fn pop(&mut self, side: Side) -> Option<T> {
        dispatch!(simd => self.edit(#[inline(always)] |edit| {
            let leaf = edit.nodes.edge_leaf(side)?;
            let offset = if side == Side::After { leaf.len() - 1 } else { 0 };
            Some(edit.remove(simd, (leaf, offset)).0)
        }))
    }
}

impl<'e, T, G: Augment<T>, A: NodeAlloc> Edit<'_, 'e, T, G, A> {
    /// Returns the item, and whether the tree has kept its shape.
    #[inline(always)]
    pub(super) fn remove<S: Simd>(&mut self, simd: S, place: Place<'e, T, G::Value>) -> (T, bool) {
        let (leaf, item) = (place.0, self.nodes.remove(place));
        let is_underfull = leaf.is_underfull();
        if is_underfull {
            self.refill(*leaf);
        } else {
            self.refresh(simd, leaf);
        }
        (item, !is_underfull)
    }

    #[cold]
    fn refill(&mut self, leaf: NodeMut<'e, T, G::Value>) {
        self.operate(|surgery| surgery.refill(leaf));
    }
}
