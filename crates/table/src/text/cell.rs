//! What kind of thing a cell holds.

use super::number::{self, Evidence, Style};
use super::units::is_unit;
use super::value::parse_one;
use super::{date, encoding};
use crate::excerpt::{Excerpt, Witness};
use crate::options::Decimal;

const MISSING_WORDS: [&str; 11] = [
    "", ".", "NA", "N/A", "#N/A", "<NA>", "NaN", "-NaN", "null", "None", "\\N",
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Empty, or a marker for a missing value.
    Missing,
    Number,
    /// A number with something around it that makes it as likely a name, such as `10 Yr`, `3M` or
    /// `(1)`. It has the first bytes of its unit, if there is one.
    Quantity([u8; 4]),
    Time,
    Text,
}

impl Kind {
    pub fn of(cell: &[u8], markers: &[String]) -> Self {
        if is_missing(cell) || is_marker(cell, markers) {
            return Self::Missing;
        }
        let text = encoding::text(cell);
        match number::normalise(&text, &mut String::new()) {
            Some(style) if style.affixes.are_plain() => Self::Number,
            _ if date::parse(cell, None).is_some() => Self::Time,
            Some(style) => Self::of_affixed(style),
            None => Self::Text,
        }
    }

    fn of_affixed(Style { evidence, affixes }: Style<'_>) -> Self {
        let has_code = affixes.currency.contains(char::is_alphabetic);
        let unit = if has_code {
            affixes.currency
        } else {
            affixes.unit
        };
        if unit.is_empty() && (evidence != Evidence::None || !affixes.currency.is_empty()) {
            Self::Number
        } else if unit.is_empty() || has_code || is_unit(unit) {
            Self::Quantity(std::array::from_fn(|at| {
                *unit.as_bytes().get(at).unwrap_or(&0)
            }))
        } else {
            Self::Text
        }
    }

    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Number | Self::Quantity(_))
    }

    /// Whether this is something that data has and prose does not.
    pub fn is_typed(self) -> bool {
        self.is_numeric() || self == Self::Time
    }

    /// Whether a cell of kind `other` is at home in a column of this kind, as `800` is among `2K`.
    pub fn admits(self, other: Self) -> bool {
        self == other || (self, other) == (Self::Quantity([0; 4]), Self::Number)
    }
}

/// Whether `cell` is empty or one of the usual markers.
pub fn is_missing(cell: &[u8]) -> bool {
    let text = encoding::text(cell);
    let text = text.trim();
    let is_run_of = |marks: &[char]| text.trim_start_matches(marks).is_empty();
    MISSING_WORDS.iter().any(|w| text.eq_ignore_ascii_case(w))
        || is_run_of(&['*'])
        || is_run_of(&['-', '\u{2013}', '\u{2014}', '\u{2212}'])
}

/// Whether `cell` is one of the user's own markers.
#[inline]
pub fn is_marker(cell: &[u8], markers: &[String]) -> bool {
    let matches = |marker: &String| {
        encoding::text(cell)
            .trim()
            .eq_ignore_ascii_case(marker.trim())
    };
    !markers.is_empty() && markers.iter().any(matches)
}

/// `#N/A`, `#DIV/0!`, `#NAME?` and their like, which only look like comments.
pub fn is_spreadsheet_error(cell: &[u8]) -> bool {
    let is_code = |byte: &u8| matches!(byte, b'A'..=b'Z' | b'/' | b'0');
    cell.eq_ignore_ascii_case(b"#N/A")
        || matches!(cell, [b'#', code @ .., b'!' | b'?'] if code.iter().all(is_code))
}

/// Whether `text`, written at the top of a column, would be read back as its name.
///
/// ```
/// assert!(rankfold_table::is_name("price") && !rankfold_table::is_name("2024"));
/// ```
pub fn is_name(text: &str) -> bool {
    match Kind::of(text.as_bytes(), &[]) {
        Kind::Quantity(unit) => unit != [0; 4],
        kind => kind == Kind::Text,
    }
}

/// A value that the user typed: a number with a decimal point, or NaN for a marker.
///
/// `markers` add to the usual ones, as [`Options::missing`](crate::Options::missing) does.
///
/// ```
/// use rankfold_table::parse_value;
/// assert_eq!(parse_value("-1.5", &[]), Some(-1.5));
/// assert!(parse_value("NA", &[]).unwrap().is_nan());
/// assert_eq!(parse_value("1,5", &[]), None);
/// ```
pub fn parse_value(text: &str, markers: &[String]) -> Option<f64> {
    if is_missing(text.as_bytes()) || is_marker(text.as_bytes(), markers) {
        return Some(f64::NAN);
    }
    let mut value = [parse_one(text, None)?];
    blank_out(&mut value, markers, None);
    Some(value[0])
}

/// Makes the marker `-999` cover `-999.00` as well.
pub fn blank_out(values: &mut [f64], markers: &[String], decimal: Option<Decimal>) {
    for marker in markers.iter().filter_map(|m| parse_one::<f64>(m, decimal)) {
        for value in values.iter_mut().filter(|value| **value == marker) {
            *value = f64::NAN;
        }
    }
}

/// A cell as a message quotes it.
pub fn show(cell: &[u8]) -> Excerpt {
    Excerpt::new(&encoding::text(cell))
}

/// A cell that a later message may have to cite.
pub fn witness(line: u64, cell: &[u8]) -> Witness {
    let text = show(cell);
    Witness { line, text }
}
