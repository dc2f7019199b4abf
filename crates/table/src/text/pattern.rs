//! Times in a format that the user spells out, as for `strftime`.

use jiff::civil::Weekday;
use jiff::fmt::strtime::BrokenDownTime;

use super::date::{Day, Stamp};
use crate::time::{NANOS_PER_SECOND, day_of};

/// A leap year, so that any day of any month exists.
pub const ASSUMED_YEAR: i16 = 2000;

#[derive(Debug, Clone)]
pub struct Pattern {
    text: String,
    /// Whether it names a day, and no year for it.
    pub lacks_year: bool,
}

impl Pattern {
    pub fn new(pattern: &str) -> Self {
        let (mut text, mut chars) = (String::new(), pattern.trim().chars());
        while let Some(c) = chars.next() {
            // jiff writes these and does not read them; they get the meaning of the C locale.
            match (c, (c == '%').then(|| chars.next()).flatten()) {
                (_, Some('c')) => text += "%a %b %e %T %Y",
                (_, Some('x')) => text += "%D",
                (_, Some('X')) => text += "%T",
                (_, Some('r')) => text += "%I:%M:%S %p",
                (_, Some('Z')) => text += "%Q",
                (c, next) => text.extend([c].into_iter().chain(next)),
            }
        }
        let has = |letters: &str| {
            let mut specifiers = text.split("%%").flat_map(|part| part.split('%').skip(1));
            specifiers.any(|rest| {
                rest.chars()
                    .find(char::is_ascii_alphabetic)
                    .is_some_and(|c| letters.contains(c))
            })
        };
        let lacks_year = has("mdebBhjUW") && !has("YyGgCFDs");
        Self { text, lacks_year }
    }

    /// What joins the cells of a time in several columns: a space, unless the pattern has commas
    /// instead, as the list of the columns has.
    pub fn joint(&self) -> u8 {
        match self.text.contains(',') && !self.text.contains(' ') {
            true => b',',
            false => b' ',
        }
    }

    /// The time in `cell`, or why it does not match.
    pub fn parse(&self, cell: &[u8]) -> Result<Stamp, String> {
        let fields = BrokenDownTime::parse(&self.text, cell).map_err(|error| error.to_string())?;
        let offset = match (fields.offset(), fields.iana_time_zone()) {
            (Some(offset), _) => Some(i64::from(offset.seconds())),
            (None, None) => None,
            (None, Some("UTC" | "GMT" | "Z")) => Some(0),
            (None, Some(zone)) => return Err(format!("the offset of the zone {zone} is unknown")),
        };
        self.stamp(fields, offset)
            .map_err(|error| error.to_string())
    }

    fn stamp(&self, mut fields: BrokenDownTime, offset: Option<i64>) -> Result<Stamp, jiff::Error> {
        let short_year = false;
        if let Some(instant) = fields.timestamp() {
            let seconds = instant.as_second();
            let fraction = instant.subsec_nanosecond() + fields.subsec_nanosecond().unwrap_or(0);
            let clock = seconds.rem_euclid(86_400) * NANOS_PER_SECOND + i64::from(fraction);
            let day = Day::Known(seconds.div_euclid(86_400));
            return Ok(Stamp {
                day,
                clock,
                offset: Some(0),
                short_year,
            });
        }
        if self.lacks_year {
            fields.set_year(Some(ASSUMED_YEAR))?;
        }
        // A period stands for its first day.
        if fields.iso_week().or(fields.monday_based_week()).is_some() {
            fields.set_weekday(fields.weekday().or(Some(Weekday::Monday)));
        } else if fields.sunday_based_week().is_some() {
            fields.set_weekday(fields.weekday().or(Some(Weekday::Sunday)));
        } else if fields.day_of_year().is_none() && fields.day().is_none() {
            fields.set_month(fields.month().or(Some(1)))?;
            fields.set_day(Some(1))?;
        }
        let day = match fields.year().or(fields.iso_week_year()) {
            Some(_) => Day::Known(day_of(fields.to_date()?)),
            None => Day::Absent,
        };
        // `%M:%S` is a time within the first hour.
        fields.set_minute(fields.minute().or(Some(0)))?;
        if fields.hour().is_none() {
            fields.set_hour(Some(0))?;
        }
        let clock = fields
            .to_time()?
            .duration_since(jiff::civil::Time::midnight());
        Ok(Stamp {
            day,
            clock: clock.as_nanos() as i64,
            offset,
            short_year,
        })
    }
}
