//! The rows for `SortedMap`, and for readings that arrive in order.

use rankfold_stats::{Series, Timeline};

use super::Goal::{self, AtMost, Shown};
use super::Row;
use super::speed::row;
use crate::contestant::{Map, RankedMap};
use crate::input::Input;
use crate::keyed::{ascending, get, get_by_rank, insert, scattered, show_values};
use crate::ours::RankfoldMap;
use crate::peers::{IndexSet, StdMap, Wabi};
use crate::trial::{Answers, Trial};
use crate::workload::making;

pub(super) fn rows() -> Vec<Row> {
    let in_order = |input: &Input| insert::<StdMap>(input, ascending);
    let against = "BTreeMap, in order";
    vec![
        inserting::<StdMap>(AtMost(1.2)),
        inserting::<IndexSet>(Shown),
        inserting::<Wabi>(Shown),
        getting::<StdMap>(AtMost(0.8)),
        getting::<IndexSet>(Shown),
        getting::<Wabi>(Shown),
        ranking::<IndexSet>(),
        ranking::<Wabi>(),
        row(
            "stream: Series::push",
            against,
            AtMost(0.5),
            series,
            in_order,
        ),
        row(
            "stream: Timeline::insert",
            against,
            AtMost(0.8),
            timeline,
            in_order,
        ),
    ]
}

fn inserting<M: Map>(goal: Goal) -> Row {
    let ours = |input: &Input| insert::<RankfoldMap>(input, scattered);
    let other = |input: &Input| insert::<M>(input, scattered);
    row("map: insert random keys", M::NAME, goal, ours, other)
}

fn getting<M: Map>(goal: Goal) -> Row {
    row("map: get", M::NAME, goal, get::<RankfoldMap>, get::<M>)
}

fn ranking<M: RankedMap>() -> Row {
    let (ours, other) = (get_by_rank::<RankfoldMap>, get_by_rank::<M>);
    row("map: get_index", M::NAME, Shown, ours, other)
}

fn series(input: &Input) -> Trial {
    let pushed = |input: &Input| {
        let mut series = Series::new();
        input.values().iter().for_each(|&value| series.push(value));
        series
    };
    making(RankfoldMap::NAME, input, pushed, show_series)
}

fn timeline(input: &Input) -> Trial {
    let filled = |input: &Input| {
        let mut timeline = Timeline::new();
        for (index, &value) in input.values().iter().enumerate() {
            timeline.insert(ascending(index), value);
        }
        timeline
    };
    making(RankfoldMap::NAME, input, filled, |timeline, answers| {
        show_series(timeline.values(), answers);
    })
}

/// Reads each value back from the stored summaries, so that a push which leaves them wrong is caught.
fn show_series(series: &Series, answers: &mut Answers) {
    let value = |rank| series.summary(rank..).sum() - series.summary(rank + 1..).sum();
    show_values(series.len(), value, answers);
}
