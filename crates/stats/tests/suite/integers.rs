//! `Stats` and `Variance` of 64-bit integers, against exact arithmetic on the integers themselves.

use crate::common::promise::Judge;
use crate::common::truth::Truth;
use crate::common::{edited, random_range};
use fastrand::Rng;
use num_traits::AsPrimitive;
use rankfold_stats::{By, Measure, Monoid, Seq, Stats, Variance};

const NANOSECONDS: i128 = 1_700_000_000_000_000_001;
const LEAST: i128 = i64::MIN as i128;
const GREATEST: i128 = u64::MAX as i128;

/// The value at a rank. Floats lie 256 apart at `NANOSECONDS`, and 2,048 below `GREATEST`.
type Kind = fn(&mut Rng, i128) -> i128;

pub const KINDS: &[(&str, Kind)] = &[
    ("constant", |_, _| NANOSECONDS),
    ("a few apart", |rng, _| NANOSECONDS + rng.i128(0..4)),
    ("negative", |rng, _| -NANOSECONDS - rng.i128(0..40)),
    ("about a float", |rng, _| NANOSECONDS + rng.i128(-3..2)),
    ("between floats", |rng, _| NANOSECONDS + rng.i128(125..130)),
    ("two floats", |rng, _| {
        NANOSECONDS - 1 + 256 * rng.i128(0..2)
    }),
    ("one residue", |rng, _| NANOSECONDS + 256 * rng.i128(0..2)),
    ("rarely one off", |rng, _| {
        GREATEST - 1023 - i128::from(rng.u8(..) == 0)
    }),
    ("steps", |_, rank| GREATEST - 1022 - rank / 700),
    ("counting", |_, rank| NANOSECONDS + rank),
    ("ticking", |rng, rank| {
        NANOSECONDS + rank * 1_000_000 + rng.i128(0..999)
    }),
    ("the least", |rng, _| LEAST + rng.i128(0..3)),
    ("the greatest i64", |rng, _| -LEAST - rng.i128(1..4)),
    ("the greatest u64", |rng, _| GREATEST - rng.i128(0..3000)),
    ("across 2^53", |rng, _| (1 << 53) + rng.i128(-2..3)),
    ("across 2^63", |rng, _| (1 << 63) + rng.i128(-700..700)),
    ("a passing zero", |rng, rank| match rank % 701 {
        100 => 0,
        _ => NANOSECONDS + rng.i128(0..9),
    }),
    ("cancelling", |rng, rank| {
        [1, -1][rank as usize % 2] * NANOSECONDS + rng.i128(0..9)
    }),
    ("any i64", |rng, _| rng.i64(..).into()),
    ("any size", |rng, _| (rng.u64(..) >> rng.u8(..64)).into()),
];

pub fn generate(kind: Kind, rng: &mut Rng, len: i128) -> Vec<i128> {
    (0..len).map(|rank| kind(rng, rank)).collect()
}

pub fn pushed<T: AsPrimitive<f64>>(items: &[T]) -> (Stats, Variance) {
    let (mut stats, mut light) = (Stats::new(), Variance::new());
    for &item in items {
        stats.push(item);
        light.push(item);
    }
    (stats, light)
}

fn check(judge: &mut Judge, (stats, light): (Stats, Variance), truth: &Truth) {
    judge.stats(&stats, truth);
    judge.variance(&light, truth);
}

#[test]
fn two_nanosecond_times_keep_their_spread() {
    let times = Seq::<i64, Stats>::from([1_700_000_000_000_000_001, 1_700_000_000_000_000_003]);
    assert_eq!(times.summary(..).population_variance(), Some(1.0));
}

#[test]
fn every_long_integer_type_is_taken_exactly() {
    fn variance<T: AsPrimitive<f64>>(items: [T; 2]) -> Option<f64> {
        pushed(&items).0.population_variance()
    }
    let [low, high] = [NANOSECONDS, NANOSECONDS + 2];
    assert_eq!(variance([-low, -high]), Some(1.0));
    assert_eq!(variance([low as u128, high as u128]), Some(1.0));
    assert_eq!(variance([usize::MAX, usize::MAX - 2]), Some(1.0));
    assert_eq!(variance([isize::MIN, isize::MIN + 2]), Some(1.0));
}

/// Checks the kinds whose values fit a `T`.
fn check_ranges<T: AsPrimitive<f64> + PartialEq + TryFrom<i128> + Into<i128>>() {
    let mut judge = Judge::default();
    for (seed, &(name, kind)) in (0..).zip(KINDS) {
        let mut rng = Rng::with_seed(seed);
        let items = generate(kind, &mut rng, 3000).into_iter().map(T::try_from);
        let Ok(items) = items.collect::<Result<Vec<T>, _>>() else {
            continue;
        };
        let (light, _) = edited::<_, Variance>(&mut rng.clone(), &items);
        let (series, model) = edited::<_, Stats>(&mut rng, &items);
        let ranges = (0..40).map(|_| random_range(&mut rng, model.len()));
        for range in ranges.chain(std::iter::once(0..model.len())) {
            judge.context = format!("{name}, {range:?}");
            let truth = Truth::of_integers(&model[range.clone()]);
            let both = (series.summary(range.clone()), light.summary(range));
            check(&mut judge, both, &truth);
        }
    }
}

#[test]
fn ranges_of_i64_keep_the_promise_after_edits() {
    check_ranges::<i64>();
}

#[test]
fn ranges_of_u64_keep_the_promise_after_edits() {
    check_ranges::<u64>();
}

#[test]
fn a_field_of_a_struct_keeps_the_promise_after_edits() {
    struct Time;

    impl Measure<(char, i64)> for Time {
        type Output = i64;

        fn measure(event: &(char, i64)) -> i64 {
            event.1
        }
    }

    let mut judge = Judge::default();
    let mut rng = Rng::with_seed(50);
    let event = |rank: i64| ('e', NANOSECONDS as i64 + rank / 100 + rng.i64(0..3));
    let events: Vec<_> = (0..3000).map(event).collect();
    let (seq, model) = edited::<_, By<Time, Stats>>(&mut rng, &events);
    let times: Vec<i64> = model.iter().map(Time::measure).collect();
    for _ in 0..100 {
        let range = random_range(&mut rng, times.len());
        judge.context = format!("{range:?}");
        judge.stats(
            &seq.summary(range.clone()),
            &Truth::of_integers(&times[range]),
        );
    }
}

#[test]
fn shards_merged_in_any_order_keep_the_promise() {
    let mut judge = Judge::default();
    for (seed, &(name, kind)) in (100..).zip(KINDS) {
        let mut rng = Rng::with_seed(seed);
        let items = generate(kind, &mut rng, 2000);
        let truth = Truth::of_integers(&items);
        for size in [1, 2, 7, 300, 2000] {
            judge.context = format!("{name}, shards of {size}");
            let mut shards: Vec<_> = items.chunks(size).chain([&[][..]]).map(pushed).collect();
            while shards.len() > 1 {
                let [a, b] = [(); 2].map(|()| shards.swap_remove(rng.usize(..shards.len())));
                shards.push(<(Stats, Variance) as Monoid<i128>>::combine(&a, &b));
            }
            check(&mut judge, shards[0], &truth);
        }
    }
}

#[test]
fn a_long_chain_of_pushes_does_not_drift() {
    let mut judge = Judge::default();
    for &(name, kind) in KINDS {
        judge.context = name.into();
        let items = generate(kind, &mut Rng::with_seed(200), 100_000);
        let mut sorted = items.clone();
        sorted.sort_unstable();
        let truth = Truth::of_integers(&sorted);
        check(&mut judge, pushed(&items), &truth);
        check(&mut judge, pushed(&sorted), &truth);
    }
}

#[test]
fn integers_merge_with_floats_of_any_size() {
    let mut judge = Judge::default();
    let floats = [
        0.0,
        0.1,
        1e-200,
        1.7e18,
        3e19,
        1e30,
        -1e300,
        f64::INFINITY,
        f64::NAN,
    ];
    for &(name, kind) in KINDS {
        let items = generate(kind, &mut Rng::with_seed(300), 300);
        for (float, times) in floats.into_iter().flat_map(|x| [(x, 1), (x, 1000)]) {
            judge.context = format!("{name}, and {times} of {float:e}");
            let mut truth = Truth::of_integers(&items);
            truth.add(float, times);
            let (a, b) = (pushed(&items), pushed(&vec![float; times]));
            check(&mut judge, (a.0 + b.0, b.1 + a.1), &truth);
        }
    }
}
