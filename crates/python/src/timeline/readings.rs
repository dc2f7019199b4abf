//! A tree of readings, and a short queue of late ones beside it.
//!
//! An insert recomputes a summary on every level. Late readings mostly fall close together, so it
//! is several times cheaper to let them wait and rebuild that stretch once. Reads look at both
//! parts and move nothing: the tree's shape, and so the last bits of a result, depend on the edits
//! alone.

use std::mem;
use std::ops::Range;

use rankfold_stats::Stats;

use super::batch::{Tree, merge};
use super::time::{Reading, Time};

/// The most readings that wait.
const QUEUE: usize = 512;

/// An insert costs about as much as rebuilding this many readings does.
const INSERT_COST: usize = 16;

/// Fewer readings than this do not repay cutting the tree and joining it again.
const FEW: usize = 32;

#[derive(Default)]
pub struct Readings {
    tree: Tree,
    /// Sorted, and earlier than the tree's last. At one time, they arrived after the tree's.
    late: Vec<Reading>,
}

impl From<Tree> for Readings {
    fn from(tree: Tree) -> Self {
        let late = Vec::new();
        Self { tree, late }
    }
}

impl Readings {
    pub fn len(&self) -> usize {
        self.tree.len() + self.late.len()
    }

    #[inline]
    pub fn add(&mut self, time: Time, value: f64) {
        if self.is_in_order(time) {
            self.tree.insert(time, value);
            return;
        }
        let place = self.late.partition_point(|reading| reading.0 <= time);
        self.late.insert(place, (time, value));
        if self.late.len() == QUEUE {
            self.settled();
        }
    }

    pub fn extend(&mut self, sorted: Vec<Reading>) {
        if sorted.len() < FEW {
            (sorted.into_iter()).for_each(|(time, value)| self.add(time, value));
        } else if self.is_in_order(sorted[0].0) {
            self.tree.append(&mut sorted.into_iter().collect());
        } else {
            let tree = self.settled();
            sorted.chunks(QUEUE).for_each(|part| absorb(tree, part));
        }
    }

    #[inline]
    fn is_in_order(&self, time: Time) -> bool {
        (self.tree.last_key_value()).is_none_or(|(&last, _)| last <= time)
    }

    /// The tree with every reading in it, for any other edit.
    pub fn settled(&mut self) -> &mut Tree {
        absorb(&mut self.tree, &mem::take(&mut self.late));
        &mut self.tree
    }

    fn late(&self, times: &Range<Time>) -> &[Reading] {
        let rank = |time| self.late.partition_point(|reading| reading.0 < time);
        &self.late[rank(times.start)..rank(times.end)]
    }

    fn with_late(&self, settled: Stats, times: &Range<Time>) -> Stats {
        match self.late(times) {
            [] => settled,
            late => settled.merge(&late.iter().map(|reading| reading.1).collect()),
        }
    }

    pub fn summary(&self, times: Range<Time>) -> Stats {
        self.with_late(self.tree.summary(times.clone()), &times)
    }

    /// The summary between each two `edges`, which ascend.
    pub fn buckets(
        &self,
        edges: impl Clone + Iterator<Item = Time>,
    ) -> impl Iterator<Item = Stats> {
        let pairs = edges.clone().zip(edges.clone().skip(1));
        (self.tree.buckets(edges).zip(pairs))
            .map(|(settled, (start, end))| self.with_late(settled, &(start..end)))
    }

    /// How many readings lie within `times`, and those readings in order.
    pub fn range(&self, times: Range<Time>) -> (usize, impl Iterator<Item = Reading>) {
        let late = self.late(&times).iter().copied();
        let settled = self.tree.range(times).map(|(&time, &value)| (time, value));
        (settled.len() + late.len(), merge(settled, late))
    }
}

/// The times from the first to the last of some sorted readings.
pub fn span(sorted: &[Reading]) -> Range<Time> {
    sorted[0].0..sorted[sorted.len() - 1].0.next()
}

/// Puts `new` in the place of the readings within `times`, and returns those.
pub fn splice(tree: &mut Tree, times: Range<Time>, mut new: Tree) -> Tree {
    let mut old = tree.split_off(&times.start);
    let mut tail = old.split_off(&times.end);
    tree.append(&mut new);
    tree.append(&mut tail);
    old
}

/// Rebuilds the stretches where `sorted` lies dense, and inserts the rest one by one.
fn absorb(tree: &mut Tree, sorted: &[Reading]) {
    if sorted.len() < FEW {
        for &(time, value) in sorted {
            tree.insert(time, value);
        }
        return;
    }
    let among = tree
        .range(span(sorted))
        .map(|(&time, &value)| (time, value));
    if among.len() <= INSERT_COST * sorted.len() {
        let merged = merge(among, sorted.iter().copied()).collect();
        splice(tree, span(sorted), merged);
    } else {
        let (earlier, later) = sorted.split_at(sorted.len() / 2);
        absorb(tree, earlier);
        absorb(tree, later);
    }
}
