//! Makes one chosen call of user code panic.

use std::cell::Cell;
use std::{panic, thread};

use super::{catch, message};

/// The kinds of user code that a collection calls.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Call {
    Identity,
    Lift,
    Combine,
    CloneItem,
    CloneSummary,
    DropItem,
    DropSummary,
    Next,
    Compare,
    Closure,
}

thread_local! {
    static CALLS: Cell<usize> = const { Cell::new(0) };
    static FATAL_CALL: Cell<Option<usize>> = const { Cell::new(None) };
    static WHILE_UNWINDING: Cell<Option<Call>> = const { Cell::new(None) };
}

/// Counts a call of user code, and panics if it is the chosen one.
pub fn tick(call: Call) {
    if thread::panicking() && !matches!(call, Call::DropItem | Call::DropSummary) {
        WHILE_UNWINDING.set(Some(call));
    }
    if Some(CALLS.replace(CALLS.get() + 1)) == FATAL_CALL.get() {
        panic::resume_unwind(Box::new(call));
    }
}

/// The number of calls of user code that `run` makes.
pub fn count_calls(run: impl FnOnce()) -> usize {
    CALLS.set(0);
    run();
    CALLS.get()
}

/// Makes call `k` of `run` panic, counting from 0. Returns its kind, if `run` got that far.
pub fn fail_call(k: usize, run: impl FnOnce()) -> Option<Call> {
    CALLS.set(0);
    FATAL_CALL.set(Some(k));
    let outcome = catch(run);
    FATAL_CALL.set(None);
    assert_eq!(WHILE_UNWINDING.take(), None, "unwinding only drops");
    outcome.err().map(|payload| match payload.downcast_ref() {
        Some(call) => *call,
        None => panic!("a panic that was not injected: {}", message(&*payload)),
    })
}
