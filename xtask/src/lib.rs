//! Runs the Rust blocks of the README and of `docs/` as doctests.

#[cfg(doctest)]
mod manual {
    macro_rules! pages {
        ($($name:ident: $path:literal,)*) => {$(
            #[doc = include_str!(concat!("../../", $path))]
            mod $name {}
        )*};
    }

    pages! {
        readme: "README.md",
        contributing: "CONTRIBUTING.md",
        accuracy: "docs/accuracy.md",
        architecture: "docs/architecture.md",
        command_line: "docs/command-line.md",
        comparison: "docs/comparison.md",
        guide: "docs/guide.md",
        performance: "docs/performance.md",
        python: "docs/python.md",
        python_collections: "docs/python-collections.md",
        safety: "docs/safety.md",
        compile_fail: "crates/seq/tests/safety/compile_fail.md",
        storage: "docs/storage.md",
    }
}
