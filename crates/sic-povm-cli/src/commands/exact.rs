//! `sic exact`

use clap::Args;
use serde_json::json;
use sic_povm::{Format, Header, sic_stark};

use crate::failure::{Answer, Failure, Result};
use crate::output::{Output, Style};
use crate::report::{merged, verdict};
use crate::{options, watch};

/// Construct an exact Fibonacci-Lucas fiducial, and prove that it is a SIC
#[derive(Args, Debug)]
#[command(
    after_help = "Example:\n  sic exact 19 -o exact.json\n  sic exact 4 --radicals\n  sic exact 8 -o exact.gp"
)]
#[command(mut_arg("format", |arg| arg.help("json, or gp for a PARI/GP script [default: by the extension, else json]").hide_possible_values(true)))]
pub(super) struct Exact {
    /// The dimension: 4, 8, 19, 48, 124, 323, 844, 5779, 15128 or 39604
    #[arg(value_name = "D", value_parser = options::dimension, allow_negative_numbers = true)]
    dimension: usize,

    /// Print the fiducial as nested square roots instead of the file, for d = 4 and 8
    #[arg(long, conflicts_with_all = ["output", "format"])]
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
        let (d, monitor) = (self.dimension, watch::monitor());
        let (solution, mut words, report) = if self.no_proof {
            let solution = sic_stark::exact::make(d, &monitor)?;
            let report = json!({ "dimension": d, "is_sic": null, "exact": false, "field_degree": solution.claimed_field_degree() });
            (
                solution,
                format!("d = {d}: exact, but not proven to be a SIC; `sic verify` runs the proof"),
                report,
            )
        } else {
            let (solution, proof) = sic_povm::exact(d, &monitor)?;
            (
                solution,
                verdict::proof_words(&proof),
                verdict::exact_json(d, Some(&proof)),
            )
        };

        let radicals = solution.radicals().map(|radicals| radicals.to_string());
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
                |writer, out| writer.exact(&solution, out),
                report,
            )?;
        }
        Ok(Answer::Yes)
    }
}
