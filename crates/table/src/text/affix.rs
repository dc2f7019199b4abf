//! What may stand around the digits of a number: a sign, a currency, a scale, a unit and marks.

const MINUSES: [char; 3] = ['-', '\u{2212}', '\u{2013}'];
/// These point to a footnote: the value is estimated, say, or provisional.
const MARKS: [char; 4] = ['*', '#', '†', '‡'];
const CURRENCY_CODES: [&str; 31] = [
    "USD", "EUR", "GBP", "CHF", "JPY", "CNY", "INR", "CAD", "AUD", "NZD", "SEK", "NOK", "DKK",
    "PLN", "CZK", "HUF", "BRL", "MXN", "ZAR", "HKD", "SGD", "KRW", "RUB", "TRY", "kr.", "kr", "zł",
    "Kč", "Rs.", "Rs", "Fr.",
];
/// Each with its power of ten.
const SCALES: [(&str, u8); 8] = [
    ("K", 3),
    ("k", 3),
    ("M", 6),
    ("MM", 6),
    ("B", 9),
    ("bn", 9),
    ("T", 12),
    ("tn", 12),
];
/// Longer text after a number is prose.
const UNIT_BYTES: usize = 16;

/// How a number shows that it is negative.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Negative {
    Minus,
    Brackets,
    TrailingMinus,
}

/// Letters that multiply a number, as in `1.5K`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Scale {
    pub letters: &'static str,
    pub exponent: u8,
    /// Whether a space precedes the letters, as one does a unit: `300 K`.
    pub is_spaced: bool,
}

#[derive(Debug, Clone, Copy, Default)]
pub struct Affixes<'a> {
    pub negative: Option<Negative>,
    /// Empty if there is none, as is the unit.
    pub currency: &'a str,
    pub unit: &'a str,
    pub scale: Option<Scale>,
    pub is_marked: bool,
}

impl Affixes<'_> {
    /// Whether the number means one thing whatever its column holds, as `-$5` does.
    pub fn are_plain(&self) -> bool {
        matches!(self.negative, None | Some(Negative::Minus))
            && self.currency.chars().nth(1).is_none()
            && self.unit.is_empty()
            && self.scale.is_none()
            && !self.is_marked
    }
}

/// Splits `text` into what may be its digits, which are not checked, and what surrounds them.
pub fn split(text: &str) -> Option<(&str, Affixes<'_>)> {
    let mut rest = text.trim_end_matches(MARKS);
    let mut affixes = Affixes {
        is_marked: rest.len() < text.len(),
        ..Affixes::default()
    };
    // The sign and the currency come in either order.
    let is_signed = take_sign(&mut rest, &mut affixes);
    if let Some(len) = currency_len(rest) {
        (affixes.currency, rest) = (&rest[..len], rest[len..].trim_start());
        if !is_signed {
            take_sign(&mut rest, &mut affixes);
        }
    }
    let (digits, mut tail) = rest.split_at(digits_len(rest));
    // `7203.T` is a ticker, and `5.-` a price without cents.
    if digits.is_empty() || !tail.is_empty() && digits.ends_with(['.', ',']) {
        return None;
    }
    if affixes.negative == Some(Negative::Brackets) {
        tail = tail.strip_suffix(')').or(tail.strip_prefix(')'))?;
    } else if affixes.negative.is_none()
        && let Some(unsigned) = tail.strip_suffix(MINUSES).or(tail.strip_prefix(MINUSES))
        && (unsigned.trim().is_empty() || unsigned == "%" || is_currency(unsigned.trim()))
    {
        (affixes.negative, tail) = (Some(Negative::TrailingMinus), unsigned);
    }
    read_tail(tail, &mut affixes).then_some((digits, affixes))
}

fn take_sign(text: &mut &str, affixes: &mut Affixes<'_>) -> bool {
    let mut chars = text.chars();
    affixes.negative = match chars.next() {
        Some('+') => None,
        Some('(') => Some(Negative::Brackets),
        Some(sign) if MINUSES.contains(&sign) => Some(Negative::Minus),
        _ => return false,
    };
    *text = chars.as_str().trim_start();
    true
}

/// The length of the `€`, `US$` or `CHF` that `text` starts with.
fn currency_len(text: &str) -> Option<usize> {
    let first = text.chars().next().filter(|c| !c.is_ascii_digit())?;
    if matches!(
        first,
        '$' | '£' | '¥' | '฿' | '￥' | '\u{20a0}'..='\u{20c0}'
    ) {
        return Some(first.len_utf8());
    }
    let letters = text
        .bytes()
        .take(2)
        .take_while(u8::is_ascii_uppercase)
        .count();
    if text[letters..].starts_with('$') {
        return Some(letters + 1);
    }
    let code = CURRENCY_CODES.iter().find(|code| text.starts_with(**code));
    code.map(|code| code.len())
}

fn is_currency(text: &str) -> bool {
    currency_len(text) == Some(text.len())
}

fn digits_len(text: &str) -> usize {
    if ["inf", "infinity", "∞"]
        .iter()
        .any(|word| text.eq_ignore_ascii_case(word))
    {
        return text.len();
    }
    let is_digit = |c: char| c.is_ascii_digit();
    let belongs = |at: usize, c: char| {
        let after = &text[at + c.len_utf8()..];
        match c {
            '0'..='9' | '.' | ',' => true,
            '\'' | '’' | ' ' | '\u{a0}' | '\u{2009}' | '\u{202f}' => after.starts_with(is_digit),
            'e' | 'E' => strip_sign(after).1.starts_with(is_digit),
            _ => (c == '+' || MINUSES.contains(&c)) && text[..at].ends_with(['e', 'E']),
        }
    };
    let end = text.char_indices().find(|&(at, c)| !belongs(at, c));
    end.map_or(text.len(), |(at, _)| at)
}

/// Whether `text` starts with a minus, and the text without its sign.
pub fn strip_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(MINUSES) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// Reads a scale, a currency, both, or a unit, and returns whether `tail` is one of those.
fn read_tail<'a>(tail: &'a str, affixes: &mut Affixes<'a>) -> bool {
    let (is_spaced, mut tail) = (tail.starts_with(char::is_whitespace), tail.trim());
    let has_currency = !affixes.currency.is_empty();
    // After a currency, `m` cannot be metres.
    let money_scales = [("m", 6), ("b", 9)].into_iter().filter(|_| has_currency);
    for (letters, exponent) in SCALES.into_iter().chain(money_scales) {
        if let Some(rest) = tail.strip_prefix(letters).map(str::trim_start)
            && (rest.is_empty() || is_currency(rest))
            && !is_currency(tail)
        {
            (affixes.scale, tail) = (
                Some(Scale {
                    letters,
                    exponent,
                    is_spaced,
                }),
                rest,
            );
            break;
        }
    }
    if !has_currency && is_currency(tail) {
        affixes.currency = tail;
        return true;
    }
    affixes.unit = tail;
    tail.is_empty() || !has_currency && may_be_unit(tail)
}

/// Whether `text` is made like `%`, `km/h` or `m3/s`.
fn may_be_unit(text: &str) -> bool {
    let is_sign = |c: char| c.is_alphabetic() || "%‰°℃℉".contains(c);
    let is_power =
        |piece: &str| matches!(piece.trim_start_matches('^'), "" | "2" | "3" | "²" | "³");
    text.len() <= UNIT_BYTES
        && text.starts_with(is_sign)
        && text
            .split(['/', ' ', '·'])
            .all(|word| is_power(word.trim_start_matches(is_sign)))
}
