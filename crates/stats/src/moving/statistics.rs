//! How each statistic comes from a window's sums.

use crate::kernels::windows::lanes::Lanes;
use crate::kernels::windows::sums::{Greatest, Least, Powers, Products, Summed, Sums};

/// The answer for a window whose sums cannot be trusted, and which is to be merged instead.
pub(super) const UNSETTLED: f64 = f64::INFINITY;

/// A statistic of `C` columns.
pub(super) trait Statistic<const C: usize>: Copy {
    type Sums<N: Lanes>: Sums<N, C>;

    /// The fewest values for which it is defined.
    fn least_count(self) -> f64 {
        1.0
    }

    /// The statistic of at least that many values, or [`UNSETTLED`].
    fn of<N: Lanes>(self, sums: &Self::Sums<N>) -> N;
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

    fn least_count(self) -> f64 {
        0.0
    }

    #[inline(always)]
    fn of<N: Lanes>(self, sums: &Summed<N>) -> N {
        settled_if_finite(sums.sum())
    }
}

#[derive(Clone, Copy)]
pub(super) struct Mean;

impl Statistic<1> for Mean {
    type Sums<N: Lanes> = Summed<N>;

    #[inline(always)]
    fn of<N: Lanes>(self, sums: &Summed<N>) -> N {
        settled_if_finite(sums.mean())
    }
}

/// It is exact, so an infinite answer is final.
#[derive(Clone, Copy)]
pub(super) struct Min;

impl Statistic<1> for Min {
    type Sums<N: Lanes> = Least<N>;

    #[inline(always)]
    fn of<N: Lanes>(self, least: &Least<N>) -> N {
        least.value
    }
}

/// It is exact, so an infinite answer is final.
#[derive(Clone, Copy)]
pub(super) struct Max;

impl Statistic<1> for Max {
    type Sums<N: Lanes> = Greatest<N>;

    #[inline(always)]
    fn of<N: Lanes>(self, greatest: &Greatest<N>) -> N {
        greatest.value
    }
}

/// The variance, or its root.
#[derive(Clone, Copy)]
pub(super) struct Dispersion<const ROOT: bool> {
    pub(super) ddof: f64,
}

impl<const ROOT: bool> Statistic<1> for Dispersion<ROOT> {
    type Sums<N: Lanes> = Powers<N, 2>;

    fn least_count(self) -> f64 {
        self.ddof + 1.0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of<N: Lanes>(self, powers: &Powers<N, 2>) -> N {
        let count = powers.count;
        let variance = powers.scatter() / (count * (count - count.constant(self.ddof)));
        // An overflow leaves an infinity here, which is unsettled as it is.
        settled_if(
            powers.is_centred(),
            if ROOT { variance.root() } else { variance },
        )
    }
}

#[derive(Clone, Copy)]
pub(super) struct Skewness;

impl Statistic<1> for Skewness {
    type Sums<N: Lanes> = Powers<N, 3>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of<N: Lanes>(self, powers: &Powers<N, 3>) -> N {
        let [_, second, third] = powers.central();
        let skewness = third / (second * (second / powers.count).root());
        undefined_if(
            powers.is_constant(),
            settled_if(powers.is_sound(), skewness),
        )
    }
}

#[derive(Clone, Copy)]
pub(super) struct Kurtosis;

impl Statistic<1> for Kurtosis {
    type Sums<N: Lanes> = Powers<N, 4>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of<N: Lanes>(self, powers: &Powers<N, 4>) -> N {
        let [_, second, _, fourth] = powers.central();
        let excess = powers.count * fourth / (second * second) - fourth.constant(3.0);
        undefined_if(powers.is_constant(), settled_if(powers.is_sound(), excess))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Correlation;

impl Statistic<2> for Correlation {
    type Sums<N: Lanes> = Products<N>;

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
}
