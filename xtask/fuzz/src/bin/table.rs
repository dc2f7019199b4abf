//! The table reader must never panic, and must give every column one entry for each row.
//!
//! An input is the name of a column, that of the time column, and the file, with a newline after
//! each name. An empty name is left out. After the first name, a tab starts letters that each turn
//! on a setting; after the second, a tab starts the format of the times.

#![no_main]

use libfuzzer_sys::fuzz_target;
use rankfold_table::{DateOrder, Decimal, Delimiter, Options, Selection, TimeUnit};

fn arguments(line: Option<&[u8]>) -> [Option<String>; 2] {
    let line = str::from_utf8(line.unwrap_or_default()).unwrap_or_default();
    let (name, rest) = line.split_once('\t').unwrap_or((line, ""));
    [name, rest].map(|text| (!text.is_empty()).then(|| text.to_owned()))
}

fn set(options: &mut Options, letter: u8) {
    match letter {
        b'1'..=b'9' => options.data_from = Some(u64::from(letter - b'0')),
        b'b' => options.skip_bad = true,
        b'c' => options.decimal = Some(Decimal::Comma),
        b'd' => options.prefer_dates = true,
        b'e' => options.escape = Some(b'\\'),
        b'f' => options.footer = Some(1),
        b'h' | b'n' => options.header = Some(letter == b'h'),
        b'k' => options.skip += 1,
        b'l' => options.loose = true,
        b'm' => options.missing = vec![String::new(), "-99".to_owned()],
        b'o' => options.columns = Selection::Only,
        b'q' => options.quote = Some(b'\''),
        b'r' => options.ragged = true,
        b's' => options.time_unit = Some(TimeUnit::Seconds),
        b'x' => options.time_unit = Some(TimeUnit::SpreadsheetDays),
        b'y' => options.date_order = Some(DateOrder::Ymd),
        b' ' => options.delimiter = Some(Delimiter::Spaces),
        b',' | b';' => options.delimiter = Some(Delimiter::Byte(letter)),
        _ => {}
    }
}

fuzz_target!(|input: &[u8]| {
    let mut parts = input.splitn(3, |&byte| byte == b'\n');
    let mut options = Options::default();
    let [column, letters] = arguments(parts.next());
    options.columns = column.map_or(Selection::Numeric, |name| Selection::Named(vec![name]));
    [options.time, options.time_format] = arguments(parts.next());
    for letter in letters.unwrap_or_default().bytes() {
        set(&mut options, letter);
    }
    let file = parts.next().unwrap_or_default();

    let table = match rankfold_table::read(file, &options) {
        Ok(table) => table,
        Err(error) => return assert!(!error.to_string().is_empty(), "an error says why"),
    };
    let rows = table.columns[0].values.len();
    let is_packed = file.starts_with(b"\x1f\x8b");
    assert!(rows <= file.len() || is_packed, "no row is invented");
    assert!(table.columns.iter().all(|other| other.values.len() == rows));
    assert!(table.notes.iter().all(|note| !note.to_string().is_empty()));
    assert_eq!(table.times.is_some(), options.time.is_some());
    if let Some(times) = table.times {
        assert_eq!(times.values.len(), rows);
        let mut writer = times.writer();
        for &time in &times.values {
            let mut text = Vec::new();
            writer.write(time, &mut text);
            let _ = times.parse(str::from_utf8(&text).expect("times are written in ASCII"));
        }
    }
});
