//! `cargo xtask package`: installs and uses each crate and the Python package as an outsider
//! would, from its packaged files and from the git URL, in a folder outside the checkout. The URL
//! serves what is committed.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::python::{self, PIP_INSTALL, Tools};

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Written on success and committed, so that CI repeats the check only when a manifest changes.
const PASSED: &str = "xtask/packaged.txt";

/// The libraries from the bottom up, each with an example that needs nothing else.
const LIBRARIES: [(&str, &str); 5] = [
    ("core", "brackets"),
    ("augment", "longest_run"),
    ("seq", "virtual_list"),
    ("lazy", "calendar"),
    ("stats", "control_limits"),
];

const TABLE_USER: &str = r#"fn main() {
    let table = rankfold_table::read(&b"item;price\ntea;1,50\n"[..], &Default::default());
    assert_eq!(table.unwrap().columns[0].values, [1.5]);
}"#;

/// Checks that the package works, and that it is the one just installed.
const PYTHON_USER: &str = "\
import pathlib, sys, rankfold
assert pathlib.Path(rankfold.__file__).resolve().is_relative_to(pathlib.Path(sys.prefix).resolve())
assert pathlib.Path(rankfold.__file__).with_name('py.typed').exists()
assert rankfold.move_var([1e15 + 1, 1e15 + 3], 2)[1] == 1
";

pub fn run(shell: &Shell, _: &[String]) -> Result<()> {
    let checkout = std::path::absolute(shell.current_dir())?;
    let checkout =
        PathBuf::from(cmd!(shell, "git -C {checkout} rev-parse --show-toplevel").read()?);
    let scratch = shell.create_temp_dir()?;
    let outside = Shell::new()?;
    outside.change_dir(scratch.path());
    // Shared, so that the dependencies are compiled once.
    outside.set_var("CARGO_TARGET_DIR", checkout.join("target/outsider"));

    let url = format!("file://{}", checkout.display());
    let patches = unpack(shell, &outside)?;
    let use_both_ways = |name, source: &str| {
        use_library(&outside, name, source, &format!("{VERSION:?}\n{patches}"))?;
        use_library(&outside, name, source, &format!("{{ git = {url:?} }}\n"))
    };
    for (name, example) in LIBRARIES {
        let path = format!("rankfold-{name}-{VERSION}/examples/{example}.rs");
        use_both_ways(name, &outside.read_file(path)?)?;
    }
    use_both_ways("table", TABLE_USER)?;
    install_command_line(&outside, &url, &checkout)?;
    install_python_package(&outside, &url, &Tools::new(shell)?)?;
    Ok(shell.write_file(PASSED, manifests(shell)?)?)
}

/// Whether the manifests are those with which the check last passed.
pub fn has_passed(shell: &Shell) -> Result<bool> {
    Ok(shell.read_file(PASSED).ok() == Some(manifests(shell)?))
}

/// The hash and the path of each file that says what is packaged.
fn manifests(shell: &Shell) -> Result<String> {
    let patterns = ["Cargo.toml", "crates/*.toml", "xtask/src/package.rs"];
    let mut lines = String::new();
    for path in cmd!(shell, "git ls-files {patterns...}").read()?.lines() {
        lines += &format!("{} {path}\n", cmd!(shell, "git hash-object {path}").read()?);
    }
    Ok(lines)
}

/// Packages the crates and unpacks them outside. Returns the manifest lines that point there.
fn unpack(shell: &Shell, outside: &Shell) -> Result<String> {
    let names = LIBRARIES
        .map(|(name, _)| name)
        .into_iter()
        .chain(["table", "cli"]);
    let packages: Vec<String> = names.map(|name| format!("rankfold-{name}")).collect();
    let selection = packages.iter().map(|package| format!("-p{package}"));
    cmd!(
        shell,
        "cargo package --quiet --allow-dirty --no-verify --target-dir target {selection...}"
    )
    .run()?;

    let mut patches = String::from("[patch.crates-io]\n");
    for package in packages {
        let folder = format!("{package}-{VERSION}");
        let archive = shell
            .current_dir()
            .join(format!("target/package/{folder}.crate"));
        // `-m` dates the files now, so that cargo never mistakes them for those of an earlier run.
        cmd!(outside, "tar -xzmf {archive}").run()?;
        for file in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"] {
            ensure!(
                outside.path_exists(format!("{folder}/{file}")),
                "{package} lacks {file}"
            );
        }
        patches += &format!("{package} = {{ path = \"../{folder}\" }}\n");
    }
    Ok(patches)
}

/// Builds and runs a program whose only dependency is one library.
fn use_library(outside: &Shell, name: &str, source: &str, origin: &str) -> Result<()> {
    outside.remove_path("user")?;
    let manifest = format!(
        "[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]\n\
         [dependencies]\nrankfold-{name} = {origin}"
    );
    outside.write_file("user/Cargo.toml", manifest)?;
    outside.write_file("user/src/main.rs", source)?;
    let _inside = outside.push_dir("user");
    // Its errors are shown only on failure: cargo warns of each patch that this layer does not use.
    let output = cmd!(outside, "cargo run --quiet")
        .ignore_status()
        .output()?;
    ensure!(
        output.status.success(),
        "rankfold-{name}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    eprintln!("rankfold-{name} works alone");
    Ok(())
}

fn install_command_line(outside: &Shell, url: &str, checkout: &Path) -> Result<()> {
    cmd!(
        outside,
        "cargo install --quiet --debug --locked --root . --git {url} rankfold-cli"
    )
    .run()?;
    let binary = outside.current_dir().join("bin/rankfold");
    let sample = checkout.join("crates/cli/samples/synthetic-sensor.csv");
    let answer = cmd!(
        outside,
        "{binary} stats {sample} -c temperature --rows 100..350 --json"
    )
    .read()?;
    ensure!(
        answer.contains("\"sample_std_dev\""),
        "the installed binary printed {answer}"
    );
    Ok(())
}

/// Installs the wheel, the sdist and the git URL in turn, in an environment with nothing else.
fn install_python_package(outside: &Shell, url: &str, tools: &Tools) -> Result<()> {
    let python = python::environment(outside, &outside.current_dir().join("venv"))?;
    outside.set_var("CARGO_TARGET_DIR", &tools.target);
    outside.set_var("MATURIN_PEP517_ARGS", "--profile dev");
    outside.write_file("user.py", PYTHON_USER)?;
    let try_source = |source: &OsStr| -> Result<()> {
        cmd!(outside, "{python} {PIP_INSTALL...} {source}").run()?;
        cmd!(outside, "{python} user.py").run()?;
        Ok(cmd!(outside, "{python} -m pip uninstall --quiet --yes rankfold").run()?)
    };
    try_source(tools.wheel("dev")?.as_os_str())?;
    try_source(tools.maturin(&["sdist"])?.as_os_str())?;
    try_source(format!("git+{url}#subdirectory=crates/python").as_ref())
}
