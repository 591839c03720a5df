//! One process's share of the trials.

use std::fmt;
use std::str::FromStr;

use crate::{MAX_SHARDS, RunError};

/// Shard I of N, counting from 0: the trials numbered I, I + N, I + 2N and so on.
///
/// ```
/// let shard: sic_runs::Shard = "2/4".parse()?;
/// assert_eq!(shard.trial(1), 6);
/// assert_eq!(shard.share_of(10), 2);
/// assert!("4/4".parse::<sic_runs::Shard>().is_err());
/// # Ok::<(), sic_runs::RunError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shard {
    index: u64,
    count: u64,
}

impl Shard {
    /// The only shard of a run that is not split.
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    /// Shard `index` of `count`.
    pub fn new(index: u64, count: u64) -> Result<Self, RunError> {
        if index < count && count <= MAX_SHARDS {
            Ok(Self { index, count })
        } else {
            Err(RunError::BadShard {
                text: format!("{index}/{count}"),
            })
        }
    }

    /// I.
    pub fn index(self) -> u64 {
        self.index
    }

    /// N.
    pub fn count(self) -> u64 {
        self.count
    }

    /// The number of the trial at `position` in this shard.
    pub fn trial(self, position: u64) -> u64 {
        position
            .saturating_mul(self.count)
            .saturating_add(self.index)
    }

    /// How many of the trials 0..`trials` belong to this shard.
    pub fn share_of(self, trials: u64) -> u64 {
        trials.saturating_sub(self.index).div_ceil(self.count)
    }
}

impl FromStr for Shard {
    type Err = RunError;

    fn from_str(text: &str) -> Result<Self, RunError> {
        if let Some((index, count)) = text.split_once('/')
            && let Ok(index) = index.trim().parse()
            && let Ok(count) = count.trim().parse()
        {
            return Self::new(index, count);
        }
        Err(RunError::BadShard {
            text: text.to_owned(),
        })
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shards_partition_the_trials() {
        for count in 1..7 {
            for trials in 0..20 {
                let shards = (0..count).map(|index| Shard::new(index, count).unwrap());
                let mut all: Vec<u64> = shards
                    .flat_map(|shard| (0..shard.share_of(trials)).map(move |at| shard.trial(at)))
                    .collect();
                all.sort_unstable();
                assert_eq!(all, Vec::from_iter(0..trials));
            }
        }
    }

    #[test]
    fn bad_text_is_refused() {
        for text in ["", "1", "1/1", "0/0", "-1/4", "a/b", "1/2/3", "0/1000001"] {
            assert!(
                matches!(text.parse::<Shard>(), Err(RunError::BadShard { .. })),
                "{text}"
            );
        }
    }
}
