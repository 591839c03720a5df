//! `sic refine`

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use crate::failure::{Answer, Result, about};
use crate::input::Input;
use crate::output::Output;
use crate::report::verdict;
use crate::style::Style;
use crate::{parse, watch};

/// Give an approximate SIC fiducial more digits, and prove that they hold
#[derive(Args, Debug)]
#[command(after_help = "\
Example:
  sic solve 7 -o rough.txt
  sic refine rough.txt --digits 1000 -o fine.txt")]
pub(super) struct Refine {
    /// The fiducial or its orbit, in any format, or - for standard input
    file: PathBuf,

    /// Reach an error below 10^-N
    #[arg(long, value_name = "N", value_parser = parse::digits, allow_negative_numbers = true)]
    digits: usize,

    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    style: Style,
}

impl Refine {
    pub(super) fn run(self) -> Result {
        let destination = self.output.open(self.style)?;
        let rough = self.input.document_to(&self.file, Some(self.digits))?;
        let monitor = watch::monitor();
        let solution = sic_povm::refine_content(rough.content, self.digits, &monitor)
            .map_err(about(&self.file))?;
        let solution = solution.as_written(destination.chosen_format(), &monitor)?;
        let words = verdict::numerical_words(solution.report(), self.digits);
        let report = self.style.choose(words, json!(solution.report()));
        destination.deliver_fiducial(solution.fiducial(), solution.header(), report)?;
        Ok(Answer::Yes)
    }
}
