//! The number that a cell starts with, whatever follows it.

use super::affix::{Affixes, Negative};
use super::date;
use super::number::{Style, normalise};

/// No number is looked for beyond this many bytes.
const REACH: usize = 64;

/// Whether there are letters that may as well be a status, such as the `M` of `412 M`.
fn has_letters(affixes: &Affixes<'_>) -> bool {
    let is_lone_letter = affixes
        .scale
        .is_some_and(|scale| scale.is_spaced && scale.letters.len() == 1);
    !affixes.unit.is_empty() || is_lone_letter && affixes.currency.is_empty()
}

/// As [`normalise`], for the longest start of `text` that is a number without a unit. It also
/// returns whether anything is left over.
pub fn leading<'a>(text: &'a str, plain: &mut String) -> Option<(Style<'a>, bool)> {
    if let Some(style) = normalise(text, plain).filter(|style| !has_letters(&style.affixes)) {
        return Some((style, false));
    }
    // The year of a date is no measurement.
    date::parse(text.as_bytes(), None).is_none().then_some(())?;
    let cuts = (1..text.len().min(REACH)).rev();
    cuts.filter_map(|at| text.split_at_checked(at))
        .find_map(|(start, rest)| {
            let is_digit = |c: char| c.is_ascii_digit();
            let cuts_number = rest.trim_start_matches(['.', ',']).starts_with(is_digit);
            let cuts_word =
                start.ends_with(char::is_alphabetic) && rest.starts_with(char::is_alphabetic);
            let style = normalise(start, plain).filter(|_| !cuts_number && !cuts_word)?;
            let ends_with_dash = style.affixes.negative == Some(Negative::TrailingMinus);
            (!has_letters(&style.affixes) && !ends_with_dash).then_some((style, true))
        })
}
