//! A sorted sequence is two trees, and no panic may part a key from its value.

use rankfold_seq::SortedSeq;

use super::{Injector, NEW, REFRESH, inspect, sample};
use crate::support::fuse::{Call, fail_call, tick};
use crate::support::tracked::{Digest, Hashed, Item, supply};
use crate::support::{assert_panics, sized};

type Sorted = SortedSeq<Item, Item, Hashed>;
type Pairs = Vec<(u32, u32)>;

const KEYS: [Call; 3] = [Call::Compare, Call::CloneItem, Call::DropItem];

#[derive(Clone, Copy)]
enum Start {
    Packed(u32),
    /// Built by inserts, and thinned by removals.
    Sparse,
    /// A panic in a key's `clone` has left both trees stale.
    Stale,
}

/// One more than two full levels hold.
const TALL: u32 = sized(129, 17, 17) as u32;
const STARTS: [Start; 5] = [
    Start::Packed(0),
    Start::Packed(TALL - 1),
    Start::Packed(TALL),
    Start::Sparse,
    Start::Stale,
];

/// Keys are odd and come in twos, so that a new one can go between them or join them.
fn pair(index: u32) -> (Item, Item) {
    (Item::new(index | 1), Item::new(index))
}

impl Start {
    fn build(self) -> Sorted {
        let mut sorted: Sorted = match self {
            Self::Packed(len) => return (0..len).map(pair).collect(),
            Self::Sparse => (0..2 * TALL).map(pair).collect(),
            Self::Stale => (0..TALL).map(pair).collect(),
        };
        if let Self::Stale = self {
            assert_eq!(
                fail_call(0, || drop(sorted.remove_index(2))),
                Some(Call::CloneItem)
            );
        } else {
            (0..TALL as usize).for_each(|rank| drop(sorted.remove_index(rank)));
        }
        sorted
    }

    /// Keys that are there, and keys between them.
    fn probes(self) -> impl Iterator<Item = u32> + Clone {
        let last = pairs(&self.build()).last().map_or(0, |pair| pair.0);
        sample(last as usize + 2).map(|key| key as u32)
    }
}

fn pairs(sorted: &Sorted) -> Pairs {
    sorted
        .iter()
        .map(|(key, value)| (key.id(), value.id()))
        .collect()
}

/// Inspects what a panic left, rebuilds it and inspects it again. Returns its pairs.
fn recover(mut sorted: Sorted) -> Pairs {
    let left = pairs(&sorted);
    let check = |sorted: &Sorted| {
        let values = inspect(sorted.values());
        assert_eq!([sorted.len(), values.len()], [left.len(); 2]);
        for &(key, _) in left.iter().step_by(sized(13, 2, 5)) {
            let rank = left.partition_point(|pair| pair.0 < key);
            assert_eq!(sorted.lower_bound(&Item::new(key)), rank);
        }
        values
    };
    check(&sorted);
    if sorted.values().is_stale() {
        assert_panics("stale", || sorted.summary::<Item, _>(..));
    }
    sorted.rebuild_summaries();
    assert_eq!(
        sorted.summary::<Item, _>(..).digest(),
        Digest::of(&check(&sorted))
    );
    left
}

impl Injector {
    /// As [`Injector::edit`].
    fn sorted_edit(
        &mut self,
        start: Start,
        edit: impl Fn(&mut Sorted),
        model: impl Fn(&mut Pairs),
    ) {
        let before = pairs(&start.build());
        let mut after = before.clone();
        model(&mut after);
        self.run(
            || start.build(),
            edit,
            |sorted, panicked| {
                let left = recover(sorted);
                assert!(
                    left == after || panicked && left == before,
                    "{before:?} became {left:?}"
                );
            },
        );
    }
}

#[test]
fn a_pair_enters_both_trees_or_neither() {
    let mut injector = Injector::default();
    for start in STARTS {
        for key in start.probes() {
            injector.sorted_edit(
                start,
                |sorted| _ = sorted.insert(Item::new(key), Item::new(NEW)),
                |pairs| pairs.insert(pairs.partition_point(|pair| pair.0 <= key), (key, NEW)),
            );
        }
    }
    injector.finish(&[&REFRESH, &KEYS]);
}

#[test]
fn a_pair_leaves_both_trees_or_neither() {
    let mut injector = Injector::default();
    for start in STARTS {
        injector.sorted_edit(start, Sorted::clear, Vec::clear);
        let len = start.build().len();
        for rank in sample(len) {
            injector.sorted_edit(
                start,
                |sorted| drop(sorted.remove_index(rank)),
                |pairs| _ = pairs.remove(rank),
            );
        }
    }
    injector.finish(&[&REFRESH, &[Call::CloneItem, Call::DropItem]]);
}

#[test]
fn a_range_of_keys_leaves_both_trees_or_neither() {
    let mut injector = Injector::default();
    for start in STARTS {
        let mut keys: Vec<u32> = pairs(&start.build()).iter().map(|pair| pair.0).collect();
        keys.dedup();
        for last in sample(keys.len()) {
            for first in sample(last + 1) {
                let (first, last) = (keys[first], keys[last]);
                injector.sorted_edit(
                    start,
                    |sorted| _ = sorted.remove_range(Item::new(first)..=Item::new(last)),
                    |pairs| pairs.retain(|pair| !(first..=last).contains(&pair.0)),
                );
            }
        }
    }
    injector.finish(&[&REFRESH, &KEYS]);
}

#[test]
fn a_changed_value_keeps_its_key() {
    let change = |value: &mut Item| {
        value.set_id(NEW);
        tick(Call::Closure);
    };
    let mut injector = Injector::default();
    for start in STARTS {
        let len = start.build().len();
        for rank in sample(len) {
            let model = |pairs: &mut Pairs| pairs[rank].1 = NEW;
            injector.sorted_edit(
                start,
                |sorted| drop(sorted.set_index(rank, Item::new(NEW))),
                model,
            );
            injector.sorted_edit(start, |sorted| sorted.update_index(rank, change), model);
            let in_range = |sorted: &mut Sorted| sorted.update_range_by_rank(rank..=rank, change);
            injector.sorted_edit(start, in_range, model);
        }
    }
    injector.finish(&[&REFRESH, &[Call::Closure]]);
}

#[test]
fn extend_keeps_whole_pairs() {
    let mut injector = Injector::default();
    for start in STARTS {
        let mut all = pairs(&start.build());
        let len = all.len();
        all.extend((NEW..NEW + 6).map(|id| (id, id)));
        injector.run(
            || start.build(),
            |sorted| sorted.extend(supply(NEW..NEW + 6).map(|key| (key.clone(), key))),
            |sorted, panicked| {
                let left = recover(sorted);
                assert!(
                    all.starts_with(&left) && left.len() >= if panicked { len } else { all.len() }
                );
            },
        );
    }
    injector.finish(&[&REFRESH, &KEYS, &[Call::Next]]);
}

#[test]
fn copies_lookups_and_rebuilds_keep_the_pairs() {
    let operations: [fn(&mut Sorted); 6] = [
        |sorted| sorted.rebuild_summaries(),
        |sorted| drop(sorted.clone()),
        |sorted| drop(sorted.clone().into_iter().nth(5)),
        |sorted| drop((0..sorted.len() as u32).rev().map(pair).collect::<Sorted>()),
        |_| {
            drop(
                (0..sized(150, 20, 9) as u32)
                    .chain([0])
                    .map(pair)
                    .collect::<Sorted>(),
            )
        },
        |sorted| _ = sorted.range(Item::new(3)..Item::new(12)).count(),
    ];
    let mut injector = Injector::default();
    for start in STARTS {
        for operation in operations {
            injector.sorted_edit(start, operation, |_| ());
        }
    }
    injector.finish(&[&REFRESH, &KEYS]);
}

#[test]
fn popping_and_retaining_take_whole_pairs() {
    let keep = |key: &Item, _: &Item| {
        tick(Call::Closure);
        !key.id().is_multiple_of(3)
    };
    let mut injector = Injector::default();
    for start in STARTS {
        injector.sorted_edit(
            start,
            |sorted| drop(sorted.pop_last()),
            |pairs| _ = pairs.pop(),
        );
        injector.sorted_edit(
            start,
            |sorted| drop(sorted.pop_first()),
            |pairs| drop(pairs.drain(..pairs.len().min(1))),
        );
        injector.sorted_edit(
            start,
            |sorted| sorted.retain(keep),
            |pairs| pairs.retain(|pair| pair.0 % 3 != 0),
        );
    }
    injector.finish(&[&REFRESH, &[Call::CloneItem, Call::DropItem, Call::Closure]]);
}

#[test]
fn a_split_by_key_keeps_its_head() {
    let mut injector = Injector::default();
    for start in STARTS {
        for key in start.probes() {
            injector.sorted_edit(
                start,
                |sorted| drop(sorted.split_off(&Item::new(key))),
                |pairs| pairs.retain(|pair| pair.0 < key),
            );
        }
    }
    injector.finish(&[&REFRESH, &KEYS]);
}

#[test]
fn an_append_moves_every_pair_or_none() {
    let mut injector = Injector::default();
    for start in STARTS {
        // Before all the keys, a few among them, many among them, and after them.
        for keys in [0..1, 3..5, 2..TALL / 4 + 9, NEW..NEW + 11] {
            let more = || keys.clone().map(|key| (key, NEW));
            let other = || more().map(|(key, value)| (Item::new(key), Item::new(value)));
            for turn in [0, 1] {
                let mut before = [pairs(&start.build()), more().collect()];
                before.rotate_left(turn);
                let mut merged = before.concat();
                merged.sort_by_key(|pair| pair.0);
                let after = [merged, Vec::new()];
                injector.run(
                    || {
                        let mut both = [start.build(), other().collect()];
                        both.rotate_left(turn);
                        both
                    },
                    |[sorted, other]| sorted.append(other),
                    |both, panicked| {
                        let left = both.map(recover);
                        assert!(left == after || panicked && left == before, "{left:?}");
                    },
                );
            }
        }
    }
    injector.finish(&[&REFRESH, &KEYS]);
}
