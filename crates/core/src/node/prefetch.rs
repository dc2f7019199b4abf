//! Asking the CPU for memory before it is needed, so that cache misses overlap.

use core::ops::Range;

use super::{Kind, Leaf, Node};

const LINE: usize = 64;

/// The hardware follows a longer array by itself.
const MOST_BYTES: usize = 9 * LINE;

impl<B, T, V> Leaf<B, T, V> {
    /// Starts loading the header and the items.
    #[inline(always)]
    pub(crate) fn prefetch(self) {
        // An allocator aligns a leaf to 16 bytes, so it may reach into one more line.
        self.prefetch_bytes(0..Self::LAYOUT.size().min(MOST_BYTES) + LINE - 16);
    }
}

impl<B, T, V> Node<B, T, V> {
    /// Starts loading these items if the node is a leaf. Branches are few, and mostly in the cache.
    #[inline(always)]
    pub(crate) fn prefetch_items(self, run: Range<usize>) {
        // A fixed number of steps, of at most a line each, leaves no branch to mispredict.
        const STEPS: usize = 8;
        let Kind::Leaf(leaf) = self.kind() else {
            return;
        };
        // A kernel reads whole vectors, counted from the first item.
        let first = run.start * size_of::<T>() / LINE * LINE;
        let lines = (run.end * size_of::<T>() - first).div_ceil(LINE);
        let step = if size_of::<T>() > LINE {
            LINE
        } else {
            lines * (LINE / STEPS)
        };
        for index in 0..STEPS + 1 {
            load_line(
                leaf.items_ptr()
                    .wrapping_byte_add(first + index * step)
                    .cast(),
            );
        }
    }

    /// Starts loading the node, whichever kind it is.
    #[inline(always)]
    pub(crate) fn prefetch_any(self) {
        match self.kind() {
            Kind::Leaf(leaf) => leaf.prefetch(),
            Kind::Branch(branch) => branch.prefetch(),
        }
    }

    /// Starts loading a line at the first of these bytes of the node, and at every 64th after it.
    #[inline(always)]
    pub(super) fn prefetch_bytes(self, bytes: Range<usize>) {
        for offset in bytes.step_by(LINE) {
            load_line(self.header.as_ptr().wrapping_byte_add(offset).cast());
        }
    }
}

/// Starts loading the cache line at `address`, which need not be valid.
///
/// For `rankfold-stats` only, and not a stable interface.
#[doc(hidden)]
#[inline(always)]
pub fn prefetch<T>(address: *const T) {
    load_line(address.cast());
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse", not(miri)))]
#[inline(always)]
fn load_line(address: *const i8) {
    use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
    // SAFETY: the target has the instruction, and it accesses nothing.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address) }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse", not(miri))))]
#[inline(always)]
fn load_line(_: *const i8) {}
