//! Adding an item at either end.

use super::{Edit, LeafMut, Surgery};
use crate::{Augment, NodeAlloc, Side, Tree, bounds, dispatch};

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// Adds `item` at one end. Pushes leave full nodes behind them. O(log n).
    #[inline]
    #[track_caller]
    pub fn push(&mut self, side: Side, item: T) {
        bounds::growth(self.len(), 1);
        self.edit(
            #[inline(always)]
            |edit| match edit.nodes.try_push(side, item) {
                Ok(leaf) => edit.refresh_after_push(leaf, side),
                Err(item) => edit.push_into_new_leaf(side, item),
            },
        );
    }

    /// As [`push`](Self::push), but computes a node's value only when the node leaves the edge.
    /// Until then covers and scans read the node itself, and `descend` panics.
    ///
    /// For `rankfold-seq` only, and not a stable interface.
    #[doc(hidden)]
    #[inline(always)]
    #[track_caller]
    pub fn push_deferred(&mut self, side: Side, item: T) {
        bounds::growth(self.len(), 1);
        let pushed = self.root.edit(
            #[inline(always)]
            |nodes| nodes.try_push(side, item).map(drop),
        );
        if size_of::<G::Value>() > 0 {
            self.marks.defer(side);
        }
        if let Err(item) = pushed {
            self.push_deferred_into_new_leaf(side, item);
        }
    }

    #[cold]
    fn push_deferred_into_new_leaf(&mut self, side: Side, item: T) {
        self.edit(|edit| {
            let has_room = |leaf: &LeafMut<'_, T, G::Value>| {
                !edit.marks.stale && leaf.parent().is_some_and(|(parent, _)| !parent.is_full())
            };
            let Some(full) = edit.nodes.edge_leaf(side).filter(has_room) else {
                return edit.push_into_new_leaf(side, item);
            };
            // The parent stays on the edge, so only the two leaves need values.
            edit.marks.stale = true;
            let new = edit.nodes.add_beside(*full, side).as_leaf();
            edit.nodes.insert((new, 0), item);
            let nodes = &mut *edit.nodes;
            dispatch!(simd => for leaf in [new, full] {
                let (parent, slot) = leaf.parent().expect("it has a sibling");
                let value = G::of_items(simd, nodes.items(leaf));
                let outdated = nodes.take_value(parent, slot);
                nodes.put_value(parent, slot, value);
                drop(outdated);
            });
            edit.marks.stale = false;
        });
    }
}

impl<T, G: Augment<T>, A: NodeAlloc> Edit<'_, '_, T, G, A> {
    #[cold]
    fn push_into_new_leaf(&mut self, side: Side, item: T) {
        self.operate(|surgery| {
            let leaf = surgery.new_edge_leaf(surgery.nodes.edge_leaf(side), side);
            surgery.nodes.insert((leaf, 0), item);
        });
    }
}

impl<'e, T, V, A: NodeAlloc> Surgery<'_, 'e, T, V, A> {
    /// Starts an empty leaf beyond `edge`, the first or last leaf, if there is one. Full ancestors
    /// stay full.
    pub(super) fn new_edge_leaf(
        &mut self,
        edge: Option<LeafMut<'e, T, V>>,
        side: Side,
    ) -> LeafMut<'e, T, V> {
        let Some(edge) = edge else {
            return self.nodes.plant();
        };
        self.vacate(*edge);
        self.nodes.add_beside(*edge, side).as_leaf()
    }
}
