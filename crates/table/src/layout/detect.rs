//! Works out how a file is laid out: each delimiter is tried on the first rows, and the one that
//! makes the best table of them wins.

use super::header::Search;
use super::names::{self, Columns};
use super::sample::{self, Row, Shape};
use crate::error::{ErrorKind, Result, Witness};
use crate::note::{Note, NoteKind};
use crate::options::{Decimal, Delimiter, Options};
use crate::records::{OwnedRecord, Records, split};
use crate::text::cell::{Kind, witness};
use crate::text::number::{self, Evidence};

const COMMA: Delimiter = Delimiter::Byte(b',');
const SEMICOLON: Delimiter = Delimiter::Byte(b';');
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

pub struct Layout {
    pub delimiter: Delimiter,
    pub columns: Columns,
    pub header: Option<OwnedRecord>,
    /// Whether the file gives reason to think that `1.234` may be a thousand and more.
    pub points_in_doubt: bool,
    pub notes: Vec<Note>,
    data_line: u64,
}

/// How good a table is. The fields are compared in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    /// The header has the name that the user asked for.
    named: bool,
    /// A mark such as a comma cuts both the header and the numbers below it into the same columns.
    convincing: bool,
    typed: bool,
    /// Rows that fit, less those that do not.
    rows: isize,
    /// Bytes in numbers and times: `1,5;2,5` has more of them when cut at the semicolon.
    typed_bytes: usize,
}

/// Finds the layout, and leaves `records` at the first data row.
pub fn detect(records: &mut Records<'_>, options: &Options) -> Result<Layout> {
    records.skip_to(options.skip.saturating_add(1))?;
    let mut delimiter = options.delimiter;
    if let Some(declared) = declared_delimiter(records.head()?) {
        delimiter = delimiter.or(Some(Delimiter::Byte(declared)));
        records.skip_to(records.line() + 1)?;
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
        let rows = sample::rows(head, line, tried, &options.missing);
        for shape in Shape::candidates(&rows, if is_forced { 1 } else { 2 }) {
            tables.push(assess(&Search {
                rows: &rows,
                shape: &shape,
                delimiter: tried,
                options,
            }));
        }
    }
    if tables.is_empty() {
        let kind = if !records.is_exhausted() {
            ErrorKind::NoTableInReach
        } else if records.head()?.trim_ascii().is_empty() {
            ErrorKind::Empty
        } else {
            ErrorKind::OnlyComments
        };
        return Err(kind.into());
    }
    let layout = choose(tables, options)?;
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

struct Candidate {
    score: Score,
    layout: Layout,
    /// The first data row, as a message would cite it.
    example: Option<Witness>,
}

fn assess(search: &Search<'_>) -> Candidate {
    let Search {
        rows,
        shape,
        delimiter,
        options,
    } = *search;
    let start = search.run();
    let header = start.header.map(|header| &rows[header]);
    let data = || rows[start.data..].iter().filter(|row| !row.is_comment);
    let fits = |row: &Row| {
        shape.fits(row)
            && (shape.resembles(row) || shape.misfits(row).is_empty())
            && !(delimiter.is_aligned() && has_loose_delimiter(row))
    };
    let header_fits = header.is_some_and(|header| shape.fits(header));
    let tally: isize = data().map(|row| if fits(row) { 1 } else { -1 }).sum();
    let is_wanted = |cell| {
        options
            .columns
            .names()
            .iter()
            .any(|name| names::same_name(cell, name))
    };
    let has_name = header.is_some_and(|header| header.record().cells().any(is_wanted));
    let is_marked = matches!(delimiter, Delimiter::Byte(_));
    let mut score = Score {
        named: has_name && (tally >= 0 || !delimiter.is_aligned()),
        convincing: is_marked && header_fits && shape.is_typed() && tally >= 0,
        typed: shape.is_typed(),
        rows: tally + isize::from(header_fits),
        typed_bytes: data()
            .flat_map(Row::numbers_and_times)
            .map(<[u8]>::len)
            .sum(),
    };
    // Any text at all fits into one column, so that proves nothing.
    if delimiter == Delimiter::None {
        score.typed_bytes = 0;
        if !score.typed {
            score.rows = 0;
        }
    }

    let names: Vec<_> = header
        .iter()
        .flat_map(|row| row.record().cells())
        .map(names::name)
        .collect();
    let mut kinds = shape.kinds.clone();
    if !shape.is_typed() {
        kinds.fill(Kind::Missing);
    }
    // Where the header and the rows disagree on the number of columns, the header decides.
    if header.is_some() && !header_fits || names.len() > kinds.len() {
        kinds.resize(names.len(), Kind::Missing);
    }
    let proves = |mark| {
        let style = |cell| number::normalise(cell, &mut String::new());
        let mut styles = data().flat_map(Row::numbers_and_times).filter_map(style);
        styles.any(|style| style.evidence == Evidence::Proves(mark))
    };
    let is_dotted_date = |cell: &[u8]| {
        cell.iter().filter(|&&byte| byte == b'.').count() > 1 && Kind::of(cell, &[]) == Kind::Time
    };
    let has_dotted_dates = || data().flat_map(Row::numbers_and_times).any(is_dotted_date);
    let points_in_doubt = delimiter != COMMA
        && (delimiter == SEMICOLON || proves(Decimal::Comma) || has_dotted_dates())
        && !proves(Decimal::Point);
    let data_line = match start.header {
        Some(_) => rows[start.data - 1].next_line,
        None => rows[start.data].line(),
    };
    let example = data().next().map(Row::record);
    Candidate {
        score,
        example: example.map(|row| witness(row.line, row.text)),
        layout: Layout {
            delimiter,
            columns: Columns { names, kinds },
            header: header.map(|row| OwnedRecord::new(row.record())),
            points_in_doubt,
            notes: start.notes,
            data_line,
        },
    }
}

/// Cutting `1, 2` at the space leaves the true delimiter at the end of a cell.
fn has_loose_delimiter(row: &Row) -> bool {
    let mut cells = row.record().cells();
    cells.any(|cell| matches!(cell, [b'0'..=b'9', .., b',' | b';'] | [b',' | b';' | b'|']))
}

fn choose(mut tables: Vec<Candidate>, options: &Options) -> Result<Layout> {
    let is_whole = |table: &Candidate| table.layout.delimiter == Delimiter::None;
    let past_first = |column: &String| column.parse().is_ok_and(|n: usize| n > 1);
    let needs_two = options.time.is_some() || options.columns.names().iter().any(past_first);
    if tables.iter().any(|table| table.score.convincing) {
        let is_prose =
            |t: &Candidate| t.layout.delimiter.is_aligned() || is_whole(t) && !t.score.typed;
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
    let is_comma = layout.delimiter == COMMA;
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
    if layout.delimiter.is_aligned() || header.windows(2).any(|pair| pair == b", ") {
        layout.notes.push(NoteKind::CutNumber(text).at(line));
    }
    Ok(layout)
}
