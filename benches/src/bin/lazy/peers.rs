//! The peers, each with the least state that its work needs.

use std::ops::Add;

use ac_library::{LazySegtree, MapMonoid, Monoid};
use gpui_sum_tree::{Bias, ContextLessSummary, Dimension, SumTree};
use grove::avl::AVLTree;
use grove::{Acts, SizedSummary, SomeTree, ToSummary};

use crate::work::{Affine, Contestant, Kind, Operation, add_modulo, contestant, with_snapshots};

type State<F> = <<F as MapMonoid>::M as Monoid>::S;

/// How AtCoder's `LazySegtree` reads the work, and gives its answers.
pub trait Problem: MapMonoid + 'static {
    fn lift(item: u32) -> State<Self>;
    fn map(operation: &Operation) -> Self::F;
    fn answer(state: State<Self>) -> i64;
}

pub fn segtree<F: Problem>(items: &[u32]) -> Contestant {
    let mut tree = LazySegtree::<F>::from(Vec::from_iter(items.iter().copied().map(F::lift)));
    contestant(move |operation| match operation.kind {
        Kind::Summary => F::answer(tree.prod(operation.range())),
        _ => {
            tree.apply_range(operation.range(), F::map(operation));
            0
        }
    })
}

/// The state of every peer that sums integers.
#[derive(Clone, Copy, Default)]
pub struct Total {
    sum: i64,
    len: usize,
}

impl Total {
    fn of(item: i64) -> Self {
        Self { sum: item, len: 1 }
    }

    fn raised_by(self, amount: i64) -> Self {
        let sum = self.sum + amount * self.len as i64;
        Self { sum, ..self }
    }
}

impl Add for Total {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (sum, len) = (self.sum + other.sum, self.len + other.len);
        Self { sum, len }
    }
}

/// Makes a [`Problem`] of its parts, which are closures.
macro_rules! problem {
    (
        $name:ident: $state:ty = $identity:expr, $map:ty = $identity_map:expr;
        lift: $lift:expr, combine: $combine:expr, answer: $answer:expr,
        read: $read:expr, apply: $apply:expr, then: $then:expr,
    ) => {
        pub struct $name;

        impl Monoid for $name {
            type S = $state;

            fn identity() -> $state {
                $identity
            }

            fn binary_operation(left: &$state, right: &$state) -> $state {
                ($combine)(*left, *right)
            }
        }

        impl MapMonoid for $name {
            type M = Self;
            type F = $map;

            fn identity_map() -> $map {
                $identity_map
            }

            fn mapping(map: &$map, state: &$state) -> $state {
                ($apply)(*state, *map)
            }

            fn composition(next: &$map, first: &$map) -> $map {
                ($then)(*first, *next)
            }
        }

        impl Problem for $name {
            fn lift(item: u32) -> $state {
                ($lift)(item)
            }

            fn map(operation: &Operation) -> $map {
                ($read)(operation)
            }

            fn answer(state: $state) -> i64 {
                ($answer)(state)
            }
        }
    };
}

problem! {
    AddSum: Total = Total::default(), i64 = 0;
    lift: |item: u32| Total::of(item.into()), combine: Total::add, answer: |total: Total| total.sum,
    read: Operation::number, apply: Total::raised_by, then: i64::add,
}

problem! {
    AddMax: i64 = i64::MIN, i64 = 0;
    lift: i64::from, combine: i64::max, answer: i64::from,
    read: Operation::number, apply: i64::add, then: i64::add,
}

problem! {
    AffineSum: [u32; 2] = [0, 0], Affine = Affine { scale: 1, shift: 0 };
    lift: |item| [item, 1],
    combine: |[a, a_len]: [u32; 2], [b, b_len]: [u32; 2]| [add_modulo(a, b), a_len + b_len],
    answer: |[sum, _]: [u32; 2]| i64::from(sum),
    read: Operation::affine,
    apply: |[sum, len]: [u32; 2], map: Affine| [map.of_sum(sum, len), len],
    then: Affine::followed_by,
}

/// `grove`'s action, which includes reversal.
#[derive(Clone, Copy, Default, PartialEq)]
struct Update {
    amount: i64,
    reverses: bool,
}

impl Add for Update {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (amount, reverses) = (self.amount + other.amount, self.reverses != other.reverses);
        Self { amount, reverses }
    }
}

impl grove::Action for Update {
    fn is_identity(self) -> bool {
        self == Self::default()
    }

    fn to_reverse(self) -> bool {
        self.reverses
    }
}

impl Acts<i64> for Update {
    fn act_inplace(&self, item: &mut i64) {
        *item += self.amount;
    }
}

impl Acts<Total> for Update {
    fn act_inplace(&self, total: &mut Total) {
        *total = total.raised_by(self.amount);
    }
}

impl SizedSummary for Total {
    fn size(self) -> usize {
        self.len
    }
}

impl ToSummary<Total> for i64 {
    fn to_summary(&self) -> Total {
        Total::of(*self)
    }
}

pub fn grove(items: &[u32]) -> Contestant {
    let mut tree: AVLTree<(i64, Total, Update)> = items.iter().map(|&item| item.into()).collect();
    contestant(move |operation| {
        let (rank, range) = (operation.rank(), operation.range());
        let update = |amount, reverses| Update { amount, reverses };
        match operation.kind {
            Kind::Apply => tree.act_segment(update(operation.number(), false), range),
            Kind::Summary => return tree.segment_summary_imm(range).sum,
            Kind::Insert => _ = tree.slice(rank..rank).insert(operation.number()),
            Kind::Remove => return tree.slice(rank).delete().expect("the rank is an item's"),
            Kind::Reverse => tree.act_segment(update(0, true), range),
            Kind::Set => unreachable!("no row gives `grove` this"),
        }
        0
    })
}

#[derive(Clone)]
struct Item(i64);

impl gpui_sum_tree::Item for Item {
    type Summary = Total;

    fn summary(&self, (): ()) -> Total {
        Total::of(self.0)
    }
}

impl ContextLessSummary for Total {
    fn zero() -> Self {
        Self::default()
    }

    fn add_summary(&mut self, other: &Self) {
        *self = *self + *other;
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank(usize);

impl Dimension<'_, Total> for Rank {
    fn zero((): ()) -> Self {
        Self(0)
    }

    fn add_summary(&mut self, total: &Total, (): ()) {
        self.0 += total.len;
    }
}

/// `sum_tree` has no edit in place. This slices and appends, as its own `insert_or_replace` does.
pub fn snapshots(items: &[u32]) -> Contestant {
    let set = |tree: &mut SumTree<Item>, operation: &Operation| {
        let mut cursor = tree.cursor::<Rank>(());
        let mut edited = cursor.slice(&Rank(operation.rank()), Bias::Right);
        cursor.next();
        edited.push(Item(operation.number()), ());
        edited.append(cursor.suffix(), ());
        drop(cursor);
        *tree = edited;
    };
    let tree = SumTree::from_iter(items.iter().map(|&item| Item(item.into())), ());
    with_snapshots(tree, set, |tree| tree.summary().sum)
}
