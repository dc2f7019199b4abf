//! Reads the pieces that dates and times share: digits, spaces, a time of day and an offset.

use crate::time::NANOS_PER_SECOND;

/// The text that is still to be read.
pub struct Scanner<'a>(pub &'a [u8]);

impl<'a> Scanner<'a> {
    /// Runs `read`, and moves on only if it succeeds.
    #[inline(always)]
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = Self(self.0);
        read(&mut ahead).inspect(|_| *self = ahead)
    }

    #[inline]
    pub fn eat(&mut self, any_of: &[u8]) -> Option<u8> {
        let (&first, rest) = self.0.split_first()?;
        any_of.contains(&first).then(|| {
            self.0 = rest;
            first
        })
    }

    #[inline]
    pub fn run(&mut self, class: impl Fn(&u8) -> bool) -> &'a [u8] {
        let len = self.0.iter().position(|byte| !class(byte));
        let (run, rest) = self.0.split_at(len.unwrap_or(self.0.len()));
        self.0 = rest;
        run
    }

    /// Newer locales put a narrow no-break space before AM and PM.
    #[inline]
    pub fn spaces(&mut self) -> bool {
        let before = self.0.len();
        let spaces = [" ", "\u{a0}", "\u{202f}"].map(str::as_bytes);
        while let Some(rest) = spaces.iter().find_map(|space| self.0.strip_prefix(*space)) {
            self.0 = rest;
        }
        self.0.len() < before
    }

    /// At least one digit, and at most so many.
    pub fn digits(&mut self, most: usize) -> Option<&'a [u8]> {
        let len = self
            .0
            .iter()
            .take(most)
            .take_while(|byte| byte.is_ascii_digit());
        let digits;
        (digits, self.0) = self.0.split_at(len.count());
        (!digits.is_empty()).then_some(digits)
    }

    fn two_digits(&mut self, below: i64) -> Option<i64> {
        let digits = self.run(u8::is_ascii_digit);
        (digits.len() == 2)
            .then(|| value(digits))
            .filter(|&n| n < below)
    }

    /// Nanoseconds since midnight.
    #[inline]
    pub fn clock(&mut self) -> Option<i64> {
        let digits = self.run(u8::is_ascii_digit);
        let mut hour = matches!(digits.len(), 1 | 2).then(|| value(digits))?;
        let has_minutes = self.eat(b":").is_some();
        let (mut seconds, mut nanos) = (0, 0);
        if has_minutes {
            seconds = 60 * self.two_digits(60)?;
            if self.eat(b":").is_some() {
                // The 61st is a leap second.
                seconds += self.two_digits(61)?;
                nanos = self.fraction()?;
            }
        }
        match self.afternoon() {
            Some(pm) if (1..=12).contains(&hour) => hour = hour % 12 + 12 * i64::from(pm),
            None if has_minutes && (hour < 24 || (hour, seconds, nanos) == (24, 0, 0)) => {}
            _ => return None,
        }
        Some((hour * 3600 + seconds) * NANOS_PER_SECOND + nanos)
    }

    /// The same from `0930` or `093000.5`, or from `09` if an hour alone will do.
    pub fn basic_clock(&mut self, may_be_hour: bool) -> Option<i64> {
        let digits = self.run(u8::is_ascii_digit);
        (matches!(digits.len(), 4 | 6) || digits.len() == 2 && may_be_hour).then_some(())?;
        let [hour, minute, second] = [0, 2, 4].map(|at| digits.get(at..at + 2).map_or(0, value));
        let nanos = if digits.len() == 6 {
            self.fraction()?
        } else {
            0
        };
        let clock = (hour * 3600 + minute * 60 + second) * NANOS_PER_SECOND + nanos;
        (minute < 60 && second <= 60 && clock <= 86_400 * NANOS_PER_SECOND).then_some(clock)
    }

    /// The nanoseconds in the decimals of a second, if any come next.
    #[inline]
    pub fn fraction(&mut self) -> Option<i64> {
        if self.eat(b".,").is_none() {
            return Some(0);
        }
        let digits = self.run(u8::is_ascii_digit);
        let digits = digits.get(..digits.len().clamp(1, 9))?;
        Some(value(digits) * 10i64.pow(9 - digits.len() as u32))
    }

    /// Reads AM or PM if one comes next.
    pub fn afternoon(&mut self) -> Option<bool> {
        self.attempt(|ahead| {
            ahead.spaces();
            let half = ahead.eat(b"AaPp")?;
            ahead.eat(b".");
            ahead.eat(b"Mm")?;
            ahead.eat(b".");
            Some(half.eq_ignore_ascii_case(&b'p'))
        })
    }

    #[inline]
    pub fn offset(&mut self) -> Option<i64> {
        match self.run(u8::is_ascii_alphabetic) {
            b"Z" | b"z" | b"UTC" | b"GMT" if self.0.is_empty() => return Some(0),
            b"" | b"UTC" | b"GMT" => {}
            _ => return None,
        }
        self.signed_offset()
    }

    /// Seconds from `+1`, `+0100`, `+01:00` or `+01:00:00`.
    #[inline]
    pub fn signed_offset(&mut self) -> Option<i64> {
        let sign = if self.eat(b"+-")? == b'+' { 1 } else { -1 };
        let hours = self.digits(2)?;
        let mut sixtieths = || {
            self.attempt(|ahead| {
                (ahead.eat(b":").is_some() || hours.len() == 2).then_some(())?;
                let digits = ahead.digits(2).filter(|digits| digits.len() == 2)?;
                Some(value(digits)).filter(|&number| number < 60)
            })
        };
        let (minutes, seconds) = (sixtieths().unwrap_or(0), sixtieths().unwrap_or(0));
        (value(hours) < 24).then_some(sign * (value(hours) * 3600 + minutes * 60 + seconds))
    }
}

#[inline]
pub fn value(digits: &[u8]) -> i64 {
    digits.iter().fold(0, |n, d| n * 10 + i64::from(d - b'0'))
}
