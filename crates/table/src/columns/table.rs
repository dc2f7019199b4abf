//! Hands the cells of each data row to the columns in use.

use super::time_column::TimeColumn;
use super::time_parts::TimeParts;
use super::times::Times;
use super::totals::Totals;
use super::value_column::{Content, ValueColumn};
use crate::error::{Error, ErrorKind, Result};
use crate::excerpt::Excerpt;
use crate::layout::body::{self, Sink};
use crate::layout::{Layout, foot};
use crate::note::{Note, NoteKind};
use crate::options::{Options, Selection};
use crate::records::{Record, Records};
use crate::text::cell::show;
use crate::time::TimeKind;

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
    let time = match &options.time {
        Some(names) => layout.columns.find_several(names, &mut notes)?,
        None => Vec::new(),
    };
    let places = match options.columns {
        Selection::Named(_) => named,
        Selection::Only => vec![names.only_numeric(&time)?],
        Selection::Numeric => names.numeric(&time)?,
    };
    let numbers = places.iter().map(|&place| Numbers {
        place,
        column: ValueColumn::new(options),
    });
    let mut columns = Columns {
        layout,
        options,
        numbers: numbers.collect(),
        times: options.time.as_ref().map(|_| {
            let column = TimeColumn::new(options);
            (TimeParts::new(time.clone(), names, column.joint()), column)
        }),
        totals: Totals::default(),
        notes,
    };
    let body = body::read(records, layout, options, (&places, &time), &mut columns)?;
    columns.notes.extend(body.notes);
    let mut table = columns.finish(body.left_out)?;
    if table
        .times
        .as_ref()
        .is_some_and(|times| times.kind == Some(TimeKind::Clock))
    {
        let list = names.with_date(&time).map(|list| Excerpt::new(&list));
        table
            .notes
            .extend(list.map(|list| NoteKind::DateElsewhere(list).into()));
    }
    Ok(table)
}

struct Numbers<'a> {
    place: usize,
    column: ValueColumn<'a>,
}

impl Numbers<'_> {
    /// Adds this column's cell of `record`, and returns whether it holds a value.
    #[inline(always)]
    fn push(&mut self, record: Record<'_>, layout: &Layout) -> Result<bool> {
        match self.column.push(record.line, record.cell(self.place))? {
            Content::Value => Ok(true),
            Content::Missing => Ok(false),
            Content::Text => Err(self.not_a_number(record, layout)),
        }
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
    numbers: Vec<Numbers<'a>>,
    times: Option<(TimeParts, TimeColumn<'a>)>,
    totals: Totals,
    notes: Vec<Note>,
}

impl Sink for Columns<'_> {
    #[inline(always)]
    fn push(&mut self, record: Record<'_>) -> Result<()> {
        let (mut index, mut has_value) = (0, false);
        while let Some(numbers) = self.numbers.get_mut(index) {
            match numbers.push(record, self.layout) {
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
            Some((parts, times)) => times.push(record.line, parts.of(record)?),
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
                Ok((values, notes)) => {
                    let column = || Some(Excerpt::new(&name));
                    self.notes.extend(notes.into_iter().map(|note| Note {
                        column: column(),
                        ..note
                    }));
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
