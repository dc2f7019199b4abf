//! The walk is shortest, and from a finger its length depends on the distance alone.

use std::cell::Cell;
use std::collections::HashSet;
use std::ops::Range;

use rankfold_seq::{Monoid, Path, Seq};

use crate::support::{Dice, TINY, leaf_size};

fn worst_visits(len: usize, distance: usize) -> usize {
    let seq: Seq<u64> = (0..len as u64).collect();
    let (mut cursor, mut worst) = (seq.cursor(0), 0);
    while cursor.rank() + distance <= len {
        worst = worst.max(cursor.path_to(cursor.rank() + distance).nodes_visited);
        cursor.move_next();
    }
    worst
}

#[test]
fn a_finger_reads_no_more_nodes_in_a_longer_sequence() {
    assert!(worst_visits(4_000_000, 100) <= worst_visits(10_000, 100));
}

#[test]
fn neighbours_cost_at_most_four_nodes_even_across_the_roots_split() {
    // One item past a complete tree hangs from the root by a chain of only children.
    let complete = leaf_size::<u64>() * 256;
    for len in [complete + 1, complete + 2, 2 * complete, 3 * complete + 5] {
        let seq: Seq<u64> = (0..len as u64).collect();
        let split = seq.path(..).segments[0].ranks.end;
        assert!(
            seq.path(split - 1..split + 1).nodes_visited >= seq.height(),
            "from the root, it is far"
        );
        for rank in 0..len - 1 {
            for (from, to) in [(0, 1), (1, 0), (0, 2), (2, 0)] {
                assert!(seq.cursor(rank + from).path_to(rank + to).nodes_visited <= 4);
            }
        }
    }
}

#[test]
fn the_nodes_read_grow_with_the_logarithm_of_the_distance() {
    let seq: Seq<u64> = (0..1_000_000).collect();
    let mut dice = Dice::new(2);
    for distance in [10, 1_000, 100_000] {
        let leaves = (distance / leaf_size::<u64>()).max(1);
        let levels = leaves.ilog(if TINY { 4 } else { 16 }) as usize + 2;
        for _ in 0..2000 {
            let start = dice.below(seq.len() - distance);
            for (from, to) in [(start, start + distance), (start + distance, start)] {
                assert!(seq.cursor(from).path_to(to).nodes_visited <= 3 * levels + 2);
            }
        }
    }
}

/// The number of summaries and loose items that a path combines.
fn cost(path: &Path) -> usize {
    path.segments
        .iter()
        .map(|segment| {
            if segment.level == 0 {
                segment.ranks.len()
            } else {
                1
            }
        })
        .sum()
}

/// The ranks under every stored summary, found from the leaves and the tree's own regularity: a
/// range is stored if the whole of it comes back as one segment above level 0.
fn stored_ranges(seq: &Seq<u64>) -> HashSet<Range<usize>> {
    let mut cuts = vec![0];
    seq.chunks(..)
        .for_each(|chunk| cuts.push(cuts.last().unwrap() + chunk.len()));
    let spans = cuts
        .iter()
        .flat_map(|&start| cuts.iter().map(move |&end| start..end));
    let segments = spans
        .filter(|span| span.start < span.end)
        .flat_map(|span| seq.path(span).segments);
    segments
        .filter(|segment| segment.level > 0)
        .map(|segment| segment.ranks)
        .collect()
}

/// Checks every range against the cheapest way to tile it with `stored` ranges and single items.
fn assert_shortest(seq: &Seq<u64>, stored: &HashSet<Range<usize>>, step: usize) {
    for start in (0..=seq.len()).step_by(step) {
        let mut cheapest = vec![0; seq.len() + 1];
        for end in start + 1..=seq.len() {
            let last_pieces = stored
                .iter()
                .filter(|piece| piece.end == end && piece.start >= start);
            let before = last_pieces.map(|piece| piece.start).chain([end - 1]);
            cheapest[end] = 1 + before.map(|rank| cheapest[rank]).min().unwrap();
        }
        for end in (start..=seq.len()).step_by(step) {
            for path in [
                seq.path(start..end),
                seq.cursor(start).path_to(end),
                seq.cursor(end).path_to(start),
            ] {
                assert!(
                    path.segments
                        .iter()
                        .flat_map(|s| s.ranks.clone())
                        .eq(start..end)
                );
                assert_eq!(cost(&path), cheapest[end], "{start}..{end}: {path:?}");
            }
        }
    }
}

#[test]
fn no_smaller_cover_exists_in_a_built_tree() {
    // Here the stored ranges are known without asking the tree: all aligned blocks below the root.
    let (leaf, branch) = (leaf_size::<u64>(), if TINY { 4 } else { 16 });
    for len in if TINY {
        vec![3, 16, 17, 65, 150]
    } else {
        vec![64 * 16, 64 * 35 + 16]
    } {
        let sizes = std::iter::successors(Some(leaf), |size| Some(size * branch))
            .take_while(|&size| size < len);
        let blocks = sizes.flat_map(|size| {
            (0..len)
                .step_by(size)
                .map(move |start| start..len.min(start + size))
        });
        assert_shortest(
            &(0..len as u64).collect(),
            &blocks.collect(),
            if TINY { 1 } else { 16 },
        );
    }
}

#[test]
fn no_smaller_cover_exists_after_edits() {
    let mut dice = Dice::new(3);
    for _ in 0..if TINY { 20 } else { 1 } {
        let mut seq = Seq::new();
        for _ in 0..leaf_size::<u64>() * 25 {
            seq.insert(dice.below(seq.len() + 1), 0);
        }
        let mut tail = seq.split_off(dice.below(seq.len()));
        tail.append(&mut seq);
        assert_shortest(&tail, &stored_ranges(&tail), if TINY { 1 } else { 7 });
    }
}

#[cfg(rankfold_tiny)]
#[test]
fn a_handful_of_segments_cover_twenty_items_as_in_the_papers_figures() {
    let seq: Seq<u64> = (0..64).collect();
    let shape = |path: Path| Vec::from_iter(path.segments.into_iter().map(|s| (s.level, s.ranks)));
    // Figure 4: the first 23 items, from the top down.
    assert_eq!(
        shape(seq.path(..23)),
        [(2, 0..16), (1, 16..20), (0, 20..23)]
    );
    // Figure 8: 22 items from a finger, up and down again.
    assert_eq!(
        shape(seq.cursor(11).path_to(33)),
        [(0, 11..12), (1, 12..16), (2, 16..32), (0, 32..33)]
    );
}

/// Counts the items and the stored summaries that a fold reads. What `lift` and `combine` make while
/// counting is not stored.
struct Reads<const EXACT: bool>;

thread_local!(static IS_COUNTING: Cell<bool> = const { Cell::new(false) });

#[derive(Clone, Copy)]
enum Read {
    Stored,
    Counted { items: usize, stored: usize },
}

impl Read {
    fn new(items: usize, stored: usize) -> Self {
        match IS_COUNTING.get() {
            true => Self::Counted { items, stored },
            false => Self::Stored,
        }
    }

    fn counts(self) -> (usize, usize) {
        match self {
            Self::Stored => (0, 1),
            Self::Counted { items, stored } => (items, stored),
        }
    }
}

impl<const EXACT: bool> Monoid<u64> for Reads<EXACT> {
    type Summary = Read;

    fn identity() -> Read {
        Read::new(0, 0)
    }

    fn lift(_: &u64) -> Read {
        Read::new(1, 0)
    }

    fn combine(left: &Read, right: &Read) -> Read {
        let (left, right) = (left.counts(), right.counts());
        Read::new(left.0 + right.0, left.1 + right.1)
    }

    fn is_exact() -> bool {
        EXACT
    }
}

fn assert_path_is_what_is_read<const EXACT: bool>() {
    let leaf = leaf_size::<u64>();
    let mut seq: Seq<u64, Reads<EXACT>> = (0..leaf as u64 * 300).collect();
    let mut dice = Dice::new(4);
    // Then with both edges deferred.
    for pushes in [0, leaf + 1] {
        (0..pushes).for_each(|_| seq.push(0));
        (0..pushes).for_each(|_| seq.push_front(0));
        IS_COUNTING.set(true);
        for _ in 0..2000 {
            let [a, b] = [(); 2].map(|()| {
                let grid = [1, leaf, 16 * leaf, seq.len()][dice.below(4)];
                dice.below(seq.len() / grid + 1) * grid
            });
            let (range, cursor) = (a.min(b)..a.max(b), seq.cursor(a));
            for (path, read) in [
                (seq.path(range.clone()), seq.summary(range)),
                (cursor.path_to(b), cursor.summary_to(b)),
            ] {
                let stored = path.segments.iter().filter(|piece| piece.level > 0).count();
                assert_eq!(read.counts(), (cost(&path) - stored, stored), "{a} to {b}");
            }
        }
        IS_COUNTING.set(false);
    }
}

#[test]
fn a_path_lists_exactly_what_a_summary_reads() {
    assert_path_is_what_is_read::<true>();
    assert_path_is_what_is_read::<false>();
}
