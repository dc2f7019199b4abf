//! `cargo xtask tiny [CARGO TEST ARGUMENTS]`: the tests on nodes of four entries, where twenty
//! items already make three levels.

use anyhow::Result;
use xshell::{Shell, cmd};

pub fn run(shell: &Shell, args: &[String]) -> Result<()> {
    let libraries =
        ["core", "augment", "seq", "lazy", "stats"].map(|name| format!("-prankfold-{name}"));
    let args = if args.is_empty() { &libraries } else { args };
    // A folder of its own, so that the flag does not rebuild the ordinary tests.
    cmd!(
        shell,
        "cargo test --target-dir target/tiny --all-features --tests {args...}"
    )
    .env("RUSTFLAGS", "--cfg rankfold_tiny")
    .run()?;
    Ok(())
}
