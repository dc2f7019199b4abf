//! The rows that compare times.

use anyhow::Result;
use rankfold_seq::Sum;
use rankfold_stats::Stats;

use super::Goal::{self, AtMost, Faster, Shown};
use super::Row;
use crate::baselines::welford::{rolling_fused, rolling_two_step};
use crate::contestant::Contestant;
use crate::input::Input;
use crate::item::{Item, Record};
use crate::ours::{FieldSum, OwnSum, Rankfold, Statistics, Summing};
use crate::peers::{Grove, Imbl, MomentsTree, Segtree, SumTree, Treap};
use crate::trial::{Trial, interleave};
use crate::workload::{
    build, finger_sum, fingerless_sum, get, insert, push, range_sum, range_variance, remove,
    rolling, scan, set, split_and_append,
};

/// A row for one workload, with rankfold and a peer as its contestants.
macro_rules! duel {
    ($name:expr, $workload:ident, $ours:ty, $peer:ty, $goal:expr) => {
        row(
            $name,
            <$peer as Contestant>::NAME,
            $goal,
            $workload::<$ours>,
            $workload::<$peer>,
        )
    };
}

pub(super) fn rows() -> Vec<Row> {
    let mut rows = sums();
    rows.push(cursor());
    rows.extend(statistics());
    rows.extend(other_items::<f64, OwnSum>("own monoid", AtMost(1.1)));
    rows.extend(other_items::<i64, Sum>("i64", Shown));
    rows.extend(other_items::<Record, FieldSum>("64-byte item", Shown));
    rows
}

#[rustfmt::skip]
fn sums() -> Vec<Row> {
    vec![
        duel!("f64: range sum",              range_sum,        Rankfold, SumTree,  Faster(6.0)),
        duel!("f64: range sum",              range_sum,        Rankfold, Segtree,  Faster(1.0)),
        duel!("f64: range sum",              range_sum,        Rankfold, Grove,    Shown),
        duel!("f64: get",                    get,              Rankfold, Imbl,     Faster(2.0)),
        duel!("f64: set",                    set,              Rankfold, SumTree,  Faster(50.0)),
        duel!("f64: set",                    set,              Rankfold, Segtree,  Faster(1.0)),
        duel!("f64: insert",                 insert,           Rankfold, SumTree,  Faster(25.0)),
        duel!("f64: insert",                 insert,           Rankfold, Treap,    Faster(7.0)),
        duel!("f64: insert",                 insert,           Rankfold, Grove,    Shown),
        duel!("f64: remove",                 remove,           Rankfold, Grove,    Shown),
        duel!("f64: remove",                 remove,           Rankfold, SumTree,  Faster(25.0)),
        duel!("f64: push",                   push,             Rankfold, Treap,    Faster(4.0)),
        duel!("f64: split_off and append",   split_and_append, Rankfold, SumTree,  Faster(2.0)),
        duel!("f64: split_off and append",   split_and_append, Rankfold, Grove,    Shown),
        duel!("f64: build, per item",        build,            Rankfold, SumTree,  Faster(4.0)),
        duel!("f64: iter().sum(), per item", scan,             Rankfold, Vec<f64>, AtMost(1.3)),
    ]
}

fn statistics() -> [Row; 3] {
    const ROLLING: &str = "stats: rolling(1000) variance, per item";
    const WINDOW: usize = 1000;
    let ours = |input: &Input| rolling(input, WINDOW, Statistics::rolling);
    let fused = |input: &Input| {
        rolling::<Vec<f64>>(input, WINDOW, |values, window, out| {
            rolling_fused(values, window, out)
        })
    };
    let two_step = |input: &Input| {
        rolling::<Vec<f64>>(input, WINDOW, |values, window, out| {
            rolling_two_step(values, window, out)
        })
    };
    [
        duel!(
            "stats: Series::summary",
            range_variance,
            Statistics<Stats>,
            MomentsTree,
            Faster(1.5)
        ),
        row(ROLLING, "Welford, fused", AtMost(4.0), ours, fused),
        row(ROLLING, "Welford, two-step", AtMost(4.0), ours, two_step),
    ]
}

/// Rows that would show tuning which serves `Seq<f64, Sum>` alone. Only the range sum has a `goal`.
#[rustfmt::skip]
fn other_items<T: Item, M: Summing<T>>(kind: &str, goal: Goal) -> [Row; 5] {
    let name = |operation| format!("{kind}: {operation}");
    [
        duel!(&name("range sum"),       range_sum, Rankfold<T, M>, SumTree<T>, Shown),
        duel!(&name("range sum"),       range_sum, Rankfold<T, M>, Segtree<T>, goal),
        duel!(&name("set"),             set,       Rankfold<T, M>, Segtree<T>, Shown),
        duel!(&name("insert"),          insert,    Rankfold<T, M>, SumTree<T>, Shown),
        duel!(&name("build, per item"), build,     Rankfold<T, M>, SumTree<T>, Shown),
    ]
}

/// A finger sum costs what its distance asks, whatever the size of the sequence.
fn cursor() -> Row {
    let checked = |items| -> Result<Trial> {
        let input = Input::new(items);
        let expected = fingerless_sum::<Vec<f64>>(&input, 100).answers();
        let mut trial = finger_sum::<Rankfold>(&input, 100);
        trial.check(&expected)?;
        Ok(trial)
    };
    Row {
        name: "cursor: next 100, at 10^7 items".into(),
        against: "itself at 10^4",
        unit: "ns",
        goal: AtMost(1.3),
        measure: Box::new(move |_| Ok(interleave([checked(10_000_000)?, checked(10_000)?]))),
    }
}

/// A row for two trials that must give the same answers.
pub(super) fn row(
    name: &str,
    against: &'static str,
    goal: Goal,
    ours: impl Fn(&Input) -> Trial + 'static,
    other: impl Fn(&Input) -> Trial + 'static,
) -> Row {
    Row {
        name: name.into(),
        against,
        unit: "ns",
        goal,
        measure: Box::new(move |input| {
            let (mut ours, mut other) = (ours(input), other(input));
            ours.check(&other.answers())?;
            Ok(interleave([ours, other]))
        }),
    }
}
