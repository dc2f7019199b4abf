//! Vector kernels that summarise many items and summaries at once.
//!
//! A kernel makes two passes: one to find the mean, and one to sum the powers of the deviations
//! from it. It serves ordinary magnitudes only, and leaves the rest to one merge after another.

mod cover;
mod lanes;
mod survey;

use num_traits::AsPrimitive;
use rankfold_augment::fearless_simd::{f64x8, prelude::*};

pub(crate) use cover::fold_cover;
pub(crate) use lanes::{LANES, Run, transpose};
pub(crate) use survey::{Survey, SurveyLanes};

use crate::moments::{LOOSE, Moments, shifted};
use crate::numeric::Frame;
use crate::spread::Spread;
use lanes::group;
use survey::Surveyor;

/// A summary of one column of values, with moments up to the power `K`.
pub(crate) trait Summary<const K: usize>: Copy + 'static {
    const EMPTY: &'static Self;

    fn of(value: f64) -> Self;
    fn merge(&self, other: &Self) -> Self;
    fn spread(&self) -> &Spread<K>;
    fn from_passes(survey: Survey, moments: Moments<f64, K>) -> Self;

    /// What the first pass reads from each summary of a group.
    fn survey_lanes<S: Simd>(simd: S, group: [&Self; LANES]) -> SurveyLanes<S>;

    /// What the second pass reads: counts, pivots and sums.
    fn moment_lanes<S: Simd>(simd: S, group: [&Self; LANES])
    -> (f64x8<S>, f64x8<S>, [f64x8<S>; K]);
}

/// Summarises runs of items and runs of summaries, whose order does not matter.
#[inline(always)]
pub(crate) fn fold<S: Simd, T: AsPrimitive<f64>, M: Summary<K>, const K: usize>(
    simd: S,
    items: &[Run<'_, T>],
    summaries: &[&[M]],
) -> M {
    match two_passes(simd, items, |item| item.as_(), summaries) {
        Some((survey, moments)) => M::from_passes(survey, moments),
        None => merge_one_by_one(items, summaries),
    }
}

/// Like [`fold`] for the `value` of each item, but `None` outside the ordinary frame.
#[inline(always)]
pub(crate) fn two_passes<S: Simd, T, M: Summary<K>, const K: usize>(
    simd: S,
    items: &[Run<'_, T>],
    value: impl Fn(&T) -> f64 + Copy,
    summaries: &[&[M]],
) -> Option<(Survey, Moments<f64, K>)> {
    let survey = first_pass(simd, items, value, summaries)?;
    let mut moments = Moments::constant(survey.rough_mean(), survey.count);
    // Where values are a few ulps apart, a rough mean is too far off. The second is the nearest float.
    for last_try in [false, true] {
        moments.sums = second_pass(simd, items, value, summaries, moments.pivot);
        if last_try || !moments.strays(LOOSE) {
            break;
        }
        moments.pivot = moments.mean();
    }
    Some((survey, moments))
}

#[inline(always)]
fn first_pass<S: Simd, T, M: Summary<K>, const K: usize>(
    simd: S,
    items: &[Run<'_, T>],
    value: impl Fn(&T) -> f64 + Copy,
    summaries: &[&[M]],
) -> Option<Survey> {
    let mut surveyor = Surveyor::new(simd);
    let mut all_ordinary = true;
    for run in summaries {
        for chunk in run.chunks(LANES) {
            let group = group(chunk, M::EMPTY);
            for summary in group {
                all_ordinary &= summary.spread().frame == Frame::ORDINARY;
            }
            surveyor.add(M::survey_lanes(simd, group));
        }
    }
    for run in items {
        for block in run.blocks() {
            let (values, present) = run.load(simd, block, value);
            surveyor.add(SurveyLanes::of(simd, values, present));
        }
        surveyor.count_rows(run.len());
    }
    let survey = surveyor.finish();
    (all_ordinary && survey.is_ordinary()).then_some(survey)
}

#[inline(always)]
fn second_pass<S: Simd, T, M: Summary<K>, const K: usize>(
    simd: S,
    items: &[Run<'_, T>],
    value: impl Fn(&T) -> f64 + Copy,
    summaries: &[&[M]],
    pivot: f64,
) -> [f64; K] {
    let zeros = f64x8::splat(simd, 0.0);
    let mut sums = [zeros; K];
    for run in summaries {
        for chunk in run.chunks(LANES) {
            let (counts, pivots, own_sums) = M::moment_lanes(simd, group(chunk, M::EMPTY));
            add_to(&mut sums, shifted(counts, own_sums, pivots - pivot));
        }
    }
    for run in items {
        // Each run starts from zero, which keeps the chains of additions short.
        let mut run_sums = [zeros; K];
        for block in run.blocks() {
            let (values, present) = run.load(simd, block, value);
            let mut powers = [present.select(values - pivot, zeros); K];
            for k in 1..K {
                powers[k] = powers[k / 2] * powers[(k - 1) / 2];
            }
            add_to(&mut run_sums, powers);
        }
        add_to(&mut sums, run_sums);
    }
    reduce(sums)
}

#[inline(always)]
pub(crate) fn add_to<S: Simd, const K: usize>(sums: &mut [f64x8<S>; K], terms: [f64x8<S>; K]) {
    for k in 0..K {
        sums[k] += terms[k];
    }
}

#[inline(always)]
pub(crate) fn reduce<S: Simd, const K: usize>(sums: [f64x8<S>; K]) -> [f64; K] {
    let mut reduced = [0.0; K];
    for k in 0..K {
        reduced[k] = sums[k].reduce_sum();
    }
    reduced
}

#[cold]
fn merge_one_by_one<T: AsPrimitive<f64>, M: Summary<K>, const K: usize>(
    items: &[Run<'_, T>],
    summaries: &[&[M]],
) -> M {
    let lifted = items.iter().flat_map(Run::items).map(|x| M::of(x.as_()));
    let stored = summaries.iter().copied().flatten().copied();
    lifted
        .chain(stored)
        .fold(*M::EMPTY, |all, one| all.merge(&one))
}

/// Summarises any number of values, a block at a time.
pub(crate) fn collect<M: Summary<K>, const K: usize>(values: impl Iterator<Item = f64>) -> M {
    const BLOCK: usize = 128;
    let mut block = [0.0; BLOCK];
    let mut values = values.fuse();
    let mut all = *M::EMPTY;
    loop {
        let filled = (block.iter_mut().zip(&mut values))
            .map(|(slot, value)| *slot = value)
            .count();
        let run = [Run::new(&block, 0..filled)];
        all = all.merge(&rankfold_augment::dispatch!(simd => fold(simd, &run, &[])));
        if filled < BLOCK {
            return all;
        }
    }
}

/// Implements `Monoid` over every primitive number for a [`Summary`].
macro_rules! impl_monoid {
    ($summary:ty) => {
        impl<T: num_traits::AsPrimitive<f64>> rankfold_augment::Monoid<T> for $summary {
            type Summary = Self;

            #[inline]
            fn identity() -> Self {
                Self::new()
            }

            #[inline(always)]
            fn lift(item: &T) -> Self {
                Self::of(item.as_())
            }

            #[inline(always)]
            fn combine(left: &Self, right: &Self) -> Self {
                kernel::Summary::merge(left, right)
            }

            #[inline(always)]
            fn fold_items<S: Simd>(simd: S, items: &[T], range: std::ops::Range<usize>) -> Self {
                kernel::fold(simd, &[kernel::Run::new(items, range)], &[])
            }

            #[inline(always)]
            fn fold_summaries<S: Simd>(
                simd: S,
                summaries: &[Self],
                range: std::ops::Range<usize>,
            ) -> Self {
                kernel::fold::<_, f64, _, _>(simd, &[], &[&summaries[range]])
            }

            #[inline(always)]
            fn fold_cover<S: Simd>(simd: S, cover: rankfold_augment::Cover<'_, T, Self>) -> Self {
                kernel::fold_cover(simd, cover)
            }
        }
    };
}
pub(crate) use impl_monoid;
