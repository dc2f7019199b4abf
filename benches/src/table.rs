//! Writes figures for people to read.

/// A number to three significant digits, or as a [`count`] if it has more.
pub fn number(value: f64) -> String {
    match value {
        0.0 => "0".to_owned(),
        ..9.995 => format!("{value:.2}"),
        ..99.95 => format!("{value:.1}"),
        _ => count(value),
    }
}

/// A number rounded to a whole one, with its thousands separated.
pub fn count(value: f64) -> String {
    let mut digits = format!("{value:.0}");
    for at in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(at, ',');
    }
    digits
}

/// The shape of a Markdown table that also lines up in a terminal.
///
/// Widths are fixed beforehand, so that each line can be printed as soon as it is measured.
pub struct Table(pub Vec<Column>);

/// A column's heading and width.
pub enum Column {
    /// Aligned left.
    Text(String, usize),
    /// Aligned right.
    Figure(String, usize),
}

impl Table {
    /// The headings and the rule under them.
    pub fn head(&self) -> String {
        let (headings, rules): (Vec<_>, Vec<_>) = (self.0.iter())
            .map(|column| match column {
                Column::Text(heading, width) => (heading.clone(), "-".repeat(*width)),
                Column::Figure(heading, width) => (heading.clone(), "-".repeat(width - 1) + ":"),
            })
            .unzip();
        self.line(&headings) + &self.line(&rules)
    }

    /// One line, with a cell for each column.
    pub fn line(&self, cells: &[String]) -> String {
        let cells = self.0.iter().zip(cells).map(|(column, cell)| match column {
            Column::Text(_, width) => format!("| {cell:<width$} "),
            Column::Figure(_, width) => format!("| {cell:>width$} "),
        });
        cells.collect::<String>() + "|\n"
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_three_digits_and_group_thousands() {
        let written = [0.0, 0.456, 9.999, 45.67, 456.7, 999.9, 1234567.0].map(number);
        let expected = ["0", "0.46", "10.0", "45.7", "457", "1,000", "1,234,567"];
        assert_eq!(written, expected);
    }
}
