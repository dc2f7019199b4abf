//! Prints the targets for handles, filtered walks and the keyed collections.
//!
//! `cargo xtask bench collections`, with the options of `quick`.

mod cliffs;
mod handles;
mod intervals;
mod row;

use anyhow::{Context, Result};
use rankfold_benches::input::Input;
use rankfold_benches::machine;
use rankfold_benches::options::Options;
use rankfold_benches::table::{Column, Table, count, number};

fn main() -> Result<()> {
    let options = Options::apply()?;
    let items = options.items.unwrap_or(1_000_000);
    println!(
        "{}\n\nOn {} synthetic items.\n",
        machine::hardware(),
        count(items.into())
    );
    let table = Table(vec![
        Column::Text("row".into(), 38),
        Column::Figure("rankfold".into(), 14),
        Column::Text("against".into(), 26),
        Column::Figure("its figure".into(), 14),
        Column::Figure("ratio".into(), 6),
        Column::Figure("target".into(), 6),
        Column::Text("verdict".into(), 7),
    ]);
    print!("{}", table.head());

    let input = Input::new(items);
    let rows = [handles::rows(), intervals::rows(), cliffs::rows()];
    for row in rows
        .iter()
        .flatten()
        .filter(|row| options.selects(row.name))
    {
        let [ours, other] = (row.measure)(&input).context(row.name)?;
        let ratio = ours / other;
        let verdict = row
            .most
            .map(|most| if ratio <= most { "pass" } else { "miss" });
        let cells = [
            row.name.into(),
            format!("{} {}", number(ours), row.unit),
            row.against.into(),
            format!("{} {}", number(other), row.unit),
            number(ratio),
            row.most.map(|most| format!("≤ {most}")).unwrap_or_default(),
            verdict.unwrap_or_default().into(),
        ];
        print!("{}", table.line(&cells));
    }
    Ok(())
}
