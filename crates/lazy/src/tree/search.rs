//! Searching by summary.

use core::ops::Range;

use rankfold_augment::Monoid;

use super::node::{Link, Node, Tree};
use super::pending::{Direction, Pending};
use crate::action::Action;

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Tree<T, M, A> {
    /// Goes through `ranks`, which is not empty. Returns how many items leave `holds` false, if
    /// there is one more that makes it true.
    pub(crate) fn pass(
        &self,
        ranks: Range<usize>,
        direction: Direction,
        mut holds: impl FnMut(&M::Summary) -> bool,
    ) -> Option<usize> {
        let mut scan = Scan {
            direction,
            holds: &mut holds,
            passed: M::identity(),
            count: 0,
        };
        scan.stops_under(&self.link, ranks.clone(), &Pending::NOTHING);
        let mut count = scan.count;
        if !(M::is_exact() && A::is_exact()) {
            count = settle(count, ranks.len(), |count| {
                holds(&self.summary(match direction {
                    Direction::Forwards => ranks.start..ranks.start + count,
                    Direction::Backwards => ranks.end - count..ranks.end,
                }))
            });
        }
        (count < ranks.len()).then_some(count)
    }
}

/// A scan rounds otherwise than a summary does, so its count is only a guess. This finds a count
/// up to `most` that is not enough, where one more would be. A right guess takes two questions.
fn settle(guess: usize, most: usize, mut is_enough: impl FnMut(usize) -> bool) -> usize {
    let (mut short, mut enough) = (0, most + 1);
    while short + 1 < enough {
        let untried = (guess..guess + 2).find(|&count| short < count && count < enough);
        let count = untried.unwrap_or(short.midpoint(enough));
        match is_enough(count) {
            true => enough = count,
            false => short = count,
        }
    }
    short
}

struct Scan<T, M: Monoid<T>, F> {
    direction: Direction,
    holds: F,
    /// The summary of the `count` items that have left `holds` false.
    passed: M::Summary,
    count: usize,
}

impl<T: Clone, M: Monoid<T>, F: FnMut(&M::Summary) -> bool> Scan<T, M, F> {
    /// Passes `len` items with this summary, unless they make `holds` true.
    #[inline]
    fn stops_at(&mut self, summary: &M::Summary, len: usize) -> bool {
        let with_them = match self.direction {
            Direction::Forwards => M::combine(&self.passed, summary),
            Direction::Backwards => M::combine(summary, &self.passed),
        };
        let stops = (self.holds)(&with_them);
        if !stops {
            self.passed = with_them;
            self.count += len;
        }
        stops
    }

    fn stops_under<A: Action<T, M>>(
        &mut self,
        link: &Link<T, M, A>,
        ranks: Range<usize>,
        above: &Pending<T, M, A>,
    ) -> bool {
        let pending = link.pending.then(above);
        let (ranks, direction) = (link.stored(ranks), self.direction ^ pending.direction());
        match &link.node {
            Node::Leaf { items, .. } => (direction.through(ranks))
                .any(|index| self.stops_at(&M::lift(&pending.item(&items[index])), 1)),
            Node::Branch(branch) => direction.through(branch.slots_of(&ranks)).any(|slot| {
                let (child, ranks) = (&branch.links[slot], branch.within(slot, &ranks));
                if ranks.len() < child.len {
                    return self.stops_under(child, ranks, &pending);
                }
                let summary = pending.summary(branch.summaries[slot].clone(), child.len);
                let stops = self.stops_at(&summary, child.len);
                if stops {
                    // If rounding hides the item, going on could mean entering every later child.
                    self.stops_under(child, ranks, &pending);
                }
                stops
            }),
        }
    }
}
