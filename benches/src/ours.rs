//! rankfold as a contestant, through its public interface alone.

use std::hint::black_box;
use std::ops::Range;

use rankfold_seq::{By, Measure, Monoid, Seq, SortedMap, Sum};
use rankfold_stats::{Stats, Variance};

use crate::contestant::{
    Contestant, Edit, Finger, Map, Push, RangeSum, RangeVariance, RankedMap, Scan, Set, Split,
};
use crate::item::{Item, Record};

/// The sequence that the targets speak of, unless other parameters are given.
pub type Rankfold<T = f64, M = Sum> = Seq<T, M>;

/// Any monoid that sums items of type `T`.
pub trait Summing<T: Item>: Monoid<T, Summary = T::Total> + 'static {}

impl<T: Item, M: Monoid<T, Summary = T::Total> + 'static> Summing<T> for M {}

/// A sum as a user would write it: the three required methods, and no kernel.
pub struct OwnSum;

impl<T: Item> Monoid<T> for OwnSum {
    type Summary = T::Total;

    fn identity() -> T::Total {
        T::Total::default()
    }

    fn lift(item: &T) -> T::Total {
        item.total()
    }

    fn combine(left: &T::Total, right: &T::Total) -> T::Total {
        *left + *right
    }
}

/// The sum of a [`Record`]'s first field, as a user would write it.
pub type FieldSum = By<FirstField, Sum>;

/// What [`FieldSum`] measures.
pub struct FirstField;

impl Measure<Record> for FirstField {
    type Output = f64;

    fn measure(record: &Record) -> f64 {
        record.total()
    }
}

impl<T: Item, M: Summing<T>> Contestant for Seq<T, M> {
    const NAME: &'static str = "rankfold";

    fn build(values: impl Iterator<Item = f64>) -> Self {
        values.map(T::new).collect()
    }

    fn count(&self) -> usize {
        self.len()
    }

    fn get(&self, rank: usize) -> f64 {
        self[rank].value()
    }

    fn checksum(&self, ranks: Range<usize>) -> f64 {
        self.sum(ranks)
    }
}

impl<T: Item, M: Summing<T>> RangeSum for Seq<T, M> {
    fn sum(&self, ranks: Range<usize>) -> f64 {
        T::answer(self.summary(ranks))
    }
}

impl<T: Item, M: Summing<T>> Finger for Seq<T, M> {
    fn finger_sums(&self, starts: Range<usize>, distance: usize, mut give: impl FnMut(f64)) {
        let mut cursor = self.cursor(starts.start);
        for start in starts {
            give(T::answer(cursor.summary_to(start + distance)));
            cursor.move_next();
        }
    }
}

impl<T: Item, M: Summing<T>> Set for Seq<T, M> {
    fn set(&mut self, rank: usize, value: f64) {
        Seq::set(self, rank, T::new(value));
    }
}

impl<T: Item, M: Summing<T>> Push for Seq<T, M> {
    fn push(&mut self, value: f64) {
        Seq::push(self, T::new(value));
    }
}

impl<T: Item, M: Summing<T>> Edit for Seq<T, M> {
    fn insert(&mut self, rank: usize, value: f64) {
        Seq::insert(self, rank, T::new(value));
    }

    fn remove(&mut self, rank: usize) {
        Seq::remove(self, rank);
    }
}

impl<T: Item, M: Summing<T>> Split for Seq<T, M> {
    fn split_and_append(&mut self, rank: usize) -> usize {
        let mut tail = self.split_off(rank);
        let count = tail.len();
        self.append(&mut tail);
        count
    }
}

impl<M: Summing<f64>> Scan for Seq<f64, M> {
    fn scan(&self) -> f64 {
        self.iter().sum()
    }
}

/// A sequence whose monoid is one of the statistics.
pub struct Statistics<M: Monoid<f64>>(Seq<f64, M>);

impl<M: Monoid<f64> + 'static> Contestant for Statistics<M> {
    const NAME: &'static str = <Rankfold>::NAME;

    fn build(values: impl Iterator<Item = f64>) -> Self {
        Self(values.collect())
    }

    fn count(&self) -> usize {
        self.0.len()
    }

    fn get(&self, rank: usize) -> f64 {
        self.0[rank]
    }
}

impl RangeVariance for Statistics<Stats> {
    #[inline]
    fn variance(&self, ranks: Range<usize>) -> f64 {
        // Hidden whole, or the optimiser could leave out the statistics that nobody reads.
        let stats = black_box(self.0.summary(ranks));
        stats.population_variance().unwrap_or(0.0)
    }
}

impl Statistics<Variance> {
    /// Appends each full window's population variance.
    pub fn rolling(&self, window: usize, out: &mut Vec<f64>) {
        let windows = self.0.rolling(window);
        out.extend(windows.map(|summary| summary.population_variance().unwrap_or(0.0)));
    }
}

/// The map that the targets speak of.
pub type RankfoldMap = SortedMap<u64, u64, Sum>;

impl Map for RankfoldMap {
    const NAME: &'static str = <Rankfold>::NAME;

    #[inline]
    fn put(&mut self, key: u64, value: u64) {
        self.insert(key, value);
    }

    #[inline]
    fn look_up(&self, key: u64) -> Option<u64> {
        self.get(&key).copied()
    }
}

impl RankedMap for RankfoldMap {
    #[inline]
    fn value_at(&self, rank: usize) -> u64 {
        *self.get_index(rank).expect("the rank is in bounds").1
    }
}
