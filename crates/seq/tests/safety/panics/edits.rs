//! Edits of one item.

use super::{Injector, NEW, REFRESH, Shape, Tracked};
use crate::support::assert_panics;
use crate::support::fuse::{Call, fail_call, tick};
use crate::support::tracked::{Item, audited, supply};

#[test]
fn an_insert_happens_or_does_not() {
    let mut injector = Injector::default();
    for shape in &Shape::all() {
        injector.edit(shape, |seq| seq.push(Item::new(NEW)), |ids| ids.push(NEW));
        injector.edit(
            shape,
            |seq| seq.push_front(Item::new(NEW)),
            |ids| ids.insert(0, NEW),
        );
        for rank in shape.gaps() {
            injector.edit(
                shape,
                |seq| seq.insert(rank, Item::new(NEW)),
                |ids| ids.insert(rank, NEW),
            );
        }
    }
    injector.finish(&[&REFRESH]);
}

#[test]
fn a_removal_takes_no_other_item() {
    let mut injector = Injector::default();
    for shape in &Shape::all() {
        injector.edit(shape, |seq| drop(seq.pop()), |ids| _ = ids.pop());
        injector.edit(
            shape,
            |seq| drop(seq.pop_front()),
            |ids| drop(ids.drain(..ids.len().min(1))),
        );
        for rank in shape.ranks() {
            injector.edit(
                shape,
                |seq| drop(seq.remove(rank)),
                |ids| _ = ids.remove(rank),
            );
        }
    }
    injector.finish(&[&REFRESH, &[Call::DropItem]]);
}

#[test]
fn a_changed_item_is_never_under_an_old_summary() {
    let change = |item: &mut Item| {
        tick(Call::Closure);
        item.set_id(NEW);
        tick(Call::Closure);
    };
    let mut injector = Injector::default();
    for shape in &Shape::all() {
        for rank in shape.ranks() {
            injector.edit(
                shape,
                |seq| drop(seq.set(rank, Item::new(NEW))),
                |ids| ids[rank] = NEW,
            );
            injector.edit(shape, |seq| seq.update(rank, change), |ids| ids[rank] = NEW);
        }
    }
    injector.finish(&[&REFRESH, &[Call::DropItem, Call::Closure]]);
}

#[test]
fn a_swap_keeps_both_items() {
    let mut injector = Injector::default();
    for shape in &Shape::few() {
        for range in shape.ranges().filter(|range| !range.is_empty()) {
            let (a, b) = (range.start, range.end - 1);
            injector.edit(shape, |seq| seq.swap(a, b), |ids| ids.swap(a, b));
        }
    }
    injector.finish(&[&REFRESH]);
}

#[test]
fn a_rebuild_can_be_interrupted_and_repeated() {
    let mut injector = Injector::default();
    for shape in &Shape::all() {
        injector.edit(shape, Tracked::rebuild_summaries, |_| ());
    }
    injector.finish(&[&REFRESH]);
}

#[test]
fn every_query_of_stale_summaries_says_so() {
    audited(|| {
        let mut seq: Tracked = supply(0..50).collect();
        fail_call(0, || drop(seq.set(7, Item::new(NEW))));
        assert_panics("rebuild_summaries", || seq.summary(40..));
        assert_panics("stale", || seq.try_summary(40..));
        assert_panics("stale", || seq.search(0, |_| true));
        assert_panics("stale", || seq.search_back(50, |_| true));
        assert_panics("stale", || seq.cursor(3).summary_to(30));
        assert_panics("stale", || seq.cursor_mut(3).summary_to(30));
    });
}
