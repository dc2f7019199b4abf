//! What reading left out or assumed, for the user to see.

use std::fmt;

use crate::error::{Error, Excerpt};

/// Something that was left out or assumed, and where.
#[derive(Debug)]
#[non_exhaustive]
pub struct Note {
    /// The first line that it concerns, from 1, if it concerns lines.
    pub line: Option<u64>,
    /// How many further lines it concerns.
    pub more: u64,
    /// What happened.
    pub kind: NoteKind,
}

/// What was left out or assumed.
#[derive(Debug)]
#[non_exhaustive]
pub enum NoteKind {
    /// The lines from the note's to this one are left out, as text above the table.
    TextAbove(u64),
    /// This row is taken as the header, and might be data.
    TakenAsHeader(Excerpt),
    /// This row is taken as data, and might be the header.
    TakenAsData(Excerpt),
    /// This row below the header is left out: it holds units, formats or further names.
    Subheading(Excerpt),
    /// Rows like this one are cut into cells, and might be one number each.
    CutNumber(Excerpt),
    /// This is taken as the name of the column with this number, and not as a number itself.
    NumberAsName(Excerpt, usize),
    /// Comments among the rows are left out.
    Comment,
    /// Empty rows of a table of one column are left out, and might be missing values.
    EmptyRow,
    /// Rows lack their last cells, which are taken to be empty.
    ShortRow,
    /// Rows end with empty cells beyond the table's.
    LongRow,
    /// Rows that are labelled as totals stand among the data, and are kept.
    InnerTotal,
    /// This row at the foot is left out as a total.
    Total(Excerpt),
    /// Text below the table, which starts with this row, is left out.
    Footnote(Excerpt),
    /// A row is kept that may be a total. Leaving out this many rows at the foot would drop it.
    PossibleTotal(usize),
    /// The column with this name is left out because of this error.
    FaultyColumn(Excerpt, Error),
    /// Dates like this one are taken to end with a year from 1969 to 2068.
    ShortYear(Excerpt),
    /// A time without an offset is given the one offset of the column.
    OffsetOfColumn,
    /// A time without an offset is taken as UTC, as the column has several.
    TimeAsUtc,
    /// A time has an offset and the column has none, so the column is taken as UTC.
    ColumnAsUtc,
}

impl NoteKind {
    pub(crate) fn at(self, line: u64) -> Note {
        Note {
            line: Some(line),
            ..self.into()
        }
    }
}

impl From<NoteKind> for Note {
    fn from(kind: NoteKind) -> Self {
        let (line, more) = (None, 0);
        Self { line, more, kind }
    }
}

/// How often something happened, and where first.
#[derive(Default)]
pub(crate) struct Tally {
    pub count: u64,
    first_line: u64,
}

impl Tally {
    pub fn add(&mut self, line: u64) {
        if self.count == 0 {
            self.first_line = line;
        }
        self.count += 1;
    }

    /// Takes over what `later` has counted.
    pub fn absorb(&mut self, later: &mut Self) {
        if self.count == 0 {
            self.first_line = later.first_line;
        }
        self.count += std::mem::take(later).count;
    }

    pub fn note(&self, kind: NoteKind) -> Option<Note> {
        let more = self.count.checked_sub(1)?;
        Some(Note {
            more,
            ..kind.at(self.first_line)
        })
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use NoteKind::*;
        let (lines, are) = match (self.line, self.more) {
            (None, _) => (String::new(), ""),
            (Some(line), 0) => (format!("line {line}"), "is"),
            (Some(line), more) => (format!("line {line} and {more} more"), "are"),
        };
        f.write_str(&match &self.kind {
            TextAbove(last) => match self.line.filter(|first| first != last) {
                Some(first) => {
                    format!("lines {first} to {last} are left out as text above the table")
                }
                None => format!("line {last} is left out as text above the table"),
            },
            TakenAsHeader(row) => format!("{lines} is taken as the header: {row}"),
            TakenAsData(row) => format!("{lines} is taken as data: {row}"),
            Subheading(row) => format!("{lines} is left out as a row of units or labels: {row}"),
            CutNumber(row) => format!("{lines}: {row} is taken as several cells"),
            NumberAsName(name, number) => format!("{name} is taken as the name of column {number}"),
            Comment => format!("{lines}: left out as a comment"),
            EmptyRow => format!("{lines}: left out as an empty row"),
            ShortRow => {
                format!("{lines}: fewer cells than the table has; the last are taken to be empty")
            }
            LongRow => format!("{lines}: more cells than the table has, the last empty"),
            InnerTotal => {
                format!("{lines}: labelled as a total, and counted as data like any other row")
            }
            Total(row) => format!("{lines} is left out as a total: {row}"),
            Footnote(row) => format!("{lines} {are} left out as a footnote: {row}"),
            PossibleTotal(_) => {
                format!("{lines} may be a total of the rows above it, and is counted as data")
            }
            FaultyColumn(name, error) => format!("column {name} is left out: {error}"),
            ShortYear(cell) => {
                format!("{lines}: {cell} is taken to end with a year from 1969 to 2068")
            }
            OffsetOfColumn => "has no offset and is given that of the time column".into(),
            TimeAsUtc => "has no offset and is taken as UTC".into(),
            ColumnAsUtc => "has an offset, so the time column is taken as UTC".into(),
        })
    }
}
