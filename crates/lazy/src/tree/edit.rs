//! Opening nodes, and the edits that follow one or two paths down: of an item, and of a range.

use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use rankfold_augment::Monoid;
use triomphe::Arc;

use super::node::{Branch, Link, Node, Tree};
use super::pending::{Mirror, Pending};
use crate::action::Action;

/// A node that no other tree has, and for which nothing is pending.
pub(super) enum Opened<'a, T, M: Monoid<T>, A> {
    Leaf(&'a mut Vec<T>),
    Branch(&'a mut Branch<T, M, A>),
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Link<T, M, A> {
    #[inline]
    pub(super) fn open(&mut self) -> Opened<'_, T, M, A> {
        let pending = mem::replace(&mut self.pending, Pending::NOTHING);
        let entries = self.entries();
        let mut opened = match &mut self.node {
            Node::Leaf(items) => Opened::Leaf(Arc::make_mut(items)),
            Node::Branch(branch) => Opened::Branch(Arc::make_mut(branch)),
        };
        if let Some(action) = &pending.action {
            opened.apply(0..entries, action);
        }
        if let Some(mirror) = pending.mirror {
            opened.reverse(mirror);
        }
        opened
    }

    /// Applies `action` to `ranks`, which is not empty.
    fn apply(&mut self, ranks: Range<usize>, action: &A) {
        let mut opened = self.open();
        let Opened::Branch(branch) = &mut opened else {
            return opened.apply(ranks, action);
        };
        let (before, whole, after) = branch.cover(&ranks);
        let mut apply_to_part = |(slot, ranks): (usize, Range<usize>)| {
            branch.links[slot].apply(ranks, action);
            branch.refresh(slot);
        };
        before.map(&mut apply_to_part);
        after.map(&mut apply_to_part);
        opened.apply(whole, action);
    }

    /// Gives `change` the leaf that holds `rank`, and the index there. It adds `GAIN` items: 1, 0
    /// or -1. If it adds one, this node is not full.
    fn edit<const GAIN: isize, R>(
        &mut self,
        rank: usize,
        change: impl FnOnce(&mut Vec<T>, usize) -> R,
    ) -> R {
        let result = match self.open() {
            Opened::Leaf(items) => change(items, rank),
            Opened::Branch(branch) => {
                let mut slot = branch.slot_of(rank);
                if GAIN > 0 && branch.links[slot].is_full() {
                    branch.split(slot);
                    slot = branch.slot_of(rank);
                }
                let result = branch.links[slot].edit::<GAIN, R>(rank - branch.starts[slot], change);
                branch.refresh(slot);
                if GAIN != 0 {
                    branch.recount();
                }
                if GAIN < 0 && branch.links[slot].is_thin() {
                    branch.rebalance(slot);
                }
                result
            }
        };
        self.len = self.len.wrapping_add_signed(GAIN);
        result
    }

    /// Gives a leaf that must grow to `len` items the room for a full one, and no more.
    #[inline]
    pub(super) fn make_room(items: &mut Vec<T>, len: usize) {
        if len > items.capacity() {
            items.reserve_exact(Self::LEAF_CAPACITY - items.len());
        }
    }
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Opened<'_, T, M, A> {
    /// Applies `action` to whole entries.
    #[inline]
    fn apply(&mut self, entries: Range<usize>, action: &A) {
        match self {
            Self::Leaf(items) => apply_to_items::<T, M, A>(&mut items[entries], action),
            Self::Branch(branch) => {
                let summaries = &mut branch.summaries[entries.clone()];
                apply_to_children(&mut branch.links[entries], summaries, action);
            }
        }
    }

    fn reverse(&mut self, mirror: Mirror<M::Summary>) {
        match self {
            Self::Leaf(items) => items.reverse(),
            Self::Branch(branch) => {
                branch.links.reverse();
                branch.summaries.reverse();
                mirror(&mut branch.summaries);
                (branch.links.iter_mut()).for_each(|link| link.pending.add_reversal(mirror));
                branch.recount();
            }
        }
    }
}

#[inline]
fn apply_to_items<T, M: Monoid<T>, A: Action<T, M>>(items: &mut [T], action: &A) {
    items.iter_mut().for_each(|item| action.apply(item));
}

#[inline]
fn apply_to_children<T: Clone, M: Monoid<T>, A: Action<T, M>>(
    links: &mut [Link<T, M, A>],
    summaries: &mut [M::Summary],
    action: &A,
) {
    for (link, summary) in links.iter_mut().zip(summaries) {
        action.apply_to_summary(summary, link.len);
        link.pending.add_action(action);
    }
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Tree<T, M, A> {
    /// `ranks` is not empty.
    pub(crate) fn apply(&mut self, ranks: Range<usize>, action: &A) {
        if ranks.len() == self.link.len {
            action.apply_to_summary(&mut self.summary, self.link.len);
            self.link.pending.add_action(action);
        } else {
            self.link.apply(ranks, action);
            self.summary = self.link.summarize();
        }
    }

    pub(crate) fn update<R>(&mut self, rank: usize, change: impl FnOnce(&mut T) -> R) -> R {
        let result = (self.link).edit::<0, R>(rank, |items, index| change(&mut items[index]));
        self.summary = self.link.summarize();
        result
    }

    pub(crate) fn insert(&mut self, rank: usize, item: T) {
        if self.link.is_full() {
            *self = Self::above([self.clone()]);
        }
        self.link.edit::<1, ()>(rank, |items, index| {
            Link::<T, M, A>::make_room(items, items.len() + 1);
            items.insert(index, item);
        });
        self.summary = self.link.summarize();
    }

    /// If that was the only item, the tree must be dropped.
    pub(crate) fn remove(&mut self, rank: usize) -> T {
        let item = self.link.edit::<-1, T>(rank, Vec::remove);
        self.summary = self.link.summarize();
        self.lower_root();
        item
    }
}
