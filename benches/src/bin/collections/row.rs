//! One line of the table, and how it is measured.

use anyhow::Result;
use rankfold_benches::input::{Draw, Input};
use rankfold_benches::trial::{Trial, interleave};
use rankfold_benches::workload::drawing;

/// Measures rankfold's figure and the other one.
type Measure = dyn Fn(&Input) -> Result<[f64; 2]>;

pub struct Row {
    pub name: &'static str,
    pub against: &'static str,
    pub unit: &'static str,
    /// The target for our figure over the other.
    pub most: Option<f64>,
    pub measure: Box<Measure>,
}

impl Row {
    /// Times two trials in turns, once they have given the same answers.
    pub fn timed(
        [name, against]: [&'static str; 2],
        most: Option<f64>,
        trials: impl Fn(&Input) -> [Trial; 2] + 'static,
    ) -> Self {
        let measure = Box::new(move |input: &Input| {
            let [mut ours, mut other] = trials(input);
            ours.check(&other.answers())?;
            Ok(interleave([ours, other]))
        });
        let unit = "ns";
        Self {
            name,
            against,
            unit,
            most,
            measure,
        }
    }

    pub fn bytes(
        [name, against]: [&'static str; 2],
        most: f64,
        measure: impl Fn(&Input) -> Result<[f64; 2]> + 'static,
    ) -> Self {
        let (unit, most, measure) = ("B", Some(most), Box::new(measure));
        Self {
            name,
            against,
            unit,
            most,
            measure,
        }
    }
}

/// Repeats `operation` on `state`, with a new draw each time.
pub fn repeating<S: 'static>(
    input: &Input,
    state: S,
    operation: impl Fn(&mut S, Draw) -> f64 + 'static,
) -> Trial {
    drawing("rankfold", input, state, operation, |_, _| ())
}
