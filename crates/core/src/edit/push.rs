//! Adding an item at either end.

use super::{LeafMut, Surgery};
use crate::{Augment, NodeAlloc, Side, Tree, bounds, dispatch};

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// Adds `item` at one end. Pushes leave full nodes behind them. O(log n).
    ///
    /// A node's value is computed only when the node leaves the edge. Until the next change of
    /// shape, a query that reaches that end reads the nodes along the edge themselves.
    #[inline(always)]
    #[track_caller]
    pub fn push(&mut self, side: Side, item: T) {
        bounds::growth(self.len(), 1);
        let pushed = self.root.edit(
            #[inline(always)]
            |nodes| nodes.try_push(side, item),
        );
        if size_of::<G::Value>() > 0 && !(G::OF_LAST_ITEM && side == Side::Before) {
            self.marks.defer(side);
        }
        if let Err(item) = pushed {
            self.push_into_new_leaf(side, item);
        }
    }

    /// The same as [`push`](Self::push).
    #[deprecated(note = "use `push`, which defers too")]
    #[track_caller]
    pub fn push_deferred(&mut self, side: Side, item: T) {
        self.push(side, item);
    }

    #[cold]
    fn push_into_new_leaf(&mut self, side: Side, item: T) {
        self.edit(|edit| {
            let has_room = |leaf: &LeafMut<'_, T, G::Value>| {
                !edit.marks.stale && leaf.parent().is_some_and(|(parent, _)| !parent.is_full())
            };
            let Some(full) = edit.nodes.edge_leaf(side).filter(has_room) else {
                return edit.operate(|surgery| {
                    let edge = surgery.nodes.edge_leaf(side);
                    let leaf = surgery.new_edge_leaf(edge, side, G::COSTLY);
                    surgery.nodes.insert((leaf, 0), item);
                });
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

impl<'e, T, V, A: NodeAlloc> Surgery<'_, 'e, T, V, A> {
    /// Starts an empty leaf beyond `edge`, the first or last leaf, if there is one. Full ancestors
    /// stay full.
    pub(super) fn new_edge_leaf(
        &mut self,
        edge: Option<LeafMut<'e, T, V>>,
        side: Side,
        is_short: bool,
    ) -> LeafMut<'e, T, V> {
        let Some(edge) = edge else {
            return self.nodes.plant(is_short);
        };
        self.vacate(*edge);
        self.nodes.add_beside(*edge, side).as_leaf()
    }
}
