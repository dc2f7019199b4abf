//! Prints hashes of many results, which must be the same on every target.
//!
//! The data is made from integers alone, for the last bit of `powf` and its like is the platform's.

use std::fmt::Debug;

use rankfold_lazy::{Change, LazySeq};
use rankfold_stats::moving::{self, Windows};
use rankfold_stats::{
    Curve, Monoid, PairStats, Product, Quantiles, Seq, Stats, Sum, Variance, WeightedStats,
};

const LEN: usize = 3000;

/// Marsaglia's xorshift.
struct Random(u64);

impl Random {
    fn bits(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0
    }

    fn below(&mut self, limit: usize) -> usize {
        (self.bits() % limit as u64) as usize
    }

    /// Between 0 and 1.
    fn fraction(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }
}

/// `Debug` gives the shortest text that reads back as the same float, and one text for every NaN.
fn print(data: &str, what: &str, results: impl Debug) {
    let fnv = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let hash = format!("{results:?}").bytes().fold(0, fnv);
    println!("{what} of {data}: {hash:016x}");
}

/// The summaries of ranges and windows, after edits.
fn summaries<T: Copy, M: Monoid<T>>(items: &[T]) -> Vec<M::Summary> {
    let mut random = Random(1);
    let mut seq: Seq<T, M> = items.iter().copied().collect();
    for &item in &items[..LEN / 4] {
        seq.insert(random.below(LEN), item);
        seq.remove(random.below(LEN));
    }
    items[..LEN / 4].iter().for_each(|&item| seq.push(item));
    let ranges = (0..200).map(|_| {
        let start = random.below(LEN);
        seq.summary(start..start + (random.below(LEN - start) >> random.below(8)))
    });
    ranges.chain(seq.rolling(50).step_by(17)).collect()
}

/// The sums of ranges, between range updates and reversals.
fn lazy_sums(values: &[f64]) -> Vec<f64> {
    let (mut random, mut seq) = (Random(3), LazySeq::<_, Sum, _>::from(values));
    let sums = values[..200].iter().map(|&amount| {
        seq.apply(random.below(LEN).., Change::Add(amount));
        seq.reverse(..random.below(LEN));
        seq.summary(random.below(LEN)..)
    });
    sums.collect()
}

fn print_all(data: &str, value: fn(&mut Random) -> f64) {
    let mut random = Random(2);
    let values: Vec<f64> = (0..LEN).map(|_| value(&mut random)).collect();
    let narrow: Vec<f32> = values.iter().map(|&x| x as f32).collect();
    let integers: Vec<i64> = values.iter().map(|&x| x.to_bits() as i64).collect();
    let pairs: Vec<_> = values.iter().map(|&x| (x, random.fraction())).collect();

    print(data, "Sum", summaries::<_, Sum>(&values));
    print(data, "f32 Sum", summaries::<_, Sum>(&narrow));
    print(data, "lazy Sum", lazy_sums(&values));
    print(data, "Product", summaries::<_, Product>(&values));
    print(data, "Stats", summaries::<_, Stats>(&values));
    print(data, "i64 Stats", summaries::<_, Stats>(&integers));
    print(data, "Variance", summaries::<_, Variance>(&values));
    print(data, "PairStats", summaries::<_, PairStats>(&pairs));
    print(data, "WeightedStats", summaries::<_, WeightedStats>(&pairs));

    let quantiles: Quantiles = values.iter().copied().collect();
    let curve: Curve = pairs.iter().map(|&(y, x)| (x, y)).collect();
    let both = pairs[..200]
        .iter()
        .map(|&(_, at)| (quantiles.quantile(at), curve.integral(at, 0.5)));
    print(data, "quantiles and integrals", both.collect::<Vec<_>>());

    let mut out = [(); 3].map(|()| vec![0.0; LEN]);
    let windows = Windows::rows(100).min_count(3);
    moving::mean(&values, windows, &mut out[0]);
    moving::variance(&values, windows, 1, &mut out[1]);
    moving::skewness(&values, windows, &mut out[2]);
    print(data, "moving statistics", out);
}

fn main() {
    print_all("noise", |random| random.fraction() * 4.0 - 2.0);
    print_all("an offset", |random| 1e14 + random.fraction());
    print_all("subnormals", |random| f64::from_bits(random.bits() % 9));
    print_all("any bits", |random| f64::from_bits(random.bits()));
    print_all("gaps and zeros", |random| match random.below(8) {
        0 => f64::NAN,
        1 => -0.0,
        2 => 0.0,
        _ => random.fraction(),
    });
}
