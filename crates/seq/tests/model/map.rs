//! `SortedMap` against a `BTreeMap`.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, RandomState};
use std::mem;
use std::ops::Bound::{Included, Unbounded};

use rankfold_seq::{SortedMap, Sum};

use crate::support::{Dice, Ordered, TINY, check, fold, outcome, property};

type Map = SortedMap<usize, u64, Ordered>;
type Model = BTreeMap<usize, u64>;

const KEYS: usize = if TINY { 200 } else { 4000 };

fn edit(map: &mut Map, model: &mut Model, dice: &mut Dice) {
    let (key, value) = (dice.below(KEYS), dice.below(1000) as u64);
    let (rank, end) = (dice.below(model.len() + 1), key + dice.below(KEYS / 10));
    let replace = |old: &mut u64| mem::replace(old, value);
    match dice.below(16) {
        0..4 => {
            for key in (0..dice.below(KEYS / 10)).map(|step| (key + step * end) % KEYS) {
                assert_eq!(map.insert(key, value), model.insert(key, value));
            }
        }
        4 => assert_eq!(map.remove(&key), model.remove(&key)),
        5 => assert_eq!(map.update(&key, replace), model.get_mut(&key).map(replace)),
        6 => assert_eq!(
            map.upsert(key, 7, replace),
            replace(model.entry(key).or_insert(7))
        ),
        7 => {
            let key = model.keys().nth(rank).copied();
            let removed = key.and_then(|key| model.remove_entry(&key));
            assert_eq!(outcome(|| map.remove_index(rank)).ok(), removed);
        }
        8 => {
            assert_eq!(map.pop_first(), model.pop_first());
            assert_eq!(map.pop_last(), model.pop_last());
        }
        9 => {
            map.retain(|key, value| !(*key as u64 + value).is_multiple_of(9));
            model.retain(|key, value| !(*key as u64 + *value).is_multiple_of(9));
        }
        10 => {
            let mut tail = map.split_off(&key);
            assert!(tail.iter().eq(model.range(key..)));
            check(tail.values());
            if rank.is_multiple_of(2) {
                mem::swap(map, &mut tail);
            }
            map.append(&mut tail);
            assert!(tail.is_empty());
        }
        11 => {
            let ends = [model.first_key_value(), model.last_key_value(), None];
            let from = ends[rank % 3].map_or(key, |(key, _)| *key);
            let more = (0..dice.below(40)).map(|step| (from + step / 2, step as u64));
            map.append(&mut more.clone().collect());
            model.append(&mut more.collect());
        }
        12 => {
            let removed = model.extract_if(key..end, |_, _| true).count();
            assert_eq!(map.remove_range(key..end), removed);
        }
        13 => {
            // The shorter map is the earlier one.
            let few = (0..dice.below(9)).map(|step| (key + step, value));
            let mut later = mem::replace(map, few.clone().collect());
            map.append(&mut later);
            few.for_each(|(key, value)| _ = model.entry(key).or_insert(value));
        }
        14 => {
            map.update_range(key..end, |old| *old += 1);
            model.range_mut(key..end).for_each(|(_, old)| *old += 1);
        }
        _ => *map = map.clone(),
    }
}

fn compare(map: &Map, model: &Model, dice: &mut Dice) {
    check(map.values());
    assert!(map.len() == model.len() && map.iter().eq(model) && map.keys().eq(model.keys()));
    assert_eq!(map.first_key_value(), model.first_key_value());
    assert_eq!(map.last_key_value(), model.last_key_value());

    let (key, rank) = (dice.below(KEYS), dice.below(model.len() + 1));
    let below = model.range(..key).count();
    assert_eq!(map.get(&key), model.get(&key));
    assert_eq!(map.get_key_value(&key), model.get_key_value(&key));
    assert_eq!(map.contains_key(&key), model.contains_key(&key));
    assert_eq!(map.rank(&key), model.get(&key).map(|_| below).ok_or(below));
    assert_eq!(map.get_index(rank), model.iter().nth(rank));

    let keys = key..=key + dice.below(KEYS / 2);
    let values: Vec<u64> = model.range(keys.clone()).map(|pair| *pair.1).collect();
    assert!(map.range(keys.clone()).eq(model.range(keys.clone())));
    assert_eq!(map.try_summary(keys), Ok(fold(&values)));

    let ranked = || (model.iter().enumerate()).map(|(rank, (key, value))| (rank, key, value));
    assert_eq!(map.search(|run| run.len > rank), ranked().nth(rank));
    assert_eq!(
        map.search_back(|run| run.len > rank),
        ranked().nth_back(rank)
    );
    let all: Vec<u64> = model.values().copied().collect();
    assert_eq!(map.summary(..), fold(&all));
    assert_eq!(
        map.locate(|run| run.len > rank),
        (ranked().nth(rank)).map(|(at, key, value)| (at, key, value, fold(&all[..at])))
    );
    assert_eq!(
        map.locate_back(|run| run.len > rank),
        (ranked().nth_back(rank)).map(|(at, key, value)| (at, key, value, fold(&all[at + 1..])))
    );
}

#[test]
fn any_history_matches_a_btree_map() {
    fn replay(seeds: Vec<u64>) {
        let (mut map, mut model) = (Map::new(), Model::new());
        for mut dice in seeds.into_iter().map(Dice::new) {
            edit(&mut map, &mut model, &mut dice);
            compare(&map, &model, &mut dice);
        }
        assert!(map.into_iter().eq(model));
    }
    property(if TINY { 100 } else { 15 }, 200, replay as fn(_));
}

#[test]
fn keys_are_looked_up_through_borrow() {
    let mut map = SortedMap::<String, u32, Sum>::from([("fig".into(), 1), ("pear".into(), 2)]);
    assert_eq!((map["fig"], map.rank("grape")), (1, Err(1)));
    assert_eq!(map.summary::<str, _>((Included("g"), Unbounded)), 2);
    assert_eq!((map.split_off("g").len(), map.remove("fig")), (1, Some(1)));
    assert!(
        outcome(|| map["fig"])
            .unwrap_err()
            .contains("not in the map")
    );
}

#[test]
fn equality_order_hash_and_debug_go_by_the_pairs() {
    let built: Map = (0..500).map(|key| (key, 1)).collect();
    let mut edited = Map::default();
    edited.extend((0..500).rev().map(|key| (key, 1)));
    let state = RandomState::new();
    assert!(built == edited && state.hash_one(&built) == state.hash_one(&edited));
    edited.insert(250, 2);
    assert!(built < edited && state.hash_one(&built) != state.hash_one(&edited));
    assert_eq!(format!("{:?}", Map::from([(2, 5), (1, 4)])), "{1: 4, 2: 5}");
}
