//! Building from an iterator: leaves are filled from left to right, and each level above grows as
//! the one below completes a node.

use super::{NodeMut, Surgery};
use crate::node::{BRANCH_CAPACITY, Exclusive, Leaf, Node, leaf_capacity};
use crate::{Augment, NodeAlloc, Side, Tree, bounds};

/// The most branches that a build allocates in a row.
const BATCH: usize = 64;

/// Owns the right edge while its counts lag behind. Even if the iterator panics, it settles them
/// and frees the spare branches.
struct Builder<'s, 't, T, G: Augment<T>, A: NodeAlloc> {
    surgery: &'s mut Surgery<'t, T, G, A>,
    last: Option<Leaf<Exclusive, T, G::Value>>,
}

impl<T, G: Augment<T>, A: NodeAlloc> Drop for Builder<'_, '_, T, G, A> {
    fn drop(&mut self) {
        if let Some(last) = self.last {
            let mut node = *last;
            while let Some(parent) = node.report_count() {
                node = parent;
            }
            self.surgery.tree.len = node.count();
        }
        while let Some(spare) = self.surgery.take_spare() {
            spare.free(self.surgery.tree.home);
        }
    }
}

impl<T, G: Augment<T>, A: NodeAlloc> Surgery<'_, T, G, A> {
    /// Appends the items. The iterator is the only user code that runs.
    #[track_caller]
    pub(super) fn extend(&mut self, items: &mut impl Iterator<Item = T>) {
        let mut len = self.tree.len;
        let mut leaves = 0;
        let last = self.tree.root.map(|root| root.edge_leaf(Side::After));
        let mut builder = Builder {
            surgery: self,
            last,
        };
        while let Some(first) = items.next() {
            bounds::growth(len, leaf_capacity::<T>());
            leaves += 1;
            builder.surgery.stock_up(leaves / BRANCH_CAPACITY);
            let leaf = match builder.last {
                Some(leaf) if !leaf.is_full() => leaf,
                last => builder.surgery.new_edge_leaf(last, Side::After),
            };
            builder.last = Some(leaf);
            builder.surgery.vacate(*leaf);
            len += leaf.capacity() - leaf.len();
            leaf.insert(leaf.len(), first);
            if !leaf.fill(items) {
                break;
            }
        }
    }

    /// If no spare branch is left, allocates `wanted` of them, up to a batch.
    ///
    /// Allocated one by one between its leaves, each branch would lie on a page of its own, and
    /// cost every descent a miss in the TLB.
    #[inline]
    fn stock_up(&mut self, wanted: usize) {
        if self.spare.is_none() {
            for _ in 0..wanted.min(BATCH) {
                let branch = Some(Node::new(1, self.tree.home));
                Node::link(branch, self.spare);
                self.spare = branch;
            }
        }
    }

    pub(super) fn take_spare(&mut self) -> Option<NodeMut<T, G>> {
        let spare = self.spare?;
        self.spare = spare.neighbour(Side::After);
        spare.unlink();
        Some(spare)
    }
}

/// O(log n + k) for k items. If the iterator panics, the items that it gave stay.
impl<T, G: Augment<T>, A: NodeAlloc> Extend<T> for Tree<T, G, A> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        let mut items = items.into_iter();
        bounds::promised_growth(self.len, &items);
        let mut surgery = Surgery::begin(self);
        surgery.extend(&mut items);
        surgery.finish();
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
