//! The sum of the values, to twice the precision.

use super::{Lanes, Sums};
use crate::numeric::{Compensated, two_sum};

/// A count, and a sum beside its rounding errors.
#[derive(Clone, Copy)]
pub(crate) struct Summed<N> {
    count: N,
    pub(crate) total: Compensated<N>,
}

/// The same, with the errors compensated in their turn.
#[derive(Clone, Copy)]
pub(crate) struct LongSum<N> {
    count: N,
    high: N,
    low: Compensated<N>,
}

impl<N: Lanes> Summed<N> {
    #[inline(always)]
    fn of<const GAPS: bool>(x: N) -> Self {
        Self {
            count: x.tally::<GAPS>(),
            total: Compensated::exactly(x.if_present::<GAPS>(x)),
        }
    }

    #[inline(always)]
    pub(crate) fn sum(&self) -> N {
        self.total.rounded()
    }

    /// A short first guess, corrected by its exact remainder. The result is thus rounded all but
    /// once, and the mean of equal values is that value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn mean(&self) -> N {
        /// Keeps 13 bits, whose product with a count below 2^40 is exact.
        const LEADING: f64 = f64::from_bits(u64::MAX << 40);
        let Compensated { sum, error } = self.total;
        let share = sum.constant(1.0) / self.count;
        let guess = (sum * share).and_bits(sum.constant(LEADING));
        guess + ((sum - guess * self.count) + error) * share
    }
}

impl<N: Lanes> Sums<N, 1> for Summed<N> {
    type Core = LongSum<N>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn summarise<const GAPS: bool>(rows: &[[N; 1]]) -> LongSum<N> {
        let mut all = Self::of::<GAPS>(rows[0][0]);
        for &[x] in &rows[1..] {
            all = all.plus(Self::of::<GAPS>(x));
        }
        all.into_chunk::<GAPS>(rows)
    }

    #[inline(always)]
    fn into_chunk<const GAPS: bool>(self, rows: &[[N; 1]]) -> LongSum<N> {
        LongSum {
            count: if GAPS {
                self.count
            } else {
                self.count.constant(rows.len() as f64)
            },
            high: self.total.sum,
            low: Compensated::exactly(self.total.error),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn merge(long: &LongSum<N>, short: &LongSum<N>) -> LongSum<N> {
        let (high, carry) = two_sum(long.high, short.high);
        let mut low = long.low.and(short.low.sum).and(carry);
        low.error = low.error + short.low.error;
        let count = long.count + short.count;
        LongSum { count, high, low }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of_core(core: &LongSum<N>) -> Self {
        let mut total = Compensated::exactly(core.high).and(core.low.sum);
        total.error = total.error + core.low.error;
        let count = core.count;
        Self { count, total }
    }

    #[inline(always)]
    fn empty(like: N) -> Self {
        Self::of::<true>(like.constant(f64::NAN))
    }

    #[inline(always)]
    fn of_row<const GAPS: bool>(_: &LongSum<N>, [x]: [N; 1]) -> Self {
        Self::of::<GAPS>(x)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn plus(self, other: Self) -> Self {
        let mut total = self.total.and(other.total.sum);
        total.error = total.error + other.total.error;
        let count = self.count + other.count;
        Self { count, total }
    }

    #[inline(always)]
    fn count(&mut self) -> &mut N {
        &mut self.count
    }
}
