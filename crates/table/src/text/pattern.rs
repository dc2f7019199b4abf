//! Times in a format that the user spells out, as for `strftime` in the C locale.
//!
//! jiff reads such formats too, but keeps one field where `%C%y` has two, folds a leap second into
//! the second before it, and cannot say which directive it has ignored.

use super::date::{MONTHS, Stamp, WEEKDAYS};
use super::fields::{Directives, Fields};
use super::scanner::{Scanner, value};
use crate::error::{ErrorKind, Result};
use crate::excerpt::Excerpt;
use crate::note::NoteKind;

/// The directives that stand for several others.
const SHORTHANDS: [(u8, &str); 10] = [
    (b'c', "%a %b %e %T %Y"),
    (b'+', "%a %b %e %T %Z %Y"),
    (b'D', "%m/%d/%y"),
    (b'x', "%m/%d/%y"),
    (b'F', "%Y-%m-%d"),
    (b'v', "%e-%b-%Y"),
    (b'T', "%H:%M:%S"),
    (b'X', "%H:%M:%S"),
    (b'R', "%H:%M"),
    (b'r', "%I:%M:%S %p"),
];

/// The directives that are numbers: their letters, most digits, and least and greatest value.
const NUMBERS: [(&[u8], usize, i64, i64); 14] = [
    (b"YG", 4, -9999, 9999),
    (b"Cyg", 2, 0, 99),
    (b"q", 1, 1, 4),
    (b"mIl", 2, 1, 12),
    (b"UW", 2, 0, 53),
    (b"V", 2, 1, 53),
    (b"j", 3, 1, 366),
    (b"de", 2, 1, 31),
    (b"u", 1, 1, 7),
    (b"w", 1, 0, 6),
    (b"Hk", 2, 0, 24),
    (b"M", 2, 0, 59),
    (b"S", 2, 0, 60),
    (b"s", 12, -377_705_116_800, 253_402_300_799),
];

#[derive(Debug, Clone, Copy)]
enum Item {
    Literal(u8),
    Spaces,
    Number(Number),
    /// The decimals of a second, up to so many.
    Fraction(usize),
    /// Any other directive, by its letter; a point stands for `%.f`.
    Word(u8),
}

#[derive(Debug, Clone, Copy)]
struct Number {
    letter: u8,
    digits: usize,
    range: (i64, i64),
    /// Whether zeros pad it to its `digits`.
    is_padded: bool,
}

#[derive(Debug, Clone)]
pub struct Pattern {
    items: Vec<Item>,
    directives: Directives,
    /// What joins the cells of a time in several columns: a space, unless the pattern has commas
    /// instead, as the list of the columns has.
    pub joint: u8,
}

fn unusable(directive: &str, why: &'static str) -> ErrorKind {
    ErrorKind::UnusableDirective(Excerpt::new(directive), why)
}

impl Pattern {
    pub fn new(format: &str) -> Result<Self> {
        let has_commas = format.contains(',') && !format.trim().contains(' ');
        let mut pattern = Self {
            items: Vec::new(),
            directives: Directives::default(),
            joint: if has_commas { b',' } else { b' ' },
        };
        pattern.compile(format.trim())?;
        match pattern.directives.flaw() {
            Some((letter, why)) => Err(unusable(&format!("%{}", char::from(letter)), why).into()),
            None if pattern.directives.is_blank() => {
                Err(unusable(format, "it names no part of a date or a time").into())
            }
            None => Ok(pattern),
        }
    }

    fn compile(&mut self, format: &str) -> Result<()> {
        let mut text = Scanner(format.as_bytes());
        while let Some((&byte, rest)) = text.0.split_first() {
            let start = std::mem::replace(&mut text.0, rest);
            if byte.is_ascii_whitespace() {
                self.items.push(Item::Spaces);
            } else if byte != b'%' {
                self.items.push(Item::Literal(byte));
            } else if let Err(why) = self.compile_directive(&mut text) {
                text.run(|byte| byte & 0xc0 == 0x80);
                let written = String::from_utf8_lossy(&start[..start.len() - text.0.len()]);
                return Err(unusable(&written, why).into());
            }
        }
        Ok(())
    }

    /// Takes what follows a `%` off `text`.
    fn compile_directive(
        &mut self,
        text: &mut Scanner<'_>,
    ) -> std::result::Result<(), &'static str> {
        const UNKNOWN: &str = "there is no such directive";
        // `%+4Y` has a flag, and `%+` is a directive.
        if let [b'+', rest @ ..] = text.0
            && rest.first().is_some_and(u8::is_ascii_digit)
        {
            text.0 = rest;
        }
        let flags = text.run(|byte| b"_-0^#.".contains(byte));
        let width = text.run(u8::is_ascii_digit);
        let width = (1..=2)
            .contains(&width.len())
            .then(|| value(width) as usize);
        text.run(|&byte| byte == b':');
        text.eat(b"EO");
        let (&letter, rest) = text.0.split_first().ok_or(UNKNOWN)?;
        text.0 = rest;
        if let Some((_, long)) = SHORTHANDS.iter().find(|(short, _)| *short == letter) {
            self.compile(long).expect("a shorthand is a valid format");
            return Ok(());
        }
        let number = NUMBERS.iter().find(|row| row.0.contains(&letter));
        let item = match (letter, number) {
            (_, Some(&(_, digits, least, most))) => Item::Number(Number {
                letter,
                digits: digits.max(width.unwrap_or(0)).min(18),
                range: (least, most),
                is_padded: flags.contains(&b'0')
                    || !flags.contains(&b'-')
                        && !flags.contains(&b'_')
                        && !b"ekls".contains(&letter),
            }),
            (b'%', _) => Item::Literal(b'%'),
            (b'n' | b't', _) => Item::Spaces,
            (b'f', _) if flags.contains(&b'.') => Item::Word(b'.'),
            (b'f' | b'N', _) => Item::Fraction(width.unwrap_or(9)),
            _ if b"aAbBhpPzZQ".contains(&letter) => Item::Word(letter),
            _ => return Err(UNKNOWN),
        };
        if let (Some(Item::Number(before)), Item::Number(own)) = (self.items.last(), item)
            && !before.is_padded
            && !own.is_padded
            && flags.contains(&b'-')
        {
            return Err("without padding, nothing shows where the number before it ends");
        }
        self.items.push(item);
        self.directives.add(letter);
        Ok(())
    }

    /// What has to be assumed for times in this format.
    pub fn assumption(&self) -> Option<NoteKind> {
        self.directives.assumption()
    }

    /// The time in `cell`, or why it does not match.
    pub fn parse(&self, cell: &[u8]) -> std::result::Result<Stamp, String> {
        let (mut text, mut fields) = (Scanner(cell), Fields::default());
        let rest = |text: &Scanner<'_>| Excerpt::new(&String::from_utf8_lossy(text.0));
        for (index, &item) in self.items.iter().enumerate() {
            let after = &self.items[index + 1..];
            if text
                .attempt(|text| item.read(text, after, &mut fields))
                .is_none()
            {
                let expected = match item {
                    Item::Literal(byte) => format!("\"{}\"", byte.escape_ascii()),
                    Item::Number(Number { letter, .. }) | Item::Word(letter @ b'A'..) => {
                        format!("%{}", char::from(letter))
                    }
                    _ => "%f".to_owned(),
                };
                return Err(format!("expected {expected} at {}", rest(&text)));
            }
        }
        match text.0.is_empty() {
            true => fields.stamp(self.directives),
            false => Err(format!("{} is left over", rest(&text))),
        }
    }
}

impl Item {
    fn read<'a>(
        self,
        text: &mut Scanner<'a>,
        after: &[Self],
        fields: &mut Fields<'a>,
    ) -> Option<()> {
        if !matches!(self, Self::Literal(_) | Self::Word(b'.')) {
            text.run(u8::is_ascii_whitespace);
            text.spaces();
        }
        match self {
            Self::Spaces => {}
            Self::Literal(byte) => _ = text.eat(&[byte])?,
            Self::Number(number) => number.read(text, after, fields)?,
            Self::Fraction(most) => {
                let digits = text.digits(most)?;
                let kept = &digits[..digits.len().min(9)];
                fields.nanos = value(kept) * 10i64.pow(9 - kept.len() as u32);
            }
            Self::Word(b'.') => fields.nanos = text.fraction()?,
            Self::Word(b'a' | b'A') => fields.set(b'u', name(text, &WEEKDAYS)?, 1),
            Self::Word(b'b' | b'B' | b'h') => fields.set(b'm', name(text, &MONTHS)?, 2),
            Self::Word(b'p' | b'P') => fields.is_afternoon = Some(text.afternoon()?),
            Self::Word(b'z') => {
                fields.offset = Some(
                    text.eat(b"Zz")
                        .map(|_| 0)
                        .or_else(|| text.signed_offset())?,
                )
            }
            // A zone without a name goes by its offset.
            Self::Word(_) => match text.attempt(Scanner::signed_offset) {
                Some(offset) => fields.offset = fields.offset.or(Some(offset)),
                None => {
                    fields.zone =
                        text.run(|byte| byte.is_ascii_alphabetic() || b"/_".contains(byte));
                    fields.zone.first()?;
                }
            },
        }
        Some(())
    }
}

impl Number {
    fn read(self, text: &mut Scanner<'_>, after: &[Item], fields: &mut Fields<'_>) -> Option<()> {
        let is_negative = self.range.0 < 0 && text.eat(b"+-") == Some(b'-');
        let mut most = self.digits;
        if !self.is_padded {
            // In `930` for `%k%M`, the last two digits are spoken for.
            let widths = after.iter().map_while(|item| match *item {
                Item::Number(next) if next.is_padded => Some(next.digits),
                Item::Fraction(digits) => Some(digits),
                _ => None,
            });
            let run = Scanner(text.0).run(u8::is_ascii_digit).len();
            most = most.min(run.saturating_sub(widths.sum()));
        }
        let digits = text.digits(most)?;
        let number = if is_negative { -1 } else { 1 } * value(digits);
        (self.range.0..=self.range.1)
            .contains(&number)
            .then(|| fields.set(self.letter, number, digits.len()))
    }
}

/// Reads one of `names`, whole or as three letters, and returns its place from 1.
fn name(text: &mut Scanner<'_>, names: &[&str]) -> Option<i64> {
    names.iter().zip(1..).find_map(|(name, place)| {
        [name, &name[..3]].into_iter().find_map(|form| {
            let (word, rest) = text.0.split_at_checked(form.len())?;
            word.eq_ignore_ascii_case(form.as_bytes()).then(|| {
                text.0 = rest;
                place
            })
        })
    })
}
