//! Plain sequential summation over a `Vec`, which is also the model that the others must match.

use std::ops::Range;

use crate::contestant::{Contestant, Edit, Push, RangeSum, Scan, Set, Split};

impl Contestant for Vec<f64> {
    const NAME: &'static str = "Vec";

    fn build(values: impl Iterator<Item = f64>) -> Self {
        values.collect()
    }

    fn count(&self) -> usize {
        self.len()
    }

    #[inline]
    fn get(&self, rank: usize) -> f64 {
        self[rank]
    }
}

impl RangeSum for Vec<f64> {
    #[inline]
    fn sum(&self, ranks: Range<usize>) -> f64 {
        self[ranks].iter().sum()
    }
}

impl Set for Vec<f64> {
    #[inline]
    fn set(&mut self, rank: usize, value: f64) {
        self[rank] = value;
    }
}

impl Push for Vec<f64> {
    #[inline]
    fn push(&mut self, value: f64) {
        Vec::push(self, value);
    }
}

impl Edit for Vec<f64> {
    #[inline]
    fn insert(&mut self, rank: usize, value: f64) {
        Vec::insert(self, rank, value);
    }

    #[inline]
    fn remove(&mut self, rank: usize) {
        Vec::remove(self, rank);
    }
}

impl Split for Vec<f64> {
    fn split_and_append(&mut self, rank: usize) -> usize {
        let mut tail = self.split_off(rank);
        let count = tail.len();
        self.append(&mut tail);
        count
    }
}

impl Scan for Vec<f64> {
    fn scan(&self) -> f64 {
        self.iter().sum()
    }
}
