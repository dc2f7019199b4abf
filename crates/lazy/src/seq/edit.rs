//! The edits. Each checks its arguments first, so that a bad one leaves the sequence as it was.

use core::ops::RangeBounds;
use core::{iter, mem};

use rankfold_augment::Monoid;
use rankfold_core::bounds;

use super::LazySeq;
use crate::action::Action;
use crate::reversible::Reversible;
use crate::tree::Tree;

const HAS_ITEMS: &str = "the rank is an item's";

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> LazySeq<T, M, A> {
    /// Every edit goes through here, and leaves the sequence poisoned unless it gets to its end.
    #[inline]
    #[track_caller]
    fn edit<R>(&mut self, edit: impl FnOnce(&mut Option<Tree<T, M, A>>) -> R) -> R {
        self.tree();
        self.is_poisoned = true;
        let result = edit(&mut self.tree);
        self.len = self.tree.as_ref().map_or(0, |tree| tree.link.len);
        self.is_poisoned = false;
        result
    }

    /// Applies `action` to every item of a range. O(log n).
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`.
    ///
    /// ```
    /// # use rankfold_lazy::{Change, LazySeq, Sum};
    /// let mut seq = LazySeq::<_, Sum, Change<_>>::from([7, 8, 9]);
    /// seq.apply(1.., Change::Add(10));
    /// assert_eq!(seq, [7, 18, 19]);
    /// ```
    #[inline]
    #[track_caller]
    pub fn apply(&mut self, range: impl RangeBounds<usize>, action: A) {
        let ranks = bounds::range(range, self.len);
        self.edit(|tree| match tree {
            Some(tree) if !ranks.is_empty() => tree.apply(ranks, &action),
            _ => {}
        });
    }

    /// Reverses the order of a range. O(log n).
    ///
    /// # Panics
    ///
    /// If the range is itself reversed, or ends past `len`.
    ///
    /// ```
    /// # use rankfold_lazy::LazySeq;
    /// let mut seq = LazySeq::<_>::from([6, 7, 8, 9]);
    /// seq.reverse(1..);
    /// assert_eq!(seq, [6, 9, 8, 7]);
    /// ```
    #[track_caller]
    pub fn reverse(&mut self, range: impl RangeBounds<usize>)
    where
        M: Reversible<T>,
    {
        let ranks = bounds::range(range, self.len);
        let mirror = |summaries: &mut [M::Summary]| {
            (summaries.iter_mut()).for_each(|summary| *summary = M::reversed(summary));
        };
        self.edit(|tree| {
            if ranks.len() > 1 {
                *tree = tree.take().map(|tree| tree.reverse(ranks, mirror));
            }
        });
    }

    /// Replaces the item at `rank`, and returns the old one. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank >= len`.
    #[track_caller]
    pub fn set(&mut self, rank: usize, item: T) -> T {
        self.update(rank, |old| mem::replace(old, item))
    }

    /// Lets `change` alter the item at `rank`, and returns its result. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank >= len`.
    ///
    /// ```
    /// # use rankfold_lazy::{LazySeq, Sum};
    /// let mut seq = LazySeq::<_, Sum>::from([7, 8]);
    /// seq.update(1, |x| *x += 5);
    /// assert_eq!(seq.summary(..), 20);
    /// ```
    #[track_caller]
    #[doc(alias = "get_mut")]
    pub fn update<U>(&mut self, rank: usize, change: impl FnOnce(&mut T) -> U) -> U {
        bounds::item(rank, self.len);
        self.edit(|tree| tree.as_mut().expect(HAS_ITEMS).update(rank, change))
    }

    /// Inserts an item so that it has `rank`. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank > len`.
    ///
    /// ```
    /// # use rankfold_lazy::LazySeq;
    /// let mut seq = LazySeq::<_>::from([7, 9]);
    /// seq.insert(1, 8);
    /// assert_eq!(seq, [7, 8, 9]);
    /// ```
    #[track_caller]
    pub fn insert(&mut self, rank: usize, item: T) {
        bounds::gap(rank, self.len);
        bounds::growth(self.len, 1);
        self.edit(|tree| match tree {
            Some(tree) => tree.insert(rank, item),
            None => *tree = Tree::build(iter::once(item)),
        });
    }

    /// Removes the item at `rank` and returns it. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank >= len`.
    ///
    /// ```
    /// # use rankfold_lazy::LazySeq;
    /// let mut seq = LazySeq::<_>::from([7, 8, 9]);
    /// assert_eq!(seq.remove(1), 8);
    /// assert_eq!(seq, [7, 9]);
    /// ```
    #[track_caller]
    pub fn remove(&mut self, rank: usize) -> T {
        bounds::item(rank, self.len);
        self.edit(|tree| {
            let item = tree.as_mut().expect(HAS_ITEMS).remove(rank);
            tree.take_if(|tree| tree.link.len == 0);
            item
        })
    }

    /// Adds an item at the end. O(log n).
    #[track_caller]
    #[doc(alias = "push_back")]
    pub fn push(&mut self, item: T) {
        self.insert(self.len, item);
    }

    /// Adds an item at the start. O(log n).
    #[track_caller]
    pub fn push_front(&mut self, item: T) {
        self.insert(0, item);
    }

    /// Removes the last item, if there is one. O(log n).
    #[track_caller]
    #[doc(alias = "pop_back")]
    pub fn pop(&mut self) -> Option<T> {
        self.tree()?;
        Some(self.remove(self.len - 1))
    }

    /// Removes the first item, if there is one. O(log n).
    #[track_caller]
    pub fn pop_front(&mut self) -> Option<T> {
        self.tree()?;
        Some(self.remove(0))
    }

    /// Moves the items from `rank` on into a new sequence. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank > len`.
    ///
    /// ```
    /// # use rankfold_lazy::LazySeq;
    /// let mut seq = LazySeq::<_>::from([7, 8, 9]);
    /// assert_eq!(seq.split_off(1), [8, 9]);
    /// assert_eq!(seq, [7]);
    /// ```
    #[track_caller]
    pub fn split_off(&mut self, rank: usize) -> Self {
        bounds::gap(rank, self.len);
        Self::of(self.edit(|tree| match tree {
            _ if rank == 0 => tree.take(),
            Some(tree) if rank < tree.link.len => Some(tree.split_off(rank)),
            _ => None,
        }))
    }

    /// Moves all of `other`'s items to the end, and leaves it empty. O(log n).
    ///
    /// # Panics
    ///
    /// If that makes more than `isize::MAX` items, as appending snapshots can.
    ///
    /// ```
    /// # use rankfold_lazy::LazySeq;
    /// let mut seq = LazySeq::<_>::from([7, 8]);
    /// seq.append(&mut seq.clone());
    /// assert_eq!(seq, [7, 8, 7, 8]);
    /// ```
    #[track_caller]
    pub fn append(&mut self, other: &mut Self) {
        bounds::growth(self.len, other.len);
        // A sequence that is poisoned already must not poison the other.
        self.tree();
        other.edit(|other| {
            self.edit(|tree| {
                *tree = match (tree.take(), other.take()) {
                    (Some(head), Some(tail)) => Some(head.join(tail)),
                    (head, tail) => head.or(tail),
                };
            });
        });
    }

    /// Keeps at most the first `len` items. O(log n), and the time to drop what no snapshot holds.
    #[track_caller]
    pub fn truncate(&mut self, len: usize) {
        drop(self.split_off(len.min(self.len)));
    }

    /// Removes every item, and any [poison](Self::is_poisoned).
    pub fn clear(&mut self) {
        *self = Self::new();
    }
}
