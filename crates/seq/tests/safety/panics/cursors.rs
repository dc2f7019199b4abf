//! A cursor outlives the panic of its own edit, and holds a pointer into the tree.

use rankfold_seq::{CursorMut, Heap};

use super::{Injector, NEW, REFRESH, Shape, recover};
use crate::support::fuse::{Call, Calls, count_calls, fail_call, tick};
use crate::support::tracked::{Digest, Hashed, Item, audited};
use crate::support::{catch, message};

type Editor<'a> = CursorMut<'a, Item, Hashed>;

/// Each way to use a cursor has its own code for a place that was lost.
const FIRST_USES: [fn(&mut Editor); 4] = [
    |cursor| _ = cursor.get().map(Item::id),
    |cursor| _ = cursor.move_next(),
    |cursor| _ = cursor.move_prev(),
    |cursor| cursor.seek(cursor.rank() / 2),
];

/// Walks the cursor over the whole sequence, and edits through it. Returns the ids that it saw.
fn use_again(cursor: &mut Editor, turn: usize) -> Vec<u32> {
    FIRST_USES[turn % FIRST_USES.len()](cursor);
    let (rank, here) = (cursor.rank(), cursor.get().map(Item::id));
    let before = catch(|| cursor.summary_to(0).digest());

    while cursor.move_prev() {}
    let mut ids = Vec::new();
    while let Some(item) = cursor.get() {
        ids.push(item.id());
        cursor.move_next();
    }
    assert_eq!(here, ids.get(rank).copied());
    match before {
        Ok(digest) => assert_eq!(digest, Digest::of(&ids[..rank])),
        Err(refusal) => assert!(message(&*refusal).contains("stale")),
    }

    cursor.seek(rank);
    cursor.insert(Item::new(NEW + 1));
    cursor.move_prev();
    assert_eq!(cursor.remove().map(|item| item.id()), Some(NEW + 1));
    ids
}

impl Injector {
    /// As [`Injector::edit`], with the cursor kept beyond the panic.
    fn cursor_edit(&mut self, shape: &Shape, rank: usize, edit: fn(&mut Editor), after: &[u32]) {
        let mut calls = Calls::default();
        audited(|| {
            let mut seq = shape.build(Heap);
            calls = count_calls(|| edit(&mut seq.cursor_mut(rank)));
            assert_eq!(recover(seq), after);
        });
        self.for_each_call(calls, |k| {
            let mut seq = shape.build(Heap);
            let mut cursor = seq.cursor_mut(rank);
            let kind = fail_call(k, || edit(&mut cursor));
            let seen = use_again(&mut cursor, k + rank);
            assert!(seen == after || seen == shape.ids);
            assert_eq!(recover(seq), seen);
            kind
        });
    }
}

#[test]
fn a_cursor_goes_on_working_after_its_edit_panics() {
    let mut injector = Injector::default();
    for shape in &Shape::all() {
        let spliced =
            |rank, out, new: &[u32]| [&shape.ids[..rank], new, &shape.ids[rank + out..]].concat();
        for rank in shape.gaps() {
            let insert = |cursor: &mut Editor| cursor.insert(Item::new(NEW));
            injector.cursor_edit(shape, rank, insert, &spliced(rank, 0, &[NEW]));
        }
        for rank in shape.ranks() {
            let set = |cursor: &mut Editor| drop(cursor.set(Item::new(NEW)));
            injector.cursor_edit(shape, rank, set, &spliced(rank, 1, &[NEW]));
            let update = |cursor: &mut Editor| {
                cursor.update(|item| {
                    item.set_id(NEW);
                    tick(Call::Closure);
                });
            };
            injector.cursor_edit(shape, rank, update, &spliced(rank, 1, &[NEW]));
            let remove = |cursor: &mut Editor| drop(cursor.remove());
            injector.cursor_edit(shape, rank, remove, &spliced(rank, 1, &[]));
        }
    }
    injector.finish(&[&REFRESH]);
}
