//! The kernel of the summaries of one column.

use num_traits::AsPrimitive;
use rankfold_augment::dispatch;
use rankfold_augment::fearless_simd::prelude::*;
use smallvec::SmallVec;

use super::{
    Extremes, Group, Lanes, MOST_PASSES, Pieces, TotalLanes, add_to, columns, reduce, sum_columns,
};
use crate::kernels::windows::lanes::Lanes as _;
use crate::numeric::moments::{LOOSE, Moments, shifted};
use crate::numeric::number::{GAPS_BEGIN, Number};
use crate::numeric::spread::Spread;
use crate::numeric::{Frame, Total};

/// What a summary may keep besides its moments. The compiler drops what it does not.
pub(crate) struct Survey {
    /// How many items there are, the missing ones included.
    pub(crate) rows: f64,
    pub(crate) total: Total,
    pub(crate) min: f64,
    pub(crate) max: f64,
}

/// A summary of one column of values, with moments up to the power `K`, which is 2 or 4.
pub(crate) trait Univariate<const K: usize>: Copy + 'static {
    const EMPTY: &'static Self;

    fn of(number: Number) -> Self;
    fn merge(&self, other: &Self) -> Self;
    fn spread(&self) -> &Spread<K>;
    fn survey(&self) -> Survey;
    fn from_parts(survey: Survey, spread: Spread<K>) -> Self;

    /// Calls [`fold_floats`], so that it is compiled once, in this crate.
    fn fold_floats(pieces: &Pieces<f64, Self>) -> Self;

    /// The same for [`fold_numbers`].
    fn fold_numbers(numbers: &[Number], stored: &[&[Self]]) -> Self;
}

/// Floats are read where they lie, and other items from a copy.
#[inline(always)]
pub(crate) fn fold<T: AsPrimitive<f64>, M: Univariate<K>, const K: usize>(
    pieces: &Pieces<T, M>,
) -> M {
    let mut runs = [(&[][..], 0..0), (&[], 0..0)];
    for (floats, (leaf, run)) in runs.iter_mut().zip(pieces.loose) {
        match castaway::cast!(*leaf, &[f64]) {
            Ok(leaf) => *floats = (leaf, run.clone()),
            Err(_) => return fold_copy(pieces),
        }
    }
    let (loose, stored) = (&runs[..pieces.loose.len()], pieces.stored);
    M::fold_floats(&Pieces { loose, stored })
}

#[inline(never)]
fn fold_copy<T: AsPrimitive<f64>, M: Univariate<K>, const K: usize>(pieces: &Pieces<T, M>) -> M {
    let mut floats = SmallVec::<[f64; 256]>::new();
    for (leaf, run) in pieces.loose {
        floats.extend(leaf[run.clone()].iter().map(|item| item.as_()));
    }
    let has_gaps = || (floats.iter()).fold(false, |any, x| any | (x.abs() >= GAPS_BEGIN));
    if pieces.items().next().is_some_and(Number::may_round) && has_gaps() {
        return fold_rare(pieces);
    }
    let (loose, stored) = (&[(&floats[..], 0..floats.len())], pieces.stored);
    M::fold_floats(&Pieces { loose, stored })
}

#[inline(always)]
pub(crate) fn fold_floats<M: Univariate<K>, const K: usize>(pieces: &Pieces<f64, M>) -> M {
    dispatch!(simd => {
        let folded = passes::<_, _, _, K, false>(simd, pieces, |&x| Number::from(x));
        folded.unwrap_or_else(|| fold_rare(pieces))
    })
}

#[cold]
#[inline(never)]
fn fold_rare<T: AsPrimitive<f64>, M: Univariate<K>, const K: usize>(pieces: &Pieces<T, M>) -> M {
    let numbers: SmallVec<[Number; 128]> = pieces.items().map(Number::of).collect();
    M::fold_numbers(&numbers, pieces.stored)
}

/// For integers that are not floats, the kernel again, with their [residues](Number). For
/// infinities and extreme magnitudes, one merge after another.
#[inline(always)]
pub(crate) fn fold_numbers<M: Univariate<K>, const K: usize>(
    numbers: &[Number],
    stored: &[&[M]],
) -> M {
    let loose = &[(numbers, 0..numbers.len())];
    let pieces = &Pieces { loose, stored };
    let folded = dispatch!(simd => passes::<_, _, _, K, true>(simd, pieces, |x| *x));
    folded.unwrap_or_else(|| {
        let lifted = numbers.iter().map(|&number| M::of(number));
        let all = lifted.chain(pieces.summaries().copied());
        all.fold(*M::EMPTY, |so_far, next| so_far.merge(&next))
    })
}

/// `None` outside the ordinary frame, or if there is a residue but no `RESIDUES`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn passes<S: Simd, T, M: Univariate<K>, const K: usize, const RESIDUES: bool>(
    simd: S,
    pieces: &Pieces<T, M>,
    number: impl Fn(&T) -> Number + Copy,
) -> Option<M> {
    let mut pivot = Number::from(pieces.pivot(|item| number(item).rounded, weight_and_pivot));
    let mut passes_left = MOST_PASSES;
    loop {
        let (survey, moments) = pass::<S, T, M, K, RESIDUES>(simd, pieces, number, pivot)?;
        passes_left -= 1;
        if passes_left == 0 || !moments.strays(LOOSE) {
            let values = || pieces.items().map(|item| number(item).rounded);
            let spread = Spread {
                residue: pivot.residue,
                ..Spread::ordinary(moments)
            };
            return (moments.is_ordinary(values)).then(|| M::from_parts(survey, spread));
        }
        pivot = match RESIDUES {
            true => pivot.plus(moments.offset()),
            false => moments.mean().into(),
        };
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn pass<S: Simd, T, M: Univariate<K>, const K: usize, const RESIDUES: bool>(
    simd: S,
    pieces: &Pieces<T, M>,
    number: impl Fn(&T) -> Number + Copy,
    pivot: Number,
) -> Option<(Survey, Moments<f64, K>)> {
    let (zeros, ones) = (Lanes::splat(simd, 0.0), Lanes::splat(simd, 1.0));
    let (mut counts, mut rows) = (zeros, zeros);
    let (mut total, mut extremes) = (TotalLanes::new(simd), Extremes::new(simd));
    let residue = f64::from(pivot.residue);

    let mut sums = pieces.sum_blocks(
        simd,
        #[inline(always)]
        |block| {
            let values = block.masked(block.column(simd, |item| number(item).rounded));
            let present = values.simd_eq(values);
            let mut deviations = values - pivot.rounded;
            counts += ones.only(present);
            extremes.add_values(values, present);
            if RESIDUES {
                let residues = block.column(simd, |item| number(item).residue.into());
                total.add_parts([values.only(present), residues.only(present)]);
                deviations += residues - residue;
            } else {
                total.add(values.only(present));
            }
            let mut powers = [deviations.only(present); K];
            for k in 1..K {
                powers[k] = powers[k / 2] * powers[(k - 1) / 2];
            }
            powers
        },
    );

    let mut all_suit = true;
    pieces.for_each_group(
        M::EMPTY,
        #[inline(always)]
        |group| {
            let [weights, pivots] = columns(simd, group, weight_and_pivot);
            let mut steps = pivots - pivot.rounded;
            for summary in group {
                let spread = summary.spread();
                all_suit &= (spread.frame == Frame::ORDINARY) & (RESIDUES | (spread.residue == 0));
            }
            if RESIDUES {
                let residues = group.map(|summary| f64::from(summary.spread().residue));
                steps += Lanes::load_array(simd, residues) - residue;
            }
            counts += weights;
            add_to(&mut sums, shifted(weights, own_sums(simd, group), steps));

            let [high, low] = columns(simd, group, |of| {
                [of.survey().total.high, of.survey().total.low]
            });
            let [tail, min] = columns(simd, group, |of| [of.survey().total.tail, of.survey().min]);
            let [max, own_rows] = columns(simd, group, |of| [of.survey().max, of.survey().rows]);
            total.add_parts([high, low + tail]);
            extremes.add_ranges(min, max);
            rows += own_rows;
        },
    );

    for (_, run) in pieces.loose {
        rows[0] += run.len() as i64 as f64;
    }
    let [min, max] = extremes.finish();
    let survey = Survey {
        rows: rows.reduce_sum(),
        total: total.finish(),
        min,
        max,
    };
    let moments = Moments {
        sums: reduce(sums),
        ..Moments::constant(pivot.rounded, counts.reduce_sum())
    };
    all_suit.then_some((survey, moments))
}

#[inline(always)]
fn weight_and_pivot<M: Univariate<K>, const K: usize>(summary: &M) -> [f64; 2] {
    let moments = &summary.spread().moments;
    [moments.weight, moments.pivot]
}

/// The sums of each summary about its own pivot.
#[cfg_attr(not(debug_assertions), inline(always))]
fn own_sums<S: Simd, M: Univariate<K>, const K: usize>(simd: S, group: Group<M>) -> [Lanes<S>; K] {
    let mut sums = [Lanes::splat(simd, 0.0); K];
    for k in 0..K / 2 {
        [sums[2 * k], sums[2 * k + 1]] = sum_columns(simd, group, 2 * k, |of| &of.spread().moments);
    }
    sums
}

/// Implements `Monoid` over every primitive number for a [`Univariate`].
macro_rules! impl_monoid {
    ($summary:ty, windows: $sum_windows:path) => {
        impl<T: num_traits::AsPrimitive<f64>> ranges::Kernel<T> for $summary {
            #[inline(always)]
            fn fold(pieces: &ranges::Pieces<T, Self>) -> Self {
                ranges::values::fold(pieces)
            }
        }

        impl<T: num_traits::AsPrimitive<f64>> rankfold_augment::Monoid<T> for $summary {
            type Summary = Self;

            #[inline]
            fn identity() -> Self {
                Self::new()
            }

            #[inline(always)]
            fn lift(item: &T) -> Self {
                Self::of(Number::of(item))
            }

            #[inline(always)]
            fn combine(left: &Self, right: &Self) -> Self {
                left.merge(right)
            }

            ranges::kernel_methods!(T);

            #[inline]
            fn fold_windows(items: &[&T], windows: &mut [Self]) {
                $crate::kernels::windows::whole::fold(items, windows, $sum_windows);
            }
        }
    };
}
pub(crate) use impl_monoid;
