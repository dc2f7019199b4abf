//! Opens the user's file and reads it, with progress on a terminal.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::time::{Duration, Instant};

use crate::args::Source;
use crate::error::{Error, Result};
use crate::files;
use crate::output;
use crate::table::{self, Table};

const REDRAW: Duration = Duration::from_millis(100);

/// Reads the columns in use, and tells the user what the reader left out or assumed.
pub fn load(source: &Source, time: Option<&str>) -> Result<Table> {
    let table = read(source, time).map_err(|error| match error {
        Error::Data(problem) if source.is_stdin() => {
            Error::Data(format!("standard input: {problem}"))
        }
        Error::Data(problem) => files::file_error(&source.file, problem),
        other => other,
    })?;
    table.notes.iter().for_each(output::note);
    Ok(table)
}

fn read(source: &Source, time: Option<&str>) -> Result<Table> {
    let options = source.options(time);
    if source.is_stdin() {
        return table::read(Progress::new(io::stdin().lock(), None), &options);
    }
    if source.file.is_dir() {
        return Err(Error::Data("this is a folder, not a file".to_owned()));
    }
    let file = File::open(&source.file)?;
    let size = Some(file.metadata()?.len()).filter(|&size| size > 0);
    table::read(Progress::new(file, size), &options)
}

/// A reader that shows how far it has come, once reading has taken long enough to notice.
struct Progress<R> {
    input: R,
    size: Option<u64>,
    done: u64,
    /// `None` unless standard error is a terminal.
    next_redraw: Option<Instant>,
    shown_width: usize,
}

impl<R> Progress<R> {
    fn new(input: R, size: Option<u64>) -> Self {
        Self {
            input,
            size,
            done: 0,
            next_redraw: io::stderr().is_terminal().then(|| Instant::now() + REDRAW),
            shown_width: 0,
        }
    }

    fn redraw(&mut self) {
        let megabytes = self.done / 1_000_000;
        let line = match self.size {
            Some(size) => format!("reading: {megabytes} MB, {}%", self.done * 100 / size),
            None => format!("reading: {megabytes} MB"),
        };
        let _ = write!(io::stderr(), "\r{line}");
        self.shown_width = line.len();
        self.next_redraw = Some(Instant::now() + REDRAW);
    }
}

impl<R: Read> Read for Progress<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.input.read(buffer)?;
        self.done += len as u64;
        // Someone who types a table in is not shown progress over their typing.
        if self.done >= 1_000_000 && self.next_redraw.is_some_and(|due| Instant::now() >= due) {
            self.redraw();
        }
        Ok(len)
    }
}

impl<R> Drop for Progress<R> {
    fn drop(&mut self) {
        if self.shown_width > 0 {
            let _ = write!(io::stderr(), "\r{:1$}\r", "", self.shown_width);
        }
    }
}
