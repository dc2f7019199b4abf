//! `filter` as an interval tree. Of the peers only `iset` can be edited once it is built.

use std::collections::BTreeSet;
use std::ops::Range;

use coitrees::{COITree, Interval, IntervalTree};
use rankfold_benches::input::{Draw, Input};
use rankfold_benches::keyed::scattered;
use rankfold_benches::trial::Trial;
use rankfold_seq::{Max, SortedSeq};

use crate::row::{Row, repeating};

type Contestant = fn(&Input, i32) -> Trial;

/// The mean distance from one start to the next.
const SPACING: i32 = 100;

pub fn rows() -> Vec<Row> {
    let peers: [(_, Contestant); 3] = [
        ("superintervals, static", superintervals),
        ("coitrees, static", coitrees),
        ("iset", iset),
    ];
    let mut rows = Vec::new();
    for (name, overlaps) in [
        ("filter, about 3 overlaps", 3),
        ("filter, about 100 overlaps", 100),
    ] {
        rows.extend(peers.map(|(against, peer)| {
            let trials = move |input: &Input| [ours(input, overlaps), peer(input, overlaps)];
            Row::timed([name, against], None, trials)
        }));
    }
    rows
}

/// Distinct intervals in order, so long that about `overlaps` of them meet a query.
fn intervals(input: &Input, overlaps: i32) -> impl Iterator<Item = Range<i32>> {
    let len = input.values().len();
    let below = |index, end: i32| (scattered(index) % end as u64) as i32;
    let drawn = (0..len).map(|index| {
        let start = below(index, len as i32 * SPACING);
        (
            start,
            start + 1 + below(len + index, 2 * (overlaps - 1) * SPACING),
        )
    });
    BTreeSet::from_iter(drawn)
        .into_iter()
        .map(|(start, end)| start..end)
}

fn query(draw: Draw) -> Range<i32> {
    let start = draw.rank() as i32 * SPACING;
    start..start + SPACING
}

// Each answers with the total length of what it finds, and so reads both ends.

fn ours(input: &Input, overlaps: i32) -> Trial {
    let pairs = intervals(input, overlaps).map(|range| (range.start, range.end));
    repeating(
        input,
        SortedSeq::<_, _, Max>::from_iter(pairs),
        |ends, draw| {
            let Range { start, end } = query(draw);
            let found = ends.filter(..end, |&latest| latest > Some(start));
            found.map(|(start, end)| end - start).sum::<i32>().into()
        },
    )
}

fn superintervals(input: &Input, overlaps: i32) -> Trial {
    let mut map = superintervals::IntervalMap::new();
    intervals(input, overlaps).for_each(|range| map.add(range.start, range.end - 1, ()));
    map.build();
    repeating(input, (map, Vec::new()), |(map, found), draw| {
        let Range { start, end } = query(draw);
        found.clear();
        map.search_keys(start, end - 1, found);
        found
            .iter()
            .map(|(first, last)| last + 1 - first)
            .sum::<i32>()
            .into()
    })
}

fn coitrees(input: &Input, overlaps: i32) -> Trial {
    let closed =
        intervals(input, overlaps).map(|range| Interval::new(range.start, range.end - 1, ()));
    let tree: COITree<(), u32> = COITree::new(&Vec::from_iter(closed));
    repeating(input, tree, |tree, draw| {
        let (Range { start, end }, mut total) = (query(draw), 0);
        tree.query(start, end - 1, |found| {
            total += found.last + 1 - found.first
        });
        total.into()
    })
}

fn iset(input: &Input, overlaps: i32) -> Trial {
    let sorted = intervals(input, overlaps).map(|range| (range, ()));
    let map: iset::IntervalMap<i32, ()> = iset::IntervalMap::from_sorted(sorted);
    repeating(input, map, |map, draw| {
        let found = map.intervals(query(draw));
        found
            .map(|range| range.end - range.start)
            .sum::<i32>()
            .into()
    })
}
