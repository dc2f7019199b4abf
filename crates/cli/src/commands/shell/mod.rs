//! `rankfold shell`: edit the column and ask again, each command in O(log n).

mod command;
mod editor;
mod input;

use std::io::{self, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::explain;
use super::stats::{self, Answer};
use crate::args::{SHELL_HELP, ShellArgs};
use crate::error::{Error, Result};
use crate::explanation::Explanation;
use crate::files;
use crate::load;
use crate::output::count;
use crate::statistic::Value;
use crate::{escape, output};
use command::Command;
use editor::Editor;
use input::Input;

/// How many rows `show` shows unless it is told.
const SHOWN_ROWS: usize = 20;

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
        editor: Editor::new(table.values),
        written: Vec::new(),
    };
    if input.is_terminal() {
        let (name, rows) = (
            escape::brief(&shell.name),
            count(shell.editor.series().len(), "row"),
        );
        output::say(format_args!("{name}: {rows}. Type help for the commands."));
    }
    let (mut number, mut failures) = (0, 0);
    while let Some(line) = input.next_line()? {
        number += 1;
        let result = match line.and_then(|line| command::parse(&line, &args.source.missing)) {
            Ok(Command::Quit) => break,
            Ok(command) => shell.execute(command, &mut input, out),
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
    if !shell.editor.is_saved() {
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
    editor: Editor,
    /// The files that `save` has written, which it may replace unasked.
    written: Vec<PathBuf>,
}

impl Shell<'_> {
    fn execute(&mut self, command: Command, input: &mut Input, out: &mut impl Write) -> Result<()> {
        let (series, json) = (self.editor.series(), self.args.json);
        let len = series.len();
        match command {
            Command::Stats(rows) => {
                let rows = rows.within(len)?;
                let answer = Answer::new(&self.name, rows.clone(), &series.summary(rows));
                if json {
                    writeln!(out, "{{{}}}", answer.members())?;
                } else {
                    stats::print_table(out, &escape::brief(&self.name), &[answer], false)?;
                }
            }
            Command::Show(Some(rows)) => self.show(rows.within(len)?, out)?,
            Command::Show(None) => {
                self.show(0..len.min(SHOWN_ROWS), out)?;
                if len > SHOWN_ROWS {
                    output::note(format_args!(
                        "the column has {len} rows; show A..B shows others"
                    ));
                }
            }
            Command::Explain(rows) => {
                let explanation = Explanation::new(series, rows.within(len)?);
                if json {
                    explain::print_json(out, &explanation)?;
                } else {
                    explain::print(out, &self.name, &explanation)?;
                }
            }
            Command::Edit(edit) => self.editor.edit(edit)?,
            Command::Undo => self.editor.undo()?,
            Command::Save { path, force } => {
                if !force {
                    self.check_replacing(&path, input)?;
                }
                self.save(&path, out)?;
            }
            // With --json, standard output holds nothing but JSON.
            Command::Help if json => output::say(SHELL_HELP),
            Command::Help => writeln!(out, "{SHELL_HELP}")?,
            Command::Nothing | Command::Quit => {}
        }

        Ok(())
    }

    fn show(&self, rows: Range<usize>, out: &mut impl Write) -> io::Result<()> {
        let values = self.editor.series().range(rows.clone());
        let values = values.map(|&value| Value::unless_nan(value));
        if self.args.json {
            let values = Vec::from_iter(values.map(Value::json)).join(",");
            return writeln!(
                out,
                "{{\"rows\":[{},{}],\"values\":[{values}]}}",
                rows.start, rows.end
            );
        }
        let width = rows.end.saturating_sub(1).to_string().len();
        rows.zip(values).try_for_each(|(row, value)| match value {
            Value::Undefined => writeln!(out, "{row:width$}  NA"),
            _ => writeln!(out, "{row:width$}  {}", value.csv()),
        })
    }

    fn check_replacing(&self, path: &Path, input: &mut Input) -> Result<()> {
        if files::would_replace(path, &self.args.source.file) {
            let problem =
                "this is the input file; save --force FILE replaces it with this column alone";
            return Err(files::file_error(path, problem));
        }
        let is_own = path
            .canonicalize()
            .is_ok_and(|path| self.written.contains(&path));
        let question = format!(
            "{} exists. Replace it?",
            escape::terminal(&path.to_string_lossy())
        );
        match is_own || !files::is_taken(path) || input.confirms(&question) {
            true => Ok(()),
            false => Err(files::file_error(path, "left as it is; nothing was saved")),
        }
    }

    fn save(&mut self, path: &Path, out: &mut impl Write) -> Result<()> {
        // A name such as 2024 would be read back as the first value.
        let prefix = if rankfold_table::is_name(&self.name) {
            ""
        } else {
            "column "
        };
        files::write_file(path, out, |file| {
            writeln!(file, "{}", escape::csv(&format!("{prefix}{}", self.name)))?;
            // A missing value is NaN and not an empty line, which most programs would skip.
            self.editor
                .series()
                .iter()
                .try_for_each(|&x| writeln!(file, "{}", Value::Real(x).csv()))
        })?;
        self.editor.mark_saved();
        self.written.extend(path.canonicalize());
        Ok(())
    }
}
