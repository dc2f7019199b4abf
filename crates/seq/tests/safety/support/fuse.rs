//! Makes one chosen call of user code panic.

use std::cell::{Cell, RefCell};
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

/// The calls of user code that an operation makes.
#[derive(Clone, Copy, Default)]
pub struct Calls {
    pub count: usize,
    /// For each kind, the number of its first call.
    pub firsts: [Option<usize>; Call::Closure as usize + 1],
}

thread_local! {
    static CALLS: RefCell<Calls> = RefCell::default();
    static FATAL_CALL: Cell<Option<usize>> = const { Cell::new(None) };
    static WHILE_UNWINDING: Cell<Option<Call>> = const { Cell::new(None) };
}

/// Counts a call of user code, and panics if it is the chosen one.
pub fn tick(call: Call) {
    if thread::panicking() && !matches!(call, Call::DropItem | Call::DropSummary) {
        WHILE_UNWINDING.set(Some(call));
    }
    let number = CALLS.with_borrow_mut(|calls| {
        calls.firsts[call as usize].get_or_insert(calls.count);
        calls.count += 1;
        calls.count - 1
    });
    if Some(number) == FATAL_CALL.get() {
        panic::resume_unwind(Box::new(call));
    }
}

pub fn count_calls(run: impl FnOnce()) -> Calls {
    CALLS.take();
    run();
    CALLS.take()
}

/// Makes call `k` of `run` panic, counting from 0. Returns its kind, if `run` got that far.
pub fn fail_call(k: usize, run: impl FnOnce()) -> Option<Call> {
    CALLS.take();
    FATAL_CALL.set(Some(k));
    let outcome = catch(run);
    FATAL_CALL.set(None);
    assert_eq!(WHILE_UNWINDING.take(), None, "unwinding only drops");
    outcome.err().map(|payload| match payload.downcast_ref() {
        Some(call) => *call,
        None => panic!("a panic that was not injected: {}", message(&*payload)),
    })
}
