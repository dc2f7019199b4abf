//! [`Seq`]: making one, and reading its items.

mod bulk;
mod edit;
mod filter;
mod order;
mod slide;
mod summary;
mod traits;

use alloc::vec::Vec;
use core::ops::RangeBounds;

use rankfold_augment::{Side, Summaries, Tree};

use crate::{Chunks, Cursor, CursorMut, Heap, Iter, Monoid, NodeAlloc};

/// A sequence that is edited anywhere, and that summarises any range with monoid `M`, in O(log n).
///
/// ```
/// use rankfold_seq::{Max, Seq, Sum};
///
/// let mut seq = Seq::<u32, (Sum, Max)>::from([3, 1, 4, 1, 5]);
/// seq.insert(2, 9);
/// assert_eq!(seq.summary(1..4), (14, Some(9)));
/// ```
///
/// An item's index is called its *rank*. A bad rank or range panics as it would on a `Vec`, at the
/// caller's line, and changes nothing.
///
/// # Differences from `Vec`
///
/// - Items are changed through [`set`](Self::set), [`update`](Self::update) and
///   [`update_range`](Self::update_range), never through a `&mut T` that could outlast the
///   summaries' update.
/// - `Seq` is invariant in `T`, since the type of its summaries depends on `T`: a
///   `Seq<&'static str>` does not pass for a `Seq<&'a str>`. Make it with the shorter lifetime, or
///   collect its items into a new one.
/// - What the items borrow must be declared before the sequence.
/// - Rust does not infer the default `M`, so a bare `new` is spelled `Seq::<_>::new()`.
///
/// # Threads
///
/// On the heap, a `Seq` is `Send` and `Sync` when its items and summaries are. In a pool it is
/// neither.
///
/// # If user code panics
///
/// When a monoid, a `Clone`, a `Drop`, an iterator or a closure panics inside an operation, nothing
/// is dropped twice, and the items that were not being removed are still there. The summaries are
/// either right or marked [stale](Self::is_stale). Then the items can still be read and edited, but
/// asking for a summary panics until [`rebuild_summaries`](Self::rebuild_summaries).
pub struct Seq<T, M: Monoid<T> = (), A: NodeAlloc = Heap> {
    pub(crate) tree: Tree<T, Summaries<M>, A>,
}

impl<T, M: Monoid<T>> Seq<T, M> {
    /// An empty sequence. Allocates nothing.
    ///
    /// ```
    /// # use rankfold_seq::{Seq, Sum};
    /// assert_eq!(Seq::<f64, Sum>::new().summary(..), 0.0);
    /// ```
    pub const fn new() -> Self {
        Self::new_in(Heap)
    }
}

impl<T, M: Monoid<T>, A: NodeAlloc> Seq<T, M, A> {
    /// An empty sequence that takes its nodes from `home`: with the `bumpalo` feature, a `&Pool`.
    /// Allocates nothing.
    ///
    /// ```
    /// # #[cfg(feature = "bumpalo")] {
    /// use rankfold_seq::{Pool, Seq, Sum};
    ///
    /// let bump = bumpalo::Bump::new();
    /// let pool = Pool::new(&bump);
    /// let mut seq = Seq::<u32, Sum, _>::new_in(&pool);
    /// seq.extend(1..=100);
    /// assert_eq!(seq.summary(..), 5050);
    /// # }
    /// ```
    pub const fn new_in(home: A) -> Self {
        Self {
            tree: Tree::new_in(home),
        }
    }

    /// The number of items. O(1).
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// assert_eq!(Seq::<_>::from([7, 8]).len(), 2);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.tree.len()
    }

    /// Whether there are no items. O(1).
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// assert!(Seq::<char>::new().is_empty());
    /// ```
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.tree.is_empty()
    }

    /// The number of levels in the tree: 0 when empty, 1 for a single leaf. O(1).
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// assert_eq!(Seq::<_>::from([7, 8]).height(), 1);
    /// ```
    pub fn height(&self) -> usize {
        self.tree.height()
    }

    /// The item at `rank`, if there is one. `seq[rank]` panics instead. O(log n).
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let seq = Seq::<_>::from([7, 8]);
    /// assert_eq!((seq.get(1), seq.get(2)), (Some(&8), None));
    /// ```
    #[inline]
    pub fn get(&self, rank: usize) -> Option<&T> {
        self.tree.get(rank)
    }

    /// The first item, if there is one. O(log n).
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// assert_eq!(Seq::<_>::from([7, 8]).first(), Some(&7));
    /// ```
    #[inline]
    #[doc(alias = "front")]
    pub fn first(&self) -> Option<&T> {
        self.tree.edge(Side::Before)
    }

    /// The last item, if there is one. O(log n).
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// assert_eq!(Seq::<_>::from([7, 8]).last(), Some(&8));
    /// ```
    #[inline]
    #[doc(alias = "back")]
    pub fn last(&self) -> Option<&T> {
        self.tree.edge(Side::After)
    }

    /// All the items, in order. O(log n) to start and for `nth`, and O(1) per item.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// assert!(Seq::<_>::from([7, 8]).iter().rev().eq(&[8, 7]));
    /// ```
    pub fn iter(&self) -> Iter<'_, T> {
        self.tree.iter()
    }

    /// The items of a range. O(log n) to start and for `nth`, and O(1) per item.
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// assert!(Seq::<_>::from([7, 8, 9]).range(1..).eq(&[8, 9]));
    /// ```
    #[track_caller]
    pub fn range(&self, range: impl RangeBounds<usize>) -> Iter<'_, T> {
        self.tree.range(range)
    }

    /// The items of a range as slices, one per leaf. O(log n) to start, and O(1) per slice.
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let seq: Seq<u32> = (0..1000).collect();
    /// assert_eq!(seq.chunks(100..).map(<[u32]>::len).sum::<usize>(), 900);
    /// ```
    #[track_caller]
    pub fn chunks(&self, range: impl RangeBounds<usize>) -> Chunks<'_, T> {
        self.tree.chunks(range)
    }

    /// The items, cloned into a `Vec`. O(n).
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// assert_eq!(Seq::<_>::from([7, 8]).to_vec(), vec![7, 8]);
    /// ```
    pub fn to_vec(&self) -> Vec<T>
    where
        T: Clone,
    {
        let mut items = Vec::with_capacity(self.len());
        self.chunks(..)
            .for_each(|chunk| items.extend_from_slice(chunk));
        items
    }

    /// Whether some item equals `item`. O(n).
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// assert!(Seq::<_>::from([7, 8]).contains(&8));
    /// ```
    pub fn contains(&self, item: &T) -> bool
    where
        T: PartialEq,
    {
        self.chunks(..).any(|chunk| chunk.contains(item))
    }

    /// A cursor at `rank`, which may be `len`. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank > len`.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// assert_eq!(Seq::<_>::from([7, 8]).cursor(1).get(), Some(&8));
    /// ```
    #[inline]
    #[track_caller]
    pub fn cursor(&self, rank: usize) -> Cursor<'_, T, M> {
        Cursor {
            finger: self.tree.finger(rank),
        }
    }

    /// A cursor that can edit, at `rank`, which may be `len`. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank > len`.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([7, 9]);
    /// seq.cursor_mut(1).insert(8);
    /// assert_eq!(seq, [7, 8, 9]);
    /// ```
    #[track_caller]
    pub fn cursor_mut(&mut self, rank: usize) -> CursorMut<'_, T, M, A> {
        CursorMut {
            finger: self.tree.finger_mut(rank),
        }
    }

    /// The tree underneath, for the walks of `rankfold-core` and for checking its invariants. O(1).
    ///
    /// ```
    /// let seq = rankfold_seq::Seq::<_>::from([7, 8]);
    /// seq.tree().check_structure();
    /// ```
    pub fn tree(&self) -> &Tree<T, Summaries<M>, A> {
        &self.tree
    }
}
