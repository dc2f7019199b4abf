//! Building from an iterator: leaves are filled from left to right, and each level above grows as
//! the one below completes a node.

use super::Surgery;
use crate::node::{BRANCH_CAPACITY, leaf_capacity};
use crate::{Augment, NodeAlloc, Side, Tree, bounds};

/// The most branches that a build allocates in a row. Allocated one by one between its leaves, each
/// branch would lie on a page of its own, and cost every descent a miss in the TLB.
const BATCH: usize = 64;

impl<T, V, A: NodeAlloc> Surgery<'_, '_, T, V, A> {
    /// Appends the items. The iterator is the only user code that runs.
    pub(super) fn extend(&mut self, items: &mut impl Iterator<Item = T>, is_short: bool) {
        let mut len = self.nodes.root().map_or(0, |root| root.count());
        let mut last = self.nodes.edge_leaf(Side::After);
        let mut leaves = 0;
        while let Some(first) = items.next() {
            bounds::growth(len, leaf_capacity::<T>(is_short));
            leaves += 1;
            self.nodes.stock_up((leaves / BRANCH_CAPACITY).min(BATCH));
            let leaf = match last {
                Some(leaf) if !leaf.is_full() => leaf,
                last => self.new_edge_leaf(last, Side::After, is_short),
            };
            last = Some(leaf);
            self.vacate(*leaf);
            len += leaf.capacity() - leaf.len();
            if !self.nodes.fill(leaf, first, items) {
                break;
            }
        }
    }
}

/// O(log n + k) for k items. If the iterator panics, the items that it gave stay.
impl<T, G: Augment<T>, A: NodeAlloc> Extend<T> for Tree<T, G, A> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        let mut items = items.into_iter();
        bounds::promised_growth(self.len(), &items);
        self.edit(|edit| edit.operate(|surgery| surgery.extend(&mut items, G::COSTLY)));
    }
}

/// O(n), and every node but the last of each level comes out full.
impl<T, G: Augment<T>> FromIterator<T> for Tree<T, G> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut tree = Self::new();
        tree.extend(items);
        tree
    }
}
