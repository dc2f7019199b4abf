//! `LazySeq` beside its peers: `cargo xtask bench lazy [TEXT]`, where
//! `TEXT` picks the rows whose names contain it.

mod ours;
mod peers;
mod work;

use std::hint::black_box;
use std::time::Instant;

use rankfold_lazy::{Max, Sum};

use crate::peers::{AddMax, AddSum, AffineSum};
use crate::work::{Contestant, Kind, Work};

const SIZES: [usize; 3] = [10_000, 100_000, 1_000_000];

/// Each round gives both sides the same new operations. The first two only warm up.
const ROUNDS: usize = 2 + 9;
const OPERATIONS: usize = 20_000;

struct Row {
    name: &'static str,
    peer: &'static str,
    target: f64,
    kinds: &'static [Kind],
    contestants: [fn(&[u32]) -> Contestant; 2],
}

const UPDATES: &[Kind] = &[Kind::Apply, Kind::Summary];

const ROWS: [Row; 5] = [
    Row {
        name: "range add and sum",
        peer: "LazySegtree",
        target: 0.9,
        kinds: UPDATES,
        contestants: [
            |items| ours::edits::<Sum>(items, |sum| sum),
            peers::segtree::<AddSum>,
        ],
    },
    Row {
        name: "range add and max",
        peer: "LazySegtree",
        target: 0.9,
        kinds: UPDATES,
        contestants: [
            |items| ours::edits::<Max>(items, |max| max.unwrap_or(i64::MIN)),
            peers::segtree::<AddMax>,
        ],
    },
    Row {
        name: "affine maps modulo a prime, and sums",
        peer: "LazySegtree",
        target: 1.1,
        kinds: UPDATES,
        contestants: [ours::affine, peers::segtree::<AffineSum>],
    },
    Row {
        name: "insert, remove, reverse, add and sum",
        peer: "grove",
        target: 0.6,
        kinds: &[
            Kind::Insert,
            Kind::Remove,
            Kind::Reverse,
            Kind::Apply,
            Kind::Summary,
        ],
        contestants: [|items| ours::edits::<Sum>(items, |sum| sum), peers::grove],
    },
    Row {
        name: "a snapshot, then one edit",
        peer: "sum_tree",
        target: 1.0,
        kinds: &[Kind::Set],
        contestants: [ours::snapshots, peers::snapshots],
    },
];

/// The median nanoseconds that an operation takes, ours and the peer's.
fn measure(row: &Row, size: usize) -> [f64; 2] {
    let mut work = Work::new(size, row.kinds);
    let items = work.items();
    let mut contestants = row.contestants.map(|build| build(&items));
    let mut times = [Vec::new(), Vec::new()];
    for round in 0..ROUNDS {
        let operations = work.operations(OPERATIONS);
        let mut answers = [0; 2];
        for side in [round % 2, 1 - round % 2] {
            let start = Instant::now();
            answers[side] = contestants[side](black_box(&operations));
            times[side].push(start.elapsed().as_secs_f64() * 1e9 / OPERATIONS as f64);
        }
        assert_eq!(answers[0], answers[1], "{}: the answers differ", row.name);
    }
    times.map(|mut times| {
        let times = &mut times[2..];
        times.sort_by(f64::total_cmp);
        times[times.len() / 2]
    })
}

fn main() {
    let text = std::env::args().nth(1).unwrap_or_default();
    println!("| work | items | ours, ns | peer | peer, ns | ratio | target | |");
    println!("|---|--:|--:|---|--:|--:|--:|---|");
    for row in ROWS.iter().filter(|row| row.name.contains(&text)) {
        for size in SIZES {
            let [ours, theirs] = measure(row, size);
            let (ratio, target) = (ours / theirs, row.target);
            let verdict = if ratio <= target { "pass" } else { "miss" };
            println!(
                "| {} | {size} | {ours:.0} | `{}` | {theirs:.0} | {ratio:.2} | {target:.1} | {verdict} |",
                row.name, row.peer
            );
        }
    }
}
