//! Operations that only read.

use rankfold_seq::Heap;

use super::{Injector, REFRESH, Shape, Tracked, inspect};
use crate::support::fuse::{Call, Calls, count_calls, fail_call, tick};
use crate::support::tracked::{Digest, Hashed, audited};

/// The shapes whose summaries can be read.
fn fresh_shapes() -> Vec<Shape> {
    let mut shapes = Shape::few();
    shapes.retain(|shape| !shape.build(Heap).is_stale());
    shapes
}

impl Injector {
    fn query(&mut self, shape: &Shape, query: impl Fn(&Tracked)) {
        let is_untouched = |seq: Tracked, _| assert!(!seq.is_stale() && inspect(&seq) == shape.ids);
        self.run(|| shape.build(Heap), |seq| query(seq), is_untouched);
    }
}

#[test]
fn a_summary_that_panics_changes_nothing() {
    let mut injector = Injector::default();
    for shape in &fresh_shapes() {
        for range in shape.ranges() {
            injector.query(shape, |seq| drop(seq.summary(range.clone())));
            injector.query(shape, |seq| {
                drop(seq.cursor(range.end).summary_to(range.start))
            });
        }
    }
    injector.finish(&[&REFRESH, &[Call::Identity]]);
}

#[test]
fn a_search_that_panics_changes_nothing() {
    let is_long = |summary: &Hashed| {
        tick(Call::Closure);
        summary.digest().len > 11
    };
    let mut injector = Injector::default();
    for shape in &fresh_shapes() {
        injector.query(shape, |seq| assert!(seq.eq(seq)));
        for rank in shape.gaps() {
            injector.query(shape, |seq| _ = seq.search(rank, is_long));
            injector.query(shape, |seq| drop(seq.locate(rank, is_long)));
            injector.query(shape, |seq| _ = seq.search_back(rank, is_long));
            injector.query(shape, |seq| drop(seq.locate_back(rank, is_long)));
            injector.query(shape, |seq| _ = seq.filter(rank.., is_long).count());
            injector.query(shape, |seq| {
                _ = seq.binary_search_by(|item| {
                    tick(Call::Closure);
                    item.id().cmp(&(rank as u32))
                });
            });
        }
    }
    injector.finish(&[&[Call::Lift, Call::Combine, Call::Closure, Call::Compare]]);
}

#[test]
fn windows_after_a_caught_panic_are_right() {
    let mut injector = Injector::default();
    for shape in &Shape::few() {
        for window in [1, 2, 3, 7] {
            let expected: Vec<Digest> = shape.ids.windows(window).map(Digest::of).collect();
            let mut calls = Calls::default();
            audited(|| {
                let seq = shape.build(Heap);
                let mut windows = seq.rolling(window);
                calls = count_calls(|| windows.by_ref().for_each(drop));
            });
            injector.for_each_call(calls, |k| {
                let seq = shape.build(Heap);
                let mut windows = seq.rolling(window);
                let mut given = 0;
                let kind = fail_call(k, || windows.by_ref().for_each(|_| given += 1));
                let rest: Vec<Digest> = windows.map(|summary| summary.digest()).collect();
                // The window that was being handed out may be lost.
                assert!(
                    expected.ends_with(&rest) && given + rest.len() + 1 >= expected.len(),
                    "windows of {window} went wrong after call {k}"
                );
                kind
            });
        }
    }
    injector.finish(&[&REFRESH, &[Call::Identity]]);
}

#[test]
fn many_summaries_after_a_caught_panic_are_right() {
    let mut injector = Injector::default();
    for shape in &fresh_shapes() {
        let ranges = || {
            (0..=shape.len())
                .step_by(2)
                .map(|end| end.saturating_sub(7)..end)
        };
        let expected = Vec::from_iter(ranges().map(|range| Digest::of(&shape.ids[range])));
        injector.query(shape, |seq| seq.summaries(ranges()).for_each(drop));
        let mut calls = Calls::default();
        audited(|| {
            let seq = shape.build(Heap);
            let mut windows = seq.slide(ranges());
            calls = count_calls(|| windows.by_ref().for_each(drop));
        });
        injector.for_each_call(calls, |k| {
            let seq = shape.build(Heap);
            let mut windows = seq.slide(ranges());
            let kind = fail_call(k, || windows.by_ref().for_each(drop));
            let rest: Vec<Digest> = windows.map(|summary| summary.digest()).collect();
            assert!(expected.ends_with(&rest), "wrong after call {k}");
            kind
        });
    }
    injector.finish(&[&REFRESH, &[Call::Identity]]);
}
