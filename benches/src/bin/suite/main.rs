//! Runs every contest under criterion and writes up the results: `cargo xtask bench`.

mod contests;
mod measure;
mod page;
mod plot;

use std::fs;
use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use rankfold_benches::options::Options;
use rankfold_benches::{machine, targets};

fn main() -> Result<()> {
    let options = Options::apply()?;
    let start = Instant::now();
    let root = Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .context("no workspace")?;
    let folder = root.join("target/bench");

    println!("{}", machine::hardware());
    let targets = targets::run(&options)?;
    let mut runner = measure::Runner::new(folder.join("criterion"));
    let mut results = Vec::new();
    for contest in contests::all(&options) {
        if options.selects(contest.name) {
            results.push(runner.run(contest)?);
        }
    }
    let heap = options.selects("heap").then(|| contests::heap(&options));
    ensure!(
        targets.is_some() || heap.is_some() || !results.is_empty(),
        "no row's name contains the text after --only"
    );

    fs::create_dir_all(folder.join("img"))?;
    for result in &results {
        fs::write(folder.join(page::image(result)), plot::draw(result)?)?;
    }
    let sections = [
        page::machine(),
        targets.unwrap_or_default(),
        results.iter().map(page::contest).collect(),
        heap.map(|heap| page::heap(&heap)).unwrap_or_default(),
    ];
    let path = folder.join("performance.md");
    fs::write(&path, sections.join("\n\n"))?;
    println!("Wrote {} in {:.0?}.", path.display(), start.elapsed());
    Ok(())
}
