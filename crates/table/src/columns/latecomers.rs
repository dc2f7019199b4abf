//! Watches the columns that start as text, in case numbers follow below the rows that were sampled.

use crate::layout::Layout;
use crate::records::Record;
use crate::text::cell::Kind;
use crate::text::value::Number;

#[derive(Default)]
pub struct Latecomers {
    watched: Vec<usize>,
    /// The columns in which a number has turned up.
    pub found: Vec<usize>,
}

impl Latecomers {
    pub fn among(layout: &Layout) -> Self {
        let columns = &layout.columns;
        let is_all_text = |&at: &usize| columns.kinds[at] == Kind::Text && !columns.has_numbers[at];
        Self {
            watched: (0..columns.kinds.len()).filter(is_all_text).collect(),
            found: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn push(&mut self, record: Record<'_>) {
        let is_number = |at: &mut usize| f64::read_quickly(record.cell(*at)).is_some();
        if !self.watched.is_empty() {
            self.found.extend(self.watched.extract_if(.., is_number));
        }
    }
}
