//! One way to read the first rows as a table, and how good that table is.

use super::header::Search;
use super::names::{self, Columns};
use super::sample::Row;
use super::{foot, preamble, wide};
use crate::excerpt::Witness;
use crate::note::{Note, NoteKind};
use crate::options::{Decimal, Delimiter};
use crate::records::OwnedRecord;
use crate::records::split::Dialect;
use crate::text::cell::{Kind, witness};
use crate::text::encoding;
use crate::text::number::{self, Evidence};

pub const COMMA: Delimiter = Delimiter::Byte(b',');
pub const SEMICOLON: Delimiter = Delimiter::Byte(b';');

pub struct Layout {
    pub dialect: Dialect,
    pub columns: Columns,
    pub header: Option<OwnedRecord>,
    /// Whether the file gives reason to think that `1.234` may be a thousand and more.
    pub points_in_doubt: bool,
    pub notes: Vec<Note>,
    pub(super) data_line: u64,
}

/// How good a table is. The fields are compared in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score {
    /// The header has the name that the user asked for.
    pub named: bool,
    /// A mark such as a comma cuts both the header and the numbers below it into the same columns.
    pub convincing: bool,
    pub typed: bool,
    /// Rows that fit, less those that do not.
    pub rows: isize,
    /// Bytes in numbers and times: `1,5;2,5` has more of them when cut at the semicolon.
    pub typed_bytes: usize,
}

pub struct Candidate {
    pub score: Score,
    pub layout: Layout,
    /// The first data row, as a message would cite it.
    pub example: Option<Witness>,
}

/// The tables that rows of one shape may make: as they are, with a name for each row in front, and
/// with something behind.
pub fn readings(search: Search<'_>) -> Vec<Candidate> {
    let Search {
        rows,
        shape,
        delimiter,
        options,
    } = search;
    let mut tables = vec![assess(&search)];
    let quote = Dialect::new(delimiter, options).quote;
    if !options.ragged
        && options.header != Some(false)
        && let Some(header) = wide::header_without_corner(rows, shape, delimiter, quote)
    {
        let mut rows = rows.to_vec();
        rows[header].indent();
        let mut table = assess(&Search {
            rows: &rows,
            ..search
        });
        table
            .layout
            .notes
            .push(NoteKind::RowNames.at(rows[header].line()));
        tables.push(table);
    }
    for shape in &wide::narrowed(rows, shape, options) {
        let table = assess(&Search { shape, ..search });
        if table.layout.columns.names.len() == shape.width() {
            tables.push(table);
        }
    }
    tables
}

/// The rows that fit, less those that do not. Prose below the last that fits counts for nothing.
fn tally(search: &Search<'_>, data: &[Row]) -> isize {
    let Search {
        shape,
        delimiter,
        options,
        ..
    } = *search;
    let fits = |row: &Row| {
        let may_be_wider = options.ragged && row.width() > shape.width()
            || wide::ends_with_remark(&shape.kinds, &row.kinds);
        (shape.fits(row) || may_be_wider)
            && (shape.resembles(row) || shape.misfits(row).is_empty() || shape.is_all_numeric(row))
            && !(delimiter.is_aligned() && has_loose_delimiter(row))
    };
    let end = data
        .iter()
        .rposition(|row| shape.matches(row))
        .unwrap_or(data.len());
    let counted = data.iter().enumerate().filter(|&(index, row)| {
        !row.is_comment && (index <= end || !foot::is_wordy(row.record(), &row.kinds))
    });
    counted.map(|(_, row)| if fits(row) { 1 } else { -1 }).sum()
}

fn assess(search: &Search<'_>) -> Candidate {
    let Search {
        rows,
        shape,
        delimiter,
        options,
    } = *search;
    let mut start = search.run();
    if options.data_from.is_none() {
        start.notes.extend(preamble::suspect(
            &rows[start.data..],
            shape,
            start.header.is_some(),
        ));
    }
    let header = start.header.map(|header| &rows[header]);
    let data = || rows[start.data..].iter().filter(|row| !row.is_comment);
    let dialect = Dialect::new(delimiter, options);
    let header_fits =
        header.is_some_and(|header| shape.fits(header) || shape.is_overhung_by(header));
    let tally = tally(search, &rows[start.data..]);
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
        .map(|cell| names::name(cell, dialect))
        .collect();
    let mut kinds = shape.kinds.clone();
    if !shape.is_typed() {
        kinds.fill(Kind::Missing);
    }
    // Where the header and the rows disagree on the number of columns, the header decides.
    if header.is_some() && !header_fits || names.len() > kinds.len() {
        kinds.resize(names.len(), Kind::Missing);
    }
    let mut has_numbers = vec![false; kinds.len()];
    for row in data() {
        for (has, kind) in has_numbers.iter_mut().zip(&row.kinds) {
            *has |= kind.is_numeric();
        }
    }
    let proves = |mark| {
        let evidence = |cell| {
            number::normalise(&encoding::text(cell), &mut String::new()).map(|style| style.evidence)
        };
        data()
            .flat_map(Row::numbers_and_times)
            .any(|cell| evidence(cell) == Some(Evidence::Proves(mark)))
    };
    let is_dotted_date = |cell: &[u8]| {
        cell.iter().filter(|&&byte| byte == b'.').count() > 1 && Kind::of(cell, &[]) == Kind::Time
    };
    let has_dotted_dates = || data().flat_map(Row::numbers_and_times).any(is_dotted_date);
    let points_in_doubt = delimiter != COMMA
        && (delimiter == SEMICOLON || proves(Decimal::Comma) || has_dotted_dates())
        && !proves(Decimal::Point);
    let data_line = match start.header {
        // The reader is there already.
        _ if options.data_from.is_some() => 0,
        Some(_) => rows[start.data - 1].next_line,
        None => rows[start.data].line(),
    };
    let subheadings = start
        .header
        .map_or(&[][..], |header| &rows[header + 1..start.data]);
    let aliases = subheadings.iter().flat_map(|row| {
        row.record()
            .cells()
            .map(|cell| names::name(cell, dialect))
            .enumerate()
    });
    let example = data().next().map(Row::record);
    Candidate {
        score,
        example: example.map(|row| witness(row.line, row.text)),
        layout: Layout {
            dialect,
            columns: Columns {
                names,
                kinds,
                has_numbers,
                examples: example
                    .iter()
                    .flat_map(|row| row.cells().map(<[u8]>::to_vec))
                    .collect(),
                aliases: aliases.filter(|(_, alias)| !alias.is_empty()).collect(),
            },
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
