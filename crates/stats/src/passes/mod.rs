//! Vector kernels that summarise many values and summaries at once.
//!
//! A kernel makes two passes: one to find the mean, and one to sum the powers of the deviations
//! from it. It serves ordinary magnitudes only, and leaves the rest to one merge after another.

mod groups;
mod monoid;
mod survey;
mod values;
pub(crate) mod windows;

use rankfold_augment::dispatch;
use rankfold_augment::fearless_simd::{f64x8, prelude::*};

pub(crate) use groups::{Group, transpose};
pub(crate) use monoid::{fold_cover, fold_summaries, impl_monoid};
pub(crate) use survey::{Survey, SurveyLanes};
pub(crate) use values::{Block, Values, load};

use crate::moments::{LOOSE, Moments, shifted};
use crate::numeric::Frame;
use crate::spread::Spread;
use groups::Groups;
use survey::Surveyor;

/// The logical width of every kernel. It is the same on every CPU, and so are the results.
pub(crate) const LANES: usize = 8;

/// How many blocks are added up in a row. Longer chains of additions would lose more.
const CHAIN: usize = 16;

/// A summary of one column of values, with moments up to the power `K`.
pub(crate) trait Univariate<const K: usize>: Copy + 'static {
    const EMPTY: &'static Self;

    fn of(value: f64) -> Self;
    fn merge(&self, other: &Self) -> Self;
    fn spread(&self) -> &Spread<K>;
    fn from_passes(survey: Survey, moments: Moments<f64, K>) -> Self;

    /// Summarises values and groups of summaries, through [`fold`].
    fn fold(values: &Values, groups: &[Group<Self>]) -> Self;

    /// What the first pass reads from each summary of a group.
    fn survey_lanes<S: Simd>(simd: S, group: &Group<Self>) -> SurveyLanes<S>;

    /// What the second pass reads: counts, pivots and sums.
    fn moment_lanes<S: Simd>(simd: S, group: &Group<Self>) -> (f64x8<S>, f64x8<S>, [f64x8<S>; K]);
}

/// Summarises blocks of values and groups of summaries, whose order does not matter.
#[inline(always)]
pub(crate) fn fold<M: Univariate<K>, const K: usize>(blocks: &[Block], groups: &[Group<M>]) -> M {
    dispatch!(simd => match two_passes(simd, blocks, groups) {
        Some((survey, moments)) => M::from_passes(survey, moments),
        None => merge_one_by_one(blocks, groups),
    })
}

/// `None` outside the ordinary frame.
#[inline(always)]
pub(crate) fn two_passes<S: Simd, M: Univariate<K>, const K: usize>(
    simd: S,
    blocks: &[Block],
    groups: &[Group<M>],
) -> Option<(Survey, Moments<f64, K>)> {
    let survey = first_pass(simd, blocks, groups)?;
    let mut moments = Moments::constant(survey.rough_mean(), survey.count);
    // Where values are a few ulps apart, a rough mean is too far off. The next is the nearest float.
    let mut may_retry = true;
    loop {
        moments.sums = second_pass(simd, blocks, groups, moments.pivot);
        if !(moments.strays(LOOSE) && std::mem::take(&mut may_retry)) {
            return Some((survey, moments));
        }
        moments.pivot = moments.mean();
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn first_pass<S: Simd, M: Univariate<K>, const K: usize>(
    simd: S,
    blocks: &[Block],
    groups: &[Group<M>],
) -> Option<Survey> {
    let mut surveyor = Surveyor::new(simd);
    let mut all_ordinary = true;
    for group in groups {
        for summary in group {
            all_ordinary &= summary.spread().frame == Frame::ORDINARY;
        }
        surveyor.add(M::survey_lanes(simd, group));
    }
    for block in blocks {
        let (values, present) = load(simd, block);
        surveyor.add(SurveyLanes::of(simd, values, present));
    }
    let survey = surveyor.finish();
    (all_ordinary && survey.is_ordinary()).then_some(survey)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn second_pass<S: Simd, M: Univariate<K>, const K: usize>(
    simd: S,
    blocks: &[Block],
    groups: &[Group<M>],
    pivot: f64,
) -> [f64; K] {
    let zeros = f64x8::splat(simd, 0.0);
    let mut sums = [zeros; K];
    for chain in blocks.chunks(CHAIN) {
        let mut chain_sums = [zeros; K];
        for block in chain {
            let (values, present) = load(simd, block);
            let mut powers = [present.select(values - pivot, zeros); K];
            for k in 1..K {
                powers[k] = powers[k / 2] * powers[(k - 1) / 2];
            }
            add_to(&mut chain_sums, powers);
        }
        add_to(&mut sums, chain_sums);
    }
    // From the leaves up, so that the large terms come last and are rounded least often.
    for group in groups.iter().rev() {
        let (counts, pivots, own_sums) = M::moment_lanes(simd, group);
        add_to(&mut sums, shifted(counts, own_sums, pivots - pivot));
    }
    reduce(sums)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn add_to<S: Simd, const K: usize>(sums: &mut [f64x8<S>; K], terms: [f64x8<S>; K]) {
    for k in 0..K {
        sums[k] += terms[k];
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn reduce<S: Simd, const K: usize>(sums: [f64x8<S>; K]) -> [f64; K] {
    let mut reduced = [0.0; K];
    for k in 0..K {
        reduced[k] = sums[k].reduce_sum();
    }
    reduced
}

#[cold]
#[inline(never)]
fn merge_one_by_one<M: Univariate<K>, const K: usize>(blocks: &[Block], groups: &[Group<M>]) -> M {
    let lifted = blocks.as_flattened().iter().map(|&value| M::of(value));
    let stored = groups.as_flattened().iter().map(|&&summary| summary);
    let all = lifted.chain(stored);
    all.fold(*M::EMPTY, |so_far, next| so_far.merge(&next))
}

/// Summarises any number of values, a batch at a time.
pub(crate) fn collect<M: Univariate<K>, const K: usize>(mut items: impl Iterator<Item = f64>) -> M {
    let mut batch = [0.0; CHAIN * LANES];
    let mut all = *M::EMPTY;
    loop {
        let slots = batch.iter_mut().zip(&mut items);
        let filled = slots.map(|(slot, item)| *slot = item).count();
        let (mut values, items) = (Values::new(), &batch);
        let target = &mut values;
        dispatch!(simd => target.add(simd, items, 0..filled, |&item| item));
        all = all.merge(&M::fold(&values, &[]));
        if filled < batch.len() {
            return all;
        }
    }
}
