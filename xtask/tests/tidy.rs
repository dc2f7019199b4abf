//! The workspace's own rules, as tests.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

/// From the bottom up.
const LAYERS: [&str; 4] = [
    "rankfold-core",
    "rankfold-augment",
    "rankfold-seq",
    "rankfold-stats",
];

/// The folders of the table reader, in the order in which data passes through them.
const STAGES: [&str; 5] = ["bytes", "text", "records", "layout", "columns"];

/// The folders of the statistics, from the bottom up. Those of one storey do not know each other.
const STOREYS: [&[&str]; 5] = [
    &["numeric"],
    &["kernels"],
    &["summaries"],
    &["collections", "moving"],
    &["stored"],
];

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    entries
        .flat_map(|path| {
            if path.is_dir() {
                files_under(&path)
            } else {
                vec![path]
            }
        })
        .collect()
}

/// What follows each `crate::` in the code of a file under `source`. A path must name its module,
/// so that nothing comes in through the root's re-exports.
fn modules_imported(source: &Path, path: &Path) -> Vec<String> {
    let text = fs::read_to_string(path).unwrap();
    let lines = text
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    let code = String::from_iter(lines);
    let depth = path.strip_prefix(source).unwrap().iter().count();
    let way_out = "super::".repeat(depth - usize::from(path.ends_with("mod.rs")));
    assert!(!code.contains(&way_out), "{} has {way_out}", path.display());
    let first_word = |rest: &str| rest.chars().take_while(|c| c.is_alphanumeric()).collect();
    code.split("crate::").skip(1).map(first_word).collect()
}

fn pages() -> Vec<PathBuf> {
    let mut pages = files_under(&root().join("docs"));
    pages.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.extend(["README.md", "CONTRIBUTING.md"].map(|name| root().join(name)));
    pages
}

/// What `package` depends on, as cargo describes it.
fn dependencies(package: &str) -> Vec<Value> {
    let arguments = ["metadata", "--no-deps", "--format-version=1"];
    let output = Command::new(env!("CARGO"))
        .args(arguments)
        .current_dir(root())
        .output()
        .unwrap();
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    let mut packages = metadata["packages"].as_array().unwrap().iter();
    let package = packages.find(|found| found["name"] == package).unwrap();
    package["dependencies"].as_array().unwrap().clone()
}

#[test]
fn dependencies_point_down() {
    let layers = (0..LAYERS.len()).map(|height| (LAYERS[height], &LAYERS[..height]));
    let others: [(_, &[_]); 3] = [
        ("rankfold-table", &[]),
        // It takes only its stored form from `rankfold-seq`, and nothing builds on it.
        ("rankfold-lazy", &LAYERS[..3]),
        // The command line sees the tree only through the statistics.
        ("rankfold-cli", &["rankfold-stats", "rankfold-table"]),
    ];
    for (package, allowed) in layers.chain(others) {
        for dependency in dependencies(package) {
            let name = dependency["name"].as_str().unwrap();
            let is_ours = dependency.get("path").is_some();
            assert!(
                !is_ours || allowed.contains(&name),
                "{package} must not depend on {name}"
            );
        }
    }
}

#[test]
fn the_table_reader_knows_no_terminal_and_no_flag() {
    let allowed = ["encoding_rs", "encoding_rs_io", "flate2", "jiff"];
    for dependency in dependencies("rankfold-table") {
        let name = dependency["name"].as_str().unwrap();
        assert!(
            dependency["kind"] == "dev" || allowed.contains(&name),
            "{name}"
        );
    }
    for path in files_under(&root().join("crates/table/src")) {
        let text = fs::read_to_string(&path).unwrap();
        let has_flag = text
            .split("--")
            .skip(1)
            .any(|rest| rest.starts_with(char::is_lowercase));
        let prints = ["println!", "stdout", "stderr"]
            .iter()
            .any(|word| text.contains(word));
        assert!(!has_flag && !prints, "{}", path.display());
    }
}

#[test]
fn no_stage_of_the_table_reader_imports_a_later_one() {
    let source = root().join("crates/table/src");
    for path in files_under(&source) {
        let top = path.strip_prefix(&source).unwrap().iter().next().unwrap();
        let later = match STAGES.iter().position(|stage| top == *stage) {
            Some(stage) => &STAGES[stage + 1..],
            None if top == "lib.rs" => continue,
            // The files beside the stages serve them all, and so import none.
            None if source.join(top).is_file() => &STAGES[..],
            None => panic!("{} lies in no stage", path.display()),
        };
        for module in modules_imported(&source, &path) {
            let module = module.as_str();
            let is_module =
                STAGES.contains(&module) || source.join(format!("{module}.rs")).exists();
            assert!(
                is_module && !later.contains(&module),
                "{} imports crate::{module}",
                path.display()
            );
        }
    }
}

#[test]
fn the_statistics_import_only_from_lower_storeys() {
    let source = root().join("crates/stats/src");
    for path in files_under(&source) {
        let within = path.strip_prefix(&source).unwrap();
        let own = within.iter().next().unwrap().to_str().unwrap();
        let below = match STOREYS.iter().position(|storey| storey.contains(&own)) {
            Some(height) => STOREYS[..height].concat(),
            None if own == "lib.rs" => continue,
            None => panic!("{} lies in no storey", path.display()),
        };
        for module in modules_imported(&source, &path) {
            let is_allowed = module == own || below.contains(&module.as_str());
            assert!(is_allowed, "{} imports crate::{module}", path.display());
        }
    }
}

#[test]
fn unsafe_is_allowed_only_where_the_safety_page_says() {
    let mut allowing = files_under(&root().join("crates"));
    allowing.retain(|path| {
        let is_source = path.components().any(|part| part.as_os_str() == "src");
        is_source && fs::read_to_string(path).is_ok_and(|text| text.contains("allow(unsafe_code)"))
    });
    allowing.sort();
    let expected = [
        "augment/src/kernel/masked.rs",
        "augment/src/primitive.rs",
        "core/src/memory/mod.rs",
        "core/src/node/mod.rs",
    ];
    assert_eq!(
        allowing,
        expected.map(|path| root().join("crates").join(path))
    );
}

#[test]
fn every_page_runs_as_a_doctest() {
    let listed = include_str!("../src/lib.rs");
    for page in pages() {
        let name = page.file_name().unwrap().to_str().unwrap();
        assert!(
            listed.contains(&format!("{name}\"")),
            "xtask/src/lib.rs does not list {name}"
        );
    }
}

#[test]
fn links_between_pages_lead_somewhere() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let prose = text.split("```").step_by(2);
        for link in prose.flat_map(|prose| prose.split("](").skip(1)) {
            let target = link.split([')', '#']).next().unwrap();
            let exists = target.contains("://") || page.parent().unwrap().join(target).exists();
            assert!(exists, "{} links to {target}", page.display());
        }
    }
}
