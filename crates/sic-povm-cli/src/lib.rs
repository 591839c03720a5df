//! The command `sic`: arguments, progress and pictures. The mathematics is in `sic-povm`.

mod commands;
mod console;
mod failure;
mod input;
mod keyboard;
mod laboratory;
mod options;
mod output;
mod pace;
mod parse;
mod plot;
mod progress_line;
mod report;
mod representatives;
mod stop;
mod style;
mod watch;
mod wording;

use std::ffi::OsString;

use clap::Parser;
use clap::error::ErrorKind;

use crate::commands::Cli;
use crate::failure::Failure;

/// Runs the command with these arguments, the first of which is its name, and gives the exit
/// status.
///
/// This is for a program's entry point, such as that of the Python package: it takes over the
/// signals of the process for good, and may end the process. Call it once.
///
/// ```
/// let arguments = ["sic", "info", "19"].map(Into::into);
/// assert_eq!(sic_povm_cli::run(arguments.to_vec()), 0);
/// ```
pub fn run(arguments: Vec<OsString>) -> u8 {
    stop::stand_by(|reason| console::note(format_args!("sic: {reason}")));
    let outcome = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli.run(),
        Err(error) if is_mistake(&error) => {
            Err(Failure::Bad(one_line(&error.render().to_string())))
        }
        Err(help) => help.exit(),
    };
    progress_line::wipe();
    let status = match &outcome {
        Ok(answer) => answer.status(),
        Err(failure) => failure.status(),
    };
    if let Err(Failure::No(message) | Failure::Bad(message)) = outcome {
        console::note(format_args!("sic: {message}"));
    }
    stop::exit_status(status)
}

/// Clap also ends with an error when it has the help or the version to show.
fn is_mistake(error: &clap::Error) -> bool {
    error.use_stderr() && error.kind() != ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand
}

/// Clap's complaint and its tips, without the usage that follows them.
fn one_line(message: &str) -> String {
    let mut kept = Vec::new();
    for paragraph in message.trim_start_matches("error: ").split("\n\n") {
        if paragraph.starts_with("Usage:") || paragraph.starts_with("For more information") {
            break;
        }
        let words: Vec<_> = paragraph.split_whitespace().collect();
        kept.push(words.join(" "));
    }
    kept.join("; ")
}
