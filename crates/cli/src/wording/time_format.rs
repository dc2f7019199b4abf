//! Guesses the format of a time from its looks. A guess is shown only once it has read the file.

const MONTHS: &str = "jan feb mar apr may jun jul aug sep oct nov dec";
const WEEKDAYS: &str = "mon tue wed thu fri sat sun";

/// A format for each order in which the numbers of the date in `cell` may stand.
pub fn guesses(cell: &str) -> impl Iterator<Item = String> {
    let class = |c: &char| (c.is_ascii_digit(), c.is_alphabetic());
    let chars = Vec::from_iter(cell.chars());
    let runs = chars.chunk_by(|a, b| class(a) == class(b) && a.is_alphanumeric());
    let runs = Vec::from_iter(runs.map(String::from_iter));
    let starts_with_year = runs
        .first()
        .is_some_and(|run| is_number(run) && run.len() >= 4);
    let orders = ["dmy", "mdy", "ymd"]
        .into_iter()
        .skip(if starts_with_year { 2 } else { 0 });
    orders.filter_map(move |order| guess(&runs, order))
}

fn is_number(run: &str) -> bool {
    run.starts_with(|c: char| c.is_ascii_digit())
}

fn is_one_of(run: &str, names: &str) -> bool {
    names
        .split(' ')
        .any(|name| run.to_lowercase().starts_with(name))
}

fn guess(runs: &[String], order: &str) -> Option<String> {
    // The parts that numbers of one or two digits still have to stand for.
    let (mut date, mut clock) = (order.to_owned(), "HMSf".chars());
    if runs.iter().any(|run| is_one_of(run, MONTHS)) {
        date.retain(|part| part != 'm');
    }
    if runs.iter().any(|run| is_number(run) && run.len() == 4) {
        date.retain(|part| part != 'y');
    }
    let mut format = String::new();
    for (index, run) in runs.iter().enumerate() {
        let (has_year, has_hour) = (format.contains("%Y"), format.contains("%H"));
        let is_hour = runs.get(index + 1).is_some_and(|next| next == ":") && !has_year;
        match (is_number(run), run.len()) {
            (false, _) if is_one_of(run, MONTHS) => format += "%b",
            (false, _) if is_one_of(run, WEEKDAYS) => format += "%a",
            (false, 2) if is_one_of(run, "am pm") => format = format.replace("%H", "%I") + "%p",
            (false, _) => format += &run.replace('%', "%%"),
            (true, 2 | 4) if format.contains("%M") && format.ends_with(['+', '-']) => {
                format.pop();
                format += "%z";
            }
            (true, 2) if format.ends_with("%z:") => _ = format.pop(),
            (true, 4) if !has_year && !format.ends_with("%S.") => format += "%Y",
            (true, 8 | 10 | 12 | 14) if format.is_empty() => {
                date.clear();
                format += &"%Y%m%d%H%M%S"[..run.len() - 2];
            }
            (true, ..=2) if !has_hour && !is_hour && !date.is_empty() => {
                format.extend(['%', date.remove(0)]);
            }
            (true, digits) => {
                let parts = clock.by_ref().take(digits.div_ceil(2));
                format.extend(parts.flat_map(|part| ['%', part]));
            }
        }
    }
    format.contains('%').then_some(format)
}
