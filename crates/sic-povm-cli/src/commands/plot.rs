//! `sic plot`

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use sic_povm::{PhaseWindow, sic_files};

use crate::failure::{Answer, Failure, Result};
use crate::input::{DOUBLE_DIGITS, Input};
use crate::{options, output, plot, watch};

/// Up to this dimension the whole plane is drawn.
const WHOLE_PLANE: usize = 2 * plot::MAX_CELLS;

/// Each column of a window costs a DFT of length d. By default their lengths add up to about this.
const DEFAULT_WORK: usize = 1 << 25;

/// Draw the phases of a fiducial's overlaps, as PNG or SVG
#[derive(Args, Debug)]
#[command(
    after_help = "Example:\n  sic solve 19 -o fiducial.txt\n  sic plot fiducial.txt --entries -o overlaps.png"
)]
pub(super) struct Plot {
    /// The fiducial or its orbit, in any format, or - for standard input
    file: PathBuf,

    /// Write to this file, wholly or not at all
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// The kind of picture [default: by the file's extension]
    #[arg(long)]
    format: Option<Picture>,

    /// Also draw the moduli and the phases of the entries
    #[arg(long)]
    entries: bool,

    /// Draw N by N overlaps, in steps if N is above 1200 [default: d up to 2400, then a small window]
    #[arg(long, value_name = "N", value_parser = options::dimension, allow_negative_numbers = true)]
    window: Option<usize>,

    /// The point in the middle of the picture
    #[arg(
        long,
        visible_alias = "center",
        value_name = "A,B",
        default_value = "0,0"
    )]
    #[arg(value_parser = point, allow_hyphen_values = true)]
    centre: [i32; 2],

    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Picture {
    Png,
    Svg,
}

impl Plot {
    pub(super) fn run(self) -> Result {
        let by_extension = || Picture::from_str(self.output.extension()?.to_str()?, true).ok();
        let picture = self.format.or_else(by_extension).ok_or_else(|| {
            Failure::Bad(
                "a picture is PNG or SVG: end its name in .png or .svg, or give --format"
                    .to_owned(),
            )
        })?;
        let output = output::open_file(&self.output)?;
        let fiducial = self.input.fiducial(&self.file, DOUBLE_DIGITS)?;

        let (d, monitor) = (fiducial.dimension(), watch::monitor());
        let width = self.window.unwrap_or(if d <= WHOLE_PLANE {
            d
        } else {
            (DEFAULT_WORK / d).clamp(8, 200) + 1
        });
        let window = PhaseWindow::new(&fiducial, self.centre, width, plot::MAX_CELLS, &monitor)?;
        let entries = self.entries.then(|| fiducial.to_unit().to_vec());
        let name = self
            .file
            .file_name()
            .filter(|&name| name != "-")
            .unwrap_or_default()
            .to_string_lossy();
        let scene = plot::figure(&name, d, &window, entries.as_deref());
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
}

fn point(text: &str) -> std::result::Result<[i32; 2], String> {
    let parsed = text
        .split_once(',')
        .and_then(|(a, b)| Some([a.trim().parse().ok()?, b.trim().parse().ok()?]));
    parsed.ok_or_else(|| "expected two whole numbers, as in 100,-20".to_owned())
}
