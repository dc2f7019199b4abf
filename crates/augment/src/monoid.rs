//! The trait that says how items are summarised.

use core::marker::PhantomData;
use core::ops::Range;

use crate::{Cover, Folder, Side, Simd};

/// A way to summarise any run of items `T`.
///
/// Three methods make a monoid. `combine` must be associative and `identity` neutral to it. It need
/// not commute, for runs are combined in sequence order, and it needs no inverse. A monoid that
/// breaks these laws gets wrong summaries, and nothing worse.
///
/// ```
/// use rankfold_augment::{Fold, Monoid, Summaries, Tree};
///
/// /// The number of blanks.
/// struct Blanks;
///
/// impl Monoid<char> for Blanks {
///     type Summary = usize;
///     fn identity() -> usize { 0 }
///     fn lift(item: &char) -> usize { usize::from(*item == ' ') }
///     fn combine(left: &usize, right: &usize) -> usize { left + right }
/// }
///
/// let text: Tree<char, Summaries<Blanks>> = "to be or not".chars().collect();
/// assert_eq!(text.summary(3..), 2);
/// ```
///
/// # Kernels
///
/// The `fold_` methods work on whole runs, and a monoid may override them to go faster. Only such
/// an override may reorder items. To get the instructions that `simd` stands for, mark it and all
/// that it calls `#[inline(always)]`. The [`kernel`](crate::kernel) module has an example.
pub trait Monoid<T> {
    /// What a run of items is summarised to.
    type Summary: Clone;

    /// The summary of no items.
    fn identity() -> Self::Summary;

    /// The summary of one item.
    fn lift(item: &T) -> Self::Summary;

    /// The summary of two adjacent runs.
    fn combine(left: &Self::Summary, right: &Self::Summary) -> Self::Summary;

    /// Whether `combine` is associative to the last bit, as on integers and unlike on floats.
    ///
    /// By default a search checks its result against two summaries, in case rounding has misled
    /// it. An exact monoid may return `true` here to save that.
    #[inline(always)]
    fn is_exact() -> bool {
        false
    }

    /// The summary of `items[run]`, which may be empty.
    ///
    /// `items` is a whole leaf, so that a kernel can read it in a fixed number of masked loads.
    #[inline(always)]
    fn fold_items<S: Simd>(simd: S, items: &[T], run: Range<usize>) -> Self::Summary {
        let _ = simd;
        fold_in_order::<T, Self>(&items[run])
    }

    /// The combination of `summaries[run]`, which may be empty. `summaries` is a whole branch.
    #[inline(always)]
    fn fold_summaries<S: Simd>(
        simd: S,
        summaries: &[Self::Summary],
        run: Range<usize>,
    ) -> Self::Summary {
        let _ = simd;
        combine_in_order::<T, Self>(&summaries[run])
    }

    /// As [`fold_summaries`](Self::fold_summaries), with the parts that a range has of the children
    /// just `before` and just `after` the run.
    ///
    /// A kernel that rounds treats the two as it would those children's own summaries. A range's
    /// summary then stays the same when it takes in an item that lifts to the identity.
    ///
    /// For rankfold's own monoids only, and not a stable interface.
    #[doc(hidden)]
    #[inline(always)]
    fn fold_branch<S: Simd>(
        simd: S,
        before: Option<Self::Summary>,
        summaries: &[Self::Summary],
        run: Range<usize>,
        after: Option<Self::Summary>,
    ) -> Self::Summary {
        fold_branch_in_order::<T, Self, S>(simd, before, summaries, run, after)
    }

    /// The summary of a whole range. A kernel can [walk](Cover::walk) the cover itself, to keep its
    /// partial results in vectors from one run to the next.
    #[inline(always)]
    fn fold_cover<S: Simd>(simd: S, cover: Cover<'_, T, Self::Summary>) -> Self::Summary {
        fold_node_by_node::<T, Self, S>(simd, cover)
    }

    /// Overwrites `windows[i]` with the summary of the window that starts at `items[i]`.
    ///
    /// The last window ends with the last item, which gives their length. There is at least one
    /// window.
    ///
    /// For `rankfold-stats` only, and not a stable interface.
    #[doc(hidden)]
    #[inline]
    fn fold_windows(items: &[&T], windows: &mut [Self::Summary]) {
        crate::kernel::combine_windows::<T, Self>(items, windows);
    }
}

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

/// The default of [`Monoid::fold_branch`].
#[inline(always)]
pub(crate) fn fold_branch_in_order<T, M: Monoid<T> + ?Sized, S: Simd>(
    simd: S,
    before: Option<M::Summary>,
    summaries: &[M::Summary],
    run: Range<usize>,
    after: Option<M::Summary>,
) -> M::Summary {
    let summary = match before {
        Some(before) if M::is_exact() => {
            joined::<T, M>(before, M::fold_summaries(simd, summaries, run))
        }
        Some(before) => combine_onto::<T, M>(before, &summaries[run]),
        None => M::fold_summaries(simd, summaries, run),
    };
    match after {
        Some(after) => joined::<T, M>(summary, after),
        None => summary,
    }
}

/// [`Monoid::combine`] by value.
#[inline(always)]
fn joined<T, M: Monoid<T> + ?Sized>(left: M::Summary, right: M::Summary) -> M::Summary {
    let both = M::combine(&left, &right);
    // Rust leaks a return value if a drop panics on the way out.
    drop((left, right));
    both
}

/// The default of [`Monoid::fold_cover`].
#[inline(always)]
pub(crate) fn fold_node_by_node<T, M: Monoid<T> + ?Sized, S: Simd>(
    simd: S,
    cover: Cover<'_, T, M::Summary>,
) -> M::Summary {
    let summary = cover.fold(simd, &Kernels::<M>(PhantomData));
    summary.unwrap_or_else(M::identity)
}

struct Kernels<M: ?Sized>(PhantomData<M>);

impl<'a, T, M: Monoid<T, Summary: 'a> + ?Sized> Folder<'a, T, M::Summary> for Kernels<M> {
    type Part = M::Summary;
    type Run = (&'a [M::Summary], Range<usize>);

    #[inline(always)]
    fn items<S: Simd>(&self, simd: S, items: &[T], run: Range<usize>) -> M::Summary {
        M::fold_items(simd, items, run)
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
        M::fold_branch(simd, before, summaries, run.clone(), after)
    }

    #[inline(always)]
    fn pair(&self, before: M::Summary, after: M::Summary) -> M::Summary {
        joined::<T, M>(before, after)
    }
}

/// Combines `summary` with that of a run on `side` of it.
#[inline(always)]
pub(crate) fn attach<T, M: Monoid<T> + ?Sized>(
    summary: &M::Summary,
    side: Side,
    run: &M::Summary,
) -> M::Summary {
    match side {
        Side::Before => M::combine(run, summary),
        Side::After => M::combine(summary, run),
    }
}
