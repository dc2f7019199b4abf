//! A tracked sequence is two trees, and no panic may part an item from its handle.

use rankfold_seq::{Handle, Heap, TrackedSeq};

use super::{Injector, NEW, REFRESH, Shape, inspect};
use crate::support::fuse::{Call, tick};
use crate::support::tracked::{Hashed, Item, supply};

type Handled = TrackedSeq<Item, Hashed>;

impl Injector {
    /// Whatever the edit leaves, each old handle finds its item if and only if that is still there.
    fn keeps_handles(&mut self, shape: &Shape, edit: impl Fn(&mut Handled)) {
        self.run(
            || {
                let seq = Handled::from(shape.build(Heap));
                (seq.handles(..).collect::<Vec<Handle>>(), seq)
            },
            |(_, seq)| edit(seq),
            |(handles, seq), _| {
                let left = inspect(&seq);
                assert!(
                    seq.handles(..)
                        .map(|new| seq.rank_of(new))
                        .eq((0..left.len()).map(Some))
                );
                for (handle, id) in handles.into_iter().zip(&shape.ids) {
                    assert_eq!(
                        seq.rank_of(handle),
                        left.iter().position(|other| other == id)
                    );
                }
            },
        );
    }
}

#[test]
fn a_handle_stays_with_its_item_through_an_edit_at_a_rank() {
    let edits: [fn(&mut Handled, usize); 9] = [
        |seq, rank| _ = seq.insert(rank, Item::new(NEW)),
        |seq, rank| drop(seq.remove_by_handle(seq.handle_at(rank).unwrap())),
        |seq, rank| _ = seq.update_by_handle(seq.handle_at(rank).unwrap(), |_| tick(Call::Closure)),
        |seq, rank| drop(seq.swap_remove(rank)),
        |seq, rank| seq.move_range(rank / 2..rank, 1),
        |seq, rank| drop(seq.splice(rank / 2..rank, supply(NEW..NEW + 3))),
        |seq, rank| drop(seq.drain(rank..=rank)),
        |seq, rank| drop(seq.split_off(rank)),
        |seq, rank| seq.truncate(rank),
    ];
    let mut injector = Injector::default();
    for shape in &Shape::few() {
        for rank in shape.ranks() {
            for edit in edits {
                injector.keeps_handles(shape, |seq| edit(seq, rank));
            }
        }
    }
    injector.finish(&[&REFRESH, &[Call::Next, Call::DropItem, Call::Closure]]);
}

#[test]
fn a_handle_stays_with_its_item_through_an_edit_of_the_whole() {
    let edits: [fn(&mut Handled); 9] = [
        |seq| _ = seq.push(Item::new(NEW)),
        |seq| _ = seq.push_front(Item::new(NEW)),
        |seq| seq.extend(supply(NEW..NEW + 9)),
        |seq| seq.append(&mut supply(NEW..NEW + 9).collect()),
        |seq| seq.resize(seq.len() + 2, Item::new(NEW)),
        |seq| seq.sort_by(|a, b| b.cmp(a)),
        |seq| seq.retain(|item| (tick(Call::Closure), item.id() % 3 > 0).1),
        |seq| *seq = seq.clone(),
        |seq| seq.clear(),
    ];
    let mut injector = Injector::default();
    for shape in &Shape::few() {
        for edit in edits {
            injector.keeps_handles(shape, edit);
        }
    }
    let others = [Call::Next, Call::CloneItem, Call::DropItem, Call::Compare];
    injector.finish(&[&REFRESH, &others]);
}
