//! Nodes, and the types through which the rest of the crate reaches them.
//!
//! Nothing that this module exports can cause undefined behaviour, so `tree`, `edit` and `read` are
//! safe code in the full sense. A handle is a copyable pointer that knows its node's level, and a
//! type carries each rule that it relies on:
//!
//! 1. **A handle's node is alive.** A [`Shared`] handle borrows the [`Root`], and an [`Editing`]
//!    one can leave neither its [`Root::edit`] nor its thread. Only dropping an [`OwnedNode`] frees a node, and an edit
//!    keeps those until it ends.
//! 2. **A node does not change under a reference.** References borrow the [`Editor`], and every
//!    change borrows it mutably.
//! 3. **The counts are right.** Each method of the `Editor` and the `Root` leaves them so, and only
//!    this module makes a [`Span`] from nothing.
//! 4. **A node goes back to its home.** The `Root` and each `OwnedNode` carry it.
//! 5. **A leaf outlives the items that it gave up.** [`OwnedItems`] owns both.
//! 6. **A listed leaf is alive.** The home of a [`Roster`] strikes a leaf off when it frees it.
//!
//! [`Exclusive`] handles, which have none of this protection, stay inside the module.

#![allow(unsafe_code)]

mod bookmark;
mod branch;
mod counts;
mod directory;
mod editor;
mod leaf;
mod links;
mod owned;
mod owned_items;
mod prefetch;
mod reshape;
mod root;
mod roster;
mod slots;
mod span;
mod teardown;
mod way;

use core::marker::PhantomData;
use core::ops::Range;
use core::ptr::NonNull;

pub(crate) use self::bookmark::Bookmarked;
pub(crate) use self::branch::Branch;
pub(crate) use self::editor::{Editor, Place};
pub(crate) use self::leaf::Leaf;
use self::owned::OwnedNode;
pub(crate) use self::owned_items::OwnedItems;
pub use self::prefetch::prefetch;
pub(crate) use self::root::Root;
pub use self::roster::Roster;
pub(crate) use self::span::{Position, Span};
pub(crate) use self::way::Way;
use crate::{NodeAlloc, Side};

/// The most children of a branch.
pub(crate) const BRANCH_CAPACITY: usize = if cfg!(rankfold_tiny) { 4 } else { 16 };

/// No tree has more levels of branches, since all but the outermost nodes are half full.
pub(crate) const MOST_LEVELS: usize = 64 / (BRANCH_CAPACITY / 2).ilog2() as usize + 1;

/// The most items of a leaf: 512 bytes' worth, clamped for huge and for zero-sized items. A tree
/// whose values are [costly](crate::Augment::COSTLY) has short leaves.
pub(crate) const fn leaf_capacity<T>(is_short: bool) -> usize {
    const BYTES: usize = 512;
    const FEWEST: usize = 8;
    const SHORT: usize = 16;
    match size_of::<T>() {
        _ if cfg!(rankfold_tiny) => 4,
        size if is_short && size * SHORT <= BYTES => SHORT,
        0 => BYTES,
        size if size * FEWEST > BYTES => FEWEST,
        size => BYTES / size,
    }
}

type Link = Option<NonNull<Header>>;

/// The start of every node.
#[derive(Clone, Copy, Default)]
#[repr(C)]
struct Header {
    parent: Link,
    prev: Link,
    next: Link,
    /// The number of entries: items in a leaf, children in a branch.
    len: u16,
    /// The index of this node among its parent's children.
    slot: u8,
    /// In a leaf, whether it was allocated with the smaller capacity. It never changes.
    is_short: bool,
    /// In a branch, bit `i` is set while child `i` has no value. Bits from `len` up are clear.
    /// In a leaf it is the home's alone: a directory keeps the leaf's number here (rule 6).
    vacant: u32,
}

/// Marks a handle that reads a tree which is borrowed for `'a`.
pub(crate) struct Shared<'a>(PhantomData<&'a ()>);

/// Marks a handle of one [`Root::edit`]. `'e` is invariant, so no other edit accepts it.
pub(crate) struct Editing<'e>(PhantomData<fn(&'e ()) -> &'e ()>);

/// Marks a handle that may change its node, on the word of this module.
struct Exclusive;

/// A handle to a leaf or a branch of a tree with items `T` and values `V`, with access `B`.
pub(crate) struct Node<B, T, V> {
    header: NonNull<Header>,
    /// 0 for a leaf. Kept in the handle, so that a descent knows what it will find.
    level: usize,
    marker: PhantomData<(B, T, V)>,
}

/// A node, told apart.
pub(crate) enum Kind<B, T, V> {
    Leaf(Leaf<B, T, V>),
    Branch(Branch<B, T, V>),
}

/// Implements `Copy` for handles, where deriving it would ask the same of items and values.
macro_rules! copy_handle {
    ($name:ident) => {
        impl<B, T, V> Copy for $name<B, T, V> {}

        impl<B, T, V> Clone for $name<B, T, V> {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }
    };
}
use copy_handle;

copy_handle!(Node);

impl<B, T, V> PartialEq for Node<B, T, V> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.header == other.header
    }
}

// SAFETY: a shared handle is like `&T` and `&V`, and nothing writes to the nodes while it lives.
unsafe impl<T: Sync, V: Sync> Send for Node<Shared<'_>, T, V> {}
// SAFETY: exclusive handles stay inside what owns or mutably borrows their tree, and move with it.
unsafe impl<T: Send, V: Send> Send for Node<Exclusive, T, V> {}
// SAFETY: as for `Send`.
unsafe impl<T: Sync, V: Sync> Sync for Node<Shared<'_>, T, V> {}
// SAFETY: no type that holds an exclusive handle changes a node through `&self`.
unsafe impl<T: Sync, V: Sync> Sync for Node<Exclusive, T, V> {}

/// An [`Editing`] handle reads its node without borrowing the [`Editor`], so it must stay on the
/// editor's thread. If it were `Send` or `Sync`, a second `impl` would apply, the parameter of
/// `Stays` could not be inferred, and the crate would not compile.
const _: fn() = || {
    trait Stays<Why> {
        fn check() {}
    }
    impl<X> Stays<()> for X {}
    impl<X: Send> Stays<u8> for X {}
    impl<X: Sync> Stays<u16> for X {}
    <Node<Editing<'static>, u8, u8> as Stays<_>>::check();
};

impl<B, T, V> Node<B, T, V> {
    /// A handle to another node of the same tree.
    #[inline]
    fn at(header: NonNull<Header>, level: usize) -> Self {
        let marker = PhantomData;
        Self {
            header,
            level,
            marker,
        }
    }

    /// The same node with another access, for which the caller answers.
    #[inline(always)]
    fn cast<C>(self) -> Node<C, T, V> {
        Node::at(self.header, self.level)
    }

    #[inline]
    fn header(self) -> Header {
        // SAFETY: the node is alive (rule 1), and its header was written when it was made.
        unsafe { self.header.read() }
    }

    #[inline]
    pub(crate) fn kind(self) -> Kind<B, T, V> {
        match self.level {
            0 => Kind::Leaf(Leaf(self)),
            _ => Kind::Branch(Branch(self)),
        }
    }

    #[inline]
    pub(crate) fn as_branch(self) -> Option<Branch<B, T, V>> {
        (self.level > 0).then_some(Branch(self))
    }

    #[inline]
    pub(crate) fn as_leaf(self) -> Leaf<B, T, V> {
        assert!(self.level == 0, "a branch is not a leaf");
        Leaf(self)
    }

    /// Tells nodes apart, and nothing more.
    pub(crate) fn id(self) -> usize {
        self.header.addr().get()
    }

    #[inline]
    pub(crate) fn level(self) -> usize {
        self.level
    }

    /// The number of entries: items in a leaf, children in a branch.
    #[inline]
    pub(crate) fn len(self) -> usize {
        self.header().len.into()
    }

    /// The most entries that the node can hold.
    #[inline]
    pub(crate) fn capacity(self) -> usize {
        match self.level {
            0 => leaf_capacity::<T>(self.is_short()),
            _ => BRANCH_CAPACITY,
        }
    }

    #[inline]
    pub(crate) fn is_short(self) -> bool {
        self.header().is_short
    }

    #[inline]
    pub(crate) fn is_full(self) -> bool {
        self.len() == self.capacity()
    }

    /// Whether the node breaks the fill rule: at least half full, or, for the first and the last
    /// of a level, not empty.
    #[inline]
    pub(crate) fn is_underfull(self) -> bool {
        let Header {
            prev, next, len, ..
        } = self.header();
        usize::from(len) < self.capacity() / 2 && (len == 0 || prev.and(next).is_some())
    }

    /// The number of items under the node.
    #[inline]
    pub(crate) fn count(self) -> usize {
        match self.kind() {
            Kind::Leaf(leaf) => leaf.len(),
            Kind::Branch(branch) => branch.start_of(branch.len()),
        }
    }

    /// The first or the last leaf under the node.
    #[inline]
    pub(crate) fn edge_leaf(mut self, side: Side) -> Leaf<B, T, V> {
        while let Some(branch) = self.as_branch() {
            self = branch.edge_child(side);
        }
        Leaf(self)
    }
}

impl<T, V> Node<Exclusive, T, V> {
    #[inline]
    fn change_header(self, change: impl FnOnce(&mut Header)) {
        // SAFETY: the node is alive, and no other reference to a header outlives this call.
        change(unsafe { &mut *self.header.as_ptr() });
    }

    #[inline]
    fn set_len(self, len: usize) {
        self.change_header(|header| header.len = len as u16);
    }

    /// Records in every ancestor that this node has gained `delta` items.
    #[inline(always)]
    fn count_upwards(mut self, delta: isize) {
        while let Some((parent, slot)) = self.parent() {
            parent.add_count(slot, delta);
            self = *parent;
        }
    }

    /// Brings the parent's count of this node up to date.
    fn report_count(self) {
        if let Some((parent, slot)) = self.parent() {
            parent.add_count(slot, self.count() as isize - parent.count_of(slot) as isize);
        }
    }

    /// Moves the entries `range` into another node of the level, at index `at`. The parents'
    /// counts and values are the caller's to mend.
    fn move_entries(self, range: Range<usize>, to: Self, at: usize, home: impl NodeAlloc) {
        let (from_len, to_len) = (self.len(), to.len());
        assert!(self != to && self.level == to.level);
        assert!(range.start <= range.end && range.end <= from_len);
        assert!(at <= to_len && to_len + range.len() <= to.capacity());
        let moved = range.len();
        let transfer = slots::Transfer {
            range,
            from_len,
            at,
            to_len,
        };
        self.set_len(from_len - moved);
        to.set_len(to_len + moved);
        // SAFETY: the nodes differ and are of one kind, and the transfer fits both, as asserted.
        unsafe {
            match self.kind() {
                Kind::Leaf(leaf) => {
                    transfer.apply(leaf.items_ptr(), Leaf(to).items_ptr());
                    Leaf(to).announce(at..at + moved, home);
                }
                Kind::Branch(branch) => branch.transfer(&transfer, Branch(to)),
            }
        }
    }
}
