//! Items of any type, as blocks of `f64`.

use std::ops::Range;

use rankfold_augment::fearless_simd::{f64x8, mask64x8, prelude::*};
use smallvec::SmallVec;

use super::LANES;
use crate::numeric::number::Number;

/// One vector's worth of values.
pub(crate) type Block = [f64; LANES];

/// Enough for the two ends of a range in leaves of 16-bit numbers. Bytes may spill to the heap.
const INLINE_BLOCKS: usize = 64;

/// The values that a kernel reads beside summaries.
#[derive(Clone, Copy, Default)]
pub(crate) struct Loose<'a> {
    pub(crate) blocks: &'a [Block],
    /// The [residue](Number) of each value, or nothing where all are 0.
    pub(crate) residues: &'a [Block],
    /// How many of the NaNs stand for no item.
    pub(crate) padding: usize,
}

impl Loose<'_> {
    pub(crate) fn numbers(self) -> impl Iterator<Item = Number> {
        let residues = self.residues.as_flattened();
        let values = self.blocks.as_flattened().iter().enumerate();
        values.map(|(index, &rounded)| Number {
            rounded,
            residue: residues.get(index).map_or(0, |&residue| residue as i32),
        })
    }
}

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
        let (whole, rest) = leaf[run.clone()].as_chunks::<LANES>();
        for items in whole {
            self.blocks.push(block_at(items, 0, &value));
        }
        if !rest.is_empty() {
            let (first, wanted) = last_lanes(simd, leaf, run.end - rest.len()..run.end);
            let block = f64x8::load_array(simd, block_at(leaf, first, &value));
            let padded = wanted.select(block, f64x8::splat(simd, f64::NAN));
            self.blocks.push(padded.to_array());
        }
    }

    #[inline(always)]
    pub(crate) fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    #[inline(always)]
    pub(crate) fn loose(&self) -> Loose<'_> {
        Loose {
            blocks: &self.blocks,
            residues: &[],
            padding: self.blocks.len() * LANES - self.items,
        }
    }
}

/// Where to read a block that holds `run`, which is shorter than one, and the lanes that it is in.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn last_lanes<S: Simd, T>(
    simd: S,
    leaf: &[T],
    run: Range<usize>,
) -> (usize, mask64x8<S>) {
    // Near the end of the leaf, a whole block is read from further back.
    let first = run.start.min(leaf.len().saturating_sub(LANES));
    let lanes = (1 << (run.end - first)) - (1 << (run.start - first));
    (first, mask64x8::from_bitmask(simd, lanes))
}

/// The `value` of each of the eight items from `first`, and 0 beyond the end of a short leaf.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn block_at<T>(leaf: &[T], first: usize, value: impl Fn(&T) -> f64) -> Block {
    let mut block = [0.0; LANES];
    match leaf[first..].first_chunk::<LANES>() {
        Some(items) => (0..LANES).for_each(|lane| block[lane] = value(&items[lane])),
        None => block = short_block(leaf, value),
    }
    block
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
