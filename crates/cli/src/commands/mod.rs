//! The commands, one to a file, and the exit code that each ending gets.

mod explain;
mod plot;
mod rolling;
pub mod shell;
mod stats;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::args::{Cli, Command};
use crate::error::{Error, Result};
use crate::output;

/// Runs the command that the process's arguments name.
pub fn run() -> ExitCode {
    let (code, problem) = match dispatch(Cli::parse().command) {
        Ok(()) | Err(Error::ClosedPipe) => return ExitCode::SUCCESS,
        Err(Error::Data(problem)) => (1, problem),
        Err(Error::Usage(problem)) => (2, problem),
    };
    output::say(format_args!("error: {problem}"));
    ExitCode::from(code)
}

fn dispatch(command: Command) -> Result<()> {
    let mut out = BufWriter::with_capacity(64 << 10, io::stdout());
    match command {
        Command::Stats(args) => stats::run(&args, &mut out),
        Command::Rolling(args) => rolling::run(&args, &mut out),
        Command::Shell(args) => shell::run(&args, &mut out),
        Command::Explain(args) => explain::run(&args, &mut out),
        Command::Plot(args) => plot::run(&args, &mut out),
    }?;
    Ok(out.flush()?)
}
