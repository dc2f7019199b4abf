//! A column of times, all of one kind and with day and month in one order.

use super::numbers::NumberColumn;
use super::time_numbers;
use super::times::{Offsets, Times};
use crate::error::{ErrorKind, Result};
use crate::excerpt::{Excerpt, Witness};
use crate::note::{Note, NoteKind};
use crate::options::{DateOrder, Options, TimeUnit};
use crate::text::cell::{is_missing, show, witness};
use crate::text::date::{self, Day, Stamp};
use crate::text::encoding;
use crate::text::number::Evidence;
use crate::text::pattern::Pattern;
use crate::text::value::{Number, read_plain};
use crate::time::{NANOS_PER_DAY, Time, TimeKind};

pub struct TimeColumn<'a> {
    options: &'a Options,
    times: Times,
    /// Where the times go if they are plain numbers.
    numbers: NumberColumn<Time>,
    /// The cell that settled the kind.
    first: Option<Witness>,
    /// The cell that settled the order, unless the user did.
    proof: Option<Witness>,
    /// Until the order is settled: the days by which month first moves each row, stored day first.
    month_first: Vec<i16>,
    first_open: Option<Witness>,
    first_short_year: Option<Witness>,
    /// Whether every date so far is like `24-01-15`, which ISO's dashes make a likely year first.
    may_start_with_year: bool,
}

impl<'a> TimeColumn<'a> {
    pub fn new(options: &'a Options) -> Result<Self> {
        let pattern = options.time_format.as_deref().map(Pattern::new);
        Ok(Self {
            options,
            times: Times {
                order: options.date_order,
                pattern: pattern.transpose()?,
                ..Times::default()
            },
            numbers: NumberColumn::new(options.decimal),
            first: None,
            proof: None,
            month_first: Vec::new(),
            first_open: None,
            first_short_year: None,
            may_start_with_year: options.date_order.is_none() && options.time_format.is_none(),
        })
    }

    /// What joins the cells of a time in several columns, if a pattern reads them.
    pub fn joint(&self) -> Option<u8> {
        self.times.pattern.as_ref().map(|pattern| pattern.joint)
    }

    pub fn push(&mut self, line: u64, cell: &[u8]) -> Result<()> {
        if self.times.kind == Some(TimeKind::Number)
            && let Some(reading) = Time::read_quickly(cell)
        {
            return self.push_number(line, cell, reading);
        }
        let refuse = |kind: ErrorKind| match is_missing(cell) {
            true => ErrorKind::MissingTime(show(cell)).at(line),
            false => kind.at(line),
        };
        let stamp = match &self.times.pattern {
            Some(pattern) => Some(
                pattern
                    .parse(cell)
                    .map_err(|why| refuse(ErrorKind::UnlikeFormat(show(cell), why)))?,
            ),
            None => date::parse(cell, self.times.order),
        };
        let number = match stamp {
            Some(_) => None,
            None => read_plain(&encoding::text(cell)),
        };
        let kind = stamp
            .as_ref()
            .map(Stamp::kind)
            .or(number.map(|_| TimeKind::Number));
        let kind = kind.ok_or_else(|| refuse(ErrorKind::NotATime(show(cell))))?;
        self.first.get_or_insert_with(|| witness(line, cell));
        let column_kind = *self.times.kind.get_or_insert(kind);
        if kind != column_kind {
            return Err(
                ErrorKind::MixedTimes(show(cell), column_kind, self.first.clone()).at(line),
            );
        }
        match stamp {
            Some(stamp) => self.push_stamp(line, cell, stamp),
            None => number.map_or(Ok(()), |number| self.push_number(line, cell, number)),
        }
    }

    #[inline(always)]
    fn push_number(&mut self, line: u64, cell: &[u8], reading: (Time, Evidence)) -> Result<()> {
        match time_numbers::is_false_leap_day(reading.0, self.options.time_unit) {
            true => Err(ErrorKind::FalseLeapDay(show(cell)).at(line)),
            false => self.numbers.push(line, cell, reading),
        }
    }

    fn push_stamp(&mut self, line: u64, cell: &[u8], stamp: Stamp) -> Result<()> {
        let witness = || witness(line, cell);
        self.track_offset(line, cell, stamp.offset)?;
        self.times.has_clock |= stamp.clock != 0 || stamp.offset.is_some();
        if stamp.short_year {
            self.first_short_year.get_or_insert_with(witness);
        }
        self.may_start_with_year = self.may_start_with_year
            && stamp.short_year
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
                self.month_first.resize(self.times.values.len(), 0);
                // Both lie in one year.
                self.month_first.push((mdy - dmy) as i16);
                dmy
            }
            (Day::Proves(order, day), None) => {
                (self.times.order, self.proof) = (Some(order), Some(witness()));
                let open = std::mem::take(&mut self.month_first);
                if order == DateOrder::Mdy {
                    for (time, days) in self.times.values.iter_mut().zip(open) {
                        time.0 += i128::from(days) * NANOS_PER_DAY;
                    }
                }
                day
            }
            (_, Some(order)) => {
                return Err(
                    ErrorKind::MixedDateOrders(show(cell), order, self.proof.clone()).at(line),
                );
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
            let first = self.first.clone().expect("there are values");
            return Err(ErrorKind::MixedOffsets(show(cell), first).at(line));
        }
        Ok(())
    }

    pub fn finish(mut self, points_in_doubt: bool, notes: &mut Vec<Note>) -> Result<Times> {
        if let (true, Some(Witness { line, text })) =
            (self.may_start_with_year, &self.first_short_year)
        {
            return Err(ErrorKind::AmbiguousYear(text.clone()).at(*line));
        }
        if let (None, Some(Witness { line, text })) = (self.times.order, self.first_open) {
            return Err(ErrorKind::AmbiguousDay(text).at(line));
        }
        if let Some(Witness { line, text }) = self.first_short_year {
            notes.push(NoteKind::ShortYear(text).at(line));
        }
        let assumption = self.times.pattern.as_ref().and_then(Pattern::assumption);
        notes.extend(assumption.map(Note::from));
        if let (Some(TimeKind::Number), Some(first)) = (self.times.kind, self.first) {
            (self.times.values, self.times.decimal) = self.numbers.finish(points_in_doubt)?;
            notes.extend(date_numbers(&mut self.times, self.options, first.text)?.map(Note::from));
        }
        Ok(self.times)
    }
}

/// Makes dates of a column of plain numbers, such as `example`, where `options` ask for that.
fn date_numbers(
    times: &mut Times,
    options: &Options,
    example: Excerpt,
) -> Result<Option<NoteKind>> {
    let is_told = options.date_order == Some(DateOrder::Ymd);
    let note = match options.time_unit {
        Some(_) => None,
        None if !time_numbers::are_all_digits_of_dates(&times.values) => return Ok(None),
        None if is_told => None,
        None if options.prefer_dates => Some(NoteKind::NumbersAsDates(example)),
        None => return Ok(Some(NoteKind::DatesAsNumbers(example))),
    };
    let mut writer = times.writer();
    for time in &mut times.values {
        let date = match options.time_unit {
            Some(unit) => time_numbers::from_count(*time, unit),
            None => time_numbers::from_digits(*time).map(|(date, _)| date),
        };
        *time = date.ok_or_else(|| {
            let mut text = Vec::new();
            writer.write(*time, &mut text);
            match time_numbers::is_false_leap_day(*time, options.time_unit) {
                true => ErrorKind::FalseLeapDay(show(&text)),
                false => ErrorKind::DistantTime(show(&text)),
            }
        })?;
    }
    (times.kind, times.unit) = (Some(TimeKind::Date), options.time_unit);
    if times
        .unit
        .is_some_and(|unit| unit != TimeUnit::SpreadsheetDays)
    {
        times.offsets = Offsets::Same(0);
    }
    times.has_clock = times.is_utc() || times.values.iter().any(|time| time.0 % NANOS_PER_DAY != 0);
    Ok(note)
}
