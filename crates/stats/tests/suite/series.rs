//! `Stats` and `Variance` against exact arithmetic.

use crate::common::data::{KINDS, noise};
use crate::common::promise::Judge;
use crate::common::truth::Truth;
use crate::common::{edited, random_range};
use fastrand::Rng;
use num_traits::AsPrimitive;
use rankfold_stats::{Max, Seq, Series, Stats, Timeline, Variance};

#[test]
fn ranges_keep_the_promise_after_edits() {
    let mut judge = Judge::default();
    for (seed, kind) in (0..).zip(KINDS) {
        let mut rng = Rng::with_seed(seed);
        let values = kind.generate(&mut rng, 3000);
        let (light, _) = edited::<_, Variance>(&mut rng.clone(), &values);
        let (paired, _) = edited::<_, (Stats, Max)>(&mut rng.clone(), &values);
        let (series, model) = edited::<_, Stats>(&mut rng, &values);
        let ranges = (0..80).map(|_| random_range(&mut rng, model.len()));
        for range in ranges.chain(std::iter::once(0..model.len())) {
            judge.context = format!("{}, {range:?}", kind.name);
            let truth = Truth::of(&model[range.clone()]);
            judge.stats(&series.summary(range.clone()), &truth);
            judge.stats(&paired.summary(range.clone()).0, &truth);
            judge.variance(&light.summary(range), &truth);
        }
    }
}

#[test]
fn windows_keep_the_promise_after_edits() {
    let mut judge = Judge::default();
    for (seed, kind) in (100..).zip(KINDS) {
        let mut rng = Rng::with_seed(seed);
        let values = kind.generate(&mut rng, 900);
        let (light, _) = edited::<_, Variance>(&mut rng.clone(), &values);
        let (series, model) = edited::<_, Stats>(&mut rng, &values);
        for window in [1, 2, 3, 20, 257] {
            let summaries = series.rolling(window).zip(light.rolling(window));
            let windows = summaries.zip(model.windows(window)).enumerate();
            for (start, ((stats, variance), values)) in windows.step_by(window / 10 + 3) {
                judge.context = format!("{}, {window} from {start}", kind.name);
                let truth = Truth::of(values);
                judge.stats(&stats, &truth);
                judge.variance(&variance, &truth);
            }
        }
    }
}

#[test]
fn shards_merged_in_any_order_keep_the_promise() {
    let mut judge = Judge::default();
    for (seed, kind) in (200..).zip(KINDS) {
        let mut rng = Rng::with_seed(seed);
        let values = kind.generate(&mut rng, 2000);
        let truth = Truth::of(&values);
        for size in [1, 2, 7, 128, 300, 2000] {
            judge.context = format!("{}, shards of {size}", kind.name);
            let summarised = |shard: &[f64]| -> (Stats, Variance) {
                (
                    shard.iter().copied().collect(),
                    shard.iter().copied().collect(),
                )
            };
            let mut shards: Vec<_> = values
                .chunks(size)
                .chain([&[][..]])
                .map(summarised)
                .collect();
            while shards.len() > 1 {
                let [a, b] = [(); 2].map(|()| shards.swap_remove(rng.usize(..shards.len())));
                shards.push((a.0.merge(&b.0), a.1.merge(&b.1)));
            }
            judge.stats(&shards[0].0, &truth);
            judge.variance(&shards[0].1, &truth);
        }
    }
}

#[test]
fn a_value_that_has_gone_leaves_no_trace() {
    for visitor in [1e17, 1e300, f64::INFINITY, f64::NAN] {
        let mut series: Series = [0.1; 1000].into_iter().collect();
        series.set(500, visitor);
        series.set(500, 0.1);
        let stats = series.summary(..);
        assert_eq!((stats.sum(), stats.mean()), (100.0, Some(0.1)));
        assert_eq!(stats.sample_variance(), Some(0.0));
    }
}

#[test]
fn extending_equals_merging() {
    let mut judge = Judge::default();
    let (mut stats, mut light) = (Stats::default(), Variance::default());
    for part in [&[1.0, 2.5][..], &[], &[f64::NAN, 9.0]] {
        stats.extend(part.iter().copied());
        light.extend(part.iter().copied());
    }
    let truth = Truth::of(&[1.0, 2.5, f64::NAN, 9.0]);
    judge.stats(&stats, &truth);
    judge.variance(&light, &truth);
}

fn check_items<T: AsPrimitive<f64>>(item: fn(&mut Rng) -> T) {
    let mut judge = Judge::default();
    let mut rng = Rng::with_seed(300);
    let items: Vec<T> = (0..3000).map(|_| item(&mut rng)).collect();
    let (light, _) = edited::<_, Variance>(&mut rng.clone(), &items);
    let (series, model) = edited::<_, Stats>(&mut rng, &items);
    let values: Vec<f64> = model.iter().map(|item| item.as_()).collect();
    for _ in 0..60 {
        let range = random_range(&mut rng, values.len());
        judge.context = format!("{}, {range:?}", std::any::type_name::<T>());
        let truth = Truth::of(&values[range.clone()]);
        judge.stats(&series.summary(range.clone()), &truth);
        judge.variance(&light.summary(range), &truth);
    }
}

#[test]
fn narrow_numbers_and_integers_beyond_64_bits_are_summarised_as_f64() {
    check_items(|rng| {
        if rng.u8(..9) == 0 {
            f32::NAN
        } else {
            f32::MAX * rng.f32()
        }
    });
    check_items(|rng| 200 + u8::from(rng.u8(..) == 0));
    check_items(|rng| rng.i16(..));
    check_items(|rng| rng.u32(..));
    check_items(|rng| rng.u128(..));
}

#[test]
fn a_cursor_summarises_like_a_range() {
    let mut judge = Judge::default();
    let mut rng = Rng::with_seed(400);
    let values: Vec<f64> = (0..5000).map(|_| 1e13 + noise(&mut rng)).collect();
    let series: Seq<f64, Stats> = values.iter().copied().collect();
    for _ in 0..50 {
        let range = random_range(&mut rng, values.len());
        let stats = series.cursor(range.end).summary_to(range.start);
        judge.stats(&stats, &Truth::of(&values[range]));
    }
}

#[test]
fn a_timeline_takes_late_and_equal_times_and_drops_the_old() {
    let mut judge = Judge::default();
    let mut rng = Rng::with_seed(500);
    let (mut timeline, mut model) = (Timeline::new(), Vec::new());
    for now in 100..3000_u32 {
        let (time, value) = (now - rng.u32(..100), 1e12 + noise(&mut rng));
        timeline.insert(time, value);
        model.push((time, value));
        if now % 50 == 0 {
            let horizon = now.saturating_sub(700);
            let dropped = model.extract_if(.., |(time, _)| *time < horizon).count();
            assert_eq!(timeline.remove_range(..horizon), dropped);
            let from = rng.u32(horizon..now);
            let times = from..rng.u32(from..now);
            let within = model.iter().filter(|(time, _)| times.contains(time));
            let values: Vec<f64> = within.map(|&(_, value)| value).collect();
            judge.stats(&timeline.summary(times), &Truth::of(&values));
        }
    }
}

#[test]
fn a_window_depends_on_its_own_values_alone() {
    let mut rng = Rng::with_seed(600);
    let values: Vec<f64> = (0..200).map(|_| 1e9 + noise(&mut rng)).collect();
    let windows = |values: &[f64]| -> Vec<Variance> {
        let seq: Seq<f64, Variance> = values.iter().copied().collect();
        seq.rolling(30).collect()
    };
    let undisturbed = windows(&values);
    let mut judge = Judge::default();
    for visitor in [0.0, 1e17, 1e-300, 1e300, f64::INFINITY, f64::NAN] {
        // Every place in a group of windows, the one that gives the pivot included.
        for rank in 60..90 {
            let mut values = values.clone();
            values[rank] = visitor;
            for (start, variance) in windows(&values).iter().enumerate() {
                judge.context = format!("{visitor} at {rank}, window from {start}");
                if !(start..start + 30).contains(&rank) {
                    let other = &undisturbed[start];
                    assert_eq!(variance.sample_variance(), other.sample_variance());
                } else if start % 7 == 0 {
                    judge.variance(variance, &Truth::of(&values[start..start + 30]));
                }
            }
        }
    }
}

#[test]
fn the_extremes_tell_the_two_zeros_apart_in_any_range() {
    let mut rng = Rng::with_seed(1);
    for (usual, rare) in [(0.0, -0.0), (-0.0, 0.0)] {
        for other in [1.0, -1.0, f64::NAN] {
            let draw = |_| match rng.u32(..3000) {
                0 => rare,
                1..2000 => usual,
                _ => other,
            };
            let model: Vec<f64> = (0..20_000).map(draw).collect();
            let series: Series = model.iter().copied().collect();
            for _ in 0..60 {
                let range = random_range(&mut rng, model.len());
                let present = model[range.clone()].iter().copied().filter(|x| !x.is_nan());
                let expected = [
                    present.clone().min_by(f64::total_cmp),
                    present.max_by(f64::total_cmp),
                ];
                let stats = series.summary(range);
                let bits = |extreme: Option<f64>| extreme.map(f64::to_bits);
                assert_eq!([stats.min(), stats.max()].map(bits), expected.map(bits));
            }
        }
    }
}
