//! Reading an item, or the summary of a range.

use core::hint::select_unpredictable;
use core::ops::Range;

use rankfold_augment::{Monoid, Simd, dispatch};

use super::node::{Branch, Link, Node, Tree};
use super::pending::{Direction, Pending};
use crate::action::Action;

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Tree<T, M, A> {
    pub(crate) fn get(&self, rank: usize) -> T {
        let mut descent = Descent::new(&self.link, rank, &Pending::NOTHING);
        loop {
            match &descent.link.node {
                Node::Leaf { items, .. } => return descent.pending.item(&items[descent.rank]),
                Node::Branch(branch) => descent = descent.below(branch).1,
            }
        }
    }

    pub(crate) fn summary(&self, ranks: Range<usize>) -> M::Summary {
        match ranks.len() {
            0 => M::identity(),
            len if len == self.link.len => self.summary.clone(),
            _ => dispatch!(simd => self.fold(simd, ranks.start, ranks.end - 1)),
        }
    }

    /// Descends to the first and the last item in lockstep, so that their cache misses overlap. The
    /// summary begins with what lies between the two ways where they part, and grows outwards.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fold<S: Simd>(&self, simd: S, first: usize, last: usize) -> M::Summary {
        let mut first = Descent::new(&self.link, first, &Pending::NOTHING);
        let mut last = Descent::new(&self.link, last, &Pending::NOTHING);
        let mut summary = loop {
            let branch = match &first.link.node {
                Node::Branch(branch) => branch,
                Node::Leaf { items, .. } => {
                    let run = first.rank.min(last.rank)..first.rank.max(last.rank) + 1;
                    return first.fold_items(simd, items, run);
                }
            };
            let ((a, below_first), (b, below_last)) = (first.below(branch), last.below(branch));
            let between = (a != b).then_some(a.min(b) + 1..a.max(b));
            let parting = core::mem::replace(&mut first, below_first);
            last = below_last;
            if let Some(between) = between {
                break parting.fold_children(simd, branch, between);
            }
        };
        loop {
            let is_last_level = matches!(first.link.node, Node::Leaf { .. });
            let before = first.step(simd, Direction::Forwards);
            let after = last.step(simd, Direction::Backwards);
            summary = M::combine(&M::combine(&before, &summary), &after);
            if is_last_level {
                return summary;
            }
        }
    }
}

/// A node on the way down to an item.
struct Descent<'a, T, M: Monoid<T>, A> {
    link: &'a Link<T, M, A>,
    /// Where the node keeps the item.
    rank: usize,
    /// All that is pending between the node and the root.
    pending: Pending<T, M, A>,
}

impl<'a, T: Clone, M: Monoid<T>, A: Action<T, M>> Descent<'a, T, M, A> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(link: &'a Link<T, M, A>, rank: usize, above: &Pending<T, M, A>) -> Self {
        Self {
            link,
            rank: link.stored(rank..rank + 1).start,
            pending: link.pending.then(above),
        }
    }

    /// The slot of the next node on the way, and that node.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn below(&self, branch: &'a Branch<T, M, A>) -> (usize, Self) {
        let (slot, rank) = branch.find(self.rank);
        (slot, Self::new(&branch.links[slot], rank, &self.pending))
    }

    /// The summary of the entries from the way `onwards`: a leaf's items, with the one that it
    /// leads to, or a branch's children, without the one into which it then moves.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step<S: Simd>(&mut self, simd: S, onwards: Direction) -> M::Summary {
        let is_forwards = onwards ^ self.pending.direction() == Direction::Forwards;
        match &self.link.node {
            Node::Leaf { items, .. } => {
                let runs = (self.rank..items.len(), 0..self.rank + 1);
                self.fold_items(
                    simd,
                    items,
                    select_unpredictable(is_forwards, runs.0, runs.1),
                )
            }
            Node::Branch(branch) => {
                let (slot, below) = self.below(branch);
                let run = select_unpredictable(is_forwards, slot + 1..branch.links.len(), 0..slot);
                let summary = self.fold_children(simd, branch, run);
                *self = below;
                summary
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fold_items<S: Simd>(&self, simd: S, items: &[T], run: Range<usize>) -> M::Summary {
        let len = run.end - run.start;
        self.pending.summary(M::fold_items(simd, items, run), len)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fold_children<S: Simd>(
        &self,
        simd: S,
        branch: &Branch<T, M, A>,
        run: Range<usize>,
    ) -> M::Summary {
        if run.is_empty() {
            return M::identity();
        }
        let last = run.end - 1;
        let len = branch.starts[last] + branch.links[last].len - branch.starts[run.start];
        (self.pending).summary(M::fold_summaries(simd, &branch.summaries, run), len)
    }
}
