//! Works out how a file is laid out: each delimiter is tried on the first rows, and the one that
//! makes the best table of them wins.

use super::candidate::{COMMA, Candidate, Layout, SEMICOLON, readings};
use super::header::Search;
use super::preamble;
use super::sample;
use super::shape::Shape;
use crate::error::{ErrorKind, Result};
use crate::excerpt::Witness;
use crate::note::NoteKind;
use crate::options::{Decimal, Delimiter, Options};
use crate::records::Records;
use crate::records::split::{self, Dialect};

/// Of two that do equally well, the earlier wins.
const DELIMITERS: [Delimiter; 8] = [
    Delimiter::Byte(b'\t'),
    SEMICOLON,
    Delimiter::Byte(b'|'),
    COMMA,
    Delimiter::Spaces,
    Delimiter::SpacesOutsideTimes,
    Delimiter::Gaps,
    Delimiter::None,
];

/// Finds the layout, and leaves `records` at the first data row.
pub fn detect(records: &mut Records<'_>, options: &Options) -> Result<Layout> {
    records.skip_to(options.skip.saturating_add(1))?;
    let mut delimiter = options.delimiter;
    if let Some(declared) = declared_delimiter(records.head()?) {
        delimiter = delimiter.or(Some(Delimiter::Byte(declared)));
        records.skip_to(records.line() + 1)?;
    }
    // The data may start further down than a sample reaches, so what lies above it is sampled apart.
    let (top_line, mut top) = (records.line(), Vec::new());
    if let Some(data_line) = options.data_from {
        top = records.head()?.to_vec();
        records.skip_to(data_line)?;
    }
    let line = records.line();
    let head = records.head()?;
    let mut tables = Vec::new();
    for &tried in delimiter
        .as_ref()
        .map_or(&DELIMITERS[..], std::slice::from_ref)
    {
        let is_forced = delimiter.is_some() || tried == Delimiter::None;
        if !is_forced && matches!(tried, Delimiter::Byte(byte) if !head.contains(&byte)) {
            continue;
        }
        let dialect = Dialect::new(tried, options);
        let mut rows = sample::rows(&top, top_line..line, dialect, options);
        let above = rows.len();
        rows.extend(sample::rows(head, line..u64::MAX, dialect, options));
        for shape in &Shape::candidates(&rows[above..], if is_forced { 1 } else { 2 }) {
            tables.extend(readings(Search {
                rows: &rows,
                shape,
                delimiter: tried,
                options,
            }));
        }
    }
    if tables.is_empty() {
        let kind = if !records.is_exhausted() {
            ErrorKind::NoTableInReach
        } else if let Some(line) = options.data_from {
            ErrorKind::NoDataFrom(line)
        } else if records.head()?.trim_ascii().is_empty() {
            ErrorKind::Empty
        } else {
            ErrorKind::OnlyComments
        };
        return Err(kind.into());
    }
    let mut layout = choose(tables, options)?;
    let header = layout.header.as_ref().map(|header| header.get().line);
    let table = header.unwrap_or(layout.data_line);
    let above = match options.data_from {
        Some(_) => preamble::text_above(&top, top_line, table),
        None => preamble::text_above(records.head()?, line, table),
    };
    layout.notes.splice(..0, above);
    records.skip_to(layout.data_line)?;
    Ok(layout)
}

/// The `sep=;` line that spreadsheets write and obey.
fn declared_delimiter(head: &[u8]) -> Option<u8> {
    head.first()?;
    let line = &head[..split::first_line(head).len];
    let (key, rest) = line
        .strip_prefix(b"\"")
        .unwrap_or(line)
        .split_at_checked(4)?;
    let (&byte, padding) = rest.split_first()?;
    let is_padding = |other: &u8| *other == byte || b"\", ".contains(other);
    let usable = byte == b'\t' || byte.is_ascii_punctuation() && byte != b'"';
    (key.eq_ignore_ascii_case(b"sep=") && usable && padding.iter().all(is_padding)).then_some(byte)
}

fn choose(mut tables: Vec<Candidate>, options: &Options) -> Result<Layout> {
    let is_whole = |table: &Candidate| table.layout.dialect.delimiter == Delimiter::None;
    let past_first = |column: &String| column.parse().is_ok_and(|n: usize| n > 1);
    let needs_two = options.time.is_some() || options.columns.names().iter().any(past_first);
    if tables.iter().any(|table| table.score.convincing) {
        let is_prose = |t: &Candidate| {
            t.layout.dialect.delimiter.is_aligned() || is_whole(t) && !t.score.typed
        };
        tables.retain(|table| !is_prose(table));
    }
    if needs_two
        && tables
            .iter()
            .any(|table| !is_whole(table) && table.score.typed)
    {
        tables.retain(|table| !is_whole(table) || table.score.named);
    }
    // The last of equals wins.
    tables.reverse();
    tables.sort_by_key(|table| table.score);
    let best = tables.pop().expect("the caller has found a table");
    let rival = tables
        .into_iter()
        .find(|table| is_whole(table) && table.score.typed && table.score.rows == best.score.rows);
    match rival {
        Some(rival) => one_column_or_two(rival.layout, best, options),
        None => Ok(best.layout),
    }
}

/// Every row reads both as one number and as several, as `1,5` and `1 234` do.
fn one_column_or_two(whole: Layout, cut: Candidate, options: &Options) -> Result<Layout> {
    let Candidate {
        score,
        mut layout,
        example,
    } = cut;
    let Some(Witness { line, text }) = example else {
        return Ok(layout);
    };
    let is_comma = layout.dialect.delimiter == COMMA;
    let Some(header) = layout.header.as_ref().map(|header| header.get().text) else {
        if !is_comma {
            return Ok(layout);
        }
        let ambiguous = || ErrorKind::AmbiguousComma(text).at(line);
        return options.decimal.map(|_| whole).ok_or_else(ambiguous);
    };
    if score.named {
        return Ok(layout);
    }
    if is_comma && options.decimal == Some(Decimal::Comma) {
        return Ok(whole);
    }
    // `Amount (EUR)` and `Amount, EUR` may be one name.
    if layout.dialect.delimiter.is_aligned() || header.windows(2).any(|pair| pair == b", ") {
        layout.notes.push(NoteKind::CutNumber(text).at(line));
    }
    Ok(layout)
}
