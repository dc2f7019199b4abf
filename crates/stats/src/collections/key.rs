//! A float that can be sorted by.

use std::cmp::Ordering;

/// Any float but NaN. Both zeros are one key, as they are one value under `==`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Key(f64);

impl Key {
    #[inline]
    pub(crate) fn new(x: f64) -> Option<Self> {
        // Adding 0 turns -0 into 0.
        (!x.is_nan()).then_some(Self(x + 0.0))
    }

    #[inline]
    pub(crate) fn get(self) -> f64 {
        self.0
    }
}

impl Eq for Key {}

impl Ord for Key {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.total_cmp(&other.0)
    }
}

impl PartialOrd for Key {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
