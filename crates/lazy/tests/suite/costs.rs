//! What operations cost, in calls of user code, in allocations and in bytes.

use allocation_counter::measure;
use fastrand::Rng;
use rankfold_lazy::{Action, Change, LazySeq, Max, Min, Monoid, Reversible, Sum};

use crate::support::{Affine, Hash, Item, TALL, TINY, calls, some_range, tangled};

#[test]
fn operations_on_a_trillion_items_make_a_few_calls_for_each_level() {
    let (mut rng, mut seq) = (Rng::with_seed(1), tangled(1000));
    while seq.len() < 1 << (usize::BITS * 5 / 8) {
        seq.append(&mut seq.clone());
    }
    let most = 200 * seq.len().ilog2() as usize;
    for step in 0..900 {
        let range = some_range(&mut rng, seq.len() - 1);
        let (rank, len, mut snapshot) = (range.start, range.len(), None);
        assert_eq!(calls(|| snapshot = Some(seq.clone())), 0);
        let made = calls(|| match step % 9 {
            0 => seq.apply(range, Affine(3, 1)),
            1 => seq.reverse(range),
            2 => seq.insert(rank, Item(1)),
            3 => _ = seq.remove(rank),
            4 => _ = seq.set(rank, Item(1)),
            5 => {
                let mut tail = seq.split_off(rank);
                seq.append(&mut tail);
            }
            6 => assert_eq!(seq.summary(range).len, len),
            7 => assert!(seq.range(rank..).next().is_some()),
            _ => assert_eq!(seq.search(rank, |run| run.len > len), Some(range.end)),
        });
        assert!(made <= most, "{made} calls in step {step}");
    }
}

#[test]
fn the_height_stays_logarithmic_under_cuts_and_joins() {
    let (mut rng, mut seq) = (Rng::with_seed(2), tangled(TALL));
    let mut joined = LazySeq::new();
    for _ in 0..3000 {
        // A sliver of a tall tree keeps none of its height, and nor does a row of slivers.
        let mut sliver = seq.clone().split_off(rng.usize(..TALL - 3));
        sliver.truncate(rng.usize(1..4));
        assert_eq!(sliver.height(), 1);
        if rng.bool() {
            std::mem::swap(&mut joined, &mut sliver);
        }
        joined.append(&mut sliver);
        let mut tail = seq.split_off(rng.usize(..TALL));
        tail.append(&mut seq);
        seq = tail;
        for seq in [&seq, &joined] {
            let most = seq.len().ilog(if TINY { 2 } else { 3 }) + 1;
            assert!(seq.height() <= most as usize);
        }
    }
}

#[test]
fn iteration_makes_a_few_calls_for_each_item() {
    let mut seq = tangled(TALL);
    seq.apply(.., Affine(3, 1));
    assert!(calls(|| seq.iter().for_each(drop)) <= 3 * TALL);
}

#[test]
fn snapshots_queries_and_updates_of_what_is_not_shared_allocate_nothing() {
    let mut seq = tangled(TALL);
    let allocated = measure(|| {
        let snapshot = seq.clone();
        assert_eq!(snapshot.summary(1..TALL - 1).len, TALL - 2);
        assert_eq!(snapshot.search(1, |run: &Hash| run.len > 50), Some(51));
        assert!(snapshot.get(7).is_some());
        drop(snapshot);
        seq.apply(5..TALL - 5, Affine(3, 1));
        seq.set(9, Item(1));
    });
    assert_eq!(allocated.count_total, 0);
}

#[test]
#[cfg_attr(rankfold_tiny, ignore = "all leaves are tiny")]
fn a_costly_monoid_gets_short_leaves() {
    struct Costly<const IS: bool>;

    impl<const IS: bool> Monoid<u8> for Costly<IS> {
        type Summary = ();
        const COSTLY: bool = IS;
        fn identity() {}
        fn lift(_: &u8) {}
        fn combine((): &(), (): &()) {}
    }

    assert_eq!(LazySeq::<u8, Costly<false>>::from([0; 17]).height(), 1);
    assert_eq!(LazySeq::<u8, Costly<true>>::from([0; 17]).height(), 2);
}

/// The bytes that a thousand snapshots of a million items hold, over those of one, for each edit.
fn growth<M: Reversible<i64>>() -> [f64; 5]
where
    Change<i64>: Action<i64, M>,
{
    let (mut rng, mut first) = (Rng::with_seed(3), LazySeq::<i64, M, Change<i64>>::new());
    let one = measure(|| first = (0..1_000_000).collect()).bytes_current;
    [0, 1, 2, 3, 4].map(|kind| {
        let mut snapshots = Vec::new();
        let others = measure(|| {
            let mut seq = first.clone();
            for _ in 1..1000 {
                let [a, b] = [(); 2].map(|()| rng.usize(..seq.len()));
                match kind {
                    0 => _ = seq.set(a, 1),
                    1 => seq.insert(a, 1),
                    2 => _ = seq.remove(a),
                    3 => seq.apply(a.min(b)..a.max(b), Change::Add(1)),
                    _ => seq.reverse(a.min(b)..a.max(b)),
                }
                snapshots.push(seq.clone());
            }
        });
        (one + others.bytes_current) as f64 / one as f64
    })
}

#[test]
#[cfg_attr(rankfold_tiny, ignore = "the bound is for nodes of full size")]
fn a_thousand_snapshots_of_a_million_items_hold_under_twice_the_memory_of_one() {
    let (one_number, three) = (growth::<Sum>(), growth::<(Sum, Min, Max)>());
    // A reversal copies the most nodes, and with larger summaries the README allows it more.
    let is_bounded = one_number
        .iter()
        .chain(&three[..4])
        .all(|&ratio| ratio < 2.0);
    assert!(is_bounded && three[4] < 2.3, "{one_number:?}, {three:?}");
}
