//! The command line's grammar, and its help.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use rankfold_table::{DateOrder, Decimal, Delimiter, Encoding, Options, Selection};

use crate::commands::shell;
use crate::row_range::RowRange;
use crate::statistic::Statistic;

const READING: &str = "Reading the file (detected unless given)";

/// Accurate statistics of any range of a column in a CSV file or other text table
#[derive(Parser)]
#[command(
    name = "rankfold",
    version,
    after_help = "\
Examples:
  rankfold stats   data.csv -c price --rows 100..350
  rankfold rolling data.csv -c price --time date --window 7d --stat mean,max
  rankfold plot    data.csv -c price -o price.svg

Rows are data rows counted from 0, and a range leaves out its end. A line may be up to 16 MiB long.
Results go to standard output and all else to standard error.
The exit code is 1 for bad data and 2 for bad usage."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the statistics of ranges of rows, or of a span of time
    #[command(after_help = "\
Examples:
  rankfold stats data.csv -c price --rows 0..100 --rows 100..200 --json
  rankfold stats data.csv -c price --time date --from 2024-01-01 --to 2024-02-01

With both --rows and --time, a row counts if it lies in both.")]
    Stats(StatsArgs),

    /// Print CSV with, for each row, statistics of the window that ends there
    #[command(after_help = "\
Examples:
  rankfold rolling data.csv -c price --window 20 --stat mean,sample_std_dev
  rankfold rolling data.csv -c price --time date --window 7d --stat median

The columns are row, time (with --time), value and the statistics, in the file's order of rows.
A window of time w that ends at t is (t - w, t], whatever the order of the rows.")]
    Rolling(RollingArgs),

    /// Edit the column and ask again, with commands from standard input
    #[command(after_help = format!("\
{}

A bad command changes nothing and the shell goes on; with piped input the exit code is then 1.

Example:
  printf 'set 3 9.5\\nstats 0..10\\nsave fixed.csv\\n' | rankfold shell data.csv -c price",
        shell::HELP
    ))]
    Shell(ShellArgs),

    /// Show which stored summaries answer a range, as text or as a picture
    #[command(after_help = "\
Example:
  rankfold explain data.csv -c price --rows 100..1900 -o path.svg")]
    Explain(ExplainArgs),

    /// Draw the mean inside a band from minimum to maximum, as SVG
    #[command(after_help = "\
Example:
  rankfold plot data.csv -c price --rows 0..5000 -o price.svg")]
    Plot(PlotArgs),
}

#[derive(Args)]
pub struct StatsArgs {
    #[command(flatten)]
    pub source: Source,
    /// Rows A up to but not including B, from 0; either may be left out. Repeatable [default: all]
    #[arg(long, value_name = "A..B")]
    pub rows: Vec<RowRange>,
    /// The column of dates, times or plain numbers that --from and --to refer to
    #[arg(long, value_name = "COLUMN")]
    pub time: Option<String>,
    /// The first time to include, such as 2024-01-31 or 2024-01-31T09:30
    #[arg(long, value_name = "T", requires = "time", allow_hyphen_values = true)]
    pub from: Option<String>,
    /// The first time to leave out
    #[arg(long, value_name = "T", requires = "time", allow_hyphen_values = true)]
    pub to: Option<String>,
    /// Print one JSON object a line, one for each range, with every digit
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct RollingArgs {
    #[command(flatten)]
    pub source: Source,
    /// A number of rows; with --time, a duration such as 7d or 1h30m (w, d, h, m, s, ms, us, ns),
    /// or a plain number if the times are plain numbers
    #[arg(long, value_name = "N")]
    pub window: String,
    /// The column of dates, times or plain numbers that the window is measured in
    #[arg(long, value_name = "COLUMN")]
    pub time: Option<String>,
    /// The statistics to print, separated by commas
    #[arg(
        long,
        value_name = "NAMES",
        value_delimiter = ',',
        default_value = "mean"
    )]
    pub stat: Vec<Statistic>,
    /// Leave the results empty where a window has fewer values than this, not counting missing
    /// ones [default: the window; 1 with --time]
    #[arg(long, value_name = "K")]
    pub min_count: Option<usize>,
}

#[derive(Args)]
pub struct ShellArgs {
    #[command(flatten)]
    pub source: Source,
    /// Answer stats and explain with one JSON object a line
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct ExplainArgs {
    #[command(flatten)]
    pub source: Source,
    /// Rows A up to but not including B, from 0; either may be left out
    #[arg(long, value_name = "A..B")]
    pub rows: RowRange,
    /// Draw the path as SVG into this file, or to standard output for -
    #[arg(short, long, value_name = "FILE.svg")]
    pub output: Option<PathBuf>,
}

#[derive(Args)]
pub struct PlotArgs {
    #[command(flatten)]
    pub source: Source,
    /// Rows A up to but not including B, from 0; either may be left out [default: all]
    #[arg(long, value_name = "A..B")]
    pub rows: Option<RowRange>,
    /// The SVG file to write, or - for standard output
    #[arg(short, long, value_name = "FILE.svg")]
    pub output: PathBuf,
}

/// The file, and how to read it.
#[derive(Args)]
pub struct Source {
    /// The table, or - for standard input (except in shell)
    pub file: PathBuf,
    /// The column of values: its name, or its number from 1 [default: the only numeric one]
    #[arg(short, long)]
    column: Option<String>,
    /// A further marker of a missing value, such as -99.99, besides an empty cell, NA, N/A, NaN,
    /// null, a point, dashes and stars. Repeatable
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub missing: Vec<String>,

    /// Between cells: comma, semicolon, tab, bar, space, none or one punctuation mark
    #[arg(long, value_name = "MARK", value_parser = delimiter, help_heading = READING)]
    delimiter: Option<Delimiter>,
    /// The decimal mark: point (1,234.5) or comma (1.234,5)
    #[arg(long, value_name = "MARK", value_parser = decimal, help_heading = READING)]
    decimal: Option<Decimal>,
    /// The order in dates such as 03/04/05: dmy, mdy or ymd (which also reads 20240131)
    #[arg(long, value_name = "ORDER", value_parser = date_order, help_heading = READING)]
    date_order: Option<DateOrder>,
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
    /// Ignore this many rows at the foot; 0 keeps even a row labelled as a total
    #[arg(long, value_name = "N", help_heading = READING)]
    footer: Option<usize>,
}

impl Source {
    pub fn is_stdin(&self) -> bool {
        self.file.as_os_str() == "-"
    }

    pub fn options(&self, time: Option<&str>) -> Options {
        let mut options = Options::default();
        if let Some(column) = &self.column {
            options.columns = Selection::Named(vec![column.clone()]);
        }
        options.time = time.map(str::to_owned);
        options.missing = self.missing.clone();
        options.encoding = self.encoding;
        options.delimiter = self.delimiter;
        options.decimal = self.decimal;
        options.date_order = self.date_order;
        options.assume_utc = self.assume_utc;
        options.skip = self.skip.unwrap_or(0);
        options.header = (self.header || self.no_header).then_some(self.header);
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
