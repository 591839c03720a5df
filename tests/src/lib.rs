//! The manual's Rust snippets, as doctests. Tests that span crates are in `tests/`.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {
        /// The pages whose snippets are run, by their paths from the top of the workspace.
        pub const PAGES: &[&str] = &[$($path),*];
        $(
            #[cfg(doctest)]
            #[doc = include_str!(concat!("../../", $path))]
            mod $name {}
        )*
    };
}

pages! {
    readme: "README.md",
    construction: "docs/construction.md",
    conventions: "docs/conventions.md",
    exact: "docs/exact.md",
    exact_multiplets: "docs/exact-multiplets.md",
    exact_proof: "docs/exact-proof.md",
    family: "docs/family.md",
    formats: "docs/formats.md",
    guide_rust: "docs/guide-rust.md",
    refinement: "docs/refinement.md",
    search: "docs/search.md",
    symmetry: "docs/symmetry.md",
    verification: "docs/verification.md",
}

#[test]
fn no_page_with_rust_in_it_is_left_out() {
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs")).unwrap() {
        let entry = entry.unwrap();
        let has_rust =
            std::fs::read_to_string(entry.path()).is_ok_and(|text| text.contains("```rust"));
        assert!(
            !has_rust || PAGES.contains(&format!("docs/{}", entry.file_name().display()).as_str()),
            "{entry:?}"
        );
    }
}
