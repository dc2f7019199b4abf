//! A column of times, all of one kind and with day and month in one order.

use std::fmt;

use super::Options;
use super::cell::{is_missing, show};
use super::date::{self, DateOrder, Day, Stamp};
use super::number::Decimal;
use super::number_column::{NumberColumn, Witness, parse_one};
use super::time::{Time, TimeKind};
use crate::error::{Error, Result};
use crate::escape::quoted;

/// The offsets from UTC that a column's cells carry.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Offsets {
    None,
    Same(i64),
    Various,
}

/// The time of each row, and how the column wrote them.
#[derive(Debug)]
pub struct Times {
    pub values: Vec<Time>,
    /// `None` if there are no rows.
    pub kind: Option<TimeKind>,
    order: Option<DateOrder>,
    decimal: Option<Decimal>,
    offsets: Offsets,
    has_clock: bool,
}

impl Times {
    /// Reads the argument of `flag` as a time of this column, noting what it has to assume.
    pub fn parse_bound(&self, flag: &str, text: &str, notes: &mut Vec<String>) -> Result<Time> {
        let refuse = |problem: &str| Error::Usage(format!("{flag} {}: {problem}", quoted(text)));
        let holds = self.kind.map_or("no rows", TimeKind::describe);
        let mismatch = || {
            refuse(&format!(
                "not a time like those of the column, which holds {holds}"
            ))
        };
        let allows = |kind| self.kind.is_none_or(|own| own == kind);
        if allows(TimeKind::Number)
            && let Some(time) = parse_one(text, self.decimal)
        {
            return Ok(time);
        }
        // A bare year is its first day.
        let is_year = text.len() == 4 && text.bytes().all(|byte| byte.is_ascii_digit());
        let full = format!("{}{}", text.trim(), if is_year { "-01" } else { "" });
        let mut stamp = date::parse(full.as_bytes(), self.order)
            .filter(|stamp| allows(kind_of(stamp)))
            .ok_or_else(mismatch)?;
        let day = match (stamp.day, self.order) {
            (Day::Absent, _) => 0,
            (Day::Known(day) | Day::Proves(_, day), _)
            | (Day::Either { dmy: day, .. }, Some(DateOrder::Dmy))
            | (Day::Either { mdy: day, .. }, Some(DateOrder::Mdy)) => day,
            _ => {
                return Err(refuse(
                    "ambiguous; write it as YYYY-MM-DD, or give --date-order",
                ));
            }
        };
        match (stamp.offset, self.offsets) {
            (None, Offsets::Same(offset)) if offset != 0 => {
                stamp.offset = Some(offset);
                notes.push(format!(
                    "{flag} has no offset and is given that of the time column"
                ));
            }
            (None, Offsets::Various) => {
                notes.push(format!("{flag} has no offset and is taken as UTC"))
            }
            (Some(_), Offsets::None) => {
                notes.push(format!(
                    "{flag} has an offset, so the time column is taken as UTC"
                ));
            }
            _ => {}
        }
        Ok(stamp.on(day))
    }

    /// The time of `row` in ISO 8601, in UTC if the column has offsets, or as a plain number.
    pub fn display(&self, row: usize) -> impl fmt::Display {
        let kind = self.kind.unwrap_or(TimeKind::Number);
        let time = self.values[row].display(kind, self.has_clock);
        let zone = if self.offsets == Offsets::None {
            ""
        } else {
            "Z"
        };
        fmt::from_fn(move |f| write!(f, "{time}{zone}"))
    }
}

fn kind_of(stamp: &Stamp) -> TimeKind {
    match stamp.day {
        Day::Absent => TimeKind::Clock,
        _ => TimeKind::Date,
    }
}

pub struct TimeColumn<'a> {
    options: &'a Options,
    times: Times,
    /// Where the times go if they are plain numbers.
    numbers: NumberColumn<Time>,
    /// The cell that settled the kind.
    first: Option<Witness>,
    /// The cell that settled the order, unless the user did.
    proof: Option<Witness>,
    /// Until the order is settled: the rows that depend on it, stored day first, as month first.
    month_first: Vec<(usize, Time)>,
    first_open: Option<Witness>,
    first_short_year: Option<Witness>,
    /// Whether every date so far is like `24-01-15`, which ISO's dashes make a likely year first.
    may_start_with_year: bool,
}

impl<'a> TimeColumn<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self {
            options,
            times: Times {
                values: Vec::new(),
                kind: None,
                order: options.date_order,
                decimal: None,
                offsets: Offsets::None,
                has_clock: false,
            },
            numbers: NumberColumn::new(options.decimal),
            first: None,
            proof: None,
            month_first: Vec::new(),
            first_open: None,
            first_short_year: None,
            may_start_with_year: true,
        }
    }

    pub fn push(&mut self, line: u64, cell: &[u8]) -> Result<()> {
        let stamp = date::parse(cell, self.times.order);
        let kind = match &stamp {
            Some(stamp) => kind_of(stamp),
            None if self.numbers.push(line, cell)? => TimeKind::Number,
            None if is_missing(cell) => {
                let problem = format!(
                    "the time is missing ({}), and every row needs one",
                    show(cell)
                );
                return Err(Error::at_line(line, problem));
            }
            None => {
                let problem = " in the time column is not a date, a time or a number";
                return Err(Error::at_line(line, show(cell) + problem));
            }
        };
        self.first.get_or_insert_with(|| Witness::new(line, cell));
        let column_kind = *self.times.kind.get_or_insert(kind);
        if kind != column_kind {
            let first = Witness::cite(self.first.as_ref(), "");
            let holds = column_kind.describe();
            let problem = format!("{} stands among {holds} such as {first}", show(cell));
            return Err(Error::at_line(line, problem));
        }
        stamp.map_or(Ok(()), |stamp| self.push_stamp(line, cell, stamp))
    }

    fn push_stamp(&mut self, line: u64, cell: &[u8], stamp: Stamp) -> Result<()> {
        let witness = || Witness::new(line, cell);
        self.track_offset(line, cell, stamp.offset)?;
        self.times.has_clock |= stamp.clock != 0 || stamp.offset.is_some();
        if stamp.short_year && self.options.date_order.is_none() {
            self.first_short_year.get_or_insert_with(witness);
        }
        self.may_start_with_year = self.may_start_with_year
            && matches!(cell, [_, _, b'-', b'0'..=b'9', ..])
            && date::parse(cell, Some(DateOrder::Ymd)).is_some();
        let day = match (stamp.day, self.times.order) {
            (Day::Absent, _) => 0,
            (Day::Known(day), _)
            | (Day::Either { dmy: day, .. }, Some(DateOrder::Dmy))
            | (Day::Either { mdy: day, .. }, Some(DateOrder::Mdy)) => day,
            (Day::Proves(proven, day), Some(order)) if proven == order => day,
            (Day::Either { dmy, mdy }, None) => {
                self.first_open.get_or_insert_with(witness);
                self.month_first
                    .push((self.times.values.len(), stamp.on(mdy)));
                dmy
            }
            (Day::Proves(order, day), None) => {
                (self.times.order, self.proof) = (Some(order), Some(witness()));
                let open = std::mem::take(&mut self.month_first);
                if order == DateOrder::Mdy {
                    for (row, time) in open {
                        self.times.values[row] = time;
                    }
                }
                day
            }
            (_, Some(order)) => {
                let problem = format!(
                    "{} does not have the {}, as {} has; a column has one format (see --date-order)",
                    show(cell),
                    order.describe(),
                    Witness::cite(self.proof.as_ref(), "--date-order"),
                );
                return Err(Error::at_line(line, problem));
            }
        };
        self.times.values.push(stamp.on(day));
        Ok(())
    }

    fn track_offset(&mut self, line: u64, cell: &[u8], offset: Option<i64>) -> Result<()> {
        let offset = offset.or(self.options.assume_utc.then_some(0));
        let own = offset.map_or(Offsets::None, Offsets::Same);
        let column = &mut self.times.offsets;
        if self.times.values.is_empty() || own == *column {
            *column = own;
        } else if own != Offsets::None && *column != Offsets::None {
            *column = Offsets::Various;
        } else {
            let problem = format!(
                "only one of {} and {} has an offset from UTC; --assume-utc takes the other as UTC",
                show(cell),
                Witness::cite(self.first.as_ref(), ""),
            );
            return Err(Error::at_line(line, problem));
        }
        Ok(())
    }

    pub fn finish(mut self, points_in_doubt: bool, notes: &mut Vec<String>) -> Result<Times> {
        if let (true, Some(Witness { line, text })) =
            (self.may_start_with_year, &self.first_short_year)
        {
            let problem = format!(
                "{text} is ambiguous: no date of its column shows whether the year comes first or \
                 last; say so with --date-order ymd, dmy or mdy"
            );
            return Err(Error::at_line(*line, problem));
        }
        if let (None, Some(Witness { line, text })) = (self.times.order, self.first_open) {
            let problem = format!(
                "{text} is ambiguous: no date of its column shows whether the day or the month \
                 comes first; say so with --date-order dmy or --date-order mdy"
            );
            return Err(Error::at_line(line, problem));
        }
        if let Some(Witness { line, text }) = self.first_short_year {
            notes.push(format!(
                "line {line}: {text} is taken to end with a year from 1969 to 2068 (see --date-order)"
            ));
        }
        if self.times.kind == Some(TimeKind::Number) {
            (self.times.values, self.times.decimal) = self.numbers.finish(points_in_doubt)?;
        }
        Ok(self.times)
    }
}
