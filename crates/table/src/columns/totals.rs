//! Suspects the last rows of being totals, in whatever language they are labelled.

use crate::layout::foot;
use crate::note::{Note, NoteKind};
use crate::records::Record;
use crate::text::cell::Kind;

/// How far the rounding of printed values may take a total from their sum.
const ROUNDING: f64 = 0.005;

/// How the first cell of a row starts.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Start {
    #[default]
    Empty,
    Word,
    Number,
}

/// Follows the first cell of the rows that have values, where a total has its label.
#[derive(Default)]
pub struct Totals {
    /// The last label that is a word.
    label: Vec<u8>,
    /// How the labels of the last run of rows start, and those of the run before it.
    start: Start,
    start_before: Start,
    /// The first line of the last run, and the data rows above it.
    run: (u64, usize),
    /// The same for the last row with a value.
    last: (u64, usize),
    rows: usize,
}

impl Totals {
    #[inline(always)]
    pub fn push(&mut self, record: Record<'_>) {
        let cell = record.cell(0);
        let start = match cell.first() {
            None => Start::Empty,
            Some(b'0'..=b'9' | b'-' | b'+' | b'.') => Start::Number,
            Some(_) => {
                self.label.clear();
                self.label.extend_from_slice(cell);
                Start::Word
            }
        };
        self.last = (record.line, self.rows);
        if start != self.start {
            (self.start_before, self.start, self.run) = (self.start, start, self.last);
        }
        self.rows += 1;
    }

    /// How many rows there have been.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// Whether the line above `record` is anything but a row with a value.
    pub fn is_gap_above(&self, record: Record<'_>) -> bool {
        self.last.0 + 1 < record.line
    }

    /// Counts a row whose values are all missing.
    pub fn push_hollow(&mut self) {
        self.rows += 1;
    }

    /// `usual` is the kind of the first column; `left_out` rows follow those that were pushed.
    pub fn note<'a>(
        &self,
        usual: Kind,
        mut columns: impl Iterator<Item = &'a [f64]>,
        left_out: usize,
    ) -> Option<Note> {
        let is_label = || Kind::of(&self.label, &[]) == Kind::Text;
        let (line, above) = match (self.start_before, self.start) {
            (Start::Number, Start::Word) if usual.is_typed() && is_label() => self.run,
            (Start::Word | Start::Number, Start::Empty) if self.run == self.last => self.last,
            (_, Start::Word) if foot::may_label_a_total(&self.label) => self.last,
            _ if columns.any(|values| values.get(..=self.last.1).is_some_and(ends_with_sum)) => {
                self.last
            }
            _ => return None,
        };
        Some(NoteKind::PossibleTotal(self.rows - above + left_out).at(line))
    }
}

/// Whether the last of `values` is the sum of the others, as far as printed digits can tell.
fn ends_with_sum(values: &[f64]) -> bool {
    let Some((&last, above)) = values.split_last() else {
        return false;
    };
    let terms = above
        .iter()
        .filter(|value| **value != 0.0 && !value.is_nan());
    let (count, sum) = terms.fold((0usize, 0.0), |(count, sum), value| {
        (count + 1, sum + value)
    });
    // With fewer terms, as in 1, 2, 3, it is too often chance.
    count > 2 && last != 0.0 && last.is_finite() && (sum - last).abs() <= ROUNDING * last.abs()
}
