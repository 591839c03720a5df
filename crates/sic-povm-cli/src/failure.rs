//! How a command ends: its exit status, and one line that says why.

use std::io;
use std::path::Path;

/// The exit status of a command that ran to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Yes,
    No,
}

impl Answer {
    pub(crate) fn status(self) -> u8 {
        match self {
            Self::Yes => 0,
            Self::No => 1,
        }
    }
}

impl From<bool> for Answer {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

/// Why a command did not run to its end.
#[derive(Debug)]
pub(crate) enum Failure {
    /// A clean no, such as nothing found in time: status 1.
    No(String),
    /// Bad input or usage: status 2.
    Bad(String),
    /// The reader of standard output has gone, as `head` does. Nothing is said.
    ClosedPipe,
}

pub(crate) type Result<T = Answer, E = Failure> = std::result::Result<T, E>;

impl Failure {
    /// Bad input or usage, with a message that is always the same.
    pub(crate) fn bad(message: &str) -> Self {
        Self::Bad(message.to_owned())
    }

    pub(crate) fn status(&self) -> u8 {
        match self {
            Self::ClosedPipe => 0,
            Self::No(_) => 1,
            Self::Bad(_) => 2,
        }
    }

    /// Puts the name of the file that the failure concerns before its message.
    pub(crate) fn about(self, name: impl std::fmt::Display) -> Self {
        match self {
            Self::No(message) => Self::No(format!("{name}: {message}")),
            Self::Bad(message) => Self::Bad(format!("{name}: {message}")),
            Self::ClosedPipe => Self::ClosedPipe,
        }
    }
}

impl<E: Into<sic_povm::Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        match error.into() {
            sic_povm::Error::Files(sic_povm::sic_files::Error::Io(error))
                if error.kind() == io::ErrorKind::BrokenPipe =>
            {
                Self::ClosedPipe
            }
            error if error.is_negative_answer() => Self::No(error.to_string()),
            error => Self::Bad(error.to_string()),
        }
    }
}

/// For `map_err`: makes an error name the file that it concerns.
pub(crate) fn about<E: Into<Failure>>(path: &Path) -> impl Fn(E) -> Failure + '_ {
    move |error| error.into().about(path.display())
}
