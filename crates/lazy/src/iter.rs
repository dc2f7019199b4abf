//! Iterating from either end.

use alloc::collections::VecDeque;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use arrayvec::ArrayVec;
use rankfold_augment::Monoid;

use crate::action::Action;
use crate::tree::{Direction, FANOUT, Link, Node, Pending};

/// The items of a [`LazySeq`](crate::LazySeq), by value, in amortised O(1) each.
///
/// It holds a snapshot and borrows nothing, so the sequence can be edited meanwhile.
pub struct Iter<T: Clone, M: Monoid<T>, A: Action<T, M> = ()> {
    /// What is left, in order.
    pieces: VecDeque<Piece<T, M, A>>,
    len: usize,
}

/// Some of the items under a node.
struct Piece<T, M: Monoid<T>, A> {
    node: Node<T, M, A>,
    stored: Range<usize>,
    /// All that is pending between the node and the root.
    pending: Pending<T, M, A>,
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Piece<T, M, A> {
    fn new(link: &Link<T, M, A>, ranks: Range<usize>, above: &Pending<T, M, A>) -> Self {
        Self {
            node: link.node.clone(),
            stored: link.stored(ranks),
            pending: link.pending.then(above),
        }
    }
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Iter<T, M, A> {
    pub(crate) fn new(root: Option<&Link<T, M, A>>, ranks: Range<usize>) -> Self {
        let len = ranks.len();
        let root = root.filter(|_| len > 0);
        let piece = root.map(|root| Piece::new(root, ranks, &Pending::NOTHING));
        let pieces = piece.into_iter().collect();
        Self { pieces, len }
    }

    #[inline(always)]
    fn step(&mut self, direction: Direction) -> Option<T> {
        loop {
            let piece = match direction {
                Direction::Forwards => self.pieces.front_mut()?,
                Direction::Backwards => self.pieces.back_mut()?,
            };
            let mut rest = piece.stored.clone();
            if let Node::Leaf { items, .. } = &piece.node
                && let Some(index) = (direction ^ piece.pending.direction()).take(&mut rest)
            {
                let item = piece.pending.item(&items[index]);
                (piece.stored, self.len) = (rest, self.len - 1);
                return Some(item);
            }
            self.unfold(direction);
        }
    }

    /// Replaces the piece that comes first by its children's, or drops it if it is a spent leaf.
    #[inline(never)]
    fn unfold(&mut self, direction: Direction) {
        let Some(index) = direction.take(&mut (0..self.pieces.len())) else {
            return;
        };
        // User code runs before anything moves, so that no item is skipped after a panic.
        let (piece, mut children) = (&self.pieces[index], ArrayVec::<_, FANOUT>::new());
        if let Node::Branch(branch) = &piece.node {
            let slots = branch.slots_of(&piece.stored);
            for slot in (direction ^ piece.pending.direction()).through(slots) {
                let ranks = branch.within(slot, &piece.stored);
                children.push(Piece::new(&branch.links[slot], ranks, &piece.pending));
            }
        }
        let _unfolded = self.pieces.remove(index);
        while let Some(child) = children.pop() {
            match direction {
                Direction::Forwards => self.pieces.push_front(child),
                Direction::Backwards => self.pieces.push_back(child),
            }
        }
    }
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Iterator for Iter<T, M, A> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.step(Direction::Forwards)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> DoubleEndedIterator for Iter<T, M, A> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        self.step(Direction::Backwards)
    }
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> ExactSizeIterator for Iter<T, M, A> {}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> FusedIterator for Iter<T, M, A> {}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Clone for Iter<T, M, A> {
    fn clone(&self) -> Self {
        let pieces = self.pieces.iter().map(|piece| Piece {
            node: piece.node.clone(),
            stored: piece.stored.clone(),
            pending: piece.pending.clone(),
        });
        let (pieces, len) = (pieces.collect(), self.len);
        Self { pieces, len }
    }
}

impl<T: Clone + fmt::Debug, M: Monoid<T>, A: Action<T, M>> fmt::Debug for Iter<T, M, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
