//! Results on standard output and messages on standard error. Unlike `println!`, these never panic.

use std::fmt::Display;
use std::io::{self, Write};

use crate::failure::{Failure, Result};
use crate::progress_line;

/// Prints a result. If the reader has gone, the exit status can still give the answer, so that is
/// no failure.
pub(crate) fn print(text: impl Display) -> Result<()> {
    progress_line::wipe();
    let mut out = io::stdout().lock();
    match writeln!(out, "{text}").and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Bad(format!("standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Prints a message, above the progress line if there is one.
pub(crate) fn note(text: impl Display) {
    progress_line::wipe();
    // With standard error gone, there is nowhere left to complain.
    let _ = writeln!(io::stderr(), "{text}");
}
