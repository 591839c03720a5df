//! `sic plot`

use std::borrow::Cow;
use std::io::{self, Read};
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use sic_povm::ndarray::Array2;
use sic_povm::num_complex::Complex64;
use sic_povm::{Fiducial, PhaseWindow, sic_files};

use crate::failure::{Answer, Failure, Result, about};
use crate::input::{self, DOUBLE_DIGITS, Input};
use crate::{output, parse, plot, watch};

/// Up to this dimension the whole plane is drawn.
const WHOLE_PLANE: usize = 2 * plot::MAX_CELLS;

/// Each column of a window costs a DFT of length d. By default their lengths add up to about this.
const DEFAULT_WORK: usize = 1 << 25;

/// The fewest and the most columns that a default window has beside its middle one.
const FEWEST_COLUMNS: usize = 8;
const MOST_COLUMNS: usize = 200;

/// Draw the phases of a fiducial's overlaps, or a density matrix, as PNG or SVG
#[derive(Args, Debug)]
#[command(after_help = "\
Example:
  sic solve 19 -o fiducial.txt
  sic plot fiducial.txt --entries -o overlaps.png")]
pub(super) struct Plot {
    /// A fiducial, its orbit or a density matrix, in any format, or - for standard input
    file: PathBuf,

    /// Write to this file, wholly or not at all
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// The kind of picture [default: by the file's extension]
    #[arg(long)]
    format: Option<Picture>,

    /// Draw any square matrix [default: only one that is Hermitian with trace 1]
    #[arg(long, conflicts_with_all = ["entries", "window", "centre"])]
    matrix: bool,

    /// Also draw the moduli and the phases of the entries
    #[arg(long)]
    entries: bool,

    /// Draw N by N overlaps, in steps if N is above 1200
    /// [default: d up to 2400, then a small window]
    #[arg(long, value_name = "N", value_parser = parse::dimension, allow_negative_numbers = true)]
    window: Option<usize>,

    /// The point in the middle of the picture
    #[arg(long, visible_alias = "center", value_name = "A,B")]
    #[arg(default_value = "0,0", value_parser = parse::point, allow_hyphen_values = true)]
    centre: [i32; 2],

    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Picture {
    Png,
    Svg,
}

/// What a file gives to draw.
enum Subject {
    Fiducial(Fiducial),
    Matrix(Array2<Complex64>),
}

impl Plot {
    pub(super) fn run(self) -> Result {
        let Some(picture) = self.format.or_else(|| self.picture_by_extension()) else {
            return Err(Failure::bad(
                "a picture is PNG or SVG: end its name in .png or .svg, or give --format",
            ));
        };
        let output = output::open_file(&self.output)?;
        let scene = match self.subject().map_err(about(&self.file))? {
            Subject::Matrix(matrix) => plot::matrix_figure(&self.name(), matrix.view()),
            Subject::Fiducial(fiducial) => self.overlaps(&fiducial)?,
        };
        let drawn = match picture {
            Picture::Png => plot::png(&scene),
            Picture::Svg => plot::svg(&scene),
        };
        let bytes = drawn.map_err(sic_files::Error::Io)?;
        output::write_file(output, |out| {
            Ok(out.write_all(&bytes).map_err(sic_files::Error::Io)?)
        })?;
        Ok(Answer::Yes)
    }

    fn picture_by_extension(&self) -> Option<Picture> {
        let extension = self.output.extension()?.to_str()?;
        let ignore_case = true;
        Picture::from_str(extension, ignore_case).ok()
    }

    /// A matrix if `--matrix` says so or the file holds a density matrix, and else a fiducial.
    fn subject(&self) -> Result<Subject> {
        let reader = self.input.reader();
        // Standard input is kept, since it may have to be read in both ways. Any other stream is
        // read in one.
        let piped = if self.file.as_path() == "-" {
            Some(read_standard_input()?)
        } else {
            None
        };
        let can_read_twice = piped.is_some() || self.file.is_file();
        let asks_for_overlaps = self.entries || self.window.is_some() || self.centre != [0, 0];
        if self.matrix || (can_read_twice && !asks_for_overlaps) {
            let arrays = match &piped {
                Some(bytes) => reader.arrays_from(&bytes[..]),
                None => reader.arrays_from_path(&self.file),
            };
            if self.matrix {
                return Ok(Subject::Matrix(sic_povm::matrix_in(&arrays?)?));
            }
            if let Ok(arrays) = arrays
                && let Some(rho) = sic_povm::density_matrix_in(&arrays)
            {
                return Ok(Subject::Matrix(rho));
            }
        }
        let document = match &piped {
            Some(bytes) => input::announced(reader.read_bytes(bytes)?, &self.file),
            None => input::read(&reader, &self.file)?,
        };
        input::fiducial_of(document.content, DOUBLE_DIGITS).map(Subject::Fiducial)
    }

    fn overlaps(&self, fiducial: &Fiducial) -> Result<plot::Scene> {
        let d = fiducial.dimension();
        let width = self.window.unwrap_or(default_width(d));
        let window = PhaseWindow::new(
            fiducial,
            self.centre,
            width,
            plot::MAX_CELLS,
            &watch::monitor(),
        )?;
        let entries = self.entries.then(|| fiducial.to_unit().to_vec());
        Ok(plot::figure(&self.name(), d, &window, entries.as_deref()))
    }

    fn name(&self) -> Cow<'_, str> {
        let name = self.file.file_name().filter(|&name| name != "-");
        name.unwrap_or_default().to_string_lossy()
    }
}

/// Reads one byte more than a file may have, so that the reader refuses what is too long.
fn read_standard_input() -> sic_files::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut source = io::stdin().lock().take(sic_files::MAX_FILE_BYTES + 1);
    source
        .read_to_end(&mut bytes)
        .map_err(sic_files::Error::Io)?;
    Ok(bytes)
}

fn default_width(d: usize) -> usize {
    if d <= WHOLE_PLANE {
        return d;
    }
    (DEFAULT_WORK / d).clamp(FEWEST_COLUMNS, MOST_COLUMNS) + 1
}
