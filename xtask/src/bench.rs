//! `cargo xtask bench`: speed and memory beside the peers.

use anyhow::Result;
use xshell::{Shell, cmd};

pub fn run(shell: &Shell, args: &[String]) -> Result<()> {
    Ok(cmd!(shell, "cargo bench --package rankfold-benches -- {args...}").run()?)
}
