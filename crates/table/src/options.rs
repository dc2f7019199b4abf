//! What to read, and the settings that replace detection.

/// What to read, and how. Whatever is left at its default is found out from the file.
///
/// ```
/// use rankfold_table::{Decimal, Options, Selection};
///
/// let mut options = Options::default();
/// options.columns = Selection::Named(vec!["x".into()]);
/// options.decimal = Some(Decimal::Comma);
/// let table = rankfold_table::read(&b"n;x\n1;1.234\n"[..], &options)?;
/// assert_eq!(table.columns[0].values, [1234.0]);
/// # Ok::<(), rankfold_table::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Options {
    /// The columns of numbers.
    pub columns: Selection,
    /// The column of times: a name, or a number from 1. If no column has that name, it may list,
    /// with commas, the columns that together make a time: `Date,Time` or `Year,Month,Day`.
    pub time: Option<String>,
    /// Further markers of a missing value. An empty one also covers cells that a row lacks.
    pub missing: Vec<String>,
    /// Whether a cell is the number that it starts with, as `412 p` is. Units and currencies then
    /// need not agree.
    pub loose: bool,
    /// Whether a faulty cell is a missing value, and a row with a faulty time or number of cells
    /// is left out. A note counts them.
    pub skip_bad: bool,
    /// The encoding of a file without a byte-order mark.
    pub encoding: Option<Encoding>,
    /// What stands between cells.
    pub delimiter: Option<Delimiter>,
    /// The ASCII character around a cell that holds the delimiter, if it is not `"`.
    pub quote: Option<u8>,
    /// The ASCII character that makes the next one plain text. A doubled quote always works.
    pub escape: Option<u8>,
    /// Whether cells beyond the header's are ignored.
    pub ragged: bool,
    /// The decimal mark.
    pub decimal: Option<Decimal>,
    /// The order of the numbers in a date.
    pub date_order: Option<DateOrder>,
    /// The format of the times, as for `strftime`.
    pub time_format: Option<String>,
    /// What plain numbers in the time column count.
    pub time_unit: Option<TimeUnit>,
    /// Whether a time column whose numbers all look like `20240131` or `2024013114` holds dates.
    /// [`DateOrder::Ymd`] implies it. Otherwise they stay numbers, with a note.
    pub prefer_dates: bool,
    /// Whether times without an offset may stand among times with one, as UTC.
    pub assume_utc: bool,
    /// Lines to ignore at the top.
    pub skip: u64,
    /// Whether the first row after those is a header.
    pub header: Option<bool>,
    /// The line, from 1, on which the data starts. Those between the header and it are left out.
    pub data_from: Option<u64>,
    /// Rows to ignore at the foot.
    pub footer: Option<usize>,
}

/// Which columns of numbers to keep. The column of times is among them only if it is named.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Selection {
    /// The one numeric column; it is an error if there are several. A note names the others that
    /// may hold numbers.
    #[default]
    Only,
    /// Every column of numbers, however late they start. Notes name the others, and those with a
    /// faulty cell; it is an error only if none is left.
    Numeric,
    /// These, each by its name or its number from 1. A name wins over a number.
    Named(Vec<String>),
}

impl Selection {
    pub(crate) fn names(&self) -> &[String] {
        match self {
            Self::Named(names) => names,
            _ => &[],
        }
    }
}

/// A text encoding.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

impl Encoding {
    /// The encoding that web browsers know by `label`.
    ///
    /// ```
    /// use rankfold_table::Encoding;
    /// assert_eq!(Encoding::for_label("latin1"), Encoding::for_label("windows-1252"));
    /// assert_eq!(Encoding::for_label("morse"), None);
    /// ```
    pub fn for_label(label: &str) -> Option<Self> {
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).map(Self)
    }
}

/// What stands between two cells.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Delimiter {
    /// One ASCII character, such as a comma or a tab.
    Byte(u8),
    /// Any run of spaces or tabs.
    Spaces,
    /// The same, except inside `2024-01-31 9:30 PM`.
    SpacesOutsideTimes,
    /// A tab or at least two spaces, so that a cell may hold several words.
    Gaps,
    /// Nothing: each line is one cell.
    None,
}

impl Delimiter {
    /// Whether cells are told apart by white space, so that an empty one leaves no trace.
    pub(crate) fn is_aligned(self) -> bool {
        matches!(self, Self::Spaces | Self::SpacesOutsideTimes | Self::Gaps)
    }
}

/// The mark between a number's whole part and its fraction.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Decimal {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

impl Decimal {
    pub(crate) fn of(mark: char) -> Option<Self> {
        match mark {
            '.' => Some(Self::Point),
            ',' => Some(Self::Comma),
            _ => None,
        }
    }

    pub(crate) fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Point => "point",
            Self::Comma => "comma",
        }
    }
}

/// The order of the three numbers in a date such as `03/04/05`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum DateOrder {
    /// Day, month, year.
    Dmy,
    /// Month, day, year.
    Mdy,
    /// Year, month, day. It also makes a date of `20240131`.
    Ymd,
}

impl DateOrder {
    pub(crate) fn describe(self) -> &'static str {
        match self {
            Self::Dmy => "day first",
            Self::Mdy => "month first",
            Self::Ymd => "year first",
        }
    }
}

/// What a plain number counts, as a time.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum TimeUnit {
    /// Seconds since 1970 began in UTC.
    Seconds,
    /// Milliseconds since then.
    Milliseconds,
    /// Microseconds since then.
    Microseconds,
    /// Nanoseconds since then.
    Nanoseconds,
    /// Days as a spreadsheet counts them, with 1 for 1900-01-01; rounded to milliseconds.
    SpreadsheetDays,
}
