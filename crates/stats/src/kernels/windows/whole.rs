//! The whole summary of each window, for `rolling`.

use std::array;

use num_traits::AsPrimitive;
use rankfold_augment::fearless_simd::{f64x4, prelude::*};
use rankfold_augment::{Monoid, dispatch};

use super::course::Course;
use super::gather::{Source, Values};
use super::lanes::WIDTH;
use super::slider::Slider;
use super::stripes::Stripes;
use super::sums::{Greatest, Least, Powers, Summed, Sums};
use super::tiling::Tiling;
use crate::numeric::moments::Moments;
use crate::numeric::number::Number;
use crate::numeric::spread::Spread;
use crate::numeric::{Total, is_ordinary_square};

/// As [`Monoid::fold_windows`]. It merges the windows that `by_sums` leaves.
#[inline]
pub(crate) fn fold<T: AsPrimitive<f64>, M: Monoid<T, Summary = M> + Copy>(
    items: &[&T],
    windows: &mut [M],
    by_sums: fn(&[f64], &mut [M]) -> Vec<usize>,
) {
    // An integer that is no float stands in as an infinity, which makes its windows unsound.
    let value = |item: &&T| match Number::of(*item) {
        Number {
            rounded,
            residue: 0,
        } => rounded,
        _ => f64::INFINITY,
    };
    let values: Vec<f64> = items.iter().map(value).collect();
    let (window, mut slider) = (items.len() + 1 - windows.len(), Slider::new());
    for start in by_sums(&values, windows) {
        let lift = |at: usize| M::lift(items[at]);
        windows[start] = slider.summary(start..start + window, lift, M::combine);
    }
}

/// Makes each window's `summary` from its spread. Returns, in order, the windows that have none.
pub(crate) fn of_spreads<M>(
    values: &[f64],
    windows: &mut [M],
    summary: impl Fn(Spread<2>) -> M,
) -> Vec<usize> {
    dispatch!(simd => sum_windows(
        simd,
        values,
        windows,
        #[inline(always)]
        |core, powers: Powers<_, 2>| SpreadLanes::new(core.pivot, powers),
        #[inline(always)]
        |spreads, lane| Some(summary(spreads.lane(lane)?)),
    ))
}

type StatsSums<N> = ((Powers<N, 4>, Summed<N>), (Least<N>, Greatest<N>));

/// As [`of_spreads`], with the total and the least and greatest value besides.
pub(crate) fn of_surveys<M>(
    values: &[f64],
    windows: &mut [M],
    summary: impl Fn(Total, [f64; 2], Spread<4>) -> M,
) -> Vec<usize> {
    dispatch!(simd => sum_windows(
        simd,
        values,
        windows,
        #[inline(always)]
        |((core, _), _), ((powers, summed), (least, greatest)): StatsSums<f64x4<_>>| {
            let spreads = SpreadLanes::new(core.pivot, powers);
            (spreads, summed.total, least.value, greatest.value)
        },
        #[inline(always)]
        |(spreads, total, min, max), lane| {
            let total = Total::new(total.sum[lane], total.error[lane]);
            Some(summary(total, [min[lane], max[lane]], spreads.lane(lane)?))
        },
    ))
}

/// Writes each window's `summary`, which is one lane of an `answer`. Returns, in order, the windows
/// that have none.
#[cfg_attr(not(debug_assertions), inline(always))]
fn sum_windows<S: Simd, T: Sums<f64x4<S>, 1>, A: Copy, M>(
    simd: S,
    values: &[f64],
    windows: &mut [M],
    answer: impl Fn(&T::Core, T) -> A,
    summary: impl Fn(&A, usize) -> Option<M>,
) -> Vec<usize> {
    let earlier = values.len() - windows.len();
    let stride = windows.len().div_ceil(WIDTH);
    let source = Source::new(Values::F64(values), values.len(), 1);
    let course = Course {
        origins: [0; WIDTH],
        firsts: array::from_fn(|lane| (earlier + lane * stride) as isize),
    };
    let mut unsettled = Vec::new();
    Stripes::<S, T, [A; 0], 1>::new(simd, Tiling::new(earlier + 1)).run(
        (1, stride),
        |offset, rows| source.gather(simd, course.on(offset), 0.0, rows, 0),
        answer,
        #[inline(always)]
        |offset, answers| {
            let runs = windows[offset..].chunks_mut(stride);
            for (lane, run) in (0..WIDTH).zip(runs) {
                for (k, (window, answer)) in run.iter_mut().zip(answers.group(0)).enumerate() {
                    match summary(answer, lane) {
                        Some(summary) => *window = summary,
                        None => unsettled.push(offset + lane * stride + k),
                    }
                }
            }
        },
    );
    unsettled.sort();
    unsettled
}

/// The spreads of four windows.
#[derive(Clone, Copy)]
struct SpreadLanes<S: Simd, const K: usize> {
    count: f64x4<S>,
    pivot: f64x4<S>,
    sums: [f64x4<S>; K],
    /// Σd² + pivot², which is about the largest value's square. It is 1 where all values are zero,
    /// and NaN where the sums are not sound.
    square: f64x4<S>,
}

impl<S: Simd, const K: usize> SpreadLanes<S, K> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(pivot: f64x4<S>, powers: Powers<f64x4<S>, K>) -> Self {
        let all_zeros = powers.is_constant() & pivot.simd_eq(0.0);
        let square = powers.sums[1] + pivot * pivot;
        let square = all_zeros.select(f64x4::splat(pivot.simd, 1.0), square);
        Self {
            count: powers.count,
            pivot,
            sums: powers.sums,
            square: (powers.is_sound()).select(square, f64x4::splat(pivot.simd, f64::NAN)),
        }
    }

    /// `None` where the sums are not sound, or the values belong in another frame.
    #[inline(always)]
    fn lane(&self, lane: usize) -> Option<Spread<K>> {
        let moments = Moments {
            weight: self.count[lane],
            pivot: self.pivot[lane],
            sums: array::from_fn(|k| self.sums[k][lane]),
            errors: [0.0; K],
        };
        is_ordinary_square(self.square[lane]).then_some(Spread::ordinary(moments))
    }
}
