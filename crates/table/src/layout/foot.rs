//! Recognises the rows below a table that are not data: totals and footnotes.

use crate::records::Record;
use crate::text::cell::Kind;
use crate::text::encoding;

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

/// Whether a label makes `record` a row of totals.
#[inline]
pub fn has_total_label(record: Record<'_>) -> bool {
    let mut filled = record.cells().filter(|cell| !cell.is_empty()).enumerate();
    filled.any(|(index, cell)| {
        // This runs on every cell of the file, and most stop at their first letter.
        let may_match = matches!(cell[0] | 0x20, b'a' | b'g' | b'i' | b'm' | b's' | b't');
        may_match && is_total(cell, index == 0)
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

/// Whether a row that starts with `label` might be a total, though it may as well be data.
pub fn may_label_a_total(label: &[u8]) -> bool {
    is_one_of(label, &WHOLES) || mentions_total(label)
}

/// Whether a cell of `text` has a word such as "total" among others, as in `Total 2024`.
pub fn mentions_total(text: &[u8]) -> bool {
    let text = encoding::text(text);
    let mut words = text.split(|c: char| !c.is_alphabetic());
    words.any(|word| is_total(word.as_bytes(), false))
}
