//! Times in several columns, in digits alone, as counts, and in a given format.

use rankfold_table::{DateOrder, Error, Options, Table, TimeUnit};

use crate::support::{describe, notes, options, written_times};

/// Reads a table whose columns `names` hold `rows`, beside a column of values.
fn read(names: &str, rows: &[&str], adjust: impl FnOnce(&mut Options)) -> Result<Table, Error> {
    let rows = String::from_iter(rows.iter().map(|row| format!("{row};1\n")));
    let mut options = options(Some("x"), Some(&names.replace(';', ",")));
    adjust(&mut options);
    rankfold_table::read(format!("{names};x\n{rows}").as_bytes(), &options)
}

#[track_caller]
fn time(names: &str, row: &str, adjust: impl FnOnce(&mut Options)) -> String {
    let table = read(names, &[row], adjust).unwrap_or_else(|error| panic!("{row}: {error}"));
    written_times(&table).remove(0)
}

#[test]
fn periods_and_basic_forms_need_no_setting() {
    for (cell, expected) in [
        ("2024-Q2", "2024-04-01"),
        ("2024Q4", "2024-10-01"),
        ("Q3 2024", "2024-07-01"),
        ("1Q2024", "2024-01-01"),
        ("2024-H2", "2024-07-01"),
        ("2024M02", "2024-02-01"),
        ("2024 Feb", "2024-02-01"),
        ("2020-W01", "2019-12-30"),
        ("2020-W53-7", "2021-01-03"),
        ("2024-060", "2024-02-29"),
        ("20240131T0930", "2024-01-31T09:30:00"),
        ("20240131T093015.5+0100", "2024-01-31T08:30:15.5Z"),
        ("20240131 093015", "2024-01-31T09:30:15"),
        ("20240131 09:30", "2024-01-31T09:30:00"),
        ("2024-01-31T09", "2024-01-31T09:00:00"),
        ("Wed, 31 Jan 2024 09:30:00 GMT", "2024-01-31T09:30:00Z"),
        ("2024-01-31/2024-02-01", "2024-01-31"),
        ("2024-01-31T09:00Z/PT1H", "2024-01-31T09:00:00Z"),
        ("9999-12-31 24:00", "10000-01-01"),
    ] {
        assert_eq!(
            time("t", cell, |_| {}).trim_end_matches("T00:00:00"),
            expected
        );
    }
    for cell in [
        "2024-Q5",
        "2024M13",
        "2023-366",
        "2021-W53",
        "20240131T2560",
    ] {
        assert!(read("t", &[cell], |_| {}).is_err(), "{cell}");
    }
}

#[test]
fn digits_are_dates_on_request_and_noted_otherwise() {
    for (cell, expected) in [
        ("192607", "1926-07-01"),
        ("20240131", "2024-01-31"),
        ("2024013114", "2024-01-31T14:00:00"),
        ("202401311405", "2024-01-31T14:05:00"),
        ("20240131140559", "2024-01-31T14:05:59"),
    ] {
        assert_eq!(
            time("t", cell, |o| o.date_order = Some(DateOrder::Ymd)),
            expected
        );
        assert_eq!(time("t", cell, |o| o.prefer_dates = true), expected);
        let table = read("t", &[cell], |_| {}).unwrap();
        assert!(written_times(&table) == [cell] && notes(&table).contains("DatesAsNumbers"));
    }
    // Seconds since 1970, of which the first happens to spell a date.
    let counts = ["1701011200", "1701011299"];
    assert_eq!(
        written_times(&read("t", &counts, |o| o.prefer_dates = true).unwrap()),
        counts
    );
}

#[test]
fn numbers_count_the_given_unit() {
    for (cell, unit, expected) in [
        (
            "1700000000.25",
            TimeUnit::Seconds,
            "2023-11-14T22:13:20.25Z",
        ),
        ("-1", TimeUnit::Seconds, "1969-12-31T23:59:59Z"),
        ("1.7e12", TimeUnit::Milliseconds, "2023-11-14T22:13:20Z"),
        (
            "1700000000000001",
            TimeUnit::Microseconds,
            "2023-11-14T22:13:20.000001Z",
        ),
        (
            "1700000000123456789",
            TimeUnit::Nanoseconds,
            "2023-11-14T22:13:20.123456789Z",
        ),
        ("45322", TimeUnit::SpreadsheetDays, "2024-01-31"),
        (
            "45322,0416666667",
            TimeUnit::SpreadsheetDays,
            "2024-01-31T01:00:00",
        ),
        ("1", TimeUnit::SpreadsheetDays, "1900-01-01"),
        ("59", TimeUnit::SpreadsheetDays, "1900-02-28"),
        ("61", TimeUnit::SpreadsheetDays, "1900-03-01"),
    ] {
        assert_eq!(time("t", cell, |o| o.time_unit = Some(unit)), expected);
    }
    let error = read("t", &["1700000000000"], |o| {
        o.time_unit = Some(TimeUnit::Seconds)
    });
    assert!(describe(&error.unwrap_err()).contains("DistantTime"));
    for serial in ["60", "60.5", "60.125"] {
        let error = read("t", &["0.5", serial], |o| {
            o.time_unit = Some(TimeUnit::SpreadsheetDays)
        });
        assert!(describe(&error.unwrap_err()).contains("FalseLeapDay"));
    }
}

#[test]
fn several_columns_make_one_time() {
    for (names, row, expected) in [
        ("Date;Time", "31.01.2024;9:30", "2024-01-31T09:30:00"),
        ("Date;Time", "20240131;930", "2024-01-31T09:30:00"),
        ("Date;Time", "2024-01-31;093015", "2024-01-31T09:30:15"),
        ("Date;Hour", "2024-01-31;24", "2024-02-01T00:00:00"),
        (
            "Date;Time;Half;Zone",
            "1/31/2024;9:30;PM;-05:00",
            "2024-02-01T02:30:00Z",
        ),
        ("YY;MM;DD;hh;mn", "2024;1;31;9;5", "2024-01-31T09:05:00"),
        (
            "Year;Month;Day;Time",
            "2024;Jan;31;09:30",
            "2024-01-31T09:30:00",
        ),
        ("Day;Month;Year", "31;1;2024", "2024-01-31"),
        ("Year;Month", "2024;2", "2024-02-01"),
        ("Year;Period", "2024;M02", "2024-02-01"),
        ("Year;Quarter", "2024;2", "2024-04-01"),
        ("Year;Week", "2024;2", "2024-01-08"),
        ("Year;DOY;Hour", "2024;5;1330", "2024-01-05T13:30:00"),
        ("Hour;Minute", "9;5", "09:05:00"),
    ] {
        assert_eq!(time(names, row, |_| {}), expected, "{row}");
    }
    let error = read(
        "d;t",
        &["2024-01-31;0", "2024-01-31;10", "2024-01-31;100"],
        |_| {},
    );
    assert_eq!(error.unwrap_err().line(), Some(4));
    let own_name = |o: &mut Options| o.time = Some("a,b".into());
    assert_eq!(time("a;b;a,b", "2024-01-31;9:30;7", own_name), "7");
}

#[test]
fn a_time_of_day_points_to_its_date() {
    for (names, row, list) in [
        ("Time;Day", "9:30;31.01.2024", "\"Day,Time\""),
        ("Day;Time", "20240131;9:30", "\"Day,Time\""),
        (
            "Year;Month;Day;Time",
            "2024;1;31;9:30",
            "\"Year,Month,Day,Time\"",
        ),
    ] {
        let table = read(names, &[row], |o| o.time = Some("Time".into())).unwrap();
        assert!(notes(&table).contains(list), "{}", notes(&table));
    }
}

#[test]
fn a_format_says_how_times_are_written() {
    for (names, row, format, expected) in [
        ("t", "31012024", "%d%m%Y", "2024-01-31"),
        (
            "t",
            "31/Jan/2024:09:30:15 +0100",
            "%d/%b/%Y:%H:%M:%S %z",
            "2024-01-31T08:30:15Z",
        ),
        ("t", "Feb-24", "%b-%y", "2024-02-01"),
        ("t", "2024", "%Y", "2024-01-01"),
        ("t", "2024 05", "%G %V", "2024-01-29"),
        ("t", "1700000000", "%s", "2023-11-14T22:13:20Z"),
        (
            "t",
            "2024-01-31 12.30.15.25 AM",
            "%F %I.%M.%S.%f %p",
            "2024-01-31T00:30:15.25",
        ),
        (
            "t",
            "Wed Jan 31 09:30:15 UTC 2024",
            "%a %b %e %X %Z %Y",
            "2024-01-31T09:30:15Z",
        ),
        ("t", "Feb 29 09:30", "%b %d %R", "2000-02-29T09:30:00"),
        ("t", "59:01", "%M:%S", "00:59:01"),
        ("t", "9h", "%Hh", "09:00:00"),
        ("a;b", "24;060", "%y %j", "2024-02-29"),
        ("a;b", "240131;0930", "%y%m%d,%H%M", "2024-01-31T09:30:00"),
    ] {
        assert_eq!(
            time(names, row, |o| o.time_format = Some(format.into())),
            expected
        );
    }
    for (cell, format) in [
        ("2024-02-30", "%F"),
        ("2024-01-31 x", "%F"),
        ("9:30 EST", "%R %Z"),
    ] {
        let error = read("t", &[cell], |o| o.time_format = Some(format.into())).unwrap_err();
        assert!(
            describe(&error).starts_with("line 2") && describe(&error).contains("UnlikeFormat")
        );
    }
}
