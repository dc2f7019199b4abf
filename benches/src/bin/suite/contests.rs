//! Who takes part in what, and at which sizes.

use rankfold_benches::baselines::{Pairwise, RedBlackTree, SkipList, TopDownSkipList};
use rankfold_benches::contestant::{Contestant, RangeSum};
use rankfold_benches::heap::held_by;
use rankfold_benches::input::Input;
use rankfold_benches::options::Options;
use rankfold_benches::ours::Rankfold;
use rankfold_benches::peers::{Fenwick, FenwickWithValues, Grove, Imbl, Segtree, SumTree, Treap};
use rankfold_benches::trial::Trial;
use rankfold_benches::workload::{
    build, built, finger_sum, fingerless_sum, get, insert, push, range_sum, remove, scan, set,
    split_and_append,
};

/// One operation, measured for several contestants along one axis.
pub struct Contest {
    pub name: &'static str,
    /// What one time is of.
    pub unit: &'static str,
    pub axis: Axis,
    /// The places on the axis, each a power of ten.
    pub points: Vec<u32>,
    /// rankfold comes first.
    pub entries: Vec<Entry>,
}

pub enum Axis {
    /// The number of items.
    Size,
    /// The length of the range, in a sequence of this many items.
    Distance(u32),
}

impl Axis {
    pub fn symbol(&self) -> &'static str {
        match self {
            Self::Size => "n",
            Self::Distance(_) => "d",
        }
    }
}

/// Builds a contestant for a point on the axis.
type Enter = fn(&Input, usize) -> Trial;

pub struct Entry {
    pub name: &'static str,
    /// The last point at which it runs.
    pub up_to: u32,
    pub trial: Enter,
}

impl Entry {
    fn new(name: &'static str, trial: Enter) -> Self {
        let up_to = u32::MAX;
        Self { name, up_to, trial }
    }
}

/// Enters each contestant for a workload along [`Axis::Size`].
macro_rules! enter {
    ($workload:ident: $($contestant:ty),+) => {
        vec![$(Entry::new(<$contestant as Contestant>::NAME, |input, _| {
            $workload::<$contestant>(input)
        })),+]
    };
}

// One sample of `build` or `push` makes the whole sequence, and criterion wants ten. At the largest
// size that would take these contestants minutes between them.
const SLOW_TO_BUILD: [&str; 2] = [Treap::NAME, Grove::NAME];
const SLOW_TO_PUSH: [&str; 5] = [
    Grove::NAME,
    Treap::NAME,
    <SumTree>::NAME,
    RedBlackTree::NAME,
    <SkipList>::NAME,
];

fn sparing(slow: &[&str], mut entries: Vec<Entry>) -> Vec<Entry> {
    for entry in &mut entries {
        if slow.contains(&entry.name) {
            entry.up_to = 1_000_000;
        }
    }
    entries
}

fn powers_of_ten(first: u32, most: u32) -> Vec<u32> {
    let powers = std::iter::successors(Some(first), |power| Some(power * 10));
    powers.take_while(|&power| power <= most).collect()
}

pub fn all(options: &Options) -> Vec<Contest> {
    let contest = |name, unit, entries| Contest {
        name,
        unit,
        axis: Axis::Size,
        points: powers_of_ten(1000, options.items.unwrap_or(10_000_000)),
        entries,
    };
    let each = |name, entries| contest(name, "operation", entries);
    let whole = |name, entries| contest(name, "item", entries);
    vec![
        each(
            "Range sum",
            enter!(range_sum: Rankfold, SumTree, Treap, Grove, Segtree, Fenwick,
                RedBlackTree, SkipList, TopDownSkipList, Vec<f64>, Pairwise),
        ),
        finger(options.target_items()),
        each(
            "Get",
            enter!(get: Rankfold, SumTree, Treap, Grove, Imbl, Segtree, RedBlackTree, SkipList, Vec<f64>),
        ),
        each(
            "Set",
            enter!(set: Rankfold, SumTree, Treap, Grove, Imbl, Segtree, FenwickWithValues,
                RedBlackTree, SkipList, Vec<f64>),
        ),
        each(
            "Insert",
            enter!(insert: Rankfold, SumTree, Treap, Grove, Imbl, RedBlackTree, SkipList, Vec<f64>),
        ),
        each(
            "Remove",
            enter!(remove: Rankfold, SumTree, Treap, Grove, Imbl, RedBlackTree, SkipList, Vec<f64>),
        ),
        each(
            "Split and append",
            enter!(split_and_append: Rankfold, SumTree, Grove, Imbl, Vec<f64>),
        ),
        whole(
            "Push",
            sparing(
                &SLOW_TO_PUSH,
                enter!(push: Rankfold, SumTree, Treap, Grove, Imbl, Fenwick,
                    RedBlackTree, SkipList, Vec<f64>),
            ),
        ),
        whole(
            "Build",
            sparing(
                &SLOW_TO_BUILD,
                enter!(build: Rankfold, SumTree, Treap, Grove, Imbl, Segtree, Fenwick,
                    RedBlackTree, SkipList, Vec<f64>),
            ),
        ),
        whole("Iterate", enter!(scan: Rankfold, SumTree, Imbl, Vec<f64>)),
    ]
}

fn finger(items: u32) -> Contest {
    fn fingerless<C: RangeSum>() -> Entry {
        Entry::new(C::NAME, fingerless_sum::<C>)
    }
    Contest {
        name: "Finger sum",
        unit: "operation",
        axis: Axis::Distance(items),
        points: powers_of_ten(1, items / 10),
        entries: vec![
            Entry::new(<Rankfold>::NAME, finger_sum::<Rankfold>),
            Entry::new("rankfold, top-down", fingerless_sum::<Rankfold>),
            Entry::new(<SumTree>::NAME, finger_sum::<SumTree>),
            fingerless::<Segtree>(),
            fingerless::<Fenwick>(),
            fingerless::<RedBlackTree>(),
            Entry::new(<SkipList>::NAME, finger_sum::<SkipList>),
            fingerless::<TopDownSkipList>(),
            fingerless::<Vec<f64>>(),
        ],
    }
}

/// Each contestant's heap bytes per item after a build.
pub fn heap(options: &Options) -> Vec<(&'static str, f64)> {
    fn per_item<C: Contestant>(input: &Input) -> (&'static str, f64) {
        let bytes = held_by(|| built::<C>(input));
        (C::NAME, bytes as f64 / input.values().len() as f64)
    }
    let input = Input::new(options.target_items());
    vec![
        per_item::<Rankfold>(&input),
        per_item::<SumTree>(&input),
        per_item::<Treap>(&input),
        per_item::<Grove>(&input),
        per_item::<Imbl>(&input),
        per_item::<Segtree>(&input),
        per_item::<Fenwick>(&input),
        per_item::<RedBlackTree>(&input),
        per_item::<SkipList>(&input),
        per_item::<Vec<f64>>(&input),
    ]
}
