//! The synthetic, seeded operations that both sides get, and the arithmetic that they share.

use std::ops::Range;

#[derive(Clone, Copy)]
pub enum Kind {
    Apply,
    Summary,
    Insert,
    Remove,
    Reverse,
    Set,
}

pub struct Operation {
    pub kind: Kind,
    /// The rank of an item, for the kinds that take one.
    rank: u32,
    /// Another, independent of the first.
    other_rank: u32,
    numbers: [u32; 2],
}

impl Operation {
    pub fn rank(&self) -> usize {
        self.rank as usize
    }

    /// A third of the sequence, on average.
    pub fn range(&self) -> Range<usize> {
        self.rank.min(self.other_rank) as usize..self.rank.max(self.other_rank) as usize
    }

    /// An item, or an amount to add.
    pub fn number(&self) -> i64 {
        i64::from(self.numbers[0] % 1024) - 512
    }

    pub fn affine(&self) -> Affine {
        let [scale, shift] = self.numbers;
        Affine { scale, shift }
    }
}

/// Runs operations on a structure that it keeps, and returns a checksum of the answers.
pub type Contestant = Box<dyn FnMut(&[Operation]) -> i64>;

/// `run` gives each operation's answer, or 0.
pub fn contestant(mut run: impl FnMut(&Operation) -> i64 + 'static) -> Contestant {
    Box::new(move |operations| operations.iter().map(&mut run).fold(0, i64::wrapping_add))
}

/// As [`contestant`], with a snapshot before each `edit`. The last hundred are kept, as for undo,
/// and the answer is the `total` of the one that goes.
pub fn with_snapshots<S: Clone + 'static>(
    mut structure: S,
    edit: impl Fn(&mut S, &Operation) + 'static,
    total: impl Fn(&S) -> i64 + 'static,
) -> Contestant {
    let (mut history, mut oldest) = (vec![structure.clone(); 100], 0);
    contestant(move |operation| {
        let gone = std::mem::replace(&mut history[oldest], structure.clone());
        oldest = (oldest + 1) % history.len();
        edit(&mut structure, operation);
        total(&gone)
    })
}

pub struct Work {
    rng: fastrand::Rng,
    len: u32,
    kinds: &'static [Kind],
}

impl Work {
    /// Each operation is of one of `kinds`, at random.
    pub fn new(len: usize, kinds: &'static [Kind]) -> Self {
        let (rng, len) = (fastrand::Rng::with_seed(len as u64), len as u32);
        Self { rng, len, kinds }
    }

    pub fn items(&mut self) -> Vec<u32> {
        (0..self.len).map(|_| self.rng.u32(..PRIME)).collect()
    }

    pub fn operations(&mut self, count: usize) -> Vec<Operation> {
        let draw = |_| {
            let operation = Operation {
                kind: self.kinds[self.rng.usize(..self.kinds.len())],
                rank: self.rng.u32(..self.len),
                other_rank: self.rng.u32(..self.len),
                numbers: [self.rng.u32(1..PRIME), self.rng.u32(..PRIME)],
            };
            match operation.kind {
                Kind::Insert => self.len += 1,
                Kind::Remove => self.len -= 1,
                _ => {}
            }
            operation
        };
        (0..count).map(draw).collect()
    }
}

const PRIME: u32 = 998_244_353;

#[inline]
pub fn add_modulo(left: u32, right: u32) -> u32 {
    let sum = left + right;
    sum.min(sum.wrapping_sub(PRIME))
}

/// Turns `x` into `scale * x + shift`, modulo the prime.
#[derive(Clone, Copy)]
pub struct Affine {
    pub scale: u32,
    pub shift: u32,
}

impl Affine {
    /// The new sum of `len` items.
    #[inline]
    pub fn of_sum(self, sum: u32, len: u32) -> u32 {
        let wide = u64::from(self.scale) * u64::from(sum) + u64::from(self.shift) * u64::from(len);
        (wide % u64::from(PRIME)) as u32
    }

    #[inline]
    pub fn followed_by(self, next: Self) -> Self {
        let (scale, shift) = (next.of_sum(self.scale, 0), next.of_sum(self.shift, 1));
        Self { scale, shift }
    }
}
