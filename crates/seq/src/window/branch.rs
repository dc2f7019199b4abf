//! Branches, and inserting into the B+ tree under one.
//!
//! A method that takes `fresh` keeps the summaries only if that is true. None runs user code while
//! a node is detached, or while keys and children are out of step.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use rankfold_augment::dispatch;

use super::leaf::{Leaf, place_of, split_tightly};
use super::upkeep::{Tally, combine_three};
use crate::Monoid;

/// The most children that a branch keeps. With one more it is split.
pub(super) const FANOUT: usize = if cfg!(rankfold_tiny) { 4 } else { 16 };

pub(super) enum Node<K, V, M: Monoid<V>> {
    Leaf(Leaf<K, V>),
    Branch(Box<Branch<K, V, M>>),
}

impl<K: Ord + Clone, V, M: Monoid<V>> Node<K, V, M> {
    fn keys(&self) -> &[K] {
        match self {
            Self::Leaf(leaf) => &leaf.keys,
            Self::Branch(branch) => &branch.keys,
        }
    }

    pub(super) fn first_leaf(&self) -> &Leaf<K, V> {
        match self {
            Self::Leaf(leaf) => leaf,
            Self::Branch(branch) => branch.children[0].first_leaf(),
        }
    }

    /// The number of entries under it, in time proportional to the number of nodes.
    fn count(&self) -> usize {
        match self {
            Self::Leaf(leaf) => leaf.len(),
            Self::Branch(branch) => branch.children.iter().map(Self::count).sum(),
        }
    }

    fn summary(&self) -> M::Summary {
        match self {
            Self::Leaf(leaf) => leaf.summary::<M>(),
            Self::Branch(branch) => branch.summary(),
        }
    }

    fn split_off(&mut self, cut: usize) -> Self {
        match self {
            Self::Leaf(leaf) => Self::Leaf(leaf.split_off(cut)),
            Self::Branch(branch) => Self::Branch(Box::new(branch.split_off(cut))),
        }
    }
}

pub(super) struct Branch<K, V, M: Monoid<V>> {
    /// Each child's first key. It never changes, since a lesser key goes to an earlier child.
    pub(super) keys: Vec<K>,
    pub(super) children: Vec<Node<K, V, M>>,
    /// Each child's summary. In a stale window it may have any length.
    summaries: Vec<M::Summary>,
    /// The child that took the last insert, which is likely to take the next.
    focus: usize,
    /// The summaries of the children before and after `focus`, if they are known. An insert under
    /// that child then costs this branch two combinations.
    around: Option<(M::Summary, M::Summary)>,
}

impl<K: Ord + Clone, V, M: Monoid<V>> Branch<K, V, M> {
    pub(super) const fn new() -> Self {
        Self {
            keys: Vec::new(),
            children: Vec::new(),
            summaries: Vec::new(),
            focus: 0,
            around: None,
        }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.keys.len()
    }

    #[inline]
    pub(super) fn is_overfull(&self) -> bool {
        self.len() > FANOUT
    }

    /// Inserts an entry, and returns the branch's new summary unless the window is stale.
    #[inline(always)]
    pub(super) fn insert(&mut self, key: K, value: V, tally: &mut Tally) -> Option<M::Summary> {
        let slot = self.focus_on(&key);
        let summary = match &mut self.children[slot] {
            Node::Leaf(leaf) => {
                let goes_last = leaf.keys.last().is_some_and(|last| *last <= key);
                if !goes_last || tally.stale || !leaf.has_room() {
                    return self.insert_into_leaf(key, value, tally);
                }
                let summary = leaf.push::<M>(key, value, &self.summaries[slot]);
                tally.begin_insert();
                summary
            }
            Node::Branch(child) => {
                let summary = child.insert_outlined(key, value, tally);
                if child.is_overfull() {
                    let (cut, fresh) = (child.len() / 2, summary.is_some());
                    drop(summary);
                    return self.split_child(cut, fresh);
                }
                summary?
            }
        };
        Some(self.set_summary(summary))
    }

    /// Ends the inlining of the recursion.
    #[inline(never)]
    fn insert_outlined(&mut self, key: K, value: V, tally: &mut Tally) -> Option<M::Summary> {
        self.insert(key, value, tally)
    }

    /// As [`insert`](Self::insert), anywhere in the leaf at the focus.
    #[inline(never)]
    fn insert_into_leaf(&mut self, key: K, value: V, tally: &mut Tally) -> Option<M::Summary> {
        let Node::Leaf(leaf) = &mut self.children[self.focus] else {
            unreachable!("the focus is on a leaf");
        };
        let at = place_of(&leaf.keys, &key);
        let fresh = tally.begin_insert();
        leaf.insert(at, key, value);
        if leaf.is_overfull() {
            let cut = leaf.cut_for(at);
            return self.split_child(cut, fresh);
        }
        let summary = fresh.then(|| leaf.summary::<M>())?;
        Some(self.set_summary(summary))
    }

    /// Gives the child at the focus a new summary, and returns the branch's.
    #[inline(always)]
    fn set_summary(&mut self, summary: M::Summary) -> M::Summary {
        let slot = self.focus;
        let (before, after) = match &self.around {
            Some(around) => around,
            None => {
                let around = (self.fold(0..slot), self.fold(slot + 1..self.len()));
                &*self.around.insert(around)
            }
        };
        let whole = combine_three::<V, M>(before, &summary, after);
        drop(mem::replace(&mut self.summaries[slot], summary));
        whole
    }

    /// Moves the focus to the child that takes `key`.
    #[inline(always)]
    fn focus_on(&mut self, key: &K) -> usize {
        let stays = match self.keys.get(self.focus..) {
            Some([first, next, ..]) => first <= key && key < next,
            Some([first]) => first <= key,
            _ => false,
        };
        if !stays {
            self.around = None;
            self.focus = place_of(&self.keys, key).saturating_sub(1);
        }
        self.focus
    }

    /// Splits the child at the focus, and returns what [`insert`](Self::insert) does.
    #[inline(never)]
    fn split_child(&mut self, cut: usize, fresh: bool) -> Option<M::Summary> {
        let slot = self.focus;
        self.around = None;
        let key = self.children[slot].keys()[cut].clone();
        let later = self.children[slot].split_off(cut);
        self.adopt(slot + 1, key, later, fresh);
        fresh.then(|| {
            self.summaries[slot] = self.children[slot].summary();
            self.summary()
        })
    }

    /// Makes `child`, whose first key is `key`, the child at `slot`.
    pub(super) fn adopt(&mut self, slot: usize, key: K, child: Node<K, V, M>, fresh: bool) {
        insert_tightly(&mut self.keys, slot, key);
        insert_tightly(&mut self.children, slot, child);
        self.around = None;
        if fresh {
            insert_tightly(&mut self.summaries, slot, self.children[slot].summary());
        }
    }

    pub(super) fn split_off(&mut self, cut: usize) -> Self {
        self.around = None;
        let summaries_cut = cut.min(self.summaries.len());
        Self {
            keys: split_tightly(&mut self.keys, cut, FANOUT),
            children: split_tightly(&mut self.children, cut, FANOUT),
            summaries: split_tightly(&mut self.summaries, summaries_cut, FANOUT),
            ..Self::new()
        }
    }

    /// Drops the first `count` children, which must not be all, and counts their entries out.
    pub(super) fn drop_first(&mut self, count: usize, tally: &mut Tally) {
        self.drop_first_summaries(count);
        tally.len -= self.children[..count]
            .iter()
            .map(Node::count)
            .sum::<usize>();
        // A drain completes even while the other one unwinds.
        drop((self.keys.drain(..count), self.children.drain(..count)));
    }

    /// Takes out the first child. Its key is the caller's to drop, once the child has a new home.
    pub(super) fn take_first(&mut self) -> (K, Node<K, V, M>) {
        self.drop_first_summaries(1);
        (self.keys.remove(0), self.children.remove(0))
    }

    fn drop_first_summaries(&mut self, count: usize) {
        self.around = None;
        self.summaries.drain(..count.min(self.summaries.len()));
    }

    pub(super) fn summary(&self) -> M::Summary {
        self.fold(0..self.len())
    }

    #[inline(never)]
    fn fold(&self, run: Range<usize>) -> M::Summary {
        let summaries = &self.summaries[..];
        if run.is_empty() {
            return M::identity();
        }
        dispatch!(simd => M::fold_summaries(simd, summaries, run))
    }

    pub(super) fn rebuild_summaries(&mut self) {
        self.around = None;
        self.summaries.clear();
        self.summaries.reserve_exact(self.children.len());
        for child in &mut self.children {
            if let Node::Branch(branch) = child {
                branch.rebuild_summaries();
            }
            self.summaries.push(child.summary());
        }
    }
}

/// As `Vec::insert`, but the room grows by a quarter of a branch instead of doubling.
fn insert_tightly<T>(all: &mut Vec<T>, at: usize, element: T) {
    if all.len() == all.capacity() {
        all.reserve_exact(FANOUT / 4 + 1);
    }
    all.insert(at, element);
}
