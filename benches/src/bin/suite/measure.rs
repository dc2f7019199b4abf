//! Checks each contestant's answers, times it with criterion, and reads the estimate back.

use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result};
use criterion::{Criterion, SamplingMode};
use rankfold_benches::input::Input;
use rankfold_benches::trial::Trial;

use crate::contests::{Axis, Contest};

/// A contest and what came of it.
pub struct Results {
    pub contest: Contest,
    /// For each entry, the median nanoseconds at the first so many points.
    pub times: Vec<Vec<f64>>,
}

/// A name as criterion's folders and the plots' files can hold it.
pub fn slug(name: &str) -> String {
    name.to_lowercase().replace(',', "").replace(' ', "-")
}

pub struct Runner {
    criterion: Criterion,
    folder: PathBuf,
}

impl Runner {
    /// Keeps criterion's records in `folder`.
    pub fn new(folder: PathBuf) -> Self {
        // Some 400 measurements must fit in a few minutes.
        let criterion = Criterion::default()
            .sample_size(10)
            .warm_up_time(Duration::from_millis(60))
            .measurement_time(Duration::from_millis(250))
            .nresamples(2000)
            .without_plots()
            .output_directory(&folder);
        Self { criterion, folder }
    }

    /// Fails if any contestant's answers differ from the first one's.
    pub fn run(&mut self, contest: Contest) -> Result<Results> {
        let mut times = vec![Vec::new(); contest.entries.len()];
        for &point in &contest.points {
            let input = Input::new(match contest.axis {
                Axis::Size => point,
                Axis::Distance(items) => items,
            });
            let group = format!("{}-{point}", slug(contest.name));
            let mut expected: Option<Vec<f64>> = None;
            for (entry, times) in contest.entries.iter().zip(&mut times) {
                if point > entry.up_to {
                    continue;
                }
                let mut trial = (entry.trial)(&input, point as usize);
                match &expected {
                    Some(expected) => trial.check(expected).with_context(|| group.clone())?,
                    None => expected = Some(trial.answers()),
                }
                times.push(self.median(&group, &slug(entry.name), trial)?);
            }
        }
        Ok(Results { contest, times })
    }

    fn median(&mut self, group: &str, name: &str, mut trial: Trial) -> Result<f64> {
        self.criterion
            .benchmark_group(group)
            .sampling_mode(SamplingMode::Flat)
            .bench_function(name, |bencher| {
                bencher.iter_custom(|operations| trial.time(operations as usize));
            });
        let path = self
            .folder
            .join(format!("{group}/{name}/new/estimates.json"));
        let read = || -> Result<f64> {
            let estimates: serde_json::Value = serde_json::from_slice(&fs::read(&path)?)?;
            let median = estimates["median"]["point_estimate"].as_f64();
            median.context("it holds no median")
        };
        let median = read().with_context(|| format!("cannot read {}", path.display()))?;
        Ok(median / trial.items_per_operation as f64)
    }
}
