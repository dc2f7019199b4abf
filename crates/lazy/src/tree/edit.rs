//! Edits within one leaf.

use alloc::vec::Vec;
use core::ops::Range;

use rankfold_augment::Monoid;

use super::node::{Link, Tree};
use super::open::Opened;
use crate::action::Action;

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Link<T, M, A> {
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
                let (mut slot, mut within) = branch.find(rank);
                if GAIN > 0 && branch.links[slot].is_full() {
                    branch.split(slot);
                    (slot, within) = branch.find(rank);
                }
                let result = branch.links[slot].edit::<GAIN, R>(within, change);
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
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Tree<T, M, A> {
    pub(crate) fn update<R>(&mut self, rank: usize, change: impl FnOnce(&mut T) -> R) -> R {
        let result = (self.link).edit::<0, R>(rank, |items, index| change(&mut items[index]));
        self.summary = self.link.summarize();
        result
    }

    /// Reverses `ranks` if one leaf holds them all, and returns whether one does.
    pub(super) fn reverse_in_leaf(&mut self, ranks: &Range<usize>) -> bool {
        if ranks.len() > Link::<T, M, A>::LEAF_CAPACITY {
            return false;
        }
        let is_done = self.link.edit::<0, bool>(ranks.start, |items, index| {
            let run = items.get_mut(index..index + ranks.len());
            run.map(<[T]>::reverse).is_some()
        });
        self.summary = self.link.summarize();
        is_done
    }

    pub(crate) fn insert(&mut self, rank: usize, item: T) {
        if self.link.is_full() {
            *self = Self::above([self.clone()]);
        }
        self.link.edit::<1, ()>(rank, |items, index| {
            // A `Vec` that doubled could outgrow a full leaf.
            if items.len() == items.capacity() {
                items.reserve_exact(Link::<T, M, A>::LEAF_CAPACITY - items.len());
            }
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
