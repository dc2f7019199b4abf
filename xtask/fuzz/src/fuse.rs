//! A monoid that panics on cue.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use rankfold_seq::Monoid;

thread_local! {
    /// The number of calls of the monoid that pass before one panics.
    static FUSE: Cell<Option<u8>> = const { Cell::new(None) };
}

fn burn() {
    let left = FUSE.get();
    FUSE.set(left.and_then(|left| left.checked_sub(1)));
    if left == Some(0) {
        // Unlike `panic!`, this passes by the hook with which the fuzzer stops at a real panic.
        panic::resume_unwind(Box::new(()));
    }
}

/// Runs `edit` with the fuse lit, and returns whether it got to its end.
pub(crate) fn survives(fuse: Option<u8>, edit: impl FnOnce()) -> bool {
    FUSE.set(fuse);
    let outcome = panic::catch_unwind(AssertUnwindSafe(edit));
    FUSE.set(None);
    outcome.is_ok()
}

/// A polynomial hash, which notices any item out of place. It is boxed, so that the sanitizer sees
/// a summary that is leaked or dropped twice.
pub struct Ordered;

impl Monoid<Box<u64>> for Ordered {
    /// The hash, and the factor by which it shifts what comes before.
    type Summary = Box<(u64, u64)>;

    fn identity() -> Self::Summary {
        Box::new((0, 1))
    }

    fn lift(item: &Box<u64>) -> Self::Summary {
        burn();
        Box::new((**item, 0x9e37_79b9_7f4a_7c15))
    }

    fn combine(left: &Self::Summary, right: &Self::Summary) -> Self::Summary {
        burn();
        let hash = left.0.wrapping_mul(right.1).wrapping_add(right.0);
        Box::new((hash, left.1.wrapping_mul(right.1)))
    }
}
