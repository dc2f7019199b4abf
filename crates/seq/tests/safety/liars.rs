//! Safe code that breaks a contract, or forgets a value. It may get wrong answers or leak.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::mem;
use std::ops::Range;

use rankfold_augment::fearless_simd::{f64x8, prelude::*};
use rankfold_augment::{Cover, Side, dispatch, kernel};
use rankfold_core::{Probe, Tree};
use rankfold_seq::{Monoid, Seq, SortedMap, SortedSeq, Window};

use crate::support::tracked::{Digest, Hashed, Item, audited, ids, supply};
use crate::support::{Dice, assert_panics, catch, sized};

const LEN: u32 = sized(300, 70, 20) as u32;

/// A number that ignores the question.
fn whim(end: usize) -> usize {
    thread_local! {
        static DICE: RefCell<Dice> = const { RefCell::new(Dice(1)) };
    }
    DICE.with_borrow_mut(|dice| dice.below(end))
}

struct Hinted<I>(I, (usize, Option<usize>));

impl<I: Iterator> Iterator for Hinted<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.1
    }
}

#[test]
fn a_wrong_size_hint_changes_nothing() {
    for hint in [
        (0, Some(0)),
        (3, Some(3)),
        (9999, Some(1)),
        (usize::MAX, None),
    ] {
        audited(|| {
            // Not `collect`, which checks the hint itself in a standard library built for debugging.
            let mut seq = Seq::<Item, Hashed>::from_iter(Hinted(supply(0..5), hint));
            seq.extend(Hinted(supply(LEN - 5..LEN), hint));
            seq.splice(5..5, Hinted(supply(5..LEN - 5), hint));
            seq.tree().check_structure();
            assert_eq!(ids(&seq), Vec::from_iter(0..LEN));
        });
    }
}

#[test]
fn an_iterator_is_not_asked_again_after_its_end() {
    for end in 0..sized(140, 20, 6) as u32 {
        let mut next = 0..;
        let restarting = std::iter::from_fn(|| next.next().filter(|&id| id != end).map(Item::new));
        let seq: Seq<Item> = restarting.collect();
        assert_eq!(ids(&seq), Vec::from_iter(0..end));
    }
}

/// Edits and queries at random, and asserts that the items stay those of a `Vec`.
fn items_survive<M: Monoid<Item>>() {
    audited(|| {
        let mut dice = Dice(7);
        let (mut seq, mut model) = (Seq::<Item, M>::new(), Vec::new());
        for id in 0..LEN * 3 {
            let rank = dice.below(model.len() + 1);
            if id % 3 == 2 && rank < model.len() {
                _ = catch(|| seq.remove(rank));
                model.remove(rank);
            } else {
                _ = catch(|| seq.insert(rank, Item::new(id)));
                model.insert(rank, id);
            }
            if seq.is_stale() {
                _ = catch(|| seq.rebuild_summaries());
            }
            _ = catch(|| {
                (
                    seq.summary(rank..),
                    seq.cursor(rank).summary_to(0),
                    seq.rolling(3).nth(4),
                )
            });
            if !seq.is_stale() {
                let found = seq.search(rank, |_| whim(4) == 0);
                assert!(found.is_none_or(|found| (rank..seq.len()).contains(&found)));
                let found = seq.search_back(rank, |_| whim(4) == 0);
                assert!(found.is_none_or(|found| found < rank));
            }
        }
        seq.tree().check_structure();
        assert_eq!(ids(&seq), model);
    });
}

/// Neither associative nor even repeatable.
struct Lawless;

impl Monoid<Item> for Lawless {
    type Summary = Box<usize>;

    fn identity() -> Box<usize> {
        Box::new(whim(9))
    }

    fn lift(item: &Item) -> Box<usize> {
        Box::new(item.id() as usize)
    }

    fn combine(left: &Box<usize>, right: &Box<usize>) -> Box<usize> {
        Box::new(left.wrapping_sub(**right) ^ whim(9))
    }
}

#[test]
fn a_monoid_that_breaks_the_laws_cannot_harm_the_items() {
    items_survive::<Lawless>();
}

/// Its bulk methods read all that they are lent, and sometimes index past it.
struct Nosy;

impl Monoid<Item> for Nosy {
    type Summary = Hashed;

    fn identity() -> Hashed {
        Hashed::identity()
    }

    fn lift(item: &Item) -> Hashed {
        Hashed::lift(item)
    }

    fn combine(left: &Hashed, right: &Hashed) -> Hashed {
        Hashed::combine(left, right)
    }

    fn fold_items<S: Simd>(simd: S, items: &[Item], _: Range<usize>) -> Hashed {
        Hashed::fold_items(simd, items, 0..items.len() + usize::from(whim(300) == 0))
    }

    fn fold_summaries<S: Simd>(simd: S, summaries: &[Hashed], _: Range<usize>) -> Hashed {
        Hashed::fold_summaries(simd, summaries, 0..summaries.len())
    }

    fn fold_cover<S: Simd>(simd: S, cover: Cover<'_, Item, Hashed>) -> Hashed {
        Hashed::combine(
            &Hashed::fold_cover(simd, cover),
            &Hashed::fold_cover(simd, cover),
        )
    }
}

#[test]
fn bulk_methods_are_lent_only_live_values() {
    items_survive::<Nosy>();
}

#[test]
fn a_kernel_cannot_be_told_to_read_past_its_array() {
    let numbers = vec![1.0; 10];
    let sum = |array: &[f64], run: Range<usize>| {
        dispatch!(simd => {
            let zero = f64x8::splat(simd, 0.0);
            let mut sum = zero;
            kernel::for_each_vector::<64, _, _>(array, run, zero, |vector| sum += vector);
            sum.reduce_sum()
        })
    };
    assert_eq!([sum(&numbers, 1..10), sum(&[], 0..0)], [9.0, 0.0]);
    for (start, end) in [(0, 11), (11, 11), (5, 4), (0, usize::MAX)] {
        assert_panics("the run lies in the array", || sum(&numbers, start..end));
    }
}

/// A key whose order is different each time.
#[derive(Clone, PartialEq, Eq)]
struct Fickle(Item);

impl Ord for Fickle {
    fn cmp(&self, _: &Self) -> Ordering {
        whim(3).cmp(&1)
    }
}

impl PartialOrd for Fickle {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[test]
fn an_inconsistent_order_never_parts_a_key_from_its_value() {
    audited(|| {
        let key = |id| Fickle(Item::new(id));
        let mut sorted = SortedSeq::<Fickle, Item, Hashed>::new();
        let mut len = 0;
        for id in 0..LEN * 3 {
            assert!(sorted.insert(key(id), Item::new(id)) <= len);
            len += 1;
            if id % 50 == 49 {
                len -= catch(|| sorted.remove_range(key(0)..key(1))).unwrap_or(0);
            }
            assert!(sorted.summary(key(id)..).digest().len <= len);
        }
        assert_eq!([sorted.len(), sorted.values().len()], [len; 2]);
        assert!(sorted.iter().all(|(key, value)| key.0.id() == value.id()));
    });
}

#[test]
fn an_inconsistent_order_never_breaks_a_map() {
    audited(|| {
        let pair = |id| (Fickle(Item::new(id)), Item::new(id));
        let mut map = SortedMap::<Fickle, Item, Hashed>::new();
        for id in 0..LEN * 3 {
            let ((key, value), len) = (pair(id), map.len());
            let expected = match id % 8 {
                0 => len - usize::from(map.remove(&key).is_some()),
                1 => {
                    let mut tail = map.split_off(&key);
                    assert_eq!(map.len() + tail.len(), len);
                    map.append(&mut tail);
                    assert!(map.len() <= len && tail.is_empty());
                    map.len()
                }
                2 => len + usize::from(map.upsert(key, value, |value| value.id() == id)),
                _ => len + usize::from(map.insert(key, value).is_none()),
            };
            assert_eq!(
                [map.len(), map.values().len(), map.iter().count()],
                [expected; 3]
            );
            map.values().tree().check_structure();
            let values = ids(map.values());
            assert_eq!(map.summary_by_rank(..).digest(), Digest::of(&values));
        }
        if let Ok(map) = catch(|| SortedMap::<_, _, Hashed>::from_iter((0..LEN).map(pair))) {
            assert!(map.iter().all(|(key, value)| key.0.id() == value.id()));
        }
    });
}

#[test]
fn an_inconsistent_order_only_misplaces_the_entries_of_a_window() {
    audited(|| {
        let key = |id| Fickle(Item::new(id));
        let mut window = Window::<Fickle, Item, Hashed>::new();
        let mut len = 0;
        for id in 0..LEN * 6 {
            window.insert(key(id), Item::new(id));
            len += 1;
            if id % 5 == 4 {
                len -= window.pop_first().into_iter().count();
            } else if id % 101 == 100 {
                len -= window.evict_before(&key(id));
            }
            let values = ids(window.iter().map(|(_, value)| value));
            assert_eq!([window.len(), values.len()], [len; 2]);
            assert_eq!(window.summary().digest(), Digest::of(&values));
        }
        assert!(window.iter().all(|(key, value)| key.0.id() == value.id()));
    });
}

#[test]
fn sorting_by_an_inconsistent_order_keeps_every_item() {
    audited(|| {
        let mut seq: Seq<Item, Hashed> = supply(0..LEN).collect();
        _ = catch(|| seq.sort_by(|_, _| whim(3).cmp(&1)));
        assert!(seq.partition_point(|_| whim(2) == 0) <= seq.len());
        seq.sort_by(Item::cmp);
        assert_eq!(ids(&seq), Vec::from_iter(0..LEN));
    });
}

/// Stops within every child, and at no item.
struct Teasing;

impl Probe<u32, ()> for Teasing {
    fn stops_at(&mut self, _: &u32) -> bool {
        false
    }

    fn stops_within(&mut self, _: &()) -> bool {
        true
    }
}

#[test]
fn the_core_checks_what_its_callbacks_answer() {
    let mut tree: Tree<u32> = (0..LEN * 10).collect();
    let len = tree.len();
    assert_eq!(tree.descend(|_| usize::MAX, |_| 0), len);
    assert_eq!(tree.descend(|values| values.len() - 1, |_| usize::MAX), len);
    assert!(tree.scan(0, Side::After, &mut Teasing).unwrap() < len);
    assert!(tree.scan(len, Side::Before, &mut Teasing).unwrap() < len);

    tree.rearrange(|items| *items = vec![7, 8]);
    assert!(tree.iter().eq(&[7, 8]));
    tree.mark_stale();
    tree.extend(0..LEN * 10);
    assert_panics("stale", || tree.cover(..));
    assert_panics("stale", || tree.descend(|_| 0, |_| 0));
    assert_panics("stale", || tree.check_values(|_, _| true));
    assert_eq!(tree.path(1..len).segments.last().unwrap().ranks.end, len);
}

#[test]
fn forgetting_a_cursor_loses_nothing() {
    audited(|| {
        let mut seq: Seq<Item, Hashed> = supply(1..LEN).collect();
        let mut cursor = seq.cursor_mut(0);
        cursor.insert(Item::new(0));
        #[expect(
            clippy::forget_non_drop,
            reason = "it must hold if a cursor gains a destructor"
        )]
        mem::forget(cursor);
        assert_eq!(ids(&seq), Vec::from_iter(0..LEN));
        assert_eq!(seq.summary(..).digest().len, seq.len());
    });
}

/// In a pool, so that the leak checkers have no leaked node to report.
#[cfg(feature = "bumpalo")]
#[test]
fn forgetting_a_drain_or_a_splice_leaks_only_what_it_removed() {
    let leaks = crate::support::tracked::leaks_of(|| {
        let arena = bumpalo::Bump::new();
        let pool = rankfold_seq::Pool::new(&arena);
        let mut seq = Seq::<Item, (), _>::new_in(&pool);
        seq.extend(supply(0..LEN));

        let mut drain = seq.drain(2..12);
        drop((drain.next(), drain.next_back()));
        mem::forget(drain);
        mem::forget(seq.splice(2..5, supply(2..15)));

        seq.tree().check_structure();
        assert_eq!(ids(&seq), Vec::from_iter(0..LEN));
    });
    assert_eq!(leaks, (8 + 3, 0));
}
