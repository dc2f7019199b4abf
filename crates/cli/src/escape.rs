//! Keeps text from a file from acting on whatever displays it.

/// Text longer than this is cut short in messages and pictures.
const SHOWN_CHARS: usize = 80;

/// Spells out what a terminal would obey or hide: control codes and changes of direction.
pub fn terminal(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        let invisible = matches!(
            c,
            '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}'
                | '\u{2066}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}'
        );
        if c.is_control() || invisible {
            safe.extend(c.escape_default());
        } else {
            safe.push(c);
        }
    }
    safe
}

/// As [`terminal`], and no longer than a line.
pub fn brief(text: &str) -> String {
    match text.char_indices().nth(SHOWN_CHARS) {
        Some((cut, _)) => terminal(&text[..cut]) + "...",
        None => terminal(text),
    }
}

/// As [`brief`], in quotes.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", brief(text))
}
