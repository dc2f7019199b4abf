//! Hands the cells of each data row to the columns in use, and accounts for the other columns.

use super::latecomers::Latecomers;
use super::time_column::TimeColumn;
use super::time_parts::TimeParts;
use super::times::Times;
use super::totals::Totals;
use super::value_column::{Content, ValueColumn};
use crate::error::{Error, ErrorKind, Result};
use crate::excerpt::Excerpt;
use crate::layout::body::{self, Sink};
use crate::layout::{Layout, foot};
use crate::note::{Faults, Note, NoteKind};
use crate::options::{Options, Selection};
use crate::records::{Record, Records};
use crate::text::cell::{Kind, show};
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
    let (sure, tried) = match options.columns {
        Selection::Named(_) => (named, Vec::new()),
        Selection::Only => (vec![names.only_numeric(&time)?], Vec::new()),
        Selection::Numeric => names.maybe_numeric(&time, options.loose)?,
    };
    let numbers = sure.iter().chain(&tried).enumerate();
    let numbers = numbers.map(|(index, &place)| Numbers {
        place,
        is_sure: index < sure.len(),
        column: ValueColumn::new(options),
        bad_cells: Faults::default(),
    });
    let times = options.time.as_ref().map(|_| TimeColumn::new(options));
    let times = times
        .transpose()?
        .map(|column| (TimeParts::new(time.clone(), names, column.joint()), column));
    let mut columns = Columns {
        layout,
        options,
        time: &time,
        numbers: numbers.collect(),
        faulty: Vec::new(),
        late: match options.columns {
            Selection::Named(_) => Latecomers::default(),
            _ => Latecomers::among(layout),
        },
        times,
        totals: Totals::default(),
        notes,
    };
    let body = body::read(records, layout, options, (&sure, &time), &mut columns)?;
    columns.notes.extend(body.notes);
    columns.finish(body.left_out)
}

struct Numbers<'a> {
    place: usize,
    /// Whether it was named or starts with numbers. If not, it stays only if it proves to have some.
    is_sure: bool,
    column: ValueColumn<'a>,
    bad_cells: Faults,
}

impl Numbers<'_> {
    /// Adds this column's cell of `record`, and returns whether it holds a value.
    #[inline(always)]
    fn push(&mut self, record: Record<'_>, layout: &Layout, above: &Totals) -> Result<bool> {
        match self.column.push(record.line, record.cell(self.place))? {
            Content::Value => Ok(true),
            Content::Missing => Ok(false),
            Content::Text => Err(self.not_a_number(record, layout, above.is_gap_above(record))),
        }
    }

    #[cold]
    fn not_a_number(&self, record: Record<'_>, layout: &Layout, is_set_off: bool) -> Error {
        let (cell, column) = (
            show(record.cell(self.place)),
            layout.columns.title(self.place),
        );
        let cells = layout.columns.kinds.iter().zip(record.cells());
        let typed = cells.filter(|(usual, _)| usual.is_typed());
        let kinds = Vec::from_iter(typed.map(|(_, cell)| Kind::of(cell, &[])));
        let is_all_text = kinds.len() > 1 && kinds.iter().all(|&kind| kind == Kind::Text);
        let in_heading = !kinds.iter().any(|kind| kind.is_typed())
            && (is_set_off || layout.header.is_none() || is_all_text || cell.as_str() == column);
        let kind = ErrorKind::NotANumber {
            cell,
            column: Excerpt::new(&column),
            in_first_row: self.column.is_empty(),
            in_total: foot::mentions_total(record.text),
            in_heading,
        };
        kind.at(record.line)
    }
}

/// A column that nobody named need not keep the others from being read.
struct Faulty {
    place: usize,
    is_sure: bool,
    /// The data row of the fault, unless it lies in the column as a whole.
    row: Option<usize>,
    error: Error,
}

impl Faulty {
    /// The error, once so many `rows` have passed.
    fn located(self, rows: usize) -> Error {
        let below = self.row.map(|row| rows - row);
        self.error.with_rows_to_end(below)
    }
}

struct Columns<'a> {
    layout: &'a Layout,
    options: &'a Options,
    time: &'a [usize],
    numbers: Vec<Numbers<'a>>,
    /// In the order of their faults.
    faulty: Vec<Faulty>,
    late: Latecomers,
    times: Option<(TimeParts, TimeColumn<'a>)>,
    totals: Totals,
    notes: Vec<Note>,
}

impl Sink for Columns<'_> {
    #[inline(always)]
    fn push(&mut self, record: Record<'_>) -> Result<()> {
        // First, so that a row without a time can be left out whole.
        if let Some((parts, times)) = &mut self.times {
            times.push(record.line, parts.of(record)?)?;
        }
        let (mut index, mut has_value) = (0, false);
        while let Some(numbers) = self.numbers.get_mut(index) {
            match numbers.push(record, self.layout, &self.totals) {
                Ok(is_value) => (index, has_value) = (index + 1, has_value | is_value),
                Err(error) => index = self.fault(index, error)?,
            }
        }
        self.late.push(record);
        if has_value {
            self.totals.push(record);
        } else {
            self.totals.push_hollow();
        }
        Ok(())
    }
}

impl Columns<'_> {
    /// Deals with a bad cell of the column at `index`, and returns the index to go on with.
    #[cold]
    fn fault(&mut self, index: usize, error: Error) -> Result<usize> {
        if self.options.skip_bad {
            self.numbers[index].bad_cells.add(error);
            self.numbers[index].column.push_missing();
            return Ok(index + 1);
        } else if self.options.columns != Selection::Numeric {
            return Err(error);
        }
        let Numbers {
            place,
            is_sure,
            column,
            ..
        } = self.numbers.swap_remove(index);
        if is_sure || self.layout.columns.has_numbers[place] || column.has_value() {
            let row = Some(self.totals.rows());
            self.faulty.push(Faulty {
                place,
                is_sure,
                row,
                error,
            });
        }
        match self.numbers.is_empty() {
            true => Err(self.nothing_left(self.totals.rows())),
            false => Ok(index),
        }
    }

    fn nothing_left(&mut self, rows: usize) -> Error {
        let first = self.faulty.drain(..).min_by_key(|faulty| !faulty.is_sure);
        first.map_or_else(
            || self.layout.columns.none_numeric(self.time),
            |first| first.located(rows),
        )
    }

    fn finish(mut self, left_out: usize) -> Result<Table> {
        let (doubt, names) = (self.layout.points_in_doubt, &self.layout.columns);
        let (mut columns, mut accounted) = (Vec::new(), self.time.to_vec());
        if self.options.columns == Selection::Numeric {
            self.numbers.sort_by_key(|numbers| numbers.place);
        }
        self.numbers
            .retain(|numbers| numbers.is_sure || numbers.column.has_value());
        for Numbers {
            place,
            is_sure,
            column,
            bad_cells,
        } in std::mem::take(&mut self.numbers)
        {
            let name = names.title(place);
            match column.finish(doubt) {
                Ok((values, mut notes)) => {
                    notes.extend(bad_cells.note(NoteKind::BadCell));
                    let column = || Some(Excerpt::new(&name));
                    self.notes.extend(notes.into_iter().map(|note| Note {
                        column: column(),
                        ..note
                    }));
                    columns.push(Column { name, values });
                    accounted.push(place);
                }
                Err(error) if self.options.columns != Selection::Numeric => return Err(error),
                Err(error) => self.faulty.push(Faulty {
                    place,
                    is_sure,
                    row: None,
                    error,
                }),
            }
        }
        let rows = self.totals.rows() + left_out;
        if columns.is_empty() {
            return Err(self.nothing_left(rows));
        }
        let mut notes = self.notes;
        for faulty in self.faulty {
            accounted.push(faulty.place);
            let name = Excerpt::new(&names.title(faulty.place));
            notes.push(NoteKind::FaultyColumn(name, faulty.located(rows)).into());
        }
        let times = self.times.map(|(_, t)| t.finish(doubt, &mut notes));
        let times = times.transpose()?;
        if self.options.footer.is_none() {
            let values = columns.iter().map(|column| &column.values[..]);
            notes.extend(self.totals.note(names.kinds[0], values, left_out));
        }
        if times
            .as_ref()
            .is_some_and(|times| times.kind == Some(TimeKind::Clock))
        {
            let list = names.with_date(self.time).map(|list| Excerpt::new(&list));
            notes.extend(list.map(|list| NoteKind::DateElsewhere(list).into()));
        }
        if !matches!(self.options.columns, Selection::Named(_)) {
            let is_all = self.options.columns == Selection::Numeric;
            let is_late = |column: usize| self.late.found.contains(&column);
            let may_hold = |column| is_late(column) || !is_all && names.may_hold_numbers(column);
            let (hopeful, rest): (Vec<_>, Vec<_>) =
                names.besides(accounted).partition(|&at| may_hold(at));
            if !hopeful.is_empty() {
                notes.push(NoteKind::OtherColumns(names.list(hopeful)).into());
            }
            if is_all && !rest.is_empty() {
                notes.push(NoteKind::ColumnsWithoutNumbers(names.list(rest)).into());
            }
        }
        Ok(Table {
            columns,
            times,
            notes,
        })
    }
}
