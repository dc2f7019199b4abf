//! Sequences in pools.

use bumpalo::Bump;
use rankfold_seq::{Pool, Seq, Sum};

use crate::support::{Dice, check};

#[test]
fn endless_editing_at_a_steady_size_does_not_grow_the_arena() {
    let bump = Bump::new();
    let pool = Pool::new(&bump);
    let mut seq = Seq::<u64, Sum, _>::new_in(&pool);
    // The most nodes that 10,000 items can need, and spares for a split, go onto the free lists.
    seq.extend(0..25_000);
    seq.truncate(10_000);
    let used = || bump.allocated_bytes() - bump.chunk_capacity();
    let mut dice = Dice::new(5);
    let mut edit = |rounds| {
        for _ in 0..rounds {
            seq.insert(dice.below(seq.len()), 1);
            seq.remove(dice.below(seq.len()));
            let mut tail = seq.split_off(dice.below(seq.len()));
            tail.append(&mut seq);
            seq = tail;
            let start = dice.below(seq.len() - 100);
            seq.splice(start..start + 100, 0..100);
        }
    };
    edit(5_000);
    let settled = used();
    edit(20_000);
    assert!(
        used() <= settled + settled / 50,
        "{} after {settled}",
        used()
    );
    check(&seq);
}

#[test]
fn dropped_sequences_hand_their_nodes_to_the_next() {
    let bump = Bump::new();
    let pool = Pool::new(&bump);
    let mut sizes = (0..10).map(|_| {
        Seq::<u8, (), _>::new_in(&pool).extend([1; 5000]);
        Seq::<String, (), _>::new_in(&pool).extend((0..500).map(|n| n.to_string()));
        bump.allocated_bytes() - bump.chunk_capacity()
    });
    let first = sizes.next().unwrap();
    assert!(sizes.all(|size| size == first));
}

#[test]
fn a_pool_keeps_no_node_of_another_after_an_append() {
    let bump = Bump::new();
    let pool = Pool::new(&bump);
    {
        let short_bump = Bump::new();
        let short_pool = Pool::new(&short_bump);
        let mut seq = Seq::<u64, Sum, _>::new_in(&pool);
        let mut other = Seq::new_in(&short_pool);
        seq.extend(0..1000);
        other.extend(1000..9000);
        seq.append(&mut other);
        check(&seq);
        assert!(other.is_empty() && seq.into_iter().eq(0..9000));
    }
    // Under a sanitizer, a node of the dead arena would show here.
    let mut seq = Seq::<u64, Sum, _>::new_in(&pool);
    seq.extend(0..20_000);
    check(&seq);
    assert_eq!(seq.summary(..), 199_990_000);
}
