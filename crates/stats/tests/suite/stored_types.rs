//! Every stored type comes back: in each format, inside other types, and from version 0.1.0.

use std::fmt::Debug;

use crate::integers::pushed;
use rankfold_stats::{
    Curve, PairSeries, PairStats, Quantiles, Seq, Series, Stats, Timeline, Variance,
    WeightedSeries, WeightedStats,
};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

const NAN: f64 = f64::NAN;
const INF: f64 = f64::INFINITY;

trait Stored: Serialize + DeserializeOwned + Debug + Clone {}
impl<T: Serialize + DeserializeOwned + Debug + Clone> Stored for T {}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Field<T> {
    field: T,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Flattened<T> {
    name: String,
    #[serde(flatten)]
    rest: T,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(tag = "kind")]
enum Tagged<T> {
    Inner(T),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(untagged)]
enum Untagged<T> {
    Other(bool),
    Inner(T),
}

/// One value in each position, so that each format is compiled once per type.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Positions<Plain, Named>(Plain, Flattened<Named>, Tagged<Named>, Untagged<Plain>);

/// `named` holds `plain` in a struct, if it is none itself: only that can be flattened or tagged.
fn check_positions<P: Stored, N: Stored>(plain: P, named: N) {
    let bytes = postcard::to_allocvec(&plain).unwrap();
    let loaded: P = postcard::from_bytes(&bytes).unwrap();
    assert_eq!(format!("{loaded:?}"), format!("{plain:?}"), "postcard");

    let flattened = Flattened {
        name: "east".into(),
        rest: named.clone(),
    };
    let all = Positions(
        plain.clone(),
        flattened,
        Tagged::Inner(named),
        Untagged::Inner(plain),
    );
    let text = serde_json::to_string(&all).unwrap();
    let mut cbor = Vec::new();
    ciborium::into_writer(&all, &mut cbor).unwrap();
    let [compact, with_names] =
        [rmp_serde::to_vec, rmp_serde::to_vec_named].map(|f| f(&all).unwrap());
    let loaded: [(_, Positions<P, N>); 4] = [
        ("JSON", serde_json::from_str(&text).unwrap()),
        ("CBOR", ciborium::from_reader(&cbor[..]).unwrap()),
        ("MessagePack", rmp_serde::from_slice(&compact).unwrap()),
        (
            "MessagePack with names",
            rmp_serde::from_slice(&with_names).unwrap(),
        ),
    ];
    for (format, loaded) in loaded {
        assert_eq!(format!("{loaded:?}"), format!("{all:?}"), "{format}");
        assert_eq!(serde_json::to_string(&loaded).unwrap(), text, "{format}");
    }
}

fn check_summary(summary: impl Stored) {
    check_positions(summary.clone(), summary);
}

fn check_list(list: impl Stored) {
    check_positions(list.clone(), Field { field: list });
}

const PAIRS: [&[(f64, f64)]; 4] = [
    &[],
    &[(1e15 + 0.25, 0.1), (2.0, 1.0), (-0.0, 3.0)],
    &[(3e200, 1e-200), (5e-324, 7.0)],
    &[(NAN, 1.0), (0.1, NAN), (INF, 2.0), (-INF, INF), (7.0, -INF)],
];

#[test]
fn summaries_come_back_in_every_format_and_position() {
    for pairs in PAIRS.map(|pairs| pairs.iter().copied()) {
        let values = pairs.clone().map(|(x, _)| x);
        check_summary(Stats::from_iter(values.clone()));
        check_summary(Variance::from_iter(values));
        check_summary(PairStats::from_iter(pairs.clone()));
        check_summary(WeightedStats::from_iter(pairs));
    }
    let (stats, variance) = pushed(&[u64::MAX, u64::MAX - 2]);
    check_summary(stats);
    check_summary(variance);
}

#[test]
fn collections_come_back_in_every_format_and_position() {
    for pairs in PAIRS.map(|pairs| pairs.iter().copied()) {
        let values = pairs.clone().map(|(x, _)| x);
        check_list(Series::from_iter(values.clone()));
        check_list(PairSeries::from_iter(pairs.clone()));
        check_list(WeightedSeries::from_iter(pairs));
        check_list(Timeline::from_iter(
            [4, 1, 4, 0, 9].into_iter().zip(values.clone()),
        ));
        check_list(Quantiles::from_iter(values.clone()));
        check_list(Curve::from_iter((0..).map(f64::from).zip(values)));
    }
}

#[test]
fn collections_are_plain_lists_in_json() {
    let series = Series::from([1.5, NAN, INF, -INF]);
    assert_eq!(json!(series), json!([1.5, "NaN", "inf", "-inf"]));
    let quantiles = Quantiles::from_iter(series);
    assert_eq!(json!(quantiles), json!(["-inf", 1.5, "inf", "NaN"]));
    let curve = Curve::from_iter([(2.0, NAN), (1.0, 0.5)]);
    assert_eq!(json!(curve), json!([[1.0, 0.5], [2.0, "NaN"]]));
}

#[test]
fn loading_a_list_sorts_it_as_collecting_would() {
    let curve: Curve = serde_json::from_str("[[4, 9], [0, 0], [2, null], [4, 4]]").unwrap();
    assert_eq!((curve.len(), curve.integral(0.0, 4.0)), (3, Some(8.0)));
    let quantiles: Quantiles = serde_json::from_str("[9, null, 1, 2, 2]").unwrap();
    assert!(quantiles.values().eq([1.0, 2.0, 2.0, 9.0]));
    assert_eq!(quantiles.missing(), 1);
}

#[test]
fn a_stored_point_without_a_finite_x_is_refused() {
    for text in [r#"[[1, 1], ["inf", 2]]"#, "[[null, 2]]"] {
        let error = serde_json::from_str::<Curve>(text).unwrap_err();
        assert!(error.to_string().contains("x must be finite"), "{error}");
    }
}

/// Opens both forms of a fixture, and compares them with how version 0.1.0 printed the original.
fn check_fixture<T: Stored>(fixture: &Value) {
    let [hex, printed] = ["postcard", "debug"].map(|name| fixture[name].as_str().unwrap());
    let digits = (0..hex.len()).step_by(2).map(|at| &hex[at..at + 2]);
    let bytes: Vec<u8> = digits
        .map(|pair| u8::from_str_radix(pair, 16).unwrap())
        .collect();
    let from_bytes: T = postcard::from_bytes(&bytes).unwrap();
    assert_eq!(format!("{from_bytes:?}"), printed);
    assert_eq!(postcard::to_allocvec(&from_bytes).unwrap(), bytes);

    let text = fixture["json"].to_string();
    let from_text: T = serde_json::from_str(&text).unwrap();
    if text.contains("null") {
        // That version wrote an infinite item as it did a missing one.
        let as_missing = printed.replace("-inf", "NaN").replace("inf", "NaN");
        assert_eq!(format!("{from_text:?}"), as_missing);
    } else {
        assert_eq!(format!("{from_text:?}"), printed);
        let again = serde_json::to_string(&from_text).unwrap();
        assert_eq!(
            serde_json::from_str::<Value>(&again).unwrap(),
            fixture["json"]
        );
    }
}

/// Never regenerate this file: version 0.1.0 wrote it, and it stands for what users have stored.
#[test]
fn what_version_0_1_0_stored_opens_whole() {
    let fixtures: Vec<Value> = serde_json::from_str(include_str!("stored_0_1_0.json")).unwrap();
    assert_eq!(fixtures.len(), 53);
    for fixture in &fixtures {
        let check = match fixture["type"].as_str().unwrap() {
            "Stats" => check_fixture::<Stats>,
            "Variance" => check_fixture::<Variance>,
            "PairStats" => check_fixture::<PairStats>,
            "WeightedStats" => check_fixture::<WeightedStats>,
            "Series" => check_fixture::<Series>,
            "PairSeries" => check_fixture::<PairSeries>,
            "WeightedSeries" => check_fixture::<WeightedSeries>,
            "Seq<f32>" => check_fixture::<Seq<f32, ()>>,
            "Seq<i64, Stats>" => check_fixture::<Seq<i64, Stats>>,
            "Seq<String>" => check_fixture::<Seq<String, ()>>,
            "Seq<Option<f64>>" => check_fixture::<Seq<Option<f64>, ()>>,
            other => panic!("no type {other}"),
        };
        check(fixture);
    }
}
