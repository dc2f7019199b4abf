//! Recognises what is not a table, from its first few thousand characters.

use crate::error::Format;

/// What `probe` is the start of, if that is not a text table.
pub fn format_of(probe: &[u8]) -> Option<Format> {
    let starts_with = |starts: &[&str]| starts.iter().any(|s| probe.starts_with(s.as_bytes()));
    if starts_with(&["<?xml", "<!DOCTYPE", "<html"]) {
        Some(Format::Markup)
    } else if starts_with(&["{\"", "[{"]) {
        Some(Format::Json)
    } else {
        None
    }
}

/// Exports do leave a stray control code in a cell; random bytes have one in ten.
pub fn is_binary(probe: &[u8]) -> bool {
    let is_control = |byte: &&u8| matches!(byte, 0..=8 | 14..=25 | 28..=31);
    let controls = probe.iter().filter(is_control).count();
    controls > 1 && controls * 20 > probe.len()
}
