//! Prints the grid of monoids, sizes and kinds of data, and the replay of typing:
//! `cargo xtask bench grid`.

mod monoids;
mod typing;

use anyhow::Result;
use rankfold_benches::machine;
use rankfold_benches::options::Options;

fn main() -> Result<()> {
    let options = Options::apply()?;
    println!("{}\n", machine::hardware());
    monoids::run(&options)?;
    typing::run(&options)
}
