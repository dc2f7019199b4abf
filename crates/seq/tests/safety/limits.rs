//! Ranks and lengths at the edge of `usize`.

use std::iter;
use std::ops::Bound::{Excluded, Included, Unbounded};

use rankfold_seq::{Seq, Sum};

use crate::support::assert_panics;

const MAX: usize = usize::MAX;

type Numbers = Seq<u64, Sum>;

fn assert_untouched(seq: &Numbers, len: u64) {
    assert!(seq.iter().copied().eq(0..len));
    assert_eq!(seq.summary(..), (0..len).sum());
}

#[test]
fn the_greatest_usize_in_a_range_panics_and_changes_nothing() {
    let ranges = [
        (Unbounded, Included(MAX)),
        (Unbounded, Excluded(MAX)),
        (Included(MAX), Unbounded),
        (Excluded(MAX), Unbounded),
        (Included(MAX), Included(MAX)),
        (Excluded(MAX), Included(MAX)),
        (Excluded(MAX), Excluded(0)),
    ];
    for len in [0, 200] {
        let mut seq: Numbers = (0..len).collect();
        let words = format!("length {len}");
        for range in ranges {
            assert!(seq.try_summary(range).is_err());
            assert_panics(&words, || seq.summary(range));
            assert_panics(&words, || seq.range(range).count());
            assert_panics(&words, || seq.chunks(range).count());
            assert_panics(&words, || seq.path(range));
            assert_panics(&words, || seq.drain(range).count());
            assert_panics(&words, || seq.splice(range, [1]).count());
        }
        assert_untouched(&seq, len);
    }
}

#[test]
fn the_greatest_usize_as_a_rank_panics_and_changes_nothing() {
    let misuses: [fn(&mut Numbers); 13] = [
        |seq| _ = seq[MAX],
        |seq| seq.insert(MAX, 1),
        |seq| _ = seq.remove(MAX),
        |seq| _ = seq.set(MAX, 1),
        |seq| seq.swap(0, MAX),
        |seq| _ = seq.split_off(MAX),
        |seq| _ = seq.search(MAX, |_| true),
        |seq| _ = seq.search_back(MAX, |_| true),
        |seq| _ = seq.cursor(MAX),
        |seq| seq.cursor(1).seek(MAX),
        |seq| _ = seq.cursor(1).summary_to(MAX),
        |seq| _ = seq.cursor_mut(MAX),
        |seq| seq.cursor_mut(1).seek(MAX),
    ];
    let mut seq: Numbers = (0..200).collect();
    for misuse in misuses {
        assert_panics(&format!("rank {MAX} is out of bounds"), || misuse(&mut seq));
        assert_untouched(&seq, 200);
    }
}

#[test]
fn the_greatest_usize_as_a_count_is_merely_too_many() {
    let mut seq: Numbers = (0..200).collect();
    assert_eq!(seq.get(MAX), None);
    assert_eq!(seq.range(3..).nth(MAX), None);
    assert_eq!(seq.range(3..).nth_back(MAX), None);
    assert_eq!((seq.rolling(MAX).len(), seq.rolling(MAX).next()), (0, None));
    seq.truncate(MAX);
    assert_untouched(&seq, 200);
}

#[test]
fn a_length_that_would_overflow_panics_and_changes_nothing() {
    let mut seq = Seq::<()>::from([(); 3]);
    for count in [MAX, isize::MAX as usize - 2] {
        assert_panics("capacity overflow", || {
            seq.extend(iter::repeat_n((), count))
        });
    }
    assert_panics("capacity overflow", || {
        seq.splice(1..2, iter::repeat_n((), MAX)).count()
    });
    assert_panics("capacity overflow", || {
        Seq::<()>::from_iter(iter::repeat_n((), MAX))
    });
    assert_eq!(seq.len(), 3);
    assert!(!seq.is_stale());
}
