//! The default kernels, which combine from left to right.

use core::marker::PhantomData;
use core::ops::Range;

use crate::{Cover, Folder, Monoid, Simd};

/// A larger summary is not kept for each level, to spare the stack.
const LARGEST_KEPT: usize = 64;

/// The default of [`Monoid::fold_items`].
#[inline(always)]
pub(crate) fn fold_in_order<T, M: Monoid<T> + ?Sized>(items: &[T]) -> M::Summary {
    let Some((first, rest)) = items.split_first() else {
        return M::identity();
    };
    let mut summary = M::lift(first);
    for item in rest {
        summary = M::combine(&summary, &M::lift(item));
    }
    summary
}

/// The default of [`Monoid::fold_summaries`].
#[inline(always)]
pub(crate) fn combine_in_order<T, M: Monoid<T> + ?Sized>(summaries: &[M::Summary]) -> M::Summary {
    let Some((first, rest)) = summaries.split_first() else {
        return M::identity();
    };
    combine_onto::<T, M>(first.clone(), rest)
}

#[inline(always)]
fn combine_onto<T, M: Monoid<T> + ?Sized>(first: M::Summary, rest: &[M::Summary]) -> M::Summary {
    let mut summary = first;
    for next in rest {
        summary = M::combine(&summary, next);
    }
    summary
}

/// [`Monoid::combine`] by value.
#[inline(always)]
fn joined<T, M: Monoid<T> + ?Sized>(left: M::Summary, right: M::Summary) -> M::Summary {
    let both = M::combine(&left, &right);
    // Rust leaks a return value if a drop panics on the way out.
    drop((left, right));
    both
}

/// The default of [`Monoid::fold_above`].
#[inline(always)]
pub(crate) fn fold_node_by_node<T, M: Monoid<T> + ?Sized, S: Simd, U>(
    simd: S,
    cover: Cover<'_, U, M::Summary>,
    leaf: impl Fn(&[U], Range<usize>) -> M::Summary,
) -> M::Summary {
    let summary = if const {
        size_of::<M::Summary>() <= LARGEST_KEPT && !core::mem::needs_drop::<M::Summary>()
    } {
        cover.fold(simd, &Early::<T, M, _>(Late(leaf, PhantomData)))
    } else {
        cover.fold(simd, &Late::<T, M, _>(leaf, PhantomData))
    };
    summary.unwrap_or_else(M::identity)
}

/// Folds each branch once the part from below is there. It holds the fold of a leaf.
struct Late<T, M: ?Sized, F>(F, PhantomData<fn(&T, &M)>);

impl<'a, T, U, M, F> Folder<'a, U, M::Summary> for Late<T, M, F>
where
    M: Monoid<T, Summary: 'a> + ?Sized,
    F: Fn(&[U], Range<usize>) -> M::Summary,
{
    type Part = M::Summary;
    type Run = (&'a [M::Summary], Range<usize>);

    #[inline(always)]
    fn items<S: Simd>(&self, _: S, items: &[U], run: Range<usize>) -> M::Summary {
        (self.0)(items, run)
    }

    #[inline(always)]
    fn values<S: Simd>(&self, _: S, summaries: &'a [M::Summary], run: Range<usize>) -> Self::Run {
        (summaries, run)
    }

    #[inline(always)]
    fn join<S: Simd>(
        &self,
        simd: S,
        before: Option<M::Summary>,
        (summaries, run): &Self::Run,
        after: Option<M::Summary>,
    ) -> M::Summary {
        let summary = match before {
            Some(before) if M::is_exact() => {
                joined::<T, M>(before, M::fold_summaries(simd, summaries, run.clone()))
            }
            Some(before) => combine_onto::<T, M>(before, &summaries[run.clone()]),
            None => M::fold_summaries(simd, summaries, run.clone()),
        };
        match after {
            Some(after) => joined::<T, M>(summary, after),
            None => summary,
        }
    }

    #[inline(always)]
    fn pair(&self, before: M::Summary, after: M::Summary) -> M::Summary {
        joined::<T, M>(before, after)
    }
}

/// Gives the bits of [`Late`], but folds a run while the leaves load if nothing can come before it
/// or if the bracketing does not matter.
struct Early<T, M: ?Sized, F>(Late<T, M, F>);

enum Run<'a, V> {
    Folded(V),
    Waiting(&'a [V], Range<usize>),
}

impl<'a, T, U, M, F> Folder<'a, U, M::Summary> for Early<T, M, F>
where
    M: Monoid<T, Summary: 'a> + ?Sized,
    F: Fn(&[U], Range<usize>) -> M::Summary,
{
    type Part = M::Summary;
    type Run = Run<'a, M::Summary>;

    #[inline(always)]
    fn items<S: Simd>(&self, simd: S, items: &'a [U], run: Range<usize>) -> M::Summary {
        self.0.items(simd, items, run)
    }

    #[inline(always)]
    fn values<S: Simd>(
        &self,
        simd: S,
        summaries: &'a [M::Summary],
        run: Range<usize>,
    ) -> Self::Run {
        match run.start == 0 || M::is_exact() {
            true => Run::Folded(M::fold_summaries(simd, summaries, run)),
            false => Run::Waiting(summaries, run),
        }
    }

    #[inline(always)]
    fn join<S: Simd>(
        &self,
        simd: S,
        before: Option<M::Summary>,
        run: &Self::Run,
        after: Option<M::Summary>,
    ) -> M::Summary {
        let summary = match (before, run) {
            (None, Run::Folded(run)) => run.clone(),
            (Some(before), Run::Folded(run)) => M::combine(&before, run),
            (before, Run::Waiting(all, run)) => {
                self.0.join(simd, before, &(*all, run.clone()), None)
            }
        };
        match after {
            Some(after) => M::combine(&summary, &after),
            None => summary,
        }
    }

    #[inline(always)]
    fn pair(&self, before: M::Summary, after: M::Summary) -> M::Summary {
        M::combine(&before, &after)
    }
}
