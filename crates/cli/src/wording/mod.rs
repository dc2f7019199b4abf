//! Words the table reader's errors and notes: the cause as it gives it, then the flags that help.

mod flag;
mod remedy;
mod time_format;

use rankfold_table::{Error, ErrorKind, Format, Note, NoteKind, Options};

use crate::escape;

/// With the `whole` file, only flags are suggested that have been seen to read it.
pub fn error(error: &Error, options: &Options, whole: Option<&[u8]>) -> String {
    let mut text = format!("{error}{}", hint(error.kind(), options));
    for (index, remedy) in remedy::find(error, options, whole).iter().enumerate() {
        text += if index == 0 { "; try " } else { " or " };
        text += &remedy::describe(remedy);
    }
    escape::terminal(&text)
}

pub fn note(note: &Note, options: &Options) -> String {
    escape::terminal(&format!("{note}{}", alternative(&note.kind, options)))
}

/// What takes more than a flag, or a value that only the user knows.
fn hint(kind: &ErrorKind, options: &Options) -> &'static str {
    use ErrorKind::*;
    match kind {
        NotATable(Format::Workbook) => "; save the sheet as CSV",
        NotATable(Format::Compressed) => "; unpack it, or pipe it in and name the file -",
        NotATable(Format::Utf32) => "; save it as UTF-8",
        NotATable(Format::Parquet | Format::Database) => "; export the table as CSV",
        NotATable(Format::Markup | Format::Json) => "; convert it to CSV",
        NotATable(Format::Binary) => "; if it is text, name its --encoding",
        Empty if options.skip > 0 => " below the lines that --skip leaves out",
        NoDataFrom(_) => " (see --data-from)",
        NoTableInReach => " (see --skip)",
        Width {
            cells, expected, ..
        } if cells > expected => "; a cell that holds the delimiter needs quotes",
        Width { aligned: true, .. } => {
            "; they do not line up with a header, so it is not clear which are empty"
        }
        NoSuchColumn(_, columns) if columns.iter().all(|(_, name)| name.is_none()) => {
            " (no header was found, so -c and --time take a number; see also --skip)"
        }
        NoSuchColumn(..) => "; -c and --time take one of these",
        SharedName(..) => "; -c and --time also take the number of one",
        NoNumericColumn(_) => "; name one with -c",
        NotATime(_) if options.time.is_some() => "; --time-format says how the times are written",
        UnlikeFormat(..) | UnusableDirective(..) => " (see --time-format)",
        _ => "",
    }
}

fn alternative(kind: &NoteKind, options: &Options) -> String {
    use NoteKind::*;
    let advice = match kind {
        TakenAsHeader(_) => "--no-header reads it as data",
        TakenAsData(_) => "--header reads it as the header",
        CutNumber(_) => "--delimiter none reads it as one number",
        EmptyRow => "--missing '' makes it a missing value",
        LongRow => "a number that holds the delimiter needs quotes",
        Total(_) | Footnote(_) => "--footer 0 keeps it",
        PossibleTotal(rows) => &format!("--footer {rows} leaves it out"),
        Subheading(_) => "--data-from says where the data starts",
        RowNames => "--ragged ignores the last column instead",
        Sentinel(value, _) => &format!(
            "--missing {} makes it one",
            format!("{value:?}").trim_end_matches(".0")
        ),
        DatesAsNumbers(_) => "--date-order ymd reads them as dates",
        DateElsewhere(list) => &format!("--time {} joins the two", escape::shell(list.as_str())),
        ShortYear(_) if options.date_order.is_none() && options.time_format.is_none() => {
            "see --date-order"
        }
        PossiblePreamble(line) => &format!("--data-from {line} starts below"),
        FaultyColumn(_, error) => {
            let likeliest = remedy::find(error, options, None).into_iter().next();
            return likeliest.map_or(String::new(), |it| {
                format!("; try {}", remedy::describe(&it))
            });
        }
        _ => return String::new(),
    };
    format!(" ({advice})")
}
