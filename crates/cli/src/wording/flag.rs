//! The flags that a message may suggest: how each is typed, what it does, and what it sets.

use rankfold_table::{DateOrder, Decimal, Delimiter, Options, Selection, TimeUnit};

use crate::escape;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Flag {
    AssumeUtc,
    Backslash,
    Column(String),
    Commas,
    DataFrom(u64),
    Footer(usize),
    Header,
    Loose,
    Mark(Decimal),
    Missing(String),
    Order(DateOrder),
    Ragged,
    SingleQuote,
    Skip(u64),
    SkipBad,
    TimeFormat(String),
    Unit(TimeUnit, &'static str),
}

impl Flag {
    /// As it is typed into a shell, and what it does to the data.
    pub fn describe(&self) -> (String, &'static str) {
        use Flag::*;
        let (typed, effect) = match self {
            AssumeUtc => ("--assume-utc", "times without an offset are in UTC"),
            Backslash => ("--escape '\\'", "a backslash protects the next character"),
            Column(name) => (&*format!("-c {}", escape::shell(name)), "that column"),
            Commas => ("--delimiter comma", "commas stand between cells"),
            DataFrom(line) => (
                &*format!("--data-from {line}"),
                "the rows above that line are left out",
            ),
            Footer(rows) => (
                &*format!("--footer {rows}"),
                "the rows from there on are left out",
            ),
            Header => ("--header", "the first row is the header"),
            Loose => ("--loose", "a cell is the number that it starts with"),
            Mark(Decimal::Point) => ("--decimal point", "as in 1,234.5"),
            Mark(Decimal::Comma) => ("--decimal comma", "as in 1.234,5"),
            Missing(text) if text.is_empty() => ("--missing ''", "absent cells are missing values"),
            Missing(text) => (
                &*format!("--missing {}", escape::shell(text)),
                "such cells are missing values",
            ),
            Order(DateOrder::Dmy) => ("--date-order dmy", "day first"),
            Order(DateOrder::Mdy) => ("--date-order mdy", "month first"),
            Order(_) => ("--date-order ymd", "year first"),
            Ragged => ("--ragged", "cells beyond the header's are ignored"),
            SingleQuote => ("--quote \"'\"", "only single quotes enclose a cell"),
            Skip(lines) => (
                &*format!("--skip {lines}"),
                "the table starts below those lines",
            ),
            SkipBad => ("--skip-bad", "every faulty cell or row is left out"),
            TimeFormat(format) => (
                &*format!("--time-format {}", escape::shell(format)),
                "a guess",
            ),
            Unit(_, name) => (&*format!("--time-unit {name}"), "a finer unit"),
        };
        (typed.to_owned(), effect)
    }

    pub fn set(&self, options: &mut Options) {
        use Flag::*;
        match self {
            AssumeUtc => options.assume_utc = true,
            Backslash => options.escape = Some(b'\\'),
            Column(name) => options.columns = Selection::Named(vec![name.clone()]),
            Commas => options.delimiter = Some(Delimiter::Byte(b',')),
            DataFrom(line) => options.data_from = Some(*line),
            Footer(rows) => options.footer = Some(*rows),
            Header => options.header = Some(true),
            Loose => options.loose = true,
            Mark(mark) => options.decimal = Some(*mark),
            Missing(text) => options.missing.push(text.clone()),
            Order(order) => options.date_order = Some(*order),
            Ragged => options.ragged = true,
            SingleQuote => options.quote = Some(b'\''),
            Skip(lines) => options.skip = *lines,
            SkipBad => options.skip_bad = true,
            TimeFormat(format) => options.time_format = Some(format.clone()),
            Unit(unit, _) => options.time_unit = Some(*unit),
        }
    }

    /// Whether `other` is the same flag, perhaps with another value.
    pub fn is_like(&self, other: &Self) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other)
    }
}
