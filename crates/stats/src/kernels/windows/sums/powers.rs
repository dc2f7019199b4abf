//! The powers of the deviations from a pivot near the mean.

use super::{Lanes, Sums};
use crate::numeric::moments::shifted;
use crate::numeric::two_sum;

/// The share of a window's Σd² that the pivot's distance from its mean may make up.
///
/// Rounding errors reach the variance magnified by 1 / (1 − share). A core that holds half of a
/// window's values has its mean within one deviation of the window's, which is a share of 1/2.
const WINDOW_SHARE: f64 = 3.0 / 4.0;

/// The same for a core, whose pivot moves when it is passed.
const CORE_SHARE: f64 = 1.0 / 16.0;

/// Where Σd² lies between these, fourth powers and their products with counts fit an `f64`.
const LEAST_SQUARES: f64 = 1e-96;
const MOST_SQUARES: f64 = 1e96;

/// A count and Σd, Σd², … up to the power `K`, where d is a value less the pivot of the tile.
#[derive(Clone, Copy)]
pub(crate) struct Powers<N, const K: usize> {
    pub(crate) count: N,
    pub(crate) sums: [N; K],
    /// The bits of every d together. It tells equal values from those whose squares underflow.
    traces: N,
}

/// Powers about a pivot of their own, which is 0 without values.
#[derive(Clone, Copy)]
pub(crate) struct Centred<N, const K: usize> {
    pub(crate) pivot: N,
    powers: Powers<N, K>,
    /// What rounding took from each sum.
    errors: [N; K],
}

impl<N: Lanes, const K: usize> Powers<N, K> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn about<const GAPS: bool>(pivot: N, x: N) -> Self {
        let deviation = (x - pivot).if_present::<GAPS>(x);
        let mut sums = [deviation; K];
        for k in 1..K {
            sums[k] = sums[k / 2] * sums[(k - 1) / 2];
        }
        Self {
            count: x.tally::<GAPS>(),
            sums,
            traces: deviation,
        }
    }

    /// In two chains, so that an addition need not wait for the one before.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of_all<R: Copy, const GAPS: bool>(pivot: N, rows: &[R], value: &impl Fn(R) -> N) -> Self {
        let (mut even, mut odd) = (Self::empty(pivot), Self::empty(pivot));
        let (pairs, rest) = rows.as_chunks();
        for &[first, second] in pairs {
            even = even.plus(Self::about::<GAPS>(pivot, value(first)));
            odd = odd.plus(Self::about::<GAPS>(pivot, value(second)));
        }
        if let [last] = *rest {
            even = even.plus(Self::about::<GAPS>(pivot, value(last)));
        }
        even.plus(odd)
    }

    /// Whether all values equal the pivot.
    #[inline(always)]
    pub(crate) fn is_constant(&self) -> N::Mask {
        self.traces.equals(self.traces.constant(0.0))
    }

    /// Whether the pivot is near the mean and nothing that matters has underflowed. NaN fails.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_centred(&self, share: N) -> N::Mask {
        let (first, second) = (self.sums[0], self.sums[1]);
        let least = first * first + first.constant(LEAST_SQUARES);
        least.below(self.count * second * share) | self.is_constant()
    }

    /// Whether the variance keeps its bound. A sum of n terms is rounded only n times, so a few
    /// values may have their pivot further off, as those at the start of a line often do: the
    /// error is below 3(n + 3) roundings, magnified by at most 256 / (n + 4).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn has_variance(&self) -> N::Mask {
        let count = self.count;
        let share = count.constant(1.0 - 4.0 / 256.0) - count * (1.0 / 256.0);
        self.is_centred(share.greater(count.constant(WINDOW_SHARE)))
    }

    /// Whether every statistic of the sums keeps its bound, and none can overflow on its way.
    #[inline(always)]
    pub(crate) fn is_sound(&self) -> N::Mask {
        self.is_centred(self.count.constant(WINDOW_SHARE))
            & self.sums[1].below(self.count.constant(MOST_SQUARES))
    }

    /// The count times the sum of the squared deviations from the mean.
    #[inline(always)]
    pub(crate) fn scatter(&self) -> N {
        self.count * self.sums[1] - self.sums[0] * self.sums[0]
    }

    /// The sums of the powers of the deviations from the mean.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn central(&self) -> [N; K] {
        shifted(self.count, self.sums, self.sums[0] / self.count * -1.0)
    }
}

impl<N: Lanes, const K: usize> Centred<N, K> {
    /// Two passes over the `value` of each row: one for the mean, one for the powers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn of<R: Copy, const GAPS: bool>(rows: &[R], value: impl Fn(R) -> N) -> Self {
        // The mean is taken about one of the values, so that it is exact where all are equal.
        let mut anchor = value(rows[0]);
        for &row in &rows[1..] {
            if !GAPS || N::all(anchor.present()) {
                break;
            }
            anchor = N::choose(anchor.present(), anchor, value(row));
        }
        let rough = Powers::<N, 1>::of_all::<R, GAPS>(anchor, rows, &value);
        let count = if GAPS {
            rough.count
        } else {
            anchor.constant(rows.len() as f64)
        };
        let pivot = (anchor + rough.sums[0] / count).if_present::<GAPS>(anchor);
        let powers = Powers {
            count,
            ..Powers::of_all::<R, GAPS>(pivot, rows, &value)
        };
        Self {
            pivot,
            powers,
            errors: [anchor.constant(-0.0); K],
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sums_about(&self, pivot: N) -> [N; K] {
        let Powers { count, sums, .. } = Powers::of_core(self);
        shifted(count, sums, self.pivot - pivot)
    }

    #[inline(always)]
    fn has_values(&self) -> N::Mask {
        self.pivot.constant(0.0).below(self.powers.count)
    }
}

impl<N: Lanes, const K: usize> Sums<N, 1> for Powers<N, K> {
    type Core = Centred<N, K>;

    #[inline(always)]
    fn summarise<const GAPS: bool>(rows: &[[N; 1]]) -> Self::Core {
        Centred::of::<_, GAPS>(rows, |[x]| x)
    }

    /// `long` keeps its pivot while that stays near the mean, and its sums are then not rounded.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn merge(long: &Self::Core, short: &Self::Core) -> Self::Core {
        let Self {
            mut sums,
            mut traces,
            ..
        } = long.powers;
        let mut errors = long.errors;
        let count = long.powers.count + short.powers.count;
        let mut pivot = N::choose(long.has_values(), long.pivot, short.pivot);
        let gap = (short.pivot - pivot).only(short.has_values());
        traces = traces.or_bits(short.powers.traces).or_bits(gap);

        let mut terms = short.sums_about(pivot);
        let (first, second) = (sums[0] + terms[0], sums[1] + terms[1]);
        let strays = (second * count * CORE_SHARE).below(first * first);
        if N::any(strays) {
            let moved = N::choose(strays, pivot + first / count, pivot);
            sums = shifted(long.powers.count, sums, pivot - moved);
            errors = shifted(count.constant(0.0), errors, pivot - moved);
            (pivot, terms) = (moved, short.sums_about(moved));
        }
        for k in 0..K {
            let (sum, lost) = two_sum(sums[k], terms[k]);
            (sums[k], errors[k]) = (sum, errors[k] + lost);
        }
        let powers = Self {
            count,
            sums,
            traces,
        };
        Centred {
            pivot,
            powers,
            errors,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of_core(core: &Self::Core) -> Self {
        let mut powers = core.powers;
        for k in 0..K {
            powers.sums[k] = powers.sums[k] + core.errors[k];
        }
        powers
    }

    #[inline(always)]
    fn empty(like: N) -> Self {
        let zero = like.constant(0.0);
        Self {
            count: zero,
            sums: [zero; K],
            traces: zero,
        }
    }

    #[inline(always)]
    fn of_row<const GAPS: bool>(core: &Self::Core, [x]: [N; 1]) -> Self {
        Self::about::<GAPS>(core.pivot, x)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn plus(mut self, other: Self) -> Self {
        self.count = self.count + other.count;
        for k in 0..K {
            self.sums[k] = self.sums[k] + other.sums[k];
        }
        self.traces = self.traces.or_bits(other.traces);
        self
    }

    #[inline(always)]
    fn count(&mut self) -> &mut N {
        &mut self.count
    }
}
