//! A set of ranks that finds its k-th member quickly, where that is near the one before.

const WORD: usize = u64::BITS as usize;

/// The memory for one set after another.
#[derive(Default)]
pub(super) struct RankSet {
    words: Vec<u64>,
    index: Index,
}

impl RankSet {
    /// An empty set of ranks below `limit`. It ignores `limit` itself, the rank of missing values.
    #[inline(always)]
    pub(super) fn cleared(&mut self, limit: usize) -> Members<'_> {
        self.words.clear();
        self.words.resize(limit / WORD + 1, 0);
        self.index.clear(self.words.len());
        Members {
            words: &mut self.words,
            index: &mut self.index,
            limit,
            len: 0,
            cursor: 0,
            before: 0,
        }
    }
}

pub(super) struct Members<'a> {
    /// A bit for each rank. That of `limit` means nothing, and no search gets as far.
    words: &'a mut [u64],
    index: &'a mut Index,
    limit: usize,
    len: usize,
    /// The word in which the last search ended, and how many members the words before it have.
    cursor: usize,
    before: usize,
}

impl Members<'_> {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, rank: usize) {
        self.len += usize::from(rank < self.limit);
        self.before += usize::from(rank / WORD < self.cursor);
        let word = &mut self.words[rank / WORD];
        if *word == 0 {
            self.index.flip(rank / WORD);
        }
        *word |= 1 << (rank % WORD);
    }

    #[inline(always)]
    pub(super) fn remove(&mut self, rank: usize) {
        self.len -= usize::from(rank < self.limit);
        self.before -= usize::from(rank / WORD < self.cursor);
        let (word, bit) = (&mut self.words[rank / WORD], 1 << (rank % WORD));
        if *word == bit {
            self.index.flip(rank / WORD);
        }
        *word &= !bit;
    }

    /// The member that has `k` others before it.
    #[inline(always)]
    pub(super) fn nth(&mut self, k: usize) -> usize {
        while k < self.before {
            self.cursor = self.index.previous(self.cursor);
            self.before -= self.words[self.cursor].count_ones() as usize;
        }
        loop {
            let word = self.words[self.cursor];
            let through = self.before + word.count_ones() as usize;
            if k < through {
                return self.cursor * WORD + nth_bit(word, k - self.before);
            }
            (self.cursor, self.before) = (self.index.next(self.cursor), through);
        }
    }

    /// The first member above `rank`. There must be one.
    #[inline(always)]
    pub(super) fn after(&self, rank: usize) -> usize {
        above(self.words, rank).unwrap_or_else(|| lowest(self.words, self.index.next(rank / WORD)))
    }
}

/// Which words are not zero, so that a gap of any width is crossed in a few steps.
///
/// Each level has a bit for each word of the level below, and the last is a single word.
#[derive(Default)]
struct Index {
    levels: Vec<Vec<u64>>,
    depth: usize,
}

impl Index {
    fn clear(&mut self, mut words: usize) {
        self.depth = 0;
        while words > 1 {
            words = words.div_ceil(WORD);
            if self.levels.len() == self.depth {
                self.levels.push(Vec::new());
            }
            self.levels[self.depth].clear();
            self.levels[self.depth].resize(words, 0);
            self.depth += 1;
        }
    }

    /// Notes that a word becomes zero, or stops being so.
    #[inline(always)]
    fn flip(&mut self, mut at: usize) {
        for level in &mut self.levels[..self.depth] {
            let (word, bit) = (&mut level[at / WORD], 1 << (at % WORD));
            *word ^= bit;
            if *word & !bit != 0 {
                return;
            }
            at /= WORD;
        }
    }

    #[inline(never)]
    fn next(&self, word: usize) -> usize {
        self.neighbour(word, above, lowest)
    }

    #[inline(never)]
    fn previous(&self, word: usize) -> usize {
        self.neighbour(word, beneath, highest)
    }

    /// Climbs until a word has a bit `beside` the path, and descends by the `nearest` bits.
    #[inline(always)]
    fn neighbour(
        &self,
        mut at: usize,
        beside: impl Fn(&[u64], usize) -> Option<usize>,
        nearest: impl Fn(&[u64], usize) -> usize,
    ) -> usize {
        let mut height = 0;
        loop {
            if let Some(found) = beside(&self.levels[height], at) {
                let lower = self.levels[..height].iter().rev();
                return lower.fold(found, |word, level| nearest(level, word));
            }
            (height, at) = (height + 1, at / WORD);
        }
    }
}

/// The next set bit in the word that holds bit `at`.
#[inline(always)]
fn above(words: &[u64], at: usize) -> Option<usize> {
    let rest = words[at / WORD] >> (at % WORD) >> 1;
    (rest != 0).then(|| at + 1 + rest.trailing_zeros() as usize)
}

/// The previous set bit in the word that holds bit `at`.
#[inline(always)]
fn beneath(words: &[u64], at: usize) -> Option<usize> {
    let rest = words[at / WORD] << (WORD - 1 - at % WORD) << 1;
    (rest != 0).then(|| at - 1 - rest.leading_zeros() as usize)
}

#[inline(always)]
fn lowest(words: &[u64], word: usize) -> usize {
    word * WORD + words[word].trailing_zeros() as usize
}

#[inline(always)]
fn highest(words: &[u64], word: usize) -> usize {
    word * WORD + words[word].ilog2() as usize
}

/// The place of the set bit that has `k` others below it, without a branch to mispredict.
#[inline(always)]
fn nth_bit(word: u64, k: usize) -> usize {
    const ONES: u64 = u64::MAX / 0xff;
    const TOPS: u64 = ONES << 7;
    let pairs = word - ((word >> 1) & (ONES * 0x55));
    let nibbles = (pairs & (ONES * 0x33)) + ((pairs >> 2) & (ONES * 0x33));
    // Each byte of this counts the bits in that byte of the word and in those below.
    let running = ((nibbles + (nibbles >> 4)) & (ONES * 0x0f)).wrapping_mul(ONES);
    let passed = (((k as u64 * ONES) | TOPS) - running) & TOPS;
    let shift = passed.count_ones() * 8;
    let (byte, skipped) = ((word >> shift) as u8, (running << 8 >> shift) as u8);
    shift as usize + usize::from(NTH_IN_BYTE[usize::from(byte)][(k - usize::from(skipped)) % 8])
}

static NTH_IN_BYTE: [[u8; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut byte = 0;
    while byte < table.len() {
        let (mut rest, mut k) = (byte, 0);
        while rest != 0 {
            table[byte][k] = rest.trailing_zeros() as u8;
            (rest, k) = (rest & (rest - 1), k + 1);
        }
        byte += 1;
    }
    table
};
