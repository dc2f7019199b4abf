//! Moving the items out of a tree, from either end.

use core::ops::Range;
use core::ptr;

use super::{Exclusive, Leaf, Root};
use crate::{NodeAlloc, Side};

/// The items of a tree that is given up. The nodes are freed when this is dropped.
pub(crate) struct OwnedItems<T, V, A: NodeAlloc> {
    /// One for each [`Side`]. They lie in the leaves, so they are declared, and dropped, first.
    runs: [Option<OwnedRun<T, V>>; 2],
    /// Owns the items between the two runs. Its counts are out of date, and only its links are used.
    root: Root<T, V, A>,
}

impl<T, V, A: NodeAlloc> OwnedItems<T, V, A> {
    pub(crate) fn new(root: Root<T, V, A>) -> Self {
        let runs = [None, None];
        Self { runs, root }
    }

    /// Takes the outermost item on `side`.
    #[inline(always)]
    pub(crate) fn take(&mut self, side: Side) -> Option<T> {
        self.take_from_run(side).or_else(|| {
            let end = if self.advance(side) {
                side
            } else {
                side.opposite()
            };
            self.runs[end as usize].as_mut()?.take_item(side)
        })
    }

    /// As [`take`](Self::take), but never moves on to another leaf.
    #[inline(always)]
    pub(crate) fn take_from_run(&mut self, side: Side) -> Option<T> {
        self.runs[side as usize].as_mut()?.take_item(side)
    }

    /// Replaces the spent run on `side` with the items of the next leaf inwards. Returns `false` if
    /// the other end already has them.
    fn advance(&mut self, side: Side) -> bool {
        let run = &mut self.runs[side as usize];
        let leaf = match run {
            Some(spent) => spent.leaf.neighbour(side.opposite()).map(Leaf),
            None => self.root.node.map(|root| root.edge_leaf(side)),
        };
        let Some(leaf) = leaf.filter(|leaf| leaf.len() > 0) else {
            return false;
        };
        // SAFETY: `root` is dropped after the runs, and nothing else can reach its leaves.
        *run = Some(unsafe { OwnedRun::take(leaf) });
        true
    }
}

/// Items that their leaf has given up, and that are moved out or dropped from here.
pub(super) struct OwnedRun<T, V> {
    leaf: Leaf<Exclusive, T, V>,
    offsets: Range<usize>,
}

impl<T, V> OwnedRun<T, V> {
    /// Empties the leaf, and takes its items where they lie.
    ///
    /// # Safety
    ///
    /// The leaf outlives the run, and stays empty meanwhile.
    pub(super) unsafe fn take(leaf: Leaf<Exclusive, T, V>) -> Self {
        let offsets = 0..leaf.len();
        leaf.set_len(0);
        Self { leaf, offsets }
    }

    #[inline(always)]
    fn take_item(&mut self, side: Side) -> Option<T> {
        let offset = match side {
            Side::Before => self.offsets.next(),
            Side::After => self.offsets.next_back(),
        }?;
        // SAFETY: the run owned this item until its offset left the range, just now.
        Some(unsafe { self.leaf.items_ptr().add(offset).read() })
    }
}

impl<T, V> Drop for OwnedRun<T, V> {
    fn drop(&mut self) {
        // SAFETY: the run owns the items at these offsets.
        unsafe {
            let first = self.leaf.items_ptr().add(self.offsets.start);
            ptr::slice_from_raw_parts_mut(first, self.offsets.len()).drop_in_place();
        }
    }
}
