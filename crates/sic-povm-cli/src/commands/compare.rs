//! `sic compare`

use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use sic_povm::sic_verify::symmetry::{self, Equivalence};

use crate::failure::{Failure, Result, about};
use crate::input::{self, DOUBLE_DIGITS, Input};
use crate::report::symmetry::operator_words;
use crate::report::{merged, or_nulls};
use crate::style::Style;
use crate::watch;

/// Find an extended Clifford operator that takes one SIC fiducial to another
#[derive(Args, Debug)]
#[command(after_help = "\
Example:
  sic solve 19 --seed 1 -o a.txt
  sic solve 19 --seed 2 -o b.txt
  sic compare a.txt b.txt")]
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
        // Both files are read before an exact one is evaluated, so that a bad second file is
        // refused at once.
        let a = self.input.document(&self.a)?.content;
        let b = self.input.document(&self.b)?.content;
        let a = input::fiducial_of(a, DOUBLE_DIGITS).map_err(about(&self.a))?;
        let b = input::fiducial_of(b, DOUBLE_DIGITS).map_err(about(&self.b))?;
        let found = sic_povm::equivalence(&a, &b, &watch::monitor())
            .map_err(|error| self.naming_its_file(error))?;

        let dimensions = [a.dimension(), b.dimension()];
        let json = merged(
            json!({ "equivalent": found.is_some(), "dimensions": dimensions }),
            or_nulls(json!(found), &["operator", "distance"]),
        );
        self.style.print(words(found.as_ref(), dimensions), json)?;
        Ok(found.is_some().into())
    }

    /// Makes an error that concerns only one of the two vectors name its file.
    fn naming_its_file(&self, error: symmetry::Error) -> Failure {
        let files = [&self.a, &self.b];
        match error.input() {
            Some(input) => Failure::from(error).about(files[input].display()),
            None => error.into(),
        }
    }
}

fn words(found: Option<&Equivalence>, [first, second]: [usize; 2]) -> String {
    match found {
        Some(found) => format!(
            "equivalent: {} takes A to within {:.1e} of B",
            operator_words(&found.operator),
            found.distance
        ),
        None if first == second => "not equivalent".to_owned(),
        None => format!("not equivalent: the dimensions are {first} and {second}"),
    }
}
