//! `cargo xtask accuracy`: worst errors against exact arithmetic.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

const ENVIRONMENT: &str = "target/accuracy-venv";
const REQUIREMENTS: &str = "xtask/src/accuracy/requirements.txt";
const LINT_REQUIREMENTS: &str = "xtask/src/accuracy/lint-requirements.txt";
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

/// Runs ruff and mypy on the script, which is the project's only Python.
pub fn lint_script(shell: &Shell) -> Result<()> {
    let python = python_with_peers(shell)?;
    install(shell, &python, LINT_REQUIREMENTS)?;
    cmd!(shell, "{python} -m ruff check --no-cache .").run()?;
    cmd!(shell, "{python} -m ruff format --no-cache --check {SCRIPT}").run()?;
    cmd!(
        shell,
        "{python} -m mypy --strict --cache-dir target/mypy {SCRIPT}"
    )
    .run()?;
    Ok(())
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
    install(shell, &python, REQUIREMENTS)?;
    Ok(python)
}

fn install(shell: &Shell, python: &Path, requirements: &str) -> Result<()> {
    let install = cmd!(
        shell,
        "{python} -m pip install --quiet --disable-pip-version-check --no-compile -r {requirements}"
    );
    (install.quiet().run()).with_context(|| format!("{requirements} did not install"))
}
