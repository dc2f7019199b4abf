//! The default kernels, which keep the order of the items.

use core::marker::PhantomData;
use core::ops::Range;

use crate::kernel::keep_rolled;
use crate::{Cover, Folder, Monoid, Side, Simd, Visitor};

/// The default of [`Monoid::fold_items`].
#[inline(always)]
pub(crate) fn fold_in_order<T, M: Monoid<T> + ?Sized>(
    items: &[T],
    run: Range<usize>,
) -> M::Summary {
    in_groups::<T, M, T>(items, run, M::lift)
}

/// The default of [`Monoid::fold_summaries`]. Where `combine` rounds it goes from left to right,
/// which is the order that a part from below can join in.
#[inline(always)]
pub(crate) fn combine_in_order<T, M: Monoid<T> + ?Sized>(
    summaries: &[M::Summary],
    run: Range<usize>,
) -> M::Summary {
    if M::COSTLY && M::is_exact() {
        return in_groups::<T, M, _>(summaries, run, Clone::clone);
    }
    match summaries[run].split_first() {
        Some((first, rest)) => combine_onto::<T, M>(first.clone(), rest),
        None => M::identity(),
    }
}

/// Folds groups of about 32 bytes, and then their results. No group waits for another, so the CPU
/// works on several at once, and the compiler can make one vector operation of a group of bytes.
///
/// Where `combine` rounds, groups are counted from the array's start, so that an entry is bracketed
/// alike in every run.
#[inline(always)]
fn in_groups<T, M: Monoid<T> + ?Sized, X>(
    array: &[X],
    run: Range<usize>,
    lift: impl Fn(&X) -> M::Summary,
) -> M::Summary {
    let size = const {
        match size_of::<X>() {
            bytes @ 1..8 if !M::COSTLY => 32 / bytes.next_power_of_two(),
            _ => 4,
        }
    };
    let skipped = if M::is_exact() { 0 } else { run.start % size };
    let entries = &array[run];
    let Some((first, rest)) = entries.split_at_checked(size - skipped) else {
        return match entries {
            [] => M::identity(),
            few => of_group::<T, M, X>(few, &lift),
        };
    };
    let mut summary = of_group::<T, M, X>(first, &lift);
    let mut groups = rest.chunks_exact(size);
    for group in &mut groups {
        keep_rolled();
        summary = M::combine(&summary, &of_group::<T, M, X>(group, &lift));
    }
    if !groups.remainder().is_empty() {
        summary = M::combine(&summary, &of_group::<T, M, X>(groups.remainder(), &lift));
    }
    summary
}

#[inline(always)]
fn of_group<T, M: Monoid<T> + ?Sized, X>(
    group: &[X],
    lift: &impl Fn(&X) -> M::Summary,
) -> M::Summary {
    let mut summary = lift(&group[0]);
    for entry in &group[1..] {
        summary = M::combine(&summary, &lift(entry));
    }
    summary
}

#[inline(always)]
fn combine_onto<T, M: Monoid<T> + ?Sized>(first: M::Summary, rest: &[M::Summary]) -> M::Summary {
    let mut summary = first;
    for next in rest {
        keep_rolled();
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

/// The default of [`Monoid::fold_above`].
#[inline(always)]
pub(crate) fn fold_node_by_node<T, M: Monoid<T> + ?Sized, S: Simd, U>(
    simd: S,
    cover: Cover<'_, U, M::Summary>,
    leaf: impl Fn(&[U], Range<usize>) -> M::Summary,
) -> M::Summary {
    if M::is_exact() {
        let mut outwards = Outwards::<T, M, _>(leaf, M::identity());
        cover.walk(simd, &mut outwards);
        return outwards.1;
    }
    let summary = cover.fold(simd, &Upwards::<T, M, _>(leaf, PhantomData));
    summary.unwrap_or_else(M::identity)
}

/// Where the bracketing does not matter, each run is taken in as the walk meets it, while the leaves
/// still load. It holds the fold of a leaf, and the summary so far.
struct Outwards<T, M: Monoid<T> + ?Sized, F>(F, M::Summary);

impl<T, U, M, F> Visitor<'_, U, M::Summary> for Outwards<T, M, F>
where
    M: Monoid<T> + ?Sized,
    F: Fn(&[U], Range<usize>) -> M::Summary,
{
    #[inline(always)]
    fn items<S: Simd>(&mut self, _: S, side: Side, items: &[U], run: Range<usize>) {
        self.1 = attach::<T, M>(&self.1, side, &(self.0)(items, run));
    }

    #[inline(always)]
    fn values<S: Simd>(&mut self, simd: S, side: Side, all: &[M::Summary], run: Range<usize>) {
        self.1 = attach::<T, M>(&self.1, side, &M::fold_summaries(simd, all, run));
    }
}

/// Folds each branch once the part from below is there. It holds the fold of a leaf.
struct Upwards<T, M: ?Sized, F>(F, PhantomData<fn(&T, &M)>);

impl<'a, T, U, M, F> Folder<'a, U, M::Summary> for Upwards<T, M, F>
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
