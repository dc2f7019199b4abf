//! The kernel for integers that are not floats: both passes, with the [residues](Number) added.

use num_traits::AsPrimitive;
use rankfold_augment::dispatch;
use rankfold_augment::fearless_simd::{f64x8, prelude::*};

use super::monoid::Run;
use super::{Block, Group, LANES, Loose, Pivot, Univariate, Values};
use super::{first_pass, load, merge_one_by_one, second_pass};
use crate::numeric::moments::{LOOSE, Moments};
use crate::numeric::number::{GAPS_BEGIN, Number};
use crate::numeric::spread::Spread;
use crate::numeric::{Frame, Total};

/// Whether `blocks` may differ from the items of `runs`. For a float it is a constant.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn were_rounded<S: Simd, T: AsPrimitive<f64>>(
    simd: S,
    runs: &[Run<T>],
    blocks: &[Block],
) -> bool {
    if !(runs.iter()).any(|(leaf, _)| leaf.first().is_some_and(Number::may_round)) {
        return false;
    }
    let is_large = |block| load(simd, block).0.abs().simd_ge(GAPS_BEGIN).any_true();
    blocks.iter().any(is_large)
}

/// Summarises `groups` and the items of `runs`, which `rounded` holds as floats.
#[inline(never)]
pub(super) fn fold_runs<T: AsPrimitive<f64>, M: Univariate<K>, const K: usize>(
    runs: &[Run<T>],
    rounded: Loose,
    groups: &[Group<M>],
) -> M {
    let mut residues = Values::new();
    for (leaf, run) in runs {
        let (target, residue) = (&mut residues, |item: &T| Number::of(item).residue.into());
        dispatch!(simd => target.add(simd, leaf, run.clone(), residue));
    }
    let residues = residues.blocks();
    M::fold(
        Loose {
            residues,
            ..rounded
        },
        groups,
    )
}

/// As [`fold`](super::fold), where not all is plain.
#[inline(never)]
pub(super) fn fold<M: Univariate<K>, const K: usize>(loose: Loose, groups: &[Group<M>]) -> M {
    let mut summaries = groups.as_flattened().iter();
    if summaries.any(|summary| summary.spread().frame != Frame::ORDINARY) {
        return merge_one_by_one(loose, groups);
    }
    dispatch!(simd => two_passes(simd, loose, groups))
        .unwrap_or_else(|| merge_one_by_one(loose, groups))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn two_passes<S: Simd, M: Univariate<K>, const K: usize>(
    simd: S,
    Loose {
        blocks, residues, ..
    }: Loose,
    groups: &[Group<M>],
) -> Option<M> {
    let mut survey = first_pass(simd, blocks, groups)?;
    let mut pivot = Number::from(survey.rough_mean());
    // The residues are small integers, so their sum is exact.
    let mut lost = f64x8::splat(simd, 0.0);
    for block in residues {
        let (residues, present) = load(simd, block);
        lost = present.select(lost + residues, lost);
    }
    survey.total = survey.total.plus(Total::new(lost.reduce_sum(), 0.0));

    // Where the spread is small, the rough mean is too far off. The next is the nearest integer.
    let mut may_retry = true;
    loop {
        let mut moments = Moments::constant(pivot.rounded, survey.count);
        moments.sums = second_pass(simd, blocks, groups, WithResidues { pivot, residues });
        if !(moments.strays(LOOSE) && std::mem::take(&mut may_retry)) {
            let spread = Spread {
                residue: pivot.residue,
                ..Spread::ordinary(moments)
            };
            return Some(M::from_passes(survey, spread));
        }
        pivot = pivot.plus(moments.offset());
    }
}

/// [`Number::minus`] in lanes.
#[derive(Clone, Copy)]
struct WithResidues<'a> {
    pivot: Number,
    residues: &'a [Block],
}

impl WithResidues<'_> {
    #[inline(always)]
    fn deviations<S: Simd>(self, simd: S, rounded: f64x8<S>, residues: Block) -> f64x8<S> {
        let residues = f64x8::load_array(simd, residues);
        (rounded - self.pivot.rounded) + (residues - f64::from(self.pivot.residue))
    }
}

impl Pivot for WithResidues<'_> {
    #[inline(always)]
    fn of_values<S: Simd>(self, simd: S, index: usize, values: f64x8<S>) -> f64x8<S> {
        let residues = self.residues.get(index).unwrap_or(&[0.0; LANES]);
        self.deviations(simd, values, *residues)
    }

    #[inline(always)]
    fn of_pivots<S: Simd, M: Univariate<K>, const K: usize>(
        self,
        simd: S,
        group: &Group<M>,
        pivots: f64x8<S>,
    ) -> f64x8<S> {
        let residues = group.map(|summary| f64::from(summary.spread().residue));
        self.deviations(simd, pivots, residues)
    }
}
