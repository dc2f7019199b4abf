//! A tracked sequence beside a `Vec` of items and their handles.

use std::collections::BTreeSet;
use std::fmt::Debug;

use rankfold_seq::{Handle, Monoid, TrackedSeq};

use crate::fuse::survives;
use crate::model::{between, fold, gaps};
use crate::step::{Step, TrackedEdit};

pub(crate) struct Tracked<T, M: Monoid<T>> {
    seq: TrackedSeq<T, M>,
    /// A new item learns its handle at the next check.
    model: Vec<(T, Option<Handle>)>,
    seen: BTreeSet<Handle>,
}

impl<T: Clone + PartialEq + Debug, M: Monoid<T, Summary: PartialEq + Debug>> Tracked<T, M> {
    pub(crate) fn new() -> Self {
        let (seq, model, seen) = (TrackedSeq::new(), Vec::new(), BTreeSet::new());
        Self { seq, model, seen }
    }

    /// The number of items that there have been.
    pub(crate) fn len(&self) -> usize {
        self.seen.len()
    }

    pub(crate) fn edit(&mut self, step: &Step, edit: TrackedEdit, items: Vec<T>) {
        let Self { seq, model, .. } = self;
        let [a, b] = gaps(step, model.len());
        let (range, new) = (
            between([a, b]),
            items.iter().map(|item| (item.clone(), None)),
        );
        let run = |edit: &mut dyn FnMut()| survives(step.fuse, edit);
        match edit {
            TrackedEdit::Insert(_) => new.for_each(|new| {
                run(&mut || _ = seq.insert(a, new.0.clone()));
                model.insert(a, new);
            }),
            TrackedEdit::Splice(_) => {
                run(&mut || drop(seq.splice(range.clone(), items.clone())));
                model.splice(range, new);
            }
            TrackedEdit::Remove if a < model.len() => {
                let (item, handle) = model.remove(a);
                run(&mut || assert_eq!(seq.remove_by_handle(handle.unwrap()).unwrap(), item));
            }
            TrackedEdit::Swap if range.end < model.len() => {
                run(&mut || seq.swap(a, b));
                model.swap(a, b);
            }
            TrackedEdit::Remove | TrackedEdit::Swap => {}
            TrackedEdit::MoveRange(to) => {
                let block = Vec::from_iter(model.drain(range.clone()));
                let to = usize::from(to) % (model.len() + 1);
                run(&mut || seq.move_range(range.clone(), to));
                model.splice(to..to, block);
            }
            TrackedEdit::Reverse => {
                run(&mut || seq.reverse());
                model.reverse();
            }
            TrackedEdit::SplitAndAppend => {
                let mut tail = seq.split_off(a);
                assert!(
                    model[a..]
                        .iter()
                        .all(|old| tail.by_handle(old.1.unwrap()) == Some(&old.0))
                );
                run(&mut || seq.append(&mut tail));
                model[a..].iter_mut().for_each(|moved| moved.1 = None);
            }
            TrackedEdit::Clone => _ = run(&mut || *seq = seq.clone()),
        }
        self.check();
    }

    fn check(&mut self) {
        let Self { seq, model, seen } = self;
        assert_eq!([seq.len(), seq.handles(..).len()], [model.len(); 2]);
        for (rank, (item, handle)) in model.iter_mut().enumerate() {
            let now = seq.handle_at(rank).unwrap();
            assert_eq!(seen.insert(now), handle.is_none());
            assert_eq!(*handle.get_or_insert(now), now);
            assert_eq!((seq.rank_of(now), &seq[rank]), (Some(rank), &*item));
        }
        assert_eq!(
            seen.iter().filter_map(|&old| seq.rank_of(old)).count(),
            model.len()
        );
        if !seq.is_stale() {
            assert_eq!(
                seq.summary(..),
                fold::<T, M>(model.iter().map(|pair| &pair.0))
            );
        }
    }
}
