//! What the directives of a format say together: which of them settle the day and the time, and
//! what has to be assumed.

use super::date::{Day, Stamp, with_century};
use super::period::week_day;
use crate::note::NoteKind;
use crate::time::{NANOS_PER_SECOND, days_from_civil};

const YEAR: &[u8] = b"YyC";
const ISO_YEAR: &[u8] = b"Gg";
const MONTH: &[u8] = b"mbBh";
const WEEK: &[u8] = b"UWV";
const DAY: &[u8] = b"de";
const WEEKDAY: &[u8] = b"aAuw";

/// The letters of a format's directives.
#[derive(Debug, Clone, Copy, Default)]
pub struct Directives(u128);

impl Directives {
    /// `letter` is ASCII.
    pub fn add(&mut self, letter: u8) {
        self.0 |= 1 << letter;
    }

    fn find(self, letters: &[u8]) -> Option<u8> {
        letters
            .iter()
            .copied()
            .find(|letter| self.0 >> letter & 1 == 1)
    }

    /// Inlined, it is one test of a constant mask.
    #[inline(always)]
    fn has(self, letters: &[u8]) -> bool {
        self.0 & letters.iter().fold(0, |mask, letter| mask | 1 << letter) != 0
    }

    fn has_date(self) -> bool {
        self.has(YEAR)
            || self.has(ISO_YEAR)
            || self.has(MONTH)
            || self.has(WEEK)
            || self.has(DAY)
            || self.has(WEEKDAY)
            || self.has(b"qj")
    }

    /// Whether the day is settled without counting weeks.
    fn has_day_of_year(self) -> bool {
        self.has(b"j") || self.has(MONTH) && self.has(DAY)
    }

    fn goes_by_iso_week(self) -> bool {
        let is_settled = self.has_day_of_year() && (self.has(b"Yy") || !self.has(ISO_YEAR));
        self.has(b"V") && !is_settled && (self.has(ISO_YEAR) || !self.has(b"UW"))
    }

    pub fn is_blank(self) -> bool {
        !self.has_date() && !self.has(b"HkIlpPMSfNs")
    }

    /// A directive that would tell times apart and cannot be placed among the others, and why.
    pub fn flaw(self) -> Option<(u8, &'static str)> {
        let has_year = self.has(YEAR) || self.has(ISO_YEAR);
        let has_day = self.has_day_of_year();
        let rules: [(&[u8], bool, &str); 6] = [
            (
                b"Il",
                !self.has(b"pPHk"),
                "it needs %p, and %H counts the hours to 23",
            ),
            (
                b"V",
                self.goes_by_iso_week() && self.has(YEAR) && !self.has(ISO_YEAR),
                "its weeks belong to the years of %G and %g, and those of %Y are %U and %W",
            ),
            (
                ISO_YEAR,
                !self.has(b"VYy") && (has_day || self.has(MONTH) || self.has(b"UWq")),
                "its years are counted in the weeks of %V, and those of the calendar are %Y and %y",
            ),
            (
                b"C",
                !self.has(b"YyGg") && (has_day || self.has(MONTH) || self.has(WEEK)),
                "it needs %y",
            ),
            (
                DAY,
                !has_day && (has_year || self.has(WEEK) || self.has(b"q")),
                "it needs a month",
            ),
            (
                WEEKDAY,
                !has_day && !self.has(WEEK) && (has_year || self.has(MONTH) || self.has(b"q")),
                "it needs a week or a date",
            ),
        ];
        let mut broken = rules.into_iter().filter(|rule| rule.1 && !self.has(b"s"));
        broken.find_map(|(letters, _, why)| Some((self.find(letters)?, why)))
    }

    /// A year in which every day, or every week, exists.
    fn assumed_year(self) -> i16 {
        if self.goes_by_iso_week() { 2004 } else { 2000 }
    }

    pub fn assumption(self) -> Option<NoteKind> {
        if self.has(YEAR) || self.has(ISO_YEAR) || self.has(b"s") {
            None
        } else if self.has(MONTH) || self.has(WEEK) || self.has(b"qj") {
            Some(NoteKind::AssumedYear(self.assumed_year()))
        } else if self.has(DAY) {
            Some(NoteKind::AssumedMonth)
        } else {
            self.has(WEEKDAY).then_some(NoteKind::AssumedWeek)
        }
    }
}

/// What was read from one cell.
#[derive(Default)]
pub struct Fields<'a> {
    century: Option<i64>,
    /// Each with whether it lacks its century.
    year: Option<(i64, bool)>,
    iso_year: Option<(i64, bool)>,
    quarter: Option<i64>,
    month: Option<i64>,
    /// With the weekday that starts it.
    week: Option<(i64, i64)>,
    iso_week: Option<i64>,
    day_of_year: Option<i64>,
    day: Option<i64>,
    /// From 1 for Monday; Sunday is 0 or 7.
    weekday: Option<i64>,
    hour: Option<i64>,
    minute: i64,
    second: i64,
    since_epoch: Option<i64>,
    pub nanos: i64,
    pub is_afternoon: Option<bool>,
    pub offset: Option<i64>,
    pub zone: &'a [u8],
}

/// From 0 for Sunday.
fn weekday_of(day: i64) -> i64 {
    (day + 4).rem_euclid(7)
}

impl Fields<'_> {
    /// Takes the `number`, of so many `digits`, that the directive with this `letter` has read.
    pub fn set(&mut self, letter: u8, number: i64, digits: usize) {
        let year = Some((number, digits <= 2 && number >= 0));
        match letter {
            b'C' => self.century = Some(number),
            b'Y' => self.year = year,
            b'y' => self.year = self.year.or(Some((number, true))),
            b'G' => self.iso_year = year,
            b'g' => self.iso_year = self.iso_year.or(Some((number, true))),
            b'q' => self.quarter = Some(number),
            b'm' => self.month = Some(number),
            b'U' | b'W' => self.week = Some((number, i64::from(letter == b'W'))),
            b'V' => self.iso_week = Some(number),
            b'j' => self.day_of_year = Some(number),
            b'd' | b'e' => self.day = Some(number),
            b'u' | b'w' => self.weekday = Some(number),
            b'H' | b'k' => self.hour = Some(number),
            b'I' | b'l' => self.hour = self.hour.or(Some(number)),
            b'M' => self.minute = number,
            b'S' => self.second = number,
            _ => self.since_epoch = Some(number),
        }
    }

    pub fn stamp(&self, directives: Directives) -> Result<Stamp, String> {
        if let Some(seconds) = self.since_epoch {
            return Ok(Stamp {
                day: Day::Known(seconds.div_euclid(86_400)),
                clock: seconds.rem_euclid(86_400) * NANOS_PER_SECOND + self.nanos,
                offset: Some(0),
                short_year: false,
            });
        }
        let offset = match (self.offset, self.zone) {
            (Some(_), _) | (_, b"") => self.offset,
            (_, b"UTC" | b"GMT" | b"Z" | b"utc" | b"gmt") => Some(0),
            (_, zone) => {
                let zone = zone[..zone.len().min(40)].escape_ascii();
                return Err(format!(
                    "%Z knows no offset for {zone}; put that name in its place to ignore the zone"
                ));
            }
        };
        let hour = match (self.hour.unwrap_or(0), self.is_afternoon) {
            (hour @ ..=12, Some(is_afternoon)) => hour % 12 + 12 * i64::from(is_afternoon),
            (hour, _) => hour,
        };
        // A leap second is the first of the next minute, as it is without a format.
        let clock = (hour * 3600 + self.minute * 60 + self.second) * NANOS_PER_SECOND + self.nanos;
        if hour == 24 && clock > 86_400 * NANOS_PER_SECOND {
            return Err("there is no such time of day".to_owned());
        }
        let written = match directives.goes_by_iso_week() {
            true => self.iso_year,
            false => self.year.or(self.iso_year),
        };
        let year = match (written, self.century) {
            (Some((year, false)), _) => Some(year),
            (Some((year, true)), None) => Some(with_century(year)),
            (_, century) => century.map(|century| century * 100 + written.map_or(0, |year| year.0)),
        };
        let day = match directives.has_date() {
            true => Day::Known(self.day(year, directives)?),
            false => Day::Absent,
        };
        Ok(Stamp {
            day,
            clock,
            offset,
            short_year: self.century.is_none() && written.is_some_and(|year| year.1),
        })
    }

    /// A period stands for its first day.
    fn day(&self, own_year: Option<i64>, directives: Directives) -> Result<i64, &'static str> {
        const NO_SUCH_DAY: &str = "there is no such day";
        let year = own_year.unwrap_or(directives.assumed_year().into());
        let on = |month, day| days_from_civil(year, month, day).ok_or(NO_SUCH_DAY);
        let (first, last) = (on(1, 1)?, on(12, 31)?);
        let from_monday = self.weekday.map(|weekday| (weekday + 6) % 7);
        let day = match (self.iso_week, self.week, self.day_of_year) {
            (Some(week), ..) if directives.goes_by_iso_week() => {
                return week_day(year, week, from_monday.unwrap_or(0) + 1).ok_or(NO_SUCH_DAY);
            }
            (_, Some((week, starts_on)), _) if !directives.has_day_of_year() => {
                let start = first + (starts_on - weekday_of(first)).rem_euclid(7) + 7 * (week - 1);
                match self.weekday {
                    Some(weekday) => start + (weekday - starts_on).rem_euclid(7),
                    // Week 0 is what the year has before week 1, if anything.
                    None => start.max(first).min(start + 6),
                }
            }
            (.., Some(day)) => first + day - 1,
            _ => match (
                self.month.or(self.quarter.map(|n| 3 * n - 2)),
                self.day,
                from_monday,
            ) {
                // That year's first Monday is the third day.
                (None, None, Some(from_monday)) => first + 2 + from_monday,
                (month, day, _) => on(month.unwrap_or(1), day.unwrap_or(1))?,
            },
        };
        // An assumed year has other weekdays and weeks than the true one.
        if own_year.is_none() {
            Ok(day)
        } else if !(first..=last).contains(&day) {
            Err(NO_SUCH_DAY)
        } else if self
            .weekday
            .is_some_and(|weekday| weekday % 7 != weekday_of(day))
        {
            Err("the date falls on another day of the week")
        } else {
            Ok(day)
        }
    }
}
