//! Where a run keeps its state, and which share of it is this process's.

use std::path::{Path, PathBuf};

use crate::array::ArrayLayout;
use crate::listing::Listing;
use crate::manifest::{Manifest, Stored};
use crate::{ArrayTask, RunError, Shard, slurm_rank};

/// Where a run keeps its state, and which share of the work is this process's.
///
/// By default nothing is kept, and the process does everything.
///
/// ```
/// let options = sic_runs::RunOptions::new().folder("run").shard("2/4".parse()?);
/// assert!(!options.is_plain());
/// # Ok::<(), sic_runs::RunError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct RunOptions {
    folder: Option<PathBuf>,
    shard: Option<Shard>,
    array_task: Option<ArrayTask>,
    rank: Option<Shard>,
}

/// A process's shard, and the layout of the job array that it comes from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Placement {
    pub(crate) shard: Shard,
    pub(crate) array: Option<ArrayLayout>,
}

impl RunOptions {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Keeps the run's state in this folder, creating it if need be, and resumes from what is
    /// there.
    #[must_use]
    pub fn folder(mut self, path: impl Into<PathBuf>) -> Self {
        self.folder = Some(path.into());
        self
    }

    /// Takes only this shard's share.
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

    /// Takes the [array task](Self::array_task) and the [rank](slurm_rank) from Slurm's variables,
    /// where it has set any.
    ///
    /// Rank r of R takes shard r of R. In task t of an array of T it takes shard t·R + r of T·R. A
    /// [`shard`](Self::shard) that is named comes before both.
    pub fn placed_by_slurm(mut self) -> Result<Self, RunError> {
        self.array_task = ArrayTask::from_environment()?;
        self.rank = slurm_rank()?;
        Ok(self)
    }

    /// Whether these are the default options.
    pub fn is_plain(&self) -> bool {
        self.folder.is_none() && !self.is_placed()
    }

    /// Whether a shard, an array task or a rank is set.
    pub fn is_placed(&self) -> bool {
        self.shard.is_some() || self.array_task.is_some() || self.rank.is_some()
    }

    /// The task of the run that the folder holds already, if it holds one.
    ///
    /// Where `run.json` cannot tell, a folder with logs of trials gives the empty name.
    pub fn begun_task(&self) -> Option<String> {
        let path = self.path()?;
        if let Ok(Stored::Present(manifest)) = Manifest::read(path) {
            return manifest.settings.get("task").map(str::to_owned);
        }
        let has_trials = !Listing::of(path).ok()?.journals.is_empty();
        has_trials.then(String::new)
    }

    /// The shard that was named with [`shard`](Self::shard), if any was.
    pub fn named_shard(&self) -> Option<Shard> {
        self.shard
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        self.folder.as_deref()
    }

    pub(crate) fn without_rank(&self) -> Self {
        Self {
            rank: None,
            ..self.clone()
        }
    }

    /// This process's place in a run that the array `begun_by` began, or else in its own array.
    pub(crate) fn placement(&self, begun_by: Option<ArrayLayout>) -> Result<Placement, RunError> {
        if let Some(shard) = self.shard {
            return Ok(Placement { shard, array: None });
        }
        let rank = self.rank.unwrap_or(Shard::WHOLE);
        let Some(task) = self.array_task else {
            return Ok(Placement {
                shard: rank,
                array: None,
            });
        };
        let layout = match begun_by {
            Some(layout) => layout,
            None => task.layout()?,
        };
        let of_task = task.shard_in(layout)?;
        let index = of_task.index() * rank.count() + rank.index();
        Ok(Placement {
            shard: Shard::new(index, of_task.count() * rank.count())?,
            array: Some(layout),
        })
    }
}
