//! Changing items where they are.

use core::mem;
use core::ops::RangeBounds;

use fearless_simd::Simd;

use super::Edit;
use crate::node::Place;
use crate::{Augment, NodeAlloc, Side, Tree, bounds, dispatch};

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// Lets `change` alter the item at `rank`, and returns its result. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank >= len`.
    #[inline]
    #[track_caller]
    pub fn update<U>(&mut self, rank: usize, change: impl FnOnce(&mut T) -> U) -> U {
        bounds::item(rank, self.len());
        dispatch!(simd => self.edit(#[inline(always)] |edit| {
            edit.update(simd, edit.nodes.descend(simd.level(), rank), change)
        }))
    }

    /// Lets `change` alter each item of a range, in order. O(log n + k) for k items, and the value
    /// of each node is computed once.
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`.
    ///
    /// ```
    /// let mut tree: rankfold_core::Tree<u32> = (0..4).collect();
    /// tree.update_range(1..3, |item| *item *= 10);
    /// assert!(tree.into_iter().eq([0, 10, 20, 3]));
    /// ```
    #[track_caller]
    pub fn update_range(&mut self, range: impl RangeBounds<usize>, mut change: impl FnMut(&mut T)) {
        let range = bounds::range(range, self.len());
        if range.is_empty() {
            return;
        }
        self.edit(|edit| {
            edit.operate(|surgery| {
                let (mut leaf, mut offset) = surgery.nodes.locate(range.start);
                let mut left = range.len();
                loop {
                    surgery.vacate(*leaf);
                    let count = left.min(leaf.len() - offset);
                    let items = &mut surgery.nodes.items_mut(leaf)[offset..][..count];
                    items.iter_mut().for_each(&mut change);
                    left -= count;
                    match leaf.neighbour(Side::After).filter(|_| left > 0) {
                        Some(next) => (leaf, offset) = (next.as_leaf(), 0),
                        None => break,
                    }
                }
            });
        });
    }

    /// Exchanges two items. O(log n).
    ///
    /// # Panics
    ///
    /// If either rank is `>= len`.
    #[track_caller]
    pub fn swap(&mut self, a: usize, b: usize) {
        bounds::item(a, self.len());
        bounds::item(b, self.len());
        self.edit(|edit| {
            let places = [a, b].map(|rank| edit.nodes.locate(rank));
            edit.nodes.swap_items(places);
            dispatch!(simd => for (leaf, _) in places {
                edit.refresh(simd, leaf);
            });
        });
    }
}

impl<'e, T, G: Augment<T>, A: NodeAlloc> Edit<'_, 'e, T, G, A> {
    #[inline(always)]
    pub(super) fn update<S: Simd, U>(
        &mut self,
        simd: S,
        (leaf, offset): Place<'e, T, G::Value>,
        change: impl FnOnce(&mut T) -> U,
    ) -> U {
        let was_stale = mem::replace(&mut self.marks.stale, true);
        let result = change(&mut self.nodes.items_mut(leaf)[offset]);
        self.marks.stale = was_stale;
        self.refresh(simd, leaf);
        result
    }
}
