//! The command `sic`: arguments, progress and pictures. The mathematics is in `sic-povm`.

mod commands;
mod console;
mod failure;
mod input;
mod keyboard;
mod laboratory;
mod options;
mod output;
mod plot;
mod report;
mod representatives;
mod stop;
mod watch;

use std::ffi::OsString;

use clap::Parser;
use clap::error::ErrorKind;

use crate::commands::Cli;
use crate::failure::{Answer, Failure};

/// Runs the command with these arguments, the first of which is its name, and gives the exit status.
///
/// This is for a program's entry point, such as that of the Python package: it takes over the signals of the process
/// for good, and may end the process. Call it once.
///
/// ```
/// let arguments = ["sic", "info", "19"].map(Into::into);
/// assert_eq!(sic_povm_cli::run(arguments.to_vec()), 0);
/// ```
pub fn run(arguments: Vec<OsString>) -> u8 {
    stop::stand_by(|reason| console::note(format_args!("sic: {reason}")));
    let outcome = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli.run(),
        Err(error)
            if error.use_stderr()
                && error.kind() != ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand =>
        {
            Err(Failure::Bad(one_line(&error.render().to_string())))
        }
        Err(help) => help.exit(),
    };
    watch::wipe_line();
    let status = match &outcome {
        Ok(Answer::Yes) | Err(Failure::ClosedPipe) => 0,
        Ok(Answer::No) | Err(Failure::No(_)) => 1,
        Err(Failure::Bad(_)) => 2,
    };
    if let Err(Failure::No(message) | Failure::Bad(message)) = outcome {
        console::note(format_args!("sic: {message}"));
    }
    stop::exit_status(status)
}

/// Clap's complaint and its tips, without the usage that follows them.
fn one_line(message: &str) -> String {
    let paragraphs = message.trim_start_matches("error: ").split("\n\n");
    let kept = paragraphs.take_while(|text| {
        !text.starts_with("Usage:") && !text.starts_with("For more information")
    });
    kept.map(|text| text.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect::<Vec<_>>()
        .join("; ")
}
