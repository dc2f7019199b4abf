//! The first rows of a file as one delimiter would cut them, and the shapes that they suggest.

use std::collections::BTreeMap;

use crate::error::Excerpt;
use crate::note::{Note, NoteKind};
use crate::options::Delimiter;
use crate::records::{OwnedRecord, Record, split};
use crate::text::cell::{Kind, is_spreadsheet_error, show};

/// Rows that are looked at, not counting comments and empty rows.
const SAMPLE_ROWS: usize = 1000;
/// How many of the commonest widths are tried.
const WIDTHS_TRIED: usize = 3;

/// A row that is not empty.
pub struct Row {
    owned: OwnedRecord,
    /// The line below it.
    pub next_line: u64,
    pub kinds: Vec<Kind>,
    pub is_comment: bool,
}

impl Row {
    pub fn record(&self) -> Record<'_> {
        self.owned.get()
    }

    pub fn line(&self) -> u64 {
        self.record().line
    }

    /// A note that quotes this row.
    pub fn note(&self, kind: fn(Excerpt) -> NoteKind) -> Note {
        kind(show(self.record().text)).at(self.line())
    }

    pub fn width(&self) -> usize {
        self.kinds.len()
    }

    pub fn numbers_and_times(&self) -> impl Iterator<Item = &[u8]> {
        let cells = self.record().cells().zip(&self.kinds);
        cells
            .filter(|(_, kind)| kind.is_typed())
            .map(|(cell, _)| cell)
    }

    pub fn starts_with_hash(&self) -> bool {
        self.record().text.starts_with(b"#")
    }

    pub fn is_typed(&self) -> bool {
        !self.is_comment && self.kinds.iter().any(|kind| kind.is_typed())
    }
}

/// Whether `record` is a comment even if it has the cells of a data row, unlike `#12,3.5`.
pub fn is_plain_comment(record: Record<'_>) -> bool {
    matches!(
        record.text.trim_ascii_start(),
        [b'#'] | [b'#', b' ' | b'\t', ..]
    ) || record.text.starts_with(b"##") && record.cell(0).iter().any(|&byte| byte != b'#')
}

pub fn rows(mut head: &[u8], mut line: u64, delimiter: Delimiter, markers: &[String]) -> Vec<Row> {
    let (mut rows, mut spans, mut counted) = (Vec::new(), Vec::new(), 0);
    while !head.is_empty() && counted < SAMPLE_ROWS {
        // A broken quote is an error only in the data; above it, it is prose.
        let extent = split::split(head, delimiter, &mut spans).unwrap_or_else(|_| {
            let extent = split::first_line(head);
            spans.clear();
            spans.push(0..extent.len);
            extent
        });
        let text = &head[..extent.len];
        let next_line = line + extent.lines;
        // `# x y` and `Data: x y` name two columns.
        if delimiter.is_aligned()
            && spans.len() > 2
            && matches!(&text[spans[0].clone()], b"#" | b"Data:")
        {
            spans.remove(0);
        }
        let record = Record {
            line,
            text,
            spans: &spans,
        };
        if record.filled_width() > 0 || is_lone_empty_cell(record) {
            let kinds: Vec<_> = record.cells().map(|cell| Kind::of(cell, markers)).collect();
            let is_comment = is_plain_comment(record)
                || text.starts_with(b"#")
                    && !is_spreadsheet_error(record.cell(0))
                    && !kinds.iter().any(|kind| kind.is_typed());
            counted += usize::from(!is_comment);
            // Of a block of comments only the last matters: it may name the columns.
            rows.pop_if(|above: &mut Row| is_comment && above.is_comment);
            rows.push(Row {
                owned: OwnedRecord::new(record),
                next_line,
                kinds,
                is_comment,
            });
        }
        (head, line) = (&head[extent.next..], next_line);
    }
    rows
}

/// `""` on a line of its own, which is how a table of one column writes an empty cell.
pub fn is_lone_empty_cell(record: Record<'_>) -> bool {
    record.text.trim_ascii() == b"\"\""
}

/// What the data rows look like: the usual kind of each column.
pub struct Shape {
    pub kinds: Vec<Kind>,
}

impl Shape {
    /// A shape for each of the commonest widths among the rows that could be data.
    pub fn candidates(rows: &[Row], min_width: usize) -> Vec<Self> {
        let wide_enough = || {
            rows.iter()
                .filter(|row| row.width() >= min_width && !row.is_comment)
        };
        let any_typed = wide_enough().any(Row::is_typed);
        let mut by_width = BTreeMap::<usize, Vec<&Row>>::new();
        for row in wide_enough().filter(|row| row.is_typed() || !any_typed) {
            by_width.entry(row.width()).or_default().push(row);
        }
        let mut groups: Vec<_> = by_width.into_values().collect();
        groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
        let shapes = groups
            .iter()
            .take(WIDTHS_TRIED)
            .map(|group| Self::of(group));
        shapes.collect()
    }

    fn of(rows: &[&Row]) -> Self {
        let usual_kind = |column: usize| {
            let count = |kind| rows.iter().filter(|row| row.kinds[column] == kind).count();
            // The last of equals wins.
            [Kind::Text, Kind::Time, Kind::Number]
                .map(|kind| (count(kind), kind))
                .into_iter()
                .filter(|&(count, _)| count > 0)
                .max_by_key(|&(count, _)| count)
                .map_or(Kind::Missing, |(_, kind)| kind)
        };
        let kinds = (0..rows[0].width()).map(usual_kind).collect();
        Self { kinds }
    }

    pub fn width(&self) -> usize {
        self.kinds.len()
    }

    pub fn is_typed(&self) -> bool {
        self.kinds.iter().any(|kind| kind.is_typed())
    }

    /// Whether `row` has this many cells, give or take a delimiter at the end of the line.
    pub fn fits(&self, row: &Row) -> bool {
        let ends_empty = self.kinds.last() == Some(&Kind::Missing);
        row.record().filled_width() <= self.width()
            && row.width() + usize::from(ends_empty) >= self.width()
    }

    /// Whether `row` has a number or a time where the data has.
    pub fn resembles(&self, row: &Row) -> bool {
        let mut pairs = self.kinds.iter().zip(&row.kinds);
        !row.is_comment && pairs.any(|(usual, kind)| usual.is_typed() && usual == kind)
    }

    /// The cells of `row` that hold something else where the data has numbers or times.
    pub fn misfits<'a>(&self, row: &'a Row) -> Vec<&'a [u8]> {
        let cells = self.kinds.iter().zip(&row.kinds).zip(row.record().cells());
        cells
            .filter(|&((usual, kind), _)| {
                usual.is_typed() && kind != usual && *kind != Kind::Missing
            })
            .map(|(_, cell)| cell)
            .collect()
    }

    /// Whether `row` is data beyond doubt.
    pub fn matches(&self, row: &Row) -> bool {
        self.fits(row) && self.resembles(row) && self.misfits(row).is_empty()
    }
}
