//! `grove`: binary trees with any summary. This is its AVL tree, with a count and a sum.

use std::cell::RefCell;
use std::ops::{Add, Range};

use grove::avl::AVLTree;
use grove::example_data::{SizedSummary, Unit};
use grove::{ConcatenableTree, SomeEntry, SomeTree, SomeTreeRef, SomeWalker, ToSummary};

use crate::contestant::{Contestant, Edit, Push, RangeSum, Set, Split};

#[derive(Clone, Copy, Default)]
struct Total {
    count: usize,
    sum: f64,
}

impl Add for Total {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (count, sum) = (self.count + other.count, self.sum + other.sum);
        Self { count, sum }
    }
}

impl SizedSummary for Total {
    fn size(self) -> usize {
        self.count
    }
}

impl ToSummary<Total> for f64 {
    fn to_summary(&self) -> Total {
        let (count, sum) = (1, *self);
        Total { count, sum }
    }
}

/// `grove`'s AVL tree. Its look-ups by rank want it mutably.
pub struct Grove(RefCell<AVLTree<(f64, Total, Unit)>>);

impl Contestant for Grove {
    const NAME: &'static str = "grove";

    fn build(values: impl Iterator<Item = f64>) -> Self {
        Self(RefCell::new(values.collect()))
    }

    fn count(&self) -> usize {
        self.0.borrow().subtree_summary().count
    }

    fn get(&self, rank: usize) -> f64 {
        let mut tree = self.0.borrow_mut();
        *tree.search(rank).value().expect("the rank is in bounds")
    }

    fn checksum(&self, ranks: Range<usize>) -> f64 {
        self.sum(ranks)
    }
}

impl RangeSum for Grove {
    fn sum(&self, ranks: Range<usize>) -> f64 {
        self.0.borrow().segment_summary_imm(ranks).sum
    }
}

impl Set for Grove {
    fn set(&mut self, rank: usize, value: f64) {
        self.0.get_mut().search(rank).with_value(|old| *old = value);
    }
}

impl Push for Grove {
    fn push(&mut self, value: f64) {
        self.insert(self.count(), value);
    }
}

impl Edit for Grove {
    fn insert(&mut self, rank: usize, value: f64) {
        self.0.get_mut().slice(rank..rank).insert(value);
    }

    fn remove(&mut self, rank: usize) {
        self.0.get_mut().slice(rank).delete();
    }
}

impl Split for Grove {
    fn split_and_append(&mut self, rank: usize) -> usize {
        let tree = self.0.get_mut();
        let tail = tree.slice(rank..rank).split_right();
        let tail = tail.expect("an empty range is a gap");
        let count = tail.subtree_summary().count;
        tree.concatenate_right(tail);
        count
    }
}
