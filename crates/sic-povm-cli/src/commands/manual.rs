//! `sic manual`, which prints `docs/reference/cli.md`.

use clap::{Args, CommandFactory};

use super::Cli;
use crate::console;
use crate::failure::{Answer, Result};

const INTRODUCTION: &str = "\
# Command reference

This page is the output of `sic manual`. The fields of `--json` are in [reports.md](reports.md).";

/// Print the command reference as Markdown
#[derive(Args, Debug)]
pub(super) struct Manual {}

impl Manual {
    pub(super) fn run(self) -> Result {
        let mut root = Cli::command();
        root.build();
        let mut sections = vec![INTRODUCTION.to_owned(), section(&mut root)];
        for command in root.get_subcommands_mut() {
            if !command.is_hide_set() && command.get_name() != "help" {
                sections.push(section(command));
            }
        }
        console::print(sections.join("\n\n"))?;
        Ok(Answer::Yes)
    }
}

/// A command's help, with its example in a block of its own, which the tests of the manual run.
fn section(command: &mut clap::Command) -> String {
    let help = command.render_help().to_string();
    let (usage, rest) = help.split_once("\nExample:\n").unwrap_or((&help, ""));
    let (example, after) = rest.split_once("\n\n").unwrap_or((rest, ""));
    let example: Vec<_> = example.lines().map(str::trim).collect();
    let name = command.get_bin_name().unwrap_or("sic");
    let text = format!(
        "## {name}\n\n```text\n{usage}```\n\n```sh\n{}\n```\n\n{after}",
        example.join("\n")
    );
    text.trim_end().to_owned()
}
