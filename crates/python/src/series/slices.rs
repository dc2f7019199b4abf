//! Reading, assigning and deleting a slice, as a list does.

use pyo3::prelude::*;
use rankfold_stats::Series;

use crate::arguments::Slice;
use crate::{ensure, memory};

pub fn get(series: &Series, slice: &Slice) -> PyResult<Vec<f64>> {
    let ranks = slice.ranks(series.len());
    match slice.step {
        1 => memory::collect(ranks.len(), series.range(slice.span(series.len())).copied()),
        _ => memory::collect(ranks.len(), ranks.map(|rank| series[rank])),
    }
}

pub fn set(series: &mut Series, slice: &Slice, mut new: Series) -> PyResult<()> {
    if slice.step == 1 {
        let run = slice.span(series.len());
        let mut tail = series.split_off(run.end);
        series.truncate(run.start);
        series.append(&mut new);
        series.append(&mut tail);
        return Ok(());
    }
    let ranks = slice.ranks(series.len());
    let (given, places) = (new.len(), ranks.len());
    ensure(given == places, || {
        format!("cannot assign {given} values to an extended slice of {places}")
    })?;
    for (rank, &value) in ranks.zip(&new) {
        series.set(rank, value);
    }
    Ok(())
}

pub fn delete(series: &mut Series, slice: &Slice) {
    if slice.step == 1 {
        return drop(series.drain(slice.span(series.len())));
    }
    for (gone, rank) in slice.ranks(series.len()).enumerate() {
        // Going forwards, each removal moves the later values down.
        series.remove(if slice.step > 0 { rank - gone } else { rank });
    }
}
