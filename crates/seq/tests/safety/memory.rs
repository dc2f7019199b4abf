//! How much memory the collections take, and how much more while they are made.

use rankfold_seq::{Seq, SortedMap, SortedSeq, TrackedSeq, Window};

use crate::support::allocator::{bytes_in_use, peak_of};
use crate::support::{Dice, TINY, sized};

const LEN: u64 = sized(70_000, 20_000, 300) as u64;

fn assert_low_peak<C>(make: impl FnOnce() -> C) -> C {
    let before = bytes_in_use();
    let (made, peak) = peak_of(make);
    let (held, name) = (bytes_in_use() - before, std::any::type_name::<C>());
    assert!(
        4 * peak <= 5 * held || cfg!(miri),
        "{name}: {peak} bytes to make {held}"
    );
    made
}

#[test]
fn collecting_sorted_pairs_and_reopening_take_little_extra_memory() {
    macro_rules! check {
        ($($collection:ty = $items:expr),*) => {$(
            let _made: $collection = assert_low_peak(|| $items.collect());
            #[cfg(feature = "serde")]
            {
                let stored = postcard::to_allocvec(&_made).unwrap();
                let opened: $collection = assert_low_peak(|| postcard::from_bytes(&stored).unwrap());
                assert!(opened == _made);
            }
        )*};
    }
    let pairs = || (0..LEN).map(|value| (value / 2, value));
    check!(
        SortedSeq<u64, u64> = pairs(),
        SortedMap<u64, u64> = pairs(),
        Window<u64, u64, ()> = pairs(),
        TrackedSeq<u64> = (0..LEN)
    );
}

#[test]
fn handles_take_at_most_32_bytes_an_item_and_turnover_takes_no_more() {
    let (len, mut dice) = (sized(4097, 1025, 33), Dice(1));
    let (before, mut seq) = (bytes_in_use(), TrackedSeq::<u64>::new());
    let first = seq.push(0);
    (1..len).for_each(|rank| _ = seq.insert(dice.below(rank), 0));
    seq.remove_by_handle(first);
    let mut turn_over = |steps| {
        for _ in 0..steps {
            seq.insert(dice.below(len), 0);
            seq.remove(dice.below(len));
        }
        bytes_in_use() - before
    };
    let (early, late) = (turn_over(5 * len), turn_over(sized(50, 50, 2) * len));
    assert!(
        late < early + early / 10 || cfg!(miri),
        "{early} bytes became {late}"
    );
    assert_eq!(seq.rank_of(first), None);

    let items = Seq::from(seq);
    let of_handles = late - (bytes_in_use() - before);
    assert!(of_handles <= 32 * items.len() as isize || TINY || cfg!(miri));
}
