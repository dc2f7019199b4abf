//! The invariants, which no public method shows, under a history of cuts and joins.

use alloc::vec::Vec;

use rankfold_augment::Sum;

use super::node::{Link, Node, Tree};
use crate::change::Change;

type Numbers = Tree<u64, Sum, Change<u64>>;

/// Returns the height and the sum.
fn check(link: &Link<u64, Sum, Change<u64>>) -> (usize, u64) {
    assert!(link.entries() <= link.capacity());
    let (height, sum) = match &link.node {
        Node::Leaf { items, .. } => {
            assert_eq!(items.len(), link.len);
            assert!(items.capacity() <= link.capacity());
            (0, items.iter().sum())
        }
        Node::Branch(branch) => {
            assert!(branch.links.len() > 1 && !branch.links.iter().any(Link::is_thin));
            let mut counted = (**branch).clone();
            assert_eq!(
                (counted.recount(), counted.starts),
                (link.len, branch.starts)
            );
            let (heights, sums): (Vec<_>, Vec<_>) = branch.links.iter().map(check).unzip();
            assert!(heights.iter().all(|&height| height == heights[0]));
            assert_eq!(sums, *branch.summaries);
            (heights[0], sums.iter().sum())
        }
    };
    (height + 1, link.pending.summary(sum, link.len))
}

#[test]
fn no_node_but_the_root_is_ever_thin() {
    let mut rng = fastrand::Rng::with_seed(1);
    let capacity = Link::<u64, Sum, Change<u64>>::LEAF_CAPACITY;
    // Ranks are as likely to be within one item of an end as within a thousand.
    let mut near_an_end = |len: usize| {
        let distance = rng.usize(..len) >> rng.u32(..=len.ilog2());
        if rng.bool() {
            distance
        } else {
            len - 1 - distance
        }
    };
    let mut tree = Numbers::build(0..1).unwrap();
    for step in 0..2000 {
        let len = tree.link.len;
        let (a, b) = (near_an_end(len), near_an_end(len));
        let other = Numbers::build(0..1 + near_an_end(200 * capacity) as u64).unwrap();
        match step % 8 {
            0 if len < 400 * capacity => tree = tree.join(other),
            1 if len < 400 * capacity => tree = other.join(tree),
            0..=2 if a > 0 => {
                let tail = tree.split_off(a);
                check(&tail.link);
                check(&tree.link);
                tree = if b % 2 == 0 { tail.join(tree) } else { tail };
            }
            3 => tree.apply(a.min(b)..a.max(b) + 1, &Change::Add(1)),
            4 => (0..2 * capacity).for_each(|_| tree.insert(a, 7)),
            5 => (a + 1..len.min(a + 2 * capacity)).for_each(|_| _ = tree.remove(a)),
            _ => tree = tree.reverse(a.min(b)..a.max(b) + 1, |_| {}),
        }
        assert_eq!(check(&tree.link), (tree.height(), tree.summary));
    }
}
