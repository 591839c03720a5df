//! `sic exact`

use clap::{Arg, Args};
use serde_json::{Value, json};
use sic_povm::sic_verify::DEFAULT_DIGITS;
use sic_povm::{Content, Format, Header, Label};

use crate::failure::{Answer, Failure, Result};
use crate::output::{Destination, Output};
use crate::report::verdict;
use crate::style::Style;
use crate::{parse, watch};

/// Construct exact SIC fiducials, and prove that they are SICs
#[derive(Args, Debug)]
#[command(after_help = "\
Example:
  sic exact 56 -o exact.json
  sic exact 35 --orbit 35.2.1 -o exact.json
  sic exact 4 --radicals
  sic exact 8 -o exact.gp")]
#[command(mut_arg("format", offer_exact_formats))]
pub(super) struct Exact {
    /// The dimension: 2 to 256, or 323, 844, 5779, 15128 or 39604
    #[arg(value_name = "D", value_parser = parse::dimension, allow_negative_numbers = true)]
    dimension: usize,

    /// Make all the orbits of this one's order
    /// [default: the cheapest order, or the Fibonacci-Lucas fiducial]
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

/// Rewrites the help of `--format`, since only two formats hold an exact solution.
fn offer_exact_formats(format: Arg) -> Arg {
    format
        .help("json, or gp for a PARI/GP script [default: by the extension, else json]")
        .hide_possible_values(true)
}

/// An exact solution, and the report on it in both forms.
struct Made {
    content: Content,
    words: String,
    json: Value,
}

impl Exact {
    pub(super) fn run(self) -> Result {
        if self.radicals {
            sic_povm::check_radicals(self.dimension)?;
        }
        let destination = self.open_destination()?;
        let mut made = if self.no_proof {
            self.make_unproven()?
        } else {
            self.make_and_prove()?
        };

        let radicals = radicals_of(&made.content);
        if let Some(radicals) = &radicals {
            made.words += &format!("\n{}", radicals.trim_end());
        } else if self.radicals {
            return Err(Failure::Bad(format!(
                "d = {} has no short form in square roots",
                self.dimension
            )));
        }
        made.json["radicals"] = json!(radicals);

        let report = self.style.choose(made.words, made.json);
        if self.radicals {
            report.print()?;
        } else {
            destination.deliver_content(&made.content, &Header::default(), report)?;
        }
        Ok(Answer::Yes)
    }

    fn open_destination(&self) -> Result<Destination> {
        let destination = self.output.open(self.style)?.defaulting_to(Format::Json);
        match destination.chosen_format() {
            Format::Json | Format::Gp => Ok(destination),
            format => Err(Failure::Bad(format!(
                "an exact solution is json or gp, not {format}: `sic convert` evaluates one"
            ))),
        }
    }

    fn make_and_prove(&self) -> Result<Made> {
        let (content, verdict) =
            sic_povm::exact_sics(self.dimension, self.orbit, &watch::monitor())?;
        Ok(Made {
            content,
            words: verdict::words(&verdict, DEFAULT_DIGITS)?,
            json: json!(verdict),
        })
    }

    /// No check has run, so the library has no verdict to report.
    fn make_unproven(&self) -> Result<Made> {
        let content = sic_povm::make_exact(self.dimension, self.orbit, &watch::monitor())?;
        let d = content.dimension();
        let degree = match &content {
            Content::Exact(solution) => Some(solution.claimed_field_degree()),
            _ => None,
        };
        Ok(Made {
            content,
            words: format!(
                "d = {d}: exact, but not proven to be a SIC; `sic verify` runs the proof"
            ),
            json: json!({
                "dimension": d,
                "is_sic": null,
                "exact": false,
                "field_degree": degree,
                "sics": null,
            }),
        })
    }
}

/// The fiducial as nested square roots, if it has a short form in those.
fn radicals_of(content: &Content) -> Option<String> {
    match content {
        Content::Exact(solution) => Some(solution.radicals()?.to_string()),
        _ => None,
    }
}
