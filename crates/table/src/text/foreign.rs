//! Recognises what is not a table, from its first few thousand characters.

use crate::format::Format;

/// What `probe` is the start of, if that is not a text table.
pub fn format_of(probe: &[u8]) -> Option<Format> {
    let probe = probe.trim_ascii_start();
    let starts_with = |starts: &[&str]| starts.iter().any(|s| probe.starts_with(s.as_bytes()));
    if starts_with(&["<?xml", "<!DOCTYPE", "<html"]) {
        Some(Format::Markup)
    } else if starts_with(&["{\"", "[{"]) || is_json(probe) {
        Some(Format::Json)
    } else {
        None
    }
}

/// Whether `probe` has nothing but JSON's tokens, in values that each take whole lines. A table
/// may start with a bracket too, as `[s],[V]` and `[1] 5` do.
fn is_json(probe: &[u8]) -> bool {
    let ends_word = |byte: &u8| b"[]{},:\"".contains(byte) || byte.is_ascii_whitespace();
    let (mut rest, mut depth, mut line_is_done) = (probe, 0usize, false);
    while let Some((&byte, after)) = rest.split_first() {
        let mut len = 1;
        match byte {
            b'\n' | b'\r' => line_is_done = false,
            b' ' | b'\t' | b',' => {}
            b'[' | b'{' if !line_is_done => depth += 1,
            _ if depth == 0 => return false,
            b']' | b'}' => (depth, line_is_done) = (depth - 1, depth == 1),
            b':' => {}
            b'"' => {
                while let Some(&byte) = rest.get(len).filter(|&&byte| byte != b'"') {
                    len += 1 + usize::from(byte == b'\\');
                }
                len += 1;
            }
            _ => {
                // The probe may end within a word.
                let Some(end) = after.iter().position(ends_word) else {
                    break;
                };
                len += end;
                let word = str::from_utf8(&rest[..len]).unwrap_or_default();
                if !matches!(word, "null" | "true" | "false") && word.parse::<f64>().is_err() {
                    return false;
                }
            }
        }
        rest = rest.get(len..).unwrap_or_default();
    }
    matches!(probe, [b'[' | b'{', ..])
}

/// Exports do leave a stray control code in a cell; random bytes have one in ten.
pub fn is_binary(probe: &[u8]) -> bool {
    let is_control = |byte: &&u8| matches!(byte, 0..=8 | 14..=25 | 28..=31);
    let controls = probe.iter().filter(is_control).count();
    controls > 1 && controls * 20 > probe.len()
}
