//! Ranks and ranges are refused exactly where `Vec` refuses them.

use std::ops::Bound::{self, Excluded, Included, Unbounded};

use rankfold_seq::Seq;

use crate::support::{Ordered, check, fold, leaf_size, outcome};

/// Lengths at the leaf size and one either side, and the ranks worth trying in each.
fn cases() -> impl Iterator<Item = (Seq<u64, Ordered>, Vec<u64>, Vec<usize>)> {
    let leaf = leaf_size::<u64>();
    [0, 1, leaf - 1, leaf, leaf + 1, 2 * leaf + 1]
        .into_iter()
        .map(move |len| {
            let vec: Vec<u64> = (0..len as u64).collect();
            let ranks = vec![0, 1, leaf - 1, leaf, leaf + 1, len, len + 1, usize::MAX];
            (Seq::from(vec.clone()), vec, ranks)
        })
}

#[test]
fn every_kind_of_range_agrees_with_vec() {
    for (seq, vec, ranks) in cases() {
        let bounds = ranks
            .iter()
            .flat_map(|&rank| [Included(rank), Excluded(rank)]);
        let bounds: Vec<Bound<usize>> = bounds.chain([Unbounded]).collect();
        for range in bounds
            .iter()
            .flat_map(|&start| bounds.iter().map(move |&end| (start, end)))
        {
            let expected = vec.get(range);
            assert_eq!(seq.try_summary(range).ok(), expected.map(fold), "{range:?}");
            assert_eq!(outcome(|| seq.summary(range)).ok(), expected.map(fold));
            let read = [
                outcome(|| seq.range(range).copied().collect::<Vec<_>>()),
                outcome(|| seq.chunks(range).flatten().copied().collect()),
                outcome(|| {
                    seq.path(range)
                        .segments
                        .iter()
                        .flat_map(|s| &vec[s.ranks.clone()])
                        .copied()
                        .collect()
                }),
            ];
            read.into_iter()
                .for_each(|items| assert_eq!(items.ok().as_deref(), expected));

            let (mut seq, mut vec) = (seq.clone(), vec.clone());
            let spliced = outcome(|| seq.splice(range, [7, 8]).collect::<Vec<_>>());
            assert_eq!(
                spliced.ok(),
                outcome(|| vec.splice(range, [7, 8]).collect()).ok()
            );
            let drained = outcome(|| seq.drain(range).collect::<Vec<_>>());
            assert_eq!(drained.ok(), outcome(|| vec.drain(range).collect()).ok());
            check(&seq);
            assert_eq!(seq, vec);
        }
    }
}

#[test]
fn a_bad_rank_panics_as_on_vec_names_rank_and_length_and_changes_nothing() {
    type OnSeq = fn(&mut Seq<u64, Ordered>, usize);
    type OnVec = fn(&mut Vec<u64>, usize);
    let up_to_len: OnVec = |vec, rank| _ = &vec[rank..];
    let operations: [(OnSeq, OnVec); 16] = [
        (|seq, rank| _ = seq[rank], |vec, rank| _ = vec[rank]),
        (
            |seq, rank| seq.insert(rank, 7),
            |vec, rank| vec.insert(rank, 7),
        ),
        (
            |seq, rank| _ = seq.remove(rank),
            |vec, rank| _ = vec.remove(rank),
        ),
        (|seq, rank| _ = seq.set(rank, 7), |vec, rank| vec[rank] = 7),
        (
            |seq, rank| seq.update(rank, |x| *x += 1),
            |vec, rank| vec[rank] += 1,
        ),
        (|seq, rank| seq.swap(rank, 0), |vec, rank| vec.swap(rank, 0)),
        (
            |seq, rank| _ = seq.split_off(rank),
            |vec, rank| _ = vec.split_off(rank),
        ),
        (
            |seq, rank| seq.truncate(rank),
            |vec, rank| vec.truncate(rank),
        ),
        (
            |seq, rank| _ = seq.cursor_mut(rank).set(7),
            |vec, rank| vec[rank] = 7,
        ),
        (|seq, rank| _ = seq.cursor(rank), up_to_len),
        (|seq, rank| seq.cursor(0).seek(rank), up_to_len),
        (|seq, rank| seq.cursor_mut(0).seek(rank), up_to_len),
        (|seq, rank| _ = seq.cursor(0).summary_to(rank), up_to_len),
        (|seq, rank| _ = seq.cursor(0).path_to(rank), up_to_len),
        (|seq, rank| _ = seq.search(rank, |_| true), up_to_len),
        (|seq, rank| _ = seq.search_back(rank, |_| true), up_to_len),
    ];
    for (seq, vec, ranks) in cases() {
        for (on_seq, on_vec) in operations {
            for &rank in &ranks {
                let (mut seq, mut vec) = (seq.clone(), vec.clone());
                let message = format!(
                    "rank {rank} is out of bounds for a sequence of length {}",
                    vec.len()
                );
                let expected = outcome(|| on_vec(&mut vec, rank)).map_err(|_| message);
                assert_eq!(outcome(|| on_seq(&mut seq, rank)), expected);
                check(&seq);
                assert_eq!(seq, vec);
            }
        }
    }
}

#[test]
fn range_errors_name_the_range_and_the_length() {
    let seq = Seq::<_>::from([1, 2, 3]);
    let message = |start, end| seq.try_summary((start, end)).unwrap_err().to_string();
    assert_eq!(
        message(Unbounded, Included(3)),
        "range ..=3 is out of bounds for a sequence of length 3"
    );
    assert_eq!(
        message(Included(4), Unbounded),
        "range 4.. is out of bounds for a sequence of length 3"
    );
    assert_eq!(
        message(Included(2), Excluded(1)),
        "range 2..1 starts after its end, in a sequence of length 3"
    );
}

#[test]
#[should_panic = "a window must hold at least one item"]
fn a_window_of_nothing_panics() {
    let _ = Seq::<_>::from([1]).rolling(0);
}
