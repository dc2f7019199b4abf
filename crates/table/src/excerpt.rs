//! Pieces of the file that errors and notes quote.

use std::fmt;

/// Text longer than this is cut short.
const EXCERPT_CHARS: usize = 80;

/// A short piece of text from the file or the options. It displays in quotes, and is not escaped.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Excerpt(String);

impl Excerpt {
    pub(crate) fn new(text: &str) -> Self {
        Self(match text.char_indices().nth(EXCERPT_CHARS) {
            Some((cut, _)) => format!("{}...", &text[..cut]),
            None => text.to_owned(),
        })
    }

    /// The text, with `...` in place of all beyond 80 characters.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

/// The cell that settled something for its column.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// Its line, from 1.
    pub line: u64,
    /// Its text.
    pub text: Excerpt,
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", self.0)
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} on line {}", self.text, self.line)
    }
}
