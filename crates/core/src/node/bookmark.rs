//! A position that is kept beside the right to edit its tree.

use super::{Exclusive, Position, Shared};
use crate::{Augment, NodeAlloc, Tree};

/// A mutably borrowed tree, and perhaps a position in it. Any edit forgets the position first.
pub(crate) struct Bookmarked<'a, T, G: Augment<T>, A: NodeAlloc> {
    tree: &'a mut Tree<T, G, A>,
    position: Option<Position<Exclusive, T, G::Value>>,
}

impl<'a, T, G: Augment<T>, A: NodeAlloc> Bookmarked<'a, T, G, A> {
    pub(crate) fn new(tree: &'a mut Tree<T, G, A>) -> Self {
        let position = None;
        Self { tree, position }
    }

    #[inline]
    pub(crate) fn tree(&self) -> &Tree<T, G, A> {
        self.tree
    }

    #[inline]
    pub(crate) fn tree_mut(&mut self) -> &mut Tree<T, G, A> {
        self.position = None;
        self.tree
    }

    #[inline]
    pub(crate) fn position(&self) -> Option<Position<Shared<'_>, T, G::Value>> {
        // SAFETY: the tree has not changed since the position was made, and the result borrows it.
        Some(unsafe { self.position?.cast() })
    }

    /// Moves to `rank`: by finger search if there is a position, and from the root if not.
    #[inline]
    pub(crate) fn seek(&mut self, rank: usize) {
        match &mut self.position {
            Some(position) => position.seek(rank, self.tree.len()),
            None => {
                let position = self.tree.root.span().map(|root| root.locate(rank));
                // SAFETY: it is fresh, and `tree_mut` forgets it before the tree can change.
                self.position = position.map(|position| unsafe { position.cast() });
            }
        }
    }
}
