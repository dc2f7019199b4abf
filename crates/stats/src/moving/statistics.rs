//! How each statistic comes from a window's sums.

use rankfold_augment::Monoid;

use crate::kernels::windows::lanes::Lanes;
use crate::kernels::windows::sums::{Greatest, Least, Powers, Products, Summed, Sums};
use crate::summaries::{PairStats, Stats, Variance};

/// The answer for a window whose sums cannot be trusted, and which gets a second round.
pub(super) const UNSETTLED: f64 = f64::INFINITY;

/// A statistic of `C` columns.
pub(super) trait Statistic<const C: usize>: Copy {
    type Sums<N: Lanes>: Sums<N, C>;

    /// The summary that has it for any values.
    type Merged: Merged<C>;

    /// Multiplying a column by a factor multiplies the statistic by this power of it.
    const DEGREES: [i32; C];

    /// Whether its sums never fail, so that an infinite answer is final.
    const IS_EXACT: bool = false;

    /// Whether an infinite value makes it the sum of those values, and not NaN.
    const KEEPS_INFINITY: bool = false;

    /// The fewest values for which it is defined.
    fn least_count(self) -> f64 {
        1.0
    }

    /// The statistic of at least that many values, or [`UNSETTLED`].
    fn of<N: Lanes>(self, sums: &Self::Sums<N>) -> N;

    fn of_merged(self, summary: &Self::Merged) -> Option<f64>;
}

/// A summary of rows of `C` columns.
pub(super) trait Merged<const C: usize>: Copy {
    fn of_row(row: [f64; C]) -> Self;
    fn and(&self, other: &Self) -> Self;
}

impl<M: Monoid<f64, Summary = M> + Copy> Merged<1> for M {
    #[inline(always)]
    fn of_row([x]: [f64; 1]) -> Self {
        M::lift(&x)
    }

    #[inline(always)]
    fn and(&self, other: &Self) -> Self {
        M::combine(self, other)
    }
}

impl Merged<2> for PairStats {
    fn of_row([x, y]: [f64; 2]) -> Self {
        <Self as Monoid<(f64, f64)>>::lift(&(x, y))
    }

    fn and(&self, other: &Self) -> Self {
        self.merge(other)
    }
}

#[inline(always)]
fn settled_if<N: Lanes>(is_sound: N::Mask, value: N) -> N {
    N::choose(is_sound, value, value.constant(UNSETTLED))
}

/// An overflow or an infinite value leaves NaN or an infinity in a compensated sum.
#[inline(always)]
fn settled_if_finite<N: Lanes>(value: N) -> N {
    let is_finite = value.constant(f64::NEG_INFINITY).below(value);
    settled_if(is_finite, value)
}

/// The NaN is a chosen one, since CPUs differ on the sign of 0 / 0.
#[inline(always)]
pub(super) fn undefined_if<N: Lanes>(is_undefined: N::Mask, value: N) -> N {
    N::choose(is_undefined, value.constant(f64::NAN), value)
}

#[derive(Clone, Copy)]
pub(super) struct Sum;

impl Statistic<1> for Sum {
    type Sums<N: Lanes> = Summed<N>;
    type Merged = Stats;
    const DEGREES: [i32; 1] = [1];
    const KEEPS_INFINITY: bool = true;

    fn least_count(self) -> f64 {
        0.0
    }

    #[inline(always)]
    fn of<N: Lanes>(self, sums: &Summed<N>) -> N {
        settled_if_finite(sums.sum())
    }

    fn of_merged(self, stats: &Stats) -> Option<f64> {
        Some(stats.sum())
    }
}

#[derive(Clone, Copy)]
pub(super) struct Mean;

impl Statistic<1> for Mean {
    type Sums<N: Lanes> = Summed<N>;
    type Merged = Stats;
    const DEGREES: [i32; 1] = [1];
    const KEEPS_INFINITY: bool = true;

    #[inline(always)]
    fn of<N: Lanes>(self, sums: &Summed<N>) -> N {
        settled_if_finite(sums.mean())
    }

    fn of_merged(self, stats: &Stats) -> Option<f64> {
        stats.mean()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Min;

impl Statistic<1> for Min {
    type Sums<N: Lanes> = Least<N>;
    type Merged = Stats;
    const DEGREES: [i32; 1] = [1];
    const IS_EXACT: bool = true;

    #[inline(always)]
    fn of<N: Lanes>(self, least: &Least<N>) -> N {
        least.value
    }

    fn of_merged(self, stats: &Stats) -> Option<f64> {
        stats.min()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Max;

impl Statistic<1> for Max {
    type Sums<N: Lanes> = Greatest<N>;
    type Merged = Stats;
    const DEGREES: [i32; 1] = [1];
    const IS_EXACT: bool = true;

    #[inline(always)]
    fn of<N: Lanes>(self, greatest: &Greatest<N>) -> N {
        greatest.value
    }

    fn of_merged(self, stats: &Stats) -> Option<f64> {
        stats.max()
    }
}

/// The variance, or its root.
#[derive(Clone, Copy)]
pub(super) struct Dispersion<const ROOT: bool> {
    pub(super) ddof: f64,
}

impl<const ROOT: bool> Statistic<1> for Dispersion<ROOT> {
    type Sums<N: Lanes> = Powers<N, 2>;
    type Merged = Variance;
    const DEGREES: [i32; 1] = [if ROOT { 1 } else { 2 }];

    fn least_count(self) -> f64 {
        self.ddof + 1.0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of<N: Lanes>(self, powers: &Powers<N, 2>) -> N {
        let count = powers.count;
        let variance = powers.scatter() / (count * (count - count.constant(self.ddof)));
        // An overflow leaves an infinity here, which is unsettled as it is.
        settled_if(
            powers.has_variance(),
            if ROOT { variance.root() } else { variance },
        )
    }

    fn of_merged(self, summary: &Variance) -> Option<f64> {
        match ROOT {
            true => summary.spread.std_dev(self.ddof),
            false => summary.spread.variance(self.ddof),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Skewness;

impl Statistic<1> for Skewness {
    type Sums<N: Lanes> = Powers<N, 3>;
    type Merged = Stats;
    const DEGREES: [i32; 1] = [0];

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of<N: Lanes>(self, powers: &Powers<N, 3>) -> N {
        let [_, second, third] = powers.central();
        let skewness = third / (second * (second / powers.count).root());
        undefined_if(
            powers.is_constant(),
            settled_if(powers.is_sound(), skewness),
        )
    }

    fn of_merged(self, stats: &Stats) -> Option<f64> {
        stats.skewness()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Kurtosis;

impl Statistic<1> for Kurtosis {
    type Sums<N: Lanes> = Powers<N, 4>;
    type Merged = Stats;
    const DEGREES: [i32; 1] = [0];

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of<N: Lanes>(self, powers: &Powers<N, 4>) -> N {
        let [_, second, _, fourth] = powers.central();
        let excess = powers.count * fourth / (second * second) - fourth.constant(3.0);
        undefined_if(powers.is_constant(), settled_if(powers.is_sound(), excess))
    }

    fn of_merged(self, stats: &Stats) -> Option<f64> {
        stats.excess_kurtosis()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Correlation;

impl Statistic<2> for Correlation {
    type Sums<N: Lanes> = Products<N>;
    type Merged = PairStats;
    const DEGREES: [i32; 2] = [0, 0];

    fn least_count(self) -> f64 {
        2.0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of<N: Lanes>(self, sums: &Products<N>) -> N {
        let Products { x, y, .. } = sums;
        let ratio = sums.scatter() / (x.scatter() * y.scatter()).root();
        let clamped = ratio
            .lesser(ratio.constant(1.0))
            .greater(ratio.constant(-1.0));
        let correlation = settled_if(x.is_sound() & y.is_sound(), clamped);
        undefined_if(x.is_constant() | y.is_constant(), correlation)
    }

    fn of_merged(self, pairs: &PairStats) -> Option<f64> {
        pairs.correlation()
    }
}
