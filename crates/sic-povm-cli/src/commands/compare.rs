//! `sic compare`

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use crate::failure::{Failure, Result};
use crate::input::{self, DOUBLE_DIGITS, Input, about};
use crate::output::Style;
use crate::report::group::{operator_json, operator_words};
use crate::watch;

/// Find an extended Clifford operator that takes one SIC fiducial to another
#[derive(Args, Debug)]
#[command(
    after_help = "Example:\n  sic solve 19 --seed 1 -o a.txt\n  sic solve 19 --seed 2 -o b.txt\n  sic compare a.txt b.txt"
)]
pub(super) struct Compare {
    /// The first fiducial or its orbit, in any format
    a: PathBuf,

    /// The second
    b: PathBuf,

    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    style: Style,
}

impl Compare {
    pub(super) fn run(self) -> Result {
        // Both files are read before an exact one is evaluated, so that a bad second file is refused at once.
        let a = self.input.document(&self.a, false)?.content;
        let b = self.input.document(&self.b, false)?.content;
        let a = input::fiducial_of(a, DOUBLE_DIGITS).map_err(about(&self.a))?;
        let b = input::fiducial_of(b, DOUBLE_DIGITS).map_err(about(&self.b))?;
        let found =
            sic_povm::equivalence(&a, &b, &watch::monitor()).map_err(|error| {
                match error.input() {
                    Some(input) => Failure::from(error).about([&self.a, &self.b][input].display()),
                    None => error.into(),
                }
            })?;
        let dimensions = [a.dimension(), b.dimension()];
        let words = match &found {
            Some(found) => {
                format!(
                    "equivalent: {} takes A to within {:.1e} of B",
                    operator_words(&found.operator),
                    found.distance
                )
            }
            None if a.dimension() == b.dimension() => "not equivalent".to_owned(),
            None => format!(
                "not equivalent: the dimensions are {} and {}",
                a.dimension(),
                b.dimension()
            ),
        };
        let json = json!({
            "equivalent": found.is_some(),
            "dimensions": dimensions,
            "operator": found.map(|found| operator_json(&found.operator)),
            "distance": found.map(|found| found.distance),
        });
        self.style.choose(words, json).print()?;
        Ok(found.is_some().into())
    }
}
