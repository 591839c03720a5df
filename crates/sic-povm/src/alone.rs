//! Work that one process does from end to end, with checkpoints.
//!
//! Two processes in one run folder would overwrite each other's checkpoints, so the first claims
//! it.

use sic_runs::{Claim, Run, RunError, RunOptions, Settings, Shard};
use weyl_heisenberg::Monitor;

use crate::{Error, Result};

/// A run that is not split. While this lives, a second process in its folder is refused.
pub(crate) struct Alone {
    /// The caller's monitor, keeping its checkpoints in the folder if there is one.
    pub(crate) monitor: Monitor,
    _claim: Option<Claim>,
}

impl Alone {
    /// Opens and claims the folder that `options` name, if any. A shard that they name is refused.
    pub(crate) fn begin(
        options: &RunOptions,
        settings: &Settings,
        monitor: &Monitor,
    ) -> Result<Self> {
        let task = settings.get("task").unwrap_or_default();
        if let Some(shard) = options.named_shard()
            && shard != Shard::WHOLE
        {
            return Err(Error::Unsuitable(format!(
                "only a search and the construction of an orbit can be split into shards, \
                 and the task is to {task}"
            )));
        }
        let run = Run::of_checkpoints(options, settings, monitor)?;
        let mut claim = None;
        if let Some(folder) = run.folder() {
            claim = folder.claim(task)?;
            if claim.is_none() {
                return Err(RunError::busy(folder.path(), "doing this work").into());
            }
        }
        // A shard that only Slurm gave was not asked for, so it is no reason to refuse.
        if run.shard() != Shard::WHOLE {
            monitor.notice(&format!(
                "warning: the task to {task} is not split, so this process of {} does all of it",
                run.shard().count()
            ));
        }
        Ok(Self {
            monitor: run.keep_checkpoints(monitor),
            _claim: claim,
        })
    }
}
