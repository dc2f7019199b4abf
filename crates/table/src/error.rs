//! Why reading stopped. An error states the cause; what the user can do about it is the caller's
//! to say.

use std::{fmt, io};

use crate::excerpt::{Excerpt, Witness};
use crate::format::Format;
use crate::options::{DateOrder, Decimal};
use crate::time::TimeKind;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// A list of columns in a message stops after this many.
const LISTED: usize = 100;

/// Why reading stopped, and where.
#[derive(Debug)]
pub struct Error(Box<(Option<u64>, ErrorKind, Option<usize>)>);

impl Error {
    /// The line, from 1, if the fault lies on one.
    pub fn line(&self) -> Option<u64> {
        self.0.0
    }

    /// What is wrong.
    pub fn kind(&self) -> &ErrorKind {
        &self.0.1
    }

    /// The [`Options::footer`](crate::Options::footer) that leaves out the faulty row and all
    /// below it, if the fault lies in one row and the end is within a million more.
    ///
    /// ```
    /// let error = rankfold_table::read(&b"x\n1\n2\n3\n?\n4\n"[..], &Default::default());
    /// assert_eq!(error.unwrap_err().rows_to_end(), Some(2));
    /// ```
    pub fn rows_to_end(&self) -> Option<usize> {
        self.0.2
    }

    pub(crate) fn with_rows_to_end(mut self, rows: Option<usize>) -> Self {
        self.0.2 = rows;
        self
    }
}

/// What is wrong.
#[derive(Debug)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input failed.
    Io(io::Error),
    /// The input is gzip that is damaged or cut short.
    DamagedGzip,
    /// The input is something else than a text table.
    NotATable(Format),
    /// There is nothing but white space, below the lines that were to be skipped.
    Empty,
    /// There are only comments and empty rows.
    OnlyComments,
    /// There is no row from this line on, where the data was to start.
    NoDataFrom(u64),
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
        /// Whether its row has no number or time where the data has, like a title or a header.
        in_heading: bool,
    },
    /// This number or time is too large, or too fine, to be held.
    OutOfRange(Excerpt),
    /// This cell needs this decimal mark, and the witness, or else the options, the other.
    MixedDecimals(Excerpt, Decimal, Option<Witness>),
    /// No cell of the column shows whether the mark in this one is the decimal mark.
    AmbiguousDecimal(Excerpt),
    /// This cell is in another currency than the witness.
    MixedCurrencies(Excerpt, Witness),
    /// This cell has another unit than the witness, or else than the bare numbers above it.
    MixedUnits(Excerpt, Option<Witness>),
    /// This cell seems negative by its brackets or its last dash, but others show it another way.
    MixedNegatives(Excerpt),
    /// This time does not match the given format, for this reason.
    UnlikeFormat(Excerpt, String),
    /// This directive of the given format cannot be used, for this reason.
    UnusableDirective(Excerpt, &'static str),
    /// This number lies on a spreadsheet's day 60, the 29th of February 1900, which never was.
    FalseLeapDay(Excerpt),
    /// This number, in the given unit, is a time with a year of more than four digits.
    DistantTime(Excerpt),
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
        Error(Box::new((Some(line), self, None)))
    }
}

impl From<ErrorKind> for Error {
    fn from(kind: ErrorKind) -> Self {
        Self(Box::new((None, kind, None)))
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
            Self::DamagedGzip => "the gzip data is damaged or cut short".into(),
            Self::NoDataFrom(line) => format!("there is no row from line {line} on"),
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
            Self::MixedUnits(cell, Some(other)) => format!("{cell} has another unit than {other}"),
            Self::MixedUnits(cell, None) => {
                format!("{cell} has a unit, and the numbers above it have none")
            }
            Self::MixedNegatives(cell) => format!(
                "{cell} may not be negative: its column shows negative numbers in another way"
            ),
            Self::UnlikeFormat(cell, why) => format!("{cell} does not match the format: {why}"),
            Self::UnusableDirective(directive, why) => {
                format!("{directive} cannot be used in the format of the times: {why}")
            }
            Self::FalseLeapDay(number) => {
                format!(
                    "{number} is no date: spreadsheets count a 29 February in 1900, which had none"
                )
            }
            Self::DistantTime(number) => format!("the time {number} lies thousands of years away"),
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
    let list = list_all(&columns[..columns.len().min(LISTED)]);
    match columns.len().saturating_sub(LISTED) {
        0 => list,
        more => format!("{list} and {more} more"),
    }
}

pub(crate) fn list_all(columns: &[(usize, Option<Excerpt>)]) -> String {
    let entries = columns.iter().map(|column| match column {
        (number, Some(name)) => format!("{number} {name}"),
        (number, None) => number.to_string(),
    });
    Vec::from_iter(entries).join(", ")
}
