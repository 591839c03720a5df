//! Runs that last: folders that survive a crash, and shards that split the trials among processes.

mod checkpoints;
mod disk;
mod done;
mod error;
mod folder;
pub(crate) mod journal;
mod shard;
mod slurm;

use std::path::PathBuf;

use weyl_heisenberg::Monitor;

pub(crate) use done::Done;
pub use error::RunError;
pub(crate) use folder::{Folder, Settings};
pub use shard::{MAX_SHARDS, Shard};
pub use slurm::{ArrayTask, slurm_threads};

use crate::{Error, Result};

/// Where a run keeps its state, and which share of the trials is this process's.
///
/// By default nothing is kept, and the process takes every trial.
#[derive(Clone, Debug, Default)]
pub struct RunOptions {
    folder: Option<PathBuf>,
    shard: Option<Shard>,
    array_task: Option<ArrayTask>,
}

impl RunOptions {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Keeps the run's state in this folder, creating it if need be, and resumes from what is there.
    #[must_use]
    pub fn folder(mut self, path: impl Into<PathBuf>) -> Self {
        self.folder = Some(path.into());
        self
    }

    /// Takes only this shard's trials.
    #[must_use]
    pub fn shard(mut self, shard: Shard) -> Self {
        self.shard = Some(shard);
        self
    }

    /// Takes the shard of this task of a job array, unless [`shard`](Self::shard) names one.
    #[must_use]
    pub fn array_task(mut self, task: ArrayTask) -> Self {
        self.array_task = Some(task);
        self
    }

    /// Whether these are the default options.
    pub(crate) fn is_plain(&self) -> bool {
        self.folder.is_none() && self.shard.is_none() && self.array_task.is_none()
    }

    /// For work that is not made of trials: `monitor`, keeping its checkpoints in the folder if there is one.
    pub(crate) fn checkpointed(
        &self,
        task: &str,
        d: usize,
        more: &Settings<'_>,
        monitor: &Monitor,
    ) -> Result<Monitor> {
        if self.shard.is_some_and(|shard| shard != Shard::WHOLE) {
            return Err(Error::Unsuitable(format!(
                "only a search can be split into shards, and the task is to {task}"
            )));
        }
        let settings = [
            &[("task", task.to_owned()), ("dimension", d.to_string())],
            more,
        ]
        .concat();
        let (_, folder) = Self {
            folder: self.folder.clone(),
            ..Self::default()
        }
        .enter(&settings)?;
        Ok(folder.map_or_else(
            || monitor.clone(),
            |folder| folder.keep_checkpoints(monitor),
        ))
    }
}
