//! A whole range query as one run of the kernel.

use std::ops::Range;

use num_traits::AsPrimitive;
use rankfold_augment::fearless_simd::Simd;
use rankfold_augment::{Cover, Side, Visitor};
use smallvec::SmallVec;

use super::{Run, Summary, fold};

/// Two runs for each level of a tree that holds billions of items.
const INLINE_RUNS: usize = 16;

/// The runs of a cover, kept for the kernel's two passes.
struct Runs<'a, T, M> {
    /// The loose items on each [`Side`].
    items: [Run<'a, T>; 2],
    summaries: SmallVec<[&'a [M]; INLINE_RUNS]>,
}

impl<'a, T, M> Visitor<'a, T, M> for Runs<'a, T, M> {
    #[inline(always)]
    fn items<S: Simd>(&mut self, _: S, side: Side, items: &'a [T], run: Range<usize>) {
        self.items[usize::from(matches!(side, Side::After))] = Run::new(items, run);
    }

    #[inline(always)]
    fn values<S: Simd>(&mut self, _: S, _: Side, summaries: &'a [M], run: Range<usize>) {
        self.summaries.push(&summaries[run]);
    }
}

#[inline(always)]
pub(crate) fn fold_cover<S: Simd, T: AsPrimitive<f64>, M: Summary<K>, const K: usize>(
    simd: S,
    cover: Cover<'_, T, M>,
) -> M {
    let mut runs = Runs {
        items: [Run::new(&[], 0..0), Run::new(&[], 0..0)],
        summaries: SmallVec::new(),
    };
    cover.walk(simd, &mut runs);
    fold(simd, &runs.items, &runs.summaries)
}
