//! The two rounds of a statistic: plain sums for every window, then merges where those fail.

use rankfold_augment::fearless_simd::{f64x4, prelude::*};
use rankfold_augment::{Monoid, dispatch};

use super::spans;
use super::statistics::{Statistic, UNSETTLED, undefined_if};
use super::windows::{Extent, Windows};
use crate::kernels::windows::lanes::Lanes;
use crate::kernels::windows::slider::Slider;
use crate::kernels::windows::stripes::Stripes;
use crate::kernels::windows::sums::Sums;
use crate::kernels::windows::transpose::scatter;

/// Writes the statistic of each window from its sums. Returns `false` if none is [`UNSETTLED`].
#[track_caller]
pub(super) fn by_sums<Q: Statistic<C>, const C: usize>(
    statistic: Q,
    columns: [&[f64]; C],
    windows: Windows<'_>,
    out: &mut [f64],
) -> bool {
    windows.check_lengths(columns[0].len(), out.len());
    let needed = statistic.least_count().max(windows.min_count as f64);
    match windows.extent {
        _ if out.is_empty() => false,
        Extent::Rows(window) => {
            let stripes = Stripes::new(window, 0..out.len());
            dispatch!(simd => in_stripes(simd, statistic, needed, columns, stripes, out))
        }
        Extent::Span(span) => {
            spans::run(columns, span, out, move |sums| {
                answer(statistic, needed, sums)
            });
            out.contains(&UNSETTLED)
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn in_stripes<S: Simd, Q: Statistic<C>, const C: usize>(
    simd: S,
    statistic: Q,
    needed: f64,
    columns: [&[f64]; C],
    stripes: Stripes,
    out: &mut [f64],
) -> bool {
    let mut any_unsettled = false;
    stripes.run(
        simd,
        columns,
        #[inline(always)]
        |_, sums: Q::Sums<f64x4<S>>| answer(statistic, needed, sums),
        #[inline(always)]
        |offset, answers: &[f64x4<S>]| {
            any_unsettled |= scatter(simd, answers, stripes.stride, &mut out[offset..]);
        },
    );
    any_unsettled
}

#[inline(always)]
fn answer<N: Lanes, Q: Statistic<C>, const C: usize>(
    statistic: Q,
    needed: f64,
    mut sums: Q::Sums<N>,
) -> N {
    let count = *sums.count();
    undefined_if(count.below(count.constant(needed)), statistic.of(&sums))
}

/// Replaces each [`UNSETTLED`] answer with the `statistic` of the window's merged summary, which
/// is right for values of any magnitude.
#[cold]
pub(super) fn by_merges<T, M: Monoid<T, Summary = M> + Copy>(
    item: impl Fn(usize) -> T,
    windows: Windows<'_>,
    out: &mut [f64],
    statistic: impl Fn(&M) -> Option<f64>,
) {
    let (mut extent, mut slider) = (windows.extent, Slider::new());
    for (row, out) in out.iter_mut().enumerate() {
        if *out == UNSETTLED {
            let summary = slider.summary(extent.window(row), |at| M::lift(&item(at)), M::combine);
            *out = statistic(&summary)
                .filter(|x| !x.is_nan())
                .unwrap_or(f64::NAN);
        }
    }
}
