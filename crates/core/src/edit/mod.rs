//! Everything that changes a tree.
//!
//! An edit that stays inside one leaf updates the counts above it, then overwrites the values
//! above it. One that changes the shape goes through a [`Surgery`], in two phases: first all the
//! structure, during which no user code runs and outdated values are only taken out; then one pass
//! that computes the missing values. Either way, a panic in user code leaves a sound tree. A build
//! has to call its iterator during the first phase, so it does that only while the shape is valid.

mod at_finger;
mod build;
mod insert;
mod join;
mod push;
mod rebalance;
mod refresh;
mod remove;
mod shift;
mod splice;
mod split;
mod update;

use core::mem;

use smallvec::SmallVec;

use crate::marks::Marks;
use crate::memory::push_or_abort;
use crate::node::{Editing, Editor, Leaf, Node, Root};
use crate::{Augment, NodeAlloc, Side, Tree};

type NodeMut<'e, T, V> = Node<Editing<'e>, T, V>;
type LeafMut<'e, T, V> = Leaf<Editing<'e>, T, V>;

/// Values that were taken out. Dropping them is user code, so it waits until the edit is over.
type Outdated<V> = SmallVec<[V; 4]>;

/// A tree that is open for editing.
struct Edit<'t, 'e, T, G: Augment<T>, A: NodeAlloc> {
    nodes: &'t mut Editor<'e, T, G::Value, A>,
    marks: &'t mut Marks,
}

/// A change of shape in progress. It knows nothing of how values are computed, and keeps one
/// invariant for the pass that does: if a child is vacant, so are all its ancestors.
struct Surgery<'t, 'e, T, V, A: NodeAlloc> {
    nodes: &'t mut Editor<'e, T, V, A>,
    outdated: &'t mut Outdated<V>,
}

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    #[inline(always)]
    fn edit<R>(&mut self, change: impl FnOnce(&mut Edit<'_, '_, T, G, A>) -> R) -> R {
        let marks = &mut self.marks;
        self.root.edit(
            #[inline(always)]
            |nodes| change(&mut Edit { nodes, marks }),
        )
    }

    /// As [`Edit::operate`], for a change that moves nodes between trees.
    #[inline]
    fn reshape<R>(
        &mut self,
        change: impl FnOnce(&mut Root<T, G::Value, A>, &mut Outdated<G::Value>) -> R,
    ) -> R {
        let mut outdated = Outdated::new();
        let marks = mem::replace(&mut self.marks, Marks::STALE);
        Surgery::on(&mut self.root, &mut outdated, |surgery| {
            surgery.vacate_deferred(marks)
        });
        let result = change(&mut self.root, &mut outdated);
        if !marks.stale {
            self.edit(|edit| edit.fill_vacancies());
        }
        // Rust leaks a return value if a drop panics on the way out.
        drop(outdated);
        result
    }
}

impl<'e, T, G: Augment<T>, A: NodeAlloc> Edit<'_, 'e, T, G, A> {
    /// Runs a change of shape, then computes the values that it took out. Unless both get to their
    /// end, the tree stays stale.
    #[inline]
    fn operate(&mut self, change: impl FnOnce(&mut Surgery<'_, 'e, T, G::Value, A>)) {
        let (nodes, outdated) = (&mut *self.nodes, &mut Outdated::new());
        let marks = mem::replace(self.marks, Marks::STALE);
        let mut surgery = Surgery { nodes, outdated };
        surgery.vacate_deferred(marks);
        change(&mut surgery);
        if !marks.stale {
            self.fill_vacancies();
        }
    }
}

impl<'e, T, V, A: NodeAlloc> Surgery<'_, 'e, T, V, A> {
    /// One step of a [`Tree::reshape`].
    #[inline]
    fn on(
        root: &mut Root<T, V, A>,
        outdated: &mut Outdated<V>,
        step: impl FnOnce(&mut Surgery<'_, '_, T, V, A>),
    ) {
        root.edit(|nodes| step(&mut Surgery { nodes, outdated }));
    }

    /// Takes out the values that depend on `node`.
    fn vacate(&mut self, mut node: NodeMut<'e, T, V>) {
        while let Some((parent, slot)) = node.parent()
            && let Some(value) = self.nodes.take_value(parent, slot)
        {
            if mem::needs_drop::<V>() {
                push_or_abort(self.outdated, value);
            }
            node = *parent;
        }
    }

    /// Takes out the deferred values, whose nodes may be about to leave the edge.
    #[inline]
    fn vacate_deferred(&mut self, marks: Marks) {
        for side in [Side::Before, Side::After] {
            if marks.is_deferred(side)
                && let Some(leaf) = self.nodes.edge_leaf(side)
            {
                self.vacate(*leaf);
            }
        }
    }
}
