//! Counts the bytes that a structure holds on the heap.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// The system's allocator, with a count for each thread.
///
/// An atomic count would slow the contestants that allocate most. This one costs a few instructions.
struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

thread_local! {
    /// Wraps, since a thread may free what another has allocated.
    static HELD: Cell<usize> = const { Cell::new(0) };
    /// The most that `HELD` has been since the latest meter started.
    static PEAK: Cell<isize> = const { Cell::new(0) };
}

fn record(gained: usize, freed: usize) {
    HELD.set(HELD.get().wrapping_add(gained).wrapping_sub(freed));
    PEAK.set(PEAK.get().max(HELD.get() as isize));
}

fn record_unless_null(block: *mut u8, gained: usize, freed: usize) -> *mut u8 {
    if !block.is_null() {
        record(gained, freed);
    }
    block
}

// SAFETY: every request goes unchanged to `System`, and counting neither allocates nor unwinds.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the contract of `alloc`.
        record_unless_null(unsafe { System.alloc(layout) }, layout.size(), 0)
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the contract of `alloc_zeroed`.
        record_unless_null(unsafe { System.alloc_zeroed(layout) }, layout.size(), 0)
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller keeps the contract of `realloc`, and `block` came from `System`.
        let block = unsafe { System.realloc(block, layout, size) };
        record_unless_null(block, size, layout.size())
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        record(0, layout.size());
        // SAFETY: the caller keeps the contract of `dealloc`, and `block` came from `System`.
        unsafe { System.dealloc(block, layout) }
    }
}

/// Tells how far this thread's heap has grown since a moment.
pub struct Meter(usize);

impl Meter {
    /// Starts from now.
    pub fn start() -> Self {
        PEAK.set(HELD.get() as isize);
        Self(HELD.get())
    }

    /// The bytes requested and not freed since the start, without the allocator's own overhead.
    pub fn bytes(&self) -> usize {
        HELD.get().wrapping_sub(self.0)
    }

    /// The most that [`bytes`](Self::bytes) has been, if no other meter has started since.
    pub fn peak(&self) -> usize {
        (PEAK.get() as usize).wrapping_sub(self.0)
    }
}

/// The heap bytes that the result of `make` holds.
pub fn held_by<T>(make: impl FnOnce() -> T) -> usize {
    let meter = Meter::start();
    let _held = std::hint::black_box(make());
    meter.bytes()
}

#[cfg(test)]
mod tests {
    use std::hint::black_box;

    use super::*;

    #[test]
    fn the_meter_follows_allocating_growing_and_freeing() {
        let meter = Meter::start();
        let mut bytes = black_box(vec![0u8; 100]);
        assert_eq!(meter.bytes(), 100);
        bytes.reserve_exact(900);
        assert_eq!(meter.bytes(), black_box(&bytes).capacity());
        drop(bytes);
        assert_eq!((meter.bytes(), meter.peak()), (0, 1000));
        assert_eq!(held_by(|| Box::new([1u64; 8])), 64);
    }
}
