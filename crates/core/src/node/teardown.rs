//! Dropping a whole tree, level by level, with no recursion.

use core::mem;

use super::owned_items::OwnedRun;
use super::{Exclusive, Kind, Node, OwnedNode};
use crate::{NodeAlloc, Side};

/// What is left to drop: `next` and the nodes after it, then the levels from `above` up.
struct Teardown<T, V, A: NodeAlloc> {
    next: Option<Node<Exclusive, T, V>>,
    above: Option<Node<Exclusive, T, V>>,
    home: A,
}

impl<T, V, A: NodeAlloc> Teardown<T, V, A> {
    /// A node gives up its contents before they are dropped, so this can resume after a panic.
    fn run(&mut self) {
        while let Some(node) = self.next {
            match node.kind() {
                // SAFETY: the run is dropped at once.
                Kind::Leaf(leaf) => drop(unsafe { OwnedRun::take(leaf) }),
                Kind::Branch(branch) if mem::needs_drop::<V>() => {
                    (0..branch.len()).for_each(|slot| drop(branch.take_value(slot)));
                }
                Kind::Branch(_) => {}
            }
            self.next = node.neighbour(Side::After).or_else(|| self.next_level());
            // SAFETY: the teardown owns the tree, and follows no link backwards or downwards.
            drop(unsafe { OwnedNode::claim(node, self.home) });
        }
    }

    fn next_level(&mut self) -> Option<Node<Exclusive, T, V>> {
        let first = self.above?;
        self.above = first.parent().map(|(parent, _)| *parent);
        Some(first)
    }
}

/// As with a `Vec`, the other items are still dropped when one of them panics.
impl<T, V, A: NodeAlloc> Drop for Teardown<T, V, A> {
    fn drop(&mut self) {
        self.run();
    }
}

impl<T, V> Node<Exclusive, T, V> {
    /// Drops every item and value under this root, in order, and frees every node.
    ///
    /// # Safety
    ///
    /// The nodes came from `home`, and no handle to them is used again.
    pub(super) unsafe fn drop_tree(self, home: impl NodeAlloc) {
        let above = Some(*self.edge_leaf(Side::Before));
        let mut teardown = Teardown {
            next: None,
            above,
            home,
        };
        teardown.next = teardown.next_level();
        teardown.run();
    }
}
