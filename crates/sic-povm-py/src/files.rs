//! Reading and writing fiducials, frames and exact solutions.
//!
//! Reading verifies nothing. Writing goes through a [`Conversion`], so a file claims nothing that
//! has not been checked.

use std::path::PathBuf;

use pyo3::prelude::*;
use sic_povm::ndarray::Array2;
use sic_povm::num_complex::Complex64;
use sic_povm::sic_files::{OutputFile, Writer};
use sic_povm::{Content, Conversion, Format, Reader, Source};

use crate::arrays::Owned;
use crate::call::Call;
use crate::digits::strings;
use crate::exact::ExactSolution;
use crate::failure::about;
use crate::given::{DOUBLE_DIGITS, Given, Strings};
use crate::sics::as_held;

/// A fiducial as a vector, or a frame with one vector a row.
#[pyfunction]
pub(crate) fn read(file: Given, call: Call<'_>) -> PyResult<Owned<Complex64>> {
    call.run(move |monitor| {
        let content = file.source(monitor)?.content(None, monitor)?;
        let Content::Frame(frame) = content else {
            let fiducial = sic_povm::fiducial_of(content, DOUBLE_DIGITS, monitor)?;
            return Ok(Owned(as_held(&fiducial).into_dyn()));
        };
        let mut rows = Array2::zeros((frame.vectors().len(), frame.dimension()));
        for (mut row, vector) in rows.outer_iter_mut().zip(frame.vectors()) {
            row.assign(&as_held(vector));
        }
        Ok(Owned(rows.into_dyn()))
    })
}

/// What a file holds, with all its digits: a dictionary with one key, which tells the kind.
#[derive(IntoPyObject)]
pub(crate) enum Precise {
    Fiducial { fiducial: Strings },
    Frame { frame: Vec<Strings> },
    Exact { exact: ExactSolution },
}

/// As [`read`], but nothing is rounded or evaluated.
#[pyfunction]
pub(crate) fn read_precisely(file: Given, call: Call<'_>) -> PyResult<Precise> {
    call.run(move |monitor| {
        let source = file.source_with(Reader::new().keep_decimals(true), monitor)?;
        Ok(match source.content(None, monitor)? {
            Content::Fiducial(fiducial) => Precise::Fiducial {
                fiducial: strings(&fiducial, monitor)?,
            },
            Content::Frame(frame) => {
                let mut vectors = Vec::new();
                for vector in frame.vectors() {
                    vectors.push(strings(vector, monitor)?);
                }
                Precise::Frame { frame: vectors }
            }
            exact => Precise::Exact {
                exact: ExactSolution::new(exact, None, monitor)?,
            },
        })
    })
}

/// Writes a SIC in any of its forms, wholly or not at all.
#[pyfunction]
pub(crate) fn write(
    path: PathBuf,
    sic: Given,
    format: Option<String>,
    frame: bool,
    digits: Option<usize>,
    call: Call<'_>,
) -> PyResult<()> {
    call.run(move |monitor| {
        // The path, the format and the size are refused before a SIC is built.
        let format = match format {
            Some(name) => name.parse()?,
            None => Format::for_output(&path)?.unwrap_or_default(),
        };
        let file = OutputFile::open(&path).map_err(about(&path))?;
        let (sic, label) = sic.whole()?;
        let source = sic.source_with(Reader::new().digits(digits), monitor)?;
        // The user's own numbers are rounded to the digits. Any others are computed to them, and
        // are not rounded again, which would cost some.
        let is_own = matches!(source, Source::Content(_));
        let rounded_digits = digits.filter(|_| is_own);
        let computed_digits = digits.filter(|_| !is_own);
        let dimension = source.dimension() as u64;
        let entries = dimension.saturating_pow(if frame { 3 } else { 1 });
        Writer::new(format).check_size(entries, computed_digits)?;

        let mut conversion = Conversion::new(format);
        if frame {
            conversion = conversion.orbit();
        }
        let stays_exact = matches!(format, Format::Json | Format::Gp) && !frame && digits.is_none();
        if let Some(label) = label
            && !stays_exact
        {
            conversion = conversion.label(label);
        }
        if let Some(digits) = rounded_digits {
            conversion = conversion.digits(digits);
        }
        let content = source.content(digits, monitor)?;
        let converted = conversion.prepare_content(content, monitor)?;
        let written = file.write_with(|out| converted.write(out));
        written.map(drop).map_err(about(&path))
    })
}
