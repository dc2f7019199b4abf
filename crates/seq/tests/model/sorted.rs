//! `SortedSeq` against a sorted `Vec` of pairs.

use std::ops::Bound::{self, Excluded, Included, Unbounded};
use std::ops::{Range, RangeBounds};

use rankfold_seq::{SortedSeq, Sum};

use crate::support::{Dice, Ordered, TINY, check, fold, outcome, property};

fn replay(seeds: Vec<u64>) {
    let mut seq = SortedSeq::<usize, u64, Ordered>::new();
    let mut model: Vec<(usize, u64)> = Vec::new();
    for seed in seeds {
        let mut dice = Dice::new(seed);
        let (low, value) = (dice.below(200), seed % 1000);
        let high = low + dice.below(20);
        let mut bound = |key| [Included(key), Excluded(key), Unbounded][dice.below(21) / 10];
        let keys: (Bound<usize>, Bound<usize>) = (bound(low), bound(high));
        let rank = dice.below(model.len() + 1);
        match dice.below(16) {
            0..4 => {
                for _ in 0..dice.below(if TINY { 5 } else { 100 }) {
                    let pair = (dice.below(200), dice.below(1000) as u64);
                    let rank = model.iter().filter(|(key, _)| *key <= pair.0).count();
                    model.insert(rank, pair);
                    assert_eq!(seq.insert(pair.0, pair.1), rank);
                }
            }
            4 => assert_eq!(
                outcome(|| seq.remove_index(rank)).ok(),
                outcome(|| model.remove(rank)).ok()
            ),
            5 if rank < model.len() => {
                assert_eq!(seq.set_index(rank, value), model[rank].1);
                seq.update_index(rank, |value| *value += 1);
                model[rank].1 = value + 1;
            }
            6 => {
                let before = model.len();
                model.retain(|(key, _)| !keys.contains(key));
                assert_eq!(seq.remove_range(keys), before - model.len());
            }
            7 => {
                assert_eq!(seq.pop_last(), model.pop());
                assert_eq!(
                    seq.pop_first(),
                    (!model.is_empty()).then(|| model.remove(0))
                );
            }
            8 => {
                let first = model.iter().position(|pair| pair.0 == low);
                assert_eq!(
                    seq.remove_by_key(&low),
                    first.map(|rank| model.remove(rank))
                );
            }
            9 => {
                seq.retain(|key, value| !(*key as u64 + value).is_multiple_of(9));
                model.retain(|(key, value)| !(*key as u64 + value).is_multiple_of(9));
            }
            10 => {
                let mut tail = seq.split_off(&low);
                assert!(seq.keys().all(|key| *key < low) && tail.keys().all(|key| *key >= low));
                if rank.is_multiple_of(2) {
                    std::mem::swap(&mut seq, &mut tail);
                }
                seq.append(&mut tail);
                assert!(tail.is_empty());
            }
            11 => {
                // From a few keys, so that ends often tie.
                let base = [0, low, 199][dice.below(3)];
                let more = Vec::from_iter((0..dice.below(30)).map(|at| (base + at % 3, value)));
                seq.append(&mut more.iter().copied().collect());
                model.extend(more);
                model.sort_by_key(|pair| pair.0);
            }
            12 => {
                // The shorter sequence is the earlier one.
                let mut few = Vec::from_iter((0..dice.below(9)).map(|at| (low + at / 2, value)));
                let mut later = std::mem::replace(&mut seq, few.iter().copied().collect());
                seq.append(&mut later);
                assert!(later.is_empty());
                few.append(&mut model);
                few.sort_by_key(|pair| pair.0);
                model = few;
            }
            13 => {
                seq.update_range(keys, |old| *old ^= value);
                let within = model.iter_mut().filter(|(key, _)| keys.contains(key));
                within.for_each(|pair| pair.1 ^= value);
                let first = model.iter_mut().find(|pair| pair.0 == low);
                let old = first.map(|pair| std::mem::replace(&mut pair.1, value));
                assert_eq!(seq.set_by_key(&low, value), old);
            }
            14 => {
                // Sorted up to a point, and in no order after it.
                model[rank..].reverse();
                seq = model.iter().copied().collect();
                model.sort_by_key(|pair| pair.0);
            }
            _ => seq = seq.clone(),
        }
        check(seq.values());
        assert_eq!(seq.len(), model.len());
        assert!(seq.iter().map(|(k, v)| (*k, *v)).eq(model.iter().copied()));
        assert_eq!(seq.get_index(rank), model.get(rank).map(|(k, v)| (k, v)));
        assert_eq!(
            seq.lower_bound(&low),
            model.iter().filter(|(key, _)| *key < low).count()
        );
        assert_eq!(
            seq.upper_bound(&low),
            model.iter().filter(|(key, _)| *key <= low).count()
        );
        let first = model.iter().find(|pair| pair.0 == low);
        assert_eq!(seq.get_by_key(&low), first.map(|pair| &pair.1));
        assert_eq!(seq.last_key_value(), model.last().map(|(k, v)| (k, v)));
        let within = model.iter().filter(|(key, _)| keys.contains(key));
        let matches = within.clone().filter(|pair| pair.1 >= value);
        assert!((seq.filter(keys, |run| run.total >= value)).eq(matches.map(|(k, v)| (k, v))));
        let bucket = |keys: Range<usize>| {
            fold(&Vec::from_iter(
                model
                    .iter()
                    .filter(|pair| keys.contains(&pair.0))
                    .map(|pair| pair.1),
            ))
        };
        assert!(
            seq.buckets([0, low, high])
                .eq([0..low, low..high].map(bucket))
        );
        let values: Vec<u64> = within.map(|pair| pair.1).collect();
        assert_eq!(seq.summary(keys), fold(&values));
        assert_eq!(seq.summary_by_rank(seq.ranks(keys)), fold(&values));
        assert!(
            seq.range(keys)
                .rev()
                .map(|pair| pair.1)
                .eq(values.iter().rev())
        );
    }
    let mut folded = Vec::new();
    seq.iter().for_each(|(k, v)| folded.push((*k, *v)));
    assert_eq!(folded, model);
    assert!(seq.into_iter().eq(model));
}

#[test]
fn any_history_matches_a_sorted_vec() {
    property(if TINY { 100 } else { 20 }, 200, replay as fn(_));
}

#[test]
fn collecting_keeps_equal_keys_in_arrival_order() {
    let pairs = (0..1000).map(|value| (value * 7 % 10, value));
    let (collected, mut inserted) = (
        SortedSeq::<_, _>::from_iter(pairs.clone()),
        SortedSeq::new(),
    );
    inserted.extend(pairs);
    assert_eq!(collected, inserted);
    assert!(collected.iter().is_sorted());
}

#[test]
fn keys_are_looked_up_through_borrow() {
    let seq = SortedSeq::<String, u32, Sum>::from([("fig".into(), 1), ("pear".into(), 2)]);
    assert_eq!(seq.lower_bound("grape"), 1);
    assert_eq!(seq.summary::<str, _>((Included("g"), Unbounded)), 2);
}

#[test]
#[should_panic = "the range of keys starts after its end"]
fn a_reversed_range_of_keys_panics_as_on_a_btree_map() {
    SortedSeq::<_, _, Sum>::from([(1, 1)]).summary((Included(2), Excluded(1)));
}

#[test]
#[allow(deprecated)]
fn the_deprecated_names_still_go_by_rank() {
    let mut seq = SortedSeq::<usize, u32, Sum>::from([(1, 10), (2, 20), (3, 30)]);
    assert_eq!((seq.set(1, 25), seq.update(1, |value| *value)), (20, 25));
    assert_eq!((seq.remove(1), seq.get(1)), ((2, 25), Some((&3, &30))));
}
