//! The times of the rows, in an order that the kernels take.

use std::ops::Range;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use super::groups::Groups;
use crate::pace::Pace;

/// The `times` in the order of the groups, and rising within each.
///
/// As in pandas they may all fall instead, and a window then holds the later times that come
/// before its row. An error calls a row by its `number`.
pub fn rising(
    times: &[i64],
    groups: Option<&Groups>,
    number: impl Fn(usize) -> i64,
    pace: &mut Pace,
) -> PyResult<Vec<i64>> {
    let (mut placed, runs) = match groups {
        None => (times.to_vec(), Vec::from([0..times.len(); 1])),
        Some(groups) => {
            let mut placed = vec![0; times.len()];
            groups.gather(times, 1, &mut placed, pace)?;
            (placed, groups.each().collect::<Vec<Range<usize>>>())
        }
    };
    if runs.iter().all(|run| placed[run.clone()].is_sorted()) {
        return Ok(placed);
    }
    // Each step's direction, at the place where it ends.
    let mut steps = vec![0i8; placed.len()];
    for place in runs.iter().flat_map(|run| run.clone().skip(1)) {
        steps[place] = placed[place].cmp(&placed[place - 1]) as i8;
    }
    if !steps.contains(&1) {
        // Unlike a negation, this cannot overflow.
        placed.iter_mut().for_each(|time| *time = !*time);
        return Ok(placed);
    }

    let first_row = |is_wanted: &dyn Fn(usize) -> bool| match groups {
        Some(groups) => groups.find(is_wanted),
        None => (0..steps.len())
            .find(|&row| is_wanted(row))
            .map(|row| (row, row)),
    };
    let starts_down = first_row(&|place| steps[place] != 0).is_some_and(|(_, at)| steps[at] < 0);
    let falls = starts_down && steps.iter().map(|&step| i64::from(step)).sum::<i64>() < 0;
    let (wrong_way, word) = if falls { (1, "later") } else { (-1, "earlier") };
    let (row, _) = first_row(&|place| steps[place] == wrong_way).expect("times go both ways");
    let within = if groups.is_some() {
        " in its group"
    } else {
        ""
    };
    Err(PyValueError::new_err(format!(
        "the times must be sorted, but row {} is {word} than the row before it{within}",
        number(row)
    )))
}
