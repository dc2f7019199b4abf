//! The ranks of some floats.
//!
//! A row's number and the leading bits of its value share one word, which sorts as an integer. The
//! bits are taken from the range that the values span, so an offset wastes none of them. Rows that
//! tie on those bits are sorted again among themselves.

/// A radix sort makes this many passes, on digits of this many bits.
const PASSES: usize = 3;
const DIGIT_BITS: u32 = 11;
const DIGITS: usize = 1 << DIGIT_BITS;
const RADIX_BITS: u32 = PASSES as u32 * DIGIT_BITS;

/// With fewer rows, the radix sort's tables cost more than comparisons do.
const LEAST_FOR_RADIX: usize = 512;

/// The memory for ranking one stretch after another.
#[derive(Default)]
pub(super) struct Ranking {
    keys: Vec<u64>,
    words: Vec<u64>,
    spare: Vec<u64>,
    sorted: Vec<f64>,
    ranks: Vec<usize>,
}

impl Ranking {
    /// The values in order, and for each row its place among them. Missing values are left out,
    /// and their rank is the number of the others. -0 counts as 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn rank(&mut self, values: &[f64]) -> (&[f64], &[usize]) {
        let len = values.len();
        self.keys.resize(len, 0);
        let (mut least, mut most, mut present) = (u64::MAX, 0, 0);
        for (slot, &x) in self.keys.iter_mut().zip(values) {
            let missing = u64::from(x.is_nan()).wrapping_neg();
            *slot = key(x);
            (least, most) = (least.min(*slot | missing), most.max(*slot & !missing));
            present += usize::from(missing == 0);
        }
        self.spare.resize(len, 0);
        self.words.clear();
        self.words.extend(0..len as u64);
        if present < len {
            self.words.retain(|&row| !values[row as usize].is_nan());
        }
        let words = &mut self.words[..];
        let sorter = Sorter {
            keys: &self.keys,
            row_bits: usize::BITS - len.leading_zeros(),
        };
        sorter.sort(words, &mut self.spare[..present], least, most);

        if present < len {
            self.ranks.clear();
        }
        self.ranks.resize(len, present);
        self.sorted.resize(present, 0.0);
        let ranks = &mut self.ranks[..];
        for (rank, (value, &word)) in self.sorted.iter_mut().zip(&*words).enumerate() {
            let row = sorter.row(word);
            (*value, ranks[row]) = (values[row] + 0.0, rank);
        }
        (&self.sorted, &self.ranks)
    }
}

/// An integer that is ordered as `x` is.
#[inline(always)]
fn key(x: f64) -> u64 {
    let bits = x.to_bits();
    bits ^ ((bits.cast_signed() >> 63).cast_unsigned() | 1 << 63)
}

#[derive(Clone, Copy)]
struct Sorter<'a> {
    keys: &'a [u64],
    /// How many of a word's low bits hold its row.
    row_bits: u32,
}

impl Sorter<'_> {
    #[inline(always)]
    fn row(self, word: u64) -> usize {
        (word & !(u64::MAX << self.row_bits)) as usize
    }

    /// Sorts words by the keys of their rows, which span `least..=most`.
    fn sort(self, words: &mut [u64], spare: &mut [u64], least: u64, most: u64) {
        if least >= most {
            return;
        }
        let room = u64::BITS - self.row_bits;
        let by_radix = words.len() >= LEAST_FOR_RADIX && room >= RADIX_BITS;
        let kept_bits = if by_radix { RADIX_BITS } else { room };
        let (unused_bits, kept) = ((most - least).leading_zeros(), !(u64::MAX >> kept_bits));
        let pack = move |word: u64| {
            let row = self.row(word);
            (self.keys[row] - least) << unused_bits & kept | row as u64
        };
        if by_radix {
            radix_sort(words, spare, pack);
        } else {
            words.iter_mut().for_each(|word| *word = pack(*word));
            words.sort_unstable();
        }
        if unused_bits + kept_bits < u64::BITS {
            self.sort_ties(words, spare, kept);
        }
    }

    fn sort_ties(self, words: &mut [u64], spare: &mut [u64], kept: u64) {
        let ties = |a: u64, b: u64| (a ^ b) & kept == 0;
        let mut start = 0;
        while let Some(apart) = words[start..]
            .windows(2)
            .position(|two| ties(two[0], two[1]))
        {
            start += apart;
            let (mut least, mut most, mut end) = (u64::MAX, 0, start);
            while end < words.len() && ties(words[start], words[end]) {
                let key = self.keys[self.row(words[end])];
                (least, most, end) = (least.min(key), most.max(key), end + 1);
            }
            self.sort(&mut words[start..end], &mut spare[start..end], least, most);
            start = end;
        }
    }
}

/// Replaces each word with its packed form, and sorts those by their leading [`RADIX_BITS`].
#[inline(never)]
fn radix_sort(words: &mut [u64], spare: &mut [u64], pack: impl Fn(u64) -> u64) {
    let digit = |word: u64, pass: usize| {
        (word >> (u64::BITS - RADIX_BITS + pass as u32 * DIGIT_BITS)) as usize % DIGITS
    };
    // A row's number fits beside the digits, so a count fits 32 bits.
    let mut places = vec![[0u32; DIGITS]; PASSES];
    let places: &mut [_; PASSES] = places.first_chunk_mut().expect("a table for each pass");
    for (packed, &word) in spare.iter_mut().zip(&*words) {
        *packed = pack(word);
        for (pass, counts) in places.iter_mut().enumerate() {
            counts[digit(*packed, pass)] += 1;
        }
    }
    let mut totals = [0; PASSES];
    for digit in 0..DIGITS {
        for (places, total) in places.iter_mut().zip(&mut totals) {
            *total += std::mem::replace(&mut places[digit], *total);
        }
    }
    let mut deal = |pass: usize, from: &[u64], to: &mut [u64]| {
        for &word in from {
            let place = &mut places[pass][digit(word, pass)];
            to[*place as usize] = word;
            *place += 1;
        }
    };
    deal(0, spare, words);
    deal(1, words, spare);
    deal(2, spare, words);
}
