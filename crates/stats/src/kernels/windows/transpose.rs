//! Between slices, and vectors whose lanes are far apart in them.

use rankfold_augment::fearless_simd::{f64x4, prelude::*};
use rankfold_augment::kernel::prefetch;

use super::lanes::WIDTH;

/// How many values ahead each stripe is asked for. A CPU does not foresee so many streams that
/// move in bursts.
const AHEAD: usize = 128;

/// Fills lane `l` of `rows[i][column]` with `values[first + l * stride + i]`, or with NaN where
/// there is no such value. The number of rows is a multiple of [`WIDTH`].
///
/// Returns `false` only if there is no NaN.
#[inline(never)]
pub(super) fn gather<S: Simd, const C: usize>(
    simd: S,
    values: &[f64],
    (first, stride): (isize, usize),
    rows: &mut [[f64x4<S>; C]],
    column: usize,
) -> bool {
    let onwards =
        usize::try_from(first).map_or(&[][..], |first| &values[first.min(values.len())..]);
    if onwards.len() < (WIDTH - 1) * stride + rows.len() {
        for lane in 0..WIDTH {
            gather_lane(values, first + (lane * stride) as isize, rows, column, lane);
        }
        return true;
    }
    simd.vectorize(
        #[inline(always)]
        move || {
            let squares = rows.as_chunks_mut::<WIDTH>().0;
            let run = |lane: usize| &onwards[lane * stride..].as_chunks().0[..squares.len()];
            let runs = [run(0), run(1), run(2), run(3)];
            let mut total = f64x4::splat(simd, 0.0);
            for at in 0..squares.len() {
                let load = |lane: usize| f64x4::load_array_ref(simd, &runs[lane][at]);
                let [a, b, c, d] = [load(0), load(1), load(2), load(3)];
                // Two squares share a line, so each asks for half of the lanes.
                for lane in [at % 2, at % 2 + 2] {
                    prefetch(
                        onwards
                            .as_ptr()
                            .wrapping_add(lane * stride + at * WIDTH + AHEAD),
                    );
                }
                total += (a + b) + (c + d);
                for (row, turned) in squares[at].iter_mut().zip(turn([a, b, c, d])) {
                    row[column] = turned;
                }
            }
            total.is_nan().any_true()
        },
    )
}

/// One lane of [`gather`], near either end of the values.
fn gather_lane<S: Simd, const C: usize>(
    values: &[f64],
    first: isize,
    rows: &mut [[f64x4<S>; C]],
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
///
/// Returns `false` only if it wrote no +∞.
#[inline(never)]
pub(crate) fn scatter<S: Simd>(simd: S, rows: &[f64x4<S>], stride: usize, out: &mut [f64]) -> bool {
    let (mut done, mut any_infinite) = (0, false);
    if out.len() >= (WIDTH - 1) * stride + rows.len() {
        let squares = rows.as_chunks().0;
        any_infinite = simd.vectorize(
            #[inline(always)]
            || scatter_squares(simd, squares, stride, out),
        );
        done = squares.len() * WIDTH;
    }
    if done < rows.len() {
        for (lane, stripe) in out.chunks_mut(stride).take(WIDTH).enumerate() {
            for (place, row) in stripe.iter_mut().skip(done).zip(&rows[done..]) {
                *place = row[lane];
                any_infinite |= *place == f64::INFINITY;
            }
        }
    }
    any_infinite
}

#[inline(always)]
fn scatter_squares<S: Simd>(
    simd: S,
    squares: &[[f64x4<S>; WIDTH]],
    stride: usize,
    out: &mut [f64],
) -> bool {
    let (a, rest) = out.split_at_mut(stride);
    let (b, rest) = rest.split_at_mut(stride);
    let (c, d) = rest.split_at_mut(stride);
    let [a, b, c, d] = [a, b, c, d].map(|run| run.as_chunks_mut::<WIDTH>().0.iter_mut());
    let infinity = f64x4::splat(simd, f64::INFINITY);
    let mut infinite = infinity.is_nan();
    for (&square, ((a, b), (c, d))) in squares.iter().zip(a.zip(b).zip(c.zip(d))) {
        for (place, turned) in [a, b, c, d].into_iter().zip(turn(square)) {
            prefetch(place.as_ptr().wrapping_add(AHEAD));
            *place = turned.to_array();
            infinite |= turned.simd_eq(infinity);
        }
    }
    infinite.any_true()
}

/// The columns of a square. Going by halves gives the fewest instructions with AVX2.
#[inline(always)]
fn turn<S: Simd>([a, b, c, d]: [f64x4<S>; WIDTH]) -> [f64x4<S>; WIDTH] {
    let (a, b, c, d) = (a.split(), b.split(), c.split(), d.split());
    let (ab_front, cd_front) = (a.0.interleave(b.0), c.0.interleave(d.0));
    let (ab_back, cd_back) = (a.1.interleave(b.1), c.1.interleave(d.1));
    [
        ab_front.0.combine(cd_front.0),
        ab_front.1.combine(cd_front.1),
        ab_back.0.combine(cd_back.0),
        ab_back.1.combine(cd_back.1),
    ]
}
