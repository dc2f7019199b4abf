//! The summaries, and their stored form.

use std::iter::repeat_n;

use numpy::{Element, PyArray1, PyReadonlyArray1};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use rankfold_stats::{self as stats, Monoid, Seq};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::{detached, ensure, ensure_same_length, memory};

/// More than a group's summary, its stored form and Python's copy of that take together.
const BYTES_PER_GROUP: usize = 2048;

/// Values in the types that `rankfold-stats` summarises without rounding.
#[derive(FromPyObject)]
pub enum Column<'py> {
    Floats(PyReadonlyArray1<'py, f64>),
    Signed(PyReadonlyArray1<'py, i64>),
    Unsigned(PyReadonlyArray1<'py, u64>),
}

impl Column<'_> {
    /// One summary for each run of values. The runs follow each other, and have these lengths.
    fn summarise_runs(&self, lengths: &[usize]) -> PyResult<Vec<stats::Stats>> {
        match self {
            Self::Floats(values) => runs(values, lengths, |run| run.iter().copied().collect()),
            Self::Signed(values) => runs(values, lengths, of_integers),
            Self::Unsigned(values) => runs(values, lengths, of_integers),
        }
    }
}

fn runs<T: Element + Sync>(
    array: &PyReadonlyArray1<'_, T>,
    lengths: &[usize],
    summarise: fn(&[T]) -> stats::Stats,
) -> PyResult<Vec<stats::Stats>> {
    let mut rest = array.as_slice()?;
    let runs = lengths.iter().map(|&length| rest.split_off(..length));
    let runs: Vec<&[T]> = runs.map_while(|run| run).collect();
    let fit = runs.len() == lengths.len() && rest.is_empty();
    ensure(fit, || "the runs do not cover the values".into())?;
    detached(array.py(), || runs.into_iter().map(summarise).collect())
}

/// `Stats` collects floats alone, but a sequence takes integers. Short ones stay in the cache.
fn of_integers<T: Copy>(values: &[T]) -> stats::Stats
where
    stats::Stats: Monoid<T, Summary = stats::Stats>,
{
    let parts = values.chunks(4096).map(Seq::<T, stats::Stats>::from);
    parts.fold(stats::Stats::new(), |all, part| {
        all.merge(&part.summary(..))
    })
}

/// JSON, because it keeps the reason when a stored summary is refused.
fn store(summary: &impl Serialize) -> PyResult<Vec<u8>> {
    serde_json::to_vec(summary).map_err(|error| PyValueError::new_err(error.to_string()))
}

fn load<T: DeserializeOwned>(stored: &[u8]) -> PyResult<T> {
    serde_json::from_slice(stored)
        .map_err(|error| PyValueError::new_err(format!("cannot read the stored summary: {error}")))
}

/// A statistic that `rankfold-stats` gives over n and over n − 1, but over n − `ddof`.
fn with_ddof(ddof: usize, count: f64, [population, sample]: [Option<f64>; 2], power: f64) -> f64 {
    let freedom = count - ddof as f64;
    or_nan(match ddof {
        0 => population,
        1 => sample,
        _ => (population.filter(|_| freedom > 0.0)).map(|x| x * (count / freedom).powf(power)),
    })
}

fn or_nan(statistic: Option<f64>) -> f64 {
    statistic.unwrap_or(f64::NAN)
}

/// The summary of one column.
#[pyclass(frozen, module = "rankfold._native")]
pub struct Stats(pub stats::Stats);

#[pymethods]
impl Stats {
    /// The summary of `length` values, and of `missing` more that were left out.
    #[new]
    fn new(py: Python<'_>, values: Column<'_>, length: usize, missing: usize) -> PyResult<Self> {
        let present = values.summarise_runs(&[length])?[0];
        Ok(Self(match missing {
            0 => present,
            _ => present.merge(&detached(py, || repeat_n(f64::NAN, missing).collect())?),
        }))
    }

    /// The stored summary of each run of `values`.
    #[staticmethod]
    fn store_runs(py: Python<'_>, values: Column<'_>, lengths: Vec<usize>) -> PyResult<Stored> {
        memory::ensure_room(lengths.len(), BYTES_PER_GROUP)?;
        let summaries = values.summarise_runs(&lengths)?;
        detached(py, || summaries.iter().map(store).collect())?
    }

    /// The stored summary of each run of stored summaries.
    #[staticmethod]
    fn merge_runs(
        py: Python<'_>,
        stored: Vec<PyBackedBytes>,
        lengths: Vec<usize>,
    ) -> PyResult<Stored> {
        memory::ensure_room(lengths.len(), BYTES_PER_GROUP)?;
        let mut parts = stored.iter();
        let merge = |length| {
            let mut all = stats::Stats::new();
            for part in parts.by_ref().take(length) {
                all = all.merge(&load(part)?);
            }
            store(&all)
        };
        detached(py, || lengths.into_iter().map(merge).collect())?
    }

    #[staticmethod]
    fn load(stored: &[u8]) -> PyResult<Self> {
        load(stored).map(Self)
    }

    fn store(&self) -> PyResult<Vec<u8>> {
        store(&self.0)
    }

    fn merge(&self, other: &Self) -> Self {
        Self(self.0.merge(&other.0))
    }

    fn count(&self) -> u64 {
        self.0.count_u64()
    }

    fn missing(&self) -> u64 {
        self.0.missing_u64()
    }

    fn sum(&self) -> f64 {
        self.0.sum()
    }

    fn mean(&self) -> f64 {
        or_nan(self.0.mean())
    }

    fn min(&self) -> f64 {
        or_nan(self.0.min())
    }

    fn max(&self) -> f64 {
        or_nan(self.0.max())
    }

    fn skew(&self) -> f64 {
        or_nan(self.0.skewness())
    }

    fn kurt(&self) -> f64 {
        or_nan(self.0.excess_kurtosis())
    }

    fn var(&self, ddof: usize) -> f64 {
        let both = [self.0.population_variance(), self.0.sample_variance()];
        with_ddof(ddof, self.count() as f64, both, 1.0)
    }

    fn std(&self, ddof: usize) -> f64 {
        let both = [self.0.population_std_dev(), self.0.sample_std_dev()];
        with_ddof(ddof, self.count() as f64, both, 0.5)
    }
}

type Stored = Vec<Vec<u8>>;

/// A row of summaries, which gives each statistic as an array.
#[pyclass(frozen, module = "rankfold._native")]
pub struct Buckets(pub Vec<Stats>);

#[pymethods]
impl Buckets {
    fn __len__(&self) -> usize {
        self.0.len()
    }

    /// Counts come as floats too, which hold any that fits in memory.
    fn column<'py>(
        &self,
        py: Python<'py>,
        name: &str,
        ddof: usize,
    ) -> PyResult<Bound<'py, PyArray1<f64>>> {
        let statistic: &dyn Fn(&Stats) -> f64 = match name {
            "count" => &|stats| stats.count() as f64,
            "missing" => &|stats| stats.missing() as f64,
            "sum" => &Stats::sum,
            "mean" => &Stats::mean,
            "min" => &Stats::min,
            "max" => &Stats::max,
            "var" => &|stats| stats.var(ddof),
            "std" => &|stats| stats.std(ddof),
            _ => return Err(PyValueError::new_err(format!("no statistic is {name}"))),
        };
        let column = memory::collect(self.0.len(), self.0.iter().map(statistic))?;
        Ok(PyArray1::from_vec(py, column))
    }
}

/// The summary of two columns.
#[pyclass(frozen, module = "rankfold._native")]
pub struct PairStats(stats::PairStats);

#[pymethods]
impl PairStats {
    #[new]
    fn new(x: PyReadonlyArray1<'_, f64>, y: PyReadonlyArray1<'_, f64>) -> PyResult<Self> {
        let (py, x, y) = (x.py(), x.as_slice()?, y.as_slice()?);
        ensure_same_length(["x", "y"], [x.len(), y.len()])?;
        let pairs = x.iter().copied().zip(y.iter().copied());
        detached(py, || Self(pairs.collect()))
    }

    #[staticmethod]
    fn load(stored: &[u8]) -> PyResult<Self> {
        load(stored).map(Self)
    }

    fn store(&self) -> PyResult<Vec<u8>> {
        store(&self.0)
    }

    fn merge(&self, other: &Self) -> Self {
        Self(self.0.merge(&other.0))
    }

    fn count(&self) -> u64 {
        self.0.count_u64()
    }

    fn corr(&self) -> f64 {
        or_nan(self.0.correlation())
    }

    fn slope(&self) -> f64 {
        or_nan(self.0.slope())
    }

    fn intercept(&self) -> f64 {
        or_nan(self.0.intercept())
    }

    fn cov(&self, ddof: usize) -> f64 {
        let both = [self.0.population_covariance(), self.0.sample_covariance()];
        with_ddof(ddof, self.count() as f64, both, 1.0)
    }
}
