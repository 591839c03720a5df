//! `sic named`

use clap::Args;
use serde_json::{Value, json};
use sic_povm::NamedSic;
use sic_povm::sic_verify::DEFAULT_DIGITS;

use crate::failure::{Answer, Failure, Result};
use crate::output::Output;
use crate::report::verdict;
use crate::style::Style;
use crate::{parse, watch};

/// Write a SIC that has a name, or list the names
#[derive(Args, Debug)]
#[command(after_help = "\
Example:
  sic named
  sic named hesse --digits 50
  sic named hoggar --frame -o vectors.npy")]
pub(super) struct Named {
    /// The SIC [default: list them]
    #[arg(ignore_case = true, value_parser = parse::one_of(NamedSic::ALL, NamedSic::name))]
    name: Option<NamedSic>,

    /// Write all d^2 vectors. For tetrahedron-pole, which has no fiducial, that is the only form
    #[arg(long, requires = "name")]
    frame: bool,

    /// Reach an error below 10^-N, with a proof [default: f64]
    #[arg(long, value_name = "N")]
    #[arg(value_parser = parse::digits, allow_negative_numbers = true, requires = "name")]
    digits: Option<usize>,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    style: Style,
}

impl Named {
    pub(super) fn run(self) -> Result {
        let Some(name) = self.name else {
            return self.list();
        };
        let destination = self.output.open(self.style)?;
        let monitor = watch::monitor();
        let solution = sic_povm::named(name, self.frame, self.digits, &monitor)?
            .as_written(destination.chosen_format(), &monitor)?;
        let required = self.digits.unwrap_or(DEFAULT_DIGITS);
        let words = verdict::numerical_words(&solution.report, required);
        let mut json = json!(solution.report);
        json["name"] = json!(name);
        let report = self.style.choose(words, json);
        destination.deliver_content(&solution.content, &solution.header, report)?;
        Ok(Answer::Yes)
    }

    fn list(self) -> Result {
        if self.output.is_given() {
            return Err(Failure::bad(
                "name the SIC to write: `sic named` lists them",
            ));
        }
        let lines: Vec<_> = NamedSic::ALL.iter().copied().map(line).collect();
        let objects: Vec<_> = NamedSic::ALL.iter().copied().map(object).collect();
        self.style
            .print(lines.join("\n"), json!({ "named": objects }))?;
        Ok(Answer::Yes)
    }
}

fn line(sic: NamedSic) -> String {
    format!("{sic:<18}d = {}  {}", sic.dimension(), sic.description())
}

fn object(sic: NamedSic) -> Value {
    json!({
        "name": sic,
        "dimension": sic.dimension(),
        "group": sic.group(),
        "description": sic.description(),
    })
}
