//! Why reading stopped. An error states the cause; what the user can do about it is the caller's
//! to say.

use std::{fmt, io};

use crate::options::{DateOrder, Decimal};
use crate::time::TimeKind;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Text longer than this is cut short.
const EXCERPT_CHARS: usize = 80;
/// A list of columns in a message stops after this many.
const LISTED: usize = 100;

/// Why reading stopped, and where.
#[derive(Debug)]
pub struct Error(Box<(Option<u64>, ErrorKind)>);

impl Error {
    /// The line, from 1, if the fault lies on one.
    pub fn line(&self) -> Option<u64> {
        self.0.0
    }

    /// What is wrong.
    pub fn kind(&self) -> &ErrorKind {
        &self.0.1
    }
}

/// What is wrong.
#[derive(Debug)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input failed.
    Io(io::Error),
    /// The input is something else than a text table.
    NotATable(Format),
    /// There is nothing but white space, below the lines that were to be skipped.
    Empty,
    /// There are only comments and empty rows.
    OnlyComments,
    /// No table starts within [`MAX_LINE_BYTES`](crate::MAX_LINE_BYTES).
    NoTableInReach,
    /// A line is longer than [`MAX_LINE_BYTES`](crate::MAX_LINE_BYTES).
    LongLine,
    /// A line has more cells than this limit.
    TooManyCells(usize),
    /// A quote is open at the end of the input.
    OpenQuote,
    /// A quote is open for longer than a line may be.
    LongQuote,
    /// A quote is closed on a later line, in the middle of a cell.
    StrayQuote,
    /// A row has another number of cells than the table.
    #[non_exhaustive]
    Width {
        /// The row.
        row: Excerpt,
        /// Its cells.
        cells: usize,
        /// The table's.
        expected: usize,
        /// Whether spaces lay the table out, so that the place of an empty cell is unknown.
        aligned: bool,
    },
    /// Every row, like this one, reads as one number with a comma in it and as two numbers.
    AmbiguousComma(Excerpt),
    /// No column has this name or number. The list has each column's number and name, if any.
    NoSuchColumn(Excerpt, Vec<(usize, Option<Excerpt>)>),
    /// The listed columns all have this name.
    SharedName(Excerpt, Vec<(usize, Option<Excerpt>)>),
    /// None of the listed columns is numeric.
    NoNumericColumn(Vec<(usize, Option<Excerpt>)>),
    /// One column was asked for, and all of the listed ones are numeric.
    SeveralNumericColumns(Vec<(usize, Option<Excerpt>)>),
    /// A cell is neither a number nor a marker of a missing one.
    #[non_exhaustive]
    NotANumber {
        /// The cell.
        cell: Excerpt,
        /// The name of its column.
        column: Excerpt,
        /// Whether no row of data precedes it.
        in_first_row: bool,
        /// Whether its row speaks of a total.
        in_total: bool,
    },
    /// This number or time is too large, or too fine, to be held.
    OutOfRange(Excerpt),
    /// This cell needs this decimal mark, and the witness, or else the options, the other.
    MixedDecimals(Excerpt, Decimal, Option<Witness>),
    /// No cell of the column shows whether the mark in this one is the decimal mark.
    AmbiguousDecimal(Excerpt),
    /// This cell is in another currency than the witness.
    MixedCurrencies(Excerpt, Witness),
    /// This cell of the time column marks a missing value.
    MissingTime(Excerpt),
    /// This text is not a time.
    NotATime(Excerpt),
    /// This text is another kind of time than its column holds, as the witness shows.
    MixedTimes(Excerpt, TimeKind, Option<Witness>),
    /// This date is not in the order that the witness, or else the options, settled.
    MixedDateOrders(Excerpt, DateOrder, Option<Witness>),
    /// Only one of this time and the witness has an offset from UTC.
    MixedOffsets(Excerpt, Witness),
    /// No date of the column shows whether this one starts with the day or the month.
    AmbiguousDay(Excerpt),
    /// No date of the column shows whether this one starts or ends with the year.
    AmbiguousYear(Excerpt),
}

impl ErrorKind {
    #[cold]
    pub(crate) fn at(self, line: u64) -> Error {
        Error(Box::new((Some(line), self)))
    }
}

/// What a file is, if it is not a text table.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A spreadsheet's own file, or a zip archive.
    Workbook,
    /// Compressed in a way that is not read.
    Compressed,
    /// Text in UTF-32.
    Utf32,
    /// A PDF document.
    Pdf,
    /// Apache Parquet.
    Parquet,
    /// An SQLite database.
    Database,
    /// XML or HTML.
    Markup,
    /// JSON, or lines of it.
    Json,
    /// Anything else that is not text.
    Binary,
}

/// A short piece of text from the file or the options. It displays in quotes, and is not escaped.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Excerpt(String);

impl Excerpt {
    pub(crate) fn new(text: &str) -> Self {
        Self(match text.char_indices().nth(EXCERPT_CHARS) {
            Some((cut, _)) => format!("{}...", &text[..cut]),
            None => text.to_owned(),
        })
    }

    /// The text, with `...` in place of all beyond 80 characters.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

/// The cell that settled something for its column.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// Its line, from 1.
    pub line: u64,
    /// Its text.
    pub text: Excerpt,
}

impl From<ErrorKind> for Error {
    fn from(kind: ErrorKind) -> Self {
        Self(Box::new((None, kind)))
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        // A stage that is a reader has to wrap its own errors to pass them on.
        error
            .downcast()
            .unwrap_or_else(|error| ErrorKind::Io(error).into())
    }
}

impl std::error::Error for Error {}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line() {
            write!(f, "line {line}: ")?;
        }
        self.kind().fmt(f)
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LIMIT: &str = "16 MiB, the limit for a line";
        let cite = |witness: &Option<Witness>| match witness {
            Some(witness) => witness.to_string(),
            None => "the given setting".to_owned(),
        };
        f.write_str(&match self {
            Self::Io(error) => error.to_string(),
            Self::NotATable(format) => format!("this is {format}"),
            Self::Empty => "the file is empty".into(),
            Self::OnlyComments => "the file has no table, only comments or empty rows".into(),
            Self::NoTableInReach => {
                format!("no table starts within {LIMIT} and for the text above a table")
            }
            Self::LongLine => format!("longer than {LIMIT}"),
            Self::TooManyCells(most) => format!("more than {most} cells, the limit for a line"),
            Self::OpenQuote => "a quote is opened and never closed".into(),
            Self::LongQuote => format!("a quote is opened and not closed within {LIMIT}"),
            Self::StrayQuote => "a quote is opened and not closed at the end of a cell".into(),
            Self::Width {
                row,
                cells,
                expected,
                ..
            } => {
                let noun = if *cells == 1 { "cell" } else { "cells" };
                format!("{row} has {cells} {noun} where the table has {expected}")
            }
            Self::AmbiguousComma(row) => format!(
                "{row} is ambiguous: the comma may be part of one number or stand between two"
            ),
            Self::NoSuchColumn(name, all) => {
                format!("no column {name}; the columns are: {}", list(all))
            }
            Self::SharedName(name, all) => {
                format!("several columns are named {name}: {}", list(all))
            }
            Self::NoNumericColumn(all) => format!("no column looks numeric: {}", list(all)),
            Self::SeveralNumericColumns(all) => {
                format!("several columns are numeric: {}", list(all))
            }
            Self::NotANumber { cell, column, .. } => {
                format!("{cell} in column {column} is not a number")
            }
            Self::OutOfRange(cell) => format!("{cell} is out of range"),
            Self::MixedDecimals(cell, mark, proof) => format!(
                "{cell} needs a decimal {}, but {} means a decimal {}",
                mark.name(),
                cite(proof),
                mark.other().name(),
            ),
            Self::AmbiguousDecimal(cell) => format!(
                "{cell} is ambiguous: no cell of its column shows whether the mark separates \
                 decimals or thousands"
            ),
            Self::MixedCurrencies(cell, other) => {
                format!("{cell} is in another currency than {other}")
            }
            Self::MissingTime(cell) => {
                format!("the time is missing ({cell}), and every row needs one")
            }
            Self::NotATime(cell) => format!("{cell} is not a date, a time or a number"),
            Self::MixedTimes(cell, kind, Some(first)) => {
                format!("{cell} stands among {kind} such as {first}")
            }
            Self::MixedTimes(cell, kind, None) => {
                format!("{cell} is not a time like those of the column, which holds {kind}")
            }
            Self::MixedDateOrders(cell, order, proof) => format!(
                "{cell} does not have the {}, as {} has",
                order.describe(),
                cite(proof)
            ),
            Self::MixedOffsets(cell, first) => {
                format!("only one of {cell} and {first} has an offset from UTC")
            }
            Self::AmbiguousDay(cell) => format!(
                "{cell} is ambiguous: no date of its column shows whether the day or the month \
                 comes first"
            ),
            Self::AmbiguousYear(cell) => format!(
                "{cell} is ambiguous: no date of its column shows whether the year comes first or \
                 last"
            ),
        })
    }
}

fn list(columns: &[(usize, Option<Excerpt>)]) -> String {
    let entries = columns.iter().take(LISTED).map(|column| match column {
        (number, Some(name)) => format!("{number} {name}"),
        (number, None) => number.to_string(),
    });
    let list = Vec::from_iter(entries).join(", ");
    match columns.len().saturating_sub(LISTED) {
        0 => list,
        more => format!("{list} and {more} more"),
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Workbook => "a workbook or an archive, not a text table",
            Self::Compressed => "compressed",
            Self::Utf32 => "UTF-32 text",
            Self::Pdf => "a PDF document, not a text table",
            Self::Parquet => "a Parquet file",
            Self::Database => "a database",
            Self::Markup => "XML or HTML, not a text table",
            Self::Json => "JSON, not a text table",
            Self::Binary => "a binary file, not a text table",
        })
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", self.0)
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} on line {}", self.text, self.line)
    }
}
