//! Long sequences and long histories.

use std::thread;

use rankfold_seq::{Max, Min, Seq, SortedSeq, Sum, WideSum};

use crate::support::allocator::bytes_in_use;
use crate::support::{Dice, sized};

/// An overflow of the stack aborts the whole test program.
fn on_a_small_stack(test: fn()) {
    let thread = thread::Builder::new().stack_size(128 << 10).spawn(test);
    thread.unwrap().join().unwrap();
}

#[test]
fn fifty_million_items_are_built_cloned_and_dropped_on_a_stack_of_128_kib() {
    on_a_small_stack(|| {
        // A million items on tiny nodes make a taller tree than the fifty million do.
        let len = sized(50_000_000, 1_000_000, 100) as u32;
        let bytes_before = bytes_in_use();
        let seq: Seq<u32, WideSum> = (0..len).collect();
        let copy = seq.clone();
        drop(seq);
        assert_eq!(copy.summary(..), u128::from(len) * u128::from(len - 1) / 2);
        drop(copy);
        assert_eq!(bytes_in_use(), bytes_before);
    });
}

/// Frames are largest where nothing is optimised, as in the doctest of `docs/safety.md` and with
/// `cargo test --profile dev`.
#[test]
fn ordinary_operations_fit_a_stack_of_128_kib() {
    on_a_small_stack(|| {
        let len = sized(5_000, 500, 30);
        let mut sums: Seq<f64, Sum> = (0..len).map(|_| 1.0).collect();
        sums.insert(7, 2.0);
        sums.push(3.0);
        sums.set(9, 4.0);
        sums.remove(20);
        let mut tail = sums.split_off(len / 2);
        sums.append(&mut tail);
        assert_eq!(sums.summary(1..), len as f64 + 6.0);
        assert_eq!(sums.cursor(5).summary_to(10), 9.0);

        let mut all: Seq<f64, (Sum, Min, Max)> = sums.into_iter().collect();
        all.insert(1, 0.0);
        all.push(5.0);
        all.swap(0, len);
        all.drain(20..25);
        assert_eq!(all.summary(1..9), (8.0, Some(0.0), Some(2.0)));
        assert_eq!(all.search(0, |summary| summary.2 > Some(3.0)), Some(10));

        let mut sorted: SortedSeq<usize, f64, Sum> = all.into_iter().enumerate().collect();
        sorted.insert(1, 7.0);
        sorted.remove_range(3..10);
        assert_eq!(sorted.summary(1..=10), 12.0);
    });
}

fn random_edit(seq: &mut Seq<u64, Sum>, dice: &mut Dice) {
    let len = seq.len();
    let (from, to) = (dice.below(len), dice.below(len));
    match dice.below(64) {
        0 => {
            let mut tail = seq.split_off(from);
            tail.append(seq);
            *seq = tail;
        }
        1 => {
            let moved: Vec<u64> = seq.drain(from..len.min(from + 40)).collect();
            let to = to.min(seq.len());
            seq.splice(to..to, moved);
        }
        2..8 => {
            let first = seq.pop_front().unwrap();
            seq.push(first);
        }
        8..12 => {
            let last = seq.pop().unwrap();
            seq.push_front(last);
        }
        12..16 => seq.swap(from, to),
        _ => {
            let item = seq.remove(from);
            seq.insert(to, item);
        }
    }
}

#[test]
#[cfg_attr(miri, ignore = "too slow to interpret")]
fn ten_million_edits_at_a_steady_length_leave_memory_and_height_flat() {
    let (len, edits) = (
        sized(50_000, 5_000, 0) as u64,
        sized(10_000_000, 200_000, 0),
    );
    let bytes_before = bytes_in_use();
    let mut seq: Seq<u64, Sum> = (0..len).collect();
    let (packed_bytes, packed_height) = (bytes_in_use() - bytes_before, seq.height());

    let mut dice = Dice(11);
    // The first tenth loosens the packed leaves.
    let tenths: [(isize, usize); 10] = std::array::from_fn(|_| {
        (0..edits / 10).for_each(|_| random_edit(&mut seq, &mut dice));
        (bytes_in_use() - bytes_before, seq.height())
    });
    let settled = tenths[0].0;
    assert!(
        settled <= packed_bytes * 2,
        "{packed_bytes} became {tenths:?}"
    );
    for (bytes, height) in tenths {
        assert!(bytes <= settled + settled / 20, "{tenths:?}");
        assert!(height <= packed_height + sized(1, 3, 0), "{tenths:?}");
    }
    seq.tree().check_structure();
    assert_eq!((seq.len() as u64, seq.summary(..)), (len, (0..len).sum()));
}
