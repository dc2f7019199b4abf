//! Everything that changes a tree.
//!
//! An edit that stays inside one leaf updates the counts above it, then overwrites the values
//! above it. One that changes the shape goes through a [`Surgery`], in two phases: first all the
//! structure, during which no user code runs and outdated values are only taken out; then one pass
//! that computes the missing values. Either way, a panic in user code leaves a sound tree. A build
//! has to call its iterator during the first phase, so it does that under a guard.

mod build;
mod insert;
mod join;
mod rebalance;
mod refresh;
mod remove;
mod splice;
mod split;
mod update;

use core::mem;

use smallvec::{Array, SmallVec};

use crate::node::{Exclusive, Leaf, Node};
use crate::{Augment, NodeAlloc, Side, Tree};

/// A handle that may change a node of a `Tree<T, G, _>`.
type NodeMut<T, G> = Node<Exclusive, T, <G as Augment<T>>::Value>;

/// A change of shape in progress. Unless it reaches [`finish`](Self::finish), the tree stays stale.
///
/// It keeps one invariant for that last pass: if a child is vacant, so are all its ancestors.
struct Surgery<'t, T, G: Augment<T>, A: NodeAlloc> {
    tree: &'t mut Tree<T, G, A>,
    /// Whether the values that stay in the tree can be trusted.
    was_fresh: bool,
    /// Values that were taken out. Dropping them is user code, so it waits until the end.
    retired: SmallVec<[G::Value; 4]>,
    /// The first of a list of empty branches of level 1, which a build allocates ahead.
    spare: Option<NodeMut<T, G>>,
}

impl<'t, T, G: Augment<T>, A: NodeAlloc> Surgery<'t, T, G, A> {
    fn begin(tree: &'t mut Tree<T, G, A>) -> Self {
        let was_fresh = !mem::replace(&mut tree.stale, true);
        let retired = SmallVec::new();
        Self {
            tree,
            was_fresh,
            retired,
            spare: None,
        }
    }

    fn finish(self) {
        if self.was_fresh {
            self.tree.fill_vacancies();
        }
    }

    fn new_node(&mut self, level: usize) -> NodeMut<T, G> {
        let spare = if level == 1 { self.take_spare() } else { None };
        spare.unwrap_or_else(|| Node::new(level, self.tree.home))
    }

    /// Takes out the values that depend on `node`.
    fn vacate(&mut self, mut node: NodeMut<T, G>) {
        while let Some((parent, slot)) = node.parent()
            && let Some(value) = parent.take_value(slot)
        {
            if mem::needs_drop::<G::Value>() {
                push_or_abort(&mut self.retired, value);
            }
            node = *parent;
        }
    }
}

/// Nothing may unwind halfway through a change of shape, not even a failed allocation.
fn push_or_abort<L: Array>(list: &mut SmallVec<L>, element: L::Item) {
    /// A panic while unwinding is the way to abort without `std`.
    struct Abort;

    impl Drop for Abort {
        fn drop(&mut self) {
            panic!("out of memory halfway through an edit");
        }
    }

    let abort = Abort;
    list.push(element);
    mem::forget(abort);
}

impl<T, V> Node<Exclusive, T, V> {
    /// Records in every ancestor that this node has gained `delta` items.
    #[inline(always)]
    fn count_upwards(mut self, delta: isize) {
        while let Some((parent, slot)) = self.parent() {
            parent.add_count(slot, delta);
            self = *parent;
        }
    }

    /// Descends to the first or last leaf, and records in each branch that it has gained an item.
    #[inline(always)]
    fn count_downwards(mut self, side: Side) -> Leaf<Exclusive, T, V> {
        while let Some(branch) = self.as_branch() {
            self = branch.count_into_edge(side);
        }
        self.as_leaf()
    }

    /// Brings the parent's count of this node up to date, and returns the parent.
    fn report_count(self) -> Option<Self> {
        let (parent, slot) = self.parent()?;
        parent.add_count(slot, self.count() as isize - parent.count_of(slot) as isize);
        Some(*parent)
    }
}
