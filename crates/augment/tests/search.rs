//! Searches agree with summaries, however those round.

use std::fmt::Debug;
use std::marker::PhantomData;

use quickcheck::{Arbitrary, Gen};
use rankfold_augment::{By, Fold, Max, Measure, Monoid, Side, Sum, Summaries, Tree, summary_of};

/// A sum as a user would write it, with no kernels.
struct Plain;

impl Monoid<f64> for Plain {
    type Summary = f64;
    fn identity() -> f64 {
        0.0
    }
    fn lift(item: &f64) -> f64 {
        *item
    }
    fn combine(left: &f64, right: &f64) -> f64 {
        left + right
    }
}

/// Tenths, from an integer. A leaf of bytes is longer than a kernel's block.
struct Tenths<F>(PhantomData<F>);

impl<F: From<u8> + std::ops::Div<Output = F>> Measure<u8> for Tenths<F> {
    type Output = F;
    fn measure(item: &u8) -> F {
        F::from(*item) / F::from(10)
    }
}

struct Random(Gen);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        (u64::from_le_bytes(Arbitrary::arbitrary(&mut self.0)) % bound as u64) as usize
    }

    /// Half of the weights are zero.
    fn weight(&mut self) -> u8 {
        (self.below(2) * self.below(256)) as u8
    }
}

/// Builds a tree by every kind of edit, and ends on pushes.
fn edited<T, M: Monoid<T>>(random: &mut Random, item: fn(u8) -> T) -> Tree<T, Summaries<M>> {
    let len = [3, 40, 700, 9000][random.below(4)];
    let mut tree: Tree<T, _> = (0..len).map(|_| item(random.weight())).collect();
    for _ in 0..random.below(60) {
        let rank = random.below(tree.len());
        match random.below(4) {
            0 => tree.insert(rank, item(random.weight())),
            1 => drop(tree.splice(rank..=rank, (0..1 + random.below(150)).map(|_| item(0)))),
            2 => tree.update(rank, |old| *old = item(random.weight())),
            _ => {
                let mut tail = tree.split_off(rank);
                tail.append(&mut tree);
                tree = tail;
            }
        }
    }
    for side in [Side::Before, Side::After] {
        (0..random.below(200)).for_each(|_| tree.push(side, item(random.weight())));
    }
    tree
}

/// Searches for the very sums that ranges have, and for the floats just below them.
fn searches_agree<T: PartialEq, M: Monoid<T, Summary: PartialEq + Debug>>(
    item: fn(u8) -> T,
    total: fn(&M::Summary) -> f64,
) {
    let mut random = Random(Gen::from_size_and_seed(100, 11));
    for _ in 0..24 {
        let tree = edited::<T, M>(&mut random, item);
        let (len, sum) = (tree.len(), |range| total(&tree.summary(range)));
        for round in 0..120 {
            let [a, b] = [random.below(len + 1), random.below(len + 1)];
            let start = if round % 3 == 0 { 0 } else { a.min(b) };
            let end = if round % 4 == 0 { len } else { a.max(b) };
            let exact = sum(start..end);
            for (from, to) in [(start, end), (end, start)] {
                assert_eq!(
                    total(&summary_of::<T, M>(tree.finger(from).cover_to(to))),
                    exact
                );
            }
            for ticket in [exact, exact.next_down().max(0.0)] {
                let holds = |summary: &M::Summary| total(summary) > ticket;
                match tree.locate(start, holds) {
                    Some((rank, passed)) => {
                        assert_eq!(passed, tree.summary(start..rank));
                        assert!(total(&passed) <= ticket && sum(start..rank + 1) > ticket);
                        assert!(tree[rank] != item(0), "an item of weight zero was drawn");
                        assert_eq!(rank >= end, ticket == exact, "a longer range has less");
                    }
                    None => assert!(sum(start..len) <= ticket),
                }
                match tree.search_back(end, holds) {
                    Some(rank) => {
                        assert!(sum(rank + 1..end) <= ticket && sum(rank..end) > ticket);
                        assert!(tree[rank] != item(0), "an item of weight zero was drawn");
                    }
                    None => assert!(sum(0..end) <= ticket),
                }
            }
        }
    }
}

#[test]
fn float_sums_are_searched_as_they_are_summarised() {
    searches_agree::<f64, Sum>(|n| f64::from(n) / 10.0, |sum| *sum);
    searches_agree::<f32, Sum>(|n| f32::from(n) / 10.0, |sum| f64::from(*sum));
    searches_agree::<f64, Sum>(|n| f64::from(n).powi(9) / 7.0, |sum| *sum);
}

#[test]
fn so_are_tuples_measures_and_monoids_with_no_kernel() {
    searches_agree::<f64, (Max, Sum)>(|n| f64::from(n) / 10.0, |both| both.1);
    searches_agree::<f64, Plain>(|n| f64::from(n) / 10.0, |sum| *sum);
    searches_agree::<u8, By<Tenths<f32>, Sum>>(|n| n, |sum| f64::from(*sum));
    searches_agree::<u8, By<Tenths<f64>, Plain>>(|n| n, |sum| *sum);
}

#[test]
fn integer_searches_keep_the_same_contract() {
    searches_agree::<u64, Sum>(u64::from, |sum| *sum as f64);
}

#[test]
fn the_row_at_the_top_of_a_row_is_that_row() {
    let heights: Tree<f64, Summaries<Sum>> = [20.8; 10].into_iter().collect();
    let top = heights.summary(..9);
    assert_eq!(heights.search(0, |&y| y > top), Some(9));

    let tenths: Tree<f64, Summaries<Sum>> = [0.1; 6].into_iter().collect();
    assert!(tenths.summary(..) > 0.6);
    assert_eq!(tenths.search(0, |&y| y > 0.6), Some(5));
}

#[test]
fn many_ranges_at_once_have_the_bits_of_each_alone() {
    let tree: Tree<f64, Summaries<Sum>> = (0..200_000).map(|n| f64::from(n).sin()).collect();
    let mut random = Random(Gen::from_size_and_seed(100, 12));
    for count in [0, 1, 8, 9, 300] {
        let mut ranges = vec![0..0, tree.len()..tree.len(), 0..tree.len()];
        ranges.extend((0..count).map(|_| random.below(100_000)..100_000 + random.below(100_001)));
        let alone = ranges.iter().map(|range| tree.summary(range.clone()));
        assert!(tree.summaries(ranges.clone()).eq(alone));
    }
    let mut with_a_bad_one = tree.summaries([0..1, 0..usize::MAX]);
    assert_eq!(with_a_bad_one.next(), Some(0.0));
    let next = std::panic::AssertUnwindSafe(|| with_a_bad_one.next());
    assert!(std::panic::catch_unwind(next).is_err());
}
