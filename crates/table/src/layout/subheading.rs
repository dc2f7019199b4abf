//! Recognises the rows between the header and the data: units, formats, further names and rules.

use super::sample::Row;
use super::shape::Shape;
use crate::options::Delimiter;
use crate::text::cell::Kind;
use crate::text::encoding;
use crate::text::units::is_unit;

/// A line drawn under the header. `---` in a column of its own is a missing value.
pub fn is_rule(row: &Row) -> bool {
    let text = row.record().text.trim_ascii();
    text.len() > 3
        && text.iter().all(|byte| b"-=_+|: ".contains(byte))
        && text
            .windows(2)
            .any(|pair| matches!(pair, b"--" | b"==" | b"__"))
}

/// Whether `row` has a unit where the data has numbers.
pub fn has_units(row: &Row, shape: &Shape) -> bool {
    let mut cells = shape.kinds.iter().zip(row.record().cells());
    cells.any(|(usual, cell)| usual.is_numeric() && is_unit(&encoding::text(cell)))
}

/// Whether more than half of the cells of `row` are units.
pub fn is_mostly_units(row: &Row) -> bool {
    let is_unit = |cell: &&[u8]| is_unit(encoding::text(cell).trim_start_matches('#'));
    row.record().cells().filter(is_unit).count() * 2 > row.width()
}

/// Whether `row`, below the header, is anything that cannot be a data row with one faulty cell.
pub fn is_subheading(row: &Row, shape: &Shape, delimiter: Delimiter) -> bool {
    if row.is_comment {
        return false;
    }
    let cells = || shape.kinds.iter().zip(row.record().cells());
    let lacks = |kind| cells().any(|(&usual, cell)| usual == kind && cell.is_empty());
    let is_value = |(cell, kind): (&[u8], &Kind)| {
        kind.is_typed() || cell.first().is_some_and(u8::is_ascii_digit)
    };
    let values = || row.record().cells().zip(&row.kinds).map(is_value);
    let has_value = values().take(shape.width()).any(|is_value| is_value);
    let has_no_time = shape.kinds.contains(&Kind::Time)
        && !shape
            .kinds
            .iter()
            .zip(values())
            .any(|(&usual, is_value)| usual == Kind::Time && is_value);
    let is_unlike_data =
        shape.kinds.contains(&Kind::Time) || lacks(Kind::Text) || shape.misfits(row).len() > 1;
    // A dash stands for a quantity without a unit.
    let has_dashes = shape.fits(row)
        && !row.is_typed()
        && (lacks(Kind::Time) || lacks(Kind::Text))
        && shape.kinds.contains(&Kind::Number)
        && cells().all(|(&usual, cell)| usual != Kind::Number || cell == b"-");
    let is_aligned_units = delimiter.is_aligned()
        && !row.is_typed()
        && row
            .record()
            .cells()
            .all(|cell| is_unit(&encoding::text(cell)));
    let is_names = shape.could_be_named_by(row) || shape.is_overhung_by(row);
    is_names
        && (row.is_formats || has_units(row, shape) || has_no_time || is_unlike_data && !has_value)
        || has_dashes
        || is_aligned_units
}
