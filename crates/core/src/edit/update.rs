//! Changing items where they are.

use core::mem;

use crate::{Augment, NodeAlloc, Tree, bounds, dispatch};

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// Lets `change` alter the item at `rank`, and returns its result. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank >= len`.
    #[inline]
    #[track_caller]
    pub fn update<U>(&mut self, rank: usize, change: impl FnOnce(&mut T) -> U) -> U {
        bounds::item(rank, self.len);
        dispatch!(simd => {
            let mut position = self.root_span_mut().descend(simd, rank);
            position.leaf().prefetch();
            let was_stale = mem::replace(&mut self.stale, true);
            let result = change(position.item_mut());
            self.stale = was_stale;
            self.refresh(simd, position.leaf());
            result
        })
    }

    /// Exchanges two items. O(log n).
    ///
    /// # Panics
    ///
    /// If either rank is `>= len`.
    #[track_caller]
    pub fn swap(&mut self, a: usize, b: usize) {
        bounds::item(a, self.len);
        bounds::item(b, self.len);
        let positions = [a, b].map(|rank| self.locate_mut(rank));
        positions[0].swap_items(positions[1]);
        dispatch!(simd => for position in positions {
            self.refresh(simd, position.leaf());
        });
    }
}
