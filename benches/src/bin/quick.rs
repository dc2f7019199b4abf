//! Prints the table of targets: `cargo xtask bench --quick`.

use anyhow::{Context, Result};
use rankfold_benches::options::Options;
use rankfold_benches::{machine, targets};

fn main() -> Result<()> {
    let options = Options::apply()?;
    println!("{}", machine::hardware());
    targets::run(&options)?.context("no row's name contains the text after --only")?;
    Ok(())
}
