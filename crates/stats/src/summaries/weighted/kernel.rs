//! Many weighted values and summaries at once: one pass for the mean, and one for the deviations.

use rankfold_augment::dispatch;
use rankfold_augment::fearless_simd::prelude::*;

use super::{Form, Weighted, WeightedStats};
use crate::kernels::ranges::{
    Block, Kernel, Lanes, Pieces, TotalLanes, add_to, columns, reduce, sum_columns,
};
use crate::numeric::moments::{LOOSE, Moments, shifted};
use crate::numeric::{Compensated, LEAST_ORDINARY, Total, is_ordinary};

type Pair = (f64, f64);

const EMPTY: &WeightedStats = &WeightedStats::new();

impl Kernel<Pair> for WeightedStats {
    #[inline(never)]
    fn fold(pieces: &Pieces<Pair, Self>) -> Self {
        dispatch!(simd => passes(simd, pieces).unwrap_or_else(|| pieces.merge_one_by_one()))
    }
}

/// A few samples say little of a weighted mean, so this kernel does not guess its pivot.
#[cfg_attr(not(debug_assertions), inline(always))]
fn passes<S: Simd>(simd: S, pieces: &Pieces<Pair, WeightedStats>) -> Option<WeightedStats> {
    let [weight, total] = first_pass(simd, pieces)?;
    if weight.sum == 0.0 {
        return Some(*EMPTY);
    }
    let mut moments = Moments::constant(total.value() / weight.value(), weight.value());
    // Where values are a few ulps apart, that mean is too far off. The next is the nearest float.
    for last_try in [false, true] {
        moments.sums = second_pass(simd, pieces, moments.pivot);
        if last_try || !moments.strays(LOOSE) {
            break;
        }
        moments.pivot = moments.mean();
    }
    Some(WeightedStats(Form::Ordinary(Weighted {
        weight,
        total,
        moments,
    })))
}

/// Σw and Σw·x, if no weight is negative and every value and weight that counts is of ordinary size.
#[cfg_attr(not(debug_assertions), inline(always))]
fn first_pass<S: Simd>(
    simd: S,
    pieces: &Pieces<Pair, WeightedStats>,
) -> Option<[Compensated<f64>; 2]> {
    let zeros = Lanes::splat(simd, 0.0);
    let [mut weight, mut total] = [TotalLanes::new(simd); 2];
    let mut all_ordinary = true;
    pieces.for_each_group(
        EMPTY,
        #[inline(always)]
        |group| {
            for stats in group {
                all_ordinary &= matches!(stats.0, Form::Ordinary(_));
            }
            let parts = |of: Compensated<f64>| [of.sum, of.error];
            weight.add_parts(columns(simd, group, |stats| parts(stats.ordinary().weight)));
            total.add_parts(columns(simd, group, |stats| parts(stats.ordinary().total)));
        },
    );
    let (mut largest, mut unsuited) = (zeros, zeros.simd_lt(zeros));
    pieces.sum_blocks(
        simd,
        #[inline(always)]
        |block| {
            let (values, weights) = load(simd, &block);
            let sizes = values.abs();
            largest = largest.max(sizes.max(weights));
            unsuited |= block.column(simd, |pair| pair.1).simd_lt(zeros);
            for size in [sizes, weights] {
                unsuited |= size.simd_gt(zeros) & size.simd_lt(LEAST_ORDINARY);
            }
            weight.add(weights);
            total.add(weights * values);
            []
        },
    );
    let sums = [weight.finish(), total.finish()].map(|Total { high, low, .. }| Compensated {
        sum: high,
        error: low,
    });
    (all_ordinary && !unsuited.any_true() && is_ordinary(largest.reduce_max())).then_some(sums)
}

/// Σw·d and Σw·d², where d is a value less `pivot`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn second_pass<S: Simd>(simd: S, pieces: &Pieces<Pair, WeightedStats>, pivot: f64) -> [f64; 2] {
    let mut sums = pieces.sum_blocks(
        simd,
        #[inline(always)]
        |block| {
            let (values, weights) = load(simd, &block);
            let deviations = values - pivot;
            let weighted = weights * deviations;
            [weighted, weighted * deviations]
        },
    );
    pieces.for_each_group(
        EMPTY,
        #[inline(always)]
        |group| {
            let [weights, pivots] = columns(simd, group, |stats| {
                let moments = &stats.ordinary().moments;
                [moments.weight, moments.pivot]
            });
            let own_sums = sum_columns(simd, group, 0, |stats| &stats.ordinary().moments);
            add_to(&mut sums, shifted(weights, own_sums, pivots - pivot));
        },
    );
    reduce(sums)
}

/// The values and weights of a block, both 0 unless the value is present and its weight positive.
#[cfg_attr(not(debug_assertions), inline(always))]
fn load<S: Simd>(simd: S, block: &Block<S, Pair>) -> (Lanes<S>, Lanes<S>) {
    let [values, weights] = columns(simd, block.items, |&(value, weight)| [value, weight]);
    let (values, zeros) = (block.masked(values), Lanes::splat(simd, 0.0));
    let counts = values.simd_eq(values) & weights.simd_gt(zeros);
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
