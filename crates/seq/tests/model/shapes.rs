//! Histories that are known to unbalance trees that split and join.

use rankfold_seq::{Seq, Sum};

use crate::support::{Dice, TINY, check, leaf_size};

type Numbers = Seq<u64, Sum>;

/// The height of a tree whose nodes are all half full, and two levels for thin edges.
fn assert_shallow(seq: &Numbers) {
    let leaves = (seq.len() / (leaf_size::<u64>() / 2)).max(1);
    let bound = leaves.ilog(if TINY { 2 } else { 8 }) as usize + 3;
    assert!(
        seq.height() <= bound,
        "{} items in {} levels",
        seq.len(),
        seq.height()
    );
}

fn assert_holds(seq: &Numbers, items: impl IntoIterator<Item = u64>) {
    check(seq);
    assert_shallow(seq);
    assert!(seq.iter().copied().eq(items));
}

#[test]
fn appending_onto_one_item_and_splitting_at_one_stays_shallow() {
    let mut long: Numbers = (3000..5000).collect();
    for item in (0..3000).rev() {
        let mut short = Numbers::from([item]);
        short.append(&mut long);
        long = short;
        assert_shallow(&long);
    }
    assert_holds(&long, 0..5000);
    for item in 0..4999 {
        let tail = long.split_off(1);
        assert_eq!((long.height(), &long), (1, &Seq::from([item])));
        long = tail;
        assert_shallow(&long);
    }
    assert_holds(&long, [4999]);
}

#[test]
fn short_appends_leave_the_leaves_nearly_full() {
    let mut seq = Numbers::new();
    (0..20_000).for_each(|item| seq.append(&mut Seq::from([item])));
    assert_holds(&seq, 0..20_000);
    assert!(seq.chunks(..).count() * leaf_size::<u64>() <= seq.len() * 3 / 2);
}

#[test]
fn huge_and_tiny_join_either_way_round() {
    for cut in [1, 2, 299_998, 299_999] {
        let mut seq: Numbers = (0..cut).collect();
        seq.append(&mut (cut..300_000).collect());
        assert_holds(&seq, 0..300_000);
    }
}

#[test]
fn both_halves_take_pushes_after_a_split_at_any_leaf_boundary() {
    let leaf = leaf_size::<u64>() as u64;
    let len = leaf * 273;
    for cut in (0..=len).step_by(leaf as usize) {
        let mut left: Numbers = (0..len).collect();
        let mut right = left.split_off(cut as usize);
        for half in [&mut left, &mut right] {
            half.push(7);
            half.push_front(8);
        }
        assert_holds(&left, [8].into_iter().chain(0..cut).chain([7]));
        assert_holds(&right, [8].into_iter().chain(cut..len).chain([7]));
    }
}

#[test]
fn a_million_pushes_at_the_front_truncate_to_a_low_tree() {
    let mut seq = Numbers::new();
    (0..1_000_000).rev().for_each(|item| seq.push_front(item));
    assert_eq!(
        seq.chunks(..).count(),
        1_000_000 / leaf_size::<u64>(),
        "leaves are left full"
    );
    for len in [1_000_000, 999_999, 65_537, 1025, 2, 1, 0] {
        seq.truncate(len as usize);
        assert_holds(&seq, 0..len);
    }
    assert_eq!(seq.height(), 0);
}

#[test]
fn a_sliver_across_the_roots_split_is_a_low_tree() {
    let seq: Numbers = (0..300_000).collect();
    let split = seq.path(..).segments[0].ranks.end;
    let mut sliver = seq.clone().split_off(split - 1);
    sliver.truncate(2);
    assert!(sliver.height() <= 2);

    let mut popped = seq;
    (0..split - 1).for_each(|_| _ = popped.pop_front());
    (2..popped.len()).for_each(|_| _ = popped.pop());
    assert!(popped.height() <= 2);
    assert_holds(&popped, sliver);
}

#[test]
fn random_cuts_and_joins_stay_shallow() {
    let mut seq: Numbers = (0..50_000).collect();
    let (mut dice, mut turned) = (Dice::new(4), 0);
    for _ in 0..5000 {
        let rank = dice.below(seq.len());
        let mut tail = seq.split_off(rank);
        assert_shallow(&seq);
        assert_shallow(&tail);
        tail.append(&mut seq);
        (seq, turned) = (tail, (turned + rank as u64) % 50_000);
    }
    assert_holds(&seq, (turned..50_000).chain(0..turned));
}
