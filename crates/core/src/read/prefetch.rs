//! Loading nodes before a query needs them.

use core::ops::Range;

use crate::node::{Shared, Way};
use crate::{Augment, NodeAlloc, Side, Tree};

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// Starts loading the nodes above `rank` into the CPU's cache. A rank past the end counts as
    /// the last. O(log n).
    ///
    /// ```
    /// let tree: rankfold_core::Tree<u32> = (0..100_000).collect();
    /// tree.prefetch(70_000);
    /// assert_eq!(tree[70_000], 70_000);
    /// ```
    #[inline]
    pub fn prefetch(&self, rank: usize) {
        let Some(root) = self.root.span() else {
            return;
        };
        let mut way = root.way_to(rank);
        for _ in 0..root.node().level() {
            way.plain_step();
            way.node().prefetch_any();
        }
    }

    /// Starts loading the lowest branches above the ends of `range`, which may be out of bounds.
    ///
    /// For `rankfold-augment` only, and not a stable interface.
    #[doc(hidden)]
    #[inline]
    pub fn approach(&self, range: &Range<usize>) -> Approach<'_, T, G::Value> {
        let root = self.root.span().filter(|root| root.node().level() > 0);
        Approach(root.map(|root| {
            let mut ends = [range.start, range.end.wrapping_sub(1)].map(|rank| root.way_to(rank));
            for _ in 1..root.node().level() {
                ends.iter_mut().for_each(Way::plain_step);
            }
            ends.iter().for_each(|end| end.node().prefetch_any());
            ends
        }))
    }
}

/// The ways to the two ends of a range, stopped at branches that are still loading.
#[doc(hidden)]
pub struct Approach<'a, T, V>(Option<[Way<Shared<'a>, T, V>; 2]>);

impl<T, V> Default for Approach<'_, T, V> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T, V> Approach<'_, T, V> {
    /// Starts loading the range's items at both ends.
    #[inline]
    pub fn finish(&self) {
        if let Some([mut left, mut right]) = self.0 {
            left.plain_step();
            right.plain_step();
            left.prefetch_items(Side::After);
            right.prefetch_items(Side::Before);
        }
    }
}
