//! The sum behind `sum` and `mean`.

use super::{two_product, two_sum};

/// A sum of about 106 bits, `high + low`, and in `tail` what additions rounded off even those.
///
/// Without the tail, a million additions in a row could lose 1e-26 of the largest term.
#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub(crate) struct Total {
    pub(crate) high: f64,
    pub(crate) low: f64,
    pub(crate) tail: f64,
}

impl Total {
    #[inline(always)]
    pub(crate) const fn new(high: f64, low: f64) -> Self {
        let tail = 0.0;
        Self { high, low, tail }
    }

    #[inline(always)]
    pub(crate) fn plus(self, other: Self) -> Self {
        let (high, carry) = two_sum(self.high, other.high);
        let (low, first_error) = two_sum(self.low, other.low);
        let (low, second_error) = two_sum(low, carry);
        let (high, low) = two_sum(high, low);
        let tail = (self.tail + other.tail) + (first_error + second_error);
        Self { high, low, tail }
    }

    #[inline]
    pub(crate) fn value(self) -> f64 {
        self.high + (self.low + self.tail)
    }

    /// The sum divided by `count`, corrected by the remainder so that it is rounded only once.
    #[inline]
    pub(crate) fn mean(self, count: f64) -> f64 {
        let (high, low) = two_sum(self.high, self.low + self.tail);
        let quotient = high / count;
        let (product, error) = two_product(quotient, count);
        quotient + (((high - product) - error) + low) / count
    }

    #[inline(always)]
    pub(crate) fn scaled(self, factor: f64) -> Self {
        let [high, low, tail] = [self.high * factor, self.low * factor, self.tail * factor];
        Self { high, low, tail }
    }
}
