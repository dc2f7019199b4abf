//! The workspace's own rules, as tests.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

/// From the bottom up.
const LAYERS: [&str; 5] = [
    "rankfold-core",
    "rankfold-augment",
    "rankfold-seq",
    "rankfold-stats",
    "rankfold-cli",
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

fn pages() -> Vec<PathBuf> {
    let mut pages = files_under(&root().join("docs"));
    pages.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.extend(["README.md", "CONTRIBUTING.md"].map(|name| root().join(name)));
    pages
}

#[test]
fn dependencies_point_down() {
    let arguments = ["metadata", "--no-deps", "--format-version=1"];
    let output = Command::new(env!("CARGO"))
        .args(arguments)
        .current_dir(root())
        .output()
        .unwrap();
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    for (height, layer) in LAYERS.into_iter().enumerate() {
        let packages = metadata["packages"].as_array().unwrap();
        let package = packages
            .iter()
            .find(|package| package["name"] == layer)
            .unwrap();
        // The command line sees the statistics alone, and through them whatever it needs.
        let allowed = if layer == "rankfold-cli" {
            &LAYERS[3..4]
        } else {
            &LAYERS[..height]
        };
        for dependency in package["dependencies"].as_array().unwrap() {
            let name = dependency["name"].as_str().unwrap();
            let is_ours = dependency.get("path").is_some();
            assert!(
                !is_ours || allowed.contains(&name),
                "{layer} must not depend on {name}"
            );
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
