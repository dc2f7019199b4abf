//! An item, a monoid and an action of which nothing commutes, and whose every call is counted.

use std::cell::Cell;
use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};

use fastrand::Rng;
use rankfold_lazy::{Action, LazySeq, Monoid, Reversible};

pub const TINY: bool = cfg!(rankfold_tiny);

/// Enough items for four levels.
pub const TALL: usize = if TINY { 100 } else { 10_000 };

pub type Hashed = LazySeq<Item, Hash, Affine>;

thread_local! {
    static CALLS: Cell<usize> = const { Cell::new(0) };
    static FAILING_CALL: Cell<usize> = const { Cell::new(usize::MAX) };
}

fn count_call() {
    if CALLS.replace(CALLS.get() + 1) == FAILING_CALL.get() {
        // Unlike `panic!`, this prints nothing.
        panic::resume_unwind(Box::new(()));
    }
}

/// How often `work` calls the monoid, the action or the item's `clone`.
pub fn calls(work: impl FnOnce()) -> usize {
    let before = CALLS.get();
    work();
    CALLS.get() - before
}

/// Makes one of those calls panic, and returns whether `work` got that far.
pub fn fails_at(call: usize, work: impl FnOnce()) -> bool {
    FAILING_CALL.set(CALLS.get() + call);
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    FAILING_CALL.set(usize::MAX);
    outcome.is_err_and(|payload| payload.is::<()>())
}

/// The message with which `work` panics.
#[track_caller]
pub fn panic_message<R>(work: impl FnOnce() -> R) -> String {
    let payload = panic::catch_unwind(AssertUnwindSafe(|| drop(work()))).unwrap_err();
    let text = payload.downcast_ref::<&str>().map(|text| text.to_string());
    text.or(payload.downcast_ref::<String>().cloned()).unwrap()
}

#[derive(Debug, PartialEq)]
pub struct Item(pub u64);

impl Clone for Item {
    fn clone(&self) -> Self {
        count_call();
        Self(self.0)
    }
}

/// A polynomial hash of the items in each direction, modulo 2^64.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hash {
    forwards: u64,
    backwards: u64,
    /// The hash of as many ones, and the factor by which the items shift what comes before.
    ones: u64,
    shift: u64,
    pub len: usize,
}

impl Hash {
    /// The summary by its definition.
    pub fn of(items: &[Item]) -> Self {
        let add = |hash, item| Self::combine(&hash, &Self::lift(item));
        items.iter().fold(Self::identity(), add)
    }
}

fn multiply_add(a: u64, b: u64, c: u64) -> u64 {
    a.wrapping_mul(b).wrapping_add(c)
}

impl Monoid<Item> for Hash {
    type Summary = Self;

    fn identity() -> Self {
        Self {
            forwards: 0,
            backwards: 0,
            ones: 0,
            shift: 1,
            len: 0,
        }
    }

    fn lift(item: &Item) -> Self {
        count_call();
        Self {
            forwards: item.0,
            backwards: item.0,
            ones: 1,
            shift: 0x9e37_79b9_7f4a_7c15,
            len: 1,
        }
    }

    fn combine(left: &Self, right: &Self) -> Self {
        count_call();
        Self {
            forwards: multiply_add(left.forwards, right.shift, right.forwards),
            backwards: multiply_add(right.backwards, left.shift, left.backwards),
            ones: multiply_add(left.ones, right.shift, right.ones),
            shift: left.shift.wrapping_mul(right.shift),
            len: left.len + right.len,
        }
    }

    /// So that no check can make up for a wrong scan.
    fn is_exact() -> bool {
        true
    }
}

impl Reversible<Item> for Hash {
    fn reversed(hash: &Self) -> Self {
        count_call();
        Self {
            forwards: hash.backwards,
            backwards: hash.forwards,
            ..*hash
        }
    }
}

/// A scale and a shift.
#[derive(Clone, Copy)]
pub struct Affine(pub u64, pub u64);

impl Action<Item, Hash> for Affine {
    fn apply(&self, item: &mut Item) {
        count_call();
        item.0 = multiply_add(self.0, item.0, self.1);
    }

    fn apply_to_summary(&self, hash: &mut Hash, len: usize) {
        count_call();
        assert!(len > 0 && len == hash.len);
        let shift = self.1.wrapping_mul(hash.ones);
        hash.forwards = multiply_add(self.0, hash.forwards, shift);
        hash.backwards = multiply_add(self.0, hash.backwards, shift);
    }

    fn then(&self, next: &Self) -> Self {
        count_call();
        let scale = next.0.wrapping_mul(self.0);
        Self(scale, multiply_add(next.0, self.1, next.1))
    }

    fn is_exact() -> bool {
        true
    }
}

/// Ranges of every order of length, empty ones included, and often at an end.
pub fn some_range(rng: &mut Rng, len: usize) -> Range<usize> {
    let length = rng.usize(..=len) >> (rng.u32(..12) * rng.u32(..2));
    let start = match rng.u8(..8) {
        0 => 0,
        1 => len - length,
        _ => rng.usize(..=len - length),
    };
    start..start + length
}

/// A sequence with actions and reversals pending at every level.
pub fn tangled(len: usize) -> Hashed {
    let mut rng = Rng::with_seed(len as u64);
    let mut seq: Hashed = (0..len).map(|_| Item(rng.u64(..))).collect();
    for _ in 0..40 {
        seq.reverse(some_range(&mut rng, len));
        seq.apply(some_range(&mut rng, len), Affine(rng.u64(..) | 1, 5));
    }
    seq
}
