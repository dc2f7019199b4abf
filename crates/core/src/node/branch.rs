//! Branches: a header, then parallel arrays of running counts, children and values.

use core::alloc::Layout;
use core::mem::{MaybeUninit, offset_of};
use core::ops::{Deref, Range};
use core::ptr::NonNull;
use core::{hint, slice};

use super::counts::Counts;
use super::slots::{self, Transfer};
use super::{BRANCH_CAPACITY as CAPACITY, Exclusive, Header, Node, Shared, copy_handle};
use crate::Side;

/// The first `len` children are initialised, and so are their values but for the vacant ones.
#[repr(C, align(64))]
struct Fields<V> {
    header: Header,
    /// Starts the counts that a search compares, and so the other arrays, on a cache line.
    padding: MaybeUninit<[u8; 64 - size_of::<Header>() - size_of::<u64>()]>,
    counts: Counts,
    children: [MaybeUninit<NonNull<Header>>; CAPACITY],
    values: [MaybeUninit<V>; CAPACITY],
}

const _: () = {
    assert!(offset_of!(Fields<()>, counts) + size_of::<u64>() == 64);
    assert!(CAPACITY.is_multiple_of(4) && CAPACITY <= u32::BITS as usize);
};

/// A handle to a node above level 0.
pub(crate) struct Branch<B, T, V>(pub(super) Node<B, T, V>);

copy_handle!(Branch);

impl<B, T, V> Deref for Branch<B, T, V> {
    type Target = Node<B, T, V>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<B, T, V> Branch<B, T, V> {
    pub(super) const LAYOUT: Layout = Layout::new::<Fields<V>>();

    /// What a walk reads: the header, the counts, the children and the first values.
    pub(super) const READ_BYTES: usize = {
        let values = size_of::<[V; CAPACITY]>();
        offset_of!(Fields<V>, values) + if values < 256 { values } else { 256 }
    };

    #[inline]
    fn fields(self) -> *mut Fields<V> {
        self.header.as_ptr().cast()
    }

    #[inline]
    fn counts(&self) -> &Counts {
        // SAFETY: the node is a live branch, and callers let go of the reference before any edit.
        unsafe { &(*self.fields()).counts }
    }

    #[inline]
    fn children_ptr(self) -> *mut NonNull<Header> {
        // SAFETY: the node is a live branch.
        unsafe { (&raw mut (*self.fields()).children).cast() }
    }

    #[inline]
    pub(super) fn values_ptr(self) -> *mut V {
        // SAFETY: the node is a live branch.
        unsafe { (&raw mut (*self.fields()).values).cast() }
    }

    /// The number of items before child `slot`. At `len` that is all of them, and beyond it `usize::MAX`.
    #[inline]
    pub(crate) fn start_of(self, slot: usize) -> usize {
        self.counts().start_of(slot)
    }

    /// The number of items that the branch has on record for child `slot`.
    #[inline]
    pub(crate) fn count_of(self, slot: usize) -> usize {
        self.start_of(slot + 1) - self.start_of(slot)
    }

    /// The counts, for a search. The links to the children start to load along with them.
    #[inline(always)]
    pub(super) fn counts_to_search(&self) -> &Counts {
        self.prefetch_bytes(offset_of!(Fields<V>, children)..offset_of!(Fields<()>, values));
        self.counts()
    }

    /// # Safety
    ///
    /// `slot < len`.
    #[inline]
    pub(super) unsafe fn child_unchecked(self, slot: usize) -> Node<B, T, V> {
        debug_assert!(slot < self.len());
        // SAFETY: the first `len` children are initialised.
        let child = unsafe { self.children_ptr().add(slot).read() };
        Node::at(child, self.level - 1)
    }

    #[inline]
    pub(crate) fn child(self, slot: usize) -> Node<B, T, V> {
        assert!(slot < self.len());
        // SAFETY: as asserted.
        unsafe { self.child_unchecked(slot) }
    }

    #[inline]
    fn edge_slot(self, side: Side) -> usize {
        match side {
            Side::Before => 0,
            Side::After => self.len().wrapping_sub(1),
        }
    }

    #[inline]
    pub(crate) fn edge_child(self, side: Side) -> Node<B, T, V> {
        self.child(self.edge_slot(side))
    }

    /// The first child that has no value.
    #[inline]
    pub(crate) fn first_vacant(self) -> Option<usize> {
        let vacant = self.header().vacant;
        (vacant != 0).then(|| vacant.trailing_zeros() as usize)
    }

    #[inline]
    pub(crate) fn is_vacant(self, slot: usize) -> bool {
        assert!(slot < self.len());
        self.header().vacant >> slot & 1 == 1
    }
}

impl<'a, T, V> Branch<Shared<'a>, T, V> {
    /// The values of all the children, none of which may be vacant.
    #[inline]
    pub(crate) fn values(self) -> &'a [V] {
        assert!(self.header().vacant == 0, "a value is missing");
        // SAFETY: so `len` values are initialised, and the tree is borrowed for `'a`. The bound
        // spares kernels their code for longer arrays.
        unsafe {
            hint::assert_unchecked(self.len() <= CAPACITY);
            slice::from_raw_parts(self.values_ptr(), self.len())
        }
    }
}

impl<T, V> Branch<Exclusive, T, V> {
    /// Makes an empty branch with no links.
    ///
    /// # Safety
    ///
    /// `block` is fresh and has [`LAYOUT`](Self::LAYOUT).
    pub(super) unsafe fn init(block: NonNull<u8>, level: usize) -> Self {
        let branch = Self(Node::at(block.cast(), level));
        // SAFETY: the block has room for `Fields`, whose other fields may stay uninitialised.
        unsafe {
            branch.header.write(Header::default());
            (&raw mut (*branch.fields()).counts).write(Counts::EMPTY);
        }
        branch
    }

    #[inline(always)]
    fn change_counts(self, change: impl FnOnce(&mut Counts)) {
        // SAFETY: the node is a live branch, and no other reference to its counts is alive.
        change(unsafe { &mut (*self.fields()).counts });
    }

    /// Records that child `slot` has gained `delta` items.
    #[inline(always)]
    pub(super) fn add_count(self, slot: usize, delta: isize) {
        self.change_counts(|counts| counts.add(slot, delta));
    }

    /// As [`add_count`](Self::add_count), and quicker where `slot` is nearly always the last.
    #[inline(always)]
    pub(super) fn add_count_near_end(self, slot: usize, gained: usize) {
        if slot + 1 == self.len() {
            self.change_counts(|counts| counts.add_to_last(slot, gained));
        } else {
            self.add_count(slot, gained as isize);
        }
    }

    /// Records that child `slot` now has `count` items, at the expense of the next child.
    #[inline]
    pub(super) fn move_boundary(self, slot: usize, count: usize) {
        self.change_counts(|counts| counts.move_boundary(slot, count));
    }

    /// Records that the first or the last child has gained an item, and returns that child.
    #[inline(always)]
    pub(super) fn count_into_edge(self, side: Side) -> Node<Exclusive, T, V> {
        let (slot, child) = (self.edge_slot(side), self.edge_child(side));
        match side {
            Side::Before => self.add_count(slot, 1),
            Side::After => self.change_counts(|counts| counts.add_to_last(slot, 1)),
        }
        child
    }

    /// Takes the value of child `slot`, if it has one, and leaves it vacant.
    #[inline]
    pub(super) fn take_value(self, slot: usize) -> Option<V> {
        if self.is_vacant(slot) {
            return None;
        }
        self.change_header(|header| header.vacant |= 1 << slot);
        // SAFETY: the value was initialised, and now counts as gone.
        Some(unsafe { self.values_ptr().add(slot).read() })
    }

    /// Gives a vacant child its value.
    #[inline]
    pub(super) fn put_value(self, slot: usize, value: V) {
        assert!(self.is_vacant(slot));
        // SAFETY: `is_vacant` checked the slot.
        unsafe { self.values_ptr().add(slot).write(value) };
        self.change_header(|header| header.vacant &= !(1 << slot));
    }

    /// Adopts `child` at `slot`, with its count and with no value yet.
    pub(super) fn insert_child(self, slot: usize, child: Node<Exclusive, T, V>) {
        let (len, count) = (self.len(), child.count());
        assert!(slot <= len && len < CAPACITY && child.level + 1 == self.level);
        // SAFETY: there is room, as asserted. One gap is filled, and the other marked vacant.
        unsafe {
            slots::open(self.values_ptr(), len, slot, 1);
            slots::open(self.children_ptr(), len, slot, 1);
            self.children_ptr().add(slot).write(child.header);
        }
        self.change_header(|header| header.vacant = slots::insert_bits(header.vacant, slot, 1, 1));
        self.change_counts(|counts| counts.insert(slot, count));
        self.set_len(len + 1);
        self.adopt(slot..len + 1);
    }

    /// Lets go of child `slot`, which is vacant.
    pub(super) fn remove_child(self, slot: usize) -> Node<Exclusive, T, V> {
        assert!(self.is_vacant(slot));
        let (len, child, gap) = (self.len(), self.child(slot), slot..slot + 1);
        // SAFETY: the gap lies within `len`, and holds no value.
        unsafe {
            slots::close(self.values_ptr(), len, gap.clone());
            slots::close(self.children_ptr(), len, gap.clone());
        }
        self.change_header(|header| header.vacant = slots::take_bits(header.vacant, gap).0);
        self.change_counts(|counts| counts.remove(slot));
        self.set_len(len - 1);
        self.adopt(slot..len - 1);
        child.set_parent(None, 0);
        child
    }

    /// Moves children with their counts and values.
    ///
    /// # Safety
    ///
    /// As for [`Transfer::apply`], and both branches already have their new lengths.
    pub(super) unsafe fn transfer(self, transfer: &Transfer, to: Self) {
        let mut sizes = [self, to].map(|branch| branch.counts().sizes());
        let [from_sizes, to_sizes] = &mut sizes;
        // SAFETY: the caller's promises hold for each of the parallel arrays.
        unsafe {
            transfer.apply(from_sizes.as_mut_ptr(), to_sizes.as_mut_ptr());
            transfer.apply(self.children_ptr(), to.children_ptr());
            transfer.apply(self.values_ptr(), to.values_ptr());
        }
        let vacant = transfer.apply_to_bits(self.header().vacant, to.header().vacant);
        for (branch, sizes, vacant, first_moved) in [
            (self, from_sizes, vacant.0, transfer.range.start),
            (to, to_sizes, vacant.1, transfer.at),
        ] {
            let len = branch.len();
            branch.change_counts(|counts| *counts = Counts::from_sizes(&sizes[..len]));
            branch.change_header(|header| header.vacant = vacant);
            branch.adopt(first_moved..len);
        }
    }

    /// Tells these children where they are.
    fn adopt(self, slots: Range<usize>) {
        for slot in slots {
            self.child(slot).set_parent(Some(self.header), slot);
        }
    }
}
