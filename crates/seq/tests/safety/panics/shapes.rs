//! The trees that panics are injected into, chosen so that one edit can change every level.

use std::fmt;
use std::ops::Range;

use rankfold_seq::{Heap, NodeAlloc};

use super::{NEW, Tracked, sample};
use crate::support::fuse::fail_call;
use crate::support::tracked::{Item, ids};
use crate::support::{TINY, sized};

const LEAF: usize = if TINY { 4 } else { 8 };
/// The items under a full branch of leaves.
const BRANCH: usize = LEAF * if TINY { 4 } else { 16 };

#[derive(Clone, Copy, Debug, PartialEq)]
enum Recipe {
    /// Every node is full, but for the last of each level.
    Packed,
    /// Nodes are near their least fill, so that removals merge them.
    Sparse,
    /// Cut out of a longer sequence, so that both edges are thin.
    Cut,
    /// A panic has interrupted a split already, and left some summaries missing.
    Stale,
}

pub struct Shape {
    recipe: Recipe,
    pub ids: Vec<u32>,
}

impl Shape {
    fn new(recipe: Recipe, len: usize) -> Self {
        let mut shape = Self {
            recipe,
            ids: vec![0; len],
        };
        shape.ids = ids(&shape.build(Heap));
        shape
    }

    /// For edits that are cheap enough to try at every rank.
    pub fn all() -> Vec<Self> {
        let mut shapes = Self::few();
        if !cfg!(miri) {
            let lens = [1, LEAF, LEAF + 1, BRANCH, BRANCH * sized(2, 4, 0)];
            shapes.extend(lens.map(|len| Self::new(Recipe::Packed, len)));
            shapes.push(Self::new(Recipe::Sparse, BRANCH * 5 / 2));
        }
        shapes
    }

    /// An empty tree, and the smallest of each recipe that has three levels.
    pub fn few() -> Vec<Self> {
        let shapes = [
            (Recipe::Packed, BRANCH + 1),
            (Recipe::Sparse, BRANCH + 2),
            (Recipe::Cut, BRANCH + 2),
            (Recipe::Stale, BRANCH + 2),
        ];
        let mut shapes = Vec::from(shapes.map(|(recipe, len)| Self::new(recipe, len)));
        assert!(shapes.iter().all(|shape| shape.build(Heap).height() >= 3));
        shapes.push(Self::new(Recipe::Packed, 0));
        shapes
    }

    pub fn build<A: NodeAlloc>(&self, home: A) -> Tracked<A> {
        let len = self.len();
        let mut seq = Tracked::new_in(home);
        let items = |count: usize| (0..count as u32).map(Item::new);
        match self.recipe {
            Recipe::Packed => seq.extend(items(len)),
            Recipe::Sparse => {
                seq.extend(items(2 * len));
                (0..len).for_each(|rank| drop(seq.remove(rank)));
            }
            Recipe::Cut => {
                seq.extend(items(BRANCH - 1 + len + LEAF));
                seq = seq.split_off(BRANCH - 1);
                seq.truncate(len);
            }
            Recipe::Stale => {
                seq.extend(items(len - 1));
                fail_call(1, || seq.insert(LEAF + 1, Item::new(NEW - 1)));
                assert!(seq.is_stale());
            }
        }
        seq
    }

    pub fn len(&self) -> usize {
        self.ids.len()
    }

    /// The ranks of items.
    pub fn ranks(&self) -> impl Iterator<Item = usize> + use<> {
        sample(self.len())
    }

    /// The ranks from 0 to the length.
    pub fn gaps(&self) -> impl Iterator<Item = usize> + Clone + use<> {
        sample(self.len() + 1)
    }

    pub fn ranges(&self) -> impl Iterator<Item = Range<usize>> + use<> {
        let gaps = self.gaps();
        self.gaps().flat_map(move |end| {
            let starts = gaps.clone().take_while(move |&start| start <= end);
            starts.map(move |start| start..end)
        })
    }
}

impl fmt::Debug for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} {:?}", self.recipe, self.ids)
    }
}
