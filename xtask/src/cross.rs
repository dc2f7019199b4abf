//! `cargo xtask cross`: the tests, built for another CPU.

use anyhow::{Result, bail};
use xshell::Shell;

pub fn run(_: &Shell, _: &[String]) -> Result<()> {
    bail!("no other target is set up")
}
