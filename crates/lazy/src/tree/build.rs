//! Building a tree from its items, in O(n).

use alloc::vec::Vec;
use core::iter;

use rankfold_augment::Monoid;
use rankfold_core::bounds;

use super::node::{FANOUT, Link, Tree};
use crate::action::Action;

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Tree<T, M, A> {
    /// Fills each node in turn, so that only the last of a level can be thin.
    pub(crate) fn build(items: impl Iterator<Item = T>) -> Option<Self> {
        bounds::promised_growth(0, &items);
        let (mut items, capacity) = (items.fuse(), Link::<T, M, A>::LEAF_CAPACITY);
        let leaves = iter::from_fn(|| {
            let first = items.next()?;
            let mut leaf = Vec::with_capacity(capacity);
            leaf.push(first);
            leaf.extend(items.by_ref().take(capacity - 1));
            Some(Self::new(Link::to_leaf(leaf)))
        });
        let mut level = Self::parents(leaves);
        while level.len() > 1 {
            level = Self::parents(level.into_iter());
        }
        let mut tree = level.pop()?;
        tree.mend(tree.link.len);
        Some(tree)
    }

    fn parents(children: impl Iterator<Item = Self>) -> Vec<Self> {
        let (mut children, mut parents) = (children.peekable(), Vec::new());
        while children.peek().is_some() {
            parents.push(Self::above(children.by_ref().take(FANOUT)));
        }
        parents
    }
}
