#![doc = include_str!("../README.md")]

mod array;
mod checkpoints;
mod claim;
mod cover;
mod disk;
mod error;
mod folder;
mod journal;
mod listing;
mod manifest;
mod options;
mod record;
mod run;
#[cfg(feature = "serde")]
mod serialize;
mod settings;
mod shard;
mod step;
mod witnesses;

pub use array::ArrayTask;
pub use claim::Claim;
pub use cover::Cover;
pub use error::{MAX_SHARDS, RunError};
pub use folder::Folder;
pub use journal::Journal;
pub use options::RunOptions;
pub use record::{Log, Record};
pub use run::Run;
pub use settings::Settings;
pub use shard::Shard;
pub use step::{slurm_rank, slurm_threads};
