//! The command line's table reader must never panic.
//!
//! An input is the `--column` argument, the `--time` argument and the file, with a newline after
//! each argument. An empty argument is left out.

#![no_main]

use libfuzzer_sys::fuzz_target;

fn argument(line: Option<&[u8]>) -> Option<&str> {
    str::from_utf8(line?).ok().filter(|text| !text.is_empty())
}

fuzz_target!(|input: &[u8]| {
    let mut parts = input.splitn(3, |&byte| byte == b'\n');
    let (column, time) = (argument(parts.next()), argument(parts.next()));
    let file = parts.next().unwrap_or_default();

    match rankfold_cli::read_table(file, column, time) {
        Ok(table) => {
            assert!(table.values.len() <= file.len(), "no row is invented");
            assert_eq!(table.times.is_some(), time.is_some());
            if let Some(times) = table.times {
                assert_eq!(times.values.len(), table.values.len());
                for row in 0..times.values.len() {
                    assert!(!times.display(row).to_string().is_empty());
                }
            }
        }
        Err(error) => assert!(!error.to_string().is_empty(), "an error says why"),
    }
});
