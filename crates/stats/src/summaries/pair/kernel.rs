//! Many pairs and summaries at once.

use rankfold_augment::dispatch;
use rankfold_augment::fearless_simd::prelude::*;

use super::{Column, PairStats};
use crate::kernels::ranges::{
    Kernel, Lanes, MOST_PASSES, Pieces, TotalLanes, add_to, columns, reduce, sum_columns,
};
use crate::numeric::moments::{LOOSE, Moments, shifted};
use crate::numeric::spread::Spread;
use crate::numeric::{Compensated, Frame};

type Pair = (f64, f64);

impl Kernel<Pair> for PairStats {
    #[inline(never)]
    fn fold(pieces: &Pieces<Pair, Self>) -> Self {
        dispatch!(simd => passes(simd, pieces).unwrap_or_else(|| pieces.merge_one_by_one()))
    }
}

/// `None` outside the ordinary frames.
#[cfg_attr(not(debug_assertions), inline(always))]
fn passes<S: Simd>(simd: S, pieces: &Pieces<Pair, PairStats>) -> Option<PairStats> {
    let x_of = |&(x, y): &Pair| if y.is_nan() { y } else { x };
    let y_of = |&(x, y): &Pair| if x.is_nan() { x } else { y };
    let mut pivots = [
        pieces.pivot(x_of, |pairs| pairs.x.weight_and_pivot()),
        pieces.pivot(y_of, |pairs| pairs.y.weight_and_pivot()),
    ];
    let mut passes_left = MOST_PASSES;
    loop {
        let pairs = pass(simd, pieces, pivots)?;
        let (x, y) = (&pairs.x.spread.moments, &pairs.y.spread.moments);
        passes_left -= 1;
        if passes_left == 0 || !(x.strays(LOOSE) || y.strays(LOOSE)) {
            let is_ordinary = x.is_ordinary(|| pieces.items().map(x_of))
                && y.is_ordinary(|| pieces.items().map(y_of));
            return is_ordinary.then_some(pairs);
        }
        pivots = [x.mean(), y.mean()];
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn pass<S: Simd>(
    simd: S,
    pieces: &Pieces<Pair, PairStats>,
    [x_pivot, y_pivot]: [f64; 2],
) -> Option<PairStats> {
    let (zeros, ones) = (Lanes::splat(simd, 0.0), Lanes::splat(simd, 1.0));
    let (mut counts, [mut x_total, mut y_total]) = (zeros, [TotalLanes::new(simd); 2]);

    // Σd and Σd² of x, the same of y, and the sum of the products of both deviations.
    let mut sums = pieces.sum_blocks(
        simd,
        #[inline(always)]
        |block| {
            let [xs, ys] = columns(simd, block.items, |&(x, y)| [x, y]);
            let xs = block.masked(xs);
            let present = xs.simd_eq(xs) & ys.simd_eq(ys);
            counts += present.select(ones, zeros);
            x_total.add(present.select(xs, zeros));
            y_total.add(present.select(ys, zeros));
            let dx = present.select(xs - x_pivot, zeros);
            let dy = present.select(ys - y_pivot, zeros);
            [dx, dx * dx, dy, dy * dy, dx * dy]
        },
    );

    let mut all_ordinary = true;
    pieces.for_each_group(
        &const { PairStats::new() },
        #[inline(always)]
        |group| {
            for summary in group {
                let (x, y) = summary.frames();
                all_ordinary &= (x == Frame::ORDINARY) & (y == Frame::ORDINARY);
            }
            x_total.add_parts(columns(simd, group, |pairs| pairs.x.total_parts()));
            y_total.add_parts(columns(simd, group, |pairs| pairs.y.total_parts()));
            let [weights, xs] = columns(simd, group, |pairs| pairs.x.weight_and_pivot());
            let [ys, products] = columns(simd, group, |pairs| {
                let Compensated { sum, error } = pairs.products;
                [pairs.y.spread.moments.pivot, sum + error]
            });
            let own_x = sum_columns(simd, group, 0, |pairs| &pairs.x.spread.moments);
            let own_y = sum_columns(simd, group, 0, |pairs| &pairs.y.spread.moments);
            let (x_steps, y_steps) = (xs - x_pivot, ys - y_pivot);
            let (x, y) = (
                shifted(weights, own_x, x_steps),
                shifted(weights, own_y, y_steps),
            );
            let products = products + (x_steps * own_y[0] + y_steps * x[0]);
            counts += weights;
            add_to(&mut sums, [x[0], x[1], y[0], y[1], products]);
        },
    );

    let ([x1, x2, y1, y2, products], count) = (reduce(sums), counts.reduce_sum());
    let column = |total, pivot, sums| Column {
        total,
        spread: Spread::ordinary(Moments {
            sums,
            ..Moments::constant(pivot, count)
        }),
    };
    all_ordinary.then_some(PairStats {
        x: column(x_total.finish(), x_pivot, [x1, x2]),
        y: column(y_total.finish(), y_pivot, [y1, y2]),
        products: Compensated::new(products),
    })
}

impl Column {
    #[inline(always)]
    fn weight_and_pivot(&self) -> [f64; 2] {
        [self.spread.moments.weight, self.spread.moments.pivot]
    }

    #[inline(always)]
    fn total_parts(&self) -> [f64; 2] {
        [self.total.high, self.total.low + self.total.tail]
    }
}
