//! Why a file could not be read or written.

use std::io;
use std::path::PathBuf;

use crate::version::VERSION;

/// Why a file could not be read or written. The errors of reading do not name the file.
///
/// ```
/// use sic_files::{Error, Reader};
///
/// let error = Reader::new().read_bytes(b"re,im\n0.6,0\n0.8,\n").unwrap_err();
/// assert!(matches!(error, Error::Syntax { line: 3, column: 5, .. }));
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The operating system could not read or write.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// An output file cannot be made or replaced.
    #[error("cannot write {}: {reason}", path.display())]
    Unwritable {
        /// The path as it was given.
        path: PathBuf,
        /// The operating system's reason.
        reason: io::Error,
    },
    /// The file has no numbers.
    #[error("the file holds no numbers")]
    Empty,
    /// Something is wrong at one place in a text.
    #[error("line {line}, column {column}: {message}")]
    Syntax {
        /// The line, counting from 1.
        line: usize,
        /// The character in that line, counting from 1.
        column: usize,
        /// What is wrong there.
        message: String,
    },
    /// The file is of a kind that is not read, or is a damaged binary file.
    #[error("{0}")]
    Unsupported(String),
    /// The numbers are not arranged as a vector or a frame, or not as the header or the input
    /// format says.
    #[error("{0}")]
    Layout(String),
    /// The numbers can be read in several ways, and nothing decides between them.
    #[error("{0}")]
    Ambiguous(String),
    /// The file has no variable of the name that was asked for.
    #[error("the file has no variable `{name}`: it has {known}")]
    #[non_exhaustive]
    UnknownVariable {
        /// The name given.
        name: String,
        /// The names that there are.
        known: String,
    },
    /// The file is ours, in a version of the format that this release does not know.
    #[error(
        "the file has format version {0}, and this release reads version {VERSION}: a newer release is needed"
    )]
    Version(String),
    /// The file is, or would be, past one of the limits.
    #[error("the file is too large: the limit is {limit} {what}")]
    TooLarge {
        /// The limit.
        limit: u64,
        /// What it counts.
        what: &'static str,
    },
    /// A name is that of no format.
    #[error("unknown format `{name}`: choose from {known}")]
    UnknownFormat {
        /// The name given.
        name: String,
        /// The names that there are.
        known: String,
    },
    /// The extension of an output path stands for a format that is not written.
    #[error("`.{extension}` means {meaning}, which is not written: end the name in {known}")]
    #[non_exhaustive]
    ForeignExtension {
        /// The extension, without its dot.
        extension: String,
        /// What it usually holds.
        meaning: &'static str,
        /// The extensions that are written.
        known: String,
    },
    /// The numbers are no candidate vector: all are zero, or one is not finite.
    #[error(transparent)]
    Vector(#[from] weyl_heisenberg::Error),
    /// A number is past the limits of the arithmetic.
    #[error(transparent)]
    Precision(#[from] sic_precision::Error),
    /// An exact solution is malformed, or cannot be evaluated.
    #[error(transparent)]
    Exact(#[from] sic_exact::Error),
    /// Reading or writing was stopped through its monitor.
    #[error(transparent)]
    Stopped(#[from] weyl_heisenberg::Stopped),
}

impl Error {
    /// The `advice` on a notation that is not read, if there is some and this error may be due to
    /// that notation.
    pub(crate) fn or_advice(self, advice: Option<&str>) -> Self {
        match (&self, advice) {
            (Self::Empty | Self::Syntax { .. } | Self::Layout(_), Some(advice)) => {
                Self::Unsupported(advice.to_owned())
            }
            _ => self,
        }
    }
}

/// A result whose error is this crate's, unless another is named.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// How much of a file a message quotes.
const EXCERPT_CHARACTERS: usize = 32;

/// A piece of a file, made short and printable enough for a one-line message.
pub(crate) fn excerpt(text: &str) -> String {
    let mut characters = text
        .chars()
        .map(|c| if c.is_control() { '\u{fffd}' } else { c });
    let mut shown: String = characters.by_ref().take(EXCERPT_CHARACTERS).collect();
    if characters.next().is_some() {
        shown.push('…');
    }
    shown
}
