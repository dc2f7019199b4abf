//! Inserting one item, and making room for it.

use super::{NodeMut, Surgery};
use crate::node::{Branch, Exclusive, Leaf};
use crate::{Augment, NodeAlloc, Side, Tree, bounds, dispatch};

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// Inserts `item` so that it has `rank`. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank > len`.
    #[inline]
    #[track_caller]
    pub fn insert(&mut self, rank: usize, item: T) {
        bounds::gap(rank, self.len);
        bounds::growth(self.len, 1);
        if rank == 0 || rank == self.len {
            return self.push(if rank == 0 { Side::Before } else { Side::After }, item);
        }
        dispatch!(simd => {
            let position = self.root_span_mut().descend(simd, rank);
            let leaf = position.leaf();
            leaf.prefetch();
            if leaf.is_full() {
                return self.insert_into_full(*leaf, rank, item);
            }
            self.place(leaf, position.offset(), item);
            self.refresh(simd, leaf);
        });
    }

    /// Adds `item` at one end. Pushes leave full nodes behind them. O(log n).
    #[inline]
    #[track_caller]
    pub fn push(&mut self, side: Side, item: T) {
        bounds::growth(self.len, 1);
        let Some(root) = self.root else {
            return self.push_into_new_leaf(side, item);
        };
        // The leaf nearly always has room, so the item is counted on the way down to it. Only at
        // the front does that change a whole vector of counts.
        let leaf = match side {
            Side::Before => dispatch!(_simd => root.count_downwards(Side::Before)),
            Side::After => root.count_downwards(Side::After),
        };
        if leaf.is_full() {
            leaf.count_upwards(-1);
            return self.push_into_new_leaf(side, item);
        }
        leaf.insert(if side == Side::After { leaf.len() } else { 0 }, item);
        self.len += 1;
        self.refresh_after_push(leaf, side);
    }

    /// Puts `item` into a leaf that has room, and counts it.
    #[inline(always)]
    fn place(&mut self, leaf: Leaf<Exclusive, T, G::Value>, offset: usize, item: T) {
        leaf.insert(offset, item);
        leaf.count_upwards(1);
        self.len += 1;
    }

    #[cold]
    fn insert_into_full(&mut self, leaf: NodeMut<T, G>, rank: usize, item: T) {
        let mut surgery = Surgery::begin(self);
        surgery.make_room(leaf);
        let position = surgery.tree.locate_mut(rank);
        surgery.tree.place(position.leaf(), position.offset(), item);
        surgery.finish();
    }

    #[cold]
    fn push_into_new_leaf(&mut self, side: Side, item: T) {
        let mut surgery = Surgery::begin(self);
        let edge = surgery.tree.root.map(|root| root.edge_leaf(side));
        let leaf = surgery.new_edge_leaf(edge, side);
        surgery.tree.place(leaf, 0, item);
        surgery.finish();
    }
}

impl<T, G: Augment<T>, A: NodeAlloc> Surgery<'_, T, G, A> {
    /// Spreads a full leaf over two, which are left vacant and with room.
    ///
    /// Sharing with a sibling comes first. If every leaf split, a few scattered inserts into a
    /// freshly built tree would leave all of it half empty.
    fn make_room(&mut self, leaf: NodeMut<T, G>) {
        let worth_sharing = (leaf.capacity() / 8).max(2);
        let has_room = |sibling: &NodeMut<T, G>| sibling.len() + worth_sharing <= leaf.capacity();
        if let Some(left) = leaf.sibling(Side::Before).filter(has_room) {
            self.balance(left, leaf);
        } else if let Some(right) = leaf.sibling(Side::After).filter(has_room) {
            self.balance(leaf, right);
        } else {
            self.split_node(leaf);
        }
    }

    /// Moves half of a node's entries into a new sibling.
    fn split_node(&mut self, node: NodeMut<T, G>) {
        let (parent, _) = self.ensure_parent(node);
        if parent.is_full() {
            self.split_node(*parent);
        }
        let (parent, slot) = self.ensure_parent(node);
        let right = self.new_node(node.level());
        node.link_beside(Side::After, right);
        parent.insert_child(slot + 1, right);
        self.balance(node, right);
    }

    /// Starts an empty leaf beyond `edge`, the first or last leaf, if there is one.
    pub(super) fn new_edge_leaf(
        &mut self,
        edge: Option<Leaf<Exclusive, T, G::Value>>,
        side: Side,
    ) -> Leaf<Exclusive, T, G::Value> {
        match edge {
            Some(edge) => self.new_edge_node(*edge, side).as_leaf(),
            None => {
                let root = Leaf::new(self.tree.home);
                self.tree.root = Some(*root);
                root
            }
        }
    }

    /// Starts an empty node beyond `edge`, the end of its level. A full parent stays full: the new
    /// node gets a new parent in the same way.
    fn new_edge_node(&mut self, edge: NodeMut<T, G>, side: Side) -> NodeMut<T, G> {
        // A build counts a node only here, when it is complete, which keeps the build linear.
        edge.report_count();
        let (mut parent, _) = self.ensure_parent(edge);
        if parent.is_full() {
            let new = self.new_edge_node(*parent, side);
            parent = new.as_branch().expect("it is on a parent's level");
        }
        let node = self.new_node(edge.level());
        edge.link_beside(side, node);
        parent.insert_child(if side == Side::After { parent.len() } else { 0 }, node);
        self.vacate(*parent);
        node
    }

    /// The parent of `node` and its slot there. If `node` is the root, the tree grows by a level.
    fn ensure_parent(&mut self, node: NodeMut<T, G>) -> (Branch<Exclusive, T, G::Value>, usize) {
        node.parent().unwrap_or_else(|| {
            let root = self.wrap(node);
            self.tree.root = Some(*root);
            (root, 0)
        })
    }

    /// A new branch whose only child is `node`.
    pub(super) fn wrap(&mut self, node: NodeMut<T, G>) -> Branch<Exclusive, T, G::Value> {
        let parent = Branch::new(node.level() + 1, self.tree.home);
        parent.insert_child(0, node);
        parent
    }
}
