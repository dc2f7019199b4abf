//! Cutting and joining. A cut leaves thin nodes along its edges, and a join sets trees of one height
//! side by side under a new root. `mend` then restores the fill along the seam.

use core::ops::Range;

use arrayvec::ArrayVec;
use rankfold_augment::Monoid;

use super::node::{Branch, FANOUT, Link, Node, Tree};
use super::open::Opened;
use super::pending::Mirror;
use crate::action::Action;

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Tree<T, M, A> {
    /// Some items lie on each side of `rank`.
    pub(crate) fn split_off(&mut self, rank: usize) -> Self {
        let mut tail = self.cut(rank);
        self.mend(rank);
        tail.mend(0);
        tail
    }

    pub(crate) fn join(mut self, mut other: Self) -> Self {
        let (seam, heights) = (self.link.len, [self.height(), other.height()]);
        for _ in heights[0]..heights[1] {
            self = Self::above([self]);
        }
        for _ in heights[1]..heights[0] {
            other = Self::above([other]);
        }
        let mut both = Self::above([self, other]);
        both.mend(seam);
        both
    }

    /// `ranks` is not empty.
    pub(crate) fn reverse(mut self, ranks: Range<usize>, mirror: Mirror<M::Summary>) -> Self {
        if self.reverse_in_leaf(&ranks) {
            return self;
        }
        let tail = (ranks.end < self.link.len).then(|| self.cut(ranks.end));
        let (mut middle, head) = match ranks.start {
            0 => (self, None),
            start => (self.cut(start), Some(self)),
        };
        mirror(core::slice::from_mut(&mut middle.summary));
        middle.link.pending.add_reversal(mirror);
        if head.is_none() && tail.is_none() {
            return middle;
        }
        let mut all = Self::above([head, Some(middle), tail].into_iter().flatten());
        // Even after one cut: the reversal has carried one of its edges to the other end.
        all.mend(ranks.start);
        all.mend(ranks.end);
        all
    }

    /// A new root over trees of one height.
    pub(super) fn above(children: impl IntoIterator<Item = Self>) -> Self {
        let mut root = Branch::new();
        children.into_iter().for_each(|child| root.push(child));
        Self::new(root.into_link())
    }

    /// Takes away roots with one child.
    #[inline]
    pub(super) fn lower_root(&mut self) {
        while self.link.entries() == 1
            && let Opened::Branch(root) = self.link.open()
            && let Some(child) = root.links.pop()
        {
            self.link = child;
        }
    }

    /// Restores the fill, where every thin node touches the gap before rank `seam`.
    pub(super) fn mend(&mut self, seam: usize) {
        self.link.mend(seam);
        self.lower_root();
    }

    fn cut(&mut self, rank: usize) -> Self {
        let tail = self.link.cut(rank);
        self.summary = self.link.summarize();
        tail
    }
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Link<T, M, A> {
    /// Moves the items from `rank` on into a tree of the same height. Neither side is left empty.
    fn cut(&mut self, rank: usize) -> Tree<T, M, A> {
        let tail = match self.open() {
            Opened::Leaf(items) => Self::to_leaf(items.split_off(rank)),
            Opened::Branch(branch) => {
                let (mut slot, mut tail) = (branch.slot_of(rank), Branch::new());
                if rank > branch.starts[slot] {
                    tail.push(branch.links[slot].cut(rank - branch.starts[slot]));
                    branch.refresh(slot);
                    slot += 1;
                }
                tail.links.extend(branch.links.drain(slot..));
                tail.summaries.extend(branch.summaries.drain(slot..));
                branch.recount();
                tail.into_link()
            }
        };
        self.len = rank;
        Tree::new(tail)
    }

    /// Mends the nodes below this one. Returns whether it is left with an only child that is thin,
    /// for which there was no sibling to draw on.
    fn mend(&mut self, seam: usize) -> bool {
        let len = self.len;
        if let Node::Branch(_) = self.node
            && let Opened::Branch(branch) = self.open()
        {
            // The items on either side of the seam.
            let beside = seam.saturating_sub(1)..len.min(seam + 1);
            let slots = branch.slots_of(&beside);
            if slots.len() == 2 {
                // That moves the seam into one child, whose two children beside it can then merge.
                // Apart, each might draw on a sibling, which a snapshot would have to copy.
                branch.rebalance(slots.start);
            }
            branch.fill(&beside);
            loop {
                let mut is_stranded = false;
                for slot in branch.slots_of(&beside) {
                    is_stranded |= branch.links[slot].mend(seam - branch.starts[slot]);
                }
                // Merges below may have thinned these children again.
                if !(branch.fill(&beside) && is_stranded) {
                    return branch.links.len() == 1 && branch.links[0].is_thin();
                }
            }
        }
        false
    }

    /// Moves entries to or from the next sibling, until this node has `count`.
    fn shift(&mut self, next: &mut Self, count: usize) {
        (self.len, next.len) = match (self.open(), next.open()) {
            (Opened::Leaf(left), Opened::Leaf(right)) => {
                if let Some(more) = count.checked_sub(left.len()) {
                    left.reserve_exact(more);
                    left.extend(right.drain(..more));
                } else {
                    right.reserve_exact(left.len() - count);
                    right.splice(..0, left.drain(count..));
                }
                (left.len(), right.len())
            }
            (Opened::Branch(left), Opened::Branch(right)) => {
                shift(&mut left.links, &mut right.links, count);
                shift(&mut left.summaries, &mut right.summaries, count);
                (left.recount(), right.recount())
            }
            _ => unreachable!("siblings are of one height"),
        };
    }
}

fn shift<E>(left: &mut ArrayVec<E, FANOUT>, right: &mut ArrayVec<E, FANOUT>, count: usize) {
    if let Some(more) = count.checked_sub(left.len()) {
        left.extend(right.drain(..more));
    } else {
        let moved = left.len() - count;
        right.extend(left.drain(count..));
        right.rotate_right(moved);
    }
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Branch<T, M, A> {
    /// Halves a full child. This branch is not full.
    pub(super) fn split(&mut self, slot: usize) {
        let child = &mut self.links[slot];
        let middle = match child.open() {
            Opened::Leaf(items) => items.len() / 2,
            Opened::Branch(branch) => branch.starts[FANOUT / 2],
        };
        let tail = child.cut(middle);
        self.refresh(slot);
        self.links.insert(slot + 1, tail.link);
        self.summaries.insert(slot + 1, tail.summary);
        self.recount();
    }

    /// Merges a child with the next, or evens them out if they are too many for one node. The last
    /// child turns to the one before.
    pub(super) fn rebalance(&mut self, slot: usize) {
        let slot = slot.min(self.links.len() - 2);
        let [left, right, ..] = &mut self.links[slot..] else {
            unreachable!("the child has a sibling");
        };
        let entries = left.entries() + right.entries();
        if entries <= left.capacity() {
            left.shift(right, entries);
            self.links.remove(slot + 1);
            let right = self.summaries.remove(slot + 1);
            self.summaries[slot] = M::combine(&self.summaries[slot], &right);
        } else {
            left.shift(right, entries / 2);
            self.refresh(slot);
            self.refresh(slot + 1);
        }
        self.recount();
    }

    /// Rebalances until the one or two children that hold `ranks` are not thin, or there is only
    /// one child. Returns whether there was anything to do.
    fn fill(&mut self, ranks: &Range<usize>) -> bool {
        let mut has_changed = false;
        while self.links.len() > 1 {
            let slots = self.slots_of(ranks);
            if !self.links[slots.clone()].iter().any(Link::is_thin) {
                break;
            }
            self.rebalance(slots.start);
            has_changed = true;
        }
        has_changed
    }
}
