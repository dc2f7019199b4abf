//! A position that is kept beside the right to edit its tree.

use super::{Editor, Exclusive, Leaf, Place, Position, Shared};
use crate::marks::Marks;
use crate::{Augment, NodeAlloc, Tree};

/// A mutably borrowed tree, and perhaps a position in it. An edit forgets the position
/// before it starts.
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

    /// Edits at the position, if an item is there, and hands `input` back if not.
    ///
    /// `change` also says whether the items before the position have stayed where they were. If so,
    /// the position is kept, and the next [`seek`](Self::seek) starts from it.
    #[inline(always)]
    pub(crate) fn edit<I, R>(
        &mut self,
        input: I,
        change: impl for<'e> FnOnce(
            &mut Editor<'e, T, G::Value, A>,
            &mut Marks,
            Place<'e, T, G::Value>,
            I,
        ) -> (R, bool),
    ) -> Result<R, I> {
        let Some(at) = self.position.take_if(|at| at.span().holds(at.rank())) else {
            return Err(input);
        };
        let Tree { root, marks, .. } = self.tree;
        let (result, is_kept) = root.edit(
            #[inline(always)]
            |nodes| {
                let place = (Leaf(at.leaf().cast()), at.offset());
                let (result, has_stayed) = change(nodes, marks, place, input);
                // Only a retired node is freed, so the leaf is then still in the tree.
                (result, has_stayed && nodes.retired.is_empty())
            },
        );
        self.position = is_kept.then(|| at.recounted());
        Ok(result)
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
