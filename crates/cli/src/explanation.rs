//! The path through the tree that answers a range, arranged for showing.

use std::ops::Range;

use rankfold_stats::{Series, Stats};

use crate::output::count;

pub struct Explanation {
    pub rows: Range<usize>,
    pub stats: Stats,
    /// The length of the whole column.
    pub len: usize,
    pub nodes_visited: usize,
    /// At most two for each level, so that a million rows still make a short list.
    pub legs: Vec<Leg>,
}

/// A stretch of the path that stays on one level.
pub struct Leg {
    /// 0 for values that are read one by one, 1 for the summaries of leaves, and so on.
    pub level: usize,
    pub rows: Range<usize>,
    /// The rows of each summary, or of each run of values.
    pub segments: Vec<Range<usize>>,
    pub stats: Stats,
}

impl Leg {
    /// How many values or summaries are read.
    pub fn reads(&self) -> usize {
        match self.level {
            0 => self.rows.len(),
            _ => self.segments.len(),
        }
    }

    pub fn describe(&self) -> String {
        count(
            self.reads(),
            if self.level == 0 { "value" } else { "summary" },
        )
    }
}

impl Explanation {
    pub fn new(series: &Series, rows: Range<usize>) -> Self {
        let path = series.path(rows.clone());
        let legs = path
            .segments
            .chunk_by(|a, b| a.level == b.level)
            .map(|run| {
                let rows = run[0].ranks.start..run[run.len() - 1].ranks.end;
                Leg {
                    level: run[0].level,
                    segments: run.iter().map(|segment| segment.ranks.clone()).collect(),
                    stats: series.summary(rows.clone()),
                    rows,
                }
            });
        Self {
            stats: series.summary(rows.clone()),
            rows,
            len: series.len(),
            nodes_visited: path.nodes_visited,
            legs: legs.collect(),
        }
    }

    pub fn headline(&self) -> String {
        let reads = |stored: bool| {
            let legs = self.legs.iter().filter(|leg| (leg.level > 0) == stored);
            legs.map(Leg::reads).sum()
        };
        format!(
            "{} answered from {} and {}, in {}",
            count(self.rows.len(), "row"),
            count(reads(true), "stored summary"),
            count(reads(false), "single value"),
            count(self.nodes_visited, "node"),
        )
    }
}
