//! The table of targets: what rankfold has set itself against its peers, and whether it holds.

mod maps;
mod memory;
mod moving;
mod speed;
mod uses;
mod window;

use anyhow::{Context, Result};

use crate::input::Input;
use crate::options::Options;
use crate::table::{Column, Table, count, number};

/// What a row asks of rankfold's figure, given the other one.
#[derive(Clone, Copy)]
enum Goal {
    /// At least this many times as fast.
    Faster(f64),
    /// At most this many times as large.
    AtMost(f64),
    /// Nothing: the row shows how many times as fast it is.
    Shown,
}

impl Goal {
    /// The ratio and the target as text, and whether the target is met if there is one.
    fn judge(self, ours: f64, other: f64) -> (String, String, Option<bool>) {
        let speed = format!("{}× as fast", number(other / ours));
        match self {
            Self::Faster(least) => (speed, format!("≥ {least}×"), Some(other / ours >= least)),
            Self::AtMost(most) => (
                format!("{}× as much", number(ours / other)),
                format!("≤ {most}×"),
                Some(ours / other <= most),
            ),
            Self::Shown => (speed, String::new(), None),
        }
    }
}

/// Measures rankfold's figure and the other one.
type Measure = dyn Fn(&Input) -> Result<[f64; 2]>;

struct Row {
    name: String,
    /// What the other figure is of.
    against: &'static str,
    unit: &'static str,
    goal: Goal,
    measure: Box<Measure>,
}

impl Row {
    /// The text that `--only` searches.
    fn full_name(&self) -> String {
        format!("{} vs {}", self.name, self.against)
    }
}

/// Measures the selected rows, printing each as it is done. Returns what it printed, as Markdown,
/// or `None` if no row is selected.
///
/// A miss is a result like any other. Only contestants that disagree are an error.
pub fn run(options: &Options) -> Result<Option<String>> {
    let mut rows = speed::rows();
    rows.extend(uses::rows());
    rows.extend(maps::rows());
    rows.extend(moving::rows());
    rows.extend(window::rows());
    rows.extend(memory::rows());
    rows.retain(|row| options.selects(&row.full_name()));
    if rows.is_empty() {
        return Ok(None);
    }

    let mut page = String::new();
    let mut emit = |text: String| {
        print!("{text}");
        page += &text;
    };
    let width = |cell: fn(&Row) -> usize| rows.iter().map(cell).fold(7, usize::max);
    let table = Table(vec![
        Column::Text("row".into(), width(|row| row.name.chars().count())),
        Column::Figure("rankfold".into(), 12),
        Column::Text("against".into(), width(|row| row.against.chars().count())),
        Column::Figure("its figure".into(), 12),
        Column::Figure("ratio".into(), 14),
        Column::Figure("target".into(), 7),
        Column::Text("verdict".into(), 7),
    ]);
    let items = options.target_items();
    emit(format!("On {} items.\n\n", count(items.into())));
    emit(table.head());

    let input = Input::new(items);
    let (mut met, mut judged) = (0, 0);
    for row in &rows {
        let [ours, other] = (row.measure)(&input).with_context(|| row.full_name())?;
        let (ratio, target, verdict) = row.goal.judge(ours, other);
        judged += usize::from(verdict.is_some());
        met += usize::from(verdict == Some(true));
        let verdict = verdict.map_or("", |met| if met { "pass" } else { "miss" });
        emit(table.line(&[
            row.name.clone(),
            format!("{} {}", number(ours), row.unit),
            row.against.into(),
            format!("{} {}", number(other), row.unit),
            ratio,
            target,
            verdict.into(),
        ]));
    }
    emit(format!("\nTargets met: {met} of {judged}.\n"));
    Ok(Some(page))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_goal_is_met_up_to_its_bound_and_no_further() {
        assert_eq!(Goal::Faster(6.0).judge(10.0, 60.0).2, Some(true));
        assert_eq!(Goal::Faster(6.0).judge(10.1, 60.0).2, Some(false));
        assert_eq!(Goal::AtMost(1.25).judge(10.0, 8.0).2, Some(true));
        assert_eq!(Goal::AtMost(1.25).judge(10.1, 8.0).2, Some(false));
        assert_eq!(Goal::Shown.judge(1.0, 2.0).2, None);
    }
}
