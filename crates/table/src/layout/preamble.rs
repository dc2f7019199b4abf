//! Accounts for the lines above the data: those that are left out, and those that perhaps should be.

use super::numeric_names::size;
use super::sample::Row;
use super::shape::Shape;
use crate::note::{Note, NoteKind};
use crate::records::split;

/// More rows than this are no preamble.
const MOST_ROWS: usize = 100;
/// A leap of so many steps is no mere gap in a series.
const FAR_STEPS: f64 = 20.0;

/// Names the lines of `head`, which starts on `line`, that lie above `table` and are not blank.
pub fn text_above(mut head: &[u8], line: u64, table: u64) -> Option<Note> {
    let mut filled = (line..table).filter(|_| {
        let extent = (!head.is_empty()).then(|| split::first_line(head));
        let (text, rest) = head.split_at(extent.map_or(0, |extent| extent.next));
        head = rest;
        !text.trim_ascii().is_empty()
    });
    let first = filled.next()?;
    Some(NoteKind::TextAbove(filled.last().unwrap_or(first)).at(first))
}

/// Suspects the first rows of `data` of being a preamble with numbers in it, if they hold all of
/// its gaps and odd rows, and more rows follow that are all alike.
pub fn suspect(data: &[Row], shape: &Shape, has_header: bool) -> Option<Note> {
    let mut rows = Vec::from_iter(data.iter().filter(|row| !row.is_comment));
    rows.truncate(rows.iter().rposition(|row| shape.matches(row))? + 1);
    let is_word = |cell: &&[u8]| !cell.first().is_some_and(u8::is_ascii_digit);
    let is_break = |pair: &[&Row]| {
        // In a table of one column a gap may be a missing value, and has a note of its own.
        pair[0].next_line < pair[1].line() && shape.width() > 1
            || !shape.fits(pair[0])
            || shape.misfits(pair[0]).iter().any(is_word)
    };
    let above = rows.windows(2).rposition(is_break);
    let above = 1 + above.or_else(|| last_out_of_step(&rows).filter(|_| !has_header))?;
    (above <= MOST_ROWS && rows.len() - above > above.max(2)).then(|| Note {
        more: above as u64 - 1,
        ..NoteKind::PossiblePreamble(rows[above].line()).at(rows[0].line())
    })
}

/// The row below which the first column counts steadily, as one of years or depths does.
fn last_out_of_step(rows: &[&Row]) -> Option<usize> {
    let firsts = rows.iter().map(|row| size(row.record().cell(0)));
    let firsts = firsts.collect::<Option<Vec<_>>>()?;
    let steps = Vec::from_iter(firsts.windows(2).map(|pair| pair[1] - pair[0]));
    let usual = *steps.last()?;
    steps
        .iter()
        .rposition(|step| !(0.0..=FAR_STEPS).contains(&(step / usual)))
}
