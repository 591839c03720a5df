//! A fault in one part of a file.

use crate::Error;

/// Why a part of a file gives no numbers. It becomes an error only if that part is wanted.
#[derive(Clone, Debug)]
pub(in crate::read) struct Fault {
    pub(in crate::read) place: Place,
    pub(in crate::read) message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::read) enum Place {
    /// The message says all that is known.
    Unknown,
    /// A byte of the text that is being parsed.
    Offset(usize),
    /// The same as an editor shows it, counting from 1.
    Line { line: usize, column: usize },
}

impl Fault {
    pub(in crate::read) fn new(message: impl Into<String>) -> Self {
        Self {
            place: Place::Unknown,
            message: message.into(),
        }
    }

    pub(in crate::read) fn at(offset: usize, message: impl Into<String>) -> Self {
        Self {
            place: Place::Offset(offset),
            message: message.into(),
        }
    }

    pub(in crate::read) fn offset(&self) -> Option<usize> {
        match self.place {
            Place::Offset(offset) => Some(offset),
            _ => None,
        }
    }

    /// Whether it does not lie in the text up to the offset `end`.
    pub(in crate::read) fn is_beyond(&self, end: usize) -> bool {
        self.offset().is_none_or(|offset| offset > end)
    }

    pub(in crate::read) fn to_error(&self) -> Error {
        let message = self.message.clone();
        match self.place {
            Place::Line { line, column } => Error::Syntax {
                line,
                column,
                message,
            },
            _ => Error::Unsupported(message),
        }
    }
}
