//! The shapes that the first rows suggest, and how well a row fits one.

use std::collections::BTreeMap;

use super::foot::is_wordy;
use super::sample::Row;
use crate::text::cell::Kind;

/// How many of the commonest widths are tried.
const WIDTHS_TRIED: usize = 3;

/// What the data rows look like: the usual kind of each column.
pub struct Shape {
    pub kinds: Vec<Kind>,
}

impl Shape {
    /// A shape for each of the commonest widths among the rows that could be data.
    pub fn candidates(rows: &[Row], min_width: usize) -> Vec<Self> {
        let wide_enough = || {
            rows.iter()
                .filter(|row| row.width() >= min_width && !row.is_comment)
        };
        let any_typed = wide_enough().any(Row::is_typed);
        let mut by_width = BTreeMap::<usize, Vec<&Row>>::new();
        for row in wide_enough().filter(|row| row.is_typed() || !any_typed) {
            by_width.entry(row.width()).or_default().push(row);
        }
        let mut groups: Vec<_> = by_width.into_values().collect();
        groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
        // A lone sentence with a number in it is no rival to a table.
        let is_sentence =
            |group: &[&Row]| matches!(group, [row] if is_wordy(row.record(), &row.kinds));
        if groups.first().is_some_and(|commonest| commonest.len() > 1) {
            groups.retain(|group| !is_sentence(group));
        }
        let shapes = groups
            .iter()
            .take(WIDTHS_TRIED)
            .map(|group| Self::of(group));
        shapes.collect()
    }

    fn of(rows: &[&Row]) -> Self {
        let usual_kind = |column: usize| {
            let count = |kind| rows.iter().filter(|row| row.kinds[column] == kind).count();
            let quantities = rows
                .iter()
                .map(|row| row.kinds[column])
                .filter(|kind| matches!(kind, Kind::Quantity(_)));
            // A kind that has the majority has the middle.
            let middle = quantities.clone().nth(quantities.count() / 2);
            // The last of equals wins.
            [
                middle.unwrap_or(Kind::Text),
                Kind::Text,
                Kind::Time,
                Kind::Number,
            ]
            .map(|kind| (count(kind), kind))
            .into_iter()
            .filter(|&(count, _)| count > 0)
            .max_by_key(|&(count, _)| count)
            .map_or(Kind::Missing, |(_, kind)| kind)
        };
        let kinds = (0..rows[0].width()).map(usual_kind).collect();
        Self { kinds }
    }

    pub fn width(&self) -> usize {
        self.kinds.len()
    }

    pub fn is_typed(&self) -> bool {
        self.kinds.iter().any(|kind| kind.is_typed())
    }

    /// Whether `row` has this many cells, give or take a delimiter at the end of the line.
    pub fn fits(&self, row: &Row) -> bool {
        let ends_empty = self.kinds.last() == Some(&Kind::Missing);
        row.record().filled_width() <= self.width()
            && row.width() + usize::from(ends_empty) >= self.width()
    }

    /// Whether `row` has a number or a time where the data has.
    pub fn resembles(&self, row: &Row) -> bool {
        let mut pairs = self.kinds.iter().zip(&row.kinds);
        !row.is_comment && pairs.any(|(usual, kind)| usual.is_typed() && usual.admits(*kind))
    }

    /// The cells of `row` that hold something else where the data has numbers or times.
    pub fn misfits<'a>(&self, row: &'a Row) -> Vec<&'a [u8]> {
        let cells = self.kinds.iter().zip(&row.kinds).zip(row.record().cells());
        cells
            .filter(|&((usual, kind), _)| {
                usual.is_typed() && !usual.admits(*kind) && *kind != Kind::Missing
            })
            .map(|(_, cell)| cell)
            .collect()
    }

    /// Whether `row` has some kind of number in every numeric column, if not the usual kind.
    pub fn is_all_numeric(&self, row: &Row) -> bool {
        let typed = || {
            self.kinds
                .iter()
                .zip(&row.kinds)
                .filter(|(usual, _)| usual.is_typed())
        };
        typed().any(|(_, kind)| kind.is_numeric())
            && typed().all(|(usual, kind)| {
                usual.is_numeric() && kind.is_numeric() || *kind == Kind::Missing
            })
    }

    pub fn could_be_named_by(&self, row: &Row) -> bool {
        let mut pairs = self.kinds.iter().zip(&row.kinds);
        let names_a_column = pairs.any(|(&usual, &kind)| usual != Kind::Text && kind == Kind::Text);
        self.fits(row) && !self.resembles(row) && (names_a_column || !self.misfits(row).is_empty())
    }

    /// Whether `row` has a word over each of several columns of numbers, and more cells beside
    /// them, where an instrument notes its settings.
    pub fn is_overhung_by(&self, row: &Row) -> bool {
        let typed = || {
            self.kinds
                .iter()
                .zip(&row.kinds)
                .filter(|(usual, _)| usual.is_typed())
        };
        row.record().filled_width() > self.width()
            && !row.is_comment
            && typed().count() > 1
            && typed().all(|(_, &kind)| kind == Kind::Text)
            && !row.is_prose()
    }

    /// Whether `row` is data beyond doubt.
    pub fn matches(&self, row: &Row) -> bool {
        self.fits(row) && self.resembles(row) && self.misfits(row).is_empty()
    }
}
