//! Short ways to read a file and to say what should come of it.

use std::fmt::{Debug, Display};

use rankfold_table::{Error, Options, Selection, Table};

pub fn options(column: Option<&str>, time: Option<&str>) -> Options {
    let mut options = Options::default();
    if let Some(column) = column {
        options.columns = Selection::Named(vec![column.to_owned()]);
    }
    options.time = time.map(str::to_owned);
    options
}

pub fn read_table(file: &[u8], column: Option<&str>, time: Option<&str>) -> Result<Table, Error> {
    rankfold_table::read(file, &options(column, time))
}

/// The words of an error or note, and then its type, so that a test can ask for either.
pub fn describe(what: &(impl Display + Debug)) -> String {
    format!("{what} {what:?}")
}

pub fn notes(table: &Table) -> String {
    Vec::from_iter(table.notes.iter().map(describe)).join("\n")
}

/// The values, and the notes.
#[track_caller]
pub fn read(file: impl AsRef<[u8]>, column: Option<&str>) -> (Vec<Option<f64>>, String) {
    let file = file.as_ref();
    let table = read_table(file, column, None)
        .unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(file)));
    let values = table.columns[0].values.iter();
    let values = values.map(|&x| (!x.is_nan()).then_some(x));
    (values.collect(), notes(&table))
}

#[track_caller]
pub fn assert_refused(file: impl AsRef<[u8]>, column: Option<&str>, mentions: &[&str]) {
    let message = describe(&read_table(file.as_ref(), column, None).unwrap_err());
    assert!(
        mentions.iter().all(|text| message.contains(text)),
        "{message}"
    );
}

/// The times of `table`, as its writer gives them.
pub fn written_times(table: &Table) -> Vec<String> {
    let times = table.times.as_ref().unwrap();
    let mut writer = times.writer();
    let write = |&time| {
        let mut text = Vec::new();
        writer.write(time, &mut text);
        String::from_utf8(text).unwrap()
    };
    times.values.iter().map(write).collect()
}

/// Asserts the values of `column`, none of them missing, and that the notes mention `note`.
#[track_caller]
pub fn assert_reads(file: &str, column: Option<&str>, values: &[f64], note: &str) {
    let (found, notes) = read(file, column);
    let expected = Vec::from_iter(values.iter().copied().map(Some));
    assert!(
        found == expected && notes.contains(note),
        "{file}\n{found:?}\n{notes}"
    );
}

/// The first column of `file`, read with the options that `adjust` makes.
#[track_caller]
pub fn values_with(file: &str, column: &str, adjust: impl FnOnce(&mut Options)) -> Vec<f64> {
    let mut options = options(Some(column), None);
    adjust(&mut options);
    let table = rankfold_table::read(file.as_bytes(), &options);
    table
        .unwrap_or_else(|error| panic!("{error}\n{file}"))
        .columns
        .remove(0)
        .values
}
