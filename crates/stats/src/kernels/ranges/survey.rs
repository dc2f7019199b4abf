//! The first pass of a kernel: all that needs no pivot.

use rankfold_augment::fearless_simd::{f64x8, mask64x8, prelude::*};

use super::{Block, load};
use crate::numeric::{Arithmetic, Total, is_ordinary, two_sum};

/// Count, sum and extremes of some values.
pub(crate) struct Survey {
    pub(crate) count: f64,
    /// How many items there are, the missing ones included.
    pub(crate) rows: f64,
    pub(crate) total: Total,
    pub(crate) min: f64,
    pub(crate) max: f64,
}

impl Survey {
    /// Whether the values belong in the ordinary frame, which only the largest decides.
    #[inline(always)]
    pub(crate) fn is_ordinary(&self) -> bool {
        self.count == 0.0 || is_ordinary(self.min.abs().max(self.max.abs()))
    }

    /// The mean to within a few roundings, and exactly where all values are equal.
    #[inline(always)]
    pub(crate) fn rough_mean(&self) -> f64 {
        match self.total.high / self.count {
            _ if self.count == 0.0 => 0.0,
            mean if mean < self.min => self.min,
            mean if mean > self.max => self.max,
            mean => mean,
        }
    }
}

/// One [`Survey`] per lane.
#[derive(Clone, Copy)]
pub(crate) struct SurveyLanes<S: Simd> {
    pub(crate) count: f64x8<S>,
    pub(crate) rows: f64x8<S>,
    pub(crate) high: f64x8<S>,
    pub(crate) low: f64x8<S>,
    pub(crate) min: f64x8<S>,
    pub(crate) max: f64x8<S>,
}

impl<S: Simd> SurveyLanes<S> {
    /// The least and the greatest of one item in each lane, which is a value where `present`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn extremes(simd: S, values: f64x8<S>, present: mask64x8<S>) -> [f64x8<S>; 2] {
        [
            present.select(values, f64x8::splat(simd, f64::INFINITY)),
            present.select(values, f64x8::splat(simd, f64::NEG_INFINITY)),
        ]
    }
}

/// Adds up surveys lane by lane.
pub(super) struct Surveyor<S: Simd> {
    count: f64x8<S>,
    rows: f64x8<S>,
    total: TotalLanes<S>,
    min: f64x8<S>,
    max: f64x8<S>,
    // CPUs differ on the minimum of -0 and +0, so the signs of the extremes are tracked apart:
    // the least value is negative if any is, and the greatest only if all are.
    any_sign: <f64x8<S> as SimdFloat<S>>::Bits,
    every_sign: <f64x8<S> as SimdFloat<S>>::Bits,
}

impl<S: Simd> Surveyor<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(simd: S) -> Self {
        let (zeros, infinities) = (f64x8::splat(simd, 0.0), f64x8::splat(simd, f64::INFINITY));
        Self {
            count: zeros,
            rows: zeros,
            total: TotalLanes::new(simd),
            min: infinities,
            max: -infinities,
            any_sign: infinities.to_bits(),
            every_sign: (-infinities).to_bits(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn add(&mut self, more: SurveyLanes<S>) {
        self.count += more.count;
        self.rows += more.rows;
        self.total.add_parts(more.high, more.low);
        self.widen([more.min, more.max]);
    }

    /// It takes two loops, because the state of one would not fit AVX2's registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn add_blocks(&mut self, simd: S, blocks: &[Block]) {
        let (zeros, ones) = (f64x8::splat(simd, 0.0), f64x8::splat(simd, 1.0));
        for block in blocks {
            let (values, present) = load(simd, block);
            self.count += present.select(ones, zeros);
            self.total.add(present.select(values, zeros));
        }
        for block in blocks {
            let (values, present) = load(simd, block);
            self.widen(SurveyLanes::extremes(simd, values, present));
        }
        self.rows += blocks.len() as f64;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn widen(&mut self, [min, max]: [f64x8<S>; 2]) {
        self.min = self.min.min(min);
        self.max = self.max.max(max);
        self.any_sign |= min.to_bits();
        self.every_sign &= max.to_bits();
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn finish(self) -> Survey {
        let (any_sign, every_sign) = (self.any_sign.reduce_max(), self.every_sign.reduce_min());
        Survey {
            count: self.count.reduce_sum(),
            rows: self.rows.reduce_sum(),
            total: self.total.finish(),
            min: self.min.reduce_min().copysign(f64::from_bits(any_sign)),
            max: self.max.reduce_max().copysign(f64::from_bits(every_sign)),
        }
    }
}

/// One sum of about 106 bits per lane.
#[derive(Clone, Copy)]
pub(crate) struct TotalLanes<S: Simd> {
    high: f64x8<S>,
    low: f64x8<S>,
}

impl<S: Simd> TotalLanes<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(simd: S) -> Self {
        let zeros = f64x8::splat(simd, 0.0);
        Self {
            high: zeros,
            low: zeros,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add(&mut self, terms: f64x8<S>) {
        let (high, error) = two_sum(self.high, terms);
        (self.high, self.low) = (high, self.low + error);
    }

    /// Adds terms that come in two parts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add_parts(&mut self, high: f64x8<S>, low: f64x8<S>) {
        self.add(high);
        self.low += low;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn finish(self) -> Total {
        let (high, low) = halve(self.high.split(), self.low.split());
        let (high, low) = halve(high.split(), low.split());
        let (high, low) = halve((high[0], high[1]), (low[0], low[1]));
        Total::new(high, low)
    }
}

/// Adds the two halves of a vector of two-part sums.
#[cfg_attr(not(debug_assertions), inline(always))]
fn halve<N: Arithmetic>(high: (N, N), low: (N, N)) -> (N, N) {
    let (sum, error) = two_sum(high.0, high.1);
    (sum, (low.0 + low.1) + error)
}
