//! A range of rows as the user writes it.

use std::ops::Range;
use std::str::FromStr;

use crate::error::{Error, Result};
use crate::output::count;

/// `A..B`, `A..`, `..B` or `..`, which is the default.
#[derive(Debug, Clone, Copy, Default)]
pub struct RowRange {
    start: usize,
    end: Option<usize>,
}

impl RowRange {
    pub fn only(row: usize) -> Self {
        Self {
            start: row,
            end: Some(row.saturating_add(1)),
        }
    }

    /// The range in a column of `len` rows.
    pub fn within(self, len: usize) -> Result<Range<usize>> {
        let (start, end) = (self.start, self.end.unwrap_or(len));
        if start <= len && end <= len {
            return Ok(start..end);
        }
        let end = self.end.map_or(String::new(), |end| end.to_string());
        let has = count(len, "row");
        let problem = format!("rows {start}..{end} reach past the end: the column has {has}");
        Err(Error::Data(problem))
    }
}

impl FromStr for RowRange {
    type Err = String;

    fn from_str(text: &str) -> std::result::Result<Self, String> {
        const EXPECTED: &str = "expected A..B with row numbers from 0, such as 100..350";
        let row = |text: &str| match text.trim() {
            "" => Ok(None),
            digits => digits.parse().map(Some).map_err(|_| EXPECTED),
        };
        let (start, end) = text.split_once("..").ok_or(EXPECTED)?;
        match (row(start)?.unwrap_or(0), row(end)?) {
            (start, Some(end)) if start > end => Err(format!(
                "the range starts at {start}, after its end at {end}"
            )),
            (start, end) => Ok(Self { start, end }),
        }
    }
}
