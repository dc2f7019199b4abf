//! The rows for the moving statistics over slices.

mod case;
mod statistic;

use anyhow::Result;

use super::Goal::{self, AtMost};
use super::Row;
use crate::baselines::welford::rolling_fused;
use crate::input::Input;
use crate::trial::{Trial, interleave};
use crate::workload::rolling;
use case::{Case, Data};
use statistic::Statistic::{Kurtosis, Max, Mean, Median, Variance};

const WINDOW: usize = 1000;

/// How many times slower than its usual case a statistic may be on any other.
const CLIFF: f64 = 3.0;

/// The same for values that plain sums cannot take.
const EXTREME_CLIFF: f64 = 10.0;

pub(super) fn rows() -> Vec<Row> {
    let usual = |statistic, by_time| Case {
        statistic,
        by_time,
        window: WINDOW,
        data: Data::Noise,
    };
    let targets = [
        (usual(Mean, false), 1.5),
        (usual(Variance, false), 1.2),
        (usual(Max, false), 1.2),
        (usual(Kurtosis, false), 5.0),
        (usual(Median, false), 20.0),
        (usual(Variance, true), 6.0),
    ];
    let mut rows = Vec::new();
    for (case, most) in targets {
        let name = format!("moving: {case}");
        rows.push(against_welford(name, AtMost(most), move |len| {
            case.trial(len)
        }));
    }
    let name = format!("moving: Series::rolling({WINDOW}), all of Stats");
    let all_of_stats = move |len| usual(Kurtosis, false).series_trial(len);
    rows.push(against_welford(name, AtMost(15.0), all_of_stats));
    rows.extend(targets.into_iter().flat_map(|(case, _)| cliffs(case)));
    rows
}

fn against_welford(
    name: String,
    goal: Goal,
    ours: impl Fn(usize) -> Result<Trial> + 'static,
) -> Row {
    let welford = |input: &Input| {
        let roll = |values: &Vec<f64>, window, out: &mut _| rolling_fused(values, window, out);
        rolling(input, WINDOW, roll)
    };
    Row {
        name,
        against: "Welford, fused",
        unit: "ns",
        goal,
        measure: Box::new(move |input| {
            Ok(interleave([ours(input.values().len())?, welford(input)]))
        }),
    }
}

/// Other windows and other data, each against the `usual` case.
fn cliffs(usual: Case) -> impl Iterator<Item = Row> {
    let windows = [3, 20, 100_000].map(|window| Case { window, ..usual });
    let data = [
        Data::Gaps,
        Data::Trend,
        Data::Infinities,
        Data::Tiny,
        Data::Growth,
    ];
    let data = data.map(|data| Case { data, ..usual });
    windows.into_iter().chain(data).map(move |case| {
        let log_factor = match case.statistic {
            Median if case.window > WINDOW => (case.window as f64).log(WINDOW as f64),
            _ => 1.0,
        };
        let most = match case.data {
            Data::Infinities | Data::Tiny | Data::Growth => EXTREME_CLIFF,
            _ => (CLIFF * log_factor).round(),
        };
        Row {
            name: format!("moving: {case}"),
            against: "its usual case",
            unit: "ns",
            goal: AtMost(most),
            measure: Box::new(move |input| {
                let len = input.values().len();
                Ok(interleave([case.trial(len)?, usual.trial(len)?]))
            }),
        }
    })
}
