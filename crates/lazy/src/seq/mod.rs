//! [`LazySeq`]: making one, and its queries.

mod edit;
#[cfg(feature = "serde")]
mod stored;
mod traits;

use alloc::vec::Vec;
use core::ops::{Range, RangeBounds};

use rankfold_augment::Monoid;
use rankfold_core::bounds;

use crate::action::Action;
use crate::iter::Iter;
use crate::tree::{Direction, Tree};

/// A sequence of items `T`, summarised by monoid `M`, whose ranges are updated by action `A`.
///
/// A clone is a snapshot: it takes O(1), and no later edit of either changes the other. Items are
/// read by value, since an action may be pending for them.
///
/// Besides the panics that each method lists, those that read or change items panic if the sequence
/// [is poisoned](Self::is_poisoned).
///
/// ```
/// use rankfold_lazy::{Change, LazySeq, Sum};
///
/// let mut seq: LazySeq<u64, Sum, Change<u64>> = (0..1000).collect();
/// let before = seq.clone();
/// seq.apply(..500, Change::Add(2));
/// assert_eq!(seq.summary(..) - before.summary(..), 1000);
/// ```
pub struct LazySeq<T: Clone, M: Monoid<T> = (), A: Action<T, M> = ()> {
    tree: Option<Tree<T, M, A>>,
    /// Kept apart from the tree, which a panic may leave in pieces.
    len: usize,
    is_poisoned: bool,
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> LazySeq<T, M, A> {
    /// An empty sequence. It does not allocate.
    pub const fn new() -> Self {
        Self::of(None)
    }

    const fn of(tree: Option<Tree<T, M, A>>) -> Self {
        let len = match &tree {
            Some(tree) => tree.link.len,
            None => 0,
        };
        Self {
            tree,
            len,
            is_poisoned: false,
        }
    }

    /// The tree, unless there are no items.
    #[inline]
    #[track_caller]
    fn tree(&self) -> Option<&Tree<T, M, A>> {
        assert!(
            !self.is_poisoned,
            "the sequence is poisoned: an earlier edit panicked halfway"
        );
        self.tree.as_ref()
    }

    /// The number of items. O(1).
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no items. O(1).
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The number of levels: 0 with no items, and 1 while they fit in a leaf. O(log n).
    #[track_caller]
    pub fn height(&self) -> usize {
        self.tree().map_or(0, Tree::height)
    }

    /// Whether user code has panicked during an edit. O(1).
    ///
    /// Some items may then have had an action and others not, so the sequence refuses to be read or
    /// edited. Its [`len`](Self::len) is that before the edit. Snapshots from before are unharmed:
    /// assign one to carry on, or [`clear`](Self::clear) the sequence.
    ///
    /// ```
    /// # use rankfold_lazy::{LazySeq, Sum};
    /// # use std::panic::{AssertUnwindSafe, catch_unwind};
    /// let mut seq = LazySeq::<i32, Sum>::from([7, 8]);
    /// let before = seq.clone();
    /// let failed = catch_unwind(AssertUnwindSafe(|| seq.update(0, |_| panic!("halfway"))));
    /// assert!(failed.is_err() && seq.is_poisoned());
    /// seq = before;
    /// assert_eq!(seq.summary(..), 15);
    /// ```
    pub fn is_poisoned(&self) -> bool {
        self.is_poisoned
    }

    /// The item at `rank`, if there is one. O(log n).
    ///
    /// ```
    /// # use rankfold_lazy::LazySeq;
    /// let seq = LazySeq::<_>::from([7, 8]);
    /// assert_eq!((seq.get(1), seq.get(2)), (Some(8), None));
    /// ```
    #[inline]
    #[track_caller]
    pub fn get(&self, rank: usize) -> Option<T> {
        let tree = self.tree().filter(|_| rank < self.len)?;
        Some(tree.get(rank))
    }

    /// The first item, if there is one. O(log n).
    #[track_caller]
    pub fn first(&self) -> Option<T> {
        self.get(0)
    }

    /// The last item, if there is one. O(log n).
    #[track_caller]
    pub fn last(&self) -> Option<T> {
        self.get(self.len.saturating_sub(1))
    }

    /// All the items, in order. Amortised O(1) each.
    #[track_caller]
    pub fn iter(&self) -> Iter<T, M, A> {
        self.range(..)
    }

    /// The items of a range, in order. O(log n), and amortised O(1) for each.
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`.
    ///
    /// ```
    /// # use rankfold_lazy::LazySeq;
    /// assert!(LazySeq::<_>::from([7, 8, 9]).range(1..).rev().eq([9, 8]));
    /// ```
    #[track_caller]
    pub fn range(&self, range: impl RangeBounds<usize>) -> Iter<T, M, A> {
        let root = self.tree().map(|tree| &tree.link);
        Iter::new(root, bounds::range(range, self.len))
    }

    /// A copy of the items. O(n).
    #[track_caller]
    pub fn to_vec(&self) -> Vec<T> {
        self.iter().collect()
    }

    /// The summary of a range. Nothing outside the range can influence it. O(log n).
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`.
    ///
    /// ```
    /// # use rankfold_lazy::{LazySeq, Sum};
    /// assert_eq!(LazySeq::<_, Sum>::from([1e17, 0.25, 0.5]).summary(1..), 0.75);
    /// ```
    #[inline]
    #[track_caller]
    pub fn summary(&self, range: impl RangeBounds<usize>) -> M::Summary {
        let ranks = bounds::range(range, self.len);
        (self.tree()).map_or_else(M::identity, |tree| tree.summary(ranks))
    }

    /// The least rank `r >= start` for which `holds` is true of the summary of `start..=r`. Once
    /// true, it must stay true as `r` grows. O(log n), or O(log² n) where rounding misleads it.
    ///
    /// The result agrees with [`summary`](Self::summary), however that rounds: `holds` is true of
    /// `summary(start..=r)`, and false of `summary(start..r)` unless that range is empty. `None`
    /// means that it is false of `summary(start..)`, or that no item is left.
    ///
    /// # Panics
    ///
    /// If `start > len`.
    ///
    /// ```
    /// # use rankfold_lazy::{LazySeq, Sum};
    /// let heights = LazySeq::<u32, Sum>::from([20, 45, 20]);
    /// let row_at = |offset| heights.search(0, |&bottom| bottom > offset);
    /// assert_eq!((row_at(19), row_at(20), row_at(85)), (Some(0), Some(1), None));
    /// ```
    #[track_caller]
    pub fn search(&self, start: usize, holds: impl FnMut(&M::Summary) -> bool) -> Option<usize> {
        bounds::gap(start, self.len);
        Some(start + self.pass(start..self.len, Direction::Forwards, holds)?)
    }

    /// The greatest rank `r < end` for which `holds` is true of the summary of `r..end`: the mirror
    /// image of [`search`](Self::search).
    ///
    /// # Panics
    ///
    /// If `end > len`.
    ///
    /// ```
    /// # use rankfold_lazy::{LazySeq, Max};
    /// let levels = LazySeq::<u32, Max>::from([9, 2, 8, 3, 1]);
    /// assert_eq!(levels.search_back(5, |&peak| peak > Some(5)), Some(2));
    /// ```
    #[track_caller]
    pub fn search_back(&self, end: usize, holds: impl FnMut(&M::Summary) -> bool) -> Option<usize> {
        bounds::gap(end, self.len);
        let passed = self.pass(0..end, Direction::Backwards, holds)?;
        Some(end - 1 - passed)
    }

    #[track_caller]
    fn pass(
        &self,
        ranks: Range<usize>,
        direction: Direction,
        holds: impl FnMut(&M::Summary) -> bool,
    ) -> Option<usize> {
        let tree = self.tree().filter(|_| !ranks.is_empty())?;
        tree.pass(ranks, direction, holds)
    }
}
