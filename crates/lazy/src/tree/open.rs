//! Opening a node for an edit: copying it if it is shared, and handing down what is pending.

use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use rankfold_augment::Monoid;
use triomphe::Arc;

use super::node::{Branch, Link, Node};
use super::pending::{Mirror, Pending};
use crate::action::Action;

/// A node that no other tree has, and for which nothing is pending.
pub(super) enum Opened<'a, T, M: Monoid<T>, A> {
    Leaf(&'a mut Vec<T>),
    Branch(&'a mut Branch<T, M, A>),
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Link<T, M, A> {
    pub(super) fn open(&mut self) -> Opened<'_, T, M, A> {
        self.open_inline()
    }

    /// As [`open`](Self::open), with the vector instructions of its caller.
    #[inline(always)]
    pub(super) fn open_inline(&mut self) -> Opened<'_, T, M, A> {
        let Pending { action, mirror } = mem::replace(&mut self.pending, Pending::NOTHING);
        match &mut self.node {
            Node::Leaf(items) => {
                let items = unshare(items);
                if let Some(action) = &action {
                    apply_to_items::<T, M, A>(items, action);
                }
                if mirror.is_some() {
                    items.reverse();
                }
                Opened::Leaf(items)
            }
            Node::Branch(branch) => {
                let branch = unshare(branch);
                if let Some(action) = &action {
                    branch.apply_to_children(0..branch.links.len(), action);
                }
                if let Some(mirror) = mirror {
                    branch.reverse(mirror);
                }
                Opened::Branch(branch)
            }
        }
    }
}

/// `Arc::make_mut`, with the copying kept out of the caller's code and stack frame.
#[inline(always)]
fn unshare<N: Clone>(node: &mut Arc<N>) -> &mut N {
    #[inline(never)]
    fn copy<N: Clone>(node: &mut Arc<N>) {
        *node = Arc::new(N::clone(node));
    }

    if !node.is_unique() {
        copy(node);
    }
    Arc::get_mut(node).expect("a copy is not shared")
}

#[inline(always)]
pub(super) fn apply_to_items<T, M: Monoid<T>, A: Action<T, M>>(items: &mut [T], action: &A) {
    for item in items {
        action.apply(item);
    }
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Branch<T, M, A> {
    #[inline(always)]
    pub(super) fn apply_to_children(&mut self, slots: Range<usize>, action: &A) {
        let summaries = &mut self.summaries[slots.clone()];
        for (link, summary) in self.links[slots].iter_mut().zip(summaries) {
            action.apply_to_summary(summary, link.len);
            link.pending.add_action(action);
        }
    }

    #[inline(never)]
    fn reverse(&mut self, mirror: Mirror<M::Summary>) {
        self.links.reverse();
        self.summaries.reverse();
        mirror(&mut self.summaries);
        (self.links.iter_mut()).for_each(|link| link.pending.add_reversal(mirror));
        self.recount();
    }
}
