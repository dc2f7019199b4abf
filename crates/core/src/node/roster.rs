//! [`Roster`]: a tree of ids that can say where each one is.

use core::fmt;
use core::ops::RangeBounds;

use super::directory::Listed;
use crate::{Iter, Tree, bounds, dispatch};

/// A sequence of distinct ids, edited by rank as a [`Tree`] is, that finds the rank of an id in
/// O(log n): a table leads to its leaf, and the parent links lead from there to the root.
///
/// Keep one in step with another tree to find that tree's items again. The table takes 4 bytes for
/// every number up to the greatest id there has been, so hand out small ids and use them again. An
/// id that stands twice may not be found.
///
/// ```
/// let mut roster = rankfold_core::Roster::new();
/// roster.splice(.., 0..1000);
/// roster.move_range(990.., 0);
/// assert_eq!((roster.rank_of(500), roster.rank_of(1000)), (Some(510), None));
/// ```
pub struct Roster {
    /// No piece of it outlives a method, so between edits every listed leaf is in this tree.
    ids: Tree<u32, (), Listed>,
}

// SAFETY: a roster is the one owner of its nodes and its directory, as a `Box` would be.
unsafe impl Send for Roster {}
// SAFETY: neither changes through `&self`.
unsafe impl Sync for Roster {}

impl Roster {
    /// An empty roster. Allocates nothing.
    pub const fn new() -> Self {
        let ids = Tree::new_in(Listed::NOWHERE);
        Self { ids }
    }

    /// The number of ids. O(1).
    #[inline]
    pub fn len(&self) -> usize {
        self.ids.len()
    }

    /// Whether there are no ids. O(1).
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.ids.is_empty()
    }

    /// The id at `rank`, if there is one. O(log n).
    #[inline]
    pub fn get(&self, rank: usize) -> Option<u32> {
        self.ids.get(rank).copied()
    }

    /// As [`Tree::range`].
    #[track_caller]
    pub fn range(&self, range: impl RangeBounds<usize>) -> Iter<'_, u32> {
        self.ids.range(range)
    }

    /// The rank of `id`, if it is there. O(log n).
    #[inline]
    pub fn rank_of(&self, id: u32) -> Option<usize> {
        let home = self.ids.root.home();
        dispatch!(simd => {
            // SAFETY: the leaf is used only while `self` is borrowed.
            let (mut node, mut rank) = unsafe { home.find(simd, id) }?;
            while let Some((parent, slot)) = node.parent() {
                (node, rank) = (*parent, rank + parent.start_of(slot));
            }
            Some(rank)
        })
    }

    /// As [`Tree::insert`].
    #[inline]
    #[track_caller]
    pub fn insert(&mut self, rank: usize, id: u32) {
        self.listed().root.home().prefetch_entry(id);
        self.ids.insert(rank, id);
    }

    /// As [`Tree::remove`].
    #[inline]
    #[track_caller]
    pub fn remove(&mut self, rank: usize) -> u32 {
        self.ids.remove(rank)
    }

    /// As [`Tree::swap`].
    #[track_caller]
    pub fn swap(&mut self, a: usize, b: usize) {
        self.ids.swap(a, b);
    }

    /// As [`Tree::move_range`].
    #[track_caller]
    pub fn move_range(&mut self, range: impl RangeBounds<usize>, to: usize) {
        self.ids.move_range(range, to);
    }

    /// As [`Tree::splice`], but the old ids are dropped first, so that they can be among the new.
    #[track_caller]
    pub fn splice(&mut self, range: impl RangeBounds<usize>, ids: impl IntoIterator<Item = u32>) {
        let range = bounds::range(range, self.len());
        if !range.is_empty() {
            drop(self.ids.splice(range.clone(), None));
        }
        let mut ids = ids.into_iter().peekable();
        match ids.peek() {
            None => {}
            Some(_) if range.start == self.len() => self.listed().extend(ids),
            Some(_) => drop(self.listed().splice(range.start..range.start, ids)),
        }
    }

    /// The tree, ready to take ids.
    #[inline]
    fn listed(&mut self) -> &mut Tree<u32, (), Listed> {
        if self.ids.root.home() == Listed::NOWHERE {
            self.ids = Tree::new_in(Listed::open());
        }
        &mut self.ids
    }
}

impl Drop for Roster {
    fn drop(&mut self) {
        let home = self.ids.root.home();
        self.ids = Tree::new_in(Listed::NOWHERE);
        // SAFETY: the tree had the only other copy.
        unsafe { home.close() };
    }
}

impl Default for Roster {
    fn default() -> Self {
        Self::new()
    }
}

/// O(n).
impl Clone for Roster {
    fn clone(&self) -> Self {
        let mut copy = Self::new();
        copy.splice(.., self.range(..).copied());
        copy
    }
}

impl fmt::Debug for Roster {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.ids.fmt(f)
    }
}
