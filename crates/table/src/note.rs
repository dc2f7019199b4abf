//! What reading left out or assumed, for the user to see.

use std::fmt;

use crate::error::{Error, list_all};
use crate::excerpt::Excerpt;

/// Something that was left out or assumed, and where.
#[derive(Debug)]
#[non_exhaustive]
pub struct Note {
    /// The name of the column that it concerns, if it concerns one.
    pub column: Option<Excerpt>,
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
    /// The first rows are kept, and may be a preamble to data that starts on this line.
    PossiblePreamble(u64),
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
    /// Rows of nothing but delimiters are left out.
    EmptyCells,
    /// Rows lack their last cells, which are taken to be empty.
    ShortRow,
    /// Rows end with empty cells beyond the table's.
    LongRow,
    /// Rows end with words beyond the table's cells, which are left out.
    Remark,
    /// The header is one cell short, and the first column is taken to hold the names of the rows.
    RowNames,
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
    /// These columns, each with its number and name, hold text, times or nothing and are left out.
    ColumnsWithoutNumbers(Vec<(usize, Option<Excerpt>)>),
    /// These columns may hold numbers, and are left out: another was taken for the only numeric one, or
    /// their first rows are all text.
    OtherColumns(Vec<(usize, Option<Excerpt>)>),
    /// Faulty cells are taken as missing values, the first for this error.
    BadCell(Error),
    /// Faulty rows are left out, the first for this error.
    BadRow(Error),
    /// Cells like this one are read as the number or the marker that they start with.
    Loose(Excerpt),
    /// The numbers are read without this unit or currency.
    Unit(Excerpt),
    /// Cells like this one are multiplied out: K is a thousand, M a million, B 10^9 and T 10^12.
    Scaled(Excerpt),
    /// Cells like this one, in brackets or with a minus behind, are taken as negative.
    Negative(Excerpt),
    /// Cells like this one are read without the mark at their end.
    Marked(Excerpt),
    /// This value, in so many rows, is kept, and may stand for a missing one.
    Sentinel(f64, usize),
    /// The times are taken as plain numbers, and all look like dates, as this one does.
    DatesAsNumbers(Excerpt),
    /// The times are numbers like this one, and are taken as dates.
    NumbersAsDates(Excerpt),
    /// The times are times of day. This list of columns would give them their dates.
    DateElsewhere(Excerpt),
    /// The format has no year, so this one is assumed.
    AssumedYear(i16),
    /// The format has a day and no month, so all times are taken to lie in January 2000.
    AssumedMonth,
    /// The format has only a day of the week, so all times are taken to lie in one week of 2000.
    AssumedWeek,
    /// Dates like this one have a year of two digits, which is taken to lie from 1969 to 2068.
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
        let (column, line, more) = (None, None, 0);
        Self {
            column,
            line,
            more,
            kind,
        }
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

/// The faults that were passed over, and the first of them.
#[derive(Default)]
pub(crate) struct Faults(Tally, Option<Error>);

impl Faults {
    pub fn add(&mut self, error: Error) {
        self.0.add(error.line().unwrap_or(0));
        self.1.get_or_insert(error);
    }

    pub fn note(self, kind: fn(Error) -> NoteKind) -> Option<Note> {
        self.0.note(kind(self.1?))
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
        let count = |noun| {
            format!(
                "{} {noun}{}",
                self.more + 1,
                if self.more > 0 { "s" } else { "" }
            )
        };
        let left_out = |columns: &[_]| match columns {
            [_] => format!("column {} is left out", list_all(columns)),
            _ => format!("columns {} are left out", list_all(columns)),
        };
        if let Some(column) = &self.column {
            write!(f, "column {column}: ")?;
        }
        f.write_str(&match &self.kind {
            TextAbove(last) => match self.line.filter(|first| first != last) {
                Some(first) => {
                    format!("lines {first} to {last} are left out as text above the table")
                }
                None => format!("line {last} is left out as text above the table"),
            },
            PossiblePreamble(_) => {
                format!("{lines} may stand above the table, and {are} counted as data")
            }
            ColumnsWithoutNumbers(columns) => left_out(columns) + " as text, times or empty",
            OtherColumns(columns) => left_out(columns) + ", and may hold numbers too",
            BadCell(first) => format!("{} {are} taken as missing, the first on {first}", count("faulty cell")),
            BadRow(first) => format!("{} {are} left out, the first on {first}", count("faulty row")),
            Loose(cell) => format!("only the start of {} is read, such as {cell} on line {}", count("cell"), self.line.unwrap_or(0)),
            AssumedMonth => "the times have no month, and are all taken to lie in January 2000".into(),
            AssumedWeek => "the times have only a day of the week, and are all taken to lie in one week, from Monday".into(),
            TakenAsHeader(row) => format!("{lines} is taken as the header: {row}"),
            TakenAsData(row) => format!("{lines} is taken as data: {row}"),
            Subheading(row) => format!("{lines} is left out as a row of units or labels: {row}"),
            CutNumber(row) => format!("{lines}: {row} is taken as several cells"),
            NumberAsName(name, number) => format!("{name} is taken as the name of column {number}"),
            Comment => format!("{lines}: left out as a comment"),
            EmptyRow | EmptyCells => format!("{lines}: left out as an empty row"),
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
                format!("{lines}: {cell} has no century, and is taken to lie from 1969 to 2068")
            }
            Remark => format!("{lines}: the words after the table's last cell are left out"),
            RowNames => {
                format!("{lines} is one name short, so the first column is taken as row names")
            }
            Unit(unit) => format!("the numbers are in {unit}, and are read without it"),
            Scaled(cell) => format!(
                "{lines}: {cell} is multiplied out, with K = 1e3, M = 1e6, B = 1e9, T = 1e12"
            ),
            Negative(cell) => format!("{lines}: {cell} is taken as negative"),
            Marked(cell) => format!("{lines}: {cell} is read without its mark"),
            Sentinel(value, rows) => {
                let noun = if *rows == 1 { "row" } else { "rows" };
                format!(
                    "{value:?}, in {rows} {noun}, is counted as data, and may mark a missing value"
                )
            }
            DatesAsNumbers(cell) => {
                format!("times such as {cell} are taken as numbers, and may be dates")
            }
            NumbersAsDates(cell) => format!("times such as {cell} are taken as dates, year first"),
            DateElsewhere(_) => {
                "the times of day are taken without their dates, as on one day".into()
            }
            AssumedYear(year) => {
                format!("the times have no year, and are all taken to lie in {year}")
            }
            OffsetOfColumn => "has no offset and is given that of the time column".into(),
            TimeAsUtc => "has no offset and is taken as UTC".into(),
            ColumnAsUtc => "has an offset, so the time column is taken as UTC".into(),
        })
    }
}
