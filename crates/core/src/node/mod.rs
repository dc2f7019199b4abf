//! Nodes, and the handles through which the rest of the crate reaches them.
//!
//! A handle is a copyable pointer that knows its node's level and what it may do:
//!
//! - A [`Shared`] handle borrows a whole tree for `'a`, and lends items and values for as long.
//! - An [`Exclusive`] handle is made by the tree's owner and may change the node.
//!
//! Each method checks its indices and keeps its node's length and vacancy bits true to what is
//! initialised, so `tree`, `edit` and `read` need no `unsafe`. They are trusted with the
//! rules that a copyable handle cannot enforce:
//!
//! 1. No handle to a node is used after [`Node::free`], and no link to it remains.
//! 2. A node is not changed while a reference into it is alive.
//! 3. The counts are right whenever a [`Span`] is made.
//! 4. A node is freed to the home that allocated it.
//! 5. A leaf stays alive and empty while its [`OwnedRun`] exists.

#![allow(unsafe_code)]

mod branch;
mod counts;
mod leaf;
mod links;
mod prefetch;
mod slots;
mod span;
mod teardown;

use core::marker::PhantomData;
use core::ops::Range;
use core::ptr::NonNull;

pub(crate) use self::branch::Branch;
pub(crate) use self::leaf::{Leaf, OwnedRun};
pub(crate) use self::span::{Position, Span};
use crate::{NodeAlloc, Side};

/// The most children of a branch.
pub(crate) const BRANCH_CAPACITY: usize = if cfg!(rankfold_tiny) { 4 } else { 16 };

/// The most items of a leaf: 512 bytes' worth, clamped for huge and for zero-sized items.
pub(crate) const fn leaf_capacity<T>() -> usize {
    const BYTES: usize = 512;
    const FEWEST: usize = 8;
    match size_of::<T>() {
        _ if cfg!(rankfold_tiny) => 4,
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
    slot: u16,
    /// In a branch, bit `i` is set while child `i` has no value. Bits from `len` up are clear.
    vacant: u32,
}

/// Marks a handle that reads a tree which is borrowed for `'a`.
pub(crate) struct Shared<'a>(PhantomData<&'a ()>);

/// Marks a handle that may change its tree.
pub(crate) struct Exclusive;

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
// SAFETY: no type that holds a handle changes a node through `&self`.
unsafe impl<B, T: Sync, V: Sync> Sync for Node<B, T, V> {}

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
            0 => const { leaf_capacity::<T>() },
            _ => BRANCH_CAPACITY,
        }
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

impl<'a, T, V> Node<Shared<'a>, T, V> {
    /// Forgets the type of the values. They come last in a branch, so nothing else moves.
    pub(crate) fn without_values(self) -> Node<Shared<'a>, T, ()> {
        Node::at(self.header, self.level)
    }
}

impl<T, V> Node<Exclusive, T, V> {
    /// Allocates an empty node with no links.
    pub(crate) fn new(level: usize, home: impl NodeAlloc) -> Self {
        match level {
            0 => *Leaf::new(home),
            _ => *Branch::new(level, home),
        }
    }

    /// Gives back the memory of a node, and leaks whatever is still in it. See rules 1 and 4.
    pub(crate) fn free(self, home: impl NodeAlloc) {
        let layout = match self.kind() {
            Kind::Leaf(_) => Leaf::<Exclusive, T, V>::LAYOUT,
            Kind::Branch(_) => Branch::<Exclusive, T, V>::LAYOUT,
        };
        // SAFETY: `new` made the node with this layout, and a tree has all its nodes in one home.
        unsafe { home.release(self.header.cast(), layout) }
    }

    /// Lends the node for reading. `self` lies in the tree's owner, whose borrow bars all edits.
    #[inline]
    pub(crate) fn share(&self) -> Node<Shared<'_>, T, V> {
        Node::at(self.header, self.level)
    }

    #[inline]
    fn change_header(self, change: impl FnOnce(&mut Header)) {
        // SAFETY: the node is alive, and no other reference to a header outlives this call.
        change(unsafe { &mut *self.header.as_ptr() });
    }

    #[inline]
    fn set_len(self, len: usize) {
        self.change_header(|header| header.len = len as u16);
    }

    /// Moves the entries `range` into another node of the level, at index `at`. The parents'
    /// counts and values are the caller's to mend.
    pub(crate) fn move_entries(self, range: Range<usize>, to: Self, at: usize) {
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
                Kind::Leaf(leaf) => transfer.apply(leaf.items_ptr(), Leaf(to).items_ptr()),
                Kind::Branch(branch) => branch.transfer(&transfer, Branch(to)),
            }
        }
    }
}
