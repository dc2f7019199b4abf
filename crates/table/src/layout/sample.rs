//! The first rows of a file as one delimiter would cut them.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::excerpt::Excerpt;
use crate::note::{Note, NoteKind};
use crate::options::{Delimiter, Options};
use crate::records::split::{self, Dialect};
use crate::records::{OwnedRecord, Record};
use crate::text::cell::{Kind, is_spreadsheet_error, show};
use crate::text::{encoding, loose};

/// Rows that are looked at, not counting comments and empty rows.
const SAMPLE_ROWS: usize = 1000;

/// Of a block of comments only the last matter: they may hold names and units.
const COMMENTS_KEPT: usize = 3;

/// A row that is not empty.
#[derive(Clone)]
pub struct Row {
    owned: OwnedRecord,
    /// The line below it.
    pub next_line: u64,
    pub kinds: Vec<Kind>,
    pub is_comment: bool,
    /// Whether it gives the format of each column, as `5s 20d 14n` does. Its cells count as text.
    pub is_formats: bool,
}

impl Row {
    pub fn record(&self) -> Record<'_> {
        self.owned.get()
    }

    pub fn line(&self) -> u64 {
        self.record().line
    }

    /// A note that quotes this row.
    pub fn note(&self, kind: fn(Excerpt) -> NoteKind) -> Note {
        kind(show(self.record().text)).at(self.line())
    }

    pub fn width(&self) -> usize {
        self.kinds.len()
    }

    pub fn numbers_and_times(&self) -> impl Iterator<Item = &[u8]> {
        let cells = self.record().cells().zip(&self.kinds);
        cells
            .filter(|(_, kind)| kind.is_typed())
            .map(|(cell, _)| cell)
    }

    /// Puts an empty cell in front.
    pub fn indent(&mut self) {
        let record = self.record();
        let spans = Vec::from_iter(std::iter::once(0..0).chain(record.spans.iter().cloned()));
        self.owned = OwnedRecord::new(Record {
            spans: &spans,
            ..record
        });
        self.kinds.insert(0, Kind::Missing);
    }

    /// Whether it reads like a title, and not like names.
    pub fn is_prose(&self) -> bool {
        let words = |cell: &[u8]| cell.split(|&byte| byte == b' ').count();
        let text = self.record().text;
        self.record().cells().any(|cell| words(cell) > 2)
            || text.contains(&b':')
            || text.starts_with(b"```")
    }

    pub fn starts_with_hash(&self) -> bool {
        self.record().text.starts_with(b"#")
    }

    pub fn is_typed(&self) -> bool {
        !self.is_comment && self.kinds.iter().any(|kind| kind.is_typed())
    }
}

/// Whether `record` is a comment even if it has the cells of a data row, unlike `#12,3.5`.
pub fn is_plain_comment(record: Record<'_>) -> bool {
    matches!(
        record.text.trim_ascii_start(),
        [b'#'] | [b'#', b' ' | b'\t', ..]
    ) || record.text.starts_with(b"##") && record.cell(0).iter().any(|&byte| byte != b'#')
}

/// The rows of `head`, which starts with the first of `lines`, that start on those lines.
pub fn rows(mut head: &[u8], lines: Range<u64>, dialect: Dialect, options: &Options) -> Vec<Row> {
    let markers = &options.missing;
    let (mut rows, mut spans, mut counted) = (Vec::new(), Vec::new(), 0);
    let mut line = lines.start;
    while !head.is_empty() && line < lines.end && counted < SAMPLE_ROWS {
        // A broken quote is an error only in the data; above it, it is prose.
        let extent = split::split(head, dialect, &mut spans)
            .unwrap_or_else(|_| split::uncut(head, &mut spans));
        let text = &head[..extent.len];
        let next_line = line + extent.lines;
        // `# x y` and `Data: x y` name two columns.
        if dialect.delimiter.is_aligned()
            && spans.len() > 2
            && matches!(&text[spans[0].clone()], b"#" | b"Data:")
        {
            spans.remove(0);
        }
        let record = Record {
            line,
            text,
            spans: &spans,
        };
        if record.filled_width() > 0 || is_lone_empty_cell(record) {
            let kinds: Vec<_> = record.cells().map(|cell| Kind::of(cell, markers)).collect();
            let is_comment = is_plain_comment(record)
                || text.starts_with(b"#")
                    && !is_spreadsheet_error(record.cell(0))
                    && !kinds.iter().any(|kind| kind.is_typed());
            counted += usize::from(!is_comment);
            let comments = rows
                .iter()
                .rev()
                .take_while(|above: &&Row| above.is_comment);
            if is_comment && comments.count() == COMMENTS_KEPT {
                rows.remove(rows.len() - COMMENTS_KEPT);
            }
            rows.push(Row {
                owned: OwnedRecord::new(record),
                next_line,
                kinds,
                is_comment,
                is_formats: false,
            });
        }
        (head, line) = (&head[extent.next..], next_line);
    }
    mark_formats(&mut rows);
    if options.loose && matches!(dialect.delimiter, Delimiter::Byte(_)) {
        mark_loose_numbers(&mut rows);
    }
    rows
}

/// `412 p` is a number, except in the first row of its width, where `10 year yield` is a name.
fn mark_loose_numbers(rows: &mut [Row]) {
    let mut widths = BTreeSet::new();
    for row in rows
        .iter_mut()
        .filter(|row| !row.is_comment && !row.is_formats && !widths.insert(row.width()))
    {
        for (cell, kind) in row.owned.get().cells().zip(&mut row.kinds) {
            let is_loose = || loose::leading(&encoding::text(cell), &mut String::new()).is_some();
            if *kind == Kind::Text && is_loose() {
                *kind = Kind::Number;
            }
        }
    }
}

/// `5s` alone is five seconds; it is a format in a row of nothing else, between rows of other things.
fn mark_formats(rows: &mut [Row]) {
    let is_format = |cell: &[u8]| match cell {
        [b'%', .., last] => last.is_ascii_alphabetic(),
        [b'A' | b'E' | b'F' | b'I', b'1'..=b'9', rest @ ..] => {
            rest.len() < 4 && rest.iter().all(|byte| matches!(byte, b'0'..=b'9' | b'.'))
        }
        [digits @ .., b's' | b'd' | b'n'] => digits.iter().all(u8::is_ascii_digit),
        _ => false,
    };
    let has_formats = |row: &Row| row.width() > 1 && row.record().cells().all(is_format);
    let Some(first) = rows.iter().position(has_formats) else {
        return;
    };
    if first > 0 && !rows[first - 1].is_typed() && !rows.get(first + 1).is_some_and(has_formats) {
        rows[first].is_formats = true;
        rows[first].kinds.fill(Kind::Text);
    }
}

/// `""` on a line of its own, which is how a table of one column writes an empty cell.
pub fn is_lone_empty_cell(record: Record<'_>) -> bool {
    record.text.trim_ascii() == b"\"\""
}
