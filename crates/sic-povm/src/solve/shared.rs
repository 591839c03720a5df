//! The search for one solution, alone or as one of several shards that share a folder.

use std::path::Path;
use std::time::Instant;

use sic_files::{Content, Format, Header, Writer};
use sic_search::Symmetry;
use weyl_heisenberg::{Clifford, Fiducial, Monitor};

use crate::survey::{Runner, Tally, Task};
use crate::{Error, Result, RunError, RunOptions};

/// The file in a run folder that holds the first solution, and tells every shard to stop.
const SOLUTION: &str = "solution.txt";

/// A solution that is still to be verified.
pub(super) struct Found {
    pub(super) fiducial: Fiducial,
    pub(super) symmetry: Option<String>,
    pub(super) operator: Option<Clifford>,
}

pub(super) fn search(
    d: usize,
    symmetry: Symmetry,
    seed: u64,
    run: &RunOptions,
    monitor: &Monitor,
) -> Result<Found> {
    if run.is_plain() {
        let solution = sic_search::solve(d, symmetry, seed, monitor)?;
        let (symmetry, operator) = (
            Some(solution.candidate().name()),
            Some(*solution.operator()),
        );
        return Ok(Found {
            fiducial: solution.into_fiducial(),
            symmetry,
            operator,
        });
    }

    let turns = || sic_search::turns(d, symmetry);
    let schedule = turns()?;
    let mut runner = Runner::start(Task::Solve, d, symmetry, seed, Instant::now(), run)?;
    let path = runner.folder().map(|folder| folder.path().join(SOLUTION));
    let published = || path.as_deref().filter(|path| path.exists());
    let solved = |tally: &Tally| !tally.orbits.is_empty() || published().is_some();
    for turn in schedule {
        if solved(runner.tally()) {
            break;
        }
        if runner.remaining(turn.trials()).is_empty() {
            continue;
        }
        let stopped = match turn.plan(monitor).map_err(Error::from) {
            Ok(search) => runner.run(&search, turn.trials(), monitor, solved)?,
            Err(Error::NothingFound { reason, .. }) => Some(reason),
            Err(error) => return Err(error),
        };
        if let Some(reason) = stopped {
            return Err(Error::NothingFound {
                reason,
                trials: runner.tally().trials,
                best_potential: runner.best_potential(),
            });
        }
    }

    if let Some(own) = runner
        .tally()
        .orbits
        .iter()
        .min_by_key(|orbit| orbit.first_trial)
    {
        let mut header = Header::default();
        header.symmetry = turns()?
            .find(|turn| turn.trials().contains(&own.first_trial))
            .map(|turn| turn.candidate().name());
        let Some(folder) = runner.folder() else {
            return Ok(Found {
                fiducial: own.representative.clone(),
                symmetry: header.symmetry,
                operator: None,
            });
        };
        let mut text = Vec::new();
        Writer::new(Format::Text)
            .header(header)
            .fiducial(&own.representative, &mut text)?;
        folder.create_once(SOLUTION, &text)?;
    }
    read_published(
        path.as_deref()
            .expect("only a solution, here or in a folder, ends the turns"),
        d,
    )
}

fn read_published(path: &Path, d: usize) -> Result<Found> {
    let document =
        sic_files::read(path).map_err(|error| RunError::unusable(path, error.to_string()))?;
    match document.content {
        Content::Fiducial(fiducial) if fiducial.dimension() == d => Ok(Found {
            fiducial,
            symmetry: document.header.symmetry,
            operator: None,
        }),
        _ => Err(RunError::unusable(path, "it belongs to another run; move it away").into()),
    }
}
