//! `rankfold shell`: edit the column and ask again, each command in O(log n).

mod command;
mod input;

use std::io::Write;
use std::path::Path;

use rankfold_stats::Series;

use super::{explain, stats};
use crate::args::ShellArgs;
use crate::error::{Error, Result};
use crate::explanation::Explanation;
use crate::files;
use crate::load;
use crate::output::count;
use crate::statistic::Value;
use crate::{escape, output};
use command::Command;
use input::Input;

pub const HELP: &str = "\
Commands:
  stats [A..B]       statistics of rows A up to but not including B, from 0 (default: all)
  explain [A..B]     the stored summaries that answer that range
  set I X            make X the value of row I
  insert I X         put X before row I; the rows from I on move down
  remove I           take out row I; the rows below it move up
  push X             add X at the end
  save FILE          write the column as CSV, replacing any file of that name but the input
  save --force FILE  the same, even over the input, whose other columns are then lost
  help               this list
  quit               leave, as Ctrl-D does
X is a number with a decimal point, or NA for a missing value.";

pub fn run(args: &ShellArgs, out: &mut impl Write) -> Result<()> {
    if args.source.is_stdin() {
        let problem = "the shell reads its commands from standard input, so FILE cannot be -";
        return Err(Error::Usage(problem.to_owned()));
    }
    let (table, _) = load::column(&args.source, &args.source.options(None))?;
    let mut input = Input::open()?;
    let mut shell = Shell {
        args,
        name: table.name,
        series: table.values.into_iter().collect(),
        unsaved: false,
    };
    if input.is_terminal() {
        let (name, rows) = (escape::brief(&shell.name), count(shell.series.len(), "row"));
        output::say(format_args!("{name}: {rows}. Type help for the commands."));
    }
    let (mut number, mut failures) = (0, 0);
    while let Some(line) = input.next_line()? {
        number += 1;
        let result = match line.and_then(|line| command::parse(&line, &args.source.missing)) {
            Ok(Command::Quit) => break,
            Ok(command) => shell.execute(command, out),
            Err(error) => Err(error),
        };
        match result {
            Ok(()) => {}
            Err(Error::ClosedPipe) => return Err(Error::ClosedPipe),
            Err(error) if input.is_terminal() => output::say(format_args!("error: {error}")),
            Err(error) => {
                failures += 1;
                output::say(format_args!("error: line {number}: {error}"));
            }
        }
        // A script may wait for this answer before it sends the next command.
        out.flush()?;
    }
    if shell.unsaved && input.is_terminal() {
        output::note("the edits were not saved");
    }
    match failures {
        0 => Ok(()),
        _ => Err(Error::Data(count(failures, "command") + " failed")),
    }
}

struct Shell<'a> {
    args: &'a ShellArgs,
    name: String,
    series: Series,
    unsaved: bool,
}

impl Shell<'_> {
    fn execute(&mut self, command: Command, out: &mut impl Write) -> Result<()> {
        let (len, json) = (self.series.len(), self.args.json);
        let below = |limit: usize, row: usize| {
            let problem = || {
                format!(
                    "row {row} is past the end: the column has {}",
                    count(len, "row")
                )
            };
            (row < limit)
                .then_some(row)
                .ok_or_else(|| Error::Data(problem()))
        };
        let edits = command.edits();
        match command {
            Command::Stats(rows) => {
                let rows = rows.within(len)?;
                let results = [(rows.clone(), self.series.summary(rows))];
                stats::print(out, &escape::brief(&self.name), &results, json)?;
            }
            Command::Explain(rows) => {
                let explanation = Explanation::new(&self.series, rows.within(len)?);
                if json {
                    explain::print_json(out, &explanation)?;
                } else {
                    explain::print(out, &self.name, &explanation)?;
                }
            }
            Command::Set(row, value) => _ = self.series.set(below(len, row)?, value),
            Command::Insert(row, value) => self.series.insert(below(len + 1, row)?, value),
            Command::Remove(row) => _ = self.series.remove(below(len, row)?),
            Command::Push(value) => self.series.push(value),
            Command::Save { path, force } => self.save(&path, force)?,
            // With --json, standard output holds nothing but JSON.
            Command::Help if json => output::say(HELP),
            Command::Help => writeln!(out, "{HELP}")?,
            Command::Nothing | Command::Quit => {}
        }
        self.unsaved |= edits;
        Ok(())
    }

    fn save(&mut self, path: &Path, force: bool) -> Result<()> {
        if !force && files::would_replace(path, &self.args.source.file) {
            let problem =
                "this is the input file; save --force FILE replaces it with this column alone";
            return Err(files::file_error(path, problem));
        }
        // A name such as 2024 would be read back as the first value.
        let prefix = if rankfold_table::is_name(&self.name) {
            ""
        } else {
            "column "
        };
        files::write_file(path, |file| {
            writeln!(file, "{}", escape::csv(&format!("{prefix}{}", self.name)))?;
            // A missing value is NaN and not an empty line, which most programs would skip.
            self.series
                .iter()
                .try_for_each(|&x| writeln!(file, "{}", Value::Real(x).csv()))
        })?;
        self.unsaved = false;
        Ok(())
    }
}
