//! The forms in which a SIC arrives from `_given.py`.
//!
//! Each becomes a [`Source`], whose dimension is known before a SIC is built. So every function
//! takes every form, and refuses at once what is too large for it.

use std::path::{Path, PathBuf};

use pyo3::prelude::*;
use sic_povm::ndarray::Ix2;
use sic_povm::num_complex::{Complex, Complex64};
use sic_povm::sic_files::InputFormat;
use sic_povm::{Content, Document, Fiducial, Frame, Label, Monitor, Reader, Source};

use crate::arrays::Owned;
use crate::failure::{Failure, Result, about};

/// The digits that an `f64` holds.
pub(crate) const DOUBLE_DIGITS: usize = 17;

/// The real and the imaginary part of each entry of a vector, as decimal text.
pub(crate) type Strings = Vec<(String, String)>;

/// A SIC, or what may be one. Its Python type tells the form.
#[derive(FromPyObject)]
pub(crate) enum Given {
    /// A fiducial, or a frame with one vector a row.
    Array(Owned<Complex64>),
    /// The lasting fiducial of this dimension.
    Dimension(usize),
    /// A name, a label, or else a path.
    Word(String),
    /// Vectors with more digits than an `f64` holds.
    Decimals {
        vectors: Vec<Strings>,
        is_frame: bool,
    },
    /// A file, with the options of `read`.
    File {
        path: PathBuf,
        variable: Option<String>,
        input_format: Option<String>,
    },
    /// One Clifford orbit of the exact multiplet whose file has these contents.
    ExactOrbit { contents: Vec<u8>, label: String },
    /// The contents of a file: an exact solution, or an array whose meaning the reader has to work
    /// out.
    Contents(Vec<u8>),
}

impl Given {
    /// Reads or parses what was given, and builds no SIC. Only an orbit of a multiplet is
    /// evaluated.
    pub(crate) fn source(self, monitor: &Monitor) -> Result<Source> {
        self.source_with(Reader::new(), monitor)
    }

    /// The same, with this reader for a file.
    pub(crate) fn source_with(self, reader: Reader, monitor: &Monitor) -> Result<Source> {
        let reader = reader.monitor(monitor);
        let content = match self {
            Self::Dimension(dimension) => return Ok(Source::Dimension(dimension)),
            Self::Word(word) => match word.parse() {
                Err(_) if could_be_path(&word) => read(&reader, word.as_ref(), monitor)?,
                parsed => return Ok(parsed?),
            },
            Self::Array(Owned(array)) => match array.view().into_dimensionality::<Ix2>() {
                Ok(rows) => Content::Frame(Frame::from_rows(rows)?),
                Err(_) => Content::Fiducial(Fiducial::new(array.into_flat())?),
            },
            Self::Decimals { vectors, is_frame } => parsed_content(&vectors, is_frame, monitor)?,
            Self::File {
                path,
                variable,
                input_format,
            } => {
                let layout = input_format.map(|name| name.parse::<InputFormat>());
                let reader = reader
                    .variable(variable.as_deref())
                    .input_format(layout.transpose()?);
                read(&reader, &path, monitor)?
            }
            Self::ExactOrbit { contents, label } => {
                Content::Fiducial(exact_orbit(&contents, &label, DOUBLE_DIGITS, monitor)?)
            }
            Self::Contents(bytes) => announced(reader.read_bytes(&bytes)?, monitor),
        };
        Ok(Source::Content(content))
    }

    /// For work on a whole exact multiplet: that in place of one of its orbits, and the orbit's
    /// label.
    pub(crate) fn whole(self) -> Result<(Self, Option<Label>)> {
        match self {
            Self::ExactOrbit { contents, label } => {
                Ok((Self::Contents(contents), Some(label.parse()?)))
            }
            other => Ok((other, None)),
        }
    }

    /// One vector, to be moved by displacements.
    pub(crate) fn weyl_heisenberg_fiducial(self, monitor: &Monitor) -> Result<Fiducial> {
        let content = self.source(monitor)?.content(None, monitor)?;
        let fiducial = sic_povm::fiducial_of(content, DOUBLE_DIGITS, monitor)?;
        sic_povm::require_weyl_heisenberg(&fiducial)?;
        Ok(fiducial)
    }
}

/// The vector of one Clifford orbit of the exact multiplet whose file has these contents.
pub(crate) fn exact_orbit(
    contents: &[u8],
    label: &str,
    digits: usize,
    monitor: &Monitor,
) -> Result<Fiducial> {
    let Content::Multiplet(multiplet) = Reader::new().read_bytes(contents)?.content else {
        return Err(Failure::unsuitable(format!(
            "this solution is no multiplet, so the orbit {label} cannot be chosen from it"
        )));
    };
    let orbit = Some(label.parse()?);
    let fiducial = sic_povm::evaluate_orbit(&multiplet, orbit, digits, monitor)?;
    Ok(fiducial)
}

/// A misspelt name or label should get the list of names, and a missing file an `OSError`.
fn could_be_path(word: &str) -> bool {
    let path = Path::new(word);
    let has_extension = path.extension().is_some_and(|extension| {
        let first = extension.as_encoded_bytes().first();
        first.is_some_and(u8::is_ascii_alphabetic)
    });
    has_extension || word.contains(std::path::is_separator) || path.is_file()
}

fn read(reader: &Reader, path: &Path, monitor: &Monitor) -> Result<Content> {
    let document = reader.read_path(path).map_err(about(path))?;
    Ok(announced(document, monitor))
}

/// Says how a document was read, where there was a choice.
fn announced(document: Document, monitor: &Monitor) -> Content {
    if let Some(reading) = &document.reading {
        monitor.notice(reading);
    }
    document.content
}

/// A frame of these vectors, or else the one vector that there is.
fn parsed_content(vectors: &[Strings], is_frame: bool, monitor: &Monitor) -> Result<Content> {
    let mut parsed = Vec::new();
    for strings in vectors {
        let mut entries = Vec::new();
        for (real, imaginary) in strings {
            monitor.check()?;
            entries.push(Complex::new(real.parse()?, imaginary.parse()?));
        }
        parsed.push(Fiducial::from_decimals(entries)?);
    }
    if is_frame {
        return Ok(Content::Frame(Frame::new(parsed)?));
    }
    let only = parsed.pop().map(Content::Fiducial);
    only.ok_or_else(|| Failure::unsuitable("there is no vector"))
}
