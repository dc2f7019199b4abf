//! Words the table reader's errors and notes: the cause as it gives it, then the flag that helps.

use rankfold_table::{Error, ErrorKind, Format, Note, NoteKind, Options};

use crate::escape;

pub fn error(error: &Error, options: &Options) -> String {
    escape::terminal(&format!("{error}{}", remedy(error.kind(), options)))
}

pub fn note(note: &Note, options: &Options) -> String {
    escape::terminal(&format!("{note}{}", alternative(&note.kind, options)))
}

fn remedy(kind: &ErrorKind, options: &Options) -> &'static str {
    use ErrorKind::*;
    match kind {
        NotATable(Format::Workbook) => "; save the sheet as CSV",
        NotATable(Format::Compressed) => "; unpack it, or pipe it in and name the file -",
        NotATable(Format::Utf32) => "; save it as UTF-8",
        NotATable(Format::Parquet | Format::Database) => "; export the table as CSV",
        NotATable(Format::Markup | Format::Json) => "; convert it to CSV",
        Empty if options.skip > 0 => " below the lines that --skip leaves out",
        NoDataFrom(_) => " (see --data-from)",
        OpenQuote | LongQuote | StrayQuote => " (see --quote and --escape)",
        NoTableInReach => " (see --skip)",
        Width {
            cells, expected, ..
        } if cells > expected => {
            "; a cell that holds the delimiter needs quotes (see --delimiter, --quote, --escape, \
             --skip and --footer), and --ragged ignores the cells beyond the header's"
        }
        Width { aligned: true, .. } => {
            "; they do not line up with a header, so it is not clear which are empty"
        }
        Width { .. } => {
            "; --missing '' takes absent cells as missing values, and --footer leaves out the \
             last rows"
        }
        AmbiguousComma(_) => {
            "; say so with --decimal comma (--decimal point for thousands) or --delimiter comma"
        }
        NoSuchColumn(_, columns) if columns.iter().all(|(_, name)| name.is_none()) => {
            " (no header was found; see --header and --skip)"
        }
        SharedName(..) => "; give the number of one",
        NoNumericColumn(_) | SeveralNumericColumns(_) => "; name one with -c",
        NotANumber {
            in_first_row: true, ..
        } => {
            "; if it marks a missing value, use --missing, and if the table starts further down, \
             --skip or --data-from"
        }
        NotANumber { in_total: true, .. } => {
            "; if it marks a missing value, use --missing, and for a total at the foot, --footer"
        }
        NotANumber { .. } => "; if it marks a missing value, use --missing",
        MixedUnits(..) => "; a column has one unit (if it marks a missing value, use --missing)",
        MixedNegatives(_) => {
            "; a column has one format (if it marks a missing value, use --missing)"
        }
        NotATime(_) if options.time.is_some() => "; --time-format says how the times are written",
        UnlikeFormat(..) => " (see --time-format)",
        DistantTime(_) => " (see --time-unit)",
        MixedDecimals(..) => "; a column has one format (see --decimal and --missing)",
        AmbiguousDecimal(_) => "; name the decimal mark with --decimal point or --decimal comma",
        MixedDateOrders(..) => "; a column has one format (see --date-order)",
        MixedOffsets(..) => "; --assume-utc takes the other as UTC",
        AmbiguousDay(_) => "; say so with --date-order dmy or --date-order mdy",
        AmbiguousYear(_) => "; say so with --date-order ymd, dmy or mdy",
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
        DateElsewhere(list) if list.as_str().contains([' ', '(', '[']) => {
            &format!("--time {list} joins the two")
        }
        DateElsewhere(list) => &format!("--time {} joins the two", list.as_str()),
        ShortYear(_) => "see --date-order",
        FaultyColumn(_, error) => return remedy(error.kind(), options).to_owned(),
        _ => return String::new(),
    };
    format!(" ({advice})")
}
