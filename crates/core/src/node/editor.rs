//! Changing the items and the values of a tree. `reshape` adds the changes of its shape.

use core::marker::PhantomData;
use core::mem::{self, ManuallyDrop};
use core::ops::Range;
use core::{ptr, slice};

use fearless_simd::Level;
use smallvec::SmallVec;

use super::{Branch, Editing, Exclusive, Leaf, Node, OwnedNode, Root, Shared, Span};
use crate::{NodeAlloc, Side, dispatch};

/// The right to change one tree, for one [`Root::edit`]. Each method leaves the links and the counts
/// right. The fill, and whether the values are up to date, are the caller's business.
pub(crate) struct Editor<'e, T, V, A: NodeAlloc> {
    pub(super) root: &'e mut Root<T, V, A>,
    /// Nodes that have left the tree. Handles to them may remain, so they are freed last.
    pub(super) retired: ManuallyDrop<SmallVec<[OwnedNode<T, V, A>; 4]>>,
    /// The first of a list of empty branches of level 1, which a build allocates ahead.
    pub(super) spare: Option<Node<Exclusive, T, V>>,
    brand: PhantomData<Editing<'e>>,
}

/// A leaf, and an index in it.
pub(crate) type Place<'e, T, V> = (Leaf<Editing<'e>, T, V>, usize);

impl<'e, T, V, A: NodeAlloc> Editor<'e, T, V, A> {
    #[inline(always)]
    pub(super) fn new(root: &'e mut Root<T, V, A>) -> Self {
        let (retired, spare) = (ManuallyDrop::new(SmallVec::new()), None);
        Self {
            root,
            retired,
            spare,
            brand: PhantomData,
        }
    }

    #[inline(always)]
    pub(crate) fn root(&self) -> Option<Node<Editing<'e>, T, V>> {
        self.root.node.map(Node::cast)
    }

    /// The first or the last leaf.
    #[inline(always)]
    pub(crate) fn edge_leaf(&self, side: Side) -> Option<Leaf<Editing<'e>, T, V>> {
        Some(self.root()?.edge_leaf(side))
    }

    /// The place of item `rank`, whose leaf starts to load.
    #[inline(always)]
    pub(crate) fn descend(&self, cpu: Level, rank: usize) -> Place<'e, T, V> {
        let root = self.root().expect("the tree has items");
        // SAFETY: the counts are right between this type's methods, and no span leaves this one.
        let position = unsafe { Span::of_root(root) }.descend(cpu, rank);
        position.leaf().prefetch_leaf();
        (position.leaf(), position.offset())
    }

    /// As [`descend`](Self::descend), off the hot path.
    pub(crate) fn locate(&self, rank: usize) -> Place<'e, T, V> {
        self.descend(Level::baseline(), rank)
    }

    #[inline(always)]
    pub(crate) fn items(&self, leaf: Leaf<Editing<'e>, T, V>) -> &[T] {
        Leaf(leaf.cast::<Shared<'_>>()).items()
    }

    #[inline(always)]
    pub(crate) fn items_mut(&mut self, leaf: Leaf<Editing<'e>, T, V>) -> &mut [T] {
        // SAFETY: that many are initialised, and any other reference to them would borrow `self`.
        unsafe { slice::from_raw_parts_mut(leaf.items_ptr(), leaf.len()) }
    }

    /// The values of all the children, none of which may be vacant.
    #[inline(always)]
    pub(crate) fn values(&self, branch: Branch<Editing<'e>, T, V>) -> &[V] {
        Branch(branch.cast::<Shared<'_>>()).values()
    }

    /// The value of child `slot`, which must have one.
    #[inline(always)]
    pub(crate) fn value_mut(&mut self, branch: Branch<Editing<'e>, T, V>, slot: usize) -> &mut V {
        assert!(slot < self.values(branch).len());
        // SAFETY: it is initialised, and any other reference to it would borrow `self`.
        unsafe { &mut *branch.values_ptr().add(slot) }
    }

    /// Takes the value of child `slot`, if it has one, and leaves it vacant.
    #[inline]
    pub(crate) fn take_value(
        &mut self,
        branch: Branch<Editing<'e>, T, V>,
        slot: usize,
    ) -> Option<V> {
        Branch(branch.cast::<Exclusive>()).take_value(slot)
    }

    /// Gives a vacant child its value.
    #[inline]
    pub(crate) fn put_value(&mut self, branch: Branch<Editing<'e>, T, V>, slot: usize, value: V) {
        Branch(branch.cast::<Exclusive>()).put_value(slot, value);
    }

    pub(crate) fn swap_items(&mut self, places: [Place<'e, T, V>; 2]) {
        let [a, b] = places.map(|(leaf, offset)| {
            assert!(offset < leaf.len());
            leaf.items_ptr().wrapping_add(offset)
        });
        // SAFETY: both are initialised, and `ptr::swap` allows them to be the same.
        unsafe { ptr::swap(a, b) };
        for (leaf, offset) in places {
            Leaf(leaf.cast::<Exclusive>()).announce(offset..offset + 1, self.root.home);
        }
    }

    /// Puts `item` into a leaf that has room.
    #[inline(always)]
    pub(crate) fn insert(&mut self, (leaf, offset): Place<'e, T, V>, item: T) {
        let leaf = Leaf(leaf.cast::<Exclusive>());
        leaf.insert(offset, item, self.root.home);
        leaf.count_upwards(1);
    }

    #[inline(always)]
    pub(crate) fn remove(&mut self, (leaf, offset): Place<'e, T, V>) -> T {
        let leaf = Leaf(leaf.cast::<Exclusive>());
        let item = leaf.remove(offset);
        leaf.count_upwards(-1);
        item
    }

    /// Adds `item` at one end, or hands it back if there is no room there.
    #[inline(always)]
    pub(crate) fn try_push(&mut self, side: Side, item: T) -> Result<(), T> {
        #[inline(always)]
        fn count_downwards<T, V>(
            mut node: Node<Exclusive, T, V>,
            side: Side,
        ) -> Leaf<Exclusive, T, V> {
            while let Some(branch) = node.as_branch() {
                node = branch.count_into_edge(side);
            }
            Leaf(node)
        }

        let Some(root) = self.root.node else {
            return Err(item);
        };
        // The leaf nearly always has room, so the item is counted on the way down to it. Only at
        // the front does that change a whole vector of counts.
        let leaf = match side {
            Side::Before => dispatch!(_simd => count_downwards(root, Side::Before)),
            Side::After => count_downwards(root, Side::After),
        };
        if leaf.is_full() {
            leaf.count_upwards(-1);
            return Err(item);
        }
        let offset = if side == Side::After { leaf.len() } else { 0 };
        leaf.insert(offset, item, self.root.home);
        Ok(())
    }

    /// Appends `first`, then `items` until the leaf is full, and returns whether it is. If the
    /// iterator panics, the leaf keeps what it was given.
    #[inline]
    pub(crate) fn fill(
        &mut self,
        leaf: Leaf<Editing<'e>, T, V>,
        first: T,
        items: &mut impl Iterator<Item = T>,
    ) -> bool {
        Leaf(leaf.cast::<Exclusive>()).fill(first, items, self.root.home)
    }

    /// Moves the first `count` items of a tree that is one leaf to a place with room for them.
    #[inline(always)]
    pub(crate) fn move_in(&mut self, to: Place<'e, T, V>, from: &mut Root<T, V, A>, count: usize) {
        let (leaf, offset) = (to.0.cast::<Exclusive>(), to.1);
        from.only_leaf(leaf.is_short())
            .move_entries(0..count, leaf, offset, self.root.home);
        leaf.count_upwards(count as isize);
    }

    /// Moves items of `leaf` to the end of a tree that is at most one leaf, and has room for them.
    #[inline(always)]
    pub(crate) fn move_out(
        &mut self,
        leaf: Leaf<Editing<'e>, T, V>,
        offsets: Range<usize>,
        to: &mut Root<T, V, A>,
    ) {
        let (to, count) = (to.only_leaf(leaf.is_short()), offsets.len());
        let leaf = leaf.cast::<Exclusive>();
        leaf.move_entries(offsets, *to, to.len(), self.root.home);
        leaf.count_upwards(-(count as isize));
    }
}

impl<T, V, A: NodeAlloc> Drop for Editor<'_, T, V, A> {
    #[inline(always)]
    fn drop(&mut self) {
        // The list only grows, so while it is empty it owns no memory. Most edits thus skip a call.
        if self.spare.is_some() || !self.retired.is_empty() {
            self.free_leftovers();
        }
    }
}

impl<T, V, A: NodeAlloc> Editor<'_, T, V, A> {
    #[cold]
    #[inline(never)]
    fn free_leftovers(&mut self) {
        while self.take_spare().is_some() {}
        drop(mem::take(&mut *self.retired));
    }
}
