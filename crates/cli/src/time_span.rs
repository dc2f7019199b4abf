//! The times that `--from` and `--to` select.

use rankfold_table::{ErrorKind, Options, Time, Times};

use crate::args::{Source, TimeArgs};
use crate::error::{Error, Result};
use crate::{escape, output};

/// From a time up to, but not including, another.
pub struct TimeSpan {
    from: Option<Time>,
    to: Option<Time>,
}

impl TimeSpan {
    pub fn contains(&self, time: Time) -> bool {
        self.from.is_none_or(|from| from <= time) && self.to.is_none_or(|to| time < to)
    }
}

impl TimeArgs {
    fn bounds(&self) -> impl Iterator<Item = &String> {
        self.from.iter().chain(&self.to)
    }

    /// Whether a bound is a plain number, so that the times are meant as numbers too.
    pub fn has_plain_bound(&self) -> bool {
        self.bounds().any(|bound| bound.parse::<Time>().is_ok())
    }

    pub fn options(&self, source: &Source) -> Options {
        let mut options = source.options(self.time.as_deref());
        options.prefer_dates = self.bounds().any(|bound| bound.parse::<Time>().is_err());
        options
    }

    /// Reads the bounds as times like those of the column.
    pub fn span(&self, times: &Times) -> Result<TimeSpan> {
        let parse = |flag: &str, text: &Option<String>| {
            let Some(text) = text else { return Ok(None) };
            let (time, note) = times.parse(text).map_err(|error| {
                let hint = match error.kind() {
                    ErrorKind::AmbiguousDay(_) => "; say so with --date-order dmy or mdy",
                    _ => "",
                };
                Error::Usage(escape::terminal(&format!("{flag} {error}{hint}")))
            })?;
            if let Some(note) = note {
                output::note(format_args!("{flag} {note}"));
            }
            Ok::<_, Error>(Some(time))
        };
        let (from, to) = (parse("--from", &self.from)?, parse("--to", &self.to)?);
        if to.is_some() && from > to {
            return Err(Error::Usage("--from is later than --to".to_owned()));
        }
        Ok(TimeSpan { from, to })
    }

    /// The bounds in words, for a heading.
    pub fn describe(&self) -> impl Iterator<Item = String> {
        let bounds = [("from", &self.from), ("before", &self.to)].into_iter();
        bounds
            .filter_map(|(word, bound)| Some(format!("{word} {}", escape::brief(bound.as_ref()?))))
    }
}
