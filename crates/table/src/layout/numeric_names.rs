//! Tells a header whose names are numbers from a first row of data.

use super::sample::Row;
use super::shape::Shape;
use crate::text::cell::Kind;
use crate::text::encoding;
use crate::text::value::parse_one;

/// A number stands out if it is this many times further from its column than that is wide.
const FAR: f64 = 3.0;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Header,
    /// It is kept as data, and the user is told.
    Doubtful,
    Data,
}

/// Judges the first of `rows`, which are all the rows that look like data.
pub fn judge(rows: &[Row], shape: &Shape) -> Verdict {
    let Some((top, rest)) = rows.split_first().filter(|(top, _)| shape.fits(top)) else {
        return Verdict::Data;
    };
    let below = Vec::from_iter(rest.iter().filter(|row| shape.matches(row)));
    let numbers = numbers_of(top);
    if numbers.is_empty() {
        return Verdict::Data;
    }
    let are_whole = top.numbers_and_times().all(is_whole);
    let is_series = is_series(&numbers);
    let are_years = are_years(top) && rest.first().is_some_and(|next| !self::are_years(next));
    let are_labelled = |test: &dyn Fn(&[u8]) -> bool| {
        !below.is_empty() && below.iter().all(|row| test(row.record().cell(0)))
    };
    // `nm,400,410` over numbers, and pandas' `,0`, whose first column has no name.
    let corner = top.record().cell(0);
    let has_corner = top.kinds[0] == Kind::Text && shape.kinds[0].is_typed()
        || corner.is_empty() && are_labelled(&|label| !label.is_empty());
    if are_years && is_series || has_corner && (are_whole || is_series && numbers.len() > 2) {
        return Verdict::Header;
    }
    if top.kinds.contains(&Kind::Time) {
        return Verdict::Data;
    }
    let in_every_column = |test: fn(&[u8], &[&[u8]]) -> bool| {
        let mut columns = (0..top.width()).filter(|&column| top.kinds[column] == Kind::Number);
        columns.all(|column| {
            let filled = below
                .iter()
                .filter(|row| row.kinds.get(column) == Some(&Kind::Number));
            let cells = Vec::from_iter(filled.map(|row| row.record().cell(column)));
            cells.len() > 1 && test(top.record().cell(column), &cells)
        })
    };
    let is_far = in_every_column(lies_far);
    let lacks_decimals =
        are_whole && in_every_column(|_, cells| !cells.iter().any(|cell| is_whole(cell)));
    if is_series && is_far && (lacks_decimals || numbers.len() > 2) {
        return Verdict::Header;
    }
    let has_digit = |label: &[u8]| label.iter().any(u8::is_ascii_digit);
    let has_odd_label =
        top.kinds[0] == Kind::Text && !has_digit(corner) && are_labelled(&has_digit);
    let is_alone_even =
        is_even(&numbers) && below.first().is_some_and(|row| !is_even(&numbers_of(row)));
    let is_counting = numbers
        .iter()
        .zip(0..)
        .all(|(&number, n)| number == f64::from(n));
    let stands_out = is_far && (is_series || is_counting || below.len() > 3);
    match are_years || has_corner || has_odd_label || is_alone_even || lacks_decimals || stands_out
    {
        true => Verdict::Doubtful,
        false => Verdict::Data,
    }
}

/// Near enough to compare with others, whichever the decimal mark.
pub fn size(cell: &[u8]) -> Option<f64> {
    let text = encoding::text(cell);
    parse_one(&text, None).or_else(|| parse_one(&text, Some(crate::options::Decimal::Comma)))
}

fn numbers_of(row: &Row) -> Vec<f64> {
    row.numbers_and_times().filter_map(size).collect()
}

fn is_whole(cell: &[u8]) -> bool {
    cell.strip_prefix(b"-")
        .unwrap_or(cell)
        .iter()
        .all(u8::is_ascii_digit)
}

fn are_years(row: &Row) -> bool {
    let is_year =
        |cell| is_whole(cell) && size(cell).is_some_and(|n| (1800.0..2200.0).contains(&n));
    row.is_typed() && row.numbers_and_times().all(is_year)
}

fn is_series(numbers: &[f64]) -> bool {
    numbers.len() > 1 && (numbers.is_sorted_by(f64::lt) || numbers.is_sorted_by(f64::gt))
}

/// Whether three or more numbers go in equal steps.
fn is_even(numbers: &[f64]) -> bool {
    let is_level = |three: &[f64]| {
        let (first, second) = (three[1] - three[0], three[2] - three[1]);
        (first - second).abs() < 1e-6 * first.abs()
    };
    numbers.len() > 2 && numbers.windows(3).all(is_level)
}

fn lies_far(cell: &[u8], column: &[&[u8]]) -> bool {
    let sizes = || column.iter().filter_map(|cell| size(cell));
    let (low, high) = (
        sizes().fold(f64::INFINITY, f64::min),
        sizes().fold(f64::NEG_INFINITY, f64::max),
    );
    size(cell).is_some_and(|size| (size - high).max(low - size) > FAR * (high - low).abs())
}
