//! The command line's grammar, and its help.

mod source;

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

use crate::error::Result;
use crate::row_range::RowRange;
use crate::statistic::Statistic;
pub use source::Source;

/// The shell's own commands, for its `--help` and its `help`.
pub const SHELL_HELP: &str = "\
Commands:
  stats [A..B]       statistics of rows A up to but not including B, from 0 (default: all)
  explain [A..B]     the stored summaries that answer that range
  show [A..B | I]    the values of those rows (default: the first 20)
  set I X            make X the value of row I
  insert I X         put X before row I; the rows from I on move down
  remove I           take out row I; the rows below it move up
  push X             add X at the end
  undo               take back the last edit, then the one before it, and so on
  save FILE          write the column as CSV; on a terminal, it asks before it replaces a file
  save --force FILE  the same unasked, even over the input, whose other columns are then lost
  help               this list
  quit               leave, as Ctrl-D does
X is a number with a decimal point, or NA for a missing value.";

/// Accurate statistics of any range of a column in a CSV file or other text table
#[derive(Parser)]
#[command(
    name = "rankfold",
    version,
    // So that the flags which a message suggests can be added to any command.
    args_override_self = true,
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
    /// Print the statistics of columns, over ranges of rows or a span of time
    #[command(after_help = "\
Examples:
  rankfold stats data.csv
  rankfold stats data.csv -c price -c volume --rows 0..100 --rows 100..200 --json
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
{SHELL_HELP}

A bad command changes nothing and the shell goes on; with piped input the exit code is then 1.

Example:
  printf 'set 3 9.5\\nstats 0..10\\nsave fixed.csv\\n' | rankfold shell data.csv -c price"
    ))]
    Shell(ShellArgs),

    /// Show which stored summaries answer a range, as text or as a picture
    #[command(after_help = "\
Example:
  rankfold explain data.csv -c price --rows 100..1900 -o path.svg")]
    Explain(ExplainArgs),

    /// Draw the mean inside a band from minimum to maximum, as SVG
    #[command(after_help = "\
Examples:
  rankfold plot data.csv -c price --rows 0..5000 -o price.svg
  rankfold plot data.csv -c price --time date --from 2024-01-01 -o price.svg")]
    Plot(PlotArgs),
}

impl Command {
    /// Refuses the flags that do not go together in this command.
    pub fn check(&self) -> Result<()> {
        match self {
            Self::Stats(args) => args.source.check(true, args.times.time.is_some()),
            Self::Rolling(args) => args.source.check(false, args.time.is_some()),
            Self::Plot(args) => args.source.check(false, args.times.time.is_some()),
            Self::Shell(ShellArgs { source, .. }) | Self::Explain(ExplainArgs { source, .. }) => {
                source.check(false, false)
            }
        }
    }
}

#[derive(Args)]
pub struct StatsArgs {
    #[command(flatten)]
    pub source: Source,
    /// Rows A up to but not including B, from 0; either may be left out. Repeatable [default: all]
    #[arg(long, value_name = "A..B")]
    pub rows: Vec<RowRange>,
    #[command(flatten)]
    pub times: TimeArgs,
    /// Print one JSON object a line, one for each column and range, with every digit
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
    /// The column of dates, times or plain numbers that the window is measured in, or several
    /// such as Date,Time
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
    /// Answer stats, show and explain with one JSON object a line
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
    #[command(flatten)]
    pub times: TimeArgs,
    /// The SVG file to write, or - for standard output
    #[arg(short, long, value_name = "FILE.svg")]
    pub output: PathBuf,
}

/// A column of times, and a span of them.
#[derive(Args)]
pub struct TimeArgs {
    /// The column of dates, times or plain numbers, or several such as Date,Time
    #[arg(long, value_name = "COLUMN")]
    pub time: Option<String>,
    /// The first time to include, such as 2024-01-31 or 2024-01-31T09:30
    #[arg(long, value_name = "T", requires = "time", allow_hyphen_values = true)]
    pub from: Option<String>,
    /// The first time to leave out
    #[arg(long, value_name = "T", requires = "time", allow_hyphen_values = true)]
    pub to: Option<String>,
}
