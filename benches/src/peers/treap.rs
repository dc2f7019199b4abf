//! `treaplist`: a treap in rank order with sums.
//!
//! Its `push`, `insert` and `remove` only mark sums as stale, and the next query repairs them. The
//! workloads that time those edits ask nothing meanwhile, so it is never charged for that repair.

use std::ops::Range;

use crate::contestant::{Contestant, Edit, Push, RangeSum, Set};

/// `treaplist`'s list.
pub type Treap = treaplist::TreapList<f64>;

impl Contestant for Treap {
    const NAME: &'static str = "treaplist";

    fn build(values: impl Iterator<Item = f64>) -> Self {
        values.collect()
    }

    fn count(&self) -> usize {
        self.len()
    }

    #[inline]
    fn get(&self, rank: usize) -> f64 {
        *Treap::get(self, rank).expect("the rank is in bounds")
    }

    fn checksum(&self, ranks: Range<usize>) -> f64 {
        self.sum(ranks)
    }
}

impl RangeSum for Treap {
    #[inline]
    fn sum(&self, ranks: Range<usize>) -> f64 {
        self.sum_range(ranks)
    }
}

impl Set for Treap {
    #[inline]
    fn set(&mut self, rank: usize, value: f64) {
        self.replace(rank, value);
    }
}

impl Push for Treap {
    #[inline]
    fn push(&mut self, value: f64) {
        Treap::push(self, value);
    }
}

impl Edit for Treap {
    #[inline]
    fn insert(&mut self, rank: usize, value: f64) {
        self.insert_after_k_nodes(rank, value);
    }

    #[inline]
    fn remove(&mut self, rank: usize) {
        self.remove_range(rank..rank + 1);
    }
}
