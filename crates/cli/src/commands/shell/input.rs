//! Where the shell's lines come from: a person at a terminal, or a script.

use std::io::{self, BufRead, IsTerminal, Read};

use rankfold_table::MAX_LINE_BYTES;
use rustyline::error::ReadlineError;
use rustyline::{Behavior, Config, DefaultEditor};

use crate::error::{Error, Result};

pub enum Input {
    Terminal(Box<DefaultEditor>),
    Script,
}

impl Input {
    pub fn open() -> Result<Self> {
        if !io::stdin().is_terminal() {
            return Ok(Self::Script);
        }
        // The prompt belongs on the terminal even when results are sent to a file.
        let behavior = match io::stdout().is_terminal() {
            true => Behavior::Stdio,
            false => Behavior::PreferTerm,
        };
        let config = Config::builder().auto_add_history(true).behavior(behavior);
        let editor = DefaultEditor::with_config(config.build()).map_err(terminal_error)?;
        Ok(Self::Terminal(Box::new(editor)))
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self, Self::Terminal(_))
    }

    /// Asks a person; a script has said all that it means.
    pub fn confirms(&mut self, question: &str) -> bool {
        let Self::Terminal(editor) = self else {
            return true;
        };
        let answer = editor.readline(&format!("{question} [y/N] "));
        answer.is_ok_and(|answer| matches!(answer.trim().to_lowercase().as_str(), "y" | "yes"))
    }

    /// The next line, or why that one line is unusable; `None` at the end of the input.
    pub fn next_line(&mut self) -> Result<Option<Result<String>>> {
        let Self::Terminal(editor) = self else {
            return Ok(script_line(&mut io::stdin().lock())?);
        };
        match editor.readline("rankfold> ") {
            Ok(line) => Ok(Some(Ok(line))),
            // Ctrl-C gives up the line, not the edits.
            Err(ReadlineError::Interrupted) => Ok(Some(Ok(String::new()))),
            Err(ReadlineError::Eof) => Ok(None),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                Ok(Some(Err(not_utf_8())))
            }
            Err(error) => Err(terminal_error(error)),
        }
    }
}

fn script_line(script: &mut impl BufRead) -> io::Result<Option<Result<String>>> {
    let mut line = Vec::new();
    let mut limited = script.by_ref().take(MAX_LINE_BYTES as u64 + 1);
    if limited.read_until(b'\n', &mut line)? == 0 {
        return Ok(None);
    }
    if line.len() > MAX_LINE_BYTES && !line.ends_with(b"\n") {
        script.skip_until(b'\n')?;
        let problem = "longer than 16 MiB, the limit for a line";
        return Ok(Some(Err(Error::Usage(problem.to_owned()))));
    }
    Ok(Some(String::from_utf8(line).map_err(|_| not_utf_8())))
}

fn not_utf_8() -> Error {
    Error::Usage("commands must be written in UTF-8".to_owned())
}

fn terminal_error(error: ReadlineError) -> Error {
    Error::Data(format!("cannot use the terminal: {error}"))
}
