//! The least and the greatest value.

use super::{Lanes, Sums};

pub(crate) type Least<N> = Extreme<N, false>;
pub(crate) type Greatest<N> = Extreme<N, true>;

/// The greatest or least of some values, where -0 is less than 0.
#[derive(Clone, Copy)]
pub(crate) struct Extreme<N, const GREATEST: bool> {
    count: N,
    /// Never NaN: without values, it is the infinity that loses to all.
    pub(crate) value: N,
}

impl<N: Lanes, const GREATEST: bool> Sums<N, 1> for Extreme<N, GREATEST> {
    type Core = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn summarise<const GAPS: bool>(rows: &[[N; 1]]) -> Self {
        let mut all = Self::empty(rows[0][0]);
        for &row in rows {
            all = all.plus(Self::of_row::<GAPS>(&all, row));
        }
        all
    }

    #[inline(always)]
    fn into_chunk<const GAPS: bool>(mut self, rows: &[[N; 1]]) -> Self {
        if !GAPS {
            self.count = self.count.constant(rows.len() as f64);
        }
        self
    }

    #[inline(always)]
    fn merge(long: &Self, short: &Self) -> Self {
        long.plus(*short)
    }

    #[inline(always)]
    fn of_core(core: &Self) -> Self {
        *core
    }

    #[inline(always)]
    fn empty(like: N) -> Self {
        Self {
            count: like.constant(0.0),
            value: like.constant(f64::INFINITY) * if GREATEST { -1.0 } else { 1.0 },
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of_row<const GAPS: bool>(_: &Self, [x]: [N; 1]) -> Self {
        let loser = Self::empty(x).value;
        Self {
            count: x.tally::<GAPS>(),
            value: if GAPS {
                N::choose(x.present(), x, loser)
            } else {
                x
            },
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn plus(self, other: Self) -> Self {
        let (a, b) = (self.value, other.value);
        // The two orders differ only between zeros, and then only in the sign bit.
        let value = if GREATEST {
            a.greater(b).and_bits(b.greater(a))
        } else {
            a.lesser(b).or_bits(b.lesser(a))
        };
        let count = self.count + other.count;
        Self { count, value }
    }

    #[inline(always)]
    fn count(&mut self) -> &mut N {
        &mut self.count
    }
}
