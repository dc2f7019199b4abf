//! `Change`, and each promise that the README makes of the laws that bend.

use std::ops::Range;

use fastrand::Rng;
use rankfold_lazy::cpu::{self, CpuLevel};
use rankfold_lazy::{Change, LazySeq, Max, Min, Sum};

use crate::support::{TALL, some_range};

type Numbers<T> = LazySeq<T, (Sum, Min, Max), Change<T>>;

const LEN: usize = TALL / 4;
const INFINITY: f64 = f64::INFINITY;

/// Changes, and now and then reverses, a range of both.
fn change<T: Copy>(
    rng: &mut Rng,
    model: &mut [T],
    change: Change<T>,
    add: fn(T, T) -> T,
) -> (Range<usize>, Range<usize>) {
    let (changed, mut reversed) = (some_range(rng, model.len()), 0..0);
    for item in &mut model[changed.clone()] {
        *item = match change {
            Change::Add(amount) => add(*item, amount),
            Change::Assign(value) => value,
        };
    }
    if rng.u8(..4) == 0 {
        reversed = some_range(rng, model.len());
        model[reversed.clone()].reverse();
    }
    (changed, reversed)
}

/// Calls `check` with the summary and the items of a range after each of some changes.
macro_rules! replay {
    ($items:expr, $draw:expr, $add:expr, $check:expr) => {
        for seed in 0..20 {
            let (mut rng, mut model) = (Rng::with_seed(seed), $items.to_vec());
            let mut seq = Numbers::from(model.clone());
            for _ in 0..60 {
                let action = $draw(&mut rng);
                let (changed, reversed) = change(&mut rng, &mut model, action, $add);
                seq.apply(changed, action);
                seq.reverse(reversed);
                let range = some_range(&mut rng, model.len());
                $check(seq.summary(range.clone()), &model[range]);
            }
            assert_eq!(format!("{seq:?}"), format!("{model:?}"));
        }
    };
}

fn add_or_assign<T>(rng: &mut Rng, number: T) -> Change<T> {
    match rng.u8(..3) {
        0 => Change::Assign(number),
        _ => Change::Add(number),
    }
}

#[test]
fn unsigned_items_are_exact_when_lowered_by_a_negation() {
    let draw = |rng: &mut Rng| match rng.u8(..4) {
        0 => Change::Assign(1 << 20),
        _ => Change::Add(rng.i32(-99..99) as u32),
    };
    let check = |summary, items: &[u32]| {
        let sum = items.iter().fold(0u32, |sum, item| sum.wrapping_add(*item));
        let (least, greatest) = (items.iter().min(), items.iter().max());
        assert_eq!(summary, (sum, least.copied(), greatest.copied()));
    };
    let items = Vec::from_iter((0..LEN as u32).map(|rank| 10_000 + rank * 7 % 101));
    replay!(items, draw, u32::wrapping_add, check);
}

#[test]
fn items_that_wrap_keep_their_sum_and_give_some_item_as_an_extreme() {
    let draw = |rng: &mut Rng| {
        let number = rng.u32(..);
        add_or_assign(rng, number)
    };
    let check = |(sum, least, greatest): (u32, Option<u32>, Option<u32>), items: &[u32]| {
        assert_eq!(sum, items.iter().fold(0, |a, b| b.wrapping_add(a)));
        for extreme in [least, greatest] {
            assert!(extreme.map_or(items.is_empty(), |extreme| items.contains(&extreme)));
        }
    };
    let items = Vec::from_iter((0..LEN as u32).map(|rank| rank.wrapping_mul(0x9e37_79b9)));
    replay!(items, draw, u32::wrapping_add, check);
}

#[test]
fn an_extreme_is_right_again_once_the_item_that_wrapped_is_gone() {
    let mut seq: Numbers<u32> = (0..LEN as u32).collect();
    seq.set(9, u32::MAX);
    seq.apply(.., Change::Add(1));
    let mut overwritten = seq.clone();
    overwritten.apply(9..10, Change::Assign(5));
    assert_eq!(seq.remove(9), 0);
    for (_, least, greatest) in [seq.summary(..), overwritten.summary(..)] {
        assert_eq!((least, greatest), (Some(1), Some(LEN as u32)));
    }
}

#[test]
fn nan_and_infinities_behave_as_in_plain_addition_but_for_the_one_gap() {
    let draw = |rng: &mut Rng| {
        let odd = [INFINITY, -INFINITY, f64::NAN].get(rng.usize(..12));
        let number = odd.copied().unwrap_or(rng.i8(..).into());
        add_or_assign(rng, number)
    };
    let check = |(sum, least, greatest): (f64, _, _), items: &[f64]| {
        let expected: f64 = items.iter().sum();
        assert!(sum == expected || sum.is_nan() && expected.is_nan());
        let numbers = || items.iter().copied().filter(|item| !item.is_nan());
        let has_nan = items.iter().any(|item| item.is_nan());
        let extremes = [
            (least, numbers().reduce(f64::min), INFINITY),
            (greatest, numbers().reduce(f64::max), -INFINITY),
        ];
        for (ours, expected, gap) in extremes {
            let is_the_gap = has_nan && expected.is_none() && ours == Some(gap);
            assert!(ours == expected || is_the_gap, "{ours:?}, {expected:?}");
        }
    };
    let items = Vec::from_iter((0..LEN).map(|rank| (rank * 7 % 101) as f64));
    replay!(items, draw, |a, b| a + b, check);
}

#[test]
fn what_assign_overwrote_leaves_no_trace() {
    for huge in [1e300, f64::MAX, -INFINITY, f64::NAN] {
        let mut seq: Numbers<f64> = std::iter::repeat_n(0.25, LEN).collect();
        seq.set(LEN / 2, huge);
        seq.apply(3..LEN - 3, Change::Add(huge));
        seq.apply(3..LEN / 3, Change::Assign(0.25));
        seq.apply(LEN / 3..LEN - 3, Change::Assign(0.25));
        seq.apply(5..5, Change::Assign(huge));
        seq.apply(.., Change::Add(0.25));
        assert_eq!(seq.summary(..), (LEN as f64 / 2.0, Some(0.5), Some(0.5)));
        assert_eq!(seq.summary(5..5), (0.0, None, None));
        assert!(seq.iter().all(|item| item == 0.5));
    }
}

#[test]
fn rounding_is_bounded_and_reads_and_searches_agree_however_it_falls() {
    let mut rng = Rng::with_seed(3);
    // Multiples of 2^-60 are exact in an `i128`, and have more digits than a float keeps of a sum.
    let unit = 0.5f64.powi(60);
    let mut model: Vec<i128> = (0..LEN).map(|_| rng.i128(0..1 << 52) << 8).collect();
    let mut seq: Numbers<f64> = model.iter().map(|&item| item as f64 * unit).collect();
    for adds in 1..400 {
        let amount = rng.i128(0..1 << 52) << rng.u8(..9);
        let (changed, reversed) = change(&mut rng, &mut model, Change::Add(amount), |a, b| a + b);
        seq.apply(changed, Change::Add(amount as f64 * unit));
        seq.reverse(reversed);

        let Range { start, end } = some_range(&mut rng, LEN);
        let (sum, _, greatest) = seq.summary(start..end);
        let exact = model[start..end].iter().sum::<i128>() as f64 * unit;
        assert!((sum - exact).abs() <= exact * f64::EPSILON * f64::from(adds + 4));

        type Test<'a> = &'a dyn Fn(&(f64, Option<f64>, Option<f64>)) -> bool;
        let tests: [Test<'_>; 2] = [&|run| run.0 >= sum, &|run| run.2 >= greatest];
        for holds in tests {
            let found = seq.search(start, holds);
            let stop = found.unwrap_or(LEN);
            assert!(found.is_none() || holds(&seq.summary(start..=stop)));
            assert!(stop == start || !holds(&seq.summary(start..stop)));

            let found = seq.search_back(end, holds);
            let stop = found.map_or(0, |rank| rank + 1);
            assert!(found.is_none() || holds(&seq.summary(stop - 1..end)));
            assert!(stop == end || !holds(&seq.summary(stop..end)));
        }

        let rank = rng.usize(..LEN);
        let item = seq.get(rank).unwrap();
        assert_eq!(seq.range(rank..).next(), Some(item));
        assert_eq!(seq.clone().remove(rank), item);
    }
}

#[test]
fn items_beside_an_update_keep_even_the_sign_of_a_zero() {
    let mut seq: Numbers<f64> = std::iter::repeat_n(-0.0, LEN).collect();
    seq.apply(3..LEN - 3, Change::Add(1.0));
    seq.apply(2..LEN - 2, Change::Add(1.0));
    assert_eq!(seq.iter().filter(|item| item.is_sign_negative()).count(), 4);
}

#[test]
fn a_count_that_an_f32_cannot_hold_is_not_rounded() {
    let mut seq = LazySeq::<f32, Sum, Change<f32>>::from([0.0]);
    (0..24).for_each(|_| seq.append(&mut seq.clone()));
    seq.push(0.0);
    seq.apply(.., Change::Assign(3.0));
    assert_eq!(seq.summary(..), (3 * ((1 << 24) + 1)) as f32);
}

#[test]
fn every_cpu_level_gives_the_same_bits_on_a_small_stack() {
    let history = || {
        let mut rng = Rng::with_seed(4);
        let mut seq: Numbers<f64> = (0..TALL).map(|_| rng.f64()).collect();
        let steps = (0..200).map(|_| {
            seq.apply(some_range(&mut rng, TALL), Change::Add(rng.f64()));
            seq.reverse(some_range(&mut rng, TALL));
            seq.summary(some_range(&mut rng, TALL))
        });
        Vec::from_iter(steps)
    };
    // The limit is the process's, but no other test can tell. The last lifts it.
    let [baseline, avx2, avx512] =
        [CpuLevel::Baseline, CpuLevel::Avx2, CpuLevel::Avx512].map(|level| {
            cpu::set_limit(level);
            let small = std::thread::Builder::new().stack_size(128 << 10);
            small.spawn(history).unwrap().join().unwrap()
        });
    assert!(baseline == avx2 && baseline == avx512);
}
