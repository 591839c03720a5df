//! The command `sic`, as the wheel installs it.
//!
//! It is the code of `sic-povm-cli` itself, so a user of pip needs no Rust to get it.

use std::ffi::OsString;
use std::io::Write;

use pyo3::prelude::*;

use crate::call::guarded;
use crate::failure::Result;

/// Runs the command, and gives its exit status. The process must end afterwards.
#[pyfunction]
pub(crate) fn command(py: Python<'_>, arguments: Vec<OsString>) -> Result<u8> {
    let status = py.detach(|| guarded(|| Ok(sic_povm_cli::run(arguments))));
    // Rust does this at the end of its own `main`, and ignores a failure there too.
    let _ = std::io::stdout().flush();
    status
}
