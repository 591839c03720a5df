//! The manual says what the binary does.

use std::fs;

use crate::sandbox::{Sandbox, workspace};

#[test]
fn the_command_reference_is_current() {
    let written = fs::read_to_string(workspace("docs/cli.md")).unwrap();
    assert!(
        Sandbox::new().sic("manual").exits(0).out == written,
        "run `cargo run -- manual > docs/cli.md`"
    );
}

/// Runs each page's blocks in these languages, one after another in an empty folder, and returns how many there were.
/// With `only_with`, pages that have no block in that language are passed over.
fn run_snippets(languages: &[&str], only_with: &str) -> usize {
    let pages = fs::read_dir(workspace("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let pages = pages.chain(["README.md", "crates/sic-povm-cli/README.md"].map(workspace));
    let mut snippets = 0;
    for page in pages.filter(|path| path.extension().is_some_and(|extension| extension == "md")) {
        let (sandbox, text) = (Sandbox::new(), fs::read_to_string(&page).unwrap());
        let blocks: Vec<_> = text
            .split("\n```")
            .filter_map(|block| block.split_once('\n'))
            .collect();
        if !blocks.iter().any(|(language, _)| *language == only_with) {
            continue;
        }
        for (language, code) in blocks
            .into_iter()
            .filter(|(language, _)| languages.contains(language))
        {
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
