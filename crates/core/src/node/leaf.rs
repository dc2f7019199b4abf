//! Leaves: a header, then an array of items.

use core::alloc::Layout;
use core::ops::{Deref, Range};
use core::{hint, ptr, slice};

use super::{Exclusive, Header, Node, Shared, copy_handle, leaf_capacity, slots};
use crate::NodeAlloc;

/// A handle to a node of level 0. Its first `len` items are initialised.
pub(crate) struct Leaf<B, T, V>(pub(super) Node<B, T, V>);

copy_handle!(Leaf);

impl<B, T, V> Deref for Leaf<B, T, V> {
    type Target = Node<B, T, V>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<B, T, V> Leaf<B, T, V> {
    const CAPACITY: usize = leaf_capacity::<T>();
    const ITEMS_AT: usize = size_of::<Header>().next_multiple_of(align_of::<T>());

    // Stable Rust cannot size an array field from `size_of::<T>()`, so the layout is computed.
    pub(super) const LAYOUT: Layout = {
        assert!(4 <= Self::CAPACITY && Self::CAPACITY <= u16::MAX as usize);
        let size = Self::ITEMS_AT + Self::CAPACITY * size_of::<T>();
        match Layout::from_size_align(size, align_of::<(Header, T)>()) {
            Ok(layout) => layout,
            Err(_) => panic!("a leaf of these items would not fit in memory"),
        }
    };

    #[inline]
    pub(super) fn items_ptr(self) -> *mut T {
        // SAFETY: the offset lies within `LAYOUT`.
        unsafe { self.header.as_ptr().byte_add(Self::ITEMS_AT).cast() }
    }
}

impl<'a, T, V> Leaf<Shared<'a>, T, V> {
    #[inline]
    pub(crate) fn items(self) -> &'a [T] {
        // SAFETY: that is the length.
        unsafe { self.items_of_len(self.len()) }
    }

    /// # Safety
    ///
    /// `len` is the leaf's length.
    #[inline]
    pub(super) unsafe fn items_of_len(self, len: usize) -> &'a [T] {
        // SAFETY: `len` items are initialised, and the tree is borrowed for `'a`. The bound spares
        // kernels their code for longer arrays.
        unsafe {
            hint::assert_unchecked(len <= Self::CAPACITY);
            slice::from_raw_parts(self.items_ptr(), len)
        }
    }
}

impl<T, V> Leaf<Exclusive, T, V> {
    pub(crate) fn new(home: impl NodeAlloc) -> Self {
        // SAFETY: the layout starts with a header, and the block is fresh.
        unsafe {
            let header = home.allocate(Self::LAYOUT).cast();
            header.write(Header::default());
            Self(Node::at(header, 0))
        }
    }

    #[inline]
    pub(crate) fn items(&self) -> &[T] {
        self.0.share().as_leaf().items()
    }

    #[inline]
    pub(crate) fn insert(self, offset: usize, item: T) {
        let len = self.len();
        assert!(offset <= len && len < Self::CAPACITY);
        // SAFETY: there is room, as asserted, and the write fills the gap.
        unsafe {
            slots::open(self.items_ptr(), len, offset, 1);
            self.items_ptr().add(offset).write(item);
        }
        self.set_len(len + 1);
    }

    #[inline]
    pub(crate) fn remove(self, offset: usize) -> T {
        let len = self.len();
        assert!(offset < len);
        self.set_len(len - 1);
        // SAFETY: the item is initialised, and its slot is overwritten or beyond the new length.
        unsafe {
            let item = self.items_ptr().add(offset).read();
            slots::close(self.items_ptr(), len, offset..offset + 1);
            item
        }
    }

    /// Appends items until the leaf is full, and returns whether it is. If the iterator panics,
    /// the leaf keeps what it was given.
    #[inline]
    pub(crate) fn fill(self, items: &mut impl Iterator<Item = T>) -> bool {
        /// The length stays in a register during the loop, and is stored on any way out.
        struct Filled<T, V>(Leaf<Exclusive, T, V>, usize);

        impl<T, V> Drop for Filled<T, V> {
            fn drop(&mut self) {
                self.0.set_len(self.1);
            }
        }

        let mut filled = Filled(self, self.len());
        while filled.1 < Self::CAPACITY {
            let Some(item) = items.next() else {
                return false;
            };
            // SAFETY: the slot is within the capacity, and the first one not initialised.
            unsafe { self.items_ptr().add(filled.1).write(item) };
            filled.1 += 1;
        }
        true
    }

    /// Empties the leaf, handing its items to the caller where they lie. The leaf must outlive the
    /// run, and stay empty meanwhile.
    pub(crate) fn take_items(self) -> OwnedRun<T, V> {
        let offsets = 0..self.len();
        self.set_len(0);
        OwnedRun {
            leaf: self,
            offsets,
        }
    }
}

/// Items that their leaf has given up, and that are moved out or dropped from here.
pub(crate) struct OwnedRun<T, V> {
    leaf: Leaf<Exclusive, T, V>,
    offsets: Range<usize>,
}

impl<T, V> OwnedRun<T, V> {
    pub(crate) fn leaf(&self) -> Leaf<Exclusive, T, V> {
        self.leaf
    }

    #[inline]
    fn take(&mut self, pick: impl FnOnce(&mut Range<usize>) -> Option<usize>) -> Option<T> {
        let offset = pick(&mut self.offsets)?;
        // SAFETY: the run owned this item until its offset left the range, just now.
        Some(unsafe { self.leaf.items_ptr().add(offset).read() })
    }

    #[inline]
    pub(crate) fn take_first(&mut self) -> Option<T> {
        self.take(Range::next)
    }

    #[inline]
    pub(crate) fn take_last(&mut self) -> Option<T> {
        self.take(Range::next_back)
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
