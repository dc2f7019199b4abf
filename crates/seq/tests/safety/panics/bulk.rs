//! Operations on many items.

use rankfold_seq::Heap;

use super::{Injector, NEW, REFRESH, Shape, Tracked, recover};
use crate::support::fuse::{Call, fail_call, tick};
use crate::support::tracked::{Item, audited, supply};

const DROPS: [Call; 2] = [Call::DropItem, Call::DropSummary];

#[test]
fn extend_keeps_the_items_that_it_was_given() {
    let mut injector = Injector::default();
    for shape in &Shape::all() {
        for count in [0, 1, 5, 21] {
            let all: Vec<u32> = shape.ids.iter().copied().chain(NEW..NEW + count).collect();
            injector.run(
                || (shape.build(Heap), 0),
                |(seq, given)| seq.extend(supply(NEW..NEW + count).inspect(|_| *given += 1)),
                |(seq, given), _| assert_eq!(recover(seq), all[..shape.len() + given]),
            );
        }
    }
    injector.finish(&[&REFRESH, &[Call::Next]]);
}

#[test]
fn an_unfinished_copy_is_dropped_and_its_source_untouched() {
    let mut injector = Injector::default();
    for shape in &Shape::all() {
        injector.edit(shape, |seq| drop(seq.clone()), |_| ());
        injector.edit(shape, |seq| drop(seq.to_vec()), |_| ());
        injector.edit(
            shape,
            |seq| drop(supply(0..seq.len() as u32).collect::<Tracked>()),
            |_| (),
        );
    }
    injector.finish(&[&REFRESH, &DROPS, &[Call::Next, Call::CloneItem]]);
}

#[test]
fn a_split_keeps_its_head() {
    let mut injector = Injector::default();
    for shape in &Shape::all() {
        for rank in shape.gaps() {
            injector.run(
                || (shape.build(Heap), None),
                |(seq, tail)| *tail = Some(seq.split_off(rank)),
                |(seq, tail), _| {
                    assert_eq!(recover(seq), shape.ids[..rank]);
                    assert!(tail.is_none_or(|tail| recover(tail) == shape.ids[rank..]));
                },
            );
        }
    }
    injector.finish(&[&REFRESH]);
}

#[test]
fn truncate_and_clear_drop_every_other_item_when_one_panics() {
    let mut injector = Injector::default();
    for shape in &Shape::all() {
        injector.edit(shape, Tracked::clear, Vec::clear);
        for len in shape.gaps() {
            injector.edit(shape, |seq| seq.truncate(len), |ids| ids.truncate(len));
        }
    }
    injector.finish(&[&REFRESH, &DROPS]);
}

#[test]
fn after_append_each_item_is_in_exactly_one_sequence() {
    let mut injector = Injector::default();
    let shapes = Shape::all();
    for left in &shapes {
        for right in &shapes {
            injector.append((left, Heap), (right, Heap));
        }
    }
    injector.finish(&[&REFRESH]);
}

#[test]
fn a_drain_takes_only_its_range() {
    let mut injector = Injector::default();
    for shape in &Shape::few() {
        for range in shape.ranges() {
            let drain = |seq: &mut Tracked| {
                let mut drain = seq.drain(range.clone());
                drop(drain.next());
                drop(drain.next_back());
            };
            injector.edit(shape, drain, |ids| drop(ids.drain(range.clone())));
        }
    }
    injector.finish(&[&REFRESH, &DROPS]);
}

#[test]
fn a_splice_happens_or_does_not() {
    let mut injector = Injector::default();
    for shape in &Shape::few() {
        for range in shape.ranges() {
            let new = NEW..NEW + [1, 3, 6][range.end % 3];
            injector.edit(
                shape,
                |seq| drop(seq.splice(range.clone(), supply(new.clone()))),
                |ids| drop(ids.splice(range.clone(), new.clone())),
            );
        }
    }
    injector.finish(&[&REFRESH, &DROPS, &[Call::Next]]);
}

#[test]
fn a_splice_drops_its_iterator_before_it_changes_anything() {
    audited(|| {
        let mut seq: Tracked = supply(0..20).collect();
        let owned = Item::new(NEW);
        let empty = std::iter::from_fn(move || (owned.id() != NEW).then(|| Item::new(NEW)));
        let kind = fail_call(0, || drop(seq.splice(1..3, empty)));
        assert_eq!(kind, Some(Call::DropItem));
        assert_eq!(recover(seq), Vec::from_iter(0..20));
    });
}

#[test]
fn retain_loses_only_items_that_it_rejected() {
    let mut injector = Injector::default();
    for shape in &Shape::all() {
        injector.run(
            || (shape.build(Heap), Vec::new()),
            |(seq, rejected)| {
                seq.retain(|item| {
                    tick(Call::Closure);
                    let keep = item.id() % 3 != 0;
                    rejected.extend((!keep).then(|| item.id()));
                    keep
                });
            },
            |(seq, rejected), _| {
                let kept = shape.ids.iter().filter(|id| !rejected.contains(id));
                assert!(recover(seq).iter().eq(kept));
            },
        );
    }
    injector.finish(&[&REFRESH, &DROPS, &[Call::Closure]]);
}

#[test]
fn sorting_and_reversing_keep_every_item() {
    let scrambled = |item: &Item| item.id().wrapping_mul(0x9e37_79b9);
    let sorted = |mut ids: Vec<u32>| {
        ids.sort_unstable();
        ids
    };
    let mut injector = Injector::default();
    for shape in &Shape::all() {
        injector.edit(shape, Tracked::reverse, |ids| ids.reverse());
        injector.run(
            || shape.build(Heap),
            |seq| {
                seq.sort_by(|a, b| {
                    tick(Call::Closure);
                    scrambled(a).cmp(&scrambled(b))
                });
            },
            |seq, _| assert_eq!(sorted(recover(seq)), sorted(shape.ids.clone())),
        );
    }
    injector.finish(&[&REFRESH, &[Call::Closure]]);
}

#[test]
fn a_sequence_or_its_iterator_drops_everything_once() {
    let mut injector = Injector::default();
    for shape in &Shape::few() {
        let setup = || Some(shape.build(Heap));
        let is_gone = |seq: Option<Tracked>, _| assert!(seq.is_none());
        injector.run(setup, |seq| *seq = None, is_gone);
        injector.run(setup, |seq| drop(seq.take().map(Vec::from)), is_gone);
        for unread in shape.ranges() {
            let consume = |seq: &mut Option<Tracked>| {
                let mut items = seq.take().unwrap().into_iter();
                items.by_ref().take(unread.start).for_each(drop);
                items.rev().take(shape.len() - unread.end).for_each(drop);
            };
            injector.run(setup, consume, is_gone);
        }
    }
    injector.finish(&[&DROPS]);
}

#[test]
fn a_range_update_keeps_the_changes_that_it_made() {
    let mut injector = Injector::default();
    for shape in &Shape::few() {
        for range in shape.ranges() {
            injector.run(
                || (shape.build(Heap), 0),
                |(seq, changed)| {
                    seq.update_range(range.clone(), |item| {
                        item.set_id(NEW);
                        *changed += 1;
                        tick(Call::Closure);
                    });
                },
                |(seq, changed), panicked| {
                    let mut expected = shape.ids.clone();
                    expected[range.start..][..changed].fill(NEW);
                    assert!(panicked || changed == range.len());
                    assert_eq!(recover(seq), expected);
                },
            );
        }
    }
    injector.finish(&[&REFRESH, &[Call::Closure]]);
}

#[test]
fn rotating_loses_no_item() {
    let mut injector = Injector::default();
    for shape in &Shape::few() {
        for count in shape.gaps() {
            injector.edit(
                shape,
                |seq| seq.rotate_left(count),
                |ids| ids.rotate_left(count),
            );
            injector.edit(
                shape,
                |seq| seq.move_range(count / 2..count, count / 4),
                |ids| ids[count / 4..count].rotate_right(count - count / 2),
            );
        }
    }
    injector.finish(&[&REFRESH]);
}

#[test]
fn resizing_and_deduplicating_keep_the_items_that_stay() {
    let mut injector = Injector::default();
    for shape in &Shape::few() {
        let len = shape.len();
        injector.edit(
            shape,
            |seq| seq.resize(len / 2, Item::new(NEW)),
            |ids| ids.truncate(len / 2),
        );
        injector.edit(shape, Tracked::dedup, |_| ());
        injector.run(
            || shape.build(Heap),
            |seq| seq.resize(len + 5, Item::new(NEW)),
            |seq, _| {
                let left = recover(seq);
                assert!(left[..len] == shape.ids && [NEW; 5].starts_with(&left[len..]));
            },
        );
    }
    injector.finish(&[&REFRESH, &DROPS, &[Call::CloneItem, Call::Compare]]);
}
