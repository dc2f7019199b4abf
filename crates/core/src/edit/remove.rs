//! Removing one item.

use fearless_simd::Simd;

use super::{NodeMut, Surgery};
use crate::node::{Exclusive, Leaf};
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
        bounds::item(rank, self.len);
        dispatch!(simd => {
            let position = self.root_span_mut().descend(simd, rank);
            position.leaf().prefetch();
            self.remove_from(simd, position.leaf(), position.offset())
        })
    }

    /// Removes the first or the last item. O(log n).
    #[inline]
    pub fn pop(&mut self, side: Side) -> Option<T> {
        let leaf = self.root?.edge_leaf(side);
        let offset = if side == Side::After {
            leaf.len() - 1
        } else {
            0
        };
        Some(dispatch!(simd => self.remove_from(simd, leaf, offset)))
    }

    #[inline(always)]
    fn remove_from<S: Simd>(
        &mut self,
        simd: S,
        leaf: Leaf<Exclusive, T, G::Value>,
        offset: usize,
    ) -> T {
        let item = leaf.remove(offset);
        leaf.count_upwards(-1);
        self.len -= 1;
        if leaf.is_underfull() {
            self.refill(*leaf);
        } else {
            self.refresh(simd, leaf);
        }
        item
    }

    #[cold]
    fn refill(&mut self, leaf: NodeMut<T, G>) {
        let mut surgery = Surgery::begin(self);
        if leaf.len() == 0 {
            surgery.remove_empty(leaf);
        } else {
            surgery.repair(leaf);
        }
        surgery.lower_root();
        surgery.finish();
    }
}
