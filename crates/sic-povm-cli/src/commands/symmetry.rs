//! `sic symmetry`

use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use sic_povm::{Fiducial, Header};

use crate::failure::{Answer, Failure, Result, about};
use crate::input::{DOUBLE_DIGITS, Input};
use crate::output::{Destination, Output};
use crate::report::symmetry::{operator_words, stabiliser_words};
use crate::report::{merged, or_nulls};
use crate::style::Style;
use crate::{parse, watch};

/// Find every extended Clifford operator that fixes a SIC fiducial
#[derive(Args, Debug)]
#[command(after_help = "\
Example:
  sic solve 48 -o fiducial.txt
  sic symmetry fiducial.txt --standardise -o standard.txt")]
pub(super) struct Symmetry {
    /// The fiducial or its orbit, in any format, or - for standard input
    file: PathBuf,

    /// Write the fiducial, with all its digits, in the frame where its symmetry is F_f itself, or
    /// else F_z or F_a
    #[arg(long, alias = "standardize")]
    standardise: bool,

    /// Find the label of its orbit, and confirm that with an equivalence
    #[arg(long, conflicts_with = "standardise")]
    identify: bool,

    /// The digits to which an exact solution is evaluated
    #[arg(long, value_name = "N", default_value_t = DOUBLE_DIGITS)]
    #[arg(value_parser = parse::digits, requires = "standardise")]
    digits: usize,

    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    style: Style,
}

impl Symmetry {
    pub(super) fn run(self) -> Result {
        if self.output.is_given() && !self.standardise {
            return Err(Failure::bad(
                "-o and --format need --standardise, since only that writes a fiducial",
            ));
        }
        let destination = self.output.open(self.style)?;
        let fiducial = self.input.fiducial(&self.file, self.digits)?;
        if self.identify {
            self.identify(&fiducial)
        } else if self.standardise {
            self.standardise(&fiducial, destination)
        } else {
            self.describe(&fiducial)
        }
    }

    fn describe(&self, fiducial: &Fiducial) -> Result {
        let monitor = watch::monitor();
        let stabiliser = sic_povm::stabiliser(fiducial, &monitor).map_err(about(&self.file))?;
        self.style
            .print(stabiliser_words(&stabiliser), json!(stabiliser))?;
        Ok(Answer::Yes)
    }

    fn standardise(&self, fiducial: &Fiducial, destination: Destination) -> Result {
        let monitor = watch::monitor();
        let moved = sic_povm::standardise(fiducial, &monitor).map_err(about(&self.file))?;
        let mut header = Header::default();
        header.symmetry = Some(moved.frame.to_string());
        header.method = Some("standardise".to_owned());
        let words = format!(
            "moved to the {} frame by {}\n{}",
            moved.frame,
            operator_words(&moved.operator),
            stabiliser_words(&moved.moved_stabiliser)
        );
        let report = self.style.choose(words, json!(moved));
        destination.deliver_fiducial(&moved.fiducial, &header, report)?;
        Ok(Answer::Yes)
    }

    fn identify(&self, fiducial: &Fiducial) -> Result {
        let monitor = watch::monitor();
        let found = sic_povm::identify(fiducial, &monitor).map_err(about(&self.file))?;
        let stabiliser = sic_povm::stabiliser(fiducial, &monitor).map_err(about(&self.file))?;
        let verdict = match &found {
            Some(found) => format!(
                "orbit {}: within {:.1e} of its vector, in floating point, after {}",
                found.label,
                found.distance,
                operator_words(&found.operator)
            ),
            None if fiducial.dimension() < 4 => {
                "no predicted orbit fits: labels begin at d = 4".to_owned()
            }
            None => "no predicted orbit fits this fiducial".to_owned(),
        };
        let words = format!("{}\n{verdict}", stabiliser_words(&stabiliser));
        let identification = or_nulls(json!(found), &["label", "operator", "distance"]);
        self.style
            .print(words, merged(json!(stabiliser), identification))?;
        Ok(found.is_some().into())
    }
}
