//! Finds the empty cells of a table that is laid out with spaces.

use std::ops::Range;

use crate::records::{Record, Span};
use crate::text::encoding;

/// Puts each cell of a short, aligned row in the column whose name stands above it.
pub fn line_up(header: Record<'_>, record: Record<'_>) -> Option<Vec<Span>> {
    // Without padding, cells stand under a name only by chance.
    let is_padded = |row: Record<'_>| row.text.windows(2).any(|pair| pair == b"  ");
    (is_padded(header) || is_padded(record)).then_some(())?;
    let (names, cells) = (screen_columns(header)?, screen_columns(record)?);
    let mut spans = vec![0..0; names.len()];
    let mut column = 0;
    for (span, cell) in record.spans.iter().zip(cells) {
        column += names[column..]
            .iter()
            .position(|name| name.end > cell.start)?;
        let reaches = |column: usize| names.get(column).is_some_and(|name| name.start < cell.end);
        let is_flush = names[column].start == cell.start || names[column].end == cell.end;
        (is_flush && !reaches(column + 1)).then_some(())?;
        spans[column] = span.clone();
        column += 1;
    }
    Some(spans)
}

/// Where each cell of `record` stands on a screen, unless tabs make that uncertain.
fn screen_columns(record: Record<'_>) -> Option<Vec<Range<usize>>> {
    let (mut byte, mut place) = (0, 0);
    let mut advance = |to: usize| {
        place += encoding::text(&record.text[byte..to]).chars().count();
        byte = to;
        place
    };
    let places = record
        .spans
        .iter()
        .map(|span| advance(span.start)..advance(span.end));
    (!record.text.contains(&b'\t')).then(|| places.collect())
}
