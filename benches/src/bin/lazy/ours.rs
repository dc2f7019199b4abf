//! `LazySeq`, as a user would write it: no kernel of its own, and no hint.

use rankfold_lazy::{Action, Change, LazySeq, Monoid, Reversible, Sum};

use crate::work::{Affine, Contestant, Kind, add_modulo, contestant, with_snapshots};

pub fn edits<M>(items: &[u32], answer: impl Fn(M::Summary) -> i64 + 'static) -> Contestant
where
    M: Reversible<i64> + 'static,
    Change<i64>: Action<i64, M>,
{
    let mut seq: LazySeq<i64, M, Change<i64>> = items.iter().map(|&item| item.into()).collect();
    contestant(move |operation| {
        match operation.kind {
            Kind::Apply => seq.apply(operation.range(), Change::Add(operation.number())),
            Kind::Summary => return answer(seq.summary(operation.range())),
            Kind::Insert => seq.insert(operation.rank(), operation.number()),
            Kind::Remove => return seq.remove(operation.rank()),
            Kind::Reverse => seq.reverse(operation.range()),
            Kind::Set => return seq.set(operation.rank(), operation.number()),
        }
        0
    })
}

struct SumModulo;

impl Monoid<u32> for SumModulo {
    type Summary = u32;

    fn identity() -> u32 {
        0
    }

    fn lift(item: &u32) -> u32 {
        *item
    }

    fn combine(left: &u32, right: &u32) -> u32 {
        add_modulo(*left, *right)
    }
}

impl Action<u32, SumModulo> for Affine {
    fn apply(&self, item: &mut u32) {
        *item = self.of_sum(*item, 1);
    }

    fn apply_to_summary(&self, sum: &mut u32, len: usize) {
        *sum = self.of_sum(*sum, len as u32);
    }

    fn then(&self, next: &Self) -> Self {
        self.followed_by(*next)
    }
}

pub fn affine(items: &[u32]) -> Contestant {
    let mut seq = LazySeq::<u32, SumModulo, Affine>::from(items);
    contestant(move |operation| match operation.kind {
        Kind::Summary => seq.summary(operation.range()).into(),
        _ => {
            seq.apply(operation.range(), operation.affine());
            0
        }
    })
}

pub fn snapshots(items: &[u32]) -> Contestant {
    let seq: LazySeq<i64, Sum, Change<i64>> = items.iter().map(|&item| item.into()).collect();
    with_snapshots(
        seq,
        |seq, operation| _ = seq.set(operation.rank(), operation.number()),
        |seq| seq.summary(..),
    )
}
