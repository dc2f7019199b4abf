//! `slide` against the summary of each range by its definition.

use rankfold_seq::Seq;

use crate::support::{Dice, Ordered, fold, outcome};

#[test]
fn ranges_that_move_forwards_get_their_summaries() {
    let items: Vec<u64> = (0..700).collect();
    let seq: Seq<u64, Ordered> = items.iter().copied().collect();
    for seed in 0..200 {
        let mut dice = Dice::new(seed);
        let strides = [1, 1].map(|_| [2, 3, 12, 150][dice.below(4)]);
        let (mut range, mut ranges) = (0..0, Vec::new());
        while range.end < items.len() {
            range.end = items.len().min(range.end + dice.below(strides[0]));
            range.start = range.end.min(range.start + dice.below(strides[1]));
            ranges.push(range.clone());
        }
        let expected = ranges.iter().map(|range| fold(&items[range.clone()]));
        assert!(seq.slide(ranges.clone()).eq(expected), "seed {seed}");
    }
}

#[test]
fn a_bad_range_panics_and_is_named() {
    let seq = Seq::<u64, Ordered>::from([1; 9]);
    for (start, end, message) in [
        (1, 6, "range 1..6 moves back from 2..5"),
        (3, 4, "range 3..4 moves back from 2..5"),
        (7, 6, "range 7..6 starts after its end"),
        (3, 10, "range 3..10 is out of bounds"),
    ] {
        let error = outcome(|| seq.slide([2..5, start..end]).last()).unwrap_err();
        assert!(error.starts_with(message), "{error}");
    }
}
