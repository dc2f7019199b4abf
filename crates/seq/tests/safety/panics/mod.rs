//! The panic guarantee. Each operation is run once to count its calls of user code, and then once
//! more for each call, which is made to panic.
//!
//! On tiny nodes that is every call, at every rank. On full-sized nodes it is a sample of both.

mod bulk;
mod cursors;
mod edits;
mod map;
#[cfg(feature = "bumpalo")]
mod pools;
mod queries;
mod shapes;
mod sorted;
mod tracked;
mod window;

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use rankfold_seq::{Heap, NodeAlloc, Seq};

use self::shapes::Shape;
use crate::support::fuse::{Call, Calls, count_calls, fail_call};
use crate::support::tracked::{Digest, Hashed, Item, audited, ids};
use crate::support::{assert_panics, sized};

type Tracked<A = Heap> = Seq<Item, Hashed, A>;

/// An id that no shape holds.
const NEW: u32 = 1_000_000;

/// What keeping the summaries up to date calls.
const REFRESH: [Call; 4] = [
    Call::Lift,
    Call::Combine,
    Call::CloneSummary,
    Call::DropSummary,
];

/// All of `0..count`, or the two ends and a few points between them.
fn sample(count: usize) -> impl Iterator<Item = usize> + Clone {
    const ENDS: usize = sized(2, 0, 1);
    let stride = match sized(5, usize::MAX, 2) {
        points if points < count => (count / points) | 1,
        _ => 1,
    };
    (0..count).filter(move |&at| at % stride == 0 || !(ENDS..count - ENDS.min(count)).contains(&at))
}

/// Injects panics, and keeps count of them.
#[derive(Default)]
struct Injector {
    panics: usize,
    kinds: Vec<Call>,
}

impl Injector {
    /// Runs `operation` on a new `setup` once in full and once per call that can panic. `check`
    /// gets what is left, and whether there was a panic.
    fn run<S>(
        &mut self,
        setup: impl Fn() -> S,
        operation: impl Fn(&mut S),
        check: impl Fn(S, bool),
    ) {
        let mut calls = Calls::default();
        audited(|| {
            let mut state = setup();
            calls = count_calls(|| operation(&mut state));
            check(state, false);
        });
        self.for_each_call(calls, |k| {
            let mut state = setup();
            let kind = fail_call(k, || operation(&mut state));
            check(state, true);
            kind
        });
    }

    /// Audits `trial` for the number `k` of each call. It returns the kind of call that panicked.
    fn for_each_call(&mut self, calls: Calls, trial: impl Fn(usize) -> Option<Call>) {
        // Neighbouring calls differ in kind, so a sample takes them in groups.
        let group = sized(4, 1, 1);
        let groups = sample(calls.count.div_ceil(group));
        let sampled = groups.flat_map(|at| at * group..calls.count.min((at + 1) * group));
        let firsts = calls.firsts.into_iter().flatten();
        for k in sampled.chain(firsts).collect::<BTreeSet<_>>() {
            let mut kind = None;
            audited(|| kind = trial(k));
            let kind = kind.expect("the panic reaches the caller");
            self.panics += 1;
            if !self.kinds.contains(&kind) {
                self.kinds.push(kind);
            }
        }
    }

    /// For an edit that either happens or does not. `model` is the same edit on a `Vec`.
    fn edit(&mut self, shape: &Shape, edit: impl Fn(&mut Tracked), model: impl Fn(&mut Vec<u32>)) {
        let mut after = shape.ids.clone();
        model(&mut after);
        self.run(
            || shape.build(Heap),
            edit,
            |seq, panicked| {
                let left = recover(seq);
                assert!(
                    left == after || panicked && left == shape.ids,
                    "{shape:?} became {left:?}"
                );
            },
        );
    }

    /// Appends one shape to another, each in its home. Every item stays in exactly one of them.
    fn append<A: NodeAlloc>(
        &mut self,
        (left, home): (&Shape, A),
        (right, other_home): (&Shape, A),
    ) {
        self.run(
            || (left.build(home), right.build(other_home)),
            |(seq, other)| seq.append(other),
            |(seq, other), _| {
                let found = [recover(seq), recover(other)].concat();
                assert_eq!(found, [&left.ids[..], &right.ids].concat());
            },
        );
    }

    /// Asserts that each of `expected` has panicked, and prints the count.
    fn finish(self, expected: &[&[Call]]) {
        static TOTAL: AtomicUsize = AtomicUsize::new(0);
        for kind in expected.concat() {
            // Under Miri there are too few shapes and ranks to meet every kind.
            assert!(
                self.kinds.contains(&kind) || cfg!(miri),
                "no {kind:?} panicked"
            );
        }
        let total = TOTAL.fetch_add(self.panics, Ordering::Relaxed) + self.panics;
        let test = thread::current().name().unwrap_or_default().to_owned();
        let line = format!("injected {} panics, {total} so far: {test}\n", self.panics);
        // Unlike `eprint!`, this gets past the harness's capture.
        io::stderr().write_all(line.as_bytes()).unwrap();
    }
}

/// Asserts that the tree is sound and that its summaries are right or refused. Returns its ids.
fn inspect<A: NodeAlloc>(seq: &Tracked<A>) -> Vec<u32> {
    seq.tree().check_structure();
    let ids = ids(seq);
    assert_eq!(seq.len(), ids.len());
    if !seq.is_stale() {
        let agrees = |stored: &Hashed, fresh: &Hashed| stored.digest() == fresh.digest();
        seq.tree().check_values(agrees);
        assert_eq!(seq.summary(..).digest(), Digest::of(&ids));
    }
    ids
}

/// Inspects what a panic left, edits it as it is, and rebuilds it. Returns the ids that it had.
fn recover<A: NodeAlloc>(mut seq: Tracked<A>) -> Vec<u32> {
    let left = inspect(&seq);
    if seq.is_stale() {
        assert_panics("stale", || seq.summary(..));

        let middle = seq.len() / 2;
        seq.insert(middle, Item::new(NEW));
        let mut tail = seq.split_off(middle);
        assert_eq!(tail.remove(0).id(), NEW);
        assert!(seq.is_stale() && tail.is_stale());
        seq.rebuild_summaries();
        seq.append(&mut tail);
        assert!(seq.is_stale());

        seq.rebuild_summaries();
        assert!(!seq.is_stale());
        assert_eq!(inspect(&seq), left);
    }
    left
}
