//! Leaves: a header, then an array of items.

use core::alloc::Layout;
use core::ops::{Deref, Range};
use core::ptr::NonNull;
use core::{hint, slice};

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
    const ITEMS_AT: usize = size_of::<Header>().next_multiple_of(align_of::<T>());

    // Stable Rust cannot size an array field from `size_of::<T>()`, so the layout is computed.
    pub(super) const fn layout(is_short: bool) -> Layout {
        let capacity = leaf_capacity::<T>(is_short);
        assert!(4 <= capacity && capacity <= u16::MAX as usize);
        let size = Self::ITEMS_AT + capacity * size_of::<T>();
        match Layout::from_size_align(size, align_of::<(Header, T)>()) {
            Ok(layout) => layout,
            Err(_) => panic!("a leaf of these items would not fit in memory"),
        }
    }

    #[inline]
    pub(super) fn items_ptr(self) -> *mut T {
        // SAFETY: the offset lies within the layout.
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
            hint::assert_unchecked(len <= const { leaf_capacity::<T>(false) });
            slice::from_raw_parts(self.items_ptr(), len)
        }
    }
}

impl<T, V> Leaf<Exclusive, T, V> {
    /// Makes an empty leaf with no links.
    ///
    /// # Safety
    ///
    /// `block` is fresh and has the [`layout`](Self::layout) of `is_short`.
    pub(super) unsafe fn init(block: NonNull<u8>, is_short: bool) -> Self {
        let header = Header {
            is_short,
            ..Header::default()
        };
        // SAFETY: the layout starts with a header.
        unsafe { block.cast().write(header) };
        Self(Node::at(block.cast(), 0))
    }

    /// Tells the leaf's home that these of its items are new to it.
    #[inline(always)]
    pub(super) fn announce(self, offsets: Range<usize>, home: impl NodeAlloc) {
        debug_assert!(offsets.end <= self.len());
        // SAFETY: the leaf is alive, and its callers pass the home of its tree.
        unsafe { home.arrived(self.header.cast(), offsets) }
    }

    #[inline]
    pub(super) fn insert(self, offset: usize, item: T, home: impl NodeAlloc) {
        let len = self.len();
        assert!(offset <= len && len < self.capacity());
        // SAFETY: there is room, as asserted, and the write fills the gap.
        unsafe {
            slots::open(self.items_ptr(), len, offset, 1);
            self.items_ptr().add(offset).write(item);
        }
        self.set_len(len + 1);
        self.announce(offset..offset + 1, home);
    }

    #[inline]
    pub(super) fn remove(self, offset: usize) -> T {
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

    /// As [`Editor::fill`](super::Editor::fill).
    #[inline]
    pub(super) fn fill(
        self,
        first: T,
        items: &mut impl Iterator<Item = T>,
        home: impl NodeAlloc,
    ) -> bool {
        /// The length stays in a register during the loop, and is stored on any way out.
        struct Filled<T, V, A: NodeAlloc>(Leaf<Exclusive, T, V>, usize, A);

        impl<T, V, A: NodeAlloc> Drop for Filled<T, V, A> {
            fn drop(&mut self) {
                let (mut node, gained) = (*self.0, self.1 - self.0.len());
                node.set_len(self.1);
                self.0.announce(self.1 - gained..self.1, self.2);
                while let Some((parent, slot)) = node.parent() {
                    parent.add_count_near_end(slot, gained);
                    node = *parent;
                }
            }
        }

        let (mut filled, capacity) = (Filled(self, self.len(), home), self.capacity());
        assert!(filled.1 < capacity);
        // SAFETY: the slot is within the capacity, and the first one not initialised.
        unsafe { self.items_ptr().add(filled.1).write(first) };
        filled.1 += 1;
        while filled.1 < capacity {
            let Some(item) = items.next() else {
                return false;
            };
            // SAFETY: as above.
            unsafe { self.items_ptr().add(filled.1).write(item) };
            filled.1 += 1;
        }
        true
    }
}
