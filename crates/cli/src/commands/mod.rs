//! The commands, one to a file, and the exit code that each ending gets.

mod explain;
mod plot;
mod rolling;
mod shell;
mod stats;

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::args::{Cli, Command};
use crate::error::{Error, Result};
use crate::output;

/// Runs the command that the process's arguments name.
pub fn run() -> ExitCode {
    let (code, problem) = match run_with(
        std::env::args_os(),
        &mut BufWriter::with_capacity(64 << 10, io::stdout()),
    ) {
        Ok(()) | Err(Error::ClosedPipe) => return ExitCode::SUCCESS,
        Err(Error::Data(problem)) => (1, problem),
        Err(Error::Usage(problem)) => (2, problem),
    };
    output::say(format_args!("error: {problem}"));
    ExitCode::from(code)
}

/// Runs the command that `args` name, after the name of the program, with `out` for its results.
pub fn run_with(args: impl IntoIterator<Item = OsString>, out: &mut impl Write) -> Result<()> {
    let command = Cli::parse_from(args).command;
    command.check()?;
    match command {
        Command::Stats(args) => stats::run(&args, out),
        Command::Rolling(args) => rolling::run(&args, out),
        Command::Shell(args) => shell::run(&args, out),
        Command::Explain(args) => explain::run(&args, out),
        Command::Plot(args) => plot::run(&args, out),
    }?;
    Ok(out.flush()?)
}
