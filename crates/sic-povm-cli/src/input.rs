//! Reading the files that commands take.

use std::io;
use std::path::Path;

use clap::Args;
use sic_povm::sic_files::{InputFormat, NamedArray, Reader};
use sic_povm::{Content, Document, Fiducial, NamedSic};

use crate::failure::{Failure, Result, about};
use crate::{console, parse, watch};

/// The digits to which an exact solution is evaluated for work in `f64`.
pub(crate) const DOUBLE_DIGITS: usize = 17;

/// How to read a file.
#[derive(Args, Debug)]
pub(crate) struct Input {
    /// How the numbers are laid out, where the content leaves that open
    #[arg(long, value_name = "LAYOUT")]
    #[arg(value_parser = parse::named(InputFormat::ALL, InputFormat::name))]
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
            .variable(self.variable.as_deref())
    }

    /// Reads a file, or standard input for `-`.
    pub(crate) fn document(&self, path: &Path) -> Result<Document> {
        read(&self.reader().keep_decimals(false), path).map_err(about(path))
    }

    /// The same, with formulas evaluated so that `digits` hold.
    pub(crate) fn document_to(&self, path: &Path, digits: Option<usize>) -> Result<Document> {
        read(&self.reader().digits(digits), path).map_err(about(path))
    }

    /// Reads one vector, to be moved by displacements. An exact solution or a formula is evaluated
    /// to `digits`.
    pub(crate) fn fiducial(&self, path: &Path, digits: usize) -> Result<Fiducial> {
        let beyond_double = Some(digits).filter(|&digits| digits > DOUBLE_DIGITS);
        let content = self.document_to(path, beyond_double)?.content;
        fiducial_of(content, digits).map_err(about(path))
    }

    /// The SIC in a file, or that of a name which no file has.
    pub(crate) fn sic(&self, argument: &Path) -> Result<Content> {
        if let Some(word) = argument.to_str()
            && !argument.is_file()
        {
            if let Some(name) = NamedSic::from_name(word) {
                return Ok(sic_povm::named(name, false, None, &watch::monitor())?.content);
            }
            if word.chars().all(char::is_alphabetic) && !argument.exists() {
                let reason = "there is no such file, and `sic named` lists no such SIC";
                return Err(Failure::bad(reason).about(argument.display()));
            }
        }
        Ok(self.document(argument)?.content)
    }
}

/// The one vector that a file holds, unless it belongs to another group than that of Weyl and
/// Heisenberg.
pub(crate) fn fiducial_of(content: Content, digits: usize) -> Result<Fiducial> {
    let fiducial = sic_povm::fiducial_of(content, digits, &watch::monitor())?;
    sic_povm::require_weyl_heisenberg(&fiducial)?;
    Ok(fiducial)
}

/// Reads a file, or standard input for `-`, and says how it was read. An error does not name the
/// file.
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

/// The arrays of a file, or of standard input for `-`.
pub(crate) fn arrays(path: &Path, variable: Option<&str>) -> Result<Vec<NamedArray>> {
    let reader = Reader::new().variable(variable);
    let read = if path == "-" {
        reader.arrays_from(io::stdin().lock())
    } else {
        reader.arrays_from_path(path)
    };
    read.map_err(about(path))
}
