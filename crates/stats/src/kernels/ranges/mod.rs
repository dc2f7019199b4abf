//! Vector kernels that summarise many values and summaries at once.
//!
//! A kernel makes two passes: one to find the mean, and one to sum the powers of the deviations
//! from it. It serves ordinary magnitudes only, and leaves the rest to one merge after another.

mod groups;
mod integers;
mod monoid;
pub(crate) mod pairs;
mod survey;
mod values;

use rankfold_augment::fearless_simd::{f64x8, prelude::*};
use rankfold_augment::{Monoid, dispatch};

pub(crate) use groups::{Group, Groups, transpose};
pub(crate) use monoid::{Run, fold_above, fold_cover, fold_groups, fold_items, impl_monoid};
pub(crate) use survey::{Survey, SurveyLanes, TotalLanes};
pub(crate) use values::{Block, Loose, Values, load};

use crate::numeric::moments::{LOOSE, Moments, shifted};
use crate::numeric::number::Number;
use crate::numeric::spread::Spread;
use survey::Surveyor;

/// The logical width of every kernel. It is the same on every CPU, and so are the results.
pub(crate) const LANES: usize = 8;

/// How many blocks are added up in a row. Longer chains of additions would lose more.
const CHAIN: usize = 16;

/// A summary of one column of values, with moments up to the power `K`.
pub(crate) trait Univariate<const K: usize>: Copy + 'static {
    const EMPTY: &'static Self;

    fn of(number: Number) -> Self;
    fn merge(&self, other: &Self) -> Self;
    fn spread(&self) -> &Spread<K>;
    fn from_passes(survey: Survey, spread: Spread<K>) -> Self;

    /// Summarises values and groups of summaries, through [`fold`].
    fn fold(loose: Loose, groups: &[Group<Self>]) -> Self;

    /// What the first pass reads from each summary of a group.
    fn survey_lanes<S: Simd>(simd: S, group: &Group<Self>) -> SurveyLanes<S>;

    /// What the second pass reads: counts, pivots and sums.
    fn moment_lanes<S: Simd>(simd: S, group: &Group<Self>) -> (f64x8<S>, f64x8<S>, [f64x8<S>; K]);
}

/// Summarises values and groups of summaries, whose order does not matter.
#[inline(always)]
pub(crate) fn fold<M: Univariate<K>, const K: usize>(loose: Loose, groups: &[Group<M>]) -> M {
    let mut all_plain = loose.residues.is_empty();
    for summary in groups.as_flattened() {
        all_plain &= summary.spread().is_plain();
    }
    if !all_plain {
        return integers::fold(loose, groups);
    }
    let (blocks, loose) = (loose.blocks, &loose);
    dispatch!(simd => match two_passes(simd, blocks, groups) {
        Some((survey, moments)) => M::from_passes(survey, Spread::ordinary(moments)),
        None => merge_one_by_one(*loose, groups),
    })
}

/// `None` outside the ordinary frame.
#[inline(always)]
fn two_passes<S: Simd, M: Univariate<K>, const K: usize>(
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

/// `None` if the values are outside the ordinary frame, as no summary may be.
#[cfg_attr(not(debug_assertions), inline(always))]
fn first_pass<S: Simd, M: Univariate<K>, const K: usize>(
    simd: S,
    blocks: &[Block],
    groups: &[Group<M>],
) -> Option<Survey> {
    let mut surveyor = Surveyor::new(simd);
    for group in groups {
        surveyor.add(M::survey_lanes(simd, group));
    }
    surveyor.add_blocks(simd, blocks);
    let survey = surveyor.finish();
    survey.is_ordinary().then_some(survey)
}

/// What the second pass takes deviations from.
trait Pivot: Copy {
    /// The deviations of the `values` of the block at `index`.
    fn of_values<S: Simd>(self, simd: S, index: usize, values: f64x8<S>) -> f64x8<S>;

    /// The deviations of the `pivots` of `group`.
    fn of_pivots<S: Simd, M: Univariate<K>, const K: usize>(
        self,
        simd: S,
        group: &Group<M>,
        pivots: f64x8<S>,
    ) -> f64x8<S>;
}

impl Pivot for f64 {
    #[inline(always)]
    fn of_values<S: Simd>(self, _: S, _: usize, values: f64x8<S>) -> f64x8<S> {
        values - self
    }

    #[inline(always)]
    fn of_pivots<S: Simd, M: Univariate<K>, const K: usize>(
        self,
        _: S,
        _: &Group<M>,
        pivots: f64x8<S>,
    ) -> f64x8<S> {
        pivots - self
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn second_pass<S: Simd, M: Univariate<K>, const K: usize>(
    simd: S,
    blocks: &[Block],
    groups: &[Group<M>],
    pivot: impl Pivot,
) -> [f64; K] {
    let zeros = f64x8::splat(simd, 0.0);
    let mut sums = [zeros; K];
    for (chain, first) in blocks.chunks(CHAIN).zip((0..).step_by(CHAIN)) {
        let mut chain_sums = [zeros; K];
        for (index, block) in chain.iter().enumerate() {
            let (values, present) = load(simd, block);
            let deviations = pivot.of_values(simd, first + index, values);
            let mut powers = [present.select(deviations, zeros); K];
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
        let steps = pivot.of_pivots(simd, group, pivots);
        add_to(&mut sums, shifted(counts, own_sums, steps));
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
fn merge_one_by_one<M: Univariate<K>, const K: usize>(loose: Loose, groups: &[Group<M>]) -> M {
    let lifted = loose.numbers().map(M::of);
    let stored = groups.as_flattened().iter().map(|&&summary| summary);
    let all = lifted.chain(stored);
    all.fold(*M::EMPTY, |so_far, next| so_far.merge(&next))
}

/// Summarises any number of items, a batch at a time.
pub(crate) fn collect<T: Copy + Default, M: Monoid<T>>(
    mut items: impl Iterator<Item = T>,
) -> M::Summary {
    let mut batch = [T::default(); CHAIN * LANES];
    let mut all = M::identity();
    loop {
        let slots = batch.iter_mut().zip(&mut items);
        let filled = slots.map(|(slot, item)| *slot = item).count();
        all = M::combine(&all, &fold_batch::<T, M>(&batch, filled));
        if filled < batch.len() {
            return all;
        }
    }
}

#[inline(never)]
fn fold_batch<T, M: Monoid<T>>(batch: &[T], filled: usize) -> M::Summary {
    dispatch!(simd => M::fold_items(simd, batch, 0..filled))
}
