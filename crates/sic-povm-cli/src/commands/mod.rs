//! The subcommands, one to a file.

mod census;
mod collect;
mod compare;
mod completions;
mod convert;
mod exact;
mod info;
mod manual;
mod measure;
mod named;
mod orbits;
mod plot;
mod reconstruct;
mod refine;
mod search;
mod solve;
mod symmetry;
mod verify;

use std::num::NonZeroUsize;

use clap::{Parser, Subcommand};

use crate::failure::Result;

/// Find, construct, verify and classify SIC-POVMs
#[derive(Debug, Parser)]
#[command(name = "sic", version, after_help = AFTER_HELP)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Command,

    /// The number of threads [default: the CPUs that Slurm gave the job, else all]
    #[arg(long, global = true, value_name = "T", display_order = 100)]
    threads: Option<NonZeroUsize>,
}

const AFTER_HELP: &str = "\
Example:
  sic solve 19 -o fiducial.txt
  sic verify fiducial.txt

Exit status: 0 yes or done; 1 a clean no; 2 bad input or usage; \
130 or 143 stopped by Ctrl-C or SIGTERM.";

#[derive(Debug, Subcommand)]
enum Command {
    Solve(solve::Solve),
    Orbits(orbits::Orbits),
    Named(named::Named),
    Search(search::Search),
    Census(census::Census),
    Collect(collect::Collect),
    Verify(verify::Verify),
    Refine(refine::Refine),
    Symmetry(symmetry::Symmetry),
    Compare(compare::Compare),
    Exact(exact::Exact),
    Measure(measure::Measure),
    Reconstruct(reconstruct::Reconstruct),
    Convert(convert::Convert),
    Plot(plot::Plot),
    Info(info::Info),
    Completions(completions::Completions),
    #[command(hide = true)]
    Manual(manual::Manual),
}

impl Cli {
    pub(crate) fn run(self) -> Result {
        match self.threads.or_else(sic_povm::slurm_threads) {
            Some(threads) => sic_povm::with_threads(threads, || self.command.run())?,
            None => self.command.run(),
        }
    }
}

impl Command {
    fn run(self) -> Result {
        match self {
            Self::Solve(command) => command.run(),
            Self::Orbits(command) => command.run(),
            Self::Named(command) => command.run(),
            Self::Search(command) => command.run(),
            Self::Census(command) => command.run(),
            Self::Collect(command) => command.run(),
            Self::Verify(command) => command.run(),
            Self::Refine(command) => command.run(),
            Self::Symmetry(command) => command.run(),
            Self::Compare(command) => command.run(),
            Self::Exact(command) => command.run(),
            Self::Measure(command) => command.run(),
            Self::Reconstruct(command) => command.run(),
            Self::Convert(command) => command.run(),
            Self::Plot(command) => command.run(),
            Self::Info(command) => command.run(),
            Self::Completions(command) => command.run(),
            Self::Manual(command) => command.run(),
        }
    }
}
