//! How a [`Summary`](super::Summary) becomes a monoid whose folds run the kernel.

use std::ops::Range;

use num_traits::AsPrimitive;
use rankfold_augment::{Side, Simd, Visitor};
use smallvec::SmallVec;

use super::Values;

/// Two runs for each level of a tree that holds billions of items.
const INLINE_RUNS: usize = 16;

/// All that covers a range, gathered so that the whole query is one run of the kernel.
pub(crate) struct Gathered<'a, 'v, M> {
    pub(crate) values: &'v mut Values,
    pub(crate) summaries: SmallVec<[&'a [M]; INLINE_RUNS]>,
}

impl<'a, T: AsPrimitive<f64>, M> Visitor<'a, T, M> for Gathered<'a, '_, M> {
    #[inline(always)]
    fn items<S: Simd>(&mut self, simd: S, _: Side, items: &'a [T], run: Range<usize>) {
        self.values.add(simd, items, run, |item| item.as_());
    }

    #[inline(always)]
    fn values<S: Simd>(&mut self, _: S, _: Side, summaries: &'a [M], run: Range<usize>) {
        self.summaries.push(&summaries[run]);
    }
}

/// Implements `Monoid` over every primitive number for a [`Summary`](super::Summary).
macro_rules! impl_monoid {
    ($summary:ty $(, windows: $fold_windows:path)?) => {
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
                left.merge(right)
            }

            #[inline(always)]
            fn fold_items<S: Simd>(simd: S, items: &[T], run: std::ops::Range<usize>) -> Self {
                let mut values = Values::new();
                values.add(simd, items, run, |item| item.as_());
                Self::fold(&values, &[])
            }

            #[inline(always)]
            fn fold_summaries<S: Simd>(_: S, all: &[Self], run: std::ops::Range<usize>) -> Self {
                Self::fold(&Values::new(), &[&all[run]])
            }

            #[inline(always)]
            fn fold_cover<S: Simd>(simd: S, cover: rankfold_augment::Cover<'_, T, Self>) -> Self {
                let mut gathered = kernel::Gathered {
                    values: &mut Values::new(),
                    summaries: smallvec::SmallVec::new(),
                };
                cover.walk(simd, &mut gathered);
                Self::fold(gathered.values, &gathered.summaries)
            }

            $(
                #[inline]
                fn fold_windows(items: &[&T], windows: &mut [Self]) {
                    $fold_windows(items, windows);
                }
            )?
        }
    };
}
pub(crate) use impl_monoid;
