//! Items of any type, as blocks of `f64`.

use std::ops::Range;

use rankfold_augment::fearless_simd::{f64x8, mask64x8, prelude::*};
use smallvec::SmallVec;

use super::LANES;

/// One vector's worth of values.
pub(crate) type Block = [f64; LANES];

/// Enough for the two ends of a range in leaves of 16-bit numbers. Bytes may spill to the heap.
const INLINE_BLOCKS: usize = 64;

/// A copy of some items as `f64`, padded with NaN to whole blocks.
///
/// Only the copying depends on the item type. The kernels are therefore compiled once, in this
/// crate, and not again at each use in the crates that depend on it.
pub(crate) struct Values {
    blocks: SmallVec<[Block; INLINE_BLOCKS]>,
    items: usize,
}

impl Values {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new() -> Self {
        Self {
            blocks: SmallVec::new(),
            items: 0,
        }
    }

    /// Adds the `value` of each item in `leaf[run]`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add<S: Simd, T>(
        &mut self,
        simd: S,
        leaf: &[T],
        run: Range<usize>,
        value: impl Fn(&T) -> f64,
    ) {
        self.items += run.len();
        let mut next = run.start;
        while next < run.end {
            // Near the end of the leaf, a whole block is read from further back.
            let first = next.min(leaf.len().saturating_sub(LANES));
            let mut block = [0.0; LANES];
            match leaf[first..].first_chunk::<LANES>() {
                Some(items) => (0..LANES).for_each(|lane| block[lane] = value(&items[lane])),
                None => block = short_block(leaf, &value),
            }
            let lanes = (1 << (run.end - first).min(LANES)) - (1 << (next - first));
            let padding = f64x8::splat(simd, f64::NAN);
            let block = f64x8::load_array(simd, block);
            let padded = mask64x8::from_bitmask(simd, lanes).select(block, padding);
            self.blocks.push(padded.to_array());
            next += LANES;
        }
    }

    #[inline(always)]
    pub(crate) fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// How many of the NaNs stand for no item.
    #[inline(always)]
    pub(crate) fn padding(&self) -> usize {
        self.blocks.len() * LANES - self.items
    }
}

#[inline(never)]
fn short_block<T>(leaf: &[T], value: impl Fn(&T) -> f64) -> Block {
    std::array::from_fn(|lane| leaf.get(lane).map_or(0.0, &value))
}

/// A block as a vector, and its lanes that are not NaN.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn load<S: Simd>(simd: S, block: &Block) -> (f64x8<S>, mask64x8<S>) {
    let values = f64x8::load_array_ref(simd, block);
    (values, values.simd_eq(values))
}
