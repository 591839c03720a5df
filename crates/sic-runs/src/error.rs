//! What can be wrong with a shard or a run folder.

use std::io;
use std::path::{Path, PathBuf};

/// The most shards that a run may have.
pub const MAX_SHARDS: u64 = 1_000_000;

/// Why a shard or a run folder was refused.
///
/// ```
/// use sic_runs::{RunError, Shard};
///
/// assert!(matches!(Shard::new(4, 4), Err(RunError::BadShard { .. })));
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RunError {
    /// The text or numbers name no shard.
    #[error("`{text}` is no shard: write I/N, with I from 0 to N - 1 and N at most {MAX_SHARDS}")]
    BadShard {
        /// What was given.
        text: String,
    },
    /// One of Slurm's variables is missing or no number.
    #[error("{name} is missing or no number, so the shard cannot come from Slurm: give it as I/N")]
    SlurmVariable {
        /// The variable.
        name: &'static str,
    },
    /// The task numbers of the job array are not evenly spaced.
    #[error(
        "the job array's {count} tasks from {min} to {max} are not evenly spaced: give the shard as I/N"
    )]
    UnevenArray {
        /// The lowest task number.
        min: u64,
        /// The highest task number.
        max: u64,
        /// The number of tasks.
        count: u64,
    },
    /// The task's number is not one of those that the run's shards belong to.
    #[error(
        "task {id} is not among this run's {count} tasks from {first} in steps of {step}: give the shard as I/N"
    )]
    TaskOutsideArray {
        /// The task's number.
        id: u64,
        /// The number of the task that has shard 0.
        first: u64,
        /// The distance between task numbers.
        step: u64,
        /// The number of shards.
        count: u64,
    },
    /// The folder holds a run with other settings.
    #[error("{} holds another run: its {setting} is {found}, not {wanted}", folder.display())]
    Foreign {
        /// The run folder.
        folder: PathBuf,
        /// The first setting that differs.
        setting: String,
        /// Its value in the folder.
        found: String,
        /// Its value in this run.
        wanted: String,
    },
    /// A file of the folder is missing, damaged or of a later version.
    #[error("{}: {reason}", path.display())]
    Unusable {
        /// The file or folder.
        path: PathBuf,
        /// What is wrong with it.
        reason: String,
    },
    /// Another process is doing the same work in the folder.
    #[error("{}: another process is {work} there, so this one would only repeat it", path.display())]
    #[non_exhaustive]
    Busy {
        /// The file or folder.
        path: PathBuf,
        /// What that process is doing.
        work: String,
    },
    /// The operating system refused to read or write.
    #[error("{}: {source}", path.display())]
    Io {
        /// The file or folder.
        path: PathBuf,
        /// The refusal.
        source: io::Error,
    },
}

impl RunError {
    pub(crate) fn io(path: &Path) -> impl Fn(io::Error) -> Self + '_ {
        move |source| Self::Io {
            path: path.to_owned(),
            source,
        }
    }

    /// [`RunError::Busy`], where `work` is something like `running shard 0/4`.
    pub fn busy(path: &Path, work: impl Into<String>) -> Self {
        Self::Busy {
            path: path.to_owned(),
            work: work.into(),
        }
    }

    /// [`RunError::Unusable`].
    pub fn unusable(path: &Path, reason: impl Into<String>) -> Self {
        Self::Unusable {
            path: path.to_owned(),
            reason: reason.into(),
        }
    }
}
