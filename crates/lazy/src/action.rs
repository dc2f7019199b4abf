//! The trait that says how a range is updated.

use rankfold_augment::Monoid;

/// A change to every item of a range, whose effect on a summary is known without the items.
///
/// # Laws
///
/// 1. Applying `first.then(next)` to an item is applying `first`, and then `next`.
/// 2. The summary of items that have each had the action applied is their old summary after
///    `apply_to_summary`.
///
/// Actions need not commute, and need no inverse and no identity. One that breaks the laws gets
/// wrong answers, and nothing worse.
///
/// An action is carried out when an item is next read or moved, which may be never, or once for each
/// read. So it should have no side effects, and `then` should not make it grow.
///
/// ```
/// use rankfold_lazy::{Action, LazySeq, Sum};
///
/// /// Turns each `x` into `scale * x + shift`.
/// #[derive(Clone)]
/// struct Affine { scale: i64, shift: i64 }
///
/// impl Action<i64, Sum> for Affine {
///     fn apply(&self, item: &mut i64) {
///         *item = self.scale * *item + self.shift;
///     }
///     fn apply_to_summary(&self, sum: &mut i64, len: usize) {
///         *sum = self.scale * *sum + self.shift * len as i64;
///     }
///     fn then(&self, next: &Self) -> Self {
///         Self { scale: next.scale * self.scale, shift: next.scale * self.shift + next.shift }
///     }
/// }
///
/// let mut seq = LazySeq::<i64, Sum, Affine>::from([1, 2, 3]);
/// seq.apply(1.., Affine { scale: 10, shift: 1 });
/// assert_eq!(seq.summary(..), 1 + 21 + 31);
/// ```
pub trait Action<T, M: Monoid<T>>: Clone {
    /// Changes one item.
    fn apply(&self, item: &mut T);

    /// Changes the summary of `len` items. A [`LazySeq`](crate::LazySeq) never passes a `len` of 0.
    fn apply_to_summary(&self, summary: &mut M::Summary, len: usize);

    /// The action that does first `self`, then `next`.
    #[must_use]
    fn then(&self, next: &Self) -> Self;

    /// The action that changes nothing, if there is one and it is cheap to apply.
    ///
    /// It only affects speed. Where a range update would leave nothing pending it leaves this, so
    /// that the processor need not guess which nodes have an action.
    #[inline]
    fn neutral() -> Option<Self> {
        None
    }

    /// Whether the laws hold to the last bit, as on integers and unlike on floats.
    ///
    /// A search checks its result against two summaries, in case rounding has misled it, unless both
    /// the action and [the monoid](Monoid::is_exact) return `true` here.
    #[inline]
    fn is_exact() -> bool {
        false
    }
}

/// No range updates, for a sequence that needs only snapshots or reversal.
impl<T, M: Monoid<T>> Action<T, M> for () {
    #[inline]
    fn apply(&self, _: &mut T) {}

    #[inline]
    fn apply_to_summary(&self, _: &mut M::Summary, _: usize) {}

    #[inline]
    fn then(&self, _: &()) {}

    #[inline]
    fn is_exact() -> bool {
        true
    }
}
