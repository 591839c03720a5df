//! Arguments that several commands share.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use sic_povm::sic_runs::slurm_rank;
use sic_povm::sic_search::{Candidate, MAX_MEMORY, candidates};
use sic_povm::{ArrayTask, RunOptions, Shard, Survey, Symmetry};

use crate::failure::Result;
use crate::{console, parse};

/// What to search for.
#[derive(Args, Debug)]
pub(crate) struct Problem {
    /// The dimension
    #[arg(value_name = "D", value_parser = parse::dimension, allow_negative_numbers = true)]
    pub(crate) dimension: usize,

    /// The symmetry to impose: auto, fibonacci, zauner, fa, none, or a matrix a,b,c,d of
    /// determinant 1 or -1
    #[arg(long, default_value = "auto", allow_hyphen_values = true)]
    pub(crate) symmetry: Symmetry,

    /// Chooses the random starts
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub(crate) seed: u64,
}

impl Problem {
    /// Refuses a symmetry that the dimension lacks, and warns of a search that is hopeless but fits
    /// in memory.
    pub(crate) fn check_search(&self) -> Result<()> {
        let candidates = candidates(self.dimension as u64, self.symmetry)?;
        let fits = candidates
            .first()
            .is_some_and(|first| first.memory() <= MAX_MEMORY);
        let is_hopeless = candidates.iter().all(Candidate::is_far_out_of_reach);
        if fits && is_hopeless {
            console::note(
                "warning: this search is far out of reach, and is unlikely ever to succeed",
            );
        }
        Ok(())
    }
}

/// Where a run keeps its state, and its share of the trials.
#[derive(Args, Debug)]
pub(crate) struct Run {
    /// Keep the run's state in DIR, so that the same command resumes it
    #[arg(long, value_name = "DIR")]
    run_dir: Option<PathBuf>,

    /// Take share I of N of the work, counting from 0
    /// [default: with --run-dir, by the Slurm array task and rank]
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
}

impl Run {
    pub(crate) fn options(&self) -> Result<RunOptions> {
        let mut options = RunOptions::new();
        if let Some(folder) = &self.run_dir {
            options = options.folder(folder);
        }
        if let Some(shard) = self.shard {
            return Ok(options.shard(shard));
        }
        if self.run_dir.is_some() {
            return Ok(options.placed_by_slurm()?);
        }
        // Processes that share no folder are more likely spread over dimensions or seeds than over
        // shards.
        if let Ok(Some(rank)) = slurm_rank() {
            console::note(format_args!(
                "warning: each of the {} ranks does all of its own command; \
                 with --run-dir they share one",
                rank.count()
            ));
        }
        Ok(options)
    }

    /// For work that no seed changes: says so if the tasks of a job array may all be repeating it.
    pub(crate) fn warn_of_unshared_array(&self) {
        let task = ArrayTask::from_environment().ok().flatten();
        let tasks = task.map_or(1, ArrayTask::count);
        if tasks > 1 && self.run_dir.is_none() && self.shard.is_none() {
            console::note(format_args!(
                "warning: each of the array's {tasks} tasks does a whole construction; \
                 --shard 0/1 says that this is meant"
            ));
        }
    }
}

/// Trials in bulk.
#[derive(Args, Debug)]
pub(crate) struct Bulk {
    #[command(flatten)]
    pub(crate) problem: Problem,

    /// Stop after N trials, counted over all shards
    #[arg(long, value_name = "N")]
    trials: Option<u64>,

    /// Stop after S seconds [default: without --trials, a minute or 2000 hits]
    #[arg(long, value_name = "S", value_parser = parse::seconds, allow_negative_numbers = true)]
    seconds: Option<Duration>,

    #[command(flatten)]
    run: Run,
}

impl Bulk {
    pub(crate) fn survey(&self) -> Result<Survey> {
        let mut survey = Survey::new(self.problem.dimension)
            .symmetry(self.problem.symmetry)
            .seed(self.problem.seed)
            .run_options(self.run.options()?);
        if let Some(trials) = self.trials {
            survey = survey.trials(trials);
        }
        if let Some(limit) = self.seconds {
            survey = survey.time_limit(limit);
        }
        Ok(survey)
    }
}
