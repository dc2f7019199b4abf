//! Hands the cells of each data row to the columns in use.

use super::numbers::NumberColumn;
use super::time_column::TimeColumn;
use super::times::Times;
use super::totals::Totals;
use crate::error::{Error, ErrorKind, Excerpt, Result};
use crate::layout::body::{self, Sink};
use crate::layout::{Layout, foot};
use crate::note::{Note, NoteKind};
use crate::options::{Options, Selection};
use crate::records::{Record, Records};
use crate::text::cell::{self, show};

/// The columns that were asked for. All have one entry for each data row.
#[derive(Debug)]
#[non_exhaustive]
pub struct Table {
    /// The columns of numbers, in the order in which they were named, or else in the file's.
    pub columns: Vec<Column>,
    /// The times, if they were asked for.
    pub times: Option<Times>,
    /// What was left out or assumed, for the user to see.
    pub notes: Vec<Note>,
}

/// A column of numbers.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Column {
    /// As the file has it, or `column 3` if it has none.
    pub name: String,
    /// NaN where a value is missing.
    pub values: Vec<f64>,
}

/// Reads the rows below the header.
pub fn read(records: &mut Records<'_>, mut layout: Layout, options: &Options) -> Result<Table> {
    let mut notes = std::mem::take(&mut layout.notes);
    let layout = &layout;
    let names = &layout.columns;
    let named = options.columns.names().iter();
    let named = named.map(|name| names.find(name, &mut notes));
    let named = named.collect::<Result<Vec<_>>>()?;
    let time = options.time.as_ref();
    let time = time.map(|name| names.find(name, &mut notes)).transpose()?;
    let time = Vec::from_iter(time);
    let places = match options.columns {
        Selection::Named(_) => named,
        Selection::Only => vec![names.only_numeric(&time)?],
        Selection::Numeric => names.numeric(&time)?,
    };
    let numbers = places.iter().map(|&place| Numbers {
        place,
        column: NumberColumn::new(options.decimal),
    });
    let mut columns = Columns {
        layout,
        options,
        numbers: numbers.collect(),
        times: (time.first()).map(|&place| (place, TimeColumn::new(options))),
        totals: Totals::default(),
        notes,
    };
    let body = body::read(records, layout, options, (&places, &time), &mut columns)?;
    columns.notes.extend(body.notes);
    columns.finish(body.left_out)
}

struct Numbers {
    place: usize,
    column: NumberColumn<f64>,
}

impl Numbers {
    /// Adds this column's cell of `record`, and returns whether it holds a value.
    #[inline(always)]
    fn push(&mut self, record: Record<'_>, layout: &Layout, markers: &[String]) -> Result<bool> {
        let text = record.cell(self.place);
        if !text.is_empty() && !cell::is_marker(text, markers) {
            if self.column.push(record.line, text)? {
                return Ok(true);
            } else if !cell::is_missing(text) {
                return Err(self.not_a_number(record, layout));
            }
        }
        self.column.push_value(f64::NAN);
        Ok(false)
    }

    #[cold]
    fn not_a_number(&self, record: Record<'_>, layout: &Layout) -> Error {
        let kind = ErrorKind::NotANumber {
            cell: show(record.cell(self.place)),
            column: Excerpt::new(&layout.columns.title(self.place)),
            in_first_row: self.column.is_empty(),
            in_total: foot::mentions_total(record.text),
        };
        kind.at(record.line)
    }
}

struct Columns<'a> {
    layout: &'a Layout,
    options: &'a Options,
    numbers: Vec<Numbers>,
    times: Option<(usize, TimeColumn<'a>)>,
    totals: Totals,
    notes: Vec<Note>,
}

impl Sink for Columns<'_> {
    #[inline(always)]
    fn push(&mut self, record: Record<'_>) -> Result<()> {
        let (mut index, mut has_value) = (0, false);
        while let Some(numbers) = self.numbers.get_mut(index) {
            match numbers.push(record, self.layout, &self.options.missing) {
                Ok(is_value) => (index, has_value) = (index + 1, has_value | is_value),
                Err(error) => self.give_up(index, error)?,
            }
        }
        if has_value {
            self.totals.push(record);
        } else {
            self.totals.push_hollow();
        }
        match &mut self.times {
            Some((place, times)) => times.push(record.line, record.cell(*place)),
            None => Ok(()),
        }
    }
}

impl Columns<'_> {
    #[cold]
    fn give_up(&mut self, index: usize, error: Error) -> Result<()> {
        let place = self.numbers.remove(index).place;
        self.leave_out(place, error, !self.numbers.is_empty())
    }

    /// A column that nobody named need not keep the others from being read.
    fn leave_out(&mut self, place: usize, error: Error, has_others: bool) -> Result<()> {
        if !has_others || self.options.columns != Selection::Numeric {
            return Err(error);
        }
        let name = Excerpt::new(&self.layout.columns.title(place));
        self.notes.push(NoteKind::FaultyColumn(name, error).into());
        Ok(())
    }

    fn finish(mut self, left_out: usize) -> Result<Table> {
        let (doubt, names) = (self.layout.points_in_doubt, &self.layout.columns);
        let mut columns = Vec::new();
        let mut unfinished = std::mem::take(&mut self.numbers).into_iter();
        while let Some(Numbers { place, column }) = unfinished.next() {
            let name = names.title(place);
            match column.finish(doubt) {
                Ok((mut values, decimal)) => {
                    cell::blank_out(&mut values, &self.options.missing, decimal);
                    columns.push(Column { name, values });
                }
                Err(error) => self.leave_out(place, error, columns.len() + unfinished.len() > 0)?,
            }
        }
        let times = self.times.map(|(_, t)| t.finish(doubt, &mut self.notes));
        let times = times.transpose()?;
        if self.options.footer.is_none() {
            let values = columns.iter().map(|column| &column.values[..]);
            let note = self.totals.note(names.kinds[0], values, left_out);
            self.notes.extend(note);
        }
        let notes = self.notes;
        Ok(Table {
            columns,
            times,
            notes,
        })
    }
}
