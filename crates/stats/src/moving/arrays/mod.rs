//! The moving statistics along one axis of an array, as tasks that threads can share.
//!
//! ```
//! use rankfold_stats::moving::Windows;
//! use rankfold_stats::moving::arrays::{self, Array, Results, Statistic, Values};
//!
//! // Three days of two prices.
//! let prices = Values::F32(&[1.0, 10.0, 3.0, 30.0, 7.0, 50.0]);
//! let (panel, mut means) = (Array::new(prices, 0, &[3, 2], &[2, 1]), [0.0; 6]);
//! let results = Results::F32(&mut means);
//! std::thread::scope(|scope| {
//!     for task in arrays::tasks(Statistic::Mean, &[panel], 0, Windows::rows(2), results) {
//!         scope.spawn(|| task.run().unwrap());
//!     }
//! });
//! assert_eq!(means[2..], [2.0, 20.0, 5.0, 40.0]);
//! ```
//!
//! Values are read where they lie, and all arithmetic is in `f64`. The order of the tasks changes
//! no bit. With windows of rows, each line gets the very bits that it would get as a slice.

mod array;
mod cut;
mod task;

pub use super::part::TaskError;
pub use crate::kernels::windows::gather::Values;
pub use array::Array;
pub use task::{Statistic, Task};

use smallvec::SmallVec;

use super::windows::Windows;
use crate::kernels::windows::scatter::Sink;
use cut::cut;

/// The place for one result for each value of an array, in row-major order. See [the module](self).
#[derive(Debug)]
#[non_exhaustive]
pub enum Results<'a> {
    /// As they are computed.
    F64(&'a mut [f64]),
    /// Each rounded to the nearest.
    F32(&'a mut [f32]),
}

/// The tasks that together write the `statistic` of each window along `axis` of the `arrays`.
///
/// Each has about 100,000 results, or more where the windows are long. See [the module](self).
///
/// # Panics
///
/// If the statistic takes another number of arrays, if they differ in shape or have no such axis,
/// if `results` or the times of `windows` do not fit that shape, or if a quantile is not within
/// `0.0..=1.0`.
#[track_caller]
#[must_use = "tasks write their results only when they are run"]
pub fn tasks<'a>(
    statistic: Statistic,
    arrays: &[Array<'a>],
    axis: usize,
    windows: Windows<'a>,
    results: Results<'a>,
) -> Vec<Task<'a>> {
    let (given, needed) = (arrays.len(), statistic.arrays());
    assert!(
        given == needed,
        "{statistic:?} takes {needed} arrays, not {given}"
    );
    let shape = arrays[0].shape;
    assert!(
        arrays[given - 1].shape == shape,
        "the arrays differ in shape"
    );
    assert!(
        axis < shape.len(),
        "a shape of {shape:?} has no axis {axis}"
    );
    if let Statistic::Quantile { q } = statistic {
        assert!((0.0..=1.0).contains(&q), "quantile {q} is outside 0..=1");
    }
    let places = match &results {
        Results::F64(out) => out.len(),
        Results::F32(out) => out.len(),
    };
    let size = (shape.iter()).fold(1, |size: usize, &len| size.saturating_mul(len));
    assert!(
        places == size,
        "unequal lengths: {size} values, but an output of {places}"
    );
    let rows = shape[axis];
    windows.check_lengths(rows, rows);

    let mut tasks = Vec::with_capacity(1);
    if size > 0 {
        let (matrix, bounds) = (
            (rows, shape[axis + 1..].iter().product()),
            windows.bounds(rows),
        );
        let add = |part| {
            tasks.push(Task {
                statistic,
                columns: SmallVec::from_iter(arrays.iter().map(|array| array.lines(axis))),
                windows,
                part,
            });
        };
        match results {
            Results::F64(out) => cut(out, matrix, bounds, Sink::F64, add),
            Results::F32(out) => cut(out, matrix, bounds, Sink::F32, add),
        }
    }
    tasks
}
