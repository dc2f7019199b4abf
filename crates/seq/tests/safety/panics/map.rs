//! The edits that only a map has. The rest are those of a sorted sequence.

use std::collections::BTreeMap;

use rankfold_seq::SortedMap;

use super::{Injector, NEW, REFRESH, inspect, sample};
use crate::support::fuse::{Call, tick};
use crate::support::sized;
use crate::support::tracked::{Hashed, Item};

type Map = SortedMap<Item, Item, Hashed>;
type Model = BTreeMap<u32, u32>;

const LEN: u32 = sized(129, 17, 9) as u32;

fn build(model: &Model) -> Map {
    let pairs = model.iter();
    (pairs.map(|(&key, &value)| (Item::new(key), Item::new(value)))).collect()
}

/// Inspects what a panic left, and looks up every key in it.
fn recover(map: Map) -> Model {
    assert_eq!(inspect(map.values()).len(), map.len());
    let found = |key: &Item| (key.id(), map[key].id());
    let model: Model = map.keys().map(found).collect();
    assert!(map.keys().map(Item::id).eq(model.keys().copied()));
    model
}

impl Injector {
    /// As [`Injector::edit`], on a map whose keys are odd.
    fn map_edit(&mut self, edit: impl Fn(&mut Map), model: impl Fn(&mut Model)) {
        let before: Model = (0..LEN).map(|value| (2 * value + 1, value)).collect();
        let mut after = before.clone();
        model(&mut after);
        self.run(
            || build(&before),
            edit,
            |map, panicked| {
                let left = recover(map);
                assert!(left == after || panicked && left == before, "{left:?}");
            },
        );
    }
}

#[test]
fn an_edit_by_key_happens_or_does_not() {
    let change = |value: &mut Item| {
        value.set_id(NEW);
        tick(Call::Closure);
    };
    let mut injector = Injector::default();
    for id in sample(2 * LEN as usize + 1).map(|id| id as u32) {
        let (key, insert) = (
            || Item::new(id),
            |model: &mut Model| _ = model.insert(id, NEW),
        );
        injector.map_edit(|map| drop(map.insert(key(), Item::new(NEW))), insert);
        injector.map_edit(|map| map.upsert(key(), Item::new(0), change), insert);
        injector.map_edit(
            |map| drop(map.remove(&key())),
            |model| _ = model.remove(&id),
        );
        injector.map_edit(
            |map| _ = map.update(&key(), change),
            |model| _ = model.entry(id).and_modify(|value| *value = NEW),
        );
    }
    let others = [
        Call::Compare,
        Call::CloneItem,
        Call::DropItem,
        Call::Closure,
    ];
    injector.finish(&[&REFRESH, &others]);
}

#[test]
fn equal_keys_are_replaced_all_at_once() {
    let repeated = || (0..LEN).map(|id| (Item::new(id % 5), Item::new(id)));
    let mut injector = Injector::default();
    // Few enough to be inserted, and enough to be merged.
    for keys in [4..6, 4..LEN / 4 + 8] {
        let more: Model = keys.map(|key| (key, NEW)).collect();
        injector.map_edit(
            |map| map.append(&mut build(&more)),
            |model| model.extend(&more),
        );
    }
    injector.map_edit(|_| drop(Map::from_iter(repeated())), |_| ());
    injector.finish(&[&REFRESH, &[Call::Compare, Call::DropItem]]);
}
