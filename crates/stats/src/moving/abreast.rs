//! Four runs of a slice, side by side in the lanes of vectors.

use std::ops::Range;

use rankfold_augment::fearless_simd::{f64x4, prelude::*};

use crate::kernels::windows::lanes::{WIDTH, turn};

/// Lane `l` of vector `i` is `values[firsts[l] + offset + i]`, or NaN where there is no such value.
/// A row before the first is given wrapped around.
#[inline(always)]
pub(super) fn read<S: Simd>(
    simd: S,
    values: &[f64],
    firsts: [usize; WIDTH],
    offset: usize,
) -> [f64x4<S>; WIDTH] {
    turn([
        run(simd, values, firsts[0].wrapping_add(offset)),
        run(simd, values, firsts[1].wrapping_add(offset)),
        run(simd, values, firsts[2].wrapping_add(offset)),
        run(simd, values, firsts[3].wrapping_add(offset)),
    ])
}

#[inline(always)]
fn run<S: Simd>(simd: S, values: &[f64], first: usize) -> f64x4<S> {
    match values.get(first..).and_then(<[f64]>::first_chunk) {
        Some(whole) => f64x4::load_array_ref(simd, whole),
        None => f64x4::from_fn(
            simd,
            #[inline(always)]
            |at| *values.get(first.wrapping_add(at)).unwrap_or(&f64::NAN),
        ),
    }
}

/// Writes a `square` to the first of some `rows` in stripes `stride` apart, as far as `out` goes.
#[inline(always)]
pub(super) fn write<S: Simd>(
    square: [f64x4<S>; WIDTH],
    out: &mut [f64],
    stride: usize,
    rows: Range<usize>,
) {
    let [a, b, c, d] = turn(square);
    put(a, out, rows.start, rows.len());
    put(b, out, rows.start + stride, rows.len());
    put(c, out, rows.start + 2 * stride, rows.len());
    put(d, out, rows.start + 3 * stride, rows.len());
}

#[inline(always)]
fn put<S: Simd>(run: f64x4<S>, out: &mut [f64], first: usize, len: usize) {
    let rest = out.get_mut(first..).unwrap_or_default();
    match rest.first_chunk_mut() {
        Some(whole) if len >= WIDTH => *whole = run.to_array(),
        _ => (0..len.min(rest.len()).min(WIDTH)).for_each(|at| rest[at] = run[at]),
    }
}
