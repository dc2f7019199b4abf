//! How a [`Bivariate`] becomes a monoid whose folds run its kernel.

use std::ops::Range;

use rankfold_augment::fearless_simd::{f64x8, prelude::*};
use rankfold_augment::{Cover, Monoid, dispatch};
use smallvec::SmallVec;

use super::monoid::{Gathered, Run};
use super::values::{block_at, last_lanes};
use super::{Block, Group, Groups, LANES};

pub(crate) type Pair = (f64, f64);

/// The first and the second numbers of eight pairs. Where a lane has no pair, its first is NaN.
pub(crate) type PairBlock = [Block; 2];

/// Enough for the two ends of a range, and for a batch that is collected.
const INLINE_BLOCKS: usize = super::CHAIN;

/// A summary of pairs, with a kernel for ordinary magnitudes.
pub(crate) trait Bivariate: Monoid<Pair, Summary = Self> + Copy + 'static {
    const EMPTY: &'static Self;

    /// Summarises pairs and groups of summaries, whose order does not matter. `None` where they
    /// need one merge after another.
    fn kernel<S: Simd>(simd: S, blocks: &[PairBlock], groups: &[Group<Self>]) -> Option<Self>;

    /// Calls [`fold`], so that it is compiled once, in this crate.
    fn fold(runs: &[Run<Pair>], groups: &[Group<Self>]) -> Self;
}

#[inline(always)]
pub(crate) fn fold<M: Bivariate>(runs: &[Run<Pair>], groups: &[Group<M>]) -> M {
    dispatch!(simd => {
        let mut blocks = SmallVec::new();
        for (leaf, run) in runs {
            add_blocks(simd, leaf, run.clone(), &mut blocks);
        }
        M::kernel(simd, &blocks, groups).unwrap_or_else(|| merge_one_by_one(runs, groups))
    })
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn add_blocks<S: Simd>(
    simd: S,
    leaf: &[Pair],
    run: Range<usize>,
    blocks: &mut SmallVec<[PairBlock; INLINE_BLOCKS]>,
) {
    let (whole, rest) = leaf[run.clone()].as_chunks::<LANES>();
    for pairs in whole {
        let [firsts, seconds] = columns(simd, pairs, 0);
        blocks.push([firsts.to_array(), seconds.to_array()]);
    }
    if !rest.is_empty() {
        let (first, wanted) = last_lanes(simd, leaf, run.end - rest.len()..run.end);
        let [firsts, seconds] = columns(simd, leaf, first);
        let firsts = wanted.select(firsts, f64x8::splat(simd, f64::NAN));
        let seconds = wanted.select(seconds, f64x8::splat(simd, 0.0));
        blocks.push([firsts.to_array(), seconds.to_array()]);
    }
}

/// The first and the second numbers of the eight pairs from `first`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn columns<S: Simd>(simd: S, leaf: &[Pair], first: usize) -> [f64x8<S>; 2] {
    [
        f64x8::load_array(simd, block_at(leaf, first, |pair| pair.0)),
        f64x8::load_array(simd, block_at(leaf, first, |pair| pair.1)),
    ]
}

#[cold]
#[inline(never)]
fn merge_one_by_one<M: Bivariate>(runs: &[Run<Pair>], groups: &[Group<M>]) -> M {
    let pairs = runs.iter().flat_map(|(leaf, run)| &leaf[run.clone()]);
    let stored = groups.as_flattened().iter().map(|&&summary| summary);
    let all = pairs.map(M::lift).chain(stored);
    all.fold(*M::EMPTY, |so_far, next| M::combine(&so_far, &next))
}

/// A whole range query, as one run of the kernel.
#[inline(always)]
pub(crate) fn fold_cover<S: Simd, M: Bivariate>(simd: S, cover: Cover<'_, Pair, M>) -> M {
    let mut gathered = Gathered::new();
    cover.walk(simd, &mut gathered);
    M::fold(&gathered.runs, gathered.groups.finish(M::EMPTY))
}

#[inline(never)]
pub(crate) fn fold_groups<M: Bivariate>(groups: &mut Groups<M>) -> M {
    M::fold(&[], groups.finish(M::EMPTY))
}

/// Implements `Monoid` for a [`Bivariate`] that has `new`, `of` and `merge`.
macro_rules! impl_pair_monoid {
    ($summary:ty) => {
        const _: () = {
            use std::ops::Range;

            use rankfold_augment::{Cover, Monoid, Simd};
            use $crate::kernels::ranges::pairs::{self, Bivariate};

            impl Monoid<(f64, f64)> for $summary {
                type Summary = Self;

                #[inline]
                fn identity() -> Self {
                    Self::new()
                }

                #[inline]
                fn lift(&pair: &(f64, f64)) -> Self {
                    Self::of(pair)
                }

                #[inline]
                fn combine(left: &Self, right: &Self) -> Self {
                    left.merge(right)
                }

                #[inline(always)]
                fn fold_items<S: Simd>(_: S, items: &[(f64, f64)], run: Range<usize>) -> Self {
                    Self::fold(&[(items, run)], &[])
                }

                #[inline(always)]
                fn fold_summaries<S: Simd>(_: S, all: &[Self], run: Range<usize>) -> Self {
                    pairs::fold_groups(&mut $crate::kernels::ranges::Groups::of(&all[run]))
                }

                #[inline(always)]
                fn fold_above<S: Simd, U>(
                    simd: S,
                    cover: Cover<'_, U, Self>,
                    leaf: impl Fn(&[U], Range<usize>) -> Self,
                ) -> Self {
                    $crate::kernels::ranges::fold_above(simd, cover, leaf, pairs::fold_groups)
                }

                #[inline(always)]
                fn fold_cover<S: Simd>(simd: S, cover: Cover<'_, (f64, f64), Self>) -> Self {
                    pairs::fold_cover(simd, cover)
                }
            }
        };
    };
}
pub(crate) use impl_pair_monoid;
