//! Loading items and summaries eight at a time.

use std::ops::Range;

use rankfold_augment::fearless_simd::{f64x4, f64x8, mask64x8, prelude::*};

/// The logical width of every kernel. It is the same on every CPU, and so are the results.
pub(crate) const LANES: usize = 8;

/// A run of items within a leaf.
pub(crate) struct Run<'a, T> {
    leaf: &'a [T],
    range: Range<usize>,
}

impl<'a, T> Run<'a, T> {
    #[inline(always)]
    pub(crate) fn new(leaf: &'a [T], range: Range<usize>) -> Self {
        Self { leaf, range }
    }

    #[inline(always)]
    pub(crate) fn items(&self) -> &'a [T] {
        &self.leaf[self.range.clone()]
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.range.len()
    }

    /// The leaf's blocks of [`LANES`] items that the run touches.
    #[inline(always)]
    pub(crate) fn blocks(&self) -> Range<usize> {
        self.range.start / LANES..self.range.end.div_ceil(LANES)
    }

    /// The `value` of each item in `block`, and the lanes where that is in the run and not NaN.
    #[inline(always)]
    pub(crate) fn load<S: Simd>(
        &self,
        simd: S,
        block: usize,
        value: impl Fn(&T) -> f64,
    ) -> (f64x8<S>, mask64x8<S>) {
        let (blocks, rest) = self.leaf.as_chunks::<LANES>();
        let mut values = [0.0; LANES];
        if let Some(items) = blocks.get(block) {
            for lane in 0..LANES {
                values[lane] = value(&items[lane]);
            }
        } else {
            values = padded(rest, value);
        }
        let values = f64x8::load_array(simd, values);
        let first = self.range.start.saturating_sub(block * LANES);
        let end = (self.range.end - block * LANES).min(LANES);
        let in_run = mask64x8::from_bitmask(simd, (1 << end) - (1 << first));
        (values, in_run & values.simd_eq(values))
    }
}

fn padded<T>(items: &[T], value: impl Fn(&T) -> f64) -> [f64; LANES] {
    std::array::from_fn(|lane| items.get(lane).map_or(0.0, &value))
}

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
