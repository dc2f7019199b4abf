//! Opens the user's file and reads it, with progress on a terminal.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::time::{Duration, Instant};

use rankfold_table::{Column, Options, Table, Times};

use crate::args::Source;
use crate::error::{Error, Result};
use crate::{files, output, wording};

const REDRAW: Duration = Duration::from_millis(100);
/// A shorter file is kept while it is read, so that flags can be tried on it if it is refused.
const KEPT_BYTES: usize = 8 << 20;

/// Reads the columns in use, and tells the user what the reader left out or assumed.
pub fn table(source: &Source, options: &Options) -> Result<Table> {
    let mut start = Vec::new();
    let table = read(source, options, &mut start).map_err(|error| {
        let whole = Some(&start[..]).filter(|start| start.len() < KEPT_BYTES);
        let problem = wording::error(&error, options, whole);
        match source.is_stdin() {
            true => Error::Data(format!("standard input: {problem}")),
            false => files::file_error(&source.file, problem),
        }
    })?;
    for note in &table.notes {
        output::note(wording::note(note, options));
    }
    Ok(table)
}

/// The same, for a command that works on one column.
pub fn column(source: &Source, options: &Options) -> Result<(Column, Option<Times>)> {
    let mut table = table(source, options)?;
    Ok((table.columns.swap_remove(0), table.times))
}

/// Leaves the first bytes of the input in `start`.
fn read(
    source: &Source,
    options: &Options,
    start: &mut Vec<u8>,
) -> std::result::Result<Table, rankfold_table::Error> {
    let (input, size): (Box<dyn Read>, _) = if source.is_stdin() {
        (Box::new(io::stdin().lock()), None)
    } else if source.file.is_dir() {
        return Err(io::Error::other("this is a folder, not a file").into());
    } else {
        let file = File::open(&source.file)?;
        let size = Some(file.metadata()?.len()).filter(|&size| size > 0);
        (Box::new(file), size)
    };
    let mut input = Progress::new(input, size);
    // A terminal that has ended once would be waited for again.
    match input.by_ref().take(KEPT_BYTES as u64).read_to_end(start)? {
        KEPT_BYTES => rankfold_table::read(start.chain(input), options),
        _ => rankfold_table::read(&start[..], options),
    }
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
