//! Many weighted values and summaries at once: one pass for the mean, and one for the deviations.

use rankfold_augment::fearless_simd::{f64x8, prelude::*};

use super::{Form, Weighted, WeightedStats};
use crate::kernels::ranges::pairs::{self, Bivariate, Pair, PairBlock};
use crate::kernels::ranges::{Group, Run, TotalLanes, add_to, load, reduce, transpose};
use crate::numeric::moments::{LOOSE, Moments, shifted};
use crate::numeric::{Compensated, LEAST_ORDINARY, Total, is_ordinary};

impl Bivariate for WeightedStats {
    const EMPTY: &'static Self = &Self::new();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn kernel<S: Simd>(simd: S, blocks: &[PairBlock], groups: &[Group<Self>]) -> Option<Self> {
        let mut summaries = groups.as_flattened().iter();
        if summaries.any(|stats| matches!(stats.0, Form::Extreme(_))) || !suit(simd, blocks) {
            return None;
        }
        let [weight, total] = first_pass(simd, blocks, groups);
        if weight.sum == 0.0 {
            return Some(Self::new());
        }
        let mut moments = Moments::constant(total.value() / weight.value(), weight.value());
        // Where values are a few ulps apart, that mean is too far off. The next is the nearest float.
        for last_try in [false, true] {
            moments.sums = second_pass(simd, blocks, groups, moments.pivot);
            if last_try || !moments.strays(LOOSE) {
                break;
            }
            moments.pivot = moments.mean();
        }
        Some(Self(Form::Ordinary(Weighted {
            weight,
            total,
            moments,
        })))
    }

    #[inline(never)]
    fn fold(runs: &[Run<Pair>], groups: &[Group<Self>]) -> Self {
        pairs::fold(runs, groups)
    }
}

/// Whether no weight is negative, and every value and weight that counts is of ordinary size.
#[cfg_attr(not(debug_assertions), inline(always))]
fn suit<S: Simd>(simd: S, blocks: &[PairBlock]) -> bool {
    let zeros = f64x8::splat(simd, 0.0);
    let (mut largest, mut unsuited) = (zeros, zeros.simd_lt(zeros));
    for block in blocks {
        let (values, weights) = load_weighted(simd, block);
        let sizes = values.abs();
        largest = largest.max(sizes.max(weights));
        unsuited |= load(simd, &block[1]).0.simd_lt(zeros);
        for size in [sizes, weights] {
            unsuited |= size.simd_gt(zeros) & size.simd_lt(LEAST_ORDINARY);
        }
    }
    !unsuited.any_true() && is_ordinary(largest.reduce_max())
}

/// Σw and Σw·x.
#[cfg_attr(not(debug_assertions), inline(always))]
fn first_pass<S: Simd>(
    simd: S,
    blocks: &[PairBlock],
    groups: &[Group<WeightedStats>],
) -> [Compensated<f64>; 2] {
    let [mut weight, mut total] = [TotalLanes::new(simd); 2];
    for group in groups {
        let parts = transpose(simd, group, |stats| {
            let Weighted { weight, total, .. } = stats.ordinary();
            [weight.sum, weight.error, total.sum, total.error]
        });
        weight.add_parts(parts[0], parts[1]);
        total.add_parts(parts[2], parts[3]);
    }
    for block in blocks {
        let (values, weights) = load_weighted(simd, block);
        weight.add(weights);
        total.add(weights * values);
    }
    [weight.finish(), total.finish()].map(|Total { high, low, .. }| Compensated {
        sum: high,
        error: low,
    })
}

/// Σw·d and Σw·d², where d is a value less `pivot`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn second_pass<S: Simd>(
    simd: S,
    blocks: &[PairBlock],
    groups: &[Group<WeightedStats>],
    pivot: f64,
) -> [f64; 2] {
    let mut sums = [f64x8::splat(simd, 0.0); 2];
    for block in blocks {
        let (values, weights) = load_weighted(simd, block);
        let deviations = values - pivot;
        let weighted = weights * deviations;
        add_to(&mut sums, [weighted, weighted * deviations]);
    }
    for group in groups.iter().rev() {
        let [weights, pivots, first, second] = transpose(simd, group, |stats| {
            let moments = &stats.ordinary().moments;
            let [first, second] = moments.totals();
            [moments.weight, moments.pivot, first, second]
        });
        add_to(&mut sums, shifted(weights, [first, second], pivots - pivot));
    }
    reduce(sums)
}

/// The values and weights of a block, both 0 unless the value is present and its weight positive.
#[cfg_attr(not(debug_assertions), inline(always))]
fn load_weighted<S: Simd>(simd: S, [values, weights]: &PairBlock) -> (f64x8<S>, f64x8<S>) {
    let ((values, present), (weights, _)) = (load(simd, values), load(simd, weights));
    let (counts, zeros) = (present & weights.simd_gt(0.0), f64x8::splat(simd, 0.0));
    (counts.select(values, zeros), counts.select(weights, zeros))
}

impl WeightedStats {
    /// For a summary that is known to be ordinary.
    #[inline(always)]
    fn ordinary(&self) -> &Weighted<f64> {
        match &self.0 {
            Form::Ordinary(weighted) => weighted,
            Form::Extreme(_) => &Weighted::EMPTY,
        }
    }
}
