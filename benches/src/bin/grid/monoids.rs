//! `summary` and `set` for each kind of monoid, over AtCoder's `Segtree` with the same monoid.

use std::hint::black_box;
use std::marker::PhantomData;
use std::rc::Rc;
use std::time::{Duration, Instant};

use ac_library::Segtree;
use anyhow::{Context, Result};
use rankfold_benches::options::Options;
use rankfold_benches::ours::OwnSum;
use rankfold_benches::table::{Column, Table, count, number};
use rankfold_benches::trial::{Trial, interleave_in};
use rankfold_seq::{By, Max, Measure, Min, Monoid, Seq, Sum, WideSum};
use rankfold_stats::{Stats, Variance};

const SIZES: [u32; 5] = [1_000, 10_000, 30_000, 1_000_000, 10_000_000];

/// The sizes at which the targets hold.
const JUDGED: std::ops::RangeInclusive<u32> = 10_000..=1_000_000;

/// A monoid of ours, and the leanest way to give `Segtree` the same one.
trait Case: 'static {
    type Item: Copy;
    type Ours: Monoid<Self::Item>;
    type Theirs: Copy;
    const IDENTITY: Self::Theirs;

    fn item(value: f64) -> Self::Item;
    fn lift(item: Self::Item) -> Self::Theirs;
    fn combine(left: Self::Theirs, right: Self::Theirs) -> Self::Theirs;

    /// One number by which the two are compared.
    fn our_answer(summary: <Self::Ours as Monoid<Self::Item>>::Summary) -> f64;
    fn their_answer(summary: Self::Theirs) -> f64;
}

macro_rules! case {
    ($name:ident: $item:ty, $ours:ty, $theirs:ty = $identity:expr;
     $make:expr, $lift:expr, $combine:expr, $our_answer:expr, $their_answer:expr) => {
        struct $name;

        #[allow(clippy::redundant_closure_call)]
        impl Case for $name {
            type Item = $item;
            type Ours = $ours;
            type Theirs = $theirs;
            const IDENTITY: $theirs = $identity;

            fn item(value: f64) -> $item {
                ($make as fn(f64) -> $item)(value)
            }

            fn lift(item: $item) -> $theirs {
                ($lift as fn($item) -> $theirs)(item)
            }

            #[inline]
            fn combine(left: $theirs, right: $theirs) -> $theirs {
                ($combine as fn($theirs, $theirs) -> $theirs)(left, right)
            }

            fn our_answer(summary: <$ours as Monoid<$item>>::Summary) -> f64 {
                ($our_answer as fn(<$ours as Monoid<$item>>::Summary) -> f64)(summary)
            }

            fn their_answer(summary: $theirs) -> f64 {
                ($their_answer as fn($theirs) -> f64)(summary)
            }
        }
    };
}

case!(FloatSum: f64, Sum, f64 = 0.0; (|x| x), (|x| x), (|a, b| a + b), (|x| x), (|x| x));
case!(PlainSum: f64, OwnSum, f64 = 0.0; (|x| x), (|x| x), (|a, b| a + b), (|x| x), (|x| x));
case!(IntegerMin: i32, Min, i32 = i32::MAX;
    (|x| x as i32), (|x| x), (|a, b| a.min(b)), (|x| x.unwrap_or(i32::MAX).into()), (|x| x.into()));
case!(Wide: u64, WideSum, u128 = 0;
    (|x| (x * 1e12) as u64), (|x| x.into()), (|a, b| a + b), (|x| x as f64), (|x| x as f64));
case!(FloatMax: f64, Max, f64 = f64::MIN;
    (|x| x), (|x| x), (|a, b| if a > b { a } else { b }), (|x| x.unwrap_or(f64::MIN)), (|x| x));
case!(Three: i64, (Sum, Min, Max), [i64; 3] = [0, i64::MAX, i64::MIN];
    (|x| x as i64), (|x| [x; 3]), (|a, b| [a[0] + b[0], a[1].min(b[1]), a[2].max(b[2])]),
    (|x| (x.0 ^ x.1.unwrap_or(i64::MAX) ^ x.2.unwrap_or(i64::MIN)) as f64),
    (|x| (x[0] ^ x[1] ^ x[2]) as f64));
case!(FloatField: (u64, f64), By<Second, Sum>, f64 = 0.0;
    (|x| (x as u64, x)), (|x| x.1), (|a, b| a + b), (|x| x), (|x| x));
case!(IntegerField: (u64, u64), By<Second, Sum>, u64 = 0;
    (|x| (x as u64, x as u64)), (|x| x.1), (|a, b| a + b), (|x| x as f64), (|x| x as f64));
case!(Spread: f64, Variance, [f64; 3] = [0.0; 3]; (|x| x), (|x| [1.0, x, 0.0]), chan,
    (|x| x.population_variance().unwrap_or(0.0)), (|x| x[2] / x[0].max(1.0)));
case!(AllStats: f64, Stats, [f64; 3] = [0.0; 3]; (|x| x), (|x| [1.0, x, 0.0]), chan,
    (|x| x.population_variance().unwrap_or(0.0)), (|x| x[2] / x[0].max(1.0)));
case!(Maps: [u64; 2], Compose, [u64; 2] = [1, 0];
    (|x| [x.to_bits() % PRIME, x as u64 % PRIME]), (|x| x), (|a, b| Compose::combine(&a, &b)),
    (|x| (x[0] ^ x[1]) as f64), (|x| (x[0] ^ x[1]) as f64));

/// Chan's merge of a count, a mean and the sum of the squared deviations.
#[inline]
fn chan(left: [f64; 3], right: [f64; 3]) -> [f64; 3] {
    let (count, step) = (left[0] + right[0], right[1] - left[1]);
    if count == 0.0 {
        return left;
    }
    let moved = step * (right[0] / count);
    [
        count,
        left[1] + moved,
        left[2] + right[2] + step * moved * left[0],
    ]
}

struct Second;

impl<T: Copy> Measure<(u64, T)> for Second {
    type Output = T;

    fn measure(item: &(u64, T)) -> T {
        item.1
    }
}

const PRIME: u64 = 998_244_353;

/// Linear maps modulo a prime, applied one after another.
struct Compose;

impl Monoid<[u64; 2]> for Compose {
    type Summary = [u64; 2];

    const COSTLY: bool = true;

    fn identity() -> [u64; 2] {
        [1, 0]
    }

    fn lift(map: &[u64; 2]) -> [u64; 2] {
        *map
    }

    fn combine(first: &[u64; 2], then: &[u64; 2]) -> [u64; 2] {
        [
            first[0] * then[0] % PRIME,
            (first[1] * then[0] + then[1]) % PRIME,
        ]
    }

    fn is_exact() -> bool {
        true
    }
}

struct Peer<C>(PhantomData<C>);

impl<C: Case> ac_library::Monoid for Peer<C> {
    type S = C::Theirs;

    fn identity() -> C::Theirs {
        C::IDENTITY
    }

    #[inline]
    fn binary_operation(left: &C::Theirs, right: &C::Theirs) -> C::Theirs {
        C::combine(*left, *right)
    }
}

/// A synthetic value, from a rank and a random number below 1.
type Data = fn(f64, f64) -> f64;

const NOISY: Data = |_, noise| 1000.0 * noise;
const SMOOTH: Data = |rank, noise| 1000.0 + 500.0 * (rank / 700.0).sin() + noise;
const TRENDING: Data = |rank, noise| 0.37 * rank + noise;

/// Two random ranks, and an item that suits the first.
type Draws<T> = Rc<[(u32, u32, T)]>;

/// Far more than a branch predictor can learn.
const DRAWS: usize = 1 << 19;

/// Rankfold's trial and `Segtree`'s, of summaries or else of sets.
pub type Duel = fn(u32, Data, bool) -> [Trial; 2];

fn duel<C: Case>(len: u32, data: Data, is_set: bool) -> [Trial; 2] {
    let mut rng = fastrand::Rng::with_seed(len.into());
    let item_at = |rank: u32, rng: &mut fastrand::Rng| C::item(data(rank.into(), rng.f64()));
    let items: Vec<_> = (0..len).map(|rank| item_at(rank, &mut rng)).collect();
    // Each rank comes twice, with two items, so that a later lap does not set what is there already.
    let ranks: Vec<_> = (0..DRAWS / 2).map(|_| rng.u32(..len)).collect();
    let draw = |&rank| (rank, rng.u32(..len), item_at(rank, &mut rng));
    let draws: Draws<C::Item> = ranks.iter().chain(&ranks).map(draw).collect();
    [
        trial(
            "rankfold",
            Seq::<C::Item, C::Ours>::from_iter(items.iter().copied()),
            (draws.clone(), is_set),
            |seq, rank, item| _ = seq.set(rank, item),
            |seq, ranks| seq.summary(ranks),
            C::our_answer,
        ),
        trial(
            "Segtree",
            Segtree::<Peer<C>>::from_iter(items.into_iter().map(C::lift)),
            (draws, is_set),
            |tree, rank, item| tree.set(rank, C::lift(item)),
            |tree, ranks| tree.prod(ranks),
            C::their_answer,
        ),
    ]
}

fn trial<C: 'static, T: Copy + 'static, S: 'static>(
    name: &'static str,
    mut contestant: C,
    (draws, is_set): (Draws<T>, bool),
    set: impl Fn(&mut C, usize, T) + 'static,
    summary: impl Fn(&C, std::ops::Range<usize>) -> S + 'static,
    answer: fn(S) -> f64,
) -> Trial {
    let mut next = 0;
    let trial = Trial::new(name, move |operations, answers| {
        let (first, draws) = (next, &draws[..DRAWS]);
        next += operations;
        let taken = || (first..next).map(|index| draws[index % draws.len()]);
        let ranges = || taken().map(|(a, b, _)| a.min(b) as usize..a.max(b) as usize);
        let start = Instant::now();
        if is_set {
            taken().for_each(|(rank, _, item)| set(&mut contestant, rank as usize, item));
        } else {
            ranges().for_each(|ranks| _ = black_box(summary(&contestant, ranks)));
        }
        let time = start.elapsed();
        answers.give_if_checking(ranges().map(|ranks| answer(summary(&contestant, ranks))));
        time
    });
    trial.inexact()
}

const NO_TARGET: f64 = f64::INFINITY;

const ONE_KIND: &[Data] = &[NOISY];
const EVERY_KIND: &[Data] = &[NOISY, SMOOTH, TRENDING];

/// A name, the trials, the kinds of data that matter, and the targets for `summary` and `set`.
#[rustfmt::skip]
pub const ROWS: [(&str, Duel, &[Data], [f64; 2]); 11] = [
    ("`Sum` of `f64`",             duel::<FloatSum>,     ONE_KIND,   [1.3, 1.7]),
    ("`Min` of `i32`",             duel::<IntegerMin>,   EVERY_KIND, [1.3, 1.7]),
    ("`WideSum` of `u64`",         duel::<Wide>,         ONE_KIND,   [1.3, 1.7]),
    ("`Max` of `f64`",             duel::<FloatMax>,     EVERY_KIND, [1.3, 1.7]),
    ("`(Sum, Min, Max)` of `i64`", duel::<Three>,        EVERY_KIND, [1.6, 1.8]),
    ("`By`, a float of 16 bytes",  duel::<FloatField>,   ONE_KIND,   [1.5, 1.7]),
    ("`By`, an integer of 16",     duel::<IntegerField>, ONE_KIND,   [1.5, 1.7]),
    ("`Variance`",                 duel::<Spread>,       EVERY_KIND, [1.8, 1.5]),
    ("`Stats`",                    duel::<AllStats>,     EVERY_KIND, [2.5, 2.5]),
    ("your own float sum",         duel::<PlainSum>,     ONE_KIND,   [1.1, NO_TARGET]),
    ("your own costly monoid",     duel::<Maps>,         ONE_KIND,   [2.0, 1.8]),
];

/// Prints a table for each operation. A cell is our time over `Segtree`'s, on the worst kind of data.
pub fn run(options: &Options) -> Result<()> {
    let sizes = SIZES.map(|len| Some(len).filter(|&len| len <= options.items.unwrap_or(len)));
    let sizes: Vec<u32> = sizes.into_iter().flatten().collect();
    for (index, operation) in ["summary", "set"].into_iter().enumerate() {
        let mut columns = vec![Column::Text(format!("`{operation}`"), 26)];
        columns.extend(
            sizes
                .iter()
                .map(|&len| Column::Figure(count(len.into()), 10)),
        );
        columns.push(Column::Figure("target".into(), 6));
        columns.push(Column::Text("verdict".into(), 7));
        let table = Table(columns);
        print!("{}", table.head());
        for (name, duel, kinds, targets) in ROWS {
            if !options.selects(&format!("{operation}: {name}")) {
                continue;
            }
            let (mut cells, mut is_met) = (vec![name.to_owned()], true);
            for &len in &sizes {
                let mut worst = 0.0;
                for &data in kinds {
                    let [mut ours, mut theirs] = duel(len, data, index == 1);
                    (ours.check(&theirs.answers())).with_context(|| format!("{name} at {len}"))?;
                    let sample = Duration::from_millis(if len < 100_000 { 3 } else { 15 });
                    let [ours, theirs] = interleave_in(sample, [ours, theirs]);
                    worst = f64::max(worst, ours / theirs);
                }
                is_met &= worst <= targets[index] || !JUDGED.contains(&len);
                cells.push(number(worst));
            }
            let verdict = if is_met { "pass" } else { "miss" };
            cells.extend(match targets[index] {
                NO_TARGET => [String::new(), String::new()],
                target => [target.to_string(), verdict.to_owned()],
            });
            print!("{}", table.line(&cells));
        }
        println!();
    }
    Ok(())
}
