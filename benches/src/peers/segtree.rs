//! `ac-library-rs`: a segment tree of fixed size in one array.

use std::marker::PhantomData;
use std::ops::Range;

use crate::contestant::{Contestant, RangeSum, Set};
use crate::item::Item;

/// The crate's own `Additive` takes only integers.
struct Addition<T>(PhantomData<T>);

impl<T: Item> ac_library::Monoid for Addition<T> {
    type S = T::Total;

    fn identity() -> T::Total {
        T::Total::default()
    }

    fn binary_operation(left: &T::Total, right: &T::Total) -> T::Total {
        *left + *right
    }
}

/// `ac-library-rs`' tree of sums. It stores no items, only their totals.
pub struct Segtree<T: Item = f64>(ac_library::Segtree<Addition<T>>);

impl<T: Item> Contestant for Segtree<T> {
    const NAME: &'static str = "Segtree";

    fn build(values: impl Iterator<Item = f64>) -> Self {
        Self(values.map(|value| T::new(value).total()).collect())
    }

    fn count(&self) -> usize {
        self.0.get_slice().len()
    }

    fn get(&self, rank: usize) -> f64 {
        T::answer(self.0.get(rank))
    }

    fn checksum(&self, ranks: Range<usize>) -> f64 {
        self.sum(ranks)
    }
}

impl<T: Item> RangeSum for Segtree<T> {
    fn sum(&self, ranks: Range<usize>) -> f64 {
        T::answer(self.0.prod(ranks))
    }
}

impl<T: Item> Set for Segtree<T> {
    fn set(&mut self, rank: usize, value: f64) {
        self.0.set(rank, T::new(value).total());
    }
}
