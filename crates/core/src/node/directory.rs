//! A home that knows in which of its leaves each id lies.
//!
//! Ids lead to leaf numbers, and only numbers lead to leaves. A leaf gives up its number when it is
//! freed, so an id that has gone may lead to the wrong leaf, but never to a dangling pointer.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::alloc::Layout;
use core::ops::Range;
use core::ptr::NonNull;

use fearless_simd::{prelude::*, u32x16};

use super::{Exclusive, Header, Leaf, Link, Node, Shared, leaf_capacity};
use crate::memory::sealed::Memory;
use crate::{Heap, NodeAlloc, prefetch};

const CAPACITY: usize = leaf_capacity::<u32>(false);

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

    /// The leaf that holds `id`, and its offset there.
    ///
    /// # Safety
    ///
    /// The roster is borrowed for `'a`.
    #[inline(always)]
    pub(super) unsafe fn find<'a>(
        self,
        simd: impl Simd,
        id: u32,
    ) -> Option<(Node<Shared<'a>, u32, ()>, usize)> {
        // SAFETY: the directory is alive, and the borrow bars all edits.
        let directory = unsafe { self.0?.as_ref() };
        let number = *directory.leaf_of.get(id as usize)?;
        let leaf: Leaf<_, u32, _> = Leaf(Node::at((*directory.leaves.get(number as usize)?)?, 0));
        leaf.prefetch_leaf();
        assert!(!leaf.is_short());
        // SAFETY: the leaf has that capacity. It began as zeros, and has been given only ids.
        let room = unsafe { &*leaf.items_ptr().cast::<[u32; CAPACITY]>() };
        // All of the room is compared, so that no load waits for the length and no branch depends
        // on it. Beyond the length there may be old copies, so the first match counts.
        let offset = first_match(simd, room, id);
        (offset < leaf.len()).then_some((*leaf, offset))
    }

    /// Starts loading the entry of an `id` that is about to arrive.
    #[inline(always)]
    pub(super) fn prefetch_entry(self, id: u32) {
        self.change(|directory| prefetch(directory.leaf_of.as_ptr().wrapping_add(id as usize)));
    }

    #[inline(always)]
    fn change(self, change: impl FnOnce(&mut Directory)) {
        if let Some(mut directory) = self.0 {
            // SAFETY: an edit has borrowed the roster, and no reference outlives this call.
            change(unsafe { directory.as_mut() });
        }
    }
}

/// The first offset that has `id`, or else the capacity.
#[inline(always)]
fn first_match<S: Simd>(simd: S, ids: &[u32; CAPACITY], id: u32) -> usize {
    if CAPACITY < 16 {
        return ids.iter().take_while(|other| **other != id).count();
    }
    let lanes = u32x16::from_slice(simd, &core::array::from_fn::<_, 16, _>(|lane| lane as u32));
    let mut first = u32x16::splat(simd, CAPACITY as u32);
    for (index, chunk) in ids.chunks_exact(16).enumerate().rev() {
        let is_match = u32x16::from_slice(simd, chunk).simd_eq(id);
        first = is_match.select(lanes + 16 * index as u32, first);
    }
    first.reduce_min() as usize
}

impl NodeAlloc for Listed {}

impl Memory for Listed {
    #[inline]
    unsafe fn allocate(self, layout: Layout) -> NonNull<u8> {
        // SAFETY: the caller's promise is the same, and the block has that size.
        unsafe {
            let block = Heap.allocate(layout);
            // So that a search may read a whole leaf.
            block.write_bytes(0, layout.size());
            block
        }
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
