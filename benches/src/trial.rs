//! One contestant at one workload: the same code is timed and asked for its answers.

use std::hint::black_box;
use std::time::Duration;

use anyhow::{Result, ensure};

/// Where a workload puts its results: kept for a check, or else just hidden from the optimiser.
pub struct Answers(Option<Vec<f64>>);

impl Answers {
    /// Takes one result.
    #[inline]
    pub fn give(&mut self, answer: f64) {
        let answer = black_box(answer);
        if let Some(kept) = &mut self.0 {
            kept.push(answer);
        }
    }

    /// Takes results that cost something to get. They are not evaluated unless this is a check.
    pub fn give_if_checking(&mut self, answers: impl Iterator<Item = f64>) {
        if let Some(kept) = &mut self.0 {
            kept.extend(answers);
        }
    }
}

type Run = dyn FnMut(usize, &mut Answers) -> Duration;

/// A built contestant, ready to repeat an operation.
pub struct Trial {
    /// The contestant's name.
    pub name: &'static str,
    /// What the time of one operation is divided by: 1, or the items in a pass over the sequence.
    pub items_per_operation: usize,
    /// The relative difference from another contestant's answers that rounding can explain.
    pub tolerance: f64,
    run: Box<Run>,
}

impl Trial {
    /// `run` does the given number of operations, and returns the time that counts.
    pub fn new(
        name: &'static str,
        run: impl FnMut(usize, &mut Answers) -> Duration + 'static,
    ) -> Self {
        Self {
            name,
            items_per_operation: 1,
            tolerance: 0.0,
            run: Box::new(run),
        }
    }

    /// Marks an operation as a pass over `items_per_operation` items.
    pub fn per_item(self, items_per_operation: usize) -> Self {
        Self {
            items_per_operation,
            ..self
        }
    }

    /// Marks the answers as subject to rounding.
    pub fn inexact(self) -> Self {
        let tolerance = 1e-9;
        Self { tolerance, ..self }
    }

    /// The time that `operations` take.
    pub fn time(&mut self, operations: usize) -> Duration {
        (self.run)(operations, &mut Answers(None))
    }

    /// Runs a fixed number of operations and returns the results. Two trials' results compare only
    /// if neither has run before.
    pub fn answers(&mut self) -> Vec<f64> {
        let mut answers = Answers(Some(Vec::new()));
        let operations = if self.items_per_operation > 1 { 1 } else { 256 };
        (self.run)(operations, &mut answers);
        answers.0.unwrap_or_default()
    }

    /// Fails unless this trial's first [`answers`](Self::answers) are the `expected` ones.
    pub fn check(&mut self, expected: &[f64]) -> Result<()> {
        let (name, answers) = (self.name, self.answers());
        ensure!(
            !answers.is_empty() && answers.len() == expected.len(),
            "{name} gave {} answers, where {} were expected",
            answers.len(),
            expected.len()
        );
        for (index, (answer, expected)) in answers.iter().zip(expected).enumerate() {
            ensure!(
                (answer - expected).abs() <= self.tolerance * expected.abs(),
                "{name} gave {answer} as answer {index}, where {expected} was expected"
            );
        }
        Ok(())
    }

    /// How many operations take about `span`. Finding out also warms the contestant up.
    fn operations_in(&mut self, span: Duration) -> usize {
        let mut operations = 1;
        loop {
            let time = self.time(operations);
            if time >= span / 2 {
                return (operations as f64 * span.div_duration_f64(time)).ceil() as usize;
            }
            operations *= 2;
        }
    }
}

/// Times two trials in turns, and returns the median nanoseconds per operation or item of each.
///
/// Taking turns spreads any change in the machine's speed over both. Each turn starts with an
/// untimed run, which wins back the caches from the other contestant.
pub fn interleave(trials: [Trial; 2]) -> [f64; 2] {
    interleave_in(Duration::from_millis(20), trials)
}

/// As [`interleave`], with turns of about `sample` each.
pub fn interleave_in(sample: Duration, mut trials: [Trial; 2]) -> [f64; 2] {
    const ROUNDS: usize = 21;

    let operations = trials.each_mut().map(|trial| trial.operations_in(sample));
    let mut samples = [[0.0; ROUNDS]; 2];
    for round in 0..ROUNDS {
        for ((trial, operations), samples) in trials.iter_mut().zip(operations).zip(&mut samples) {
            trial.time(operations / 2);
            let items = operations * trial.items_per_operation;
            samples[round] = trial.time(operations).as_nanos() as f64 / items as f64;
        }
    }
    samples.map(|mut samples| {
        samples.sort_by(f64::total_cmp);
        samples[ROUNDS / 2]
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn giving(answer: f64) -> Trial {
        Trial::new("mock", move |_, answers| {
            answers.give(answer);
            Duration::ZERO
        })
    }

    #[test]
    fn a_wrong_or_missing_answer_fails_the_check() {
        assert!(giving(1.0).check(&[1.0]).is_ok());
        assert!(giving(1.0).check(&[1.0, 1.0]).is_err());
        assert!(giving(1.0 + 1e-12).check(&[1.0]).is_err());
        assert!(giving(1.0 + 1e-12).inexact().check(&[1.0]).is_ok());
        assert!(giving(1.0 + 1e-6).inexact().check(&[1.0]).is_err());
        assert!(giving(f64::NAN).inexact().check(&[1.0]).is_err());
    }

    #[test]
    fn interleaving_reports_each_trials_time_per_item() {
        let claiming = |nanos: u64| {
            Trial::new("mock", move |operations, _| {
                Duration::from_nanos(nanos * operations as u64)
            })
        };
        let times = interleave([claiming(30), claiming(500).per_item(100)]);
        assert_eq!(times, [30.0, 5.0]);
    }
}
