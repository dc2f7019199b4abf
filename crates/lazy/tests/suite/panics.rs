//! Panics: of user code at each of its calls, and over bad arguments.

use std::ops::Bound;

use allocation_counter::measure;
use rankfold_lazy::{LazySeq, Sum};
use rankfold_seq::Seq;

use crate::support::{Affine, Hash, Hashed, Item, TINY, calls, fails_at, panic_message, tangled};

const LEN: usize = if TINY { 60 } else { 600 };

const EDITS: [fn(&mut Hashed, usize); 8] = [
    |seq, rank| seq.apply(rank / 2..=rank, Affine(3, 1)),
    |seq, _| seq.apply(.., Affine(3, 1)),
    |seq, rank| seq.reverse(rank / 2..rank + 2),
    |seq, rank| seq.insert(rank, Item(1)),
    |seq, rank| _ = seq.remove(rank),
    |seq, rank| _ = seq.set(rank, Item(1)),
    |seq, rank| drop(seq.split_off(rank)),
    |seq, _| seq.append(&mut seq.clone()),
];

#[test]
fn a_panic_in_an_edit_poisons_the_sequence_spares_its_snapshots_and_leaks_nothing() {
    let snapshot = tangled(LEN);
    let (items, summary) = (snapshot.to_vec(), snapshot.summary(1..));
    for (edit, rank) in EDITS
        .iter()
        .flat_map(|edit| [(edit, 1), (edit, LEN * 2 / 3)])
    {
        let made = calls(|| edit(&mut snapshot.clone(), rank));
        assert!(made > 0);
        for call in 0..made {
            let held = measure(|| {
                let mut seq = snapshot.clone();
                assert!(fails_at(call, || edit(&mut seq, rank)));
                assert!(seq.is_poisoned() && seq.len() == LEN);
            });
            assert_eq!(held.bytes_current, 0);
            assert!(snapshot == items && snapshot.summary(1..) == summary);
        }
    }
}

#[test]
fn a_poisoned_sequence_refuses_everything_until_it_is_cleared() {
    let (mut seq, mut healthy) = (tangled(LEN), tangled(5));
    assert!(fails_at(9, || seq.reverse(1..LEN - 1)));
    let queries: [fn(&mut Hashed, usize); 7] = [
        |seq, rank| _ = seq.get(rank),
        |seq, _| drop(seq.iter()),
        |seq, rank| _ = seq.summary(rank..),
        |seq, rank| _ = seq.search(rank, |_| true),
        |seq, rank| _ = seq.search_back(rank, |_| true),
        |seq, _| _ = seq.pop(),
        |seq, _| _ = *seq == Hashed::new(),
    ];
    for call in EDITS.iter().chain(&queries) {
        assert!(panic_message(|| call(&mut seq.clone(), 1)).contains("poisoned"));
    }
    assert!(panic_message(|| seq.append(&mut healthy)).contains("poisoned"));
    assert!(panic_message(|| healthy.append(&mut seq)).contains("poisoned"));
    assert_eq!(healthy, tangled(5));
    assert_eq!(format!("{seq:?}"), "<poisoned>");

    seq.clear();
    seq.push(Item(1));
    assert_eq!(seq.summary(..), Hash::of(&[Item(1)]));
}

#[test]
fn a_panic_in_a_query_or_in_the_items_to_extend_with_changes_nothing() {
    let mut seq = tangled(LEN);
    let items = seq.to_vec();
    let query = |seq: &Hashed| {
        let found = seq.search(3, |run| run.len > LEN / 2);
        _ = (found, seq.summary(3..LEN - 3), seq.get(7));
    };
    for call in 0..calls(|| query(&seq)) {
        assert!(fails_at(call, || query(&seq)));
    }
    assert!(fails_at(50, || seq.extend(items.iter().cloned())));
    assert_eq!(seq, items);
}

#[test]
fn an_iterator_that_is_used_after_a_panic_skips_nothing() {
    let seq = tangled(LEN);
    let items = seq.to_vec();
    for call in 0..calls(|| seq.iter().for_each(drop)).min(300) {
        let (mut iter, mut seen) = (seq.iter(), Vec::new());
        assert!(fails_at(call, || iter
            .by_ref()
            .for_each(|item| seen.push(item))));
        assert_eq!(iter.len(), LEN - seen.len());
        seen.extend(iter);
        assert_eq!(seen, items);
    }
}

#[test]
fn bad_arguments_get_the_messages_of_seq_and_change_nothing() {
    let mut lazy = LazySeq::<u32, Sum>::from([1, 2, 3]);
    let mut plain = Seq::<u32, Sum>::from([1, 2, 3]);
    macro_rules! alike {
        ($($method:ident $arguments:tt),*) => {$(
            let expected = panic_message(|| plain.$method $arguments);
            assert_eq!(panic_message(|| lazy.$method $arguments), expected);
        )*};
    }
    alike!(insert(4, 0), remove(3), set(3, 0), split_off(4));
    alike!(search(4, |_| true), search_back(4, |_| true));
    for range in [
        (Bound::Included(2), Bound::Excluded(1)),
        (Bound::Unbounded, Bound::Included(3)),
        (Bound::Included(4), Bound::Excluded(4)),
        (Bound::Excluded(usize::MAX), Bound::Unbounded),
        (Bound::Unbounded, Bound::Included(usize::MAX)),
    ] {
        alike!(summary(range), range(range));
        let expected = panic_message(|| plain.summary(range));
        assert_eq!(panic_message(|| lazy.apply(range, ())), expected);
        assert_eq!(panic_message(|| lazy.reverse(range)), expected);
    }
    assert_eq!(lazy, [1, 2, 3]);
}

#[test]
fn appending_snapshots_stops_at_the_greatest_length() {
    let mut seq = LazySeq::<u32, Sum>::from([1]);
    for _ in 2..usize::BITS {
        seq.append(&mut seq.clone());
        seq.push(1);
    }
    assert_eq!(seq.len(), isize::MAX as usize);
    assert!(panic_message(|| seq.push(1)).contains("capacity overflow"));
    assert!(panic_message(|| seq.append(&mut seq.clone())).contains("capacity overflow"));
    seq.reverse(1..);
    assert_eq!(seq.summary(seq.len() - 5..), 5);
}
