//! The ways to write one number.

use super::affix::{self, Affixes};
use crate::options::Decimal;

/// What one number shows about the decimal mark of its column.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Evidence {
    /// `12` or `1 234`.
    None,
    /// `1.5` and `1,234,567` both prove a decimal point.
    Proves(Decimal),
    /// `1,234`, which is read as 1234 for now: it is a thousandth of that if this is the mark.
    Open(Decimal),
}

/// What is left of a number once its digits have been taken out.
#[derive(Debug, Clone, Copy)]
pub struct Style<'a> {
    pub evidence: Evidence,
    pub affixes: Affixes<'a>,
}

/// A number of the commonest shape: perhaps a minus, then digits with at most one mark among them.
#[derive(Debug, Clone, Copy)]
pub struct Short {
    pub negative: bool,
    /// All of its digits, as an integer.
    pub digits: u64,
    /// How many of them are decimals.
    pub decimals: usize,
    pub evidence: Evidence,
}

/// The most digits that always fit a `u64`.
const SHORT_DIGITS: usize = 19;

/// The quick way to read most cells. It agrees with [`normalise`] wherever it has an answer.
#[inline(always)]
pub fn short(cell: &[u8]) -> Option<Short> {
    let negative = *cell.first()? == b'-';
    let body = &cell[usize::from(negative)..];
    let mut digits = 0u64;
    let mut read_digits = |text: &[u8]| {
        let mut count = 0;
        while let Some(digit @ 0..10) = text.get(count).map(|byte| byte.wrapping_sub(b'0')) {
            digits = digits.wrapping_mul(10).wrapping_add(u64::from(digit));
            count += 1;
        }
        count
    };
    let whole = read_digits(body);
    let (decimals, evidence) = match body[whole..].split_first() {
        None if (1..=SHORT_DIGITS).contains(&whole) => (0, Evidence::None),
        None => return None,
        Some((&mark, fraction)) => {
            let mark = Decimal::of(char::from(mark))?;
            let count = read_digits(fraction);
            if count == 0 || count < fraction.len() || whole + count > SHORT_DIGITS {
                return None;
            }
            if count == 3 && may_lead_groups(&body[..whole]) {
                (0, Evidence::Open(mark))
            } else {
                (count, Evidence::Proves(mark))
            }
        }
    };
    Some(Short {
        negative,
        digits,
        decimals,
        evidence,
    })
}

/// Writes the number in `text` to `plain` as Rust spells it, without its scale, or returns `None`
/// if there is none.
pub fn normalise<'a>(text: &'a str, plain: &mut String) -> Option<Style<'a>> {
    plain.clear();
    let (body, affixes) = affix::split(text.trim())?;
    plain.extend(affixes.negative.map(|_| '-'));
    let is_infinity = |word| body.eq_ignore_ascii_case(word);
    let evidence = if ["inf", "infinity", "∞"].into_iter().any(is_infinity) {
        plain.push_str("inf");
        Evidence::None
    } else if let Some(at) = body.bytes().position(|byte| byte | 0x20 == b'e') {
        let evidence = push_mantissa(&body[..at], false, plain)?;
        let (is_negative, exponent) = affix::strip_sign(&body[at + 1..]);
        plain.push_str(if is_negative { "e-" } else { "e" });
        push_digits(exponent, plain)?;
        evidence
    } else {
        push_mantissa(body, true, plain)?
    };
    Some(Style { evidence, affixes })
}

fn push_mantissa(text: &str, may_be_open: bool, plain: &mut String) -> Option<Evidence> {
    let Some(at) = text.bytes().rposition(|byte| matches!(byte, b'.' | b',')) else {
        return push_whole(text, plain).map(|_| Evidence::None);
    };
    let (whole, fraction) = (&text[..at], &text[at + 1..]);
    let mark = char::from(text.as_bytes()[at]);
    let decimal = Decimal::of(mark)?;
    if whole.contains(mark) {
        push_whole(text, plain)?;
        return Some(Evidence::Proves(decimal.other()));
    }
    if may_be_open && fraction.len() == 3 && may_lead_groups(whole.as_bytes()) {
        push_digits(whole, plain)?;
        push_digits(fraction, plain)?;
        return Some(Evidence::Open(decimal));
    }
    if !whole.is_empty() {
        push_whole(whole, plain)?;
    }
    plain.push('.');
    // Fortran writes `12.`; `12,` is a cell with a delimiter stuck to it.
    if !fraction.is_empty() || whole.is_empty() || decimal == Decimal::Comma {
        push_digits(fraction, plain)?;
    }
    Some(Evidence::Proves(decimal))
}

/// Digits, perhaps in groups: of three, or of two and then three as in India.
fn push_whole(text: &str, plain: &mut String) -> Option<()> {
    let Some(separator) = text.chars().find(|c| !c.is_ascii_digit()) else {
        return push_digits(text, plain);
    };
    let separators = ['.', ',', '\'', '’', ' ', '\u{a0}', '\u{2009}', '\u{202f}'];
    let (first, rest) = text.split_once(separator)?;
    let middle = || rest.rsplit(separator).skip(1);
    let regular = separators.contains(&separator)
        && may_lead_groups(first.as_bytes())
        && rest.rsplit(separator).next()?.len() == 3
        && (middle().all(|group| group.len() == 3)
            || separator == ',' && first.len() < 3 && middle().all(|group| group.len() == 2));
    regular.then_some(())?;
    text.split(separator)
        .try_for_each(|group| push_digits(group, plain))
}

#[inline]
fn may_lead_groups(digits: &[u8]) -> bool {
    digits.len() <= 3
        && matches!(digits, [b'1'..=b'9', ..])
        && digits.iter().all(u8::is_ascii_digit)
}

fn push_digits(text: &str, plain: &mut String) -> Option<()> {
    let valid = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    valid.then(|| plain.push_str(text))
}
