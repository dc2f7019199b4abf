//! The invariants, as a test can check them.

use crate::node::{BRANCH_CAPACITY, Branch, Kind, Node, Shared, Span};
use crate::{Augment, NodeAlloc, Side, Tree, dispatch};

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// Checks the links, the counts and the fill of every node. For tests. O(n).
    ///
    /// # Panics
    ///
    /// If an invariant is broken, which is a fault in this crate.
    pub fn check_structure(&self) {
        let Some(root) = self.root.span().map(Span::node) else {
            return;
        };
        assert!(root.parent().is_none(), "the root has no parent");
        assert!(root.neighbour(Side::After).is_none(), "the root is alone");
        assert!(
            !root.is_needless_root(),
            "the tree is no taller than it must be"
        );
        for first in first_nodes(root) {
            check_level(first);
            if let Some(branch) = first.as_branch() {
                let children = branches(first).flat_map(children);
                assert!(
                    children.eq(branch.child(0).onwards()),
                    "links follow the parents' order"
                );
                branches(first).for_each(|branch| check_branch(branch, self.marks.stale));
            }
        }
    }

    /// Recomputes every value, and asks `agrees(stored, recomputed)`. For tests. O(n).
    ///
    /// # Panics
    ///
    /// If one does not agree, or if the values are stale.
    pub fn check_values(&self, mut agrees: impl FnMut(&G::Value, &G::Value) -> bool) {
        self.marks.assert_fresh();
        let root = self.root.span().map(Span::node);
        let is_deferred = |node: Node<_, _, _>| {
            let is_end = |side| self.marks.is_deferred(side) && node.neighbour(side).is_none();
            is_end(Side::Before) || is_end(Side::After)
        };
        for branch in root.into_iter().flat_map(first_nodes).flat_map(branches) {
            for (child, stored) in children(branch).zip(branch.values()) {
                if is_deferred(child) {
                    continue;
                }
                let recomputed = dispatch!(simd => match child.kind() {
                    Kind::Leaf(leaf) => G::of_items(simd, leaf.items()),
                    Kind::Branch(child) => G::of_values(simd, child.values()),
                });
                assert!(agrees(stored, &recomputed), "a stored value is out of date");
            }
        }
    }
}

/// The first node of each level, from the root down.
fn first_nodes<B, T, V>(root: Node<B, T, V>) -> impl Iterator<Item = Node<B, T, V>> {
    core::iter::successors(Some(root), |node| Some(node.as_branch()?.child(0)))
}

fn branches<B, T, V>(first: Node<B, T, V>) -> impl Iterator<Item = Branch<B, T, V>> {
    first.onwards().map_while(Node::as_branch)
}

fn children<B, T, V>(branch: Branch<B, T, V>) -> impl Iterator<Item = Node<B, T, V>> {
    (0..branch.len()).map(move |slot| branch.child(slot))
}

fn check_level<T, V>(first: Node<Shared<'_>, T, V>) {
    let mut previous = None;
    for node in first.onwards() {
        assert!(
            node.neighbour(Side::Before) == previous,
            "links go both ways"
        );
        let is_edge = previous.is_none() || node.neighbour(Side::After).is_none();
        let fewest = if is_edge { 1 } else { node.capacity() / 2 };
        assert!(
            (fewest..=node.capacity()).contains(&node.len()),
            "the fill is within bounds"
        );
        previous = Some(node);
    }
}

fn check_branch<T, V>(branch: Branch<Shared<'_>, T, V>, stale: bool) {
    assert_eq!(branch.start_of(0), 0, "counts start at 0");
    for (slot, child) in children(branch).enumerate() {
        let claimed = child.parent().map(|(parent, slot)| (*parent, slot));
        assert!(claimed == Some((*branch, slot)), "a child knows its place");
        assert_eq!(
            branch.count_of(slot),
            child.count(),
            "a count is its child's"
        );
    }
    for slot in branch.len()..BRANCH_CAPACITY {
        assert_eq!(
            branch.start_of(slot + 1),
            usize::MAX,
            "no search finds an absent child"
        );
    }
    if let Some(vacant) = branch.first_vacant() {
        assert!(
            stale && vacant < branch.len(),
            "only a stale tree lacks values"
        );
    }
}
