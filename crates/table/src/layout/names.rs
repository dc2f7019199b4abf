//! Finds the column that the user means.

use crate::error::{Error, ErrorKind, Result};
use crate::excerpt::Excerpt;
use crate::note::{Note, NoteKind};
use crate::options::DateOrder;
use crate::records::split::Dialect;
use crate::text::cell::Kind;
use crate::text::date::{self, Day};
use crate::text::encoding;

pub struct Columns {
    /// Empty if there is no header.
    pub names: Vec<String>,
    /// The usual kind of each column in the first rows.
    pub kinds: Vec<Kind>,
    /// Whether each column has any number in those rows.
    pub has_numbers: Vec<bool>,
    /// The cells of the first data row.
    pub examples: Vec<Vec<u8>>,
    /// Further names, from the rows below the header, each with its column.
    pub aliases: Vec<(usize, String)>,
}

/// A part of a time, that a column may be named for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Year,
    Quarter,
    Month,
    Week,
    Day,
    Minute,
}

const PARTS: [(Part, &str); 6] = [
    (Part::Year, "year yr yy yyyy jahr année año"),
    (Part::Quarter, "quarter qtr q quartal trimestre"),
    (Part::Month, "month mon mo mm monat mois mes"),
    (Part::Week, "week wk ww kw woche semaine semana"),
    (
        Part::Day,
        "day dy dd doy yday jday dayofyear julian tag jour día",
    ),
    (Part::Minute, "minute min mn"),
];

/// The name that a cell of the header stands for.
pub fn name(cell: &[u8], dialect: Dialect) -> String {
    encoding::text(&dialect.unescape(cell)).trim().to_owned()
}

/// Whether a cell of the header answers to `wanted`.
pub fn same_name(cell: &[u8], wanted: &str) -> bool {
    // However the file quotes a quote.
    let bare = |name: &str| fold(&name.replace(['"', '\\'], ""));
    bare(&encoding::text(cell)) == bare(wanted)
}

/// Drops letter case, the `#` of a commented header, and differences in white space.
fn fold(name: &str) -> String {
    let words: Vec<_> = name.trim_start_matches('#').split_whitespace().collect();
    words.join(" ").to_lowercase()
}

impl Columns {
    /// What to call `column` in output.
    pub fn title(&self, column: usize) -> String {
        match self.names.get(column) {
            Some(name) if !name.is_empty() => name.clone(),
            _ => format!("column {}", column + 1),
        }
    }

    /// The column named `wanted`, or else the one with that number.
    pub fn find(&self, wanted: &str, notes: &mut Vec<Note>) -> Result<usize> {
        let all = 0..self.kinds.len();
        let with_name = |test: &dyn Fn(&str) -> bool| -> Vec<usize> {
            let named = all.clone().zip(&self.names);
            named
                .filter(|(_, name)| test(name))
                .map(|(column, _)| column)
                .collect()
        };
        let mut found = with_name(&|name| name == wanted.trim());
        if found.is_empty() {
            let folded = fold(wanted);
            found = with_name(&|name| fold(name) == folded);
        }
        let number = wanted.trim().parse::<usize>().ok();
        let numbered = number
            .and_then(|n| n.checked_sub(1))
            .filter(|n| all.contains(n));
        if found.is_empty() && numbered.is_none() {
            let aliases = self
                .aliases
                .iter()
                .filter(|(column, alias)| all.contains(column) && fold(alias) == fold(wanted));
            found = aliases.map(|&(column, _)| column).collect();
        }
        let wanted = Excerpt::new(wanted);
        match (&found[..], numbered) {
            (&[column], _) => {
                if numbered.is_some_and(|numbered| numbered != column) {
                    notes.push(NoteKind::NumberAsName(wanted, column + 1).into());
                }
                Ok(column)
            }
            (_, Some(column)) => Ok(column),
            ([], None) => Err(ErrorKind::NoSuchColumn(wanted, self.list(all)).into()),
            _ => Err(ErrorKind::SharedName(wanted, self.list(found)).into()),
        }
    }

    /// The column named `wanted`, or else those that it lists with commas.
    pub fn find_several(&self, wanted: &str, notes: &mut Vec<Note>) -> Result<Vec<usize>> {
        match self.find(wanted, notes) {
            Err(error) if matches!(error.kind(), ErrorKind::NoSuchColumn(..)) => wanted
                .split(',')
                .map(|part| self.find(part, notes))
                .collect(),
            found => Ok(vec![found?]),
        }
    }

    /// The part of a time that `column` holds, by the first word of its name.
    pub fn part(&self, column: usize) -> Option<Part> {
        let name = fold(self.names.get(column)?);
        let word = name.split(|c: char| !c.is_alphabetic()).next()?;
        let found = PARTS
            .iter()
            .find(|(_, names)| names.split(' ').any(|name| name == word));
        found.map(|&(part, _)| part)
    }

    /// The list that puts the columns of a date, if there are such, before those of `clock`.
    pub fn with_date(&self, clock: &[usize]) -> Option<String> {
        let all = || 0..self.kinds.len();
        let is_date = |cell: &Vec<u8>| {
            [None, Some(DateOrder::Ymd)]
                .into_iter()
                .filter_map(|order| date::parse(cell, order))
                .any(|stamp| stamp.day != Day::Absent)
        };
        let date = match self.examples.iter().position(is_date) {
            Some(column) => vec![column],
            None => [Part::Year, Part::Month, Part::Day]
                .into_iter()
                .filter_map(|part| all().find(|&column| self.part(column) == Some(part)))
                .collect(),
        };
        let call = |&column: &usize| match self.names.get(column) {
            Some(name) if !name.is_empty() && !name.contains(',') => name.clone(),
            _ => (column + 1).to_string(),
        };
        (!date.is_empty()).then(|| Vec::from_iter(date.iter().chain(clock).map(call)).join(","))
    }

    /// The numeric columns besides those of `time`; there is at least one.
    fn numeric(&self, time: &[usize]) -> Result<Vec<usize>> {
        let others = || (0..self.kinds.len()).filter(|column| !time.contains(column));
        let with =
            |test: fn(Kind) -> bool| Vec::from_iter(others().filter(|&c| test(self.kinds[c])));
        match (
            &with(Kind::is_numeric)[..],
            &with(|kind| kind == Kind::Missing)[..],
        ) {
            ([], &[column]) => Ok(vec![column]),
            ([], _) if self.kinds.len() == 1 && time.is_empty() => Ok(vec![0]),
            ([], _) => Err(self.none_numeric(time)),
            (columns, _) => Ok(columns.to_vec()),
        }
    }

    pub fn none_numeric(&self, time: &[usize]) -> Error {
        let others = (0..self.kinds.len()).filter(|column| !time.contains(column));
        ErrorKind::NoNumericColumn(self.list(others)).into()
    }

    /// The numeric columns, and the others that may prove to be: those that start late, are mostly
    /// markers, or hold text that is to be read `loosely`.
    pub fn maybe_numeric(&self, time: &[usize], loosely: bool) -> Result<(Vec<usize>, Vec<usize>)> {
        let sure = self.numeric(time).unwrap_or_default();
        let may_be = |&column: &usize| match self.kinds[column] {
            _ if time.contains(&column) || sure.binary_search(&column).is_ok() => false,
            Kind::Text => loosely || self.has_numbers[column],
            kind => kind == Kind::Missing,
        };
        let others = Vec::from_iter((0..self.kinds.len()).filter(may_be));
        match sure.is_empty() && others.is_empty() {
            true => Err(self.none_numeric(time)),
            false => Ok((sure, others)),
        }
    }

    /// All columns but these.
    pub fn besides(&self, mut columns: Vec<usize>) -> impl Iterator<Item = usize> {
        columns.sort_unstable();
        (0..self.kinds.len()).filter(move |column| columns.binary_search(column).is_err())
    }

    /// Whether the first rows of `column` have a number, or nothing.
    pub fn may_hold_numbers(&self, column: usize) -> bool {
        self.has_numbers[column] || self.kinds[column] == Kind::Missing
    }

    /// The only numeric column besides those of `time`. Cells such as `3B` may be labels, so plain
    /// numbers come first.
    pub fn only_numeric(&self, time: &[usize]) -> Result<usize> {
        let mut numeric = self.numeric(time)?;
        let is_plain = |column: &usize| self.kinds[*column] == Kind::Number;
        if numeric.iter().any(is_plain) {
            numeric.retain(is_plain);
        }
        match numeric[..] {
            [column] => Ok(column),
            _ => Err(ErrorKind::SeveralNumericColumns(self.list(numeric)).into()),
        }
    }

    pub fn list(&self, columns: impl IntoIterator<Item = usize>) -> Vec<(usize, Option<Excerpt>)> {
        let entry = |column| {
            (
                column + 1,
                self.names
                    .get(column)
                    .map(|name: &String| Excerpt::new(name)),
            )
        };
        columns.into_iter().map(entry).collect()
    }
}
