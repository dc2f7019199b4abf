//! Rows with more cells than the header has names: a row's own name in front, or a remark behind.

use super::sample::Row;
use super::shape::Shape;
use crate::options::{Delimiter, Options};
use crate::text::cell::Kind;

/// How many rows above the data may be its header.
const HEADER_REACH: usize = 3;

/// The header, if it lacks a name for the first column because that holds the names of the rows,
/// as R writes and pandas prints them. One cell too many in every row might as well be a decimal
/// comma or an unnamed last column, so there has to be a sign of it.
pub fn header_without_corner(
    rows: &[Row],
    shape: &Shape,
    delimiter: Delimiter,
    quote: u8,
) -> Option<usize> {
    let first = rows.iter().position(|row| shape.matches(row))?;
    let (index, data) = (first.checked_sub(1)?, &rows[first..]);
    let header = &rows[index];
    let is_one_short = header.width() + 1 == shape.width()
        && shape.kinds.last() != Some(&Kind::Missing)
        && header.kinds.iter().all(|&kind| kind == Kind::Text)
        && !header.is_comment
        && header.next_line == data[0].line();
    let data = || data.iter().filter(|row| shape.fits(row));
    let names = || data().map(|row| row.record().cell(0));
    if !is_one_short || std::collections::BTreeSet::from_iter(names()).len() < names().count() {
        return None;
    }
    let counts_from = |start: usize| {
        names()
            .zip(start..)
            .all(|(name, n)| name == n.to_string().as_bytes())
    };
    let is_quoted = |row: &Row| row.record().text.trim_ascii_start().starts_with(&[quote]);
    let are_quoted = is_quoted(header) && data().all(is_quoted);
    let is_indented = header.record().text.starts_with(b" ");
    let are_words = shape.kinds[0] == Kind::Text && shape.kinds.last()?.is_typed();
    let has_sign = if delimiter == Delimiter::Byte(b',') {
        let has_point = |row: &Row| row.numbers_and_times().any(|cell| cell.contains(&b'.'));
        are_quoted && (counts_from(1) || data().any(has_point))
    } else if header.width() == 1 || header.is_prose() {
        // It may be a title.
        are_quoted || is_indented && delimiter.is_aligned() && counts_from(0)
    } else {
        are_quoted
            || are_words
            || counts_from(1) && shape.kinds.last()?.is_typed()
            || is_indented && (counts_from(0) || counts_from(1))
    };
    has_sign.then_some(index)
}

/// `shape` cut to the width of each row above it that may be its header, where what is cut off is
/// a remark or is to be ignored.
pub fn narrowed(rows: &[Row], shape: &Shape, options: &Options) -> Vec<Shape> {
    let first = rows.iter().position(|row| shape.matches(row)).unwrap_or(0);
    let above = rows[..first]
        .iter()
        .rev()
        .filter(|row| !row.is_comment && !row.is_typed());
    let mut widths = Vec::from_iter(above.take(HEADER_REACH).map(Row::width));
    widths.dedup();
    // Rows of the very width make a shape of their own, and know better what its columns hold.
    widths.retain(|&width| {
        !rows
            .iter()
            .any(|row| row.width() == width && shape.resembles(row))
    });
    let narrow = |width| {
        let (kept, rest) = shape.kinds.split_at_checked(width)?;
        let is_remark = width > 1 && rest.iter().all(|&kind| kind == Kind::Text);
        let shape = Shape {
            kinds: kept.to_vec(),
        };
        (!rest.is_empty() && (options.ragged || is_remark && shape.is_typed())).then_some(shape)
    };
    widths.into_iter().filter_map(narrow).collect()
}

/// Whether a row whose cells are of `kinds` is a row of the `usual` kinds and then some words.
/// If a cell had been cut in two, the cells after it would not be of their columns' kinds.
pub fn ends_with_remark(usual: &[Kind], kinds: &[Kind]) -> bool {
    let Some((own, remark)) = kinds.split_at_checked(usual.len()) else {
        return false;
    };
    let is_in_place = |(usual, kind): (&Kind, &Kind)| {
        usual.is_typed() == kind.is_typed() || *kind == Kind::Missing
    };
    remark.first() == Some(&Kind::Text)
        && own.iter().any(|kind| kind.is_typed())
        && usual.iter().zip(own).all(is_in_place)
}
