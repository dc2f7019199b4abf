//! Loading summaries eight at a time, each into a lane.

use rankfold_augment::fearless_simd::{f64x4, f64x8, prelude::*};

use super::LANES;

/// Up to [`LANES`] summaries, with `empty` in the lanes left over.
#[inline(always)]
pub(crate) fn group<'a, M>(summaries: &'a [M], empty: &'a M) -> [&'a M; LANES] {
    let mut group = [empty; LANES];
    for (lane, slot) in group.iter_mut().enumerate() {
        *slot = std::hint::select_unpredictable(
            lane < summaries.len(),
            &summaries[lane.min(summaries.len() - 1)],
            empty,
        );
    }
    group
}

/// Four `fields` of each summary in `group`, as one vector per field.
///
/// Fields that lie side by side in memory cost one load per summary.
#[inline(always)]
pub(crate) fn transpose<S: Simd, M>(
    simd: S,
    group: [&M; LANES],
    fields: impl Fn(&M) -> [f64; 4],
) -> [f64x8<S>; 4] {
    let mut rows = [f64x8::splat(simd, 0.0); 4];
    for (row, pair) in rows.iter_mut().zip(group.as_chunks::<2>().0) {
        let first = f64x4::load_array(simd, fields(pair[0]));
        *row = first.combine(f64x4::load_array(simd, fields(pair[1])));
    }
    let (front_even, front_odd) = rows[0].deinterleave(rows[1]);
    let (back_even, back_odd) = rows[2].deinterleave(rows[3]);
    let (first, third) = front_even.deinterleave(back_even);
    let (second, fourth) = front_odd.deinterleave(back_odd);
    [first, second, third, fourth]
}
