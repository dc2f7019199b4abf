//! Many pairs and summaries at once: one pass for the means, and one for the deviations from them.

use rankfold_augment::fearless_simd::{f64x8, mask64x8, prelude::*};

use super::{Column, PairStats};
use crate::kernels::ranges::pairs::{self, Bivariate, Pair, PairBlock};
use crate::kernels::ranges::{Group, Run, TotalLanes, add_to, load, reduce, transpose};
use crate::numeric::moments::{Moments, shifted};
use crate::numeric::spread::Spread;
use crate::numeric::{Compensated, Frame, Total, is_ordinary};

impl Bivariate for PairStats {
    const EMPTY: &'static Self = &Self::new();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn kernel<S: Simd>(simd: S, blocks: &[PairBlock], groups: &[Group<Self>]) -> Option<Self> {
        let (count, totals) = first_pass(simd, blocks, groups)?;
        if count == 0.0 {
            return Some(Self::new());
        }
        // These are the floats nearest the means, so no other pivots could be better.
        let pivots = [totals[0].mean(count), totals[1].mean(count)];
        let [x1, x2, y1, y2, products] = second_pass(simd, blocks, groups, pivots);
        let column = |side: usize, sums| Column {
            total: totals[side],
            spread: Spread::ordinary(Moments {
                sums,
                ..Moments::constant(pivots[side], count)
            }),
        };
        Some(Self {
            x: column(0, [x1, x2]),
            y: column(1, [y1, y2]),
            products: Compensated::new(products),
        })
    }

    #[inline(never)]
    fn fold(runs: &[Run<Pair>], groups: &[Group<Self>]) -> Self {
        pairs::fold(runs, groups)
    }
}

/// The count, and the total of each side. `None` outside the ordinary frames.
#[cfg_attr(not(debug_assertions), inline(always))]
fn first_pass<S: Simd>(
    simd: S,
    blocks: &[PairBlock],
    groups: &[Group<PairStats>],
) -> Option<(f64, [Total; 2])> {
    let zeros = f64x8::splat(simd, 0.0);
    let (mut counts, mut totals) = (zeros, [TotalLanes::new(simd); 2]);
    let mut all_ordinary = true;
    for group in groups {
        for summary in group {
            let (x, y) = summary.frames();
            all_ordinary &= (x == Frame::ORDINARY) & (y == Frame::ORDINARY);
        }
        let [high, low, tail, count] = transpose(simd, group, |pairs| pairs.x.tallies());
        totals[0].add_parts(high, low + tail);
        let [high, low, tail, _] = transpose(simd, group, |pairs| pairs.y.tallies());
        totals[1].add_parts(high, low + tail);
        counts += count;
    }
    let mut largest = [zeros; 2];
    for block in blocks {
        let (sides, present) = load_pairs(simd, block);
        counts += present.select(f64x8::splat(simd, 1.0), zeros);
        for side in 0..2 {
            let values = present.select(sides[side], zeros);
            totals[side].add(values);
            largest[side] = largest[side].max(values.abs());
        }
    }
    all_ordinary &= is_ordinary(largest[0].reduce_max()) & is_ordinary(largest[1].reduce_max());
    all_ordinary.then_some((
        counts.reduce_sum(),
        [totals[0].finish(), totals[1].finish()],
    ))
}

/// Σd and Σd² of x, the same of y, and the sum of the products of both deviations.
#[cfg_attr(not(debug_assertions), inline(always))]
fn second_pass<S: Simd>(
    simd: S,
    blocks: &[PairBlock],
    groups: &[Group<PairStats>],
    [x_pivot, y_pivot]: [f64; 2],
) -> [f64; 5] {
    let zeros = f64x8::splat(simd, 0.0);
    let mut sums = [zeros; 5];
    for block in blocks {
        let ([xs, ys], present) = load_pairs(simd, block);
        let dx = present.select(xs - x_pivot, zeros);
        let dy = present.select(ys - y_pivot, zeros);
        add_to(&mut sums, [dx, dx * dx, dy, dy * dy, dx * dy]);
    }
    // From the leaves up, so that the large terms come last and are rounded least often.
    for group in groups.iter().rev() {
        let [counts, xs, ys, products] = transpose(simd, group, |pairs| {
            let (x, y) = (&pairs.x.spread.moments, &pairs.y.spread.moments);
            let Compensated { sum, error } = pairs.products;
            [x.weight, x.pivot, y.pivot, sum + error]
        });
        let [x1, x2, y1, y2] = transpose(simd, group, |pairs| {
            let ([x1, x2], [y1, y2]) = (pairs.x.sums(), pairs.y.sums());
            [x1, x2, y1, y2]
        });
        let (x_steps, y_steps) = (xs - x_pivot, ys - y_pivot);
        let (x, y) = (
            shifted(counts, [x1, x2], x_steps),
            shifted(counts, [y1, y2], y_steps),
        );
        let products = products + (x_steps * y1 + y_steps * x[0]);
        add_to(&mut sums, [x[0], x[1], y[0], y[1], products]);
    }
    reduce(sums)
}

/// Both sides of a block, and the lanes where neither is NaN.
#[cfg_attr(not(debug_assertions), inline(always))]
fn load_pairs<S: Simd>(simd: S, [xs, ys]: &PairBlock) -> ([f64x8<S>; 2], mask64x8<S>) {
    let ((xs, has_x), (ys, has_y)) = (load(simd, xs), load(simd, ys));
    ([xs, ys], has_x & has_y)
}

impl Column {
    #[inline(always)]
    fn tallies(&self) -> [f64; 4] {
        let Total { high, low, tail } = self.total;
        [high, low, tail, self.spread.count()]
    }

    #[inline(always)]
    fn sums(&self) -> [f64; 2] {
        self.spread.moments.totals()
    }
}
