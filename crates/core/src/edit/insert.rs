//! Inserting one item, and making room for it.

use fearless_simd::Simd;

use super::{Edit, LeafMut, NodeMut, Surgery};
use crate::node::Place;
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
        let len = self.len();
        bounds::gap(rank, len);
        bounds::growth(len, 1);
        if rank == 0 || rank == len {
            return self.push(if rank == 0 { Side::Before } else { Side::After }, item);
        }
        dispatch!(simd => self.edit(#[inline(always)] |edit| {
            edit.insert(simd, edit.nodes.descend(simd.level(), rank), item);
        }));
    }
}

impl<'e, T, G: Augment<T>, A: NodeAlloc> Edit<'_, 'e, T, G, A> {
    /// Inserts before the item at a place, and returns whether the tree has kept its shape.
    #[inline(always)]
    pub(super) fn insert<S: Simd>(
        &mut self,
        simd: S,
        place: Place<'e, T, G::Value>,
        item: T,
    ) -> bool {
        let (leaf, offset) = place;
        if leaf.is_full() {
            self.insert_into_full(leaf, offset, item);
            return false;
        }
        self.nodes.insert(place, item);
        if !G::OF_LAST_ITEM {
            self.refresh(simd, leaf);
        }
        true
    }

    #[cold]
    fn insert_into_full(&mut self, leaf: LeafMut<'e, T, G::Value>, offset: usize, item: T) {
        self.operate(|surgery| {
            let place = surgery.make_room(leaf, offset);
            surgery.nodes.insert(place, item);
        });
    }
}

impl<'e, T, V, A: NodeAlloc> Surgery<'_, 'e, T, V, A> {
    /// Spreads a full leaf over two, which are left vacant and with room. Returns where the gap at
    /// `offset` has gone.
    ///
    /// Sharing with a sibling comes first. If every leaf split, a few scattered inserts into a
    /// freshly built tree would leave all of it half empty.
    pub(super) fn make_room(
        &mut self,
        leaf: LeafMut<'e, T, V>,
        offset: usize,
    ) -> (LeafMut<'e, T, V>, usize) {
        let worth_sharing = (leaf.capacity() / 8).max(2);
        let has_room = |node: &NodeMut<'e, T, V>| node.len() + worth_sharing <= leaf.capacity();
        let (left, right, offset) = if let Some(left) = leaf.sibling(Side::Before).filter(has_room)
        {
            (left, *leaf, left.len() + offset)
        } else if let Some(right) = leaf.sibling(Side::After).filter(has_room) {
            (*leaf, right, offset)
        } else {
            (*leaf, self.add_sibling(*leaf), offset)
        };
        self.balance(left, right);
        match offset.checked_sub(left.len()) {
            Some(offset) => (right.as_leaf(), offset),
            None => (left.as_leaf(), offset),
        }
    }

    /// Starts an empty sibling after `node`. A full parent is split in half first.
    fn add_sibling(&mut self, node: NodeMut<'e, T, V>) -> NodeMut<'e, T, V> {
        self.vacate(node);
        if let Some((parent, _)) = node.parent().filter(|(parent, _)| parent.is_full()) {
            let right = self.add_sibling(*parent);
            self.balance(*parent, right);
        }
        self.nodes.add_beside(node, Side::After)
    }
}
