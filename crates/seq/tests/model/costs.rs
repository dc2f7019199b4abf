//! The documented costs, counted in calls of a monoid.

use std::cell::Cell;

use rankfold_seq::{Max, Monoid, Seq, SortedMap, SortedSeq, Window};

use crate::support::{Dice, TINY, leaf_size};

thread_local! {
    static CALLS: Cell<usize> = const { Cell::new(0) };
    static LIFTS: Cell<usize> = const { Cell::new(0) };
}

struct Counting<const EXACT: bool = true>;

impl<const EXACT: bool> Monoid<u64> for Counting<EXACT> {
    type Summary = u64;

    fn identity() -> u64 {
        0
    }

    fn lift(item: &u64) -> u64 {
        CALLS.set(CALLS.get() + 1);
        LIFTS.set(LIFTS.get() + 1);
        *item
    }

    fn combine(left: &u64, right: &u64) -> u64 {
        CALLS.set(CALLS.get() + 1);
        left + right
    }

    fn is_exact() -> bool {
        EXACT
    }
}

fn calls<R>(run: impl FnOnce() -> R) -> usize {
    CALLS.set(0);
    run();
    CALLS.get()
}

type Counted = Seq<u64, Counting>;

#[test]
fn queries_and_edits_do_logarithmic_work() {
    // Each operation, and the most nodes that it may fold on one level.
    type Operation = fn(&mut Counted, usize, usize);
    let operations: [(&str, usize, Operation); 8] = [
        ("summary", 2, |seq, a, b| {
            _ = seq.summary(a.min(b)..a.max(b))
        }),
        ("search", 2, |seq, a, b| {
            _ = seq.search(a, |&sum| sum > b as u64)
        }),
        ("search_back", 2, |seq, a, b| {
            _ = seq.search_back(a, |&sum| sum > b as u64)
        }),
        ("set", 1, |seq, a, _| _ = seq.set(a, 1)),
        ("insert", 2, |seq, a, _| seq.insert(a, 1)),
        ("remove", 2, |seq, a, _| _ = seq.remove(a)),
        ("splice", 8, |seq, a, _| _ = seq.splice(a..a + 1, [1])),
        ("split and append", 6, |seq, a, _| {
            let mut tail = seq.split_off(a);
            seq.append(&mut tail);
        }),
    ];
    let (leaf, branch) = (leaf_size::<u64>(), if TINY { 4 } else { 16 });
    let mut dice = Dice::new(1);
    for len in [2_000, 500_000] {
        let mut seq: Counted = (0..len).map(|_| 1).collect();
        let levels = (len as f64 / leaf as f64).log(branch as f64).ceil() as usize + 1;
        for (name, nodes, operation) in operations {
            let mut once =
                || calls(|| operation(&mut seq, dice.below(len - 300), dice.below(len - 300)));
            let worst = (0..300).map(|_| once()).max().unwrap();
            assert!(
                worst <= nodes * (2 * leaf + levels * branch),
                "{name} at {len}: {worst} calls"
            );
        }
    }
}

#[test]
fn an_edit_stops_at_a_summary_that_stays_the_same() {
    struct Comparing;

    impl Monoid<u64> for Comparing {
        type Summary = u64;

        fn identity() -> u64 {
            0
        }

        fn lift(item: &u64) -> u64 {
            <Counting>::lift(item)
        }

        fn combine(left: &u64, right: &u64) -> u64 {
            <Counting>::combine(left, right)
        }

        fn is_same_summary(old: &u64, new: &u64) -> bool {
            old == new
        }
    }

    let mut seq: Seq<u64, Comparing> = (0..50_000).map(|_| 1).collect();
    let same = calls(|| seq.set(777, 1));
    assert!(same <= 2 * leaf_size::<u64>() && same < calls(|| seq.set(777, 2)));
    assert_eq!(seq.summary(..), 50_001);

    // The zeros are equal, and yet not the same.
    let mut zeros: Seq<f64, Max> = (0..50_000).map(|_| -1.0).collect();
    for zero in [0.0, -0.0, 0.0] {
        zeros.set(777, zero);
        assert_eq!(zeros.summary(..).map(f64::to_bits), Some(zero.to_bits()));
    }
}

#[test]
fn building_cloning_and_rolling_do_constant_work_per_item() {
    for len in [1_000, 100_000] {
        let mut seq = Counted::new();
        assert!(calls(|| seq.extend(0..len as u64)) <= 2 * len);
        assert!(calls(|| seq.clone()) <= 2 * len);
        for window in [1, 7, len / 2] {
            // An item is lifted once in each direction, and is part of three combinations.
            LIFTS.set(0);
            let calls = calls(|| seq.rolling(window).count());
            assert!(LIFTS.get() <= 2 * len && calls - LIFTS.get() <= 3 * len);
        }
    }
}

#[test]
fn a_search_that_may_round_costs_two_summaries_more() {
    let exact: Counted = (0..50_000).map(|_| 1).collect();
    let rounding: Seq<u64, Counting<false>> = (0..50_000).map(|_| 1).collect();
    for (start, count) in [(0, 77), (5, 1), (999, 40_000)] {
        let holds = |sum: &u64| *sum > count as u64;
        let checks = calls(|| rounding.summary(start..start + count))
            + calls(|| rounding.summary(start..=start + count));
        let scan = calls(|| exact.search(start, holds));
        assert_eq!(calls(|| rounding.search(start, holds)), scan + checks);
    }
}

#[test]
fn pushes_summarise_a_leaf_only_when_they_leave_it() {
    let leaf = leaf_size::<u64>();
    let mut seq: Counted = (0..leaf as u64 * 1000 + 1).collect();
    assert_eq!(calls(|| seq.push(1)), 0);
    let pushes = 1000 * leaf;
    let per_push = if TINY { 6 } else { 3 };
    assert!(calls(|| (0..pushes).for_each(|_| seq.push(1))) <= per_push * pushes);
}

#[test]
fn sliding_does_constant_work_per_range_and_per_item() {
    let seq: Counted = (0..20_000).collect();
    for (width, step) in [(1, 1), (7, 1), (5000, 1), (5000, 40), (40, 40)] {
        let ranges = (0..seq.len() - width).step_by(step);
        let count = ranges.len();
        let calls = calls(|| seq.slide(ranges.map(|at| at..at + width)).count());
        assert!(calls <= 4 * seq.len() + 4 * count, "{width}: {calls}");
    }
}

/// The mean calls of a pop, of an insert up to `late` places from the newest, and of the summary.
fn calls_per_round(len: usize, late: usize) -> usize {
    const ROUNDS: usize = 20_000;
    let mut window: Window<usize, u64, Counting> = (0..len).map(|key| (key, 1)).collect();
    let mut dice = Dice::new(1);
    let rounds = || {
        for now in len..len + ROUNDS {
            window.pop_first();
            window.insert(now - dice.below(late + 1), 1);
            assert_eq!(window.summary(), len as u64);
        }
    };
    calls(rounds).div_ceil(ROUNDS)
}

#[test]
fn a_window_pays_for_lateness_and_not_for_length() {
    let (leaf, branch) = if TINY { (4, 4) } else { (64, 16) };
    for len in [1 << 11, 1 << 18] {
        let in_order = calls_per_round(len, 0);
        assert!(in_order <= if TINY { 16 } else { 10 }, "{len}: {in_order}");
        for late in [4, 32, 1024, len / 2] {
            let levels = (late / leaf + 1).ilog(branch / 2) as usize + 2;
            let calls = calls_per_round(len, late);
            let most = in_order + 2 * leaf + levels * (branch + 4);
            assert!(calls <= most, "{late} late of {len}: {calls}");
        }
    }
}

#[test]
fn a_window_that_fills_behind_its_newest_entries_stays_cheap() {
    let mut window = Window::<usize, u64, Counting>::new();
    window.extend((0..32).map(|_| (usize::MAX, 1)));
    let mut fill = |keys: std::ops::Range<usize>| calls(|| window.extend(keys.map(|key| (key, 1))));
    let early = fill(0..2000);
    fill(2000..200_000);
    assert!(fill(200_000..202_000) <= early * 5 / 4);
}

#[test]
fn evicting_many_at_once_does_logarithmic_work() {
    let (len, mut dice) = (1 << 18, Dice::new(1));
    let most = if TINY { 8 + 9 * 10 } else { 128 + 4 * 34 };
    let mut window: Window<usize, u64, Counting> = (0..len).map(|key| (key, 1)).collect();
    while !window.is_empty() {
        let keep = dice.below(window.len());
        assert!(calls(|| window.evict_before(&(len - keep))) <= most);
        assert_eq!(window.summary(), keep as u64);
    }
}

#[test]
fn a_filter_skips_what_does_not_match_even_along_deferred_edges() {
    let mut seq = Counted::new();
    for step in 0..20_000 {
        // A match arrives at each end, under summaries that still say 0.
        let item = u64::from(step % 4999 == 3);
        seq.push(item);
        seq.push_front(item);
        if step % 4999 < 6 {
            let (mut asked, matches) = (0, seq.iter().enumerate().filter(|(_, item)| **item > 0));
            let holds = |sum: &u64| {
                asked += 1;
                *sum > 0
            };
            assert!(seq.filter(.., holds).eq(matches.clone()));
            assert!(asked <= (matches.count() + 2) * (leaf_size::<u64>() + 16 * seq.height()));
        }
    }
}

#[test]
fn rotating_and_appending_a_few_late_pairs_rebuild_nothing() {
    let mut seq: Counted = (0..200_000).collect();
    let per_path = 2 * leaf_size::<u64>() + 16 * seq.height();
    assert!(calls(|| seq.rotate_left(1)) < 12 * per_path);
    assert!(calls(|| seq.rotate_right(77_777)) < 12 * per_path);

    macro_rules! append_few {
        ($($name:ident),*) => {$(
            let few = || $name::<u64, u64, Counting>::from([(5, 1), (100_000, 1), (150_001, 1)]);
            let (mut long, mut late, mut early) = ($name::from_iter((0..200_000).step_by(2).zip(0..)), few(), few());
            assert!(calls(|| long.append(&mut late)) < 12 * per_path);
            assert!(calls(|| early.append(&mut long)) < 12 * per_path);
            assert!(long.is_empty() && late.is_empty() && early.len() >= 100_002);
        )*};
    }
    append_few!(SortedSeq, SortedMap);
}
