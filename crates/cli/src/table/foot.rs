//! Recognises the rows below a table that are not data: totals and footnotes.

use super::cell::Kind;
use super::encoding;
use super::records::Record;

/// These mark a total in any column.
const TOTALS: [&str; 14] = [
    "total",
    "totals",
    "grand total",
    "subtotal",
    "sum",
    "summe",
    "gesamt",
    "gesamtsumme",
    "gesamtergebnis",
    "insgesamt",
    "totale",
    "totaal",
    "somme",
    "suma",
];
/// These are also ordinary values of a column of text, so they count only at the start of a row.
const AVERAGES: [&str; 5] = ["average", "avg", "mean", "mittelwert", "moyenne"];
/// These are as often an ordinary category, so their row is kept.
const WHOLES: [&str; 3] = ["all", "overall", "combined"];

/// How far the rounding of printed values may take a total from their sum.
const ROUNDING: f64 = 0.005;

/// The label that makes `record` a row of totals, if it has one.
#[inline]
pub fn total_label(record: Record<'_>) -> Option<&[u8]> {
    let mut filled = record.cells().filter(|cell| !cell.is_empty()).enumerate();
    filled.find_map(|(index, cell)| {
        // This runs on every cell of the file, and most stop at their first letter.
        let may_match = matches!(cell[0] | 0x20, b'a' | b'g' | b'i' | b'm' | b's' | b't');
        (may_match && is_total(cell, index == 0)).then_some(cell)
    })
}

fn is_total(cell: &[u8], starts_row: bool) -> bool {
    let label = cell.strip_suffix(b":").unwrap_or(cell).trim_ascii_end();
    is_one_of(label, &TOTALS) || starts_row && is_one_of(label, &AVERAGES)
}

fn is_one_of(label: &[u8], words: &[&str]) -> bool {
    let is_label = |word: &&str| label.eq_ignore_ascii_case(word.as_bytes());
    words.iter().any(is_label)
}

/// Whether `record` is a line of text below a table whose first column is usually `first`.
#[inline]
pub fn is_footnote(record: Record<'_>, width: usize, first: Kind) -> bool {
    let is_alone = width > 1 && record.filled_width() == 1;
    // A spreadsheet pads a footnote to the width of the table.
    let is_sentence = || {
        let text = record.cell(0);
        first.is_typed() && text.contains(&b' ') || text.windows(2).any(|pair| pair == b": ")
    };
    (is_alone && (record.spans.len() < width || is_sentence()) || record.text == b"```")
        && Kind::of(record.cell(0), &[]) == Kind::Text
        && !record.text[0].is_ascii_digit()
}

/// Follows the first column, where a total in any language has its label.
#[derive(Default)]
pub struct Labels {
    /// The last cell, unless it is empty or starts like a number.
    last: Vec<u8>,
    /// How the last cell starts, and the one before it.
    starts: [Option<Start>; 2],
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Start {
    Empty,
    Word,
    Number,
}

impl Labels {
    #[inline]
    pub fn push(&mut self, cell: &[u8]) {
        self.last.clear();
        let start = match cell.first() {
            None => Start::Empty,
            Some(b'0'..=b'9' | b'-' | b'+' | b'.') => Start::Number,
            Some(_) => {
                self.last.extend_from_slice(cell);
                Start::Word
            }
        };
        self.starts = [Some(start), self.starts[0]];
    }

    /// Whether the last cell speaks of a total, or breaks with the cells above it.
    pub fn end_like_a_total(&self, usual: Kind) -> bool {
        match self.starts {
            [Some(Start::Empty), Some(Start::Word | Start::Number)] => true,
            [Some(Start::Word), Some(Start::Number)] if usual.is_typed() => true,
            _ => is_one_of(&self.last, &WHOLES) || mentions_total(&self.last),
        }
    }
}

/// Whether the last of `values` is the sum of the others, as far as printed digits can tell.
pub fn ends_with_sum(values: &[f64]) -> bool {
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

/// Whether a cell of `text` has a word such as "total" among others, as in `Total 2024`.
pub fn mentions_total(text: &[u8]) -> bool {
    let text = encoding::text(text);
    let mut words = text.split(|c: char| !c.is_alphabetic());
    words.any(|word| is_total(word.as_bytes(), false))
}
