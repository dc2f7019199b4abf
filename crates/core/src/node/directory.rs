//! A home that knows in which of its leaves each id lies.
//!
//! Ids lead to leaf numbers, and only numbers lead to leaves. A leaf gives up its number when it is
//! freed, so an id that has gone may lead to the wrong leaf, but never to a dangling pointer.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::alloc::Layout;
use core::ops::Range;
use core::ptr::NonNull;

use super::{Exclusive, Header, Leaf, Link, Node, Shared};
use crate::memory::sealed::Memory;
use crate::{Heap, NodeAlloc};

#[derive(Default)]
struct Directory {
    /// By id, the number of the leaf that it last entered.
    leaf_of: Vec<u32>,
    /// By number. Each is a live leaf, which has that number in place of its vacancy bits.
    leaves: Vec<Link>,
    unused_numbers: Vec<u32>,
}

impl Directory {
    /// The number of a node, if it is listed.
    #[inline]
    fn number_of(&self, node: Node<Exclusive, u32, ()>) -> Option<u32> {
        let number = node.header().vacant;
        (self.leaves.get(number as usize) == Some(&Some(node.header))).then_some(number)
    }

    /// This runs halfway through a change of shape. The C ABI turns any unwinding into an abort.
    #[inline]
    #[allow(improper_ctypes_definitions)]
    extern "C" fn record(&mut self, leaf: Node<Exclusive, u32, ()>, offsets: Range<usize>) {
        let number = self.number_of(leaf).unwrap_or_else(|| self.list(leaf));
        for &id in &Leaf(leaf.cast::<Shared<'_>>()).items()[offsets] {
            match self.leaf_of.get_mut(id as usize) {
                Some(entry) => *entry = number,
                None => self.leaf_of.resize((id as usize).saturating_add(1), number),
            }
        }
    }

    #[cold]
    fn list(&mut self, leaf: Node<Exclusive, u32, ()>) -> u32 {
        let number = self.unused_numbers.pop().unwrap_or_else(|| {
            self.leaves.push(None);
            u32::try_from(self.leaves.len() - 1).expect("there are fewer leaves than ids")
        });
        self.leaves[number as usize] = Some(leaf.header);
        leaf.change_header(|header| header.vacant = number);
        number
    }

    fn forget(&mut self, node: Node<Exclusive, u32, ()>) {
        if let Some(number) = self.number_of(node) {
            self.leaves[number as usize] = None;
            self.unused_numbers.push(number);
        }
    }
}

/// The heap, and perhaps a directory. It is the home of the tree of one [`Roster`](super::Roster),
/// and of the pieces into which an edit cuts that. So its items are `u32` and its values `()`, it
/// changes only while that roster is borrowed mutably, and its directory outlives its nodes.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Listed(Option<NonNull<Directory>>);

impl Listed {
    /// For a roster that has never had an id.
    pub(super) const NOWHERE: Self = Self(None);

    pub(super) fn open() -> Self {
        Self(Some(NonNull::from(Box::leak(Box::default()))))
    }

    /// # Safety
    ///
    /// No copy of this home is used again.
    pub(super) unsafe fn close(self) {
        // SAFETY: `open` leaked this box, and the caller gives up the last pointer to it.
        drop(
            self.0
                .map(|directory| unsafe { Box::from_raw(directory.as_ptr()) }),
        );
    }

    /// The only leaf that can hold `id`.
    ///
    /// # Safety
    ///
    /// The roster is borrowed for `'a`.
    #[inline(always)]
    pub(super) unsafe fn leaf_of<'a>(self, id: u32) -> Option<Leaf<Shared<'a>, u32, ()>> {
        // SAFETY: the directory is alive, and the borrow bars all edits.
        let directory = unsafe { self.0?.as_ref() };
        let number = *directory.leaf_of.get(id as usize)?;
        Some(Leaf(Node::at(
            (*directory.leaves.get(number as usize)?)?,
            0,
        )))
    }

    #[inline(always)]
    fn change(self, change: impl FnOnce(&mut Directory)) {
        if let Some(mut directory) = self.0 {
            // SAFETY: an edit has borrowed the roster, and no reference outlives this call.
            change(unsafe { directory.as_mut() });
        }
    }
}

impl NodeAlloc for Listed {}

impl Memory for Listed {
    #[inline]
    unsafe fn allocate(self, layout: Layout) -> NonNull<u8> {
        // SAFETY: the caller's promise is the same.
        unsafe { Heap.allocate(layout) }
    }

    unsafe fn release(self, block: NonNull<u8>, layout: Layout) {
        // Only the header is read, so a branch may pass for a leaf. It is never listed.
        self.change(|directory| directory.forget(Node::at(block.cast::<Header>(), 0)));
        // SAFETY: `allocate` took the block from the heap.
        unsafe { Heap.release(block, layout) }
    }

    #[inline]
    fn shares_blocks_with(self, other: Self) -> bool {
        self == other
    }

    #[inline(always)]
    unsafe fn arrived(self, leaf: NonNull<u8>, offsets: Range<usize>) {
        self.change(|directory| directory.record(Node::at(leaf.cast(), 0), offsets));
    }
}
