//! Which exception each error becomes.
//!
//! Bad input is a `ValueError`, a fault of the system an `OSError`, and a time limit a
//! `TimeoutError`. A `RuntimeError` means that the caller has done nothing wrong.

use std::io;
use std::path::{Path, PathBuf};

use pyo3::PyErr;
use pyo3::exceptions::{PyOSError, PyRuntimeError, PyTimeoutError, PyValueError};
use sic_povm::{Error, Stopped, sic_files, sic_stark};

/// What the toolkit's messages call an option or a command, and what it is called in Python.
const TERMS: &[(&str, &str)] = &[
    ("--input-format ", "read()'s input_format "),
    ("--variable", "read()'s variable"),
    ("--digits", "digits="),
    ("`sic refine`", "refine()"),
    ("`sic verify`", "verify()"),
];

/// Why a call gave no result. Unlike an exception, it can be made without the interpreter.
pub(crate) enum Failure {
    /// The toolkit's error, and the file that it concerns if there is one.
    Refusal(Box<Error>, Option<PathBuf>),
    /// The message of a panic.
    Bug(String),
}

pub(crate) type Result<T, E = Failure> = std::result::Result<T, E>;

impl Failure {
    pub(crate) fn unsuitable(reason: impl Into<String>) -> Self {
        Error::Unsuitable(reason.into()).into()
    }
}

impl<E: Into<Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::Refusal(Box::new(error.into()), None)
    }
}

/// Makes an error name the file that it concerns.
pub(crate) fn about<E: Into<Error>>(path: &Path) -> impl Fn(E) -> Failure + '_ {
    move |error| Failure::Refusal(Box::new(error.into()), Some(path.to_owned()))
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Refusal(error, path) => exception(*error, path),
            Failure::Bug(message) => {
                PyRuntimeError::new_err(format!("this is a bug in sic_povm: {message}"))
            }
        }
    }
}

fn exception(error: Error, path: Option<PathBuf>) -> PyErr {
    let mut message = in_python_terms(&error.to_string());
    if error.stopped() == Some(&Stopped::TimedOut) {
        return PyTimeoutError::new_err(message);
    }
    match error {
        Error::Files(sic_files::Error::Io(reason)) => os_error(reason, path),
        Error::Files(sic_files::Error::Unwritable { path, reason }) => os_error(reason, Some(path)),
        Error::Threads { .. } => PyOSError::new_err(message),
        // The request was sound, and a step that only conjectures promise did not work out.
        Error::Construction(sic_stark::Error::Failed { .. }) => PyRuntimeError::new_err(message),
        _ => {
            if let Some(path) = path {
                message = format!("{}: {message}", path.display());
            }
            PyValueError::new_err(message)
        }
    }
}

/// An `OSError` of the subclass that suits it, such as `FileNotFoundError`, with its `errno` and
/// `filename` if known.
fn os_error(reason: io::Error, path: Option<PathBuf>) -> PyErr {
    let words = reason.to_string();
    match (reason.raw_os_error(), path) {
        // Elsewhere the system's codes are not those of `errno`.
        (Some(code), Some(path)) if cfg!(unix) => {
            let words = words.replace(&format!(" (os error {code})"), "");
            PyOSError::new_err((code, words, path.into_os_string()))
        }
        (_, Some(path)) => {
            io::Error::new(reason.kind(), format!("{}: {words}", path.display())).into()
        }
        (_, None) => reason.into(),
    }
}

/// The message, with the command's options replaced by the package's arguments.
pub(crate) fn in_python_terms(message: &str) -> String {
    let mut message = message.to_owned();
    for (flag, argument) in TERMS {
        message = message.replace(flag, argument);
    }
    message
}

/// The one of `all` that has this name.
pub(crate) fn chosen<T: Copy>(
    what: &str,
    name: &str,
    all: &[T],
    name_of: fn(T) -> &'static str,
) -> Result<T> {
    let names: Vec<_> = all.iter().copied().map(name_of).collect();
    if let Some(place) = names.iter().position(|&each| each == name) {
        return Ok(all[place]);
    }
    let names = names.join(", ");
    Err(Failure::unsuitable(format!(
        "{what} must be one of {names}, not `{name}`"
    )))
}
