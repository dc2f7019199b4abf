//! What a structure can do, one trait for each ability, so that it enters only the contests that
//! it was made for.
//!
//! Values cross these traits as `f64`, whatever [`Item`](crate::item::Item) holds them inside.
//! Every rank and range is in bounds.

use std::ops::Range;

/// A sequence of values.
pub trait Contestant: 'static {
    /// Its name in tables and plots.
    const NAME: &'static str;

    /// Builds it in the fastest way that it offers on one thread.
    fn build(values: impl Iterator<Item = f64>) -> Self;

    /// The number of items.
    fn count(&self) -> usize;

    /// The value at `rank`.
    fn get(&self, rank: usize) -> f64;

    /// The sum of the values at `ranks`, for checks only. A contestant that stores sums answers
    /// from them, so that an edit which leaves them stale is caught.
    fn checksum(&self, ranks: Range<usize>) -> f64 {
        ranks.map(|rank| self.get(rank)).sum()
    }
}

/// Sums any range.
pub trait RangeSum: Contestant {
    /// The sum of the values at `ranks`.
    fn sum(&self, ranks: Range<usize>) -> f64;
}

/// Gives the variance of any range.
pub trait RangeVariance: Contestant {
    /// The population variance of the values at `ranks`, or 0 if there are none.
    fn variance(&self, ranks: Range<usize>) -> f64;
}

/// Replaces an item.
pub trait Set: Contestant {
    /// Stores `value` at `rank`.
    fn set(&mut self, rank: usize, value: f64);
}

/// Grows at its end.
pub trait Push: Contestant {
    /// Adds `value` after the last item.
    fn push(&mut self, value: f64);
}

/// Grows and shrinks anywhere.
pub trait Edit: Contestant {
    /// Adds `value` before the item at `rank`, which may equal the count.
    fn insert(&mut self, rank: usize, value: f64);

    /// Removes the item at `rank`.
    fn remove(&mut self, rank: usize);
}

/// Splits in two and joins again.
pub trait Split: Contestant {
    /// Cuts the sequence before `rank` and joins the parts. Returns the count of the second part.
    fn split_and_append(&mut self, rank: usize) -> usize;
}

/// Visits every item in order.
pub trait Scan: Contestant {
    /// The sum of all values by `iter().sum()`, with no help from stored sums.
    fn scan(&self) -> f64;
}

/// Sums from a position that it keeps, without starting again at the top.
pub trait Finger: Contestant {
    /// Steps a finger along `starts`, and at each rank gives the sum of the next `distance` values.
    fn finger_sums(&self, starts: Range<usize>, distance: usize, give: impl FnMut(f64));
}

/// Values under unique keys, in the order of the keys.
pub trait Map: Default + 'static {
    /// Its name in tables.
    const NAME: &'static str;

    /// Stores `value` under `key`.
    fn put(&mut self, key: u64, value: u64);

    /// The value under `key`, if there is one.
    fn look_up(&self, key: u64) -> Option<u64>;
}

/// A map that finds an entry by its rank.
pub trait RankedMap: Map {
    /// The value of the key that has `rank` lesser ones.
    fn value_at(&self, rank: usize) -> u64;
}
