//! `sic census`

use clap::Args;

use crate::failure::Result;
use crate::options::Bulk;
use crate::representatives::CensusOutput;
use crate::watch;

/// Sort the solutions from random starts into orbits of the extended Clifford group
#[derive(Args, Debug)]
#[command(after_help = "\
Example:
  sic census 19 --trials 6000 -o orbits")]
pub(super) struct Census {
    #[command(flatten)]
    bulk: Bulk,

    #[command(flatten)]
    output: CensusOutput,
}

impl Census {
    pub(super) fn run(self) -> Result {
        let survey = self.bulk.survey()?;
        self.bulk.problem.check_search()?;
        self.output.deliver(|| survey.census(&watch::monitor()))
    }
}
