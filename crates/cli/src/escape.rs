//! Keeps text from a file from acting on whatever displays it.

/// Text longer than this is cut short in messages and pictures.
const SHOWN_CHARS: usize = 80;

/// Whether a terminal would obey or hide `c`: control codes and changes of direction.
fn is_unsafe(c: char) -> bool {
    let is_invisible = matches!(
        c,
        '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}'
            | '\u{2066}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}'
    );
    c.is_control() || is_invisible
}

/// Spells out what a terminal would obey or hide.
pub fn terminal(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        if is_unsafe(c) {
            safe.extend(c.escape_default());
        } else {
            safe.push(c);
        }
    }
    safe
}

/// As [`terminal`], and cut to fit a line.
pub fn brief(text: &str) -> String {
    shorten(text, SHOWN_CHARS)
}

/// As [`terminal`], and cut off after `chars` characters.
pub fn shorten(text: &str, chars: usize) -> String {
    match text.char_indices().nth(chars) {
        Some((cut, _)) => terminal(&text[..cut]) + "...",
        None => terminal(text),
    }
}

/// As [`brief`], in quotes.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", brief(text))
}

/// One word for a POSIX shell.
pub fn shell(text: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "+,-./:_".contains(c);
    if !text.is_empty() && text.chars().all(is_plain) {
        text.to_owned()
    } else if text.contains('\'') && !text.contains(['"', '$', '`', '\\', '!']) {
        format!("\"{text}\"")
    } else {
        format!("'{}'", text.replace('\'', "'\\''"))
    }
}

/// As [`terminal`], for the content of an XML element.
pub fn xml(text: &str) -> String {
    let text = terminal(text).replace('&', "&amp;");
    text.replace('<', "&lt;").replace('>', "&gt;")
}

/// A quoted CSV cell that no spreadsheet takes for a formula.
pub fn csv(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']);
    let guard = if is_formula { "'" } else { "" };
    format!("\"{guard}{}\"", terminal(text).replace('"', "\"\""))
}

/// A JSON string that parses back to `text`, and is safe on a terminal too.
pub fn json(text: &str) -> String {
    let escaped = text.chars().map(|c| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if is_unsafe(c) => format!("\\u{:04x}", u32::from(c)),
        _ => c.to_string(),
    });
    format!("\"{}\"", String::from_iter(escaped))
}
