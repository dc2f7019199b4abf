//! The table reader must never panic.
//!
//! An input is the name of a column, the name of the time column and the file, with a newline after
//! each argument. An empty argument is left out.

#![no_main]

use libfuzzer_sys::fuzz_target;
use rankfold_table::{Options, Selection};

fn argument(line: Option<&[u8]>) -> Option<&str> {
    str::from_utf8(line?).ok().filter(|text| !text.is_empty())
}

fuzz_target!(|input: &[u8]| {
    let mut parts = input.splitn(3, |&byte| byte == b'\n');
    let (column, time) = (argument(parts.next()), argument(parts.next()));
    let file = parts.next().unwrap_or_default();

    let mut options = Options::default();
    options.columns = column.map_or(Selection::Numeric, |name| {
        Selection::Named(vec![name.to_owned()])
    });
    options.time = time.map(str::to_owned);

    match rankfold_table::read(file, &options) {
        Ok(table) => {
            let rows = table.columns[0].values.len();
            assert!(rows <= file.len(), "no row is invented");
            assert_eq!(
                table.times.map(|times| times.values.len()),
                time.map(|_| rows)
            );
        }
        Err(error) => assert!(!error.to_string().is_empty(), "an error says why"),
    }
});
