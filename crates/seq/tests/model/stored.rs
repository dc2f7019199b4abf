//! The stored forms, in text and binary formats, alone and inside other types.

use std::collections::BTreeMap;
use std::fmt::Debug;

use rankfold_seq::{Max, Seq, SortedMap, SortedSeq, Sum, Window};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{from_str, to_string};

const ODD: [f64; 6] = [1.5, f64::NAN, f64::INFINITY, f64::NEG_INFINITY, -0.0, 0.1];

#[derive(Serialize, Deserialize, Debug)]
struct Field<T> {
    field: T,
}

#[derive(Serialize, Deserialize, Debug)]
struct Flattened<T> {
    #[serde(flatten)]
    inner: Field<T>,
}

#[derive(Serialize, Deserialize, Debug)]
#[serde(tag = "kind")]
enum Tagged<T> {
    Only { field: T },
}

#[derive(Serialize, Deserialize, Debug)]
#[serde(untagged)]
enum Untagged<T> {
    Flag(bool),
    Other(T),
}

/// `Debug` tells every two floats apart but two NaNs.
fn assert_same<T: Debug>(loaded: T, stored: &T) {
    assert_eq!(format!("{loaded:?}"), format!("{stored:?}"));
}

fn cbor(value: &impl Serialize) -> Vec<u8> {
    let mut bytes = Vec::new();
    ciborium::into_writer(value, &mut bytes).unwrap();
    bytes
}

fn comes_back_from_self_describing_formats<T: Serialize + DeserializeOwned + Debug>(value: T) {
    assert_same(from_str(&to_string(&value).unwrap()).unwrap(), &value);
    assert_same(ciborium::from_reader(&cbor(&value)[..]).unwrap(), &value);
    let packed = rmp_serde::to_vec_named(&value).unwrap();
    assert_same(rmp_serde::from_slice(&packed).unwrap(), &value);
}

fn comes_back<T: Serialize + DeserializeOwned + Debug + Clone>(value: T) {
    let bytes = postcard::to_allocvec(&value).unwrap();
    assert_same(postcard::from_bytes(&bytes).unwrap(), &value);
    let field = || value.clone();
    comes_back_from_self_describing_formats(field());
    comes_back_from_self_describing_formats(Flattened {
        inner: Field { field: field() },
    });
    comes_back_from_self_describing_formats(Tagged::Only { field: field() });
    comes_back_from_self_describing_formats(Untagged::Other(field()));
}

#[test]
fn a_sequence_is_a_plain_list() {
    let seq: Seq<u32, Sum> = (0..1000).collect();
    let stored = to_string(&seq).unwrap();
    assert_eq!(stored, to_string(&seq.to_vec()).unwrap());
    let loaded: Seq<u32, Max> = from_str(&stored).unwrap();
    assert_eq!((loaded.len(), loaded.summary(..500)), (1000, Some(499)));
    assert!(from_str::<Seq<u32>>("[1, 2, \"three\"]").is_err());
    assert_eq!(from_str::<Seq<&str>>(r#"["NaN"]"#).unwrap(), ["NaN"]);
}

#[test]
fn floats_that_are_not_finite_come_back_from_every_format() {
    comes_back(Seq::<_>::from(ODD));
    comes_back(Seq::<_>::from(ODD.map(|x| x as f32)));
    comes_back(Seq::<_>::from(ODD.map(|x| (x, -x))));
    comes_back(Seq::<_>::from(ODD.map(|x| (x as f32, -x))));
    comes_back(SortedSeq::<_, _>::from(ODD.map(|x| (7, x))));
    comes_back(Window::<_, _, Sum>::from(ODD.map(|x| (7, x))));
    comes_back(SortedMap::<_, _>::from(ODD.map(|x| (x.to_string(), x))));
}

#[test]
fn finite_floats_stay_numbers_and_binary_formats_keep_their_bytes() {
    let (seq, list) = (Seq::<_>::from(ODD), ODD.to_vec());
    let text = r#"[1.5,"NaN","inf","-inf",-0.0,0.1]"#;
    assert_eq!(to_string(&seq).unwrap(), text);
    let narrow = Seq::<_>::from(ODD.map(|x| x as f32));
    assert_eq!(to_string(&narrow).unwrap(), text);
    assert_eq!(cbor(&seq), cbor(&list));
    assert_eq!(postcard::to_allocvec(&seq), postcard::to_allocvec(&list));
}

#[test]
fn a_null_opens_as_missing_and_other_text_is_refused() {
    let pairs: Seq<(f64, f64)> = from_str("[[1, null], [null, -2]]").unwrap();
    assert_same(pairs, &Seq::from([(1.0, f64::NAN), (f64::NAN, -2.0)]));
    for text in [r#"["1.5"]"#, r#"["none"]"#, r#"[{"a":"1"}]"#, "[true]"] {
        let error = from_str::<Seq<f64>>(text).unwrap_err().to_string();
        assert!(error.contains("expected a number"), "{error}");
    }
    assert!(from_str::<Seq<u32>>("[null]").is_err());
}

#[test]
fn an_f32_is_not_rounded_twice() {
    let loaded: Seq<f32> = from_str("[7.038531e-26]").unwrap();
    assert_eq!(loaded, [7.038531e-26]);
}

#[test]
fn keys_out_of_order_or_repeated_load_as_they_would_collect() {
    let map: SortedMap<u32, u64, Sum> = from_str(r#"{"9": 1, "2": 2, "9": 4}"#).unwrap();
    assert_eq!((map.len(), map.summary(..)), (2, 6));
    let plain = BTreeMap::from([(2, 2), (9, 4)]);
    assert_eq!(to_string(&map).unwrap(), to_string(&plain).unwrap());

    let seq: SortedSeq<u32, u64, Sum> = from_str("[[9, 4], [2, 2], [9, 1]]").unwrap();
    assert_eq!(to_string(&seq).unwrap(), "[[2,2],[9,4],[9,1]]");
    let window: Window<u32, u64, Sum> = from_str("[[9, 4], [2, 2], [9, 1]]").unwrap();
    assert!(window.iter().eq(&seq) && window.summary() == 7);
}
