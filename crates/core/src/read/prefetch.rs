//! Loading the ways to several ranks at once.

use crate::{Augment, NodeAlloc, Tree};

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// Starts loading the nodes above these ranks into the CPU's cache. It goes level by level, so
    /// the misses of different ranks overlap. A rank past the end counts as the last. O(N log n).
    ///
    /// ```
    /// let tree: rankfold_core::Tree<u32> = (0..100_000).collect();
    /// tree.prefetch([7, 70_000]);
    /// assert_eq!(tree[7] + tree[70_000], 70_007);
    /// ```
    #[inline]
    pub fn prefetch<const N: usize>(&self, ranks: [usize; N]) {
        let Some(root) = self.root.span() else {
            return;
        };
        let mut ways = ranks.map(|rank| root.way_to(rank));
        for _ in 0..root.node().level() {
            for way in &mut ways {
                way.plain_step();
                way.node().prefetch_any();
            }
        }
    }
}
