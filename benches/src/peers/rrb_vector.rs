//! `imbl`: a persistent vector without summaries. It is never cloned here, so it edits in place.

use crate::contestant::{Contestant, Edit, Push, Scan, Set, Split};

/// `imbl`'s vector.
pub type Imbl = imbl::Vector<f64>;

impl Contestant for Imbl {
    const NAME: &'static str = "imbl";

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

impl Set for Imbl {
    #[inline]
    fn set(&mut self, rank: usize, value: f64) {
        Imbl::set(self, rank, value);
    }
}

impl Push for Imbl {
    #[inline]
    fn push(&mut self, value: f64) {
        self.push_back(value);
    }
}

impl Edit for Imbl {
    fn insert(&mut self, rank: usize, value: f64) {
        Imbl::insert(self, rank, value);
    }

    fn remove(&mut self, rank: usize) {
        Imbl::remove(self, rank);
    }
}

impl Split for Imbl {
    fn split_and_append(&mut self, rank: usize) -> usize {
        let tail = self.split_off(rank);
        let count = tail.len();
        self.append(tail);
        count
    }
}

impl Scan for Imbl {
    fn scan(&self) -> f64 {
        self.iter().sum()
    }
}
