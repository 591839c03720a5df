//! What the commands that measure share: the SIC that they take, and arrays in and out.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use sic_povm::sic_files::{self, NamedArray, Reader, Writer};
use sic_povm::{Content, Measurement, NamedSic, Product};

use crate::failure::{Failure, Result};
use crate::input::{Input, about};
use crate::output::{Destination, Output, Reported, Style};
use crate::report::merged;
use crate::{console, watch};

/// What is measured, and with which SIC.
#[derive(Args, Debug)]
pub(crate) struct System {
    /// A name such as tetrahedron, or a file with a fiducial or with all vectors in the order of the outcomes
    sic: PathBuf,

    /// The subsystems that are each measured with the SIC, the first the most significant
    #[arg(
        long,
        value_name = "N",
        default_value_t = 1,
        allow_negative_numbers = true
    )]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=sic_povm::sic_tomography::MAX_PARTS as i64))]
    parts: u16,

    #[command(flatten)]
    input: Input,
}

impl System {
    pub(crate) fn product(&self) -> Result<Product> {
        let content = given_sic(&self.sic, &self.input)?;
        let measurement =
            Measurement::from_content(content, &watch::monitor()).map_err(about(&self.sic))?;
        Ok(measurement.product(self.parts.into())?)
    }
}

/// The SIC in a file, or that of a name which no file has.
pub(crate) fn given_sic(argument: &Path, input: &Input) -> Result<Content> {
    let word = argument.to_str().filter(|_| !argument.is_file());
    if let Some(name) = word.and_then(NamedSic::from_name) {
        return Ok(sic_povm::named(name, false, None, &watch::monitor())?.content);
    }
    if word.is_some_and(|word| word.chars().all(char::is_alphabetic)) && !argument.exists() {
        let reason = "there is no such file, and `sic named` lists no such SIC";
        return Err(Failure::Bad(reason.to_owned()).about(argument.display()));
    }
    Ok(input.document(argument, false)?.content)
}

/// The arrays of a file, or of standard input for `-`.
pub(crate) fn arrays(path: &Path, variable: Option<String>) -> Result<Vec<NamedArray>> {
    let reader = Reader::new().variable(variable);
    let read = if path == "-" {
        reader.arrays_from(io::stdin().lock())
    } else {
        reader.arrays_from_path(path)
    };
    read.map_err(about(path))
}

/// A destination whose format holds arrays.
pub(crate) struct ArrayDestination(Destination);

impl ArrayDestination {
    /// Checks the destination. Call this before the work.
    pub(crate) fn open(output: &Output, style: Style) -> Result<Self> {
        let destination = output.open(style)?;
        let format = destination.chosen_format();
        if !format.holds_arrays() {
            return Err(Failure::Bad(format!(
                "an array is not written as {format}: choose npy, npz, mat, csv, text or json"
            )));
        }
        Ok(Self(destination))
    }

    /// Delivers an array together with its report, as [`Destination::deliver`] does for vectors.
    pub(crate) fn deliver(
        self,
        fill: impl FnOnce(&Writer, &mut dyn Write) -> sic_files::Result<()>,
        report: Reported,
    ) -> Result<()> {
        let writer = Writer::new(self.0.chosen_format()).monitor(&watch::monitor());
        match report {
            report if self.0.is_file() => {
                self.0.write(|out| Ok(fill(&writer, out)?))?;
                report.print()
            }
            Reported::Words(words) => {
                self.0.write(|out| Ok(fill(&writer, out)?))?;
                console::note(words);
                Ok(())
            }
            Reported::Json(report) => {
                let mut bytes = Vec::new();
                fill(&writer, &mut bytes)?;
                let file = serde_json::from_slice(&bytes).expect("the writer gives JSON");
                console::print(merged(report, file))
            }
        }
    }
}
