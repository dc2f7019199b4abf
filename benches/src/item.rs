//! The types of item that the generic contestants are measured with.

use std::ops::Add;

/// Something that holds a value, and the type in which such values are added up.
pub trait Item: Copy + 'static {
    /// The type of a sum of items.
    type Total: Copy + Default + Add<Output = Self::Total>;

    /// An item that holds `value`, a whole number.
    fn new(value: f64) -> Self;

    /// The sum of this item alone.
    fn total(&self) -> Self::Total;

    /// A sum as an answer.
    fn answer(total: Self::Total) -> f64;

    /// The value that this item holds.
    #[inline]
    fn value(&self) -> f64 {
        Self::answer(self.total())
    }
}

impl Item for f64 {
    type Total = f64;

    #[inline]
    fn new(value: f64) -> Self {
        value
    }

    #[inline]
    fn total(&self) -> f64 {
        *self
    }

    #[inline]
    fn answer(total: f64) -> f64 {
        total
    }
}

impl Item for i64 {
    type Total = i64;

    #[inline]
    fn new(value: f64) -> Self {
        value as i64
    }

    #[inline]
    fn total(&self) -> i64 {
        *self
    }

    #[inline]
    fn answer(total: i64) -> f64 {
        total as f64
    }
}

/// A 64-byte item, of whose eight fields the first is summed.
#[derive(Clone, Copy, Debug)]
pub struct Record([f64; 8]);

impl Item for Record {
    type Total = f64;

    #[inline]
    fn new(value: f64) -> Self {
        Self([value; 8])
    }

    #[inline]
    fn total(&self) -> f64 {
        self.0[0]
    }

    #[inline]
    fn answer(total: f64) -> f64 {
        total
    }
}
