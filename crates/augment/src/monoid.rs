//! The trait that says how items are summarised.

use core::ops::Range;

use crate::in_order::{combine_in_order, fold_in_order, fold_node_by_node};
use crate::{Cover, Simd};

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

    /// A hint that `combine` costs far more than an addition. Collections then keep fewer items in a
    /// leaf, and so combine less and hold more summaries.
    const COSTLY: bool = false;

    /// The summary of no items.
    fn identity() -> Self::Summary;

    /// The summary of one item.
    fn lift(item: &T) -> Self::Summary;

    /// The summary of two adjacent runs.
    fn combine(left: &Self::Summary, right: &Self::Summary) -> Self::Summary;

    /// Whether `combine` is associative to the last bit, as on integers and unlike on floats.
    ///
    /// By default a search checks its result against two summaries, in case rounding has misled
    /// it. An exact monoid may return `true` here to save that, and to let folds bracket it freely.
    #[inline(always)]
    fn is_exact() -> bool {
        false
    }

    /// Whether nothing can tell two summaries apart: `==` will do for integers, but not for the zeros
    /// of floats.
    ///
    /// An edit stops at the first summary above it that stays the same. That is worth having where
    /// most edits change nothing, as with a maximum or a count of line breaks. `false` is always right.
    #[inline(always)]
    fn is_same_summary(old: &Self::Summary, new: &Self::Summary) -> bool {
        let _ = (old, new);
        false
    }

    /// The summary of `items[run]`, which may be empty.
    ///
    /// `items` is a whole leaf, so that a kernel can read it in a fixed number of masked loads.
    #[inline(always)]
    fn fold_items<S: Simd>(simd: S, items: &[T], run: Range<usize>) -> Self::Summary {
        let _ = simd;
        fold_in_order::<T, Self>(items, run)
    }

    /// The combination of `summaries[run]`, which may be empty. `summaries` is a whole branch.
    #[inline(always)]
    fn fold_summaries<S: Simd>(
        simd: S,
        summaries: &[Self::Summary],
        run: Range<usize>,
    ) -> Self::Summary {
        let _ = simd;
        combine_in_order::<T, Self>(summaries, run)
    }

    /// The summary of a range of any items, whose runs within a leaf are folded by `leaf`.
    ///
    /// A kernel that rounds treats the part that a range has of a child as it would that child's own
    /// summary. A range's summary then stays the same when it takes in an item that lifts to the
    /// identity.
    ///
    /// [`By`](crate::By) calls this in place of [`fold_cover`](Self::fold_cover), since its leaves
    /// hold other items than its monoid's.
    #[inline(always)]
    fn fold_above<S: Simd, U>(
        simd: S,
        cover: Cover<'_, U, Self::Summary>,
        leaf: impl Fn(&[U], Range<usize>) -> Self::Summary,
    ) -> Self::Summary {
        fold_node_by_node::<T, Self, S, U>(simd, cover, leaf)
    }

    /// The summary of a whole range. A kernel can [walk](Cover::walk) the cover itself, to keep its
    /// partial results in vectors from one run to the next.
    #[inline(always)]
    fn fold_cover<S: Simd>(simd: S, cover: Cover<'_, T, Self::Summary>) -> Self::Summary {
        fold_leaves_and_above::<T, Self, S>(simd, cover)
    }

    /// Overwrites `windows[i]` with the summary of the window that starts at `items[i]`.
    ///
    /// The last window ends with the last item, which gives their length. There is at least one
    /// window.
    ///
    /// `rolling` calls this for a few windows' length at a time. A kernel can take many windows at
    /// once here, and leave those that it cannot to
    /// [`combine_windows`](crate::kernel::combine_windows).
    #[inline]
    fn fold_windows(items: &[&T], windows: &mut [Self::Summary]) {
        crate::kernel::combine_windows::<T, Self>(items, windows);
    }
}

/// The default of [`Monoid::fold_cover`].
#[inline(always)]
pub(crate) fn fold_leaves_and_above<T, M: Monoid<T> + ?Sized, S: Simd>(
    simd: S,
    cover: Cover<'_, T, M::Summary>,
) -> M::Summary {
    M::fold_above(
        simd,
        cover,
        #[inline(always)]
        |items, run| M::fold_items(simd, items, run),
    )
}
