//! Reading the files that commands take.

use std::io;
use std::path::Path;

use clap::Args;
use sic_povm::sic_files::{InputFormat, Reader};
use sic_povm::{Content, Document, Fiducial};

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

    /// The variable, member, sheet or column to read, in a file that has several
    #[arg(long, value_name = "NAME")]
    variable: Option<String>,
}

impl Input {
    /// A reader with these options.
    pub(crate) fn reader(&self) -> Reader {
        Reader::new()
            .input_format(self.input_format)
            .variable(self.variable.clone())
    }

    /// Reads a file, or standard input for `-`. With `keep_decimals`, text is never taken as the nearest `f64`.
    pub(crate) fn document(&self, path: &Path, keep_decimals: bool) -> Result<Document> {
        read(&self.reader().keep_decimals(keep_decimals), path).map_err(about(path))
    }

    /// The same, with formulas evaluated so that `digits` hold.
    pub(crate) fn document_to(&self, path: &Path, digits: Option<usize>) -> Result<Document> {
        read(&self.reader().digits(digits), path).map_err(about(path))
    }

    /// Reads one vector, to be moved by displacements. An exact solution or a formula is evaluated to `digits`.
    pub(crate) fn fiducial(&self, path: &Path, digits: usize) -> Result<Fiducial> {
        let beyond_double = Some(digits).filter(|&digits| digits > DOUBLE_DIGITS);
        let content = self.document_to(path, beyond_double)?.content;
        fiducial_of(content, digits).map_err(about(path))
    }
}

/// The one vector that a file holds, unless it belongs to another group than that of Weyl and Heisenberg.
pub(crate) fn fiducial_of(content: Content, digits: usize) -> Result<Fiducial> {
    let fiducial = sic_povm::fiducial_of(content, digits, &watch::monitor())?;
    sic_povm::require_weyl_heisenberg(&fiducial)?;
    Ok(fiducial)
}

/// Reads a file, or standard input for `-`, and says how it was read. An error does not name the file.
pub(crate) fn read(reader: &Reader, path: &Path) -> Result<Document> {
    let read = if path == "-" {
        reader.read_from(io::stdin().lock())
    } else {
        reader.read_path(path)
    };
    Ok(announced(read?, path))
}

/// Says how a document was read, where there was a choice.
pub(crate) fn announced(document: Document, path: &Path) -> Document {
    if let Some(reading) = &document.reading {
        console::note(format_args!("{}: {reading}", path.display()));
    }
    document
}

/// Makes an error name the file that it concerns.
pub(crate) fn about<E: Into<Failure>>(path: &Path) -> impl Fn(E) -> Failure + '_ {
    move |error| error.into().about(path.display())
}
