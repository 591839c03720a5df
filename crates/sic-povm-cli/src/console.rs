//! Results on standard output and messages on standard error. Unlike `println!`, these never panic.

use std::fmt::Display;
use std::io::{self, Write};

use crate::failure::{Failure, Result};

/// Prints a result. If the reader has gone, the exit status can still give the answer, so that is no failure.
pub(crate) fn print(text: impl Display) -> Result<()> {
    crate::watch::wipe_line();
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
    crate::watch::wipe_line();
    // With standard error gone, there is nowhere left to complain.
    let _ = writeln!(io::stderr(), "{text}");
}

/// `count` and the noun, in the plural where it must be.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A duration in the unit that suits it, to two or three figures.
pub(crate) fn duration(seconds: f64) -> String {
    match seconds {
        ..0.0995 => format!("{:.0} ms", (seconds * 1e3).max(1.0)),
        ..9.95 => format!("{seconds:.1} s"),
        ..120.0 => format!("{seconds:.0} s"),
        ..7200.0 => format!("{:.0} min", seconds / 60.0),
        ..172_800.0 => format!("{:.0} h", seconds / 3600.0),
        _ => format!("{:.0} days", seconds / 86400.0),
    }
}
