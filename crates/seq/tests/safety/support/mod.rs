//! Instruments that the tests share.

pub mod allocator;
pub mod fuse;
pub mod tracked;

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

pub const TINY: bool = cfg!(rankfold_tiny);

/// Chooses a size for this build. Tiny nodes make tall trees of few items, and Miri is slow.
pub const fn sized(full: usize, tiny: usize, miri: usize) -> usize {
    match (cfg!(miri), TINY) {
        (true, _) => miri,
        (false, true) => tiny,
        (false, false) => full,
    }
}

/// Runs code that may panic, and keeps the panic off the terminal.
pub fn catch<R>(run: impl FnOnce() -> R) -> Result<R, Box<dyn Any + Send>> {
    thread_local! {
        static QUIET: Cell<bool> = const { Cell::new(false) };
    }
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !QUIET.get() {
                report(info);
            }
        }));
    });
    let was_quiet = QUIET.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(run));
    QUIET.set(was_quiet);
    outcome
}

pub fn message(payload: &(dyn Any + Send)) -> &str {
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    formatted.or(payload.downcast_ref().copied()).unwrap_or("")
}

/// Asserts that `run` panics with a message that holds `words`.
#[track_caller]
pub fn assert_panics<R>(words: &str, run: impl FnOnce() -> R) {
    let Err(payload) = catch(run) else {
        panic!("expected a panic that says `{words}`");
    };
    let message = message(&*payload);
    assert!(message.contains(words), "`{message}` lacks `{words}`");
}

/// Seeded numbers, from SplitMix64.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, end: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let bits = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (bits ^ bits >> 31) as usize % end
    }
}
