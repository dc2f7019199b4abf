//! The collections beside their models.

use std::fmt::Debug;
use std::mem;

use rankfold_seq::{Monoid, Seq};

use crate::fuse::survives;
use crate::keyed::Keyed;
use crate::model::{between, fold, gaps};
use crate::step::{Edit, KeyedEdit, Step, TrackedEdit};
use crate::tracked::Tracked;

/// Runs the steps, and panics at the first difference from the model or broken invariant.
///
/// `scale` multiplies each number of items, so that a short input makes a tall tree.
pub fn replay<T, M>(steps: &[Step], scale: usize)
where
    T: From<u64> + Clone + PartialEq + Debug,
    M: Monoid<T, Summary: PartialEq + Debug>,
{
    let mut state = State::<T, M> {
        main: Modelled::new(),
        spare: Modelled::new(),
        keyed: Keyed::new(),
        tracked: Tracked::new(),
        serial: 0,
        scale,
    };
    for step in steps {
        state.edit(step);
        state.main.check(step);
        let others = state.spare.model.len() + state.keyed.len() + state.tracked.len();
        if state.main.model.len() + others > 300 * scale {
            break;
        }
    }
    for side in [&mut state.main, &mut state.spare] {
        side.seq.rebuild_summaries();
        side.seq.tree().check_values(PartialEq::eq);
        let items = mem::take(&mut side.seq).into_iter();
        assert!(items.rev().eq(side.model.drain(..).rev()));
    }
}

struct Modelled<T, M: Monoid<T>> {
    seq: Seq<T, M>,
    model: Vec<T>,
}

impl<T: PartialEq + Debug, M: Monoid<T, Summary: PartialEq + Debug>> Modelled<T, M> {
    fn new() -> Self {
        let (seq, model) = (Seq::new(), Vec::new());
        Self { seq, model }
    }

    fn check(&self, step: &Step) {
        let Self { seq, model } = self;
        seq.tree().check_structure();
        assert_eq!(seq, model);

        let [from, to] = gaps(step, model.len());
        let range = between([from, to]);
        let items = &model[range.clone()];
        assert_eq!(seq.get(from), model.get(from));
        assert_eq!(
            seq.range(range.clone()).nth_back(to / 2),
            items.iter().nth_back(to / 2)
        );
        if !seq.is_stale() {
            let summary = fold::<T, M>(items);
            assert_eq!(seq.summary(range.clone()), summary);
            let ranges = [0..range.start, range.start / 2..range.end, range];
            let expected = ranges.clone().map(|range| fold::<T, M>(&model[range]));
            assert!(seq.slide(ranges.clone()).eq(expected.clone()));
            assert!(seq.summaries(ranges).eq(expected));
            if let Some((rank, passed)) = seq.locate(from, |run| *run == summary) {
                assert_eq!(passed, fold::<T, M>(&model[from..rank]));
            }
            if let Some((rank, passed)) = seq.locate_back(to, |run| *run == summary) {
                assert_eq!(passed, fold::<T, M>(&model[rank + 1..to]));
            }
            assert!(
                seq.filter(from.., |_| true)
                    .eq((from..).zip(&model[from..]))
            );
            let mut found = seq.filter(..to, |run| *run != summary);
            assert!(
                found.all(|(rank, item)| rank < to
                    && model[rank] == *item
                    && M::lift(item) != summary)
            );
            assert_eq!(seq.cursor(from).summary_to(to), summary);
        }
    }
}

struct State<T, M: Monoid<T>> {
    main: Modelled<T, M>,
    spare: Modelled<T, M>,
    keyed: Keyed<T, M>,
    tracked: Tracked<T, M>,
    /// Makes each item different.
    serial: u64,
    scale: usize,
}

impl<T, M> State<T, M>
where
    T: From<u64> + Clone + PartialEq + Debug,
    M: Monoid<T, Summary: PartialEq + Debug>,
{
    fn new_items(&mut self, count: usize) -> Vec<T> {
        let first = self.serial;
        self.serial += count as u64;
        let scatter = |serial: u64| (serial + 1).wrapping_mul(0x2545_f491_4f6c_dd1d).into();
        (first..self.serial).map(scatter).collect()
    }

    /// The structure changes before the monoid is called, so an edit that panics has happened all
    /// the same, and the model need not know.
    fn edit(&mut self, step: &Step) {
        let count = match step.edit {
            Edit::Extend(count)
            | Edit::Splice(count)
            | Edit::Resize(count)
            | Edit::Tracked(TrackedEdit::Splice(count)) => usize::from(count) * self.scale,
            Edit::Push(count)
            | Edit::PushFront(count)
            | Edit::Pop(count)
            | Edit::PopFront(count)
            | Edit::Insert(count)
            | Edit::Remove(count)
            | Edit::Tracked(TrackedEdit::Insert(count))
            | Edit::Keyed(KeyedEdit::Insert(count) | KeyedEdit::Append(count), _) => {
                1 + usize::from(count % 8) * self.scale
            }
            _ => 1,
        };
        let items = self.new_items(count);
        match step.edit {
            Edit::Extend(_)
            | Edit::Splice(_)
            | Edit::Truncate
            | Edit::Retain
            | Edit::SplitOff
            | Edit::Append
            | Edit::Exchange
            | Edit::UpdateRange
            | Edit::Rotate
            | Edit::MoveRange(_)
            | Edit::Resize(_)
            | Edit::Dedup
            | Edit::Rebuild => self.edit_many(step, items),
            Edit::Keyed(edit, lies) => self.keyed.edit(step, edit, lies, items),
            Edit::Tracked(edit) => self.tracked.edit(step, edit, items),
            _ => items.into_iter().for_each(|item| self.edit_one(step, item)),
        }
    }

    fn edit_one(&mut self, step: &Step, item: T) {
        let Modelled { seq, model } = &mut self.main;
        let len = model.len();
        let [a, b] = gaps(step, len);
        let run = |edit: &mut dyn FnMut()| survives(step.fuse, edit);
        match step.edit {
            Edit::Push(_) => {
                run(&mut || seq.push(item.clone()));
                model.push(item);
            }
            Edit::PushFront(_) => {
                run(&mut || seq.push_front(item.clone()));
                model.insert(0, item);
            }
            Edit::Insert(_) => {
                run(&mut || seq.insert(a, item.clone()));
                model.insert(a, item);
            }
            Edit::Pop(_) => {
                let last = model.pop();
                run(&mut || assert_eq!(seq.pop(), last));
            }
            Edit::PopFront(_) => {
                let first = (len > 0).then(|| model.remove(0));
                run(&mut || assert_eq!(seq.pop_front(), first));
            }
            Edit::Remove(_) if a < len => {
                let removed = model.remove(a);
                run(&mut || assert_eq!(seq.remove(a), removed));
            }
            Edit::Set if a < len => {
                let old = mem::replace(&mut model[a], item.clone());
                run(&mut || assert_eq!(seq.set(a, item.clone()), old));
            }
            Edit::Swap if a.max(b) < len => {
                run(&mut || seq.swap(a, b));
                model.swap(a, b);
            }
            Edit::Cursor => {
                let mut cursor = seq.cursor_mut(a);
                cursor.seek(b);
                run(&mut || cursor.insert(item.clone()));
                model.insert(b, item);
                cursor.move_prev();
                cursor.move_prev();
                let removed = model.remove(cursor.rank());
                run(&mut || cursor.update(|item| assert_eq!(*item, removed)));
                run(&mut || assert_eq!(cursor.remove().as_ref(), Some(&removed)));
                assert_eq!(cursor.get(), model.get(cursor.rank()));
            }
            _ => {}
        }
    }

    fn edit_many(&mut self, step: &Step, items: Vec<T>) {
        let (Modelled { seq, model }, spare) = (&mut self.main, &mut self.spare);
        let [a, b] = gaps(step, model.len());
        let run = |edit: &mut dyn FnMut()| survives(step.fuse, edit);
        match step.edit {
            Edit::Extend(_) => {
                run(&mut || seq.extend(items.iter().cloned()));
                model.extend(items);
            }
            Edit::Splice(_) => {
                let range = between([a, b]);
                let old: Vec<T> = model.splice(range.clone(), items.clone()).collect();
                run(&mut || assert!(seq.splice(range.clone(), items.clone()).eq(old.clone())));
            }
            Edit::Truncate => {
                run(&mut || seq.truncate(a));
                model.truncate(a);
            }
            Edit::Retain => {
                let keeper = || {
                    let mut keeps = (0..).map(|rank| rank % (a + 1) != b % 4);
                    move |_: &T| keeps.next() == Some(true)
                };
                run(&mut || seq.retain(keeper()));
                model.retain(keeper());
            }
            Edit::SplitOff => {
                *spare = Modelled::new();
                let tail = model.split_off(a);
                if run(&mut || spare.seq = seq.split_off(a)) {
                    spare.model = tail;
                }
                spare.check(step);
            }
            Edit::Append => {
                run(&mut || seq.append(&mut spare.seq));
                model.append(&mut spare.model);
                spare.check(step);
            }
            Edit::UpdateRange => {
                // Each item takes the place of the next.
                let shifter = || {
                    let mut carried = items[0].clone();
                    move |item: &mut T| mem::swap(item, &mut carried)
                };
                run(&mut || seq.update_range(between([a, b]), shifter()));
                model[between([a, b])].iter_mut().for_each(shifter());
            }
            Edit::Rotate => {
                run(&mut || seq.rotate_left(a));
                model.rotate_left(a);
            }
            Edit::MoveRange(to) => {
                let block = Vec::from_iter(model.drain(between([a, b])));
                let to = usize::from(to) % (model.len() + 1);
                run(&mut || seq.move_range(between([a, b]), to));
                model.splice(to..to, block);
            }
            Edit::Resize(_) => {
                run(&mut || seq.resize(a + items.len(), T::from(1)));
                model.resize(a + items.len(), T::from(1));
            }
            Edit::Dedup => {
                run(&mut || seq.dedup());
                model.dedup();
            }
            Edit::Exchange => mem::swap(&mut self.main, spare),
            _ => _ = run(&mut || seq.rebuild_summaries()),
        }
    }
}
