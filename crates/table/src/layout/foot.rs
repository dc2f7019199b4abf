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
/// These are also names and categories, so one alone counts only where no word belongs.
const STATISTICS: [&str; 19] = [
    "min",
    "minimum",
    "max",
    "maximum",
    "median",
    "count",
    "n",
    "anzahl",
    "sd",
    "std",
    "stdev",
    "stddev",
    "std dev",
    "std. dev",
    "std.dev",
    "standard deviation",
    "standardabweichung",
    "variance",
    "range",
];
/// These are as often an ordinary category, so their row is kept.
const WHOLES: [&str; 3] = ["all", "overall", "combined"];

/// Why a row may belong to the foot.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Foot {
    Total,
    /// It starts with a label such as `Max`.
    Statistic,
    /// It is one cell of text.
    Footnote,
    /// It is prose, perhaps with delimiters in it.
    Legend,
}

/// What a label makes of `record`. In the column of `times`, a label counts as it does in front.
#[inline(always)]
pub fn by_label(record: Record<'_>, times: Option<usize>) -> Option<Foot> {
    let mut starts_row = true;
    for (column, cell) in record.cells().enumerate() {
        // This runs on every cell of the file, and most stop at their first letter.
        let Some(first) = cell.first() else { continue };
        if first.is_ascii_alphabetic() {
            let leads = starts_row || times == Some(column);
            let may_match = match first | 0x20 {
                b'a' | b'g' | b'i' | b'm' | b's' | b't' => true,
                b'c' | b'n' | b'r' | b'v' => leads,
                _ => false,
            };
            if may_match && let Some(foot) = label(cell, leads) {
                return Some(foot);
            }
        }
        starts_row = false;
    }
    None
}

fn label(cell: &[u8], starts_row: bool) -> Option<Foot> {
    let label = cell.strip_suffix(b":").unwrap_or(cell).trim_ascii_end();
    if is_one_of(label, &TOTALS) || starts_row && is_one_of(label, &AVERAGES) {
        return Some(Foot::Total);
    }
    (starts_row && is_one_of(label.strip_suffix(b".").unwrap_or(label), &STATISTICS))
        .then_some(Foot::Statistic)
}

#[inline(always)]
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

/// Whether `record` has far more words than numbers and times; `kinds` are those of its cells.
pub fn is_wordy(record: Record<'_>, kinds: &[Kind]) -> bool {
    let texts = record
        .cells()
        .zip(kinds)
        .filter(|(_, kind)| **kind == Kind::Text);
    let words = texts.flat_map(|(cell, _)| cell.split(|&byte| byte == b' '));
    record.text.trim_ascii().contains(&b' ')
        && words.count() > 2 * kinds.iter().filter(|kind| kind.is_typed()).count()
}

/// What stands directly above a row.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Above {
    Data,
    Gap,
    Foot,
}

/// Whether `record` is prose below a table whose columns are of the `usual` kinds. The less that
/// sets it off from the data, the less like data it has to be.
pub fn is_legend(record: Record<'_>, usual: &[Kind], above: Above) -> bool {
    let typed = || (0..usual.len()).filter(|&column| usual[column].is_typed());
    let starts_like_value =
        |column| matches!(record.cell(column), [b'0'..=b'9' | b'-' | b'+' | b'.', ..]);
    let is_set_off = above != Above::Data
        || record.spans.len() < usual.len()
        || record.filled_width() > usual.len() && usual[0].is_typed();
    // This much is quick, and settles nearly every row of data.
    if !is_set_off
        || typed().all(|column| {
            starts_like_value(column)
                || column > 0 && column < record.spans.len() && record.cell(column).is_empty()
        })
    {
        return false;
    }
    let kinds = Vec::from_iter(record.cells().map(|cell| Kind::of(cell, &[])));
    let has_value = |column: &usize| kinds.get(*column).is_some_and(|kind| kind.is_typed());
    let starts_with_word = usual[0].is_typed() && kinds[0] == Kind::Text && !starts_like_value(0);
    let has_word = typed().any(|column| kinds.get(column) == Some(&Kind::Text));
    // A number in front may be that of a footnote: `1 Provisional until May`.
    let is_numbered = usual[0].is_typed() && kinds.len() != usual.len() && above != Above::Data;
    let lacks_values = !typed()
        .skip(usize::from(is_numbered))
        .any(|column| has_value(&column));
    let is_unlike_data = starts_with_word || lacks_values && (has_word || above == Above::Foot);
    is_unlike_data && (above == Above::Foot || is_wordy(record, &kinds))
}

/// Whether a row that starts with `label` might be a total, though it may as well be data.
pub fn may_label_a_total(label: &[u8]) -> bool {
    is_one_of(label, &WHOLES) || self::label(label, true).is_some() || mentions_total(label)
}

/// Whether a cell of `text` has a word such as "total" among others, as in `Total 2024`.
pub fn mentions_total(text: &[u8]) -> bool {
    let text = encoding::text(text);
    let mut words = text.split(|c: char| !c.is_alphabetic());
    words.any(|word| is_one_of(word.as_bytes(), &TOTALS))
}
