//! The manual hangs together: its snippets are all run, and its links all lead somewhere.

use std::fs;
use std::path::{Path, PathBuf};

use crate::PAGES;

const FOLDERS: [&str; 5] = ["", "docs", "docs/guides", "docs/reference", "docs/methods"];

fn in_workspace(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// The path and the text of every page.
fn all_pages() -> Vec<(PathBuf, String)> {
    let mut pages = Vec::new();
    for folder in FOLDERS {
        for entry in fs::read_dir(in_workspace(folder)).unwrap() {
            let path = entry.unwrap().path();
            if path.extension().is_some_and(|extension| extension == "md") {
                let text = fs::read_to_string(&path).unwrap();
                pages.push((path, text));
            }
        }
    }
    pages
}

/// The target of each `[…](…)`.
fn links(text: &str) -> impl Iterator<Item = &str> {
    let tails = text.split("](").skip(1);
    tails.filter_map(|tail| Some(tail.split_once(')')?.0))
}

/// What follows `#` in a link to a heading.
fn anchor(heading: &str) -> String {
    let mut words = heading.trim_start_matches('#').trim().to_lowercase();
    words.retain(|c| c.is_alphanumeric() || " -_".contains(c));
    words.replace(' ', "-")
}

#[test]
fn no_page_with_rust_in_it_is_left_out() {
    let listed: Vec<PathBuf> = PAGES.iter().map(|page| in_workspace(page)).collect();
    for (path, text) in all_pages() {
        assert_eq!(text.contains("```rust"), listed.contains(&path), "{path:?}");
    }
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let mut checked = 0;
    for (path, text) in all_pages() {
        for link in links(&text).filter(|link| !link.contains("://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = match file {
                "" => path.clone(),
                _ => path.with_file_name(file),
            };
            assert!(target.exists(), "{path:?}: {link}");
            if !heading.is_empty() {
                let page = fs::read_to_string(&target).unwrap();
                let mut headings = page.lines().filter(|line| line.starts_with('#'));
                assert!(
                    headings.any(|line| anchor(line) == heading),
                    "{path:?}: {link}"
                );
            }
            checked += 1;
        }
    }
    assert!(checked > 100);
}
