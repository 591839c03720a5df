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
    rust_guide: "docs/guides/rust.md",
    construction: "docs/reference/construction.md",
    conventions: "docs/reference/conventions.md",
    exact: "docs/reference/exact.md",
    family: "docs/reference/family.md",
    formats: "docs/reference/formats.md",
    refinement: "docs/reference/refinement.md",
    search: "docs/reference/search.md",
    symmetry: "docs/reference/symmetry.md",
    verification: "docs/reference/verification.md",
}

#[cfg(test)]
mod manual;
