//! `cargo xtask python [PYTEST ARGUMENTS]`: lints the Python package, builds its wheel and tests
//! it. Without arguments it also tests dask's groups under pandas 2, and threads without a GIL.
//!
//! With `--bench` or `--beyond-memory` it times an optimised wheel instead, and `--rows N` after
//! either sets the size. `--real-data FILE` prints the errors on a series, given by its full path.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

use crate::sanitize::succeeds;

const PACKAGE: &str = "crates/python";

/// That of `cargo xtask accuracy`, so that pandas and polars are installed once.
const ENVIRONMENT: &str = "target/accuracy-venv";

const REQUIREMENTS: [&str; 3] = [
    "xtask/src/accuracy/requirements.txt",
    "xtask/src/accuracy/lint-requirements.txt",
    "crates/python/requirements.txt",
];

/// What takes the place of the newest pandas for one run.
const OLD_PANDAS: [&str; 2] = ["pandas==2.3.3", "pytz==2026.6"];

const FREE_THREADED: &str = "python-freethreading=3.14";

const PYTEST: [&str; 5] = ["-m", "pytest", "-q", "-p", "no:cacheprovider"];

pub const PIP_INSTALL: [&str; 6] = [
    "-m",
    "pip",
    "install",
    "--quiet",
    "--disable-pip-version-check",
    "--no-compile",
];

pub fn run(shell: &Shell, args: &[String]) -> Result<()> {
    let tools = Tools::new(shell)?;
    match args.first().map(String::as_str) {
        Some("--bench") => tools.time(&["moving.py", "rolling.py", "editing.py"], &args[1..]),
        Some("--real-data") => tools.time(&["real_accuracy.py"], &args[1..]),
        Some("--beyond-memory") => tools.time(&["beyond_memory.py"], &args[1..]),
        _ => {
            tools.lint_rust()?;
            crate::accuracy::lint_script(shell)?;
            tools.lint_python()?;
            tools.test(args)?;
            if args.is_empty() {
                tools.test_old_pandas()?;
                tools.test_free_threaded()?;
            }
            Ok(())
        }
    }
}

/// The pinned Python tools, in a shell that stands in the package's folder.
pub struct Tools {
    shell: Shell,
    pub python: PathBuf,
    /// Every build of the extension shares it, so that PyO3 is compiled once.
    pub target: PathBuf,
}

impl Tools {
    pub fn new(shell: &Shell) -> Result<Self> {
        let root = std::fs::canonicalize(shell.current_dir())?;
        let python = environment(shell, &root.join(ENVIRONMENT))?;
        let requirements = REQUIREMENTS.map(|file| format!("-r{file}"));
        cmd!(shell, "{python} {PIP_INSTALL...} {requirements...}").run()?;

        let (shell, target) = (Shell::new()?, root.join("target/python"));
        shell.change_dir(root.join(PACKAGE));
        shell.set_var("CARGO_TARGET_DIR", &target);
        shell.set_var("PYO3_PYTHON", &python);
        shell.set_var("PYTHONPATH", root.join(PACKAGE).join("support"));
        Ok(Self {
            shell,
            python,
            target,
        })
    }

    /// Runs maturin, and returns the one file that it makes.
    pub fn maturin(&self, args: &[&str]) -> Result<PathBuf> {
        let (shell, python, out) = (&self.shell, &self.python, self.target.join("dist"));
        shell.remove_path(&out)?;
        cmd!(shell, "{python} -m maturin {args...} --out {out}").run()?;
        shell.read_dir(out)?.pop().context("maturin made nothing")
    }

    pub fn wheel(&self, profile: &str) -> Result<PathBuf> {
        let python = self.python.to_str().context("the path is not Unicode")?;
        self.maturin(&["build", "--profile", profile, "--interpreter", python])
    }

    fn install(&self, profile: &str) -> Result<()> {
        let (shell, python, wheel) = (&self.shell, &self.python, self.wheel(profile)?);
        let replace = ["--force-reinstall", "--no-deps"];
        Ok(cmd!(shell, "{python} {PIP_INSTALL...} {replace...} {wheel}").run()?)
    }

    /// The extension is outside the workspace, so the workspace's lints pass it by.
    fn lint_rust(&self) -> Result<()> {
        let shell = &self.shell;
        cmd!(shell, "cargo fmt --check").run()?;
        cmd!(shell, "cargo clippy -- -D warnings").run()?;
        cmd!(shell, "cargo doc --no-deps --document-private-items")
            .env("RUSTDOCFLAGS", "-D warnings")
            .run()?;
        Ok(())
    }

    fn lint_python(&self) -> Result<()> {
        let (shell, python, cache) = (&self.shell, &self.python, self.target.join("mypy"));
        cmd!(shell, "{python} -m ruff check --no-cache").run()?;
        cmd!(shell, "{python} -m ruff format --no-cache --check").run()?;
        cmd!(shell, "{python} -m mypy --cache-dir {cache}").run()?;
        Ok(())
    }

    /// The build is not optimised: it takes a fraction of the time, and checks for overflow.
    fn test(&self, args: &[String]) -> Result<()> {
        let (shell, python) = (&self.shell, &self.python);
        self.install("dev")?;
        Ok(cmd!(shell, "{python} {PYTEST...} {args...}").run()?)
    }

    /// The old pandas lies in a folder of its own, which goes first on the path.
    fn test_old_pandas(&self) -> Result<()> {
        let (shell, python) = (&self.shell, &self.python);
        let folder = self.target.join(OLD_PANDAS[0]);
        if !folder.exists() {
            let only = ["--no-deps", "--target"];
            cmd!(
                shell,
                "{python} {PIP_INSTALL...} {only...} {folder} {OLD_PANDAS...}"
            )
            .run()?;
        }
        let test = cmd!(shell, "{python} {PYTEST...} tests/test_dask_groups.py");
        Ok(test.env("PYTHONPATH", folder).run()?)
    }

    /// This needs a build of its own, since the stable ABI assumes a GIL.
    fn test_free_threaded(&self) -> Result<()> {
        let Some(python) = self.free_threaded_python() else {
            eprintln!(
                "there is no python3.14t, and micromamba is missing or could not install one, so \
                 the tests without a GIL are left out"
            );
            return Ok(());
        };
        let tools = Self {
            shell: self.shell.clone(),
            python: environment_of(
                &self.shell,
                &python,
                &self.target.join("free-threaded-venv"),
            )?,
            target: self.target.clone(),
        };
        let (shell, python) = (&tools.shell, &tools.python);
        shell.set_var("PYO3_PYTHON", python);
        let mut pins = Vec::new();
        for file in REQUIREMENTS {
            let text = shell.read_file(Path::new("../..").join(file))?;
            pins.extend(text.lines().map(String::from));
        }
        let needed = ["maturin==", "numpy==", "pytest=="];
        pins.retain(|pin| needed.iter().any(|name| pin.starts_with(name)));
        cmd!(shell, "{python} {PIP_INSTALL...} {pins...}").run()?;
        tools.test(&["tests/test_threads.py".into()])
    }

    /// The system's, or else conda-forge's.
    fn free_threaded_python(&self) -> Option<PathBuf> {
        let (shell, prefix) = (&self.shell, self.target.join("free-threaded"));
        let candidates = ["python3.14t".into(), prefix.join("bin/python")];
        let works = |python: &PathBuf| succeeds(cmd!(shell, "{python} -c 'import ensurepip'"));
        if !candidates.iter().any(works) {
            let channel = ["--override-channels", "--channel", "conda-forge"];
            succeeds(cmd!(
                shell,
                "micromamba create --yes --prefix {prefix} {channel...} {FREE_THREADED}"
            ));
        }
        candidates.into_iter().find(works)
    }

    fn time(&self, scripts: &[&str], args: &[String]) -> Result<()> {
        let (shell, python) = (&self.shell, &self.python);
        self.install("release")?;
        for script in scripts {
            cmd!(shell, "{python} benches/{script} {args...}").run()?;
        }
        Ok(())
    }
}

/// The interpreter of the virtual environment in `folder`, which is made on first use.
pub fn environment(shell: &Shell, folder: &Path) -> Result<PathBuf> {
    let system = if cfg!(windows) { "python" } else { "python3" };
    environment_of(shell, Path::new(system), folder)
}

fn environment_of(shell: &Shell, system: &Path, folder: &Path) -> Result<PathBuf> {
    let python = match cfg!(windows) {
        true => folder.join("Scripts/python.exe"),
        false => folder.join("bin/python"),
    };
    if !succeeds(cmd!(shell, "{python} -m pip --version")) {
        (cmd!(shell, "{system} -m venv --clear {folder}").run())
            .context("Python 3.11 or later with `venv` is needed")?;
    }
    Ok(python)
}
