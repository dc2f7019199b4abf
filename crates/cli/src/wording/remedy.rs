//! Finds the flags that get past an error of the reader, and tries them where the file is at hand.

use std::ops::Range;

use rankfold_table::{DateOrder, Decimal, Error, ErrorKind, Excerpt, Options, TimeUnit};

use super::flag::Flag;
use super::time_format;
use crate::escape;

/// A file with one fault after another is tried this often for each remedy.
const MOST_TRIES: usize = 12;
/// A fault this near to the foot or the top of the file may well lie outside the table.
const FOOT_ROWS: usize = 10;
const TOP_LINES: u64 = 100;
/// So many columns are tried in a file that seems to have no numbers.
const COLUMNS_TRIED: usize = 4;

const UNITS: [(TimeUnit, &str); 4] = [
    (TimeUnit::Seconds, "s"),
    (TimeUnit::Milliseconds, "ms"),
    (TimeUnit::Microseconds, "us"),
    (TimeUnit::Nanoseconds, "ns"),
];

/// Flags to add to a command.
pub type Remedy = Vec<Flag>;

/// The remedies that read the `whole` file, each with what its later faults call for. Without the
/// file, they are the remedies for this one fault.
pub fn find(error: &Error, options: &Options, whole: Option<&[u8]>) -> Vec<Remedy> {
    let mut candidates = candidates(error, options);
    let Some(file) = whole else {
        // These are shots in the dark until they have been tried.
        let has_no_numbers = matches!(error.kind(), ErrorKind::NoNumericColumn(_));
        candidates.retain(|remedy| {
            !has_no_numbers && !matches!(remedy[0], Flag::Header | Flag::TimeFormat(_))
        });
        return candidates;
    };
    let mut found = Vec::new();
    for remedy in candidates {
        let remedy = complete(remedy, error, (options, file), &mut (0..MOST_TRIES));
        found.extend(remedy.filter(|remedy| !found.contains(remedy)));
    }
    found
}

/// The flags, and then what they do. The user has to judge that: we know only that they read the file.
pub fn describe(remedy: &Remedy) -> String {
    let (typed, mut effects): (Vec<_>, Vec<_>) = remedy.iter().map(Flag::describe).unzip();
    effects.dedup();
    format!("{} ({})", typed.join(" "), effects.join("; "))
}

/// Adds to `remedy`, which answers the fault `before`, until it reads the file or the `tries` run out.
fn complete(
    remedy: Remedy,
    before: &Error,
    (given, file): (&Options, &[u8]),
    tries: &mut Range<usize>,
) -> Option<Remedy> {
    tries.next()?;
    let mut options = given.clone();
    remedy.iter().for_each(|flag| flag.set(&mut options));
    let error = match rankfold_table::read(file, &options) {
        Ok(table) => {
            let mut values = table.columns.iter().flat_map(|column| &column.values);
            return values.any(|value| !value.is_nan()).then_some(remedy);
        }
        Err(error) if error.to_string() == before.to_string() => return None,
        Err(error) => error,
    };
    if matches!(
        (&remedy[..], error.kind()),
        ([Flag::TimeFormat(_)], ErrorKind::UnlikeFormat(..))
    ) {
        // A guess that fits only some of the times is a wrong one.
        return None;
    }
    // More of the same is the likeliest cure, as with a second marker.
    let mut cures = candidates(&error, &options);
    cures.sort_by_key(|next| !remedy.iter().any(|flag| flag.is_like(&next[0])));
    cures.into_iter().find_map(|cure| {
        let mut longer = remedy.clone();
        for next in cure {
            longer.retain(|flag| !flag.is_like(&next) || matches!(flag, Flag::Missing(_)));
            longer.push(next);
        }
        complete(longer, &error, (given, file), tries)
    })
}

/// What may cure `error`, the likeliest first.
fn candidates(error: &Error, options: &Options) -> Vec<Remedy> {
    use ErrorKind::*;
    use Flag::*;
    let (line, rows) = (error.line().unwrap_or(1), error.rows_to_end());
    let foot = || rows.map(Footer);
    let near_foot = || rows.filter(|&rows| rows <= FOOT_ROWS).map(Footer);
    let below = || (line <= TOP_LINES).then(|| DataFrom(line + 1));
    let loose = |cell| (!options.loose && may_start_with_number(cell)).then_some(Loose);
    let missing = |cell| can_be_typed(cell).map(Missing);
    let skip_bad = || Some(SkipBad);
    let each = |flags: &[Option<Flag>]| {
        Vec::from_iter(flags.iter().flatten().map(|flag| vec![flag.clone()]))
    };
    let [point, comma] = [Decimal::Point, Decimal::Comma].map(Mark).map(Some);
    let [ymd, dmy, mdy] = [DateOrder::Ymd, DateOrder::Dmy, DateOrder::Mdy]
        .map(Order)
        .map(Some);
    // The column is all one way if the user has said so wrongly; otherwise one way has to go.
    let one_of = |ways: &[Option<Flag>], is_given: bool| {
        let alone = each(ways).into_iter().filter(|_| is_given);
        Vec::from_iter(alone.chain(ways.iter().flatten().map(|way| vec![way.clone(), SkipBad])))
    };
    match error.kind() {
        NotANumber {
            cell,
            in_first_row: true,
            ..
        } => each(&[loose(cell), missing(cell), below(), skip_bad()]),
        NotANumber {
            cell,
            in_heading: true,
            ..
        } => {
            // It parts two blocks, of which the longer is more likely the table.
            let mut blocks = [foot(), (line <= TOP_LINES).then(|| Skip(line - 1))];
            if rows.is_none_or(|rows| rows as u64 > line) {
                blocks.reverse();
            }
            each(&[&[loose(cell)], &blocks[..], &[missing(cell), skip_bad()]].concat())
        }
        NotANumber { cell, .. } | MixedUnits(cell, _) | MixedCurrencies(cell, _) => {
            each(&[loose(cell), missing(cell), near_foot(), skip_bad()])
        }
        MixedNegatives(cell) => each(&[loose(cell), missing(cell)]),
        OutOfRange(cell) => each(&[missing(cell), skip_bad()]),
        // Words behind all of its numbers make a table with tabs look like one laid out with spaces.
        Width {
            row, aligned: true, ..
        } if row.as_str().contains('\t') && !options.loose => {
            each(&[Some(Loose), foot(), Some(Ragged), skip_bad()])
        }
        Width {
            row,
            cells,
            expected,
            ..
        } if cells > expected => {
            let if_has = |mark, flag| row.as_str().contains(mark).then_some(flag);
            each(&[
                if_has('\'', SingleQuote),
                if_has('\\', Backslash),
                Some(Ragged),
                foot(),
                skip_bad(),
            ])
        }
        Width { aligned, cells, .. } => {
            let absent = (!aligned).then(|| Missing(String::new()));
            match cells {
                // One cell alone is more likely a title than a row.
                1 => each(&[foot(), absent, below(), skip_bad()]),
                _ => each(&[absent, foot(), below(), skip_bad()]),
            }
        }
        OpenQuote | LongQuote | StrayQuote => each(&[Some(Backslash), Some(SingleQuote)]),
        AmbiguousComma(_) => each(&[comma, point, Some(Commas)]),
        AmbiguousDecimal(_) => each(&[point, comma]),
        MixedDecimals(cell, ..) => [
            one_of(&[point, comma], options.decimal.is_some()),
            each(&[missing(cell)]),
        ]
        .concat(),
        AmbiguousDay(_) => each(&[dmy, mdy]),
        AmbiguousYear(_) => each(&[ymd, dmy, mdy]),
        MixedDateOrders(..) => one_of(&[dmy, mdy], options.date_order.is_some()),
        MixedOffsets(..) => each(&[Some(AssumeUtc)]),
        MixedTimes(..) => each(&[Some(DataFrom(line)), foot(), skip_bad()]),
        NotATime(cell) | UnlikeFormat(cell, _) if options.time_unit.is_none() => {
            let formats =
                time_format::guesses(cell.as_str()).map(|format| Some(TimeFormat(format)));
            each(&Vec::from_iter(formats.chain([near_foot(), skip_bad()])))
        }
        MissingTime(_) | NotATime(_) | FalseLeapDay(_) => each(&[near_foot(), skip_bad()]),
        DistantTime(_) => {
            let finer = UNITS
                .iter()
                .rev()
                .take_while(|(unit, _)| Some(*unit) != options.time_unit);
            let mut finer = Vec::from_iter(finer.map(|&(unit, name)| vec![Unit(unit, name)]));
            finer.reverse();
            finer
        }
        SeveralNumericColumns(columns) => {
            each(&[columns.first().map(|first| column(first, columns))])
        }
        NoNumericColumn(columns) => {
            let columns = columns
                .iter()
                .take(COLUMNS_TRIED)
                .map(|entry| vec![column(entry, columns)]);
            Vec::from_iter(columns.chain([vec![Loose]]))
        }
        NoSuchColumn(..) => each(&[options.header.is_none().then_some(Header)]),
        _ => Vec::new(),
    }
}

/// Picks one of `all` by its name, if that tells it from the others.
fn column((number, name): &(usize, Option<Excerpt>), all: &[(usize, Option<Excerpt>)]) -> Flag {
    let is_shared = all.iter().filter(|other| other.1 == *name).count() > 1;
    let name = name.as_ref().and_then(can_be_typed);
    let name = name.filter(|name| !is_shared && name.starts_with(char::is_alphanumeric));
    Flag::Column(name.unwrap_or_else(|| number.to_string()))
}

/// The text, unless a message would cut it short or spell some of it out.
fn can_be_typed(text: &Excerpt) -> Option<String> {
    let text = text.as_str();
    (escape::brief(text) == text && text.chars().count() <= 80).then(|| text.to_owned())
}

/// A sign and a currency may come first.
fn may_start_with_number(cell: &Excerpt) -> bool {
    let lead = cell.as_str().split_once(|c: char| c.is_ascii_digit());
    lead.is_some_and(|(lead, _)| lead.chars().count() <= 5 && !lead.contains(['<', '>']))
}
