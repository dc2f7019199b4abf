//! `TrackedSeq` against a `Vec` of items that are all different.

use std::collections::BTreeMap;

use rankfold_seq::{Handle, TrackedSeq};

use crate::support::{Dice, Ordered, TINY, check, fold, outcome, property};

type Tracked = TrackedSeq<u64, Ordered>;

#[derive(Default)]
struct Pair {
    seq: Tracked,
    vec: Vec<u64>,
    /// Every handle that there has been, with the item that it was first seen on.
    items: BTreeMap<Handle, u64>,
    serial: u64,
}

impl Pair {
    fn edit(&mut self, dice: &mut Dice) {
        let Self { seq, vec, .. } = self;
        // Makes the same call on both.
        macro_rules! both {
            ($($call:tt)*) => {
                assert_eq!(seq.$($call)*, vec.$($call)*)
            };
        }
        let scale = [3, 20, if TINY { 80 } else { 2500 }][dice.below(3)];
        let (count, gap) = (dice.below(scale), dice.below(vec.len() + 1));
        let range = gap..vec.len().min(gap + dice.below(scale));
        let (new, other) = (self.serial..self.serial + count as u64, dice.below(gap + 1));
        self.serial = new.end;
        match dice.below(20) {
            0..3 => new.for_each(|item| {
                let rank = if count % 2 == 0 {
                    gap
                } else {
                    dice.below(vec.len() + 1)
                };
                assert_eq!(Some(seq.insert(rank, item)), seq.handle_at(rank));
                vec.insert(rank, item);
            }),
            3 => new.for_each(|item| {
                assert_eq!(Some(seq.push(item)), seq.handle_at(vec.len()));
                vec.push(item);
            }),
            4 => new.for_each(|item| {
                assert_eq!(Some(seq.push_front(item)), seq.handle_at(0));
                vec.insert(0, item);
            }),
            5 => range.for_each(|_| both!(remove(gap))),
            6 => range.for_each(|_| {
                let rank = dice.below(vec.len());
                let handle = seq.handle_at(rank).unwrap();
                assert_eq!(seq.update_by_handle(handle, |item| *item), Some(vec[rank]));
                assert_eq!(seq.remove_by_handle(handle), Some(vec.remove(rank)));
                assert_eq!(seq.remove_by_handle(handle), None);
            }),
            7 => {
                both!(pop());
                assert_eq!(seq.pop_front(), (!vec.is_empty()).then(|| vec.remove(0)));
            }
            8 if gap < vec.len() => {
                both!(swap(gap, other));
                both!(swap_remove(other));
            }
            9 => both!(extend(new.clone())),
            10 | 11 => assert!((seq.splice(range.clone(), new.clone())).eq(vec.splice(range, new))),
            12 => assert!(seq.drain(range.clone()).eq(vec.drain(range))),
            13 | 14 => {
                let to = dice.below(vec.len() - range.len() + 1);
                seq.move_range(range.clone(), to);
                let block: Vec<u64> = vec.drain(range).collect();
                vec.splice(to..to, block);
                both!(rotate_left(gap));
                both!(rotate_right(other));
            }
            15 => {
                both!(sort_by_key(|item| item % 7));
                both!(reverse());
            }
            16 => {
                both!(retain(|item| item % 9 != gap as u64 % 9));
                both!(dedup_by_key(|item| *item % 13));
            }
            17 => {
                let handles: Vec<Handle> = seq.handles(gap..).collect();
                let tail = seq.split_off(gap);
                assert_eq!(tail, vec.split_off(gap));
                assert!(
                    handles
                        .iter()
                        .map(|&old| tail.rank_of(old))
                        .eq((0..tail.len()).map(Some))
                );
                assert!(seq.handles(..).all(|kept| tail.rank_of(kept).is_none()));
            }
            18 => {
                let mut more: Tracked = new.clone().collect();
                let first = more.handle_at(0);
                seq.append(&mut more);
                vec.extend(new);
                assert!(more.is_empty() && first.is_none_or(|old| !more.contains_handle(old)));
            }
            _ => match count % 8 {
                0 => both!(clear()),
                1 => both!(truncate(gap)),
                #[cfg(feature = "serde")]
                2..5 => *seq = postcard::from_bytes(&postcard::to_allocvec(seq).unwrap()).unwrap(),
                _ => *seq = seq.clone(),
            },
        }
    }

    fn compare(&mut self) {
        let Self {
            seq, vec, items, ..
        } = self;
        check(seq);
        assert_eq!(
            (&*seq, seq.summary(..)),
            (&vec.iter().copied().collect(), fold(vec))
        );
        assert_eq!(seq.handles(..).len(), vec.len());
        for (rank, (handle, item)) in seq.handles(..).zip(&*vec).enumerate() {
            assert_eq!(items.entry(handle).or_insert(*item), item);
            assert_eq!(seq.rank_of(handle), Some(rank));
        }
        // So no item has changed its handle, and no handle outlives its item.
        let found = items
            .iter()
            .filter_map(|(handle, item)| Some((seq.by_handle(*handle)?, item)));
        assert_eq!(
            found.inspect(|(now, first)| assert_eq!(now, first)).count(),
            vec.len()
        );
        let mut named: Vec<u64> = items.values().copied().collect();
        named.sort_unstable();
        assert!(named.is_sorted_by(|a, b| a < b));
    }
}

#[test]
fn handles_follow_their_items_through_any_history() {
    fn replay(seeds: Vec<u64>) {
        let mut pair = Pair::default();
        for seed in seeds {
            pair.edit(&mut Dice::new(seed));
            pair.compare();
        }
    }
    property(if TINY { 40 } else { 4 }, 120, replay as fn(_));
}

#[test]
fn a_foreign_handle_finds_nothing_or_an_item_that_is_there() {
    let (long, mut short): (Tracked, Tracked) = ((0..3000).collect(), (0..1000).collect());
    short.drain(10..);
    for handle in long.handles(..) {
        assert_eq!(Tracked::new().rank_of(handle), None);
        assert!(
            short
                .rank_of(handle)
                .is_none_or(|rank| short.handle_at(rank) == Some(handle))
        );
    }
}

#[test]
fn a_bad_rank_changes_neither_the_items_nor_the_handles() {
    let edits: [fn(&mut Tracked); 8] = [
        |seq| _ = seq.insert(4, 0),
        |seq| _ = seq.remove(3),
        |seq| seq.swap(0, 3),
        |seq| seq.move_range(..2, 2),
        |seq| seq.rotate_right(4),
        |seq| _ = seq.drain(1..4),
        |seq| _ = seq.splice(4.., [0]),
        |seq| _ = seq.split_off(4),
    ];
    let mut pair = Pair::default();
    (pair.seq, pair.vec) = ([7, 8, 9].into(), vec![7, 8, 9]);
    pair.compare();
    for edit in edits {
        assert!(
            outcome(|| edit(&mut pair.seq))
                .unwrap_err()
                .contains("length 3")
        );
        pair.compare();
    }
}

#[cfg(feature = "serde")]
#[test]
fn the_stored_form_has_the_table_and_a_broken_one_is_refused() {
    use serde_json::{from_str, to_string};

    let mut seq = Tracked::from([7, 8, 9]);
    let eight = seq.handle_at(1).unwrap();
    seq.drain(..2);
    let new = seq.push(5);
    let stored = "[[[2,3,1],[2,1]],[9,5]]";
    assert_eq!(to_string(&seq).unwrap(), stored);
    assert_eq!(to_string(&new).unwrap(), "12884901889");
    let loaded: Tracked = from_str(stored).unwrap();
    assert_eq!(loaded.by_handle(from_str("12884901889").unwrap()), Some(&5));
    assert_eq!(loaded.by_handle(eight), None);

    assert!(from_str::<Handle>("7").is_err());
    for table in [
        "[1,1],[0,0]",
        "[1,1],[0,2]",
        "[1,2],[0,1]",
        "[1,1,1],[0,1]",
        "[1],[0]",
    ] {
        assert!(from_str::<Tracked>(&format!("[[{table}],[9,5]]")).is_err());
    }
}
