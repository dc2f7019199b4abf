//! Finds the column that the user means.

use crate::error::{ErrorKind, Excerpt, Result};
use crate::note::{Note, NoteKind};
use crate::text::cell::Kind;
use crate::text::encoding;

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

    /// The numeric columns besides those of `time`; there is at least one.
    pub fn numeric(&self, time: &[usize]) -> Result<Vec<usize>> {
        let others = || (0..self.kinds.len()).filter(|column| !time.contains(column));
        let of_kind = |kind| -> Vec<_> { others().filter(|&c| self.kinds[c] == kind).collect() };
        match (&of_kind(Kind::Number)[..], &of_kind(Kind::Missing)[..]) {
            ([], &[column]) => Ok(vec![column]),
            ([], _) if self.kinds.len() == 1 && time.is_empty() => Ok(vec![0]),
            ([], _) => Err(ErrorKind::NoNumericColumn(self.list(others())).into()),
            (columns, _) => Ok(columns.to_vec()),
        }
    }

    /// The only numeric column besides those of `time`.
    pub fn only_numeric(&self, time: &[usize]) -> Result<usize> {
        let numeric = self.numeric(time)?;
        match numeric[..] {
            [column] => Ok(column),
            _ => Err(ErrorKind::SeveralNumericColumns(self.list(numeric)).into()),
        }
    }

    fn list(&self, columns: impl IntoIterator<Item = usize>) -> Vec<(usize, Option<Excerpt>)> {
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
