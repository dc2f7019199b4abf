//! The steps from which every change of a tree's shape is made.

use super::{Branch, Editing, Editor, Exclusive, Leaf, Node, OwnedNode};
use crate::memory::push_or_abort;
use crate::{NodeAlloc, Side};

impl<'e, T, V, A: NodeAlloc> Editor<'e, T, V, A> {
    /// Gives a tree that has no nodes an empty leaf.
    pub(crate) fn plant(&mut self, is_short: bool) -> Leaf<Editing<'e>, T, V> {
        Leaf(self.root.only_leaf(is_short).cast())
    }

    /// Starts an empty, vacant node on `side` of `node`. Beside the root, the tree grows by a level.
    ///
    /// If the parent is full, `node` must be its outermost child on that side. The new node then
    /// gets a new parent in the same way.
    pub(crate) fn add_beside(
        &mut self,
        node: Node<Editing<'e>, T, V>,
        side: Side,
    ) -> Node<Editing<'e>, T, V> {
        let node = node.cast::<Exclusive>();
        let (mut parent, slot) = node.parent().unwrap_or_else(|| {
            assert!(self.root.node == Some(node));
            let root = self.root.wrap(node);
            self.root.node = Some(*root);
            (root, 0)
        });
        let mut slot = slot + usize::from(side == Side::After);
        if parent.is_full() {
            assert!(slot == 0 || slot == parent.len());
            (parent, slot) = (Branch(self.add_beside(parent.cast(), side).cast()), 0);
        }
        let spare = (node.level == 1).then(|| self.take_spare()).flatten();
        let new = spare.unwrap_or_else(|| OwnedNode::like(node, self.root.home));
        let new = new.release();
        node.link_beside(side, new);
        parent.insert_child(slot, new);
        new.cast()
    }

    /// Moves entries between `left` and the sibling after it until `left` has `left_len`.
    pub(crate) fn redistribute(&mut self, left: Node<Editing<'e>, T, V>, left_len: usize) {
        let left = left.cast::<Exclusive>();
        let (parent, slot) = left.parent().expect("siblings have a parent");
        let (right, len) = (parent.child(slot + 1), left.len());
        if left_len < len {
            left.move_entries(left_len..len, right, 0, self.root.home);
        } else {
            right.move_entries(0..left_len - len, left, len, self.root.home);
        }
        parent.move_boundary(slot, left.count());
    }

    /// Takes an empty, vacant node out of the tree.
    pub(crate) fn retire(&mut self, node: Node<Editing<'e>, T, V>) {
        let node = node.cast::<Exclusive>();
        assert!(node.len() == 0);
        match node.parent() {
            Some((parent, slot)) => _ = parent.remove_child(slot),
            None => {
                _ = self
                    .root
                    .node
                    .take_if(|root| *root == node)
                    .expect("it is in the tree")
            }
        }
        node.unlink();
        // SAFETY: the tree has just let go of its node, and the list is dropped after the edit, when
        // no handle is left.
        let owned = unsafe { OwnedNode::claim(node, self.root.home) };
        push_or_abort(&mut *self.retired, owned);
    }

    /// Makes the root's only child, which is vacant, the root.
    pub(crate) fn promote_only_child(&mut self) {
        let top = self.root.node.and_then(Node::as_branch);
        let top = top
            .filter(|top| top.len() == 1)
            .expect("the root has one child");
        let child = top.remove_child(0);
        self.retire(top.cast());
        self.root.node = Some(child);
    }

    /// If no spare branch of level 1 is left, allocates `count` of them in a row.
    #[inline]
    pub(crate) fn stock_up(&mut self, count: usize) {
        if self.spare.is_none() {
            for _ in 0..count {
                let branch = Some(OwnedNode::new(1, false, self.root.home).release());
                Node::link(branch, self.spare);
                self.spare = branch;
            }
        }
    }

    pub(super) fn take_spare(&mut self) -> Option<OwnedNode<T, V, A>> {
        let spare = self.spare?;
        self.spare = spare.neighbour(Side::After);
        spare.unlink();
        // SAFETY: only the list knew this node.
        Some(unsafe { OwnedNode::claim(spare, self.root.home) })
    }
}
