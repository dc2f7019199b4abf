//! Asking the CPU for memory before it is needed, so that cache misses overlap.

use core::ops::Range;

use super::{Branch, Leaf, Node};

const LINE: usize = 64;

impl<B, T, V> Node<B, T, V> {
    /// Starts loading what a walk reads of the node.
    #[inline(always)]
    pub(crate) fn prefetch(self) {
        match self.level {
            0 => self.prefetch_leaf(),
            _ => self.prefetch_bytes(0..Branch::<B, T, V>::READ_BYTES),
        }
    }

    /// The same where the node is nearly always a leaf. For a branch it is only a wasted hint.
    #[inline(always)]
    pub(crate) fn prefetch_leaf(self) {
        // The hardware follows a longer array by itself. An allocator aligns a leaf to 16 bytes, so
        // it may reach into one more line.
        let size = const { Leaf::<B, T, V>::layout(false).size() };
        self.prefetch_bytes(0..size.min(9 * LINE) + LINE - 16);
    }

    /// Starts loading a line at the first of these bytes of the node, and at every 64th after it.
    #[inline(always)]
    pub(super) fn prefetch_bytes(self, bytes: Range<usize>) {
        for offset in bytes.step_by(LINE) {
            prefetch(self.header.as_ptr().wrapping_byte_add(offset));
        }
    }
}

/// Starts loading the cache line at `address`, which need not be valid. It changes no result, and
/// does nothing on CPUs other than x86-64.
#[inline(always)]
pub fn prefetch<T>(address: *const T) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse", not(miri)))]
    // SAFETY: the target has the instruction, and it accesses nothing.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    let _ = address;
}
