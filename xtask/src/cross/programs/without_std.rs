//! The collections and their kernels, on a target without `std`.

#![no_std]

use rankfold_lazy::{Change, LazySeq};
use rankfold_seq::{Max, Seq, SortedSeq, Sum};

/// Panics if an answer is wrong.
pub fn check() {
    let mut floats: Seq<f64, Sum> = (0..5000).map(f64::from).collect();
    floats.insert(2500, 0.5);
    assert_eq!(floats.remove(0), 0.0);
    assert_eq!(floats.summary(..), 4999.0 * 2500.0 + 0.5);
    assert_eq!(floats.search(0, |&sum| sum > 55.0), Some(10));

    let mut integers: Seq<u32, (Sum, Max)> = (0..5000).collect();
    let tail = integers.split_off(4000);
    assert_eq!(integers.summary(1000..).0, 4999 * 1500);
    assert_eq!(tail.summary(..10).1, Some(4009));

    let mut sorted = SortedSeq::<u32, u64, Sum>::new();
    for step in 0..1000 {
        sorted.insert(step * 7 % 1000, 2);
    }
    assert_eq!(sorted.summary(100..350), 500);

    let mut lazy: LazySeq<u64, Sum, Change<u64>> = (0..5000).collect();
    let snapshot = lazy.clone();
    lazy.apply(1000.., Change::Add(2));
    lazy.reverse(1..);
    assert_eq!((lazy.summary(..3), snapshot.summary(..3)), (10_001, 3));
}
