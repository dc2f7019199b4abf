//! Summaries eight at a time, each in a lane.

use rankfold_augment::fearless_simd::{f64x4, f64x8, prelude::*};
use smallvec::SmallVec;

use super::LANES;

/// One vector's worth of summaries.
pub(crate) type Group<'a, M> = [&'a M; LANES];

/// Enough for nearly any range of a tree that holds a billion items.
const INLINE_SUMMARIES: usize = 256;

/// Summaries from any number of runs, in one list so that they fill whole groups.
pub(crate) struct Groups<'a, M>(SmallVec<[&'a M; INLINE_SUMMARIES]>);

impl<'a, M> Groups<'a, M> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self(SmallVec::new())
    }

    #[inline(always)]
    pub(crate) fn of(run: &'a [M]) -> Self {
        let mut groups = Self::new();
        groups.add(run);
        groups
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, run: &'a [M]) {
        self.0.extend(run);
    }

    /// The groups, the last one filled up with `empty`.
    #[inline(always)]
    pub(crate) fn finish(&mut self, empty: &'a M) -> &[Group<'a, M>] {
        self.0.extend_from_slice(&[empty; LANES - 1]);
        self.0.as_chunks().0
    }
}

/// Four `fields` of each summary in `group`, as one vector per field.
///
/// Fields that lie side by side in memory cost one load per summary.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn transpose<S: Simd, M>(
    simd: S,
    group: &Group<M>,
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
