//! `sic measure`

use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use sic_povm::Product;
use sic_povm::sic_tomography::MAX_SHOTS;

use crate::failure::{Answer, Result, about};
use crate::laboratory::System;
use crate::output::{ArrayDestination, Output};
use crate::report::tomography::{order_name, system};
use crate::style::Style;
use crate::wording::counted;
use crate::{input, watch};

/// Measure a state with a SIC: the probability of each outcome, or simulated counts
#[derive(Args, Debug)]
#[command(after_help = "\
Example:
  echo '[1, 0, 0, 1j]' > bell.txt
  sic measure tetrahedron bell.txt --parts 2 --shots 1000 -o counts.csv")]
pub(super) struct Measure {
    #[command(flatten)]
    system: System,

    /// A vector or a density matrix, in any format, or - for standard input
    state: PathBuf,

    /// Draw this many shots, and write their counts [default: write the probabilities]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=MAX_SHOTS))]
    shots: Option<u64>,

    /// Chooses the shots
    #[arg(long, value_name = "S", default_value_t = 0, requires = "shots")]
    seed: u64,

    /// The state's variable, in a file that has several
    #[arg(long, value_name = "NAME")]
    state_variable: Option<String>,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    style: Style,
}

impl Measure {
    pub(super) fn run(self) -> Result {
        let destination = ArrayDestination::open(&self.output, self.style)?;
        let product = self.system.product()?;
        let dimension = product.dimension()?;
        let held = input::arrays(&self.state, self.state_variable.as_deref())?;
        let monitor = watch::monitor();
        let state = sic_povm::state_in(&held, dimension, &monitor).map_err(about(&self.state))?;

        let mut table = product.probabilities(&state, &monitor)?;
        let mut name = "probabilities";
        if let Some(shots) = self.shots {
            let counts = sic_povm::sample(table.view(), shots, self.seed, &monitor)?;
            table = counts.mapv(|count| count as f64);
            name = "counts";
        }

        let words = self.words(&product, table.len());
        let json = json!({
            "dimension": dimension,
            "parts": product.parts().len(),
            "order": order_name(false),
            "outcomes": table.len(),
            "shots": self.shots,
            "seed": self.shots.map(|_| self.seed),
        });
        destination.deliver(self.style.choose(words, json), |writer, out| {
            writer.real_array(name, table.view().into_dyn(), out)
        })?;
        Ok(Answer::Yes)
    }

    fn words(&self, product: &Product, outcomes: usize) -> String {
        let what = match self.shots {
            Some(shots) => format!("counts of {}", counted(shots, "shot")),
            None => "probabilities".to_owned(),
        };
        let mut words = format!("{}: {what}, for {outcomes} outcomes", system(product));
        if product.parts().len() > 1 {
            words += " with the first subsystem the most significant";
        }
        words
    }
}
