//! `sic collect`

use std::path::PathBuf;

use clap::Args;

use crate::failure::Result;
use crate::representatives::CensusOutput;
use crate::watch;

/// Merge the shards of a run folder into one census, at any time
#[derive(Args, Debug)]
#[command(after_help = "\
Example:
  sic census 11 --trials 500 --run-dir shards --shard 0/2
  sic collect shards")]
pub(super) struct Collect {
    /// The run folder of a search or a census
    #[arg(value_name = "RUN_DIR")]
    folder: PathBuf,

    #[command(flatten)]
    output: CensusOutput,
}

impl Collect {
    pub(super) fn run(self) -> Result {
        self.output
            .deliver(|| sic_povm::collect(&self.folder, &watch::monitor()))
    }
}
