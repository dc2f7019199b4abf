//! Sequences in pools. One pool serves every trial, so a block that is on a free list twice would
//! corrupt a later tree, and one that is lost would make the arena grow.

use bumpalo::Bump;
use rankfold_seq::Pool;

use super::{Injector, NEW, REFRESH, Shape, Tracked, recover};
use crate::support::fuse::Call;
use crate::support::tracked::supply;

/// Room for a few trees. A second chunk would show as leaked bytes.
fn arena() -> Bump {
    Bump::with_capacity(1 << 17)
}

#[test]
fn append_within_and_between_pools_keeps_each_item_in_one_sequence() {
    let arenas = [arena(), arena()];
    let pools = arenas.each_ref().map(Pool::new);
    let mut injector = Injector::default();
    let shapes = Shape::few();
    for left in &shapes {
        for right in &shapes {
            for other_pool in &pools {
                injector.append((left, &pools[0]), (right, other_pool));
            }
        }
    }
    injector.finish(&[&REFRESH]);
}

#[test]
fn a_pool_gets_every_node_back() {
    let arena = arena();
    let pool = Pool::new(&arena);
    let mut injector = Injector::default();
    for shape in &Shape::few() {
        let range = shape.len() / 3..shape.len() / 2;
        let mut after = shape.ids.clone();
        after.splice(range.clone(), NEW..NEW + 9);
        let operation = |seq: &mut Tracked<&Pool>| {
            drop(seq.clone());
            seq.splice(range.clone(), supply(NEW..NEW + 9));
        };
        let mut trials = || {
            injector.run(
                || shape.build(&pool),
                operation,
                |seq, panicked| {
                    let left = recover(seq);
                    assert!(left == after || panicked && left == shape.ids);
                },
            );
            arena.chunk_capacity()
        };
        assert_eq!(
            trials(),
            trials(),
            "the second round reuses the first's nodes"
        );
    }
    injector.finish(&[&REFRESH, &[Call::Next, Call::CloneItem, Call::DropItem]]);
}
