//! Numbers and times in the ways that people write them.

use quickcheck::{Gen, QuickCheck};

use crate::support::{read_table, written_times};

/// A table with `cells` in its column `x`.
fn table(delimiter: char, cells: &[&str]) -> String {
    let rows = cells.iter().map(|cell| format!("1{delimiter}\"{cell}\"\n"));
    format!("n{delimiter}x\n{}", String::from_iter(rows))
}

#[track_caller]
fn numbers(cells: &[&str]) -> Vec<f64> {
    let table = read_table(table(',', cells).as_bytes(), Some("x"), None);
    table.unwrap().columns.remove(0).values
}

#[track_caller]
fn times(cells: &[&str]) -> Vec<String> {
    written_times(&read_table(table(',', cells).as_bytes(), Some("n"), Some("x")).unwrap())
}

#[test]
fn numbers_are_read_however_they_are_spelled() {
    for (cell, value) in [
        ("-.20", -0.2),
        ("+5.", 5.0),
        ("1E3", 1000.0),
        ("1,5e-3", 0.0015),
        ("\u{2212}2.5", -2.5),
        ("12,5", 12.5),
        ("0,123", 0.123),
        ("1234,567", 1234.567),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1,234,567", 1234567.0),
        ("1.234.567", 1234567.0),
        ("12,34,567.5", 1234567.5),
        ("1 234,5", 1234.5),
        ("1\u{a0}234", 1234.0),
        ("1'234.5", 1234.5),
        ("$1,234.50", 1234.5),
        ("-$5", -5.0),
        ("£-5", -5.0),
        ("-3,20 €", -3.2),
        ("-inf", f64::NEG_INFINITY),
        ("Infinity", f64::INFINITY),
    ] {
        assert_eq!(numbers(&[cell]), [value], "{cell}");
    }
}

#[test]
fn any_double_is_read_as_the_standard_library_reads_it() {
    fn property(digits: u64, shift: u8, decimals: u8, negative: bool) -> bool {
        let digits = format!("{:020}", digits >> (shift % 64));
        let (whole, fraction) = digits.split_at(1 + usize::from(decimals % 19));
        let sign = if negative { "-" } else { "" };
        let text = format!("{sign}{}.{fraction}", whole.parse::<u64>().unwrap());
        let expected = text.parse::<f64>().unwrap().to_bits();
        numbers(&[&text])[0].to_bits() == expected
            && numbers(&[&text.replace('.', ","), "0,5"])[0].to_bits() == expected
    }
    let mut check = QuickCheck::new()
        .rng(Gen::from_size_and_seed(100, 1))
        .tests(10_000);
    check.quickcheck(property as fn(_, _, _, _) -> _);
}

#[test]
fn the_usual_markers_are_missing_values() {
    let cells = [
        "", "NA", "n/a", "NaN", "null", "NULL", ".", "-", "---", "***", "#N/A",
    ];
    let values = numbers(&cells);
    assert!(values.len() == cells.len() && values.iter().all(|x| x.is_nan()));
}

#[test]
fn times_are_read_however_they_are_spelled() {
    for (cell, time) in [
        ("2024-02-29", "2024-02-29"),
        ("2024/2/9", "2024-02-09"),
        ("1880-07", "1880-07-01"),
        ("2024-02-29 13:05", "2024-02-29T13:05:00"),
        ("2024-02-29T13:05:09.250", "2024-02-29T13:05:09.25"),
        ("2024-02-29T13:05:09Z", "2024-02-29T13:05:09Z"),
        ("2024-03-01T00:30:00+01:00", "2024-02-29T23:30:00Z"),
        ("2023-12-31 20:00:00 -0530", "2024-01-01T01:30:00Z"),
        ("2/29/2024 12:15 AM", "2024-02-29T00:15:00"),
        ("2/29/2024, 12:15:01\u{202f}PM", "2024-02-29T12:15:01"),
        ("29/02/24 1 pm", "2024-02-29T13:00:00"),
        ("03.04.2024 24:00", "2024-04-04T00:00:00"),
        ("3 Apr 2024", "2024-04-03"),
        ("April 3, 2024", "2024-04-03"),
        ("03-APR-99", "1999-04-03"),
        ("9:30", "09:30:00"),
        ("1700000000123456789", "1700000000123456789"),
        ("-2,5e-1", "-0.25"),
    ] {
        assert_eq!(times(&[cell]), [time], "{cell}");
    }
}

#[test]
fn dates_are_as_far_apart_as_unix_time_says() {
    for (date, seconds) in [
        ("1970-01-01", 0),
        ("2038-01-19 03:14:07", i128::from(i32::MAX)),
        ("1901-12-13 20:45:52", i128::from(i32::MIN)),
        ("2000-03-01", 951_868_800),
        ("0001-01-01", -62_135_596_800),
        ("9999-12-31 23:59:59", 253_402_300_799),
    ] {
        let table = read_table(table(',', &[date]).as_bytes(), Some("n"), Some("x")).unwrap();
        assert_eq!(table.times.unwrap().values[0].0, seconds * 1_000_000_000);
        assert_eq!(times(&[date]), [date.replace(' ', "T")]);
    }
}
