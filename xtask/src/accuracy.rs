//! `cargo xtask accuracy`: worst errors against exact arithmetic.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

const ENVIRONMENT: &str = "target/accuracy-venv";
const REQUIREMENTS: &str = "xtask/src/accuracy/requirements.txt";
const SCRIPT: &str = "xtask/src/accuracy/peers.py";

pub fn run(shell: &Shell, args: &[String]) -> Result<()> {
    ensure!(args.is_empty(), "`accuracy` takes no arguments");
    let peers = match python_with_peers(shell) {
        Ok(python) => vec![python, SCRIPT.into()],
        Err(error) => {
            eprintln!("pandas, polars and DuckDB are left out: {error:#}");
            Vec::new()
        }
    };
    let table = cmd!(
        shell,
        "cargo run --quiet --release --package rankfold-stats --example accuracy -- {peers...}"
    );
    Ok(table.quiet().run()?)
}

/// The interpreter of a virtual environment that has the pinned peers, made on first use.
fn python_with_peers(shell: &Shell) -> Result<PathBuf> {
    let (system, inside) = if cfg!(windows) {
        ("python", "Scripts/python.exe")
    } else {
        ("python3", "bin/python")
    };
    let python = shell.current_dir().join(ENVIRONMENT).join(inside);
    // pip arrives last, so an environment without it was left half made.
    if cmd!(shell, "{python} -m pip --version")
        .quiet()
        .output()
        .is_err()
    {
        let create = cmd!(shell, "{system} -m venv --clear {ENVIRONMENT}");
        create.run().context("Python 3 with `venv` is needed")?;
    }
    let install = cmd!(
        shell,
        "{python} -m pip install --quiet --disable-pip-version-check -r {REQUIREMENTS}"
    );
    install.quiet().run().context("they did not install")?;
    Ok(python)
}
