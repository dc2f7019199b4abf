//! A program for `x86_64-unknown-none`, which has no SSE. Linux can run it, for its one system
//! call is the one that exits: with 0 if every answer is right.

#![no_std]
#![no_main]

use core::alloc::{GlobalAlloc, Layout};
use core::arch::{asm, naked_asm};
use core::panic::PanicInfo;
use core::ptr;
use core::sync::atomic::{AtomicUsize, Ordering};

const HEAP_BYTES: usize = 1 << 22;
static mut HEAP: [u8; HEAP_BYTES] = [0; HEAP_BYTES];

/// Hands out `HEAP` from the front, and takes nothing back. It holds how many bytes are gone.
struct Bump(AtomicUsize);

#[global_allocator]
static BUMP: Bump = Bump(AtomicUsize::new(0));

// SAFETY: each call takes bytes of `HEAP` that no other has, with room to align the block.
unsafe impl GlobalAlloc for Bump {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let room = layout.size() + layout.align();
        let start = self.0.fetch_add(room, Ordering::Relaxed);
        if start + room > HEAP_BYTES {
            return ptr::null_mut();
        }
        let free = (&raw mut HEAP).cast::<u8>().wrapping_add(start);
        free.map_addr(|address| address.next_multiple_of(layout.align()))
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}

fn exit(status: usize) -> ! {
    // SAFETY: call 60 is Linux's `exit`, which reads no memory and does not return.
    unsafe { asm!("syscall", in("rax") 60, in("rdi") status, options(noreturn)) }
}

#[panic_handler]
fn panic(_: &PanicInfo<'_>) -> ! {
    exit(1)
}

extern "C" fn main() -> ! {
    programs::check();
    exit(0)
}

/// The call leaves the stack aligned as a function expects it.
#[unsafe(naked)]
#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    naked_asm!("call {main}", main = sym main)
}
