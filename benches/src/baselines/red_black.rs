//! A red-black tree augmented with counts and sums.

use std::cmp::Ordering;
use std::ops::{Index, IndexMut, Range};

use crate::contestant::{Contestant, Edit, Push, RangeSum, Set};

/// A node's place in the arena.
#[derive(Clone, Copy, Default, PartialEq)]
struct Id(u32);

/// The black, empty node that stands for every missing child and for the root's parent.
const NIL: Id = Id(0);
const LEFT: usize = 0;
const RIGHT: usize = 1;

#[derive(Clone, Copy, Default)]
struct Node {
    value: f64,
    /// The sum and the count of the subtree, this node included.
    sum: f64,
    count: u32,
    parent: Id,
    children: [Id; 2],
    red: bool,
}

struct Arena(Vec<Node>);

impl Index<Id> for Arena {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.0[id.0 as usize]
    }
}

impl IndexMut<Id> for Arena {
    fn index_mut(&mut self, id: Id) -> &mut Node {
        &mut self.0[id.0 as usize]
    }
}

/// A red-black tree in rank order, with one item in each node.
pub struct RedBlackTree {
    nodes: Arena,
    free: Vec<Id>,
    root: Id,
}

impl RedBlackTree {
    fn child(&self, id: Id, side: usize) -> Id {
        self.nodes[id].children[side]
    }

    fn left_count(&self, id: Id) -> usize {
        self.nodes[self.child(id, LEFT)].count as usize
    }

    fn side_of(&self, id: Id) -> usize {
        usize::from(self.child(self.nodes[id].parent, RIGHT) == id)
    }

    fn find(&self, mut rank: usize) -> Id {
        let mut id = self.root;
        loop {
            let before = self.left_count(id);
            match rank.cmp(&before) {
                Ordering::Equal => return id,
                Ordering::Less => id = self.child(id, LEFT),
                Ordering::Greater => (id, rank) = (self.child(id, RIGHT), rank - before - 1),
            }
        }
    }

    /// The sum of the `count` items at the `side` end of a subtree.
    fn end_sum(&self, mut id: Id, side: usize, mut count: usize) -> f64 {
        let mut sum = 0.0;
        while count > 0 {
            let node = &self.nodes[id];
            let outer = &self.nodes[node.children[side]];
            if count > outer.count as usize {
                sum += outer.sum + node.value;
                count -= outer.count as usize + 1;
                id = node.children[1 - side];
            } else {
                id = node.children[side];
            }
        }
        sum
    }

    fn refresh(&mut self, id: Id) {
        let [left, right] = self.nodes[id].children.map(|child| self.nodes[child]);
        let node = &mut self.nodes[id];
        node.count = left.count + 1 + right.count;
        node.sum = left.sum + node.value + right.sum;
    }

    fn refresh_to_root(&mut self, mut id: Id) {
        while id != NIL {
            self.refresh(id);
            id = self.nodes[id].parent;
        }
    }

    /// Hangs `child` under `parent`, or at the root if that is `NIL`.
    fn attach(&mut self, parent: Id, side: usize, child: Id) {
        if parent == NIL {
            self.root = child;
        } else {
            self.nodes[parent].children[side] = child;
        }
        self.nodes[child].parent = parent;
    }

    /// Moves `id` down to `side`; its other child takes its place.
    fn rotate(&mut self, id: Id, side: usize) {
        let riser = self.child(id, 1 - side);
        self.attach(self.nodes[id].parent, self.side_of(id), riser);
        self.attach(id, 1 - side, self.child(riser, side));
        self.attach(riser, side, id);
        self.refresh(id);
        self.refresh(riser);
    }

    /// Links the nodes at `places` into a balanced subtree, whose incomplete last level is red.
    fn link(&mut self, places: Range<u32>, black_levels: u32) -> Id {
        if places.is_empty() {
            return NIL;
        }
        let id = Id(places.start.midpoint(places.end));
        for (side, half) in [(LEFT, places.start..id.0), (RIGHT, id.0 + 1..places.end)] {
            let child = self.link(half, black_levels.saturating_sub(1));
            self.attach(id, side, child);
        }
        self.nodes[id].red = black_levels == 0;
        self.refresh(id);
        id
    }

    /// Restores the colours after `id` has turned red, perhaps under a red parent.
    fn repair_red(&mut self, mut id: Id) {
        while self.nodes[self.nodes[id].parent].red {
            let mut parent = self.nodes[id].parent;
            let grandparent = self.nodes[parent].parent;
            let side = self.side_of(parent);
            let uncle = self.child(grandparent, 1 - side);
            self.nodes[grandparent].red = true;
            if !self.nodes[uncle].red {
                if self.side_of(id) != side {
                    self.rotate(parent, side);
                    parent = id;
                }
                self.nodes[parent].red = false;
                self.rotate(grandparent, 1 - side);
                break;
            }
            self.nodes[parent].red = false;
            self.nodes[uncle].red = false;
            id = grandparent;
        }
        self.nodes[self.root].red = false;
    }

    /// Restores the colours when the paths through `parent`'s `side` are one black node short.
    fn repair_black(&mut self, mut parent: Id, mut side: usize) {
        while parent != NIL {
            let sibling = self.child(parent, 1 - side);
            let (near, far) = (self.child(sibling, side), self.child(sibling, 1 - side));
            if self.nodes[sibling].red {
                self.nodes[sibling].red = false;
                self.nodes[parent].red = true;
                self.rotate(parent, side);
            } else if self.nodes[far].red {
                self.nodes[sibling].red = self.nodes[parent].red;
                self.nodes[parent].red = false;
                self.nodes[far].red = false;
                return self.rotate(parent, side);
            } else if self.nodes[near].red {
                self.nodes[near].red = false;
                self.nodes[sibling].red = true;
                self.rotate(sibling, 1 - side);
            } else {
                self.nodes[sibling].red = true;
                if std::mem::take(&mut self.nodes[parent].red) {
                    return;
                }
                (parent, side) = (self.nodes[parent].parent, self.side_of(parent));
            }
        }
    }
}

impl Contestant for RedBlackTree {
    const NAME: &'static str = "red-black tree";

    fn build(values: impl Iterator<Item = f64>) -> Self {
        let nil = Node::default();
        let items = values.map(|value| Node { value, ..nil });
        let mut tree = Self {
            nodes: Arena([nil].into_iter().chain(items).collect()),
            free: Vec::new(),
            root: NIL,
        };
        let end = tree.nodes.0.len() as u32;
        tree.root = tree.link(1..end, end.ilog2());
        tree
    }

    fn count(&self) -> usize {
        self.nodes[self.root].count as usize
    }

    fn get(&self, rank: usize) -> f64 {
        self.nodes[self.find(rank)].value
    }

    fn checksum(&self, ranks: Range<usize>) -> f64 {
        self.sum(ranks)
    }
}

impl RangeSum for RedBlackTree {
    fn sum(&self, ranks: Range<usize>) -> f64 {
        let (mut id, mut start, mut end) = (self.root, ranks.start, ranks.end);
        while start < end {
            let before = self.left_count(id);
            let [left, right] = self.nodes[id].children;
            if end <= before {
                id = left;
            } else if start > before {
                (id, start, end) = (right, start - before - 1, end - before - 1);
            } else {
                return self.end_sum(left, RIGHT, before - start)
                    + self.nodes[id].value
                    + self.end_sum(right, LEFT, end - before - 1);
            }
        }
        0.0
    }
}

impl Set for RedBlackTree {
    fn set(&mut self, rank: usize, value: f64) {
        let id = self.find(rank);
        self.nodes[id].value = value;
        self.refresh_to_root(id);
    }
}

impl Push for RedBlackTree {
    fn push(&mut self, value: f64) {
        self.insert(self.count(), value);
    }
}

impl Edit for RedBlackTree {
    fn insert(&mut self, mut rank: usize, value: f64) {
        let (mut parent, mut side, mut below) = (NIL, LEFT, self.root);
        while below != NIL {
            let before = self.left_count(below);
            (parent, side) = (below, usize::from(rank > before));
            rank -= side * (before + 1);
            below = self.child(parent, side);
        }
        let id = self.free.pop().unwrap_or_else(|| {
            self.nodes.0.push(Node::default());
            Id(self.nodes.0.len() as u32 - 1)
        });
        self.nodes[id] = Node {
            value,
            red: true,
            ..Node::default()
        };
        self.attach(parent, side, id);
        self.refresh_to_root(id);
        self.repair_red(id);
    }

    fn remove(&mut self, rank: usize) {
        let mut id = self.find(rank);
        if !self.nodes[id].children.contains(&NIL) {
            // A node with two children stays, and takes over the value of the next one.
            let keeper = id;
            id = self.child(keeper, RIGHT);
            while self.child(id, LEFT) != NIL {
                id = self.child(id, LEFT);
            }
            self.nodes[keeper].value = self.nodes[id].value;
        }
        let (gone, side) = (self.nodes[id], self.side_of(id));
        let heir = gone.children[usize::from(gone.children[LEFT] == NIL)];
        self.attach(gone.parent, side, heir);
        self.free.push(id);
        self.refresh_to_root(gone.parent);
        if heir != NIL {
            // An only child is red, and its parent was black.
            self.nodes[heir].red = false;
        } else if !gone.red {
            self.repair_black(gone.parent, side);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Checks the colours under `id`, and returns the number of black nodes on each path down.
    fn black_height(tree: &RedBlackTree, id: Id) -> usize {
        let node = tree.nodes[id];
        if id == NIL {
            assert!(!node.red);
            return 0;
        }
        let [left, right] = node.children.map(|child| {
            assert!(!(node.red && tree.nodes[child].red));
            black_height(tree, child)
        });
        assert_eq!(left, right);
        left + usize::from(!node.red)
    }

    #[test]
    fn builds_and_edits_keep_the_tree_balanced() {
        let mut rng = fastrand::Rng::with_seed(1);
        for count in 0..70 {
            let mut tree = RedBlackTree::build((0..count).map(f64::from));
            for _ in 0..300 {
                assert!(!tree.nodes[tree.root].red);
                black_height(&tree, tree.root);
                if tree.count() == 0 || rng.bool() {
                    tree.insert(rng.usize(..=tree.count()), 1.0);
                } else {
                    tree.remove(rng.usize(..tree.count()));
                }
            }
        }
    }
}
