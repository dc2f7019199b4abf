//! Finds the column that the user means.

use super::cell::Kind;
use super::encoding;
use crate::error::{Error, Result};
use crate::escape;

/// A list of columns in a message stops after this many.
const LISTED: usize = 100;

pub struct Columns {
    /// Empty if there is no header.
    pub names: Vec<String>,
    /// The usual kind of each column in the first rows.
    pub kinds: Vec<Kind>,
}

/// The name that a cell of the header stands for.
pub fn name(cell: &[u8]) -> String {
    encoding::text(cell).trim().replace("\"\"", "\"")
}

/// Whether a cell of the header answers to `wanted`.
pub fn same_name(cell: &[u8], wanted: &str) -> bool {
    fold(&name(cell)) == fold(wanted)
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
    pub fn find(&self, wanted: &str, notes: &mut Vec<String>) -> Result<usize> {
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
        let wanted = escape::quoted(wanted);
        match (&found[..], numbered) {
            (&[column], _) => {
                if numbered.is_some_and(|numbered| numbered != column) {
                    let number = column + 1;
                    notes.push(format!("{wanted} is taken as the name of column {number}"));
                }
                Ok(column)
            }
            (_, Some(column)) => Ok(column),
            ([], None) => Err(self.choose(&format!("no column {wanted}; the columns are"), all)),
            _ => {
                let problem = format!("several columns are named {wanted}; give the number of one");
                Err(self.choose(&problem, found))
            }
        }
    }

    /// The only numeric column besides `time`.
    pub fn only_numeric(&self, time: Option<usize>) -> Result<usize> {
        let others = || (0..self.kinds.len()).filter(|&column| Some(column) != time);
        let of_kind = |kind| -> Vec<_> { others().filter(|&c| self.kinds[c] == kind).collect() };
        match (&of_kind(Kind::Number)[..], &of_kind(Kind::Missing)[..]) {
            (&[column], _) | ([], &[column]) => Ok(column),
            ([], _) if self.kinds.len() == 1 && time.is_none() => Ok(0),
            ([], _) => Err(self.choose("no column looks numeric; name one with -c", others())),
            (several, _) => {
                let problem = "several columns are numeric; name one with -c";
                Err(self.choose(problem, several.iter().copied()))
            }
        }
    }

    fn choose(&self, problem: &str, columns: impl IntoIterator<Item = usize>) -> Error {
        let mut columns = columns.into_iter();
        let entry = |column: usize| match self.names.get(column) {
            Some(name) => format!("{} {}", column + 1, escape::quoted(name)),
            None => (column + 1).to_string(),
        };
        let mut list = Vec::from_iter(columns.by_ref().take(LISTED).map(entry)).join(", ");
        match columns.count() {
            0 => {}
            more => list += &format!(" and {more} more"),
        }
        if self.names.is_empty() {
            list += " (no header was found; see --header and --skip)";
        }
        Error::Data(format!("{problem}: {list}"))
    }
}
