//! The standard traits, and items of other kinds.

use std::hash::{BuildHasher, RandomState};

use num_complex::Complex;
use rankfold_seq::{Max, Seq, Sum};

#[test]
fn equality_order_and_hash_ignore_the_history() {
    let built: Seq<u32, Sum> = (0..5000).collect();
    let mut edited = Seq::from([0, 4999]);
    (1..4999).rev().for_each(|item| edited.insert(1, item));
    assert!(!built.chunks(..).eq(edited.chunks(..)), "the shapes differ");
    let hasher = RandomState::new();
    assert_eq!(built, edited);
    assert_eq!(hasher.hash_one(&built), hasher.hash_one(&edited));
    assert!(built.cmp(&edited).is_eq());

    edited.pop();
    assert!(edited < built && edited != built);
    assert_ne!(hasher.hash_one(&built), hasher.hash_one(&edited));
    edited.push(5000);
    assert!(edited > built);
}

#[test]
fn it_prints_and_converts_like_a_vec() {
    let seq = Seq::<_>::from(&[1, 2, 3][..]);
    assert_eq!(format!("{seq:?}"), "[1, 2, 3]");
    assert_eq!(Vec::from(seq), [1, 2, 3]);
    assert_eq!(Seq::<u8>::default(), []);
}

#[test]
fn it_holds_chars_complex_numbers_and_strings() {
    let mut text: Seq<char> = "rank".chars().collect();
    text.extend("fold".chars());
    assert_eq!(text.range(2..6).collect::<String>(), "nkfo");

    let turns: Seq<Complex<f64>, Sum> = (0..500).map(|n| Complex::new(1.0, f64::from(n))).collect();
    assert_eq!(turns.summary(100..200), Complex::new(100.0, 14_950.0));

    let mut words: Seq<String, Max> = (0..500).map(|n| n.to_string()).collect();
    words.remove(99);
    assert_eq!(words.summary(..), Some("98".to_string()));
}

#[test]
fn a_value_that_has_gone_leaves_no_trace() {
    for rank in [0, 500, 999] {
        let mut seq = Seq::<f64, Sum>::from([0.1; 1000]);
        seq.set(rank, 1e17);
        seq.set(rank, 0.1);
        seq.push(1e17);
        seq.pop();
        assert!((seq.summary(..) - 100.0).abs() < 1e-12);
    }
}
