//! `gpui_sum_tree`: Zed's persistent B+ tree with summaries.
//!
//! It has no edit in place but at its end. An edit here slices, pushes and appends the suffix, as
//! the crate's own `insert_or_replace` and `remove` do.

use std::ops::Range;

use gpui_sum_tree::{Bias, ContextLessSummary, Cursor, Dimension};

use crate::baselines::welford::Moments;
use crate::contestant::{
    Contestant, Edit, Finger, Push, RangeSum, RangeVariance, Scan, Set, Split,
};
use crate::item::Item;

/// The dimension that every seek goes by.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank(usize);

#[derive(Clone)]
struct Summed<T>(T);

#[derive(Clone)]
struct CountAndSum<T: Item> {
    count: usize,
    sum: T::Total,
}

impl<T: Item> gpui_sum_tree::Item for Summed<T> {
    type Summary = CountAndSum<T>;

    fn summary(&self, (): ()) -> CountAndSum<T> {
        let sum = self.0.total();
        CountAndSum { count: 1, sum }
    }
}

impl<T: Item> ContextLessSummary for CountAndSum<T> {
    fn zero() -> Self {
        let sum = T::Total::default();
        Self { count: 0, sum }
    }

    fn add_summary(&mut self, other: &Self) {
        self.count += other.count;
        self.sum = self.sum + other.sum;
    }
}

impl<T: Item> Dimension<'_, CountAndSum<T>> for Rank {
    fn zero((): ()) -> Self {
        Self(0)
    }

    fn add_summary(&mut self, summary: &CountAndSum<T>, (): ()) {
        self.0 += summary.count;
    }
}

/// `gpui_sum_tree`'s tree with counts and sums.
pub struct SumTree<T: Item = f64>(gpui_sum_tree::SumTree<Summed<T>>);

impl<T: Item> SumTree<T> {
    fn cursor(&self, rank: usize) -> Cursor<'_, 'static, Summed<T>, Rank> {
        let mut cursor = self.0.cursor(());
        cursor.seek(&Rank(rank), Bias::Right);
        cursor
    }

    /// Drops the item at `rank` if `remove` is set, and puts `value` there if there is one.
    fn splice(&mut self, rank: usize, remove: bool, value: Option<f64>) {
        let mut cursor = self.0.cursor::<Rank>(());
        let mut tree = cursor.slice(&Rank(rank), Bias::Right);
        if remove {
            cursor.next();
        }
        if let Some(value) = value {
            tree.push(Summed(T::new(value)), ());
        }
        tree.append(cursor.suffix(), ());
        drop(cursor);
        self.0 = tree;
    }
}

impl<T: Item> Contestant for SumTree<T> {
    const NAME: &'static str = "gpui_sum_tree";

    fn build(values: impl Iterator<Item = f64>) -> Self {
        let items = values.map(|value| Summed(T::new(value)));
        Self(gpui_sum_tree::SumTree::from_iter(items, ()))
    }

    fn count(&self) -> usize {
        self.0.summary().count
    }

    fn get(&self, rank: usize) -> f64 {
        let (.., item) = self.0.find::<Rank, _>((), &Rank(rank), Bias::Right);
        item.expect("the rank is in bounds").0.value()
    }

    fn checksum(&self, ranks: Range<usize>) -> f64 {
        self.sum(ranks)
    }
}

impl<T: Item> RangeSum for SumTree<T> {
    fn sum(&self, ranks: Range<usize>) -> f64 {
        let mut cursor = self.0.cursor::<Rank>(());
        cursor.seek(&Rank(ranks.start), Bias::Right);
        let summary: CountAndSum<T> = cursor.summary(&Rank(ranks.end), Bias::Right);
        T::answer(summary.sum)
    }
}

impl<T: Item> Finger for SumTree<T> {
    /// A summary moves the cursor, which seeks only forwards, so each sum is taken from a copy.
    fn finger_sums(&self, starts: Range<usize>, distance: usize, mut give: impl FnMut(f64)) {
        let mut cursor = self.cursor(starts.start);
        for start in starts {
            let end = Rank(start + distance);
            let summary: CountAndSum<T> = cursor.clone().summary(&end, Bias::Right);
            give(T::answer(summary.sum));
            cursor.next();
        }
    }
}

impl<T: Item> Set for SumTree<T> {
    fn set(&mut self, rank: usize, value: f64) {
        self.splice(rank, true, Some(value));
    }
}

impl<T: Item> Push for SumTree<T> {
    fn push(&mut self, value: f64) {
        self.0.push(Summed(T::new(value)), ());
    }
}

impl<T: Item> Edit for SumTree<T> {
    fn insert(&mut self, rank: usize, value: f64) {
        self.splice(rank, false, Some(value));
    }

    fn remove(&mut self, rank: usize) {
        self.splice(rank, true, None);
    }
}

impl<T: Item> Split for SumTree<T> {
    fn split_and_append(&mut self, rank: usize) -> usize {
        let mut cursor = self.0.cursor::<Rank>(());
        let head = cursor.slice(&Rank(rank), Bias::Right);
        let tail = cursor.suffix();
        drop(cursor);
        // The old tree goes first, so that `append` need not copy the nodes that it shared.
        self.0 = head;
        let count = tail.summary().count;
        self.0.append(tail, ());
        count
    }
}

impl<T: Item> Scan for SumTree<T> {
    fn scan(&self) -> f64 {
        self.0.iter().map(|item| item.0.value()).sum()
    }
}

#[derive(Clone)]
struct Sample(f64);

impl gpui_sum_tree::Item for Sample {
    type Summary = Moments;

    #[inline]
    fn summary(&self, (): ()) -> Moments {
        Moments::of(self.0)
    }
}

impl ContextLessSummary for Moments {
    #[inline]
    fn zero() -> Self {
        Self::default()
    }

    #[inline]
    fn add_summary(&mut self, other: &Self) {
        self.merge(other);
    }
}

impl Dimension<'_, Moments> for Rank {
    #[inline]
    fn zero((): ()) -> Self {
        Self(0)
    }

    #[inline]
    fn add_summary(&mut self, summary: &Moments, (): ()) {
        self.0 += summary.count;
    }
}

/// `gpui_sum_tree`'s tree with (n, mean, M2), the least that gives a variance.
pub struct MomentsTree(gpui_sum_tree::SumTree<Sample>);

impl Contestant for MomentsTree {
    const NAME: &'static str = <SumTree>::NAME;

    fn build(values: impl Iterator<Item = f64>) -> Self {
        Self(gpui_sum_tree::SumTree::from_iter(values.map(Sample), ()))
    }

    fn count(&self) -> usize {
        self.0.summary().count
    }

    fn get(&self, rank: usize) -> f64 {
        let (.., item) = self.0.find::<Rank, _>((), &Rank(rank), Bias::Right);
        item.expect("the rank is in bounds").0
    }
}

impl RangeVariance for MomentsTree {
    fn variance(&self, ranks: Range<usize>) -> f64 {
        let mut cursor = self.0.cursor::<Rank>(());
        cursor.seek(&Rank(ranks.start), Bias::Right);
        let moments: Moments = cursor.summary(&Rank(ranks.end), Bias::Right);
        moments.variance()
    }
}
