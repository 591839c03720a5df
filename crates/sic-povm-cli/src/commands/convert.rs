//! `sic convert`

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use sic_povm::sic_files::{self, Writer};
use sic_povm::{Content, Document, Format, Header};

use crate::failure::{Answer, Failure, Result};
use crate::input::{DOUBLE_DIGITS, Input, about};
use crate::output::{Output, Style};
use crate::{console, options, watch};

/// Write a fiducial, a frame or an exact solution in another format
#[derive(Args, Debug)]
#[command(
    after_help = "Example:\n  sic solve 8 -o fiducial.txt\n  sic convert fiducial.txt --frame -o vectors.npy"
)]
pub(super) struct Convert {
    /// The file, in any format, or - for standard input
    file: PathBuf,

    /// Write all d^2 vectors of the fiducial's orbit
    #[arg(long)]
    frame: bool,

    /// Evaluate an exact solution to N digits, or round numbers to N [default: keep all; json and gp stay exact]
    #[arg(long, value_name = "N", value_parser = options::digits, allow_negative_numbers = true)]
    digits: Option<usize>,

    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    style: Style,
}

impl Convert {
    pub(super) fn run(self) -> Result {
        if self.style.json && self.output.output.is_none() {
            return Err(Failure::Bad(
                "the report of --json and the file both want standard output: give -o FILE"
                    .to_owned(),
            ));
        }
        let destination = self.output.open(self.style)?;
        let format = destination.format.unwrap_or_default();
        let Document {
            mut content,
            mut header,
            format: from,
            ..
        } = self.input.document(&self.file, false)?;

        let stays_exact =
            matches!(format, Format::Json | Format::Gp) && !self.frame && self.digits.is_none();
        let held = match &content {
            Content::Fiducial(fiducial) => Some(fiducial.written_digits()),
            Content::Frame(frame) => Some(frame.written_digits()),
            _ => None,
        };
        let digits = match (held, self.digits) {
            (None, digits) if !stays_exact => Some(digits.unwrap_or_else(|| {
                console::note(format_args!(
                    "the exact solution is evaluated to {DOUBLE_DIGITS} digits; --digits gives more"
                ));
                DOUBLE_DIGITS
            })),
            (Some(held), Some(digits)) if digits < held => {
                console::note(format_args!(
                    "warning: digits were lost, by rounding {held} to {digits}"
                ));
                Some(digits)
            }
            (Some(held), Some(digits)) if digits > held => {
                console::note(format_args!(
                    "warning: the file has only {held} digits; `sic refine` can find more"
                ));
                None
            }
            _ => None,
        };
        if let Some(digits) = digits {
            content = sic_povm::with_digits(content, digits, &watch::monitor())
                .map_err(about(&self.file))?;
            header = without_claims(header);
        }

        let written =
            destination.write(
                header,
                |writer: &Writer, out: &mut dyn Write| match &content {
                    Content::Fiducial(fiducial) if self.frame => writer.orbit(fiducial, out),
                    Content::Fiducial(fiducial) => writer.fiducial(fiducial, out),
                    Content::Frame(frame) => writer.frame(frame, out),
                    Content::Exact(solution) => writer.exact(solution, out),
                    _ => Err(sic_files::Error::Unsupported(
                        "this kind of content cannot be converted".to_owned(),
                    )),
                },
            )?;
        if self.style.json {
            console::print(json!({
                "from": from.name(),
                "format": format.name(),
                "digits": (held.is_some() || !stays_exact).then_some(written.digits),
                "digits_lost": written.digits_lost || digits.is_some(),
                "normalised": written.normalised,
            }))?;
        }
        Ok(Answer::Yes)
    }
}

/// What was verified of the old numbers is not known of the new ones.
fn without_claims(mut header: Header) -> Header {
    (header.verified_digits, header.rigorous, header.sampled_rows) = (None, None, None);
    header
}
