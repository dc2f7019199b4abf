//! The things that people take for a text table.

use std::fmt;

/// What a file is, if it is not a text table.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A spreadsheet's own file, or a zip archive.
    Workbook,
    /// Compressed in a way that is not read.
    Compressed,
    /// Text in UTF-32.
    Utf32,
    /// A PDF document.
    Pdf,
    /// Apache Parquet.
    Parquet,
    /// An SQLite database.
    Database,
    /// XML or HTML.
    Markup,
    /// JSON, or lines of it.
    Json,
    /// Anything else that is not text.
    Binary,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Workbook => "a workbook or an archive, not a text table",
            Self::Compressed => "compressed",
            Self::Utf32 => "UTF-32 text",
            Self::Pdf => "a PDF document, not a text table",
            Self::Parquet => "a Parquet file",
            Self::Database => "a database",
            Self::Markup => "XML or HTML, not a text table",
            Self::Json => "JSON, not a text table",
            Self::Binary => "a binary file, not a text table",
        })
    }
}
