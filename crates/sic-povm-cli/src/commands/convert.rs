//! `sic convert`

use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};
use sic_povm::{Conversion, Format, Label};

use crate::failure::{Answer, Failure, Result, about};
use crate::input::Input;
use crate::output::{ArrayDestination, Output};
use crate::report::merged;
use crate::style::Style;
use crate::{console, parse, watch};

/// Write a fiducial, a frame or an exact solution in another format, or as a unitary that measures
/// it
#[derive(Args, Debug)]
#[command(after_help = "\
Example:
  sic solve 8 -o fiducial.txt
  sic convert fiducial.txt --frame -o vectors.npy")]
pub(super) struct Convert {
    /// The file, in any format, or - for standard input. With --naimark, also the name of a SIC
    file: PathBuf,

    /// Write all d^2 vectors of the fiducial's orbit
    #[arg(long)]
    frame: bool,

    /// Write the unitary on system x ancilla, with the ancilla in |0>, after which basis state k
    /// means outcome k
    #[arg(long, conflicts_with_all = ["frame", "digits"])]
    naimark: bool,

    /// Evaluate an exact solution or formulas to N digits, or round numbers to N
    /// [default: keep all; json and gp stay exact]
    #[arg(long, value_name = "N", value_parser = parse::digits, allow_negative_numbers = true)]
    digits: Option<usize>,

    /// Evaluate this orbit of an exact multiplet, as the vector that `sic solve --orbit` gives
    /// [default: its first]
    #[arg(long, value_name = "LABEL", conflicts_with = "naimark")]
    orbit: Option<Label>,

    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    style: Style,
}

impl Convert {
    pub(super) fn run(self) -> Result {
        if self.naimark {
            return self.write_unitary();
        }
        let destination = self.output.open(self.style)?;
        if self.style.json && !destination.is_file() {
            return Err(Failure::bad(
                "the report of --json and the file both want standard output: give -o FILE",
            ));
        }
        let format = destination.chosen_format();
        let document = self.input.document_to(&self.file, self.digits)?;
        let from = document.format;
        let converted = self
            .conversion(format)
            .prepare(document, &watch::monitor())
            .map_err(about(&self.file))?;
        let written = destination.write(|out| converted.write(out))?;
        if self.style.json {
            let formats = json!({ "from": from.name(), "format": format });
            let mut report = merged(formats, json!(written));
            if converted.is_exact() {
                report["digits"] = Value::Null;
            }
            console::print(report)?;
        }
        Ok(Answer::Yes)
    }

    fn conversion(&self, format: Format) -> Conversion {
        let mut conversion = Conversion::new(format);
        if self.frame {
            conversion = conversion.orbit();
        }
        if let Some(digits) = self.digits {
            conversion = conversion.digits(digits);
        }
        if let Some(label) = self.orbit {
            conversion = conversion.label(label);
        }
        conversion
    }

    fn write_unitary(self) -> Result {
        let destination = ArrayDestination::open(&self.output, self.style)?;
        let content = self.input.sic(&self.file)?;
        let unitary = sic_povm::naimark(content, &watch::monitor()).map_err(about(&self.file))?;
        let size = unitary.nrows();
        let d = size.isqrt();
        let words = format!(
            "d = {d}: a {size} by {size} unitary on system x ancilla. \
             The system is the more significant, and the ancilla, of dimension {d}, starts in |0>. \
             Measuring both gives the outcome {d}*system + ancilla"
        );
        let json = json!({
            "dimension": d,
            "size": size,
            "order": ["system", "ancilla"],
            "ancilla_state": 0,
        });
        destination.deliver(self.style.choose(words, json), |writer, out| {
            writer.array("unitary", unitary.view().into_dyn(), out)
        })?;
        Ok(Answer::Yes)
    }
}
