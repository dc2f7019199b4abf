use std::fmt::Debug;
use std::panic::{self, AssertUnwindSafe};

use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};
use rankfold_seq::{Monoid, NodeAlloc, Seq};

/// A polynomial hash. It does not commute, so it notices any item out of place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ordered {
    pub len: usize,
    pub total: u64,
    hash: u64,
    shift: u64,
}

impl<T: Copy + Into<u64>> Monoid<T> for Ordered {
    type Summary = Self;

    fn identity() -> Self {
        Self {
            len: 0,
            total: 0,
            hash: 0,
            shift: 1,
        }
    }

    fn lift(item: &T) -> Self {
        let item = (*item).into();
        Self {
            len: 1,
            total: item,
            hash: item + 1,
            shift: 0x9e37_79b9_7f4a_7c15,
        }
    }

    fn combine(left: &Self, right: &Self) -> Self {
        Self {
            len: left.len + right.len,
            total: left.total + right.total,
            hash: left.hash.wrapping_mul(right.shift).wrapping_add(right.hash),
            shift: left.shift.wrapping_mul(right.shift),
        }
    }
}

/// The summary by its definition.
pub fn fold<T: Copy + Into<u64>>(items: &[T]) -> Ordered {
    let combine = |so_far, item| <Ordered as Monoid<T>>::combine(&so_far, &Ordered::lift(item));
    items
        .iter()
        .fold(<Ordered as Monoid<T>>::identity(), combine)
}

/// Checks links, counts, fill and every stored summary.
pub fn check<T, M: Monoid<T, Summary: PartialEq>, A: NodeAlloc>(seq: &Seq<T, M, A>) {
    seq.tree().check_structure();
    seq.tree().check_values(PartialEq::eq);
}

/// The number of `T`s in a full leaf.
pub fn leaf_size<T: Default>() -> usize {
    let seq: Seq<T> = (0..2000).map(|_| T::default()).collect();
    seq.chunks(..).next().unwrap().len()
}

pub const TINY: bool = cfg!(rankfold_tiny);

pub fn property(tests: u64, size: usize, property: impl Testable) {
    let source = Gen::from_size_and_seed(size, 0x5eed);
    QuickCheck::new()
        .rng(source)
        .tests(tests)
        .max_tests(tests)
        .quickcheck(property);
}

/// Seeded ranks.
pub struct Dice(Gen);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Gen::from_size_and_seed(100, seed))
    }

    pub fn below(&mut self, end: usize) -> usize {
        // `Arbitrary` for arrays of bytes is close to uniform, unlike that for integers.
        u64::from_le_bytes(<[u8; 8]>::arbitrary(&mut self.0)) as usize % end
    }
}

/// The result, or the message of the panic.
pub fn outcome<R: Debug>(run: impl FnOnce() -> R) -> Result<R, String> {
    panic::catch_unwind(AssertUnwindSafe(run)).map_err(|payload| {
        let text = payload.downcast_ref::<&str>().map(|text| text.to_string());
        text.or_else(|| payload.downcast_ref::<String>().cloned())
            .unwrap()
    })
}
