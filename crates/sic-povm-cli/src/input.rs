//! Reading the files that commands take.

use std::io;
use std::path::Path;

use clap::Args;
use sic_povm::sic_files::{InputFormat, Reader};
use sic_povm::{Document, Fiducial};

use crate::failure::{Failure, Result};
use crate::{console, watch};

/// The digits to which an exact solution is evaluated for work in `f64`.
pub(crate) const DOUBLE_DIGITS: usize = 17;

/// How to read a file.
#[derive(Args, Debug)]
pub(crate) struct Input {
    /// How the numbers are laid out, where the content leaves that open
    #[arg(long, value_name = "LAYOUT", value_parser = crate::options::named(InputFormat::ALL, InputFormat::name))]
    input_format: Option<InputFormat>,
}

impl Input {
    /// Reads a file, or standard input for `-`. With `keep_decimals`, text is never taken as the nearest `f64`.
    pub(crate) fn document(&self, path: &Path, keep_decimals: bool) -> Result<Document> {
        let reader = Reader::new()
            .input_format(self.input_format)
            .keep_decimals(keep_decimals);
        let read = if path == "-" {
            reader.read_from(io::stdin().lock())
        } else {
            reader.read_path(path)
        };
        let document = read.map_err(about(path))?;
        if let Some(reading) = &document.reading {
            console::note(format_args!("{}: {reading}", path.display()));
        }
        Ok(document)
    }

    /// Reads one vector. An exact solution is evaluated to `digits`.
    pub(crate) fn fiducial(&self, path: &Path, digits: usize) -> Result<Fiducial> {
        let content = self.document(path, false)?.content;
        sic_povm::fiducial_of(content, digits, &watch::monitor()).map_err(about(path))
    }
}

/// Makes an error name the file that it concerns.
pub(crate) fn about<E: Into<Failure>>(path: &Path) -> impl Fn(E) -> Failure + '_ {
    move |error| error.into().about(path.display())
}
