//! Where nodes live: on the heap, or in a pool in the caller's arena.

#![allow(unsafe_code)]

use alloc::alloc::{alloc, dealloc, handle_alloc_error};
use core::alloc::Layout;
use core::mem;
use core::ptr::NonNull;

use smallvec::{Array, SmallVec};

/// A home for nodes: [`Heap`], or with the `bumpalo` feature a `&Pool`. Sealed.
pub trait NodeAlloc: Copy + sealed::Memory {}

pub(crate) mod sealed {
    use core::ops::Range;

    use super::{Layout, NonNull};

    pub trait Memory: Sized {
        /// Returns a fresh block. It never unwinds, for the tree calls it halfway through edits.
        ///
        /// # Safety
        ///
        /// `layout` has at least the size and alignment of a pointer.
        unsafe fn allocate(self, layout: Layout) -> NonNull<u8>;

        /// # Safety
        ///
        /// `block` came from this home with this layout, and is not used again.
        unsafe fn release(self, block: NonNull<u8>, layout: Layout);

        /// Whether blocks of `other` may be released here.
        fn shares_blocks_with(self, other: Self) -> bool;

        /// Hears of items that have entered a leaf. It never unwinds.
        ///
        /// # Safety
        ///
        /// `leaf` is a live leaf of this home, which has items at `offsets`.
        #[inline(always)]
        unsafe fn arrived(self, leaf: NonNull<u8>, offsets: Range<usize>) {
            let _ = (leaf, offsets);
        }
    }
}

/// The global allocator, and the default [`NodeAlloc`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Heap;

impl NodeAlloc for Heap {}

impl sealed::Memory for Heap {
    #[inline]
    unsafe fn allocate(self, layout: Layout) -> NonNull<u8> {
        // SAFETY: the caller promises a size that is not zero.
        NonNull::new(unsafe { alloc(layout) }).unwrap_or_else(|| out_of_memory(layout))
    }

    #[inline]
    unsafe fn release(self, block: NonNull<u8>, layout: Layout) {
        // SAFETY: the caller promises that `allocate` made the block with this layout.
        unsafe { dealloc(block.as_ptr(), layout) }
    }

    #[inline]
    fn shares_blocks_with(self, _: Self) -> bool {
        true
    }
}

/// `handle_alloc_error` may be set up to panic. The C ABI turns that into an abort.
#[cold]
#[allow(improper_ctypes_definitions)]
extern "C" fn out_of_memory(layout: Layout) -> ! {
    handle_alloc_error(layout)
}

/// Nothing may unwind halfway through a change of shape, not even a failed allocation.
pub(crate) fn push_or_abort<L: Array>(list: &mut SmallVec<L>, element: L::Item) {
    /// A panic while unwinding is the way to abort without `std`.
    struct Abort;

    impl Drop for Abort {
        fn drop(&mut self) {
            panic!("out of memory halfway through an edit");
        }
    }

    let abort = Abort;
    list.push(element);
    mem::forget(abort);
}

#[cfg(feature = "bumpalo")]
mod pool;
#[cfg(feature = "bumpalo")]
pub use pool::Pool;
