//! The standard traits, threads, odd types and serde.

use std::hash::{BuildHasher, RandomState};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::thread;

use rankfold_lazy::{Change, Iter, LazySeq, Max, Sum};

use crate::support::TALL;

type Numbers = LazySeq<u32, Sum, Change<u32>>;

#[test]
fn sequences_compare_and_hash_by_their_items_alone() {
    let plain: Numbers = (1..=500).collect();
    let mut pending: Numbers = (0..500).rev().collect();
    pending.reverse(..);
    assert!(pending < plain && pending.cmp(&plain).is_lt() && pending != plain);
    pending.apply(.., Change::Add(1));
    let state = RandomState::new();
    assert!(pending == plain && state.hash_one(&pending) == state.hash_one(&plain));

    pending.truncate(2);
    pending.extend(&[7]);
    assert!(pending != [1, 2] && pending != plain);
    assert_eq!(format!("{pending:?}"), "[1, 2, 7]");
    assert_eq!(Vec::from(pending), [1, 2, 7]);
}

#[test]
fn threads_read_a_snapshot_while_another_edits() {
    fn is_at_home_anywhere<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    is_at_home_anywhere::<(Numbers, Iter<u32, Sum, Change<u32>>)>();

    let mut seq: Numbers = std::iter::repeat_n(0, TALL).collect();
    seq.apply(.., Change::Add(1));
    let snapshot = seq.clone();
    thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| {
                (0..TALL).for_each(|end| assert_eq!(snapshot.summary(..end), end as u32))
            });
        }
        (0..TALL).for_each(|start| seq.apply(start.., Change::Add(1)));
    });
    assert!(seq.iter().eq(2..TALL as u32 + 2));
}

#[test]
fn items_may_be_empty_or_borrowed() {
    let mut units: LazySeq<()> = std::iter::repeat_n((), 5000).collect();
    units.reverse(7..4000);
    units.insert(9, ());
    assert_eq!(units.split_off(1000).iter().count(), 4001);

    let text = String::from("pear fig apple ").repeat(100);
    let mut words: LazySeq<&str, Max> = text.split_whitespace().collect();
    words.reverse(1..);
    assert_eq!(words.summary(1..3), Some("fig"));
}

#[cfg(feature = "serde")]
#[test]
fn the_stored_form_is_that_of_seq() {
    use rankfold_seq::Seq;

    type Floats = LazySeq<f64, Sum, Change<f64>>;
    let mut lazy = Floats::from([0.5, f64::NAN, f64::NEG_INFINITY]);
    lazy.reverse(..);
    lazy.apply(.., Change::Add(1.0));
    let text = serde_json::to_string(&lazy).unwrap();
    assert_eq!(text, r#"["-inf","NaN",1.5]"#);
    let bytes = postcard::to_allocvec(&lazy).unwrap();
    assert_eq!(
        bytes,
        postcard::to_allocvec(&Seq::<f64>::from_iter(&lazy)).unwrap()
    );

    let loaded: [Floats; 2] = [
        serde_json::from_str(&text).unwrap(),
        postcard::from_bytes(&bytes).unwrap(),
    ];
    for loaded in loaded {
        assert_eq!(format!("{loaded:?}"), "[-inf, NaN, 1.5]");
        assert_eq!(loaded.summary(2..), 1.5);
    }
    assert!(serde_json::from_str::<Floats>("[1, true]").is_err());

    crate::support::panic_message(|| lazy.update(0, |_| panic!("halfway")));
    assert!(serde_json::to_string(&lazy).is_err());
}
