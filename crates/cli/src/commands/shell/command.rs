//! One line of the shell's language.

use std::path::PathBuf;

use super::editor::Edit;
use crate::error::{Error, Result};
use crate::escape::quoted;
use crate::row_range::RowRange;

pub enum Command {
    Stats(RowRange),
    Explain(RowRange),
    /// `None` shows the first rows.
    Show(Option<RowRange>),
    Edit(Edit),
    Undo,
    Save {
        path: PathBuf,
        force: bool,
    },
    Help,
    Quit,
    /// A blank line or a comment.
    Nothing,
}

/// `markers` are the user's own words for a missing value.
pub fn parse(line: &str, markers: &[String]) -> Result<Command> {
    let line = line.trim_start_matches('\u{feff}').trim();
    if line.is_empty() || line.starts_with('#') {
        return Ok(Command::Nothing);
    }
    let (name, rest) = first_word(line);
    let refuse = |text: &str, why: &str| Error::Usage(format!("{}: {why}", quoted(text)));
    let usage = |form: &str| Err(refuse(line, &format!("expected {form}")));
    let row = |text: &str| {
        text.parse()
            .map_err(|_| refuse(text, "expected a row number from 0"))
    };
    let value = |text: &str| {
        let value = rankfold_table::parse_value(text, markers);
        value.ok_or_else(|| refuse(text, "expected a number such as -1.5, or NA"))
    };
    let range = || match rest {
        "" => Ok(RowRange::default()),
        _ => rest.parse().map_err(|why: String| refuse(rest, &why)),
    };
    let words: Vec<_> = rest.split_whitespace().take(3).collect();
    match (name.to_ascii_lowercase().as_str(), &words[..]) {
        ("stats", _) => range().map(Command::Stats),
        ("explain", _) => range().map(Command::Explain),
        ("show", []) => Ok(Command::Show(None)),
        ("show", [i]) if !i.contains("..") => Ok(Command::Show(Some(RowRange::only(row(i)?)))),
        ("show", _) => Ok(Command::Show(Some(range()?))),
        ("undo", []) => Ok(Command::Undo),
        ("undo", _) => usage("undo"),
        ("set", [i, x]) => Ok(Command::Edit(Edit::Set(row(i)?, value(x)?))),
        ("set", _) => usage("set I X"),
        ("insert", [i, x]) => Ok(Command::Edit(Edit::Insert(row(i)?, value(x)?))),
        ("insert", _) => usage("insert I X"),
        ("remove", [i]) => Ok(Command::Edit(Edit::Remove(row(i)?))),
        ("remove", _) => usage("remove I"),
        ("push", [x]) => Ok(Command::Edit(Edit::Push(value(x)?))),
        ("push", _) => usage("push X"),
        ("save", _) => save(rest).map_or_else(|| usage("save FILE, or save --force FILE"), Ok),
        ("help" | "?", _) => Ok(Command::Help),
        ("quit" | "exit", []) => Ok(Command::Quit),
        ("quit" | "exit", _) => usage("quit"),
        _ => Err(refuse(name, "no such command; help lists them")),
    }
}

fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (word, rest.trim_start())
}

/// The file is the rest of the line, so its name may hold spaces, with or without quotes.
fn save(rest: &str) -> Option<Command> {
    let (force, name) = match first_word(rest) {
        ("--force", name) => (true, name),
        _ => (false, rest),
    };
    if name.starts_with('-') || name.ends_with(" --force") {
        return None;
    }
    let unquoted = |quote| name.strip_prefix(quote)?.strip_suffix(quote);
    let name = unquoted('"').or_else(|| unquoted('\'')).unwrap_or(name);
    let path = match (name.strip_prefix("~/"), std::env::home_dir()) {
        (Some(below), Some(home)) => home.join(below),
        _ => PathBuf::from(name),
    };
    (!name.is_empty()).then_some(Command::Save { path, force })
}
