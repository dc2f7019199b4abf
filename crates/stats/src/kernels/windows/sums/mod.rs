//! What the kernels add up.
//!
//! Neighbouring windows form a *tile*. The rows that all of them hold are its *core*, which is
//! merged from the summaries of *chunks*. Each window is the core, a suffix of the rows before it
//! and a prefix of those after it. Those two are short, so they can be plain running sums.

mod extremes;
mod powers;
mod products;
mod total;

pub(crate) use extremes::{Greatest, Least};
pub(crate) use powers::Powers;
pub(crate) use products::Products;
pub(crate) use total::Summed;

use super::lanes::Lanes;
use crate::numeric::{Compensated, two_sum};

/// The most rows in a chunk, and the most by which the windows of a tile differ at either end.
///
/// It bounds the length of the plain sums, and with that their rounding error.
pub(crate) const REACH: usize = 48;

/// Running sums over rows of `C` columns, in which a NaN is a missing value.
///
/// `GAPS` may be `false` for rows without a NaN. That saves time and changes no bit.
pub(crate) trait Sums<N: Lanes, const C: usize>: Copy {
    /// A summary that stays accurate through any number of merges.
    type Core: Copy;

    /// Summarises a chunk, which is not empty.
    fn summarise<const GAPS: bool>(rows: &[[N; C]]) -> Self::Core;

    /// As [`summarise`](Self::summarise), where `self` is the running sums of `rows`. Sums that do not
    /// depend on their tile need no second pass.
    #[inline(always)]
    fn into_chunk<const GAPS: bool>(self, rows: &[[N; C]]) -> Self::Core {
        Self::summarise::<GAPS>(rows)
    }

    /// Does not drift in a chain that grows in `long`.
    fn merge(long: &Self::Core, short: &Self::Core) -> Self::Core;

    /// The sums of the rows of `core`.
    fn of_core(core: &Self::Core) -> Self;

    /// The sums of no rows.
    fn empty(like: N) -> Self;

    /// The sums of one row in the tile of `core`.
    fn of_row<const GAPS: bool>(core: &Self::Core, row: [N; C]) -> Self;

    /// Both must be of the same tile.
    fn plus(self, other: Self) -> Self;

    /// How many values there are. Where that is known, setting it spares the counting.
    fn count(&mut self) -> &mut N;

    /// Fills `suffixes[i]` with the sums of `before[i..]` and the core.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_back<const GAPS: bool>(core: &Self::Core, before: &[[N; C]], suffixes: &mut [Self]) {
        let (shortest, longer) = suffixes.split_last_mut().expect("a tile has a window");
        let (starts, shared) = before.split_at(longer.len());
        let mut sums = Self::of_core(core);
        for &row in shared {
            sums = sums.plus(Self::of_row::<GAPS>(core, row));
        }
        *shortest = sums;
        for at in (0..starts.len()).rev() {
            sums = sums.plus(Self::of_row::<GAPS>(core, starts[at]));
            longer[at] = sums;
        }
    }
}

/// Two kinds of sums over the same rows.
impl<N: Lanes, A: Sums<N, 1>, B: Sums<N, 1>> Sums<N, 1> for (A, B) {
    type Core = (A::Core, B::Core);

    #[inline(always)]
    fn summarise<const GAPS: bool>(rows: &[[N; 1]]) -> Self::Core {
        (A::summarise::<GAPS>(rows), B::summarise::<GAPS>(rows))
    }

    #[inline(always)]
    fn into_chunk<const GAPS: bool>(self, rows: &[[N; 1]]) -> Self::Core {
        (
            self.0.into_chunk::<GAPS>(rows),
            self.1.into_chunk::<GAPS>(rows),
        )
    }

    #[inline(always)]
    fn merge(long: &Self::Core, short: &Self::Core) -> Self::Core {
        (A::merge(&long.0, &short.0), B::merge(&long.1, &short.1))
    }

    #[inline(always)]
    fn of_core(core: &Self::Core) -> Self {
        (A::of_core(&core.0), B::of_core(&core.1))
    }

    #[inline(always)]
    fn empty(like: N) -> Self {
        (A::empty(like), B::empty(like))
    }

    #[inline(always)]
    fn of_row<const GAPS: bool>(core: &Self::Core, row: [N; 1]) -> Self {
        (
            A::of_row::<GAPS>(&core.0, row),
            B::of_row::<GAPS>(&core.1, row),
        )
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        (self.0.plus(other.0), self.1.plus(other.1))
    }

    #[inline(always)]
    fn count(&mut self) -> &mut N {
        self.0.count()
    }
}

impl<N: Lanes> Compensated<N> {
    #[inline(always)]
    fn exactly(sum: N) -> Self {
        // Adding -0 changes no float, so the compiler can drop those additions.
        let error = sum.constant(-0.0);
        Self { sum, error }
    }

    #[inline(always)]
    fn and(self, term: N) -> Self {
        let (sum, lost) = two_sum(self.sum, term);
        let error = self.error + lost;
        Self { sum, error }
    }

    #[inline(always)]
    fn rounded(self) -> N {
        self.sum + self.error
    }
}
