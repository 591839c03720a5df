//! `sic named`

use clap::Args;
use serde_json::{Value, json};
use sic_povm::sic_verify::DEFAULT_DIGITS;
use sic_povm::{Content, Group, NamedSic};

use crate::failure::{Answer, Failure, Result};
use crate::output::{Output, Style};
use crate::report::{merged, verdict};
use crate::{options, watch};

/// Write a SIC that has a name, or list the names
#[derive(Args, Debug)]
#[command(
    after_help = "Example:\n  sic named\n  sic named hesse --digits 50\n  sic named hoggar --frame -o vectors.npy"
)]
pub(super) struct Named {
    /// The SIC [default: list them]
    #[arg(ignore_case = true, value_parser = options::one_of(NamedSic::ALL, NamedSic::name))]
    name: Option<NamedSic>,

    /// Write all d^2 vectors. For tetrahedron-pole, which has no fiducial, that is the only form
    #[arg(long, requires = "name")]
    frame: bool,

    /// Reach an error below 10^-N, with a proof [default: f64]
    #[arg(long, value_name = "N", value_parser = options::digits, allow_negative_numbers = true, requires = "name")]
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
        let report = self.style.choose(
            verdict::words(&solution.report, self.digits.unwrap_or(DEFAULT_DIGITS)),
            merged(
                verdict::json(&solution.report),
                json!({ "name": name.name() }),
            ),
        );
        match &solution.content {
            Content::Fiducial(fiducial) => {
                destination.deliver_fiducial(fiducial, &solution.header, report)?
            }
            Content::Frame(frame) => {
                destination.deliver(
                    solution.header.clone(),
                    |writer, out| writer.frame(frame, out),
                    report,
                )?;
            }
            _ => unreachable!("a named SIC is a fiducial or a frame"),
        }
        Ok(Answer::Yes)
    }

    fn list(self) -> Result {
        if self.output.output.is_some() || self.output.format.is_some() {
            return Err(Failure::Bad(
                "name the SIC to write: `sic named` lists them".to_owned(),
            ));
        }
        let lines: Vec<_> = NamedSic::ALL.iter().copied().map(line).collect();
        let objects: Vec<_> = NamedSic::ALL.iter().copied().map(object).collect();
        let report = self
            .style
            .choose(lines.join("\n"), json!({ "named": objects }));
        report.print()?;
        Ok(Answer::Yes)
    }
}

fn line(sic: NamedSic) -> String {
    format!("{sic:<18}d = {}  {}", sic.dimension(), sic.description())
}

fn object(sic: NamedSic) -> Value {
    json!({
        "name": sic.name(),
        "dimension": sic.dimension(),
        "group": sic.group().map(Group::name),
        "description": sic.description(),
    })
}
