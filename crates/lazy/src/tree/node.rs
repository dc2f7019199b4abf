//! What a tree is made of, and how full its nodes are.

use alloc::vec::Vec;
use core::ops::Range;
use core::ptr;

use arrayvec::ArrayVec;
use rankfold_augment::{Monoid, dispatch, kernel};
use triomphe::Arc;

use super::pending::Pending;
use crate::action::Action;

/// The most children of a branch. An update visits them all, and a snapshot's next edit copies them.
pub(crate) const FANOUT: usize = if cfg!(rankfold_tiny) { 4 } else { 8 };

/// At least one item, with their summary.
pub(crate) struct Tree<T, M: Monoid<T>, A> {
    pub(crate) link: Link<T, M, A>,
    pub(super) summary: M::Summary,
}

pub(crate) struct Link<T, M: Monoid<T>, A> {
    pub(crate) node: Node<T, M, A>,
    /// The number of items under the node.
    pub(crate) len: usize,
    pub(crate) pending: Pending<T, M, A>,
}

pub(crate) enum Node<T, M: Monoid<T>, A> {
    Leaf {
        items: Arc<Vec<T>>,
        /// Where the items lay when the leaf was last opened. It lets them be prefetched without
        /// waiting for the `Vec`, and takes the room that a tag would.
        address: usize,
    },
    Branch(Arc<Branch<T, M, A>>),
}

/// Parallel arrays, so that a kernel can fold the summaries.
pub(crate) struct Branch<T, M: Monoid<T>, A> {
    /// The number of items before each child, and then `usize::MAX`.
    pub(super) starts: [usize; FANOUT],
    pub(super) summaries: ArrayVec<M::Summary, FANOUT>,
    pub(crate) links: ArrayVec<Link<T, M, A>, FANOUT>,
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Link<T, M, A> {
    /// The most items of a leaf. An update visits every item of two leaves, at a cost that only the
    /// action knows, so actions keep them short.
    pub(super) const LEAF_CAPACITY: usize = {
        let most = match size_of::<A>() {
            _ if M::COSTLY => 16,
            0 => 512,
            _ => 64,
        };
        match 512usize.checked_div(size_of::<T>()) {
            _ if cfg!(rankfold_tiny) => 4,
            Some(..8) => 8,
            Some(fitting) if fitting < most => fitting,
            _ => most,
        }
    };

    pub(super) fn to_leaf(items: Vec<T>) -> Self {
        Self {
            len: items.len(),
            node: Node::Leaf {
                address: items.as_ptr().addr(),
                items: Arc::new(items),
            },
            pending: Pending::NOTHING,
        }
    }

    /// The number of items in a leaf, or of children in a branch.
    #[inline]
    pub(super) fn entries(&self) -> usize {
        match &self.node {
            Node::Leaf { .. } => self.len,
            Node::Branch(branch) => branch.links.len(),
        }
    }

    #[inline]
    pub(super) fn capacity(&self) -> usize {
        match self.node {
            Node::Leaf { .. } => Self::LEAF_CAPACITY,
            Node::Branch(_) => FANOUT,
        }
    }

    #[inline]
    pub(super) fn is_full(&self) -> bool {
        self.entries() == self.capacity()
    }

    /// Less than three eighths full. The halves of a split can lose some entries before they merge.
    #[inline]
    pub(super) fn is_thin(&self) -> bool {
        8 * self.entries() < 3 * self.capacity()
    }

    /// Where the node keeps these ranks, which is elsewhere if its reversal is pending.
    #[inline]
    pub(crate) fn stored(&self, ranks: Range<usize>) -> Range<usize> {
        match self.pending.mirror {
            Some(_) => self.len - ranks.end..self.len - ranks.start,
            None => ranks,
        }
    }

    /// Asks for the node's cache lines all at once, since each would otherwise wait for the last.
    #[inline(always)]
    pub(super) fn prefetch(&self) {
        match &self.node {
            Node::Leaf { items, address } => {
                prefetch(Arc::as_ptr(items), 1);
                prefetch(ptr::without_provenance::<T>(*address), Self::LEAF_CAPACITY);
            }
            Node::Branch(branch) => prefetch(Arc::as_ptr(branch), 1),
        }
    }

    /// The summary of all the node's entries, for a link with nothing pending.
    pub(super) fn summarize(&self) -> M::Summary {
        match &self.node {
            Node::Leaf { items, .. } => {
                let items = items.as_slice();
                dispatch!(simd => M::fold_items(simd, items, 0..items.len()))
            }
            Node::Branch(branch) => {
                let all = branch.summaries.as_slice();
                dispatch!(simd => M::fold_summaries(simd, all, 0..all.len()))
            }
        }
    }
}

#[inline(always)]
fn prefetch<E>(first: *const E, count: usize) {
    const LINE: usize = 64;
    // The hardware follows a longer array by itself.
    const MOST_LINES: usize = 16;
    for line in 0..MOST_LINES.min(count * size_of::<E>() / LINE + 1) {
        kernel::prefetch(first.wrapping_byte_add(line * LINE));
    }
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Tree<T, M, A> {
    /// `link` has nothing pending.
    pub(super) fn new(link: Link<T, M, A>) -> Self {
        let summary = link.summarize();
        Self { link, summary }
    }

    /// The number of levels, with that of the leaves.
    pub(crate) fn height(&self) -> usize {
        let first_links = core::iter::successors(Some(&self.link), |link| match &link.node {
            Node::Leaf { .. } => None,
            Node::Branch(branch) => branch.links.first(),
        });
        first_links.count()
    }
}

// Deriving these would ask for `M: Clone`.

impl<T, M: Monoid<T>, A: Clone> Clone for Tree<T, M, A> {
    fn clone(&self) -> Self {
        let (link, summary) = (self.link.clone(), self.summary.clone());
        Self { link, summary }
    }
}

impl<T, M: Monoid<T>, A: Clone> Clone for Link<T, M, A> {
    #[inline]
    fn clone(&self) -> Self {
        let (node, len, pending) = (self.node.clone(), self.len, self.pending.clone());
        Self { node, len, pending }
    }
}

impl<T, M: Monoid<T>, A> Clone for Node<T, M, A> {
    #[inline]
    fn clone(&self) -> Self {
        match self {
            Self::Leaf { items, address } => Self::Leaf {
                items: Arc::clone(items),
                address: *address,
            },
            Self::Branch(branch) => Self::Branch(Arc::clone(branch)),
        }
    }
}

impl<T, M: Monoid<T>, A: Clone> Clone for Branch<T, M, A> {
    fn clone(&self) -> Self {
        Self {
            starts: self.starts,
            summaries: self.summaries.clone(),
            links: self.links.clone(),
        }
    }
}
