//! Summaries survive being stored, and what an earlier release stored still opens.

use std::fmt::Debug;

use crate::common::data::KINDS;
use crate::common::promise::Judge;
use crate::common::truth::{PairTruth, Truth, WeightedTruth};
use crate::integers;
use fastrand::Rng;
use rankfold_stats::{PairStats, Stats, Variance, WeightedStats};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

/// The summary after a trip through JSON and a binary format, neither of which may change it.
fn round_trip<M: Serialize + DeserializeOwned + Debug>(summary: M) -> M {
    let text = serde_json::to_string(&summary).unwrap();
    let from_text: M = serde_json::from_str(&text).unwrap();
    let from_bytes: M = postcard::from_bytes(&postcard::to_allocvec(&from_text).unwrap()).unwrap();
    assert_eq!(serde_json::to_string(&from_bytes).unwrap(), text);
    assert_eq!(format!("{from_bytes:?}"), format!("{summary:?}"));
    from_bytes
}

fn from_shards<T: Copy, M>(items: &[T], merge: fn(&M, &M) -> M) -> M
where
    M: Serialize + DeserializeOwned + Debug + Default + FromIterator<T>,
{
    let shards = items
        .chunks(37)
        .map(|shard| round_trip(shard.iter().copied().collect()));
    shards.fold(round_trip(M::default()), |all, shard| {
        round_trip(merge(&all, &shard))
    })
}

#[test]
fn stored_shards_merge_within_the_promise() {
    let mut judge = Judge::default();
    let mut rng = Rng::with_seed(1);
    for kind in KINDS {
        judge.context = kind.name.into();
        let values = kind.generate(&mut rng, 800);
        let pairs: Vec<_> = values.iter().map(|&x| (x, rng.f64())).collect();
        let truth = Truth::of(&values);
        judge.stats(&from_shards(&values, Stats::merge), &truth);
        judge.variance(&from_shards(&values, Variance::merge), &truth);
        judge.pairs(
            &from_shards(&pairs, PairStats::merge),
            &PairTruth::of(&pairs),
        );
        let weighted = from_shards(&pairs, WeightedStats::merge);
        judge.weighted(&weighted, &WeightedTruth::of(&pairs));
    }
}

#[test]
fn stored_shards_of_long_integers_merge_within_the_promise() {
    let mut judge = Judge::default();
    for &(name, kind) in integers::KINDS {
        judge.context = name.into();
        let items = integers::generate(kind, &mut Rng::with_seed(2), 300);
        let (mut stats, mut light) = (Stats::new(), Variance::new());
        for shard in items.chunks(37).map(integers::pushed) {
            stats = round_trip(stats + round_trip(shard.0));
            light = round_trip(light + round_trip(shard.1));
        }
        let truth = Truth::of_integers(&items);
        judge.stats(&stats, &truth);
        judge.variance(&light, &truth);
    }
}

/// The mean and the population variance are 1,700,000,000,000,000,002 and 1.
fn version_2() -> Value {
    let sums = [["2.0", "0.0"], ["4.0", "0.0"], ["1.0", "0.0"]];
    json!({"version": 2, "spread": {"count": 2, "scale": "0.0", "pivot": "1.7e18", "sums": sums}})
}

#[test]
fn version_2_opens_with_its_residue() {
    let mut variance: Variance = load(&version_2());
    variance.push(1_700_000_000_000_000_002_i64);
    assert_eq!(variance.sample_variance(), Some(1.0));
}

#[test]
fn only_a_pivot_that_is_no_float_needs_version_2() {
    let version =
        |item: i64| serde_json::to_value(integers::pushed(&[item]).0).unwrap()["version"].clone();
    assert_eq!(
        (version(1 << 60), version((1 << 60) + 1)),
        (json!(1), json!(2))
    );
}

#[test]
fn a_damaged_residue_is_refused_with_a_reason() {
    let damages = [
        ("/version", json!(1), "wrong number of sums"),
        ("/spread/sums/2/0", json!("0.5"), "residue is invalid"),
        ("/spread/sums/2/0", json!("3e9"), "residue is invalid"),
        ("/spread/sums/2/1", json!("1"), "residue is invalid"),
        (
            "/spread/scale",
            json!("320"),
            "scaled values have a residue",
        ),
    ];
    for (field, damage, reason) in damages {
        assert_refused::<Variance>(version_2(), field, damage, reason);
    }
}

fn assert_refused<M: DeserializeOwned + Debug>(
    mut stored: Value,
    field: &str,
    damage: Value,
    reason: &str,
) {
    *stored.pointer_mut(field).unwrap() = damage;
    let error = serde_json::from_str::<M>(&stored.to_string()).unwrap_err();
    assert!(error.to_string().contains(reason), "{field}: {error}");
}

#[test]
fn a_negative_weight_survives() {
    let stats = round_trip(WeightedStats::from_iter([(1.0, 1.0), (2.0, -1.0)]));
    assert!(stats.total_weight().is_nan());
}

/// Never regenerate this file: it stands for what users have stored.
fn version_1() -> Vec<Value> {
    serde_json::from_str(include_str!("stored_v1.json")).unwrap()
}

fn load<M: DeserializeOwned>(stored: &Value) -> M {
    serde_json::from_value(stored.clone()).unwrap()
}

#[test]
fn version_1_still_opens_and_merges() {
    let mut judge = Judge::default();
    let entries = version_1();
    assert_eq!(entries.len(), 5);
    for entry in entries {
        let texts: Vec<(String, String)> = load(&entry["pairs"]);
        let parsed = texts
            .iter()
            .map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap()));
        let added = (3.0, 0.25);
        let pairs: Vec<(f64, f64)> = parsed.chain([added]).collect();
        let truth = Truth::of(&pairs.iter().map(|pair| pair.0).collect::<Vec<_>>());

        let stats = Stats::from_iter([added.0]).merge(&load(&entry["stats"]));
        judge.stats(&stats, &truth);
        let variance = Variance::from_iter([added.0]).merge(&load(&entry["variance"]));
        judge.variance(&variance, &truth);
        let both = PairStats::from_iter([added]).merge(&load(&entry["pair_stats"]));
        judge.pairs(&both, &PairTruth::of(&pairs));
        let weighted = WeightedStats::from_iter([added]).merge(&load(&entry["weighted_stats"]));
        judge.weighted(&weighted, &WeightedTruth::of(&pairs));
    }
}

#[test]
fn a_damaged_or_newer_summary_is_refused_with_a_reason() {
    let damages = [
        ("/version", json!(2), "format version 2"),
        ("/version", json!(3), "format version 3"),
        ("/min", json!("1e300"), "extremes are invalid"),
        ("/max", json!("big"), "`big` is not a number"),
        ("/spread/scale", json!("7"), "scale is invalid"),
        ("/spread/pivot", json!("NaN"), "not finite"),
        ("/spread/sums", json!([]), "wrong number of sums"),
        ("/spread/sums/1/0", json!("-1"), "squares is negative"),
    ];
    for (field, damage, reason) in damages {
        let stored = serde_json::to_value(Stats::from_iter([1.0, 2.0])).unwrap();
        assert_refused::<Stats>(stored, field, damage, reason);
    }
}
