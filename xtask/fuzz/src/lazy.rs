//! `LazySeq` and its snapshots, each beside a `Vec`.

use std::mem;

use arbitrary::Arbitrary;
use rankfold_lazy::{Action, LazySeq, Monoid, Reversible};

use crate::fuse::{Ordered, survives};
use crate::model::fold;

type Item = Box<u64>;

/// An edit, then a look at one range. Ranks are taken modulo the length.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub struct LazyStep {
    edit: Edit,
    ranks: [u8; 2],
    /// The call of the monoid that panics during the edit. The action calls it too.
    fuse: Option<u8>,
}

#[derive(Arbitrary, Clone, Copy, Debug)]
enum Edit {
    Apply(Affine),
    Reverse,
    Insert,
    Remove,
    Set,
    Extend(u8),
    KeepHead,
    KeepTail,
    /// These three name a snapshot.
    Append(u8),
    Save(u8),
    Exchange(u8),
}

/// [`Ordered`] in each direction.
struct BothWays;

impl Monoid<Item> for BothWays {
    type Summary = [<Ordered as Monoid<Item>>::Summary; 2];

    fn identity() -> Self::Summary {
        [Ordered::identity(), Ordered::identity()]
    }

    fn lift(item: &Item) -> Self::Summary {
        [Ordered::lift(item), Ordered::lift(item)]
    }

    fn combine([a, a_back]: &Self::Summary, [b, b_back]: &Self::Summary) -> Self::Summary {
        [Ordered::combine(a, b), Ordered::combine(b_back, a_back)]
    }
}

impl Reversible<Item> for BothWays {
    fn reversed([forwards, backwards]: &Self::Summary) -> Self::Summary {
        [backwards.clone(), forwards.clone()]
    }
}

/// A scale and a shift.
#[derive(Arbitrary, Clone, Copy, Debug)]
struct Affine(u64, u64);

impl Affine {
    fn of(self, x: u64, ones: u64) -> u64 {
        (self.0.wrapping_mul(x)).wrapping_add(self.1.wrapping_mul(ones))
    }
}

impl Action<Item, BothWays> for Affine {
    fn apply(&self, item: &mut Item) {
        **item = self.of(Ordered::lift(item).0, 1);
    }

    fn apply_to_summary(&self, hashes: &mut [Box<(u64, u64)>; 2], len: usize) {
        let factor = Ordered::lift(&Box::new(1)).1;
        let ones = (0..len).fold(0u64, |hash, _| hash.wrapping_mul(factor).wrapping_add(1));
        (hashes.iter_mut()).for_each(|hash| hash.0 = self.of(hash.0, ones));
    }

    fn then(&self, next: &Self) -> Self {
        Self(next.of(self.0, 0), next.of(self.1, 1))
    }
}

#[derive(Clone, Default)]
struct Version {
    seq: LazySeq<Item, BothWays, Affine>,
    model: Vec<Item>,
}

impl Version {
    fn gaps(&self, step: &LazyStep) -> [usize; 2] {
        let [a, b] = (step.ranks).map(|rank| usize::from(rank) % (self.model.len() + 1));
        [a.min(b), a.max(b)]
    }

    fn edit(&mut self, step: &LazyStep, serial: u64, snapshots: &mut [Self; 4]) {
        let ([a, b], item) = (self.gaps(step), Box::new(serial));
        let Self { seq, model } = self;
        match step.edit {
            Edit::Apply(action) => {
                seq.apply(a..b, action);
                (model[a..b].iter_mut()).for_each(|item| **item = action.of(**item, 1));
            }
            Edit::Reverse => {
                seq.reverse(a..b);
                model[a..b].reverse();
            }
            Edit::Insert => {
                seq.insert(a, item.clone());
                model.insert(a, item);
            }
            Edit::Remove if a < model.len() => assert_eq!(seq.remove(a), model.remove(a)),
            Edit::Set if a < model.len() => {
                assert_eq!(seq.set(a, item.clone()), mem::replace(&mut model[a], item));
            }
            Edit::Remove | Edit::Set => {}
            Edit::Extend(count) => {
                let items = (0..count).map(|index| Box::new(serial + u64::from(index)));
                seq.extend(items.clone());
                model.extend(items);
            }
            Edit::KeepHead => drop((seq.split_off(b), model.split_off(b))),
            Edit::KeepTail => (*seq, *model) = (seq.split_off(a), model.split_off(a)),
            Edit::Append(which) => {
                let mut other = snapshots[usize::from(which % 4)].clone();
                seq.append(&mut other.seq);
                model.append(&mut other.model);
            }
            Edit::Save(which) => snapshots[usize::from(which % 4)] = self.clone(),
            Edit::Exchange(which) => mem::swap(self, &mut snapshots[usize::from(which % 4)]),
        }
    }

    fn check(&self, step: &LazyStep) {
        let (Self { seq, model }, [a, b]) = (self, self.gaps(step));
        assert_eq!(seq, model);
        assert!(seq.height() <= model.len().max(2).ilog2() as usize);
        assert_eq!(seq.get(a).as_ref(), model.get(a));
        assert!(seq.range(a..b).rev().eq(model[a..b].iter().rev().cloned()));
        let summary = fold::<Item, BothWays>(&model[a..b]);
        assert_eq!(seq.summary(a..b), summary);
        if let Some(rank) = seq.search(a, |run| *run == summary) {
            assert_eq!(fold::<Item, BothWays>(&model[a..=rank]), summary);
        }
    }
}

/// Runs the steps, and panics at the first difference from a model.
pub fn replay_lazy(steps: &[LazyStep]) {
    let (mut current, mut snapshots) = (Version::default(), <[Version; 4]>::default());
    for (serial, step) in (0..).step_by(256).zip(steps) {
        // The model changes after the sequence, so a panic leaves it as it was.
        let finished = survives(step.fuse, || current.edit(step, serial, &mut snapshots));
        if !finished && current.seq.is_poisoned() {
            current.seq = current.model.as_slice().into();
        }
        current.check(step);
        if current.model.len() > 600 {
            break;
        }
    }
    if let Some(step) = steps.last() {
        snapshots.iter().for_each(|snapshot| snapshot.check(step));
    }
}
