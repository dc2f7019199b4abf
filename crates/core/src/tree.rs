//! The tree itself: what it owns, and access by rank.

use core::marker::PhantomData;
use core::{fmt, mem};

use crate::marks::Marks;
use crate::node::Root;
use crate::{Augment, Heap, NodeAlloc, Side, bounds};

/// A level-linked B+ tree of items `T`, indexed by rank, that keeps a value of `G` per child.
///
/// A bad rank or range panics at the caller's line, and changes nothing.
///
/// If user code panics inside an operation, the structure stays sound and the items that were not
/// being removed stay in it. The values may then be [stale](Self::is_stale): edits go on working,
/// but whatever would read a value panics until [`rebuild_values`](Self::rebuild_values).
///
/// ```
/// let mut tree: rankfold_core::Tree<char> = "rankold".chars().collect();
/// tree.insert(4, 'f');
/// assert_eq!(tree.iter().collect::<String>(), "rankfold");
/// ```
pub struct Tree<T, G: Augment<T> = (), A: NodeAlloc = Heap> {
    pub(crate) root: Root<T, G::Value, A>,
    pub(crate) marks: Marks,
    augment: PhantomData<fn() -> G>,
}

impl<T, G: Augment<T>> Tree<T, G> {
    /// An empty tree on the heap. Allocates nothing.
    pub const fn new() -> Self {
        Self::new_in(Heap)
    }
}

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// An empty tree that takes its nodes from `home`. Allocates nothing.
    pub const fn new_in(home: A) -> Self {
        Self::from_parts(Root::new(home), Marks::FRESH)
    }

    pub(crate) const fn from_parts(root: Root<T, G::Value, A>, marks: Marks) -> Self {
        let augment = PhantomData;
        Self {
            root,
            marks,
            augment,
        }
    }

    /// The number of items. O(1).
    #[inline]
    pub fn len(&self) -> usize {
        self.root.count()
    }

    /// Whether there are no items. O(1).
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.root.height() == 0
    }

    /// The number of levels: 0 when empty, 1 for a single leaf. O(1).
    pub fn height(&self) -> usize {
        self.root.height()
    }

    /// Whether a panic has interrupted an edit since the values were last rebuilt. O(1).
    #[inline]
    pub fn is_stale(&self) -> bool {
        self.marks.stale
    }

    /// Stops keeping the values until [`rebuild_values`](Self::rebuild_values). Edits then never
    /// call `G`, which is what a guard needs while it unwinds. O(1).
    pub fn mark_stale(&mut self) {
        self.marks.stale = true;
    }

    /// The item at `rank`, if there is one. O(log n).
    #[inline]
    pub fn get(&self, rank: usize) -> Option<&T> {
        self.root.span()?.item(rank)
    }

    /// The first or the last item. O(log n).
    #[inline]
    pub fn edge(&self, side: Side) -> Option<&T> {
        let items = self.root.span()?.node().edge_leaf(side).items();
        match side {
            Side::Before => items.first(),
            Side::After => items.last(),
        }
    }

    /// Removes all items, and any stale mark. O(n).
    pub fn clear(&mut self) {
        drop(self.take());
    }

    /// Moves everything out, leaving an empty tree with the same home.
    pub(crate) fn take(&mut self) -> Self {
        mem::replace(self, Self::new_in(self.root.home()))
    }
}

impl<T, G: Augment<T>> Default for Tree<T, G> {
    fn default() -> Self {
        Self::new()
    }
}

/// O(n). The copy has full leaves and fresh values, whatever the original has.
impl<T: Clone, G: Augment<T>, A: NodeAlloc> Clone for Tree<T, G, A> {
    fn clone(&self) -> Self {
        let mut copy = Self::new_in(self.root.home());
        copy.extend(self.iter().cloned());
        copy
    }
}

impl<T: fmt::Debug, G: Augment<T>, A: NodeAlloc> fmt::Debug for Tree<T, G, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

impl<T, G: Augment<T>, A: NodeAlloc> core::ops::Index<usize> for Tree<T, G, A> {
    type Output = T;

    #[inline]
    #[track_caller]
    fn index(&self, rank: usize) -> &T {
        bounds::item(rank, self.len());
        self.get(rank).expect("the rank was checked")
    }
}
