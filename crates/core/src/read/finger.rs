//! Fingers: remembered places, from which the level links reach nearby ranks cheaply.

use core::{fmt, mem};

use super::cover::{Cover, Observer};
use super::path::{Path, Recorder};
use crate::node::{Exclusive, Position, Shared, Span};
use crate::tree::assert_fresh;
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
    stale: bool,
}

/// A [`Finger`] that can also edit the tree.
pub struct FingerMut<'a, T, G: Augment<T> = (), A: NodeAlloc = Heap> {
    tree: &'a mut Tree<T, G, A>,
    rank: usize,
    /// `None` in an empty tree, and during an edit, so that a panic cannot leave it dangling.
    position: Option<Position<Exclusive, T, G::Value>>,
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
        bounds::gap(rank, self.len);
        let position = self.root_span().map(|root| root.locate(rank));
        Finger {
            position,
            len: self.len,
            stale: self.stale,
        }
    }

    /// A finger at `rank` that can edit. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank > len`.
    #[track_caller]
    pub fn finger_mut(&mut self, rank: usize) -> FingerMut<'_, T, G, A> {
        bounds::gap(rank, self.len);
        let mut finger = FingerMut {
            tree: self,
            rank,
            position: None,
        };
        finger.locate();
        finger
    }
}

impl<B, T, V> Position<B, T, V> {
    /// Moves to any rank up to `len`, the length of the tree.
    #[inline]
    fn seek(&mut self, rank: usize, len: usize) {
        self.seek_item(rank.min(len - 1));
        self.step_to(rank);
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
    #[inline]
    #[track_caller]
    pub fn cover_to(&self, rank: usize) -> Cover<'a, T, V> {
        let cover = self.climb_to(rank, |_| ());
        assert_fresh(self.stale);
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
        let cover = self.climb_to(rank, |node| recorder.read(node));
        recorder.record(cover)
    }

    #[inline(always)]
    #[track_caller]
    fn climb_to(&self, rank: usize, read: impl FnMut(Span<Shared<'a>, T, V>)) -> Cover<'a, T, V> {
        bounds::gap(rank, self.len);
        let range = rank.min(self.rank())..rank.max(self.rank());
        match self.position {
            Some(position) if !range.is_empty() => Cover::from_leaf(position.span(), range, read),
            _ => Cover::from_root(None, range),
        }
    }
}

impl<T, G: Augment<T>, A: NodeAlloc> FingerMut<'_, T, G, A> {
    /// A read-only finger at the same rank. O(1).
    #[inline]
    pub fn as_finger(&self) -> Finger<'_, T, G::Value> {
        let Tree { len, stale, .. } = *self.tree;
        match &self.position {
            Some(position) => Finger {
                position: Some(position.share()),
                len,
                stale,
            },
            None => self.tree.finger(self.rank),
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
        if rank > self.tree.len {
            return false;
        }
        self.rank = rank;
        match &mut self.position {
            Some(position) => position.step_to(rank),
            None => self.locate(),
        }
        true
    }

    /// As [`Finger::seek`].
    #[inline]
    #[track_caller]
    pub fn seek(&mut self, rank: usize) {
        bounds::gap(rank, self.tree.len);
        self.rank = rank;
        match &mut self.position {
            Some(position) => position.seek(rank, self.tree.len),
            None => self.locate(),
        }
    }

    /// Inserts `item` before the finger, whose rank rises by one. O(log n).
    pub fn insert(&mut self, item: T) {
        self.position = None;
        self.tree.insert(self.rank, item);
        self.rank += 1;
        self.locate();
    }

    /// Removes the item at the finger, which keeps its rank. `None` at `len`. O(log n).
    pub fn remove(&mut self) -> Option<T> {
        if self.rank == self.tree.len {
            return None;
        }
        self.position = None;
        let item = self.tree.remove(self.rank);
        self.locate();
        Some(item)
    }

    /// Replaces the item at the finger, and returns the old one. O(log n).
    ///
    /// # Panics
    ///
    /// If the finger is at `len`.
    #[track_caller]
    pub fn set(&mut self, item: T) -> T {
        self.tree.update(self.rank, |old| mem::replace(old, item))
    }

    fn locate(&mut self) {
        self.position = (!self.tree.is_empty()).then(|| self.tree.locate_mut(self.rank));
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
