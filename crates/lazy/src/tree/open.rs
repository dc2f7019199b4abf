//! Opening a node for an edit: copying it if it is shared, and handing down what is pending.

use alloc::vec::Vec;
use core::mem;

use rankfold_augment::Monoid;
use triomphe::Arc;

use super::node::{Branch, Link, Node};
use super::pending::Mirror;
use crate::action::Action;

/// A node that no other tree has, and for which nothing is pending.
pub(super) enum Opened<'a, T, M: Monoid<T>, A> {
    Leaf(&'a mut Vec<T>),
    Branch(&'a mut Branch<T, M, A>),
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Link<T, M, A> {
    pub(super) fn open(&mut self) -> Opened<'_, T, M, A> {
        let (mut opened, action) = self.open_but_for_action(None);
        match (&mut opened, &action) {
            (Opened::Leaf(items), Some(action)) => items.iter_mut().for_each(|x| action.apply(x)),
            (Opened::Branch(branch), Some(action)) => branch.hand_down(|_| action),
            (_, None) => {}
        }
        opened
    }

    /// Leaves the pending action to the caller, which can hand it down together with the next.
    /// `neutral` takes its place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn open_but_for_action(
        &mut self,
        neutral: Option<A>,
    ) -> (Opened<'_, T, M, A>, Option<A>) {
        let action = mem::replace(&mut self.pending.action, neutral);
        let mirror = self.pending.mirror.take();
        let mut opened = match &mut self.node {
            Node::Leaf { items, address } => {
                let items = unshare(items);
                *address = items.as_ptr().addr();
                Opened::Leaf(items)
            }
            Node::Branch(branch) => Opened::Branch(unshare(branch)),
        };
        match (&mut opened, mirror) {
            (Opened::Leaf(items), Some(_)) => items.reverse(),
            (Opened::Branch(branch), Some(mirror)) => branch.reverse(mirror),
            (_, None) => {}
        }
        (opened, action)
    }

    /// Applies `action` to the node's `summary`, and leaves it pending for the node.
    #[inline(always)]
    pub(super) fn receive(&mut self, summary: &mut M::Summary, action: &A) {
        action.apply_to_summary(summary, self.len);
        self.pending.add_action(action);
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

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Branch<T, M, A> {
    /// Gives every child the action for its slot.
    #[inline(always)]
    pub(super) fn hand_down<'a>(&mut self, action_for: impl Fn(usize) -> &'a A)
    where
        A: 'a,
    {
        let children = self.links.iter_mut().zip(&mut self.summaries);
        for (slot, (link, summary)) in children.enumerate() {
            link.receive(summary, action_for(slot));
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
