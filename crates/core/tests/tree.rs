//! The tree on its own, with values that own memory and record exactly what lies under them.

use std::cell::Cell;
use std::ops::Range;

use quickcheck::{Gen, QuickCheck};
use rankfold_core::fearless_simd::Simd;
use rankfold_core::{Augment, Cover, Probe, Side, Tree, Visitor, dispatch};

/// Keeps a copy of every item under a child.
struct Contents<const COSTLY: bool = false>;

impl<const COSTLY: bool> Augment<u64> for Contents<COSTLY> {
    type Value = Vec<u64>;

    const COSTLY: bool = COSTLY;

    fn of_items<S: Simd>(_: S, items: &[u64]) -> Vec<u64> {
        assert!(!items.is_empty());
        items.to_vec()
    }

    fn of_values<S: Simd>(_: S, values: &[Vec<u64>]) -> Vec<u64> {
        assert!(!values.is_empty());
        values.concat()
    }
}

#[derive(Default)]
struct Gather(Vec<u64>);

impl Gather {
    fn add(&mut self, side: Side, run: &[u64]) {
        let at = if side == Side::Before {
            0
        } else {
            self.0.len()
        };
        self.0.splice(at..at, run.iter().copied());
    }
}

impl Visitor<'_, u64, Vec<u64>> for Gather {
    fn items<S: Simd>(&mut self, _: S, side: Side, items: &[u64], run: Range<usize>) {
        self.add(side, &items[run]);
    }

    fn values<S: Simd>(&mut self, _: S, side: Side, values: &[Vec<u64>], run: Range<usize>) {
        self.add(side, &values[run].concat());
    }
}

fn gather(cover: Cover<'_, u64, Vec<u64>>) -> Vec<u64> {
    let mut gather = Gather::default();
    let visitor = &mut gather;
    dispatch!(simd => cover.walk(simd, visitor));
    gather.0
}

/// The rank that steered descents reach when they are told to count `rank` items off.
fn steered<const COSTLY: bool>(tree: &Tree<u64, Contents<COSTLY>>, rank: usize) -> [usize; 2] {
    let left = Cell::new(rank);
    let pick_child = |values: &[Vec<u64>]| {
        let passes = |value: &&Vec<u64>| {
            let rest = left.get().checked_sub(value.len());
            rest.inspect(|&rest| left.set(rest)).is_some()
        };
        values.iter().take_while(passes).count()
    };
    let whole = tree.descend(pick_child, |_| left.get());
    left.set(rank);
    [whole, tree.descend_to_leaf(pick_child).0 + left.get()]
}

fn replay<const COSTLY: bool>(history: Vec<(u8, u16, u16)>) {
    let (mut tree, mut vec) = (Tree::<u64, Contents<COSTLY>>::new(), Vec::new());
    for (step, (operation, a, b)) in history.into_iter().enumerate() {
        let [a, b] = [a, b].map(|rank| usize::from(rank) % (vec.len() + 1));
        let (range, item) = (a.min(b)..a.max(b), step as u64);
        match operation % 10 {
            0 | 1 => (tree.insert(a, item), vec.insert(a, item)).0,
            2 if a < vec.len() => assert_eq!(tree.remove(a), vec.remove(a)),
            3 => (tree.push(Side::After, item), vec.push(item)).0,
            4 => assert_eq!(tree.pop(Side::After), vec.pop()),
            5 => {
                let (range, items) = (
                    range.start..range.end.min(range.start + 200),
                    item..item + 300,
                );
                assert!(
                    tree.splice(range.clone(), items.clone())
                        .eq(vec.splice(range, items))
                );
            }
            6 => {
                let mut tail = tree.split_off(a);
                tail.append(&mut tree);
                tree = tail;
                vec.rotate_left(a);
            }
            7 => (tree.push(Side::Before, item), vec.insert(0, item)).0,
            8 => {
                let mut finger = tree.finger_mut(a);
                (0..b % 100).for_each(|_| finger.insert(item));
                vec.splice(a..a, (0..b % 100).map(|_| item));
                let rank = a + b % 100;
                for _ in 0..(b % 70).min(vec.len() - rank) {
                    assert_eq!(finger.set(item), vec.remove(rank));
                    assert_eq!(finger.remove(), Some(item));
                }
                assert_eq!(finger.as_finger().get(), vec.get(rank));
            }
            _ => {
                assert_eq!(gather(tree.cover(range.clone())), vec[range.clone()]);
                assert_eq!(gather(tree.finger(a).cover_to(b)), vec[range]);
            }
        }
        tree.check_structure();
        tree.check_values(Vec::eq);
        assert!(tree.iter().eq(&vec));
        assert_eq!(steered(&tree, a.min(vec.len())), [a.min(vec.len()); 2]);
        assert!(!COSTLY || tree.chunks(..).all(|leaf| leaf.len() <= 16));
    }
}

#[test]
fn values_and_walks_follow_any_history() {
    for replay in [replay::<false>, replay::<true>] as [fn(_); 2] {
        let source = Gen::from_size_and_seed(200, 1);
        QuickCheck::new().rng(source).tests(30).quickcheck(replay);
    }
}

#[test]
fn a_stale_tree_is_edited_without_its_values_until_they_are_rebuilt() {
    let mut tree: Tree<u64, Contents> = (0..5000).collect();
    tree.mark_stale();
    tree.insert(2500, 0);
    let mut tail = tree.split_off(100);
    assert!(tree.is_stale() && tail.is_stale());

    let mut fresh: Tree<u64, Contents> = (0..3).collect();
    fresh.append(&mut tail);
    fresh.check_structure();
    assert!(std::panic::catch_unwind(|| fresh.cover(..).ranks()).is_err());
    fresh.rebuild_values();
    fresh.check_values(Vec::eq);
    assert!(fresh.iter().eq(&gather(fresh.cover(..))));
}

#[test]
#[should_panic = "a stored value is out of date"]
fn the_checker_reports_a_value_that_disagrees() {
    (0..5000)
        .collect::<Tree<u64, Contents>>()
        .check_values(|_, _| false);
}

#[test]
fn a_scan_that_finds_nothing_where_it_was_sent_stops_at_that_childs_far_end() {
    /// Stops within the first child that it is shown, and nowhere else.
    struct Fickle(bool);

    impl Probe<u64, ()> for Fickle {
        fn stops_at(&mut self, _: &u64) -> bool {
            false
        }

        fn stops_within(&mut self, _: &()) -> bool {
            std::mem::take(&mut self.0)
        }
    }

    let tree: Tree<u64> = (0..5000).collect();
    let children = tree.path(..).segments;
    let (first, last) = (&children[0].ranks, &children[children.len() - 1].ranks);
    assert_eq!(
        tree.scan(0, Side::After, &mut Fickle(true)),
        Some(first.end - 1)
    );
    assert_eq!(
        tree.scan(5000, Side::Before, &mut Fickle(true)),
        Some(last.start)
    );
}
