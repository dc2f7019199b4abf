//! Reading an item, or the summary of a range.

use core::ops::Range;

use rankfold_augment::{Monoid, dispatch};

use super::node::{Link, Node, Tree};
use super::pending::Pending;
use crate::action::Action;

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Tree<T, M, A> {
    pub(crate) fn get(&self, mut rank: usize) -> T {
        let (mut link, mut pending) = (&self.link, Pending::NOTHING);
        loop {
            pending = link.pending.then(&pending);
            rank = link.stored(rank..rank + 1).start;
            match &link.node {
                Node::Leaf(items) => return pending.item(&items[rank]),
                Node::Branch(branch) => {
                    let slot = branch.slot_of(rank);
                    (link, rank) = (&branch.links[slot], rank - branch.starts[slot]);
                }
            }
        }
    }

    #[inline]
    pub(crate) fn summary(&self, ranks: Range<usize>) -> M::Summary {
        match ranks.len() {
            0 => M::identity(),
            len if len == self.link.len => self.summary.clone(),
            _ => self.link.fold(ranks, &Pending::NOTHING),
        }
    }
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Link<T, M, A> {
    /// The summary of `ranks`, which is not empty, once what is pending `above` is done too.
    fn fold(&self, ranks: Range<usize>, above: &Pending<T, M, A>) -> M::Summary {
        let pending = self.pending.then(above);
        let ranks = self.stored(ranks);
        let mut len = ranks.len();
        let branch = match &self.node {
            Node::Branch(branch) => branch,
            Node::Leaf(items) => {
                let items = items.as_slice();
                return pending.summary(dispatch!(simd => M::fold_items(simd, items, ranks)), len);
            }
        };

        let (before, whole, after) = branch.cover(&ranks);
        let mut fold_part = |(slot, ranks): (usize, Range<usize>)| {
            len -= ranks.len();
            branch.links[slot].fold(ranks, &pending)
        };
        let (before, after) = (before.map(&mut fold_part), after.map(&mut fold_part));
        let whole = (len > 0).then(|| {
            let all = branch.summaries.as_slice();
            pending.summary(dispatch!(simd => M::fold_summaries(simd, all, whole)), len)
        });

        let join = |left, right| match (left, right) {
            (Some(left), Some(right)) => Some(M::combine(&left, &right)),
            (left, right) => Option::or(left, right),
        };
        let summary = match pending.mirror {
            Some(_) => join(join(after, whole), before),
            None => join(join(before, whole), after),
        };
        summary.expect("the range is not empty")
    }
}
