//! `ftree`: a Fenwick tree, which offers prefix sums and adding to an item.

use std::ops::Range;

use crate::contestant::{Contestant, Push, RangeSum, Set};

/// `ftree`'s tree alone.
pub type Fenwick = ftree::FenwickTree<f64>;

impl Contestant for Fenwick {
    const NAME: &'static str = "ftree";

    fn build(values: impl Iterator<Item = f64>) -> Self {
        values.collect()
    }

    fn count(&self) -> usize {
        self.len()
    }

    fn get(&self, rank: usize) -> f64 {
        self.sum(rank..rank + 1)
    }

    fn checksum(&self, ranks: Range<usize>) -> f64 {
        self.sum(ranks)
    }
}

impl RangeSum for Fenwick {
    #[inline]
    fn sum(&self, ranks: Range<usize>) -> f64 {
        self.prefix_sum(ranks.end, 0.0) - self.prefix_sum(ranks.start, 0.0)
    }
}

impl Push for Fenwick {
    #[inline]
    fn push(&mut self, value: f64) {
        Fenwick::push(self, value);
    }
}

/// The tree with a copy of the values, which spares `set` two prefix sums to learn the old one.
pub struct FenwickWithValues {
    tree: Fenwick,
    values: Vec<f64>,
}

impl Contestant for FenwickWithValues {
    const NAME: &'static str = Fenwick::NAME;

    fn build(values: impl Iterator<Item = f64>) -> Self {
        let values: Vec<f64> = values.collect();
        let tree = values.iter().copied().collect();
        Self { tree, values }
    }

    fn count(&self) -> usize {
        self.tree.len()
    }

    fn get(&self, rank: usize) -> f64 {
        self.values[rank]
    }

    fn checksum(&self, ranks: Range<usize>) -> f64 {
        self.tree.sum(ranks)
    }
}

impl Set for FenwickWithValues {
    #[inline]
    fn set(&mut self, rank: usize, value: f64) {
        let old = std::mem::replace(&mut self.values[rank], value);
        self.tree.add_at(rank, value - old);
    }
}
