//! `sic exact`

use clap::Args;
use serde_json::{Value, json};
use sic_povm::{Content, Format, Header, Label, Verdict};

use crate::failure::{Answer, Failure, Result};
use crate::output::{Output, Style};
use crate::report::{merged, verdict};
use crate::{options, watch};

/// Construct exact SIC fiducials, and prove that they are SICs
#[derive(Args, Debug)]
#[command(
    after_help = "Example:\n  sic exact 56 -o exact.json\n  sic exact 35 --orbit 35.2.1 -o exact.json\n  sic exact 4 --radicals\n  sic exact 8 -o exact.gp"
)]
#[command(mut_arg("format", |arg| arg.help("json, or gp for a PARI/GP script [default: by the extension, else json]").hide_possible_values(true)))]
pub(super) struct Exact {
    /// The dimension: 2 to 256, or 323, 844, 5779, 15128 or 39604
    #[arg(value_name = "D", value_parser = options::dimension, allow_negative_numbers = true)]
    dimension: usize,

    /// Make all the orbits of this one's order [default: the cheapest order, or the Fibonacci-Lucas fiducial]
    #[arg(long, value_name = "LABEL")]
    orbit: Option<Label>,

    /// Print the fiducial as nested square roots instead of the file, for d = 4 and 8
    #[arg(long, conflicts_with_all = ["output", "format", "orbit"])]
    radicals: bool,

    /// Leave the proof to a later `sic verify`
    #[arg(long)]
    no_proof: bool,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    style: Style,
}

impl Exact {
    pub(super) fn run(self) -> Result {
        if self.radicals {
            sic_povm::check_radicals(self.dimension)?;
        }
        let mut destination = self.output.open(self.style)?;
        let format = *destination.format.get_or_insert(Format::Json);
        if !matches!(format, Format::Json | Format::Gp) {
            return Err(Failure::Bad(format!(
                "an exact solution is json or gp, not {format}: `sic convert` evaluates one"
            )));
        }
        let d = self.dimension;
        let monitor = watch::monitor();
        let (content, (mut words, report)) = if self.no_proof {
            let content = sic_povm::make_exact(d, self.orbit, &monitor)?;
            let report = unproven(&content);
            (content, report)
        } else {
            let (content, verdict) = sic_povm::exact_sics(d, self.orbit, &monitor)?;
            (content, proven(&verdict)?)
        };

        let radicals = match &content {
            Content::Exact(solution) => solution.radicals().map(|radicals| radicals.to_string()),
            _ => None,
        };
        match &radicals {
            Some(radicals) => words = format!("{words}\n{}", radicals.trim_end()),
            None if self.radicals => {
                return Err(Failure::Bad(format!(
                    "d = {d} has no short form in square roots"
                )));
            }
            None => {}
        }
        let report = self
            .style
            .choose(words, merged(report, json!({ "radicals": radicals })));
        if self.radicals {
            report.print()?;
        } else {
            destination.deliver(
                Header::default(),
                |writer, out| match &content {
                    Content::Exact(solution) => writer.exact(solution, out),
                    Content::Multiplet(multiplet) => writer.multiplet(multiplet, out),
                    _ => unreachable!("only exact content is made"),
                },
                report,
            )?;
        }
        Ok(Answer::Yes)
    }
}

/// The report in words and in JSON, when the proof is left for later.
fn unproven(content: &Content) -> (String, Value) {
    let d = content.dimension();
    let degree = match content {
        Content::Exact(solution) => Some(solution.claimed_field_degree()),
        _ => None,
    };
    (
        format!("d = {d}: exact, but not proven to be a SIC; `sic verify` runs the proof"),
        json!({ "dimension": d, "is_sic": null, "exact": false, "field_degree": degree, "sics": null }),
    )
}

/// The report of a proof, in words and in JSON.
fn proven(verdict: &Verdict) -> Result<(String, Value)> {
    match verdict {
        Verdict::Proven(proof) => Ok((
            verdict::proof_words(proof),
            verdict::exact_json(proof.dimension, Some(proof)),
        )),
        Verdict::ProvenMultiplet(proof) => Ok((
            verdict::multiplet_words(proof),
            verdict::multiplet_json(proof),
        )),
        other => Err(Failure::Bad(format!(
            "this release cannot report {other:?}"
        ))),
    }
}
