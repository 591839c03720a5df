//! `sic refine`

use std::path::PathBuf;

use clap::Args;

use crate::failure::{Answer, Result};
use crate::input::{Input, about};
use crate::output::{Output, Style};
use crate::report::verdict;
use crate::{options, watch};

/// Give an approximate SIC fiducial more digits, and prove that they hold
#[derive(Args, Debug)]
#[command(
    after_help = "Example:\n  sic solve 7 -o rough.txt\n  sic refine rough.txt --digits 1000 -o fine.txt"
)]
pub(super) struct Refine {
    /// The fiducial or its orbit, in any format, or - for standard input
    file: PathBuf,

    /// Reach an error below 10^-N
    #[arg(long, value_name = "N", value_parser = options::digits, allow_negative_numbers = true)]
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
        let rough = self
            .input
            .document_to(&self.file, Some(self.digits))?
            .content;
        let monitor = watch::monitor();
        let solution =
            sic_povm::refine_content(rough, self.digits, &monitor).map_err(about(&self.file))?;
        let solution = solution.as_written(destination.chosen_format(), &monitor)?;
        let report = self.style.choose(
            verdict::words(solution.report(), self.digits),
            verdict::json(solution.report()),
        );
        destination.deliver_fiducial(solution.fiducial(), solution.header(), report)?;
        Ok(Answer::Yes)
    }
}
