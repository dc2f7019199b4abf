//! Between slices, and vectors whose lanes are far apart in them.

use rankfold_augment::fearless_simd::{f64x4, f64x8, prelude::*};

use crate::passes::LANES;

/// Rows and lanes are exchanged in squares with sides of this length.
pub(super) const SIDE: usize = 4;

/// Fills lane `l` of `rows[i][column]` with `values[first + l * stride + i]`, or with NaN where
/// there is no such value. The number of rows is a multiple of [`SIDE`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn gather<S: Simd, const C: usize>(
    simd: S,
    values: &[f64],
    (first, stride): (isize, usize),
    rows: &mut [[f64x8<S>; C]],
    column: usize,
) {
    for lane in [0, SIDE] {
        let first = first + (lane * stride) as isize;
        let onwards = values.get(first as usize..).unwrap_or_default();
        if onwards.len() < (SIDE - 1) * stride + rows.len() {
            for k in 0..SIDE {
                gather_lane(
                    values,
                    first + (k * stride) as isize,
                    rows,
                    column,
                    lane + k,
                );
            }
            continue;
        }
        let squares = rows.as_chunks_mut::<SIDE>().0;
        let run = |k: usize| &onwards[k * stride..].as_chunks::<SIDE>().0[..squares.len()];
        let (a, b, c, d) = (run(0), run(1), run(2), run(3));
        for at in 0..squares.len() {
            let turned = turn(simd, [&a[at], &b[at], &c[at], &d[at]]);
            for k in 0..SIDE {
                turned[k]
                    .store_slice(&mut squares[at][k][column].as_mut_slice()[lane..lane + SIDE]);
            }
        }
    }
}

/// One lane of [`gather`], near either end of the values.
fn gather_lane<S: Simd, const C: usize>(
    values: &[f64],
    first: isize,
    rows: &mut [[f64x8<S>; C]],
    column: usize,
    lane: usize,
) {
    let (before, rest) = rows.split_at_mut(first.min(0).unsigned_abs().min(rows.len()));
    let values = values.get(first.max(0) as usize..).unwrap_or_default();
    let (within, after) = rest.split_at_mut(values.len().min(rest.len()));
    for (row, &value) in within.iter_mut().zip(values) {
        row[column][lane] = value;
    }
    for outside in [before, after] {
        outside
            .iter_mut()
            .for_each(|row| row[column][lane] = f64::NAN);
    }
}

/// Writes lane `l` of `rows[i]` to `out[l * stride + i]`, where there is such a place.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn scatter<S: Simd>(simd: S, rows: &[f64x8<S>], stride: usize, out: &mut [f64]) {
    let mut done = 0;
    if out.len() >= (LANES - 1) * stride + rows.len() {
        let squares = rows.as_chunks::<SIDE>().0;
        for half in 0..LANES / SIDE {
            let (a, rest) = out[half * SIDE * stride..].split_at_mut(stride);
            let (b, rest) = rest.split_at_mut(stride);
            let (c, d) = rest.split_at_mut(stride);
            let [a, b, c, d] = [a, b, c, d].map(|run| run.as_chunks_mut::<SIDE>().0);
            let len = squares.len();
            let (a, b, c, d) = (&mut a[..len], &mut b[..len], &mut c[..len], &mut d[..len]);
            for at in 0..len {
                let row = |k: usize| &squares[at][k].as_slice().as_chunks().0[half];
                let turned = turn(simd, [row(0), row(1), row(2), row(3)]);
                (a[at], b[at]) = (turned[0].to_array(), turned[1].to_array());
                (c[at], d[at]) = (turned[2].to_array(), turned[3].to_array());
            }
        }
        done = squares.len() * SIDE;
    }
    if done < rows.len() {
        for (lane, stripe) in out.chunks_mut(stride).take(LANES).enumerate() {
            for (place, row) in stripe.iter_mut().skip(done).zip(&rows[done..]) {
                *place = row[lane];
            }
        }
    }
}

/// The columns of a square.
#[cfg_attr(not(debug_assertions), inline(always))]
fn turn<S: Simd>(simd: S, [a, b, c, d]: [&[f64; SIDE]; SIDE]) -> [f64x4<S>; SIDE] {
    let (ac_front, ac_back) =
        f64x4::load_array_ref(simd, a).interleave(f64x4::load_array_ref(simd, c));
    let (bd_front, bd_back) =
        f64x4::load_array_ref(simd, b).interleave(f64x4::load_array_ref(simd, d));
    let (first, second) = ac_front.interleave(bd_front);
    let (third, fourth) = ac_back.interleave(bd_back);
    [first, second, third, fourth]
}
