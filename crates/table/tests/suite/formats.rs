//! A format reads what `strftime` writes, or says which directive it cannot use.

use jiff::ToSpan;
use jiff::civil::{DateTime, date};
use jiff::fmt::strtime::{BrokenDownTime, Config, PosixCustom};
use jiff::tz::Offset;
use rankfold_table::{DateOrder, Error, Table};

use crate::support::{notes, options, written_times};

fn read(format: &str, cells: &[impl AsRef<str>]) -> Result<Table, Error> {
    let rows = cells
        .iter()
        .map(|cell| format!("\"{}\";1\n", cell.as_ref()));
    let mut options = options(Some("x"), Some("t"));
    (options.time_format, options.header) = (Some(format.to_owned()), Some(true));
    options.data_from = Some(2);
    rankfold_table::read(
        format!("t;x\n{}", String::from_iter(rows)).as_bytes(),
        &options,
    )
}

/// Two weeks around 28 new years, which is every way for weeks to meet them, and days between.
fn instants() -> Vec<DateTime> {
    let days = (1990..2018).flat_map(|year| {
        let offsets = (-7..7).chain([59, i64::from(year) * 37 % 365]);
        offsets.map(move |day| date(year, 1, 1) + day.days())
    });
    let times = days
        .zip(0..)
        .map(|(day, n)| day.at(0, 0, 0, 0) + (n * 3607 % 86_400).seconds());
    times.collect()
}

#[test]
fn what_jiff_writes_is_read_back() {
    let (instants, posix) = (instants(), Config::new().custom(PosixCustom::new()));
    let instant = |time: &DateTime| Offset::UTC.to_timestamp(*time).unwrap();
    let expected = Vec::from_iter(instants.iter().map(|time| instant(time).as_nanosecond()));
    for format in [
        "%c",
        "%x %X",
        "%D %r",
        "%s",
        "%s%3N",
        "%C%y%m%d%H%M%S",
        "%A, %-d %B %Y, %l:%M:%S %P",
        "%^a %e %h %y %k%M%S",
        "%-m%d%Y %T%.f",
        "%Y %j %R:%S %Z%z",
        "%FT%T%:z (%Z) 100%%",
        "%F%t%T %::z",
        "%G-W%V-%u %T",
        "%g%V %a %T",
        "%Y %U %w %T",
        "%Y %W %A %T",
        "Q%q %F %U %W %V %G %j %u %I %H:%M:%S",
    ] {
        let write = |time: &DateTime| {
            let mut fields = BrokenDownTime::from(*time);
            fields.set_offset(Some(Offset::UTC));
            // Without a time zone it has no name for one.
            fields
                .to_string_with_config(&posix, format.replace("%Z", "UTC"))
                .unwrap()
        };
        let table = read(format, &Vec::from_iter(instants.iter().map(write)));
        let times = table
            .unwrap_or_else(|error| panic!("{format}: {error}"))
            .times
            .unwrap();
        assert!(
            times
                .values
                .iter()
                .map(|time| time.0)
                .eq(expected.iter().copied()),
            "{format}"
        );
    }
}

#[test]
fn what_a_format_leaves_open_is_assumed_with_a_note() {
    for (format, cell, expected, note) in [
        ("%a %H:%M", "Sun 09:00", "2000-01-09T09:00:00", "one week"),
        ("%d %H", "31 09", "2000-01-31T09:00:00", "no month"),
        ("W%V", "W53", "2004-12-27", "2004"),
        ("%U %a", "01 Mon", "2000-01-03", "2000"),
        ("%a %b %e", "Wed Jan 31", "2000-01-31", "2000"),
        ("%y-%m", "69-02", "1969-02-01", "no century"),
        ("%Y-%m", "24-02", "2024-02-01", "no century"),
        ("%C%y", "1950", "1950-01-01", ""),
        ("%Y-%U", "2024-00", "2024-01-01", ""),
        ("%Y-%W", "2023-00", "2023-01-01", ""),
        ("%YQ%q", "2024Q3", "2024-07-01", ""),
        ("%EY %Om %p", "2024 02 PM", "2024-02-01T12:00:00", ""),
        (
            "%F %R %Z%z",
            "2024-07-01 10:00 CEST+0200",
            "2024-07-01T08:00:00Z",
            "",
        ),
        (
            "%F %R %Z",
            "2024-07-01 10:00 -03",
            "2024-07-01T13:00:00Z",
            "",
        ),
    ] {
        let table = read(format, &[cell]).unwrap_or_else(|error| panic!("{format}: {error}"));
        assert_eq!(written_times(&table), [expected]);
        assert!(
            notes(&table).contains(note) && table.notes.is_empty() == note.is_empty(),
            "{format}"
        );
    }
}

#[test]
fn a_directive_that_cannot_be_used_is_named() {
    for (format, cell, directive) in [
        ("%F %I:%M", "2024-01-31 01:00", "%I"),
        ("%Y-W%V", "2024-W01", "%V"),
        ("%G-%m-%d", "2025-12-30", "%G"),
        ("%C %m", "20 01", "%C"),
        ("%Y %d", "2024 05", "%d"),
        ("%Y-%m %a", "2024-01 Mon", "%a"),
        ("%Y %-m%-d", "2024 111", "%-d"),
        ("%F %K", "2024-01-31 1", "%K"),
        ("%F %é", "2024-01-31 1", "%é"),
        ("%z", "+0100", "%z"),
        ("%R %Z", "09:30 EST", "%Z"),
        ("%Y-%m", "2024-13", "%m"),
    ] {
        let message = read(format, &[cell]).unwrap_err().to_string();
        assert!(message.contains(directive), "{message}");
    }
    for (format, cell) in [
        ("%Y-%U", "2023-00"),
        ("%Y %j", "2023 366"),
        ("%a %F", "Mon 2024-01-31"),
    ] {
        assert_eq!(read(format, &[cell]).unwrap_err().line(), Some(2));
    }
}

#[test]
fn a_leap_second_and_a_short_year_are_the_same_without_a_format() {
    for (format, cell) in [("%F %T", "2016-12-31 23:59:60"), ("%D", "12/31/68")] {
        let mut options = options(Some("x"), Some("t"));
        options.date_order = Some(DateOrder::Mdy);
        let plain = rankfold_table::read(format!("t;x\n{cell};1\n").as_bytes(), &options).unwrap();
        let formatted = read(format, &[cell]).unwrap();
        assert_eq!(written_times(&plain), written_times(&formatted));
        assert_eq!(notes(&plain), notes(&formatted));
    }
}
