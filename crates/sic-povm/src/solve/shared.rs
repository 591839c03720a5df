//! The search for one solution, alone or as one of several shards that share a folder.
//!
//! The first shard with a solution publishes it in the folder, under a name that can be created
//! only once. The others stop when they see the file. All of them then return what it holds, so
//! they agree.

use std::path::Path;

use sic_files::{Content, Format, Header, Writer};
use sic_runs::{RunError, RunOptions};
use sic_search::{Symmetry, Turn};
use sic_verify::Verifier;
use weyl_heisenberg::{Clifford, Fiducial, Monitor};

use crate::survey::{Problem, Runner, Tally, Task};
use crate::{Error, Result, claims};

/// The digits that a search must reach in `f64`.
pub(super) const SEARCH_DIGITS: usize = 11;

/// The file in a run folder that holds the first solution, and tells every shard to stop.
const SOLUTION: &str = "solution.txt";

/// A solution that is still to be verified.
pub(super) struct Found {
    pub(super) fiducial: Fiducial,
    /// The name of the symmetry that was imposed.
    pub(super) symmetry: Option<String>,
    /// Its operator, unless the vector came from a journal or a file.
    pub(super) operator: Option<Clifford>,
}

/// Searches until there is a solution, in this process or in another shard.
pub(super) fn search(
    d: usize,
    symmetry: Symmetry,
    seed: u64,
    run: &RunOptions,
    monitor: &Monitor,
) -> Result<Found> {
    if run.is_plain() {
        let solution = sic_search::solve(d, symmetry, seed, monitor)?;
        return Ok(Found {
            symmetry: Some(solution.candidate().name()),
            operator: Some(*solution.operator()),
            fiducial: solution.into_fiducial(),
        });
    }

    // The turns come first, so that a request that they refuse leaves no folder.
    let turns = sic_search::turns(d, symmetry)?;
    let problem = Problem::new(Task::Solve, d, symmetry, seed)?;
    let mut runner = Runner::start(problem, None, run, monitor)?;
    let published = runner.folder().map(|folder| folder.path().join(SOLUTION));
    for turn in turns {
        if is_solved(runner.tally(), published.as_deref()) {
            break;
        }
        take_turn(&mut runner, &turn, published.as_deref(), monitor)?;
    }

    let own = first_solution(&runner)?;
    let Some(folder) = runner.folder() else {
        return Ok(own.expect("without a folder, only a solution ends the turns"));
    };
    if let Some(own) = own {
        folder.create_once(SOLUTION, &to_text(&own)?)?;
    }
    read_published(&folder.path().join(SOLUTION), d, monitor)
}

/// Whether this shard has a solution, or another has published one.
fn is_solved(tally: &Tally, published: Option<&Path>) -> bool {
    !tally.orbits.is_empty() || published.is_some_and(Path::exists)
}

/// Runs what is left of this shard's trials with one symmetry, until there is a solution.
fn take_turn(
    runner: &mut Runner,
    turn: &Turn,
    published: Option<&Path>,
    monitor: &Monitor,
) -> Result<()> {
    if runner.remaining(turn.trials()).is_empty() {
        return Ok(());
    }
    let stopped = match turn.plan(monitor).map_err(Error::from) {
        Ok(search) => runner.run(&[search], turn.trials(), monitor, &|tally| {
            is_solved(tally, published)
        })?,
        Err(Error::NothingFound { reason, .. }) => Some(reason),
        Err(error) => return Err(error),
    };
    match stopped {
        None => Ok(()),
        Some(reason) => Err(Error::NothingFound {
            reason,
            trials: runner.tally().trials,
            best_potential: runner.best_potential(),
        }),
    }
}

/// The solution with the lowest trial number among those of this shard.
fn first_solution(runner: &Runner) -> Result<Option<Found>> {
    let orbits = &runner.tally().orbits;
    let Some(first) = orbits.iter().min_by_key(|orbit| orbit.first_trial) else {
        return Ok(None);
    };
    let symmetry = runner.problem().symmetry_of(first.first_trial)?;
    Ok(Some(Found {
        fiducial: first.representative.clone(),
        symmetry: Some(symmetry.to_string()),
        operator: None,
    }))
}

fn to_text(found: &Found) -> Result<Vec<u8>> {
    let mut header = Header::default();
    header.symmetry = found.symmetry.clone();
    let mut text = Vec::new();
    Writer::new(Format::Text)
        .header(header)
        .fiducial(&found.fiducial, &mut text)?;
    Ok(text)
}

/// The file has no checksum, so it is checked for what a search would have put there.
fn read_published(path: &Path, d: usize, monitor: &Monitor) -> Result<Found> {
    let document = sic_files::read(path).map_err(|error| damaged(path, &error.to_string()))?;
    let fiducial = match document.content {
        Content::Fiducial(fiducial) if fiducial.dimension() == d => fiducial,
        _ => {
            return Err(damaged(
                path,
                &format!("it holds no vector of dimension {d}"),
            ));
        }
    };
    let report = Verifier::new().verify(&fiducial, monitor)?;
    if report.digits < SEARCH_DIGITS {
        let fault = format!("its vector has the error {}", report.error);
        return Err(damaged(path, &fault));
    }
    let mut symmetry = document.header.symmetry;
    if let Some(name) = &symmetry
        && !claims::has_symmetry(&fiducial, name, monitor)?
    {
        symmetry = None;
    }
    Ok(Found {
        fiducial,
        symmetry,
        operator: None,
    })
}

fn damaged(path: &Path, fault: &str) -> Error {
    let reason =
        format!("it is damaged or foreign ({fault}); delete it, and the run writes it again");
    RunError::unusable(path, reason).into()
}
