//! Writes times as ISO 8601 does, fast enough for millions of rows.

use std::io::Write;

use crate::time::{DECIMALS, NANOS_PER_DAY, NANOS_PER_SECOND, Time, TimeKind, date_of};

/// Writes times in the one form that suits their column. [`Times::writer`](crate::Times::writer)
/// makes one.
#[derive(Debug, Clone)]
pub struct TimeWriter {
    kind: TimeKind,
    with_clock: bool,
    in_utc: bool,
    /// The midnight before the last time written, and its date, which the next is likely to share.
    midnight: Option<i128>,
    date: String,
}

impl TimeWriter {
    pub(super) fn new(kind: TimeKind, with_clock: bool, in_utc: bool) -> Self {
        let (midnight, date) = (None, String::new());
        Self {
            kind,
            with_clock,
            in_utc,
            midnight,
            date,
        }
    }

    /// Appends `time` to `out`, in ASCII.
    #[inline]
    pub fn write(&mut self, time: Time, out: &mut Vec<u8>) {
        if self.kind == TimeKind::Number {
            return write_number(time, out);
        }
        let nanos = match self
            .midnight
            .and_then(|midnight| time.0.checked_sub(midnight))
        {
            Some(nanos @ 0..NANOS_PER_DAY) => nanos,
            _ => self.turn_to(time),
        } as u64;
        out.extend_from_slice(self.date.as_bytes());
        if self.with_clock || self.kind == TimeKind::Clock {
            let seconds = (nanos / NANOS_PER_SECOND as u64) as u32;
            let [h, m, s] = [seconds / 3600, seconds / 60 % 60, seconds % 60]
                .map(|n| [b'0' + (n / 10) as u8, b'0' + (n % 10) as u8]);
            out.extend_from_slice(&[h[0], h[1], b':', m[0], m[1], b':', s[0], s[1]]);
            write_fraction(nanos % NANOS_PER_SECOND as u64, 9, out);
        }
        if self.in_utc {
            out.push(b'Z');
        }
    }

    /// Moves to the day of `time`, and returns the nanoseconds since its midnight.
    fn turn_to(&mut self, time: Time) -> i128 {
        let nanos = time.0.rem_euclid(NANOS_PER_DAY);
        self.midnight = time.0.checked_sub(nanos);
        if self.kind == TimeKind::Date {
            // The calendar repeats every 400 years, which reaches the day after jiff's last.
            const CYCLE_DAYS: i128 = 146_097;
            let day = time.0.div_euclid(NANOS_PER_DAY);
            let date = date_of(day.rem_euclid(CYCLE_DAYS) as i64).expect("it lies before 2370");
            let year = i128::from(date.year()) + 400 * day.div_euclid(CYCLE_DAYS);
            let joint = if self.with_clock { "T" } else { "" };
            self.date = format!("{year:04}-{:02}-{:02}{joint}", date.month(), date.day());
        }
        nanos
    }
}

fn write_number(time: Time, out: &mut Vec<u8>) {
    let (size, one) = (time.0.unsigned_abs(), Time::ONE.0.unsigned_abs());
    let sign = if time.0 < 0 { "-" } else { "" };
    let whole = size / one;
    write!(out, "{sign}{whole}").expect("a vector takes any bytes");
    write_fraction((size - whole * one) as u64, DECIMALS, out);
}

/// Writes the `width` decimals of `digits`, without the zeros at their end.
#[inline]
fn write_fraction(mut digits: u64, width: u32, out: &mut Vec<u8>) {
    if digits > 0 {
        out.push(b'.');
    }
    let one = 10u64.pow(width);
    while digits > 0 {
        digits *= 10;
        out.push(b'0' + (digits / one) as u8);
        digits %= one;
    }
}
