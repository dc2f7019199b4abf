//! The flags that name the file and say how to read it, which all commands share.

use std::path::PathBuf;

use clap::Args;
use rankfold_table::{DateOrder, Decimal, Delimiter, Encoding, Options, Selection, TimeUnit};

use crate::error::Error;

const READING: &str = "Reading the file (detected unless given)";

/// The file, and how to read it.
#[derive(Args)]
pub struct Source {
    /// The table, or - for standard input (except in shell)
    pub file: PathBuf,
    /// The column of values: its name, or its number from 1.
    /// Repeatable in stats [default: the only numeric one; in stats, all of them]
    #[arg(short, long)]
    column: Vec<String>,
    /// A further marker of a missing value, such as -99.99, besides an empty cell, NA, N/A, NaN,
    /// null, a point, dashes and stars. Repeatable
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub missing: Vec<String>,
    /// Take the number that a cell starts with, as in "412 p", and say in how many cells
    #[arg(long)]
    loose: bool,
    /// Take a cell that cannot be read as missing, leave out a row whose time or number of cells
    /// is faulty, and say how many there were
    #[arg(long)]
    skip_bad: bool,

    /// Between cells: comma, semicolon, tab, bar, space, none or one punctuation mark
    #[arg(long, value_name = "MARK", value_parser = delimiter, help_heading = READING)]
    delimiter: Option<Delimiter>,
    /// The mark around a cell that holds the delimiter [default: "]
    #[arg(long, value_name = "CHAR", value_parser = mark, help_heading = READING)]
    quote: Option<u8>,
    /// The mark that makes the next character plain text, such as a backslash
    #[arg(long, value_name = "CHAR", value_parser = mark, help_heading = READING)]
    escape: Option<u8>,
    /// Ignore the cells beyond the header's
    #[arg(long, help_heading = READING)]
    ragged: bool,
    /// The decimal mark: point (1,234.5) or comma (1.234,5)
    #[arg(long, value_name = "MARK", value_parser = decimal, help_heading = READING)]
    decimal: Option<Decimal>,
    /// The order in dates such as 03/04/05: dmy, mdy or ymd (which also reads 20240131)
    #[arg(long, value_name = "ORDER", value_parser = date_order, help_heading = READING)]
    date_order: Option<DateOrder>,
    /// The format of the times as for strftime, such as '%d.%m.%Y %H:%M'
    #[arg(long, value_name = "PATTERN", value_parser = pattern, help_heading = READING)]
    time_format: Option<String>,
    /// What plain numbers in the time column count: s, ms, us or ns since 1970, or excel for a
    /// spreadsheet's days
    #[arg(long, value_name = "UNIT", value_parser = time_unit, conflicts_with = "time_format", help_heading = READING)]
    time_unit: Option<TimeUnit>,
    /// Take times that have no offset as UTC, where others have one
    #[arg(long, help_heading = READING)]
    assume_utc: bool,
    /// An encoding other than UTF-8, UTF-16 or Windows-1252, such as shift_jis
    #[arg(long, value_name = "NAME", value_parser = encoding, help_heading = READING)]
    encoding: Option<Encoding>,
    /// Ignore this many lines at the top
    #[arg(long, value_name = "N", help_heading = READING)]
    skip: Option<u64>,
    /// The first row is the header
    #[arg(long, help_heading = READING)]
    header: bool,
    /// The first row is data
    #[arg(long, conflicts_with = "header", help_heading = READING)]
    no_header: bool,
    /// The line, from 1, on which the data starts; those between the header and it are left out
    #[arg(long, value_name = "LINE", value_parser = clap::value_parser!(u64).range(1..), help_heading = READING)]
    data_from: Option<u64>,
    /// Ignore this many rows at the foot; 0 keeps even a row labelled as a total
    #[arg(long, value_name = "N", help_heading = READING)]
    footer: Option<usize>,
}

impl Source {
    pub fn is_stdin(&self) -> bool {
        self.file.as_os_str() == "-"
    }

    pub fn check(&self, takes_several: bool, has_time: bool) -> Result<(), Error> {
        let is_delimiter =
            |mark: Option<u8>| mark.is_some() && mark.map(Delimiter::Byte) == self.delimiter;
        let first_data_line = self
            .skip
            .unwrap_or(0)
            .saturating_add(1 + u64::from(self.header));
        let problem = if self.column.len() > 1 && !takes_several {
            "-c may be repeated only in stats; this command works on one column"
        } else if (self.time_format.is_some() || self.time_unit.is_some()) && !has_time {
            "--time-format and --time-unit describe the column that --time names, and there is none"
        } else if is_delimiter(self.quote) || is_delimiter(self.escape) {
            "--quote and --escape must differ from --delimiter"
        } else if self.data_from.is_some_and(|line| line < first_data_line) {
            "--data-from counts lines from the top of the file, and must lie below --skip and the header"
        } else {
            return Ok(());
        };
        Err(Error::Usage(problem.to_owned()))
    }

    pub fn options(&self, time: Option<&str>) -> Options {
        let mut options = Options::default();
        if !self.column.is_empty() {
            options.columns = Selection::Named(self.column.clone());
        }
        options.time = time.map(str::to_owned);
        options.missing = self.missing.clone();
        options.loose = self.loose;
        options.skip_bad = self.skip_bad;
        options.encoding = self.encoding;
        options.delimiter = self.delimiter;
        options.quote = self.quote;
        options.escape = self.escape;
        options.ragged = self.ragged;
        options.decimal = self.decimal;
        options.date_order = self.date_order;
        options.time_format = self.time_format.clone();
        options.time_unit = self.time_unit;
        options.assume_utc = self.assume_utc;
        options.skip = self.skip.unwrap_or(0);
        options.header = (self.header || self.no_header).then_some(self.header);
        options.data_from = self.data_from;
        options.footer = self.footer;
        options
    }
}

fn delimiter(text: &str) -> Result<Delimiter, &'static str> {
    Ok(match text.as_bytes() {
        b"comma" => Delimiter::Byte(b','),
        b"semicolon" => Delimiter::Byte(b';'),
        b"tab" | b"\t" | b"\\t" => Delimiter::Byte(b'\t'),
        b"bar" => Delimiter::Byte(b'|'),
        b"space" | b" " => Delimiter::Spaces,
        b"none" => Delimiter::None,
        &[byte] if byte.is_ascii_punctuation() && byte != b'"' => Delimiter::Byte(byte),
        _ => return Err("expected comma, semicolon, tab, bar, space, none or a punctuation mark"),
    })
}

fn decimal(text: &str) -> Result<Decimal, &'static str> {
    match text {
        "point" | "." => Ok(Decimal::Point),
        "comma" | "," => Ok(Decimal::Comma),
        _ => Err("expected point or comma"),
    }
}

fn date_order(text: &str) -> Result<DateOrder, &'static str> {
    match text.to_ascii_lowercase().as_str() {
        "dmy" => Ok(DateOrder::Dmy),
        "mdy" => Ok(DateOrder::Mdy),
        "ymd" => Ok(DateOrder::Ymd),
        _ => Err("expected dmy, mdy or ymd"),
    }
}

fn encoding(text: &str) -> Result<Encoding, &'static str> {
    Encoding::for_label(text)
        .ok_or("expected a name such as windows-1251, shift_jis, gbk or euc-kr")
}

fn mark(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        &[byte] if byte.is_ascii_punctuation() => Ok(byte),
        _ => Err("expected one punctuation mark"),
    }
}

fn pattern(text: &str) -> Result<String, &'static str> {
    let has_field = text.replace("%%", "").contains('%');
    has_field
        .then(|| text.to_owned())
        .ok_or("expected fields such as %Y, %m, %d, %H, %M and %S")
}

fn time_unit(text: &str) -> Result<TimeUnit, &'static str> {
    match text.to_ascii_lowercase().as_str() {
        "s" => Ok(TimeUnit::Seconds),
        "ms" => Ok(TimeUnit::Milliseconds),
        "us" | "µs" => Ok(TimeUnit::Microseconds),
        "ns" => Ok(TimeUnit::Nanoseconds),
        "excel" => Ok(TimeUnit::SpreadsheetDays),
        _ => Err("expected s, ms, us, ns or excel"),
    }
}
