//! The values and ranks that every contestant gets, drawn before any clock starts.

use std::rc::Rc;

/// Far more than a branch predictor can learn. In a sequence that outgrows the caches, this many
/// ranks also touch 64 MB of cache lines.
const DRAWS: usize = 1 << 20;

/// Two random numbers for one operation, kept small so that reading them evicts little.
#[derive(Clone, Copy)]
pub struct Draw(u32, u32);

impl Draw {
    /// A uniformly random rank.
    #[inline]
    pub fn rank(self) -> usize {
        self.0 as usize
    }

    /// Another, independent of the first.
    #[inline]
    pub fn other_rank(self) -> usize {
        self.1 as usize
    }

    /// The ranks between the two: a third of the sequence on average.
    #[inline]
    pub fn range(self) -> std::ops::Range<usize> {
        self.0.min(self.1) as usize..self.0.max(self.1) as usize
    }

    /// A value to store.
    #[inline]
    pub fn value(self) -> f64 {
        f64::from((self.0 ^ self.1) % 1024)
    }
}

/// Synthetic, seeded input for sequences of one length. Clones share it.
#[derive(Clone)]
pub struct Input {
    values: Rc<[f64]>,
    draws: Rc<[Draw]>,
    next: usize,
}

impl Input {
    /// Input for `count` items, at least one.
    ///
    /// The values are small whole numbers, so that a sum is exact in any order of addition and
    /// contestants can be held to equal answers.
    pub fn new(count: u32) -> Self {
        let mut rng = fastrand::Rng::with_seed(count.into());
        let values = (0..count).map(|_| f64::from(rng.u32(..1024))).collect();
        let draws = (0..DRAWS).map(|_| Draw(rng.u32(..count), rng.u32(..count)));
        Self {
            values,
            draws: draws.collect(),
            next: 0,
        }
    }

    /// The values that a sequence starts with.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// Hands `each` the next `count` draws, in batches of at most `batch`.
    ///
    /// A later call goes on where this one stops, so short samples do not replay the same ranks.
    pub fn batches(&mut self, mut count: usize, batch: usize, mut each: impl FnMut(&[Draw])) {
        while count > 0 {
            let taken = count.min(batch).min(DRAWS - self.next);
            each(&self.draws[self.next..][..taken]);
            self.next = (self.next + taken) % DRAWS;
            count -= taken;
        }
    }
}
