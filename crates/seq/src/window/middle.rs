//! All that lies between the first leaf and the last: a B+ tree with both of its spines held open.
//!
//! ```text
//! level 1                 left: branches   right: branches
//! level 0   left: leaves                                     right: leaves
//! ```
//!
//! The entries run up the left side and down the right. A level's summary covers the levels above
//! it, so a change on level h costs h + 1 levels' summaries however tall the tree is. No right side
//! is empty, so an entry that goes to level h has exponentially many in h after it.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem;

use rankfold_augment::Side::{self, After, Before};

use super::branch::{Branch, FANOUT, Node};
use super::leaf::Leaf;
use super::upkeep::{Tally, combine_present};
use crate::Monoid;

pub(super) struct Middle<K, V, M: Monoid<V>> {
    levels: Vec<Level<K, V, M>>,
}

struct Level<K, V, M: Monoid<V>> {
    left: Spine<K, V, M>,
    right: Spine<K, V, M>,
    /// Of `left`, all the levels above, and `right`.
    summary: Option<M::Summary>,
}

/// One level's part of a spine.
struct Spine<K, V, M: Monoid<V>> {
    branch: Branch<K, V, M>,
    /// `None` if there are no children.
    summary: Option<M::Summary>,
}

/// A level, and a side of it.
pub(super) type Place = (usize, Side);

impl<K: Ord + Clone, V, M: Monoid<V>> Spine<K, V, M> {
    const fn new() -> Self {
        Self {
            branch: Branch::new(),
            summary: None,
        }
    }

    fn refresh(&mut self) {
        self.summary = (self.branch.len() > 0).then(|| self.branch.summary());
    }

    #[inline(always)]
    fn starts_by(&self, key: &K) -> bool {
        self.branch.keys.first().is_some_and(|first| first <= key)
    }
}

impl<K: Ord + Clone, V, M: Monoid<V>> Middle<K, V, M> {
    pub(super) const fn new() -> Self {
        Self { levels: Vec::new() }
    }

    #[inline]
    pub(super) fn summary(&self) -> Option<&M::Summary> {
        self.levels.first()?.summary.as_ref()
    }

    /// The children of the spines, in the order of their entries.
    pub(super) fn nodes(&self) -> impl Iterator<Item = &Node<K, V, M>> {
        let left = self.levels.iter().map(|level| &level.left);
        let right = self.levels.iter().rev().map(|level| &level.right);
        left.chain(right).flat_map(|spine| &spine.branch.children)
    }

    #[inline(always)]
    fn spine(&mut self, (level, side): Place) -> &mut Spine<K, V, M> {
        match side {
            Before => &mut self.levels[level].left,
            After => &mut self.levels[level].right,
        }
    }

    /// Where `key` goes, searching from the newest entries, or `None` if it is before them all.
    #[inline(always)]
    pub(super) fn place_of(&self, key: &K) -> Option<Place> {
        let levels = || self.levels.iter();
        match levels().position(|level| level.right.starts_by(key)) {
            Some(level) => Some((level, After)),
            None => Some((
                levels().rposition(|level| level.left.starts_by(key))?,
                Before,
            )),
        }
    }

    /// Returns whether the summaries are fresh.
    #[inline(always)]
    pub(super) fn insert(&mut self, place: Place, key: K, value: V, tally: &mut Tally) -> bool {
        let spine = self.spine(place);
        spine.summary = spine.branch.insert(key, value, tally);
        let fresh = spine.summary.is_some();
        if spine.branch.is_overfull() {
            self.settle(place, fresh);
        } else if fresh {
            self.refresh_down_from(place.0);
        }
        fresh
    }

    /// Adds a leaf, whose first key is `key`, at one end.
    pub(super) fn push(&mut self, side: Side, key: K, leaf: Leaf<K, V>, fresh: bool) {
        let place = self.attach((0, side), key, Node::Leaf(leaf), fresh);
        self.settle(place, fresh);
    }

    /// Adds a node at the outer end of a spine, or as a new top level. Returns where it went.
    fn attach(&mut self, mut place: Place, key: K, node: Node<K, V, M>, fresh: bool) -> Place {
        if place.0 == self.levels.len() {
            self.levels.reserve_exact(1);
            self.levels.push(Level {
                left: Spine::new(),
                right: Spine::new(),
                summary: None,
            });
            place.1 = After;
        }
        let branch = &mut self.spine(place).branch;
        let slot = if place.1 == Before { 0 } else { branch.len() };
        branch.adopt(slot, key, node, fresh);
        place
    }

    /// Passes the inner children of a spine that has grown up to the next level, for as long as
    /// that is overfull, and brings the summaries up to date.
    #[inline(never)]
    fn settle(&mut self, mut place: Place, fresh: bool) {
        while self.spine(place).branch.is_overfull() {
            let branch = &mut self.spine(place).branch;
            let (key, inner) = match place.1 {
                Before => (
                    branch.keys[FANOUT / 2].clone(),
                    branch.split_off(FANOUT / 2),
                ),
                After => {
                    let (key, outer) = (branch.keys[0].clone(), branch.split_off(FANOUT));
                    (key, mem::replace(branch, outer))
                }
            };
            let inner = Node::Branch(Box::new(inner));
            let above = self.attach((place.0 + 1, place.1), key, inner, fresh);
            if fresh {
                self.spine(place).refresh();
            }
            place = above;
        }
        if fresh {
            self.spine(place).refresh();
            self.refresh_down_from(place.0);
        }
    }

    #[inline(always)]
    fn refresh_down_from(&mut self, top: usize) {
        let (changed, above) = self.levels.split_at_mut(top + 1);
        let mut inner = above.first().and_then(|level| level.summary.as_ref());
        for level in changed.iter_mut().rev() {
            let runs = [
                level.left.summary.as_ref(),
                inner,
                level.right.summary.as_ref(),
            ];
            level.summary = Some(combine_present::<V, M>(runs));
            inner = level.summary.as_ref();
        }
    }

    /// The place of the oldest entries, if there are any.
    pub(super) fn first_place(&self) -> Option<Place> {
        let top = self.levels.len().checked_sub(1)?;
        let left = (self.levels.iter()).position(|level| level.left.branch.len() > 0);
        Some(left.map_or((top, After), |level| (level, Before)))
    }

    pub(super) fn branch(&mut self, place: Place) -> &mut Branch<K, V, M> {
        &mut self.spine(place).branch
    }

    /// Moves the first child of the [`first_place`](Self::first_place) one level down. A branch
    /// becomes the left side there, which was empty, and a leaf goes to `open_leaf`.
    ///
    /// The summaries wait for [`refresh_after_opening`](Self::refresh_after_opening).
    pub(super) fn open_first(&mut self, place: Place, open_leaf: impl FnOnce(Leaf<K, V>)) {
        let (_key, node) = self.branch(place).take_first();
        let _empty_top = (self.levels).pop_if(|top| top.right.branch.len() == 0);
        match node {
            Node::Leaf(leaf) => open_leaf(leaf),
            Node::Branch(mut branch) => mem::swap(self.branch((place.0 - 1, Before)), &mut branch),
        }
    }

    /// Brings the summaries up to date after children have left the first `levels` levels.
    pub(super) fn refresh_after_opening(&mut self, levels: usize) {
        let Some(top) = levels.min(self.levels.len()).checked_sub(1) else {
            return;
        };
        // Only the top level gives up children on its right side.
        if top + 1 == self.levels.len() {
            self.levels[top].right.refresh();
        }
        for level in &mut self.levels[..=top] {
            level.left.refresh();
        }
        self.refresh_down_from(top);
    }

    pub(super) fn rebuild_summaries(&mut self) {
        for level in &mut self.levels {
            for spine in [&mut level.left, &mut level.right] {
                spine.branch.rebuild_summaries();
                spine.refresh();
            }
        }
        self.refresh_after_opening(self.levels.len());
    }
}
