//! The column in the shell, with the way back from each edit.

use rankfold_stats::Series;

use crate::error::{Error, Result};
use crate::output::count;

#[derive(Clone, Copy)]
pub enum Edit {
    Set(usize, f64),
    Insert(usize, f64),
    Remove(usize),
    Push(f64),
}

pub struct Editor {
    series: Series,
    /// The edits that take back those made so far, the latest last.
    reversals: Vec<Edit>,
    /// How many edits the column had when it was loaded or saved, if `undo` can still get there.
    saved_at: Option<usize>,
}

impl Editor {
    pub fn new(values: Vec<f64>) -> Self {
        Self {
            series: values.into_iter().collect(),
            reversals: Vec::new(),
            saved_at: Some(0),
        }
    }

    pub fn series(&self) -> &Series {
        &self.series
    }

    pub fn is_saved(&self) -> bool {
        self.saved_at == Some(self.reversals.len())
    }

    pub fn mark_saved(&mut self) {
        self.saved_at = Some(self.reversals.len());
    }

    pub fn edit(&mut self, edit: Edit) -> Result<()> {
        let reversal = self.apply(edit)?;
        self.saved_at = self.saved_at.filter(|&edits| edits <= self.reversals.len());
        self.reversals.push(reversal);
        Ok(())
    }

    pub fn undo(&mut self) -> Result<()> {
        let reversal = self.reversals.pop();
        let reversal =
            reversal.ok_or_else(|| Error::Data("there is no edit to undo".to_owned()))?;
        self.apply(reversal).map(drop)
    }

    /// Returns the edit that takes this one back.
    fn apply(&mut self, edit: Edit) -> Result<Edit> {
        let len = self.series.len();
        Ok(match edit {
            Edit::Set(row, value) if row < len => Edit::Set(row, self.series.set(row, value)),
            Edit::Remove(row) if row < len => Edit::Insert(row, self.series.remove(row)),
            Edit::Insert(row, value) if row <= len => {
                self.series.insert(row, value);
                Edit::Remove(row)
            }
            Edit::Push(value) => {
                self.series.push(value);
                Edit::Remove(len)
            }
            Edit::Set(row, _) | Edit::Remove(row) | Edit::Insert(row, _) => {
                let has = count(len, "row");
                return Err(Error::Data(format!(
                    "row {row} is past the end: the column has {has}"
                )));
            }
        })
    }
}
