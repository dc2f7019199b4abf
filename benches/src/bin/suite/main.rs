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
    let scratch = root.join("target/bench");
    let docs = root.join("docs");
    let folder = if options.is_standard() {
        &docs
    } else {
        &scratch
    };

    // A damaged page should stop the run before it has cost minutes.
    let read_page = || fs::read_to_string(docs.join(page::FILE)).context("cannot read the page");
    page::fill(&read_page()?, &page::Sections::default())?;

    println!("{}", machine::hardware());
    let targets = targets::run(&options)?;
    let mut runner = measure::Runner::new(scratch.join("criterion"));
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
    let sections = page::Sections {
        machine: page::machine(),
        targets: targets.unwrap_or_default(),
        contests: results.iter().map(page::contest).collect(),
        heap: heap.map(|heap| page::heap(&heap)).unwrap_or_default(),
    };
    let path = folder.join(page::FILE);
    // Read again, so that what was edited during the run is kept.
    fs::write(&path, page::fill(&read_page()?, &sections)?)?;
    println!("Wrote {} in {:.0?}.", path.display(), start.elapsed());
    Ok(())
}
