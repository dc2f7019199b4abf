//! Fingers: remembered places, from which the level links reach nearby ranks cheaply.

use core::fmt;

use super::cover::{Cover, SpanRef};
use super::path::{Path, Recorder};
use crate::marks::Marks;
use crate::node::{Bookmarked, Position, Shared};
use crate::{Augment, Heap, NodeAlloc, Tree, bounds};

/// A rank from 0 to `len` in a borrowed [`Tree`]. Costs depend on the distance d, not on `len`.
///
/// ```
/// let tree: rankfold_core::Tree<u32> = (0..100_000).collect();
/// let mut finger = tree.finger(70_000);
/// finger.seek(70_010);
/// assert_eq!(finger.get(), Some(&70_010));
/// ```
pub struct Finger<'a, T, V> {
    /// `None` in an empty tree.
    position: Option<Position<Shared<'a>, T, V>>,
    len: usize,
    marks: Marks,
}

/// A [`Finger`] that can also edit the tree.
pub struct FingerMut<'a, T, G: Augment<T> = (), A: NodeAlloc = Heap> {
    /// Has no position in an empty tree, after a push, or after an edit that panicked.
    pub(crate) bookmark: Bookmarked<'a, T, G, A>,
    pub(crate) rank: usize,
}

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// A finger at `rank`. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank > len`.
    #[inline]
    #[track_caller]
    pub fn finger(&self, rank: usize) -> Finger<'_, T, G::Value> {
        bounds::gap(rank, self.len());
        self.finger_at(self.root.span().map(|root| root.locate(rank)))
    }

    #[inline(always)]
    fn finger_at<'a>(
        &self,
        position: Option<Position<Shared<'a>, T, G::Value>>,
    ) -> Finger<'a, T, G::Value> {
        Finger {
            position,
            len: self.len(),
            marks: self.marks,
        }
    }

    /// A finger at `rank` that can edit. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank > len`.
    #[track_caller]
    pub fn finger_mut(&mut self, rank: usize) -> FingerMut<'_, T, G, A> {
        let bookmark = Bookmarked::new(self);
        let mut finger = FingerMut { bookmark, rank };
        finger.seek(rank);
        finger
    }
}

impl<'a, T: 'a, V: 'a> Finger<'a, T, V> {
    /// The rank that the finger is at. O(1).
    #[inline]
    pub fn rank(&self) -> usize {
        self.position.map_or(0, Position::rank)
    }

    /// The item at the finger, or `None` at `len`. O(1).
    #[inline]
    pub fn get(&self) -> Option<&'a T> {
        self.position?.item()
    }

    /// Moves up one rank and returns `true`, or stays at `len` and returns `false`. O(1).
    #[inline]
    pub fn move_next(&mut self) -> bool {
        self.step(self.rank() + 1)
    }

    /// Moves down one rank and returns `true`, or stays at 0 and returns `false`. O(1).
    #[inline]
    pub fn move_prev(&mut self) -> bool {
        self.step(self.rank().wrapping_sub(1))
    }

    #[inline]
    fn step(&mut self, rank: usize) -> bool {
        let position = self.position.as_mut().filter(|_| rank <= self.len);
        position.map(|position| position.step_to(rank)).is_some()
    }

    /// Moves to `rank`. O(log d).
    ///
    /// # Panics
    ///
    /// If `rank > len`.
    #[inline]
    #[track_caller]
    pub fn seek(&mut self, rank: usize) {
        bounds::gap(rank, self.len);
        if let Some(position) = &mut self.position {
            position.seek(rank, self.len);
        }
    }

    /// The cover of the items from the lesser to the greater of `rank` and the finger's rank.
    /// Making it and walking it are O(log d).
    ///
    /// # Panics
    ///
    /// If `rank > len`, or if the values are stale.
    #[inline(always)]
    #[track_caller]
    pub fn cover_to(&self, rank: usize) -> Cover<'a, T, V> {
        let cover = self.between(rank, |_| ());
        self.marks.assert_fresh();
        cover
    }

    /// What making and walking [`cover_to`](Self::cover_to) reads. O(log d).
    ///
    /// # Panics
    ///
    /// If `rank > len`.
    #[track_caller]
    pub fn path_to(&self, rank: usize) -> Path {
        let mut recorder = Recorder::default();
        let cover = self.between(rank, |node| recorder.read(node));
        recorder.record(cover)
    }

    #[inline(always)]
    #[track_caller]
    fn between(&self, rank: usize, read: impl FnMut(SpanRef<'a, T, V>)) -> Cover<'a, T, V> {
        bounds::gap(rank, self.len);
        let range = rank.min(self.rank())..rank.max(self.rank());
        let leaf = self.position.map(Position::span);
        Cover::from_finger(leaf, range, self.len, self.marks, read)
    }
}

impl<T, G: Augment<T>, A: NodeAlloc> FingerMut<'_, T, G, A> {
    /// A read-only finger at the same rank. O(1), or O(log n) after an insert at the end.
    #[inline]
    pub fn as_finger(&self) -> Finger<'_, T, G::Value> {
        let tree = self.bookmark.tree();
        match self.bookmark.position() {
            None => tree.finger(self.rank),
            position => tree.finger_at(position),
        }
    }

    /// As [`Finger::move_next`].
    #[inline]
    pub fn move_next(&mut self) -> bool {
        self.step(self.rank + 1)
    }

    /// As [`Finger::move_prev`].
    #[inline]
    pub fn move_prev(&mut self) -> bool {
        self.step(self.rank.wrapping_sub(1))
    }

    #[inline]
    fn step(&mut self, rank: usize) -> bool {
        let is_inside = rank <= self.bookmark.tree().len();
        if is_inside {
            self.seek(rank);
        }
        is_inside
    }

    /// As [`Finger::seek`].
    #[inline]
    #[track_caller]
    pub fn seek(&mut self, rank: usize) {
        bounds::gap(rank, self.bookmark.tree().len());
        self.rank = rank;
        self.bookmark.seek(rank);
    }
}

impl<T, V> Clone for Finger<'_, T, V> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T, V> fmt::Debug for Finger<'_, T, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Finger").field(&self.rank()).finish()
    }
}

impl<T, G: Augment<T>, A: NodeAlloc> fmt::Debug for FingerMut<'_, T, G, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("FingerMut").field(&self.rank).finish()
    }
}
