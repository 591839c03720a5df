//! `sic symmetry`

use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};
use sic_povm::{Fiducial, Header, Stabiliser};

use crate::failure::{Answer, Failure, Result};
use crate::input::{DOUBLE_DIGITS, Input, about};
use crate::output::{Output, Style};
use crate::report::group::{operator_json, operator_words, type_name};
use crate::report::merged;
use crate::{options, watch};

/// Find every extended Clifford operator that fixes a SIC fiducial
#[derive(Args, Debug)]
#[command(
    after_help = "Example:\n  sic solve 48 -o fiducial.txt\n  sic symmetry fiducial.txt --standardise -o standard.txt"
)]
pub(super) struct Symmetry {
    /// The fiducial or its orbit, in any format, or - for standard input
    file: PathBuf,

    /// Write the fiducial, with all its digits, in the frame where its symmetry is F_f itself, or else F_z or F_a
    #[arg(long, alias = "standardize")]
    standardise: bool,

    /// Find the label of its orbit, and confirm that with an equivalence
    #[arg(long, conflicts_with = "standardise")]
    identify: bool,

    /// The digits to which an exact solution is evaluated
    #[arg(long, value_name = "N", default_value_t = DOUBLE_DIGITS, value_parser = options::digits, requires = "standardise")]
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
        if !self.standardise && (self.output.output.is_some() || self.output.format.is_some()) {
            return Err(Failure::Bad(
                "-o and --format need --standardise, since only that writes a fiducial".to_owned(),
            ));
        }
        let destination = self.output.open(self.style)?;
        let fiducial = self.input.fiducial(&self.file, self.digits)?;
        if self.identify {
            return self.identify(&fiducial);
        }
        if !self.standardise {
            let stabiliser =
                sic_povm::stabiliser(&fiducial, &watch::monitor()).map_err(about(&self.file))?;
            self.style
                .choose(words(&stabiliser), json(&stabiliser))
                .print()?;
            return Ok(Answer::Yes);
        }
        let moved =
            sic_povm::standardise(&fiducial, &watch::monitor()).map_err(about(&self.file))?;
        let mut header = Header::default();
        header.symmetry = Some(moved.frame.to_string());
        header.method = Some("standardise".to_owned());
        let report = self.style.choose(
            format!(
                "moved to the {} frame by {}\n{}",
                moved.frame,
                operator_words(&moved.operator),
                words(&moved.moved_stabiliser)
            ),
            merged(
                json(&moved.moved_stabiliser),
                json!({ "frame": header.symmetry, "operator": operator_json(&moved.operator) }),
            ),
        );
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
        let identification = json!({
            "label": found.as_ref().map(|found| found.label.to_string()),
            "operator": found.as_ref().map(|found| operator_json(&found.operator)),
            "distance": found.as_ref().map(|found| found.distance),
        });
        let words = format!("{}\n{verdict}", words(&stabiliser));
        self.style
            .choose(words, merged(json(&stabiliser), identification))
            .print()?;
        Ok(found.is_some().into())
    }
}

fn json(stabiliser: &Stabiliser) -> Value {
    let generators = stabiliser
        .generators()
        .iter()
        .map(|each| merged(operator_json(each), json!({ "order": each.order() })));
    json!({
        "dimension": stabiliser.dimension(),
        "order": stabiliser.order(),
        "unitary_order": stabiliser.unitary_order(),
        "generators": Vec::from_iter(generators),
        "type": type_name(stabiliser.canonical_type()),
        "fibonacci": stabiliser.is_fibonacci(),
        "residual": stabiliser.residual(),
    })
}

fn words(stabiliser: &Stabiliser) -> String {
    let mut lines = vec![format!(
        "d = {}: symmetry group of order {} ({} unitary), type {}, {} the Fibonacci symmetry",
        stabiliser.dimension(),
        stabiliser.order(),
        stabiliser.unitary_order(),
        type_name(stabiliser.canonical_type())
            .as_deref()
            .unwrap_or("none"),
        if stabiliser.is_fibonacci() {
            "with"
        } else {
            "without"
        },
    )];
    for generator in stabiliser.generators() {
        lines.push(format!(
            "generator of order {}: {}",
            generator.order(),
            operator_words(generator)
        ));
    }
    lines.push(format!(
        "each element moves the vector by at most {:.1e}, in floating point",
        stabiliser.residual()
    ));
    lines.join("\n")
}
