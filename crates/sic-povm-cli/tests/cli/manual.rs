//! The manual says what the binary does.

use std::fs;
use std::path::PathBuf;

use crate::sandbox::{Sandbox, workspace};

#[test]
fn the_command_reference_is_current() {
    let written = fs::read_to_string(workspace("docs/reference/cli.md")).unwrap();
    assert!(
        Sandbox::new().sic("manual").exits(0).out == written,
        "run `cargo run -- manual > docs/reference/cli.md`"
    );
}

/// The pages of the manual that may have snippets.
fn pages() -> Vec<PathBuf> {
    let mut pages = vec![
        workspace("README.md"),
        workspace("crates/sic-povm-cli/README.md"),
    ];
    for folder in ["docs", "docs/guides", "docs/reference", "docs/methods"] {
        for entry in fs::read_dir(workspace(folder)).unwrap() {
            pages.push(entry.unwrap().path());
        }
    }
    pages.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages
}

/// Runs each page's blocks in these languages, one after another in an empty folder, and returns
/// how many there were. Pages that have no block in the language `only_with` are passed over.
fn run_snippets(languages: &[&str], only_with: &str) -> usize {
    let mut snippets = 0;
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let mut blocks: Vec<_> = text
            .split("\n```")
            .filter_map(|block| block.split_once('\n'))
            .collect();
        if !blocks.iter().any(|(language, _)| *language == only_with) {
            continue;
        }
        blocks.retain(|(language, _)| languages.contains(language));
        let sandbox = Sandbox::new();
        for (language, code) in blocks {
            sandbox.write("snippet", format!("{code}\n"));
            let ran = sandbox.shell(match language {
                "python" => "${SIC_PYTHON:-python3} snippet",
                "gp" => "gp -q -D recover=0 snippet",
                _ => ". ./snippet",
            });
            assert_eq!(ran.status, Some(0), "{}:\n{code}\n{ran:#?}", page.display());
            snippets += 1;
        }
    }
    snippets
}

#[test]
fn every_shell_snippet_runs() {
    assert!(run_snippets(&["sh"], "sh") > 15);
}

#[test]
#[ignore = "needs Python with sic_povm and Qiskit (SIC_PYTHON), and gp"]
fn every_other_snippet_runs() {
    assert!(run_snippets(&["sh", "python"], "python") + run_snippets(&["sh", "gp"], "gp") > 0);
}
