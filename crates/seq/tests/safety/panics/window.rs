//! A window is a tree of its own, with the guarantee of the others.

use std::ops::Range;

use rankfold_seq::Window;

use super::{Injector, NEW, REFRESH, sample};
use crate::support::fuse::{Call, fail_call};
use crate::support::tracked::{Digest, Hashed, Item};
use crate::support::{assert_panics, sized};

type Tracked = Window<Item, Item, Hashed>;
type Entries = Vec<(u32, u32)>;

const KEYS: [Call; 2] = [Call::Compare, Call::CloneItem];
const LEAF: u32 = sized(16, 4, 4) as u32;
/// Inserts in order have then filled the newest leaf, and the spine above it.
const BRIM: u32 = LEAF * (LEAF + 1);

/// Entries that come in order, or the other way, of which some have left.
#[derive(Clone, Debug)]
struct Start {
    indices: Range<u32>,
    descending: bool,
    stale: bool,
}

fn starts() -> Vec<Start> {
    let tall = BRIM + 3 * LEAF;
    let spans = [0..0, 0..LEAF, 1..LEAF, 0..BRIM, 1..tall, LEAF..tall];
    let start = |indices, descending, stale| Start {
        indices,
        descending,
        stale,
    };
    let mut starts = Vec::from(spans.map(|indices| start(indices, false, false)));
    starts.extend([start(0..LEAF + 1, true, false), start(0..tall, true, false)]);
    starts.push(start(1..tall, false, true));
    starts
}

impl Start {
    fn build(&self) -> Tracked {
        let (mut window, end) = (Tracked::new(), self.indices.end);
        for step in 0..end {
            let index = if self.descending {
                end - 1 - step
            } else {
                step
            };
            window.insert(Item::new(2 * index + 1), Item::new(index));
        }
        (0..self.indices.start).for_each(|_| drop(window.pop_first()));
        if self.stale {
            fail_call(0, || window.rebuild_summaries());
            assert!(window.is_stale());
        }
        window
    }

    /// Keys that are there, and keys between them.
    fn probes(&self) -> impl Iterator<Item = u32> {
        sample(2 * self.indices.end as usize + 1).map(|key| key as u32)
    }
}

/// Asserts that the summary is right or refused, and returns the entries.
fn inspect(window: &Tracked) -> Entries {
    let ids = window.iter().map(|(key, value)| (key.id(), value.id()));
    let (entries, values): (Entries, Vec<u32>) = ids.map(|entry| (entry, entry.1)).unzip();
    assert_eq!(window.len(), entries.len());
    if window.is_stale() {
        assert_panics("stale", || window.summary());
    } else {
        assert_eq!(window.summary().digest(), Digest::of(&values));
    }
    entries
}

/// Inspects what a panic left, edits it as it is, rebuilds it and empties it. Returns its entries.
fn recover(mut window: Tracked) -> Entries {
    let left = inspect(&window);
    let mut expected = left.clone();
    for key in [0, BRIM, NEW] {
        window.insert(Item::new(key), Item::new(key));
        expected.insert(expected.partition_point(|entry| entry.0 <= key), (key, key));
    }
    drop((window.pop_first(), expected.remove(0)));
    assert_eq!(inspect(&window), expected);
    window.rebuild_summaries();
    assert!(!window.is_stale());
    assert_eq!(inspect(&window), expected);
    assert!(
        window
            .into_iter()
            .map(|(key, value)| (key.id(), value.id()))
            .eq(expected)
    );
    left
}

impl Injector {
    /// As [`Injector::edit`].
    fn window_edit(
        &mut self,
        start: &Start,
        edit: impl Fn(&mut Tracked),
        model: impl Fn(&mut Entries),
    ) {
        let before = inspect(&start.build());
        let mut after = before.clone();
        model(&mut after);
        self.run(
            || start.build(),
            edit,
            |window, panicked| {
                let left = recover(window);
                assert!(
                    left == after || panicked && left == before,
                    "{start:?} became {left:?}"
                );
            },
        );
    }
}

#[test]
fn an_entry_enters_whole_or_not_at_all() {
    let mut injector = Injector::default();
    for start in &starts() {
        for key in start.probes() {
            injector.window_edit(
                start,
                |window| window.insert(Item::new(key), Item::new(NEW)),
                |entries| {
                    entries.insert(entries.partition_point(|entry| entry.0 <= key), (key, NEW))
                },
            );
        }
    }
    injector.finish(&[&REFRESH, &KEYS]);
}

#[test]
fn a_run_of_late_entries_keeps_those_that_went_in() {
    let start = &starts()[4];
    let (key, before) = (BRIM, inspect(&start.build()));
    let at = before.partition_point(|entry| entry.0 <= key);
    let mut injector = Injector::default();
    injector.run(
        || start.build(),
        |window| (0..BRIM / 2).for_each(|id| window.insert(Item::new(key), Item::new(id))),
        |window, _| {
            let (left, mut expected) = (recover(window), before.clone());
            let entered = (left.len() - before.len()) as u32;
            expected.splice(at..at, (0..entered).map(|id| (key, id)));
            assert_eq!(left, expected);
        },
    );
    injector.finish(&[&REFRESH, &KEYS]);
}

#[test]
fn an_eviction_takes_only_the_oldest_and_only_expired_entries() {
    let mut injector = Injector::default();
    for start in &starts() {
        let before = inspect(&start.build());
        for key in start.probes() {
            let kept = before.iter().filter(|entry| entry.0 >= key).count();
            injector.run(
                || start.build(),
                |window| _ = window.evict_before(&Item::new(key)),
                |window, panicked| {
                    let left = recover(window);
                    assert!(before.ends_with(&left));
                    assert!(left.len() == kept || panicked && left.len() > kept);
                },
            );
        }
    }
    injector.finish(&[&REFRESH, &[Call::Compare, Call::DropItem]]);
}

#[test]
fn pops_copies_and_rebuilds_lose_nothing_else() {
    let operations: [fn(&mut Tracked); 4] = [
        Tracked::rebuild_summaries,
        |window| drop(window.clone().into_iter().nth(5)),
        |window| drop((!window.is_stale()).then(|| window.summary())),
        |_| {
            drop(Tracked::from_iter(
                (0..9).rev().map(|id| (Item::new(id), Item::new(id))),
            ))
        },
    ];
    let mut injector = Injector::default();
    for start in &starts() {
        for operation in operations {
            injector.window_edit(start, operation, |_| ());
        }
        injector.window_edit(start, Tracked::clear, Vec::clear);
        injector.window_edit(
            start,
            |window| drop(window.pop_first()),
            |entries| drop(entries.drain(..entries.len().min(1))),
        );
    }
    injector.finish(&[&REFRESH, &KEYS, &[Call::DropItem]]);
}
