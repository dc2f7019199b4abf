//! Searching by summary: a scan that passes whatever leaves the predicate false.

use rankfold_core::Probe;

use crate::monoid::attach;
use crate::{Monoid, Side};

pub(crate) struct Search<T, M: Monoid<T>, F> {
    /// The summary of what the scan has passed.
    passed: M::Summary,
    towards: Side,
    holds: F,
}

impl<T, M: Monoid<T>, F> Search<T, M, F> {
    pub(crate) fn new(towards: Side, holds: F) -> Self {
        Self {
            passed: M::identity(),
            towards,
            holds,
        }
    }
}

impl<T, M: Monoid<T>, F: FnMut(&M::Summary) -> bool> Probe<T, M::Summary> for Search<T, M, F> {
    #[inline]
    fn stops_at(&mut self, item: &T) -> bool {
        self.stops_within(&M::lift(item))
    }

    #[inline]
    fn stops_within(&mut self, summary: &M::Summary) -> bool {
        let with_it = attach::<T, M>(&self.passed, self.towards, summary);
        let stops = (self.holds)(&with_it);
        if !stops {
            self.passed = with_it;
        }
        stops
    }
}
