//! `cargo xtask accuracy`: worst errors against exact arithmetic.

use anyhow::Result;
use xshell::{Shell, cmd};

pub fn run(shell: &Shell, args: &[String]) -> Result<()> {
    Ok(cmd!(
        shell,
        "cargo run --release -p rankfold-stats --example accuracy -- {args...}"
    )
    .run()?)
}
