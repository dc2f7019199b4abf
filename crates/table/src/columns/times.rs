//! A finished column of times, which knows how further times are to be read and written.

use super::time_numbers;
use super::time_writer::TimeWriter;
use crate::error::{Error, ErrorKind};
use crate::excerpt::Excerpt;
use crate::note::{Note, NoteKind};
use crate::options::{DateOrder, Decimal, TimeUnit};
use crate::text::date::{self, Day};
use crate::text::pattern::Pattern;
use crate::text::value::parse_one;
use crate::time::{NANOS_PER_DAY, Time, TimeKind};

/// The offsets from UTC that a column's cells carry.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Offsets {
    #[default]
    None,
    Same(i64),
    Various,
}

/// The time of each row, and how the column wrote them.
#[derive(Debug, Clone, Default)]
pub struct Times {
    /// In the file's order. Times with an offset are in UTC; others are as they read.
    pub values: Vec<Time>,
    /// `None` if there are no rows.
    pub kind: Option<TimeKind>,
    pub(super) order: Option<DateOrder>,
    pub(super) decimal: Option<Decimal>,
    pub(super) offsets: Offsets,
    pub(super) has_clock: bool,
    pub(super) pattern: Option<Pattern>,
    /// The unit of the numbers that the column was written in.
    pub(super) unit: Option<TimeUnit>,
}

impl Times {
    /// Reads `text` as a time to compare with this column's, with a note if it has to assume an
    /// offset. Besides the column's own format, ISO 8601 works, and so does a bare year.
    ///
    /// # Errors
    ///
    /// If it is another kind of time than the column's, or is ambiguous.
    ///
    /// ```
    /// let mut options = rankfold_table::Options::default();
    /// options.time = Some("day".into());
    /// let times = rankfold_table::read(&b"day,x\n31/01/2024,1\n"[..], &options)?.times.unwrap();
    /// assert_eq!(times.parse("2024-01-31")?.0, times.values[0]);
    /// # Ok::<(), rankfold_table::Error>(())
    /// ```
    pub fn parse(&self, text: &str) -> Result<(Time, Option<Note>), Error> {
        let mismatch = || match self.kind {
            Some(kind) => ErrorKind::MixedTimes(Excerpt::new(text), kind, None),
            None => ErrorKind::NotATime(Excerpt::new(text)),
        };
        let allows = |kind| self.kind.is_none_or(|own| own == kind);
        let is_year = text.len() == 4 && text.bytes().all(|byte| byte.is_ascii_digit());
        let in_pattern = self
            .pattern
            .as_ref()
            .and_then(|pattern| pattern.parse(text.as_bytes()).ok());
        if let Some(number) = parse_one(text, self.decimal).filter(|_| in_pattern.is_none()) {
            // Four digits are a count only where the column itself starts near the epoch.
            let starts_late = || self.values.iter().all(|time| time.0 > 365 * NANOS_PER_DAY);
            let time = match self.unit {
                _ if allows(TimeKind::Number) => Some(number),
                Some(_) if is_year && starts_late() => None,
                Some(unit) => time_numbers::from_count(number, unit),
                None => time_numbers::from_digits(number)
                    .filter(|_| allows(TimeKind::Date) && !self.is_utc())
                    .map(|(time, _)| time),
            };
            if let Some(time) = time {
                return Ok((time, None));
            }
        }
        // A bare year is its first day.
        let full = format!("{}{}", text.trim(), if is_year { "-01" } else { "" });
        let stamp = in_pattern.or_else(|| date::parse(full.as_bytes(), self.order));
        let mut stamp = stamp.filter(|s| allows(s.kind())).ok_or_else(mismatch)?;
        let day = match (stamp.day, self.order) {
            (Day::Absent, _) => 0,
            (Day::Known(day) | Day::Proves(_, day), _)
            | (Day::Either { dmy: day, .. }, Some(DateOrder::Dmy))
            | (Day::Either { mdy: day, .. }, Some(DateOrder::Mdy)) => day,
            _ => return Err(ErrorKind::AmbiguousDay(Excerpt::new(text)).into()),
        };
        let note = match (stamp.offset, self.offsets) {
            (None, Offsets::Same(offset)) if offset != 0 => {
                stamp.offset = Some(offset);
                Some(NoteKind::OffsetOfColumn)
            }
            (None, Offsets::Various) => Some(NoteKind::TimeAsUtc),
            (Some(_), Offsets::None) => Some(NoteKind::ColumnAsUtc),
            _ => None,
        };
        Ok((stamp.on(day), note.map(Note::from)))
    }

    /// Whether the column has offsets, so that its values are in UTC.
    pub fn is_utc(&self) -> bool {
        self.offsets != Offsets::None
    }

    /// Something that writes this column's times: plain numbers in full, and others in ISO 8601.
    ///
    /// ```
    /// let mut options = rankfold_table::Options::default();
    /// options.time = Some("day".into());
    /// let times = rankfold_table::read(&b"day,x\n3 Apr 2024,1\n"[..], &options)?.times.unwrap();
    /// let mut text = Vec::new();
    /// times.writer().write(times.values[0], &mut text);
    /// assert_eq!(text, b"2024-04-03");
    /// # Ok::<(), rankfold_table::Error>(())
    /// ```
    pub fn writer(&self) -> TimeWriter {
        let kind = self.kind.unwrap_or(TimeKind::Number);
        TimeWriter::new(kind, self.has_clock, self.is_utc())
    }
}
