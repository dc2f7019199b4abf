//! Four runs of a slice, side by side in the lanes of vectors.

use std::array;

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
    let mut runs = [f64x4::splat(simd, 0.0); WIDTH];
    for (run, first) in runs.iter_mut().zip(firsts) {
        let first = first.wrapping_add(offset);
        *run = match values.get(first..).and_then(<[f64]>::first_chunk) {
            Some(whole) => f64x4::load_array_ref(simd, whole),
            None => f64x4::load_array_ref(simd, &padded(values, first)),
        };
    }
    turn(runs)
}

#[cold]
fn padded(values: &[f64], first: usize) -> [f64; WIDTH] {
    array::from_fn(|at| *values.get(first.wrapping_add(at)).unwrap_or(&f64::NAN))
}

/// Undoes [`read`] into a slice for each lane, as far as that goes. `vectors` are whole squares.
#[inline(always)]
pub(super) fn write<S: Simd>(vectors: &[f64x4<S>], mut lanes: [&mut [f64]; WIDTH]) {
    for (offset, &square) in (0..).step_by(WIDTH).zip(vectors.as_chunks().0) {
        for (lane, run) in lanes.iter_mut().zip(turn(square)) {
            let rest = lane.get_mut(offset..).unwrap_or_default();
            match rest.first_chunk_mut() {
                Some(whole) => *whole = run.to_array(),
                None => (rest.iter_mut().zip(run.to_array())).for_each(|(out, x)| *out = x),
            }
        }
    }
}
