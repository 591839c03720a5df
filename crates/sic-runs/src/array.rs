//! The tasks of a Slurm job array, and their shards.
//!
//! A task learns only the least and greatest numbers of its array, and their count. If the numbers
//! are evenly spaced, that gives its place among them.

use crate::{RunError, Shard};

/// One task of a Slurm job array.
///
/// ```
/// if std::env::var_os("SLURM_ARRAY_TASK_ID").is_none() {
///     assert_eq!(sic_runs::ArrayTask::from_environment()?, None);
/// }
/// # Ok::<(), sic_runs::RunError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ArrayTask {
    id: u64,
    min: u64,
    max: u64,
    count: u64,
}

/// The task numbers `first`, `first + step`, ... of the array that began a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ArrayLayout {
    pub(crate) first: u64,
    pub(crate) step: u64,
    pub(crate) count: u64,
}

impl ArrayTask {
    /// The task that this process runs in, or `None` outside a job array.
    pub fn from_environment() -> Result<Option<Self>, RunError> {
        Self::from_variables(|name| std::env::var(name).ok())
    }

    /// The number of tasks in its array.
    pub fn count(self) -> u64 {
        self.count
    }

    fn from_variables(lookup: impl Fn(&str) -> Option<String>) -> Result<Option<Self>, RunError> {
        if lookup("SLURM_ARRAY_TASK_ID").is_none() {
            return Ok(None);
        }
        // SLURM_ARRAY_TASK_STEP is of no use: it is 1 for --array=2,4,6.
        Ok(Some(Self {
            id: required(&lookup, "SLURM_ARRAY_TASK_ID")?,
            min: required(&lookup, "SLURM_ARRAY_TASK_MIN")?,
            max: required(&lookup, "SLURM_ARRAY_TASK_MAX")?,
            count: required(&lookup, "SLURM_ARRAY_TASK_COUNT")?,
        }))
    }

    /// The layout of this task's array, which must be evenly spaced.
    pub(crate) fn layout(self) -> Result<ArrayLayout, RunError> {
        let uneven = RunError::UnevenArray {
            min: self.min,
            max: self.max,
            count: self.count,
        };
        let span = self.max.checked_sub(self.min);
        let Some((span, gaps)) = span.zip(self.count.checked_sub(1)) else {
            return Err(uneven);
        };
        let step = span.checked_div(gaps).unwrap_or(1);
        if step == 0 || step * gaps != span {
            return Err(uneven);
        }
        Ok(ArrayLayout {
            first: self.min,
            step,
            count: self.count,
        })
    }

    /// This task's shard in a run laid out as `layout`. It need not be the task's own array, so
    /// that a few failed tasks can be submitted again under their old numbers.
    pub(crate) fn shard_in(self, layout: ArrayLayout) -> Result<Shard, RunError> {
        let ArrayLayout { first, step, count } = layout;
        match self.id.checked_sub(first) {
            Some(offset) if offset % step == 0 && offset / step < count => {
                Shard::new(offset / step, count)
            }
            _ => Err(RunError::TaskOutsideArray {
                id: self.id,
                first,
                step,
                count,
            }),
        }
    }
}

/// A variable that Slurm sets in every task of an array.
fn required(lookup: &dyn Fn(&str) -> Option<String>, name: &'static str) -> Result<u64, RunError> {
    let value = lookup(name).and_then(|text| text.trim().parse::<u32>().ok());
    value.map(u64::from).ok_or(RunError::SlurmVariable { name })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn task(id: u64, min: u64, max: u64, count: u64) -> ArrayTask {
        ArrayTask {
            id,
            min,
            max,
            count,
        }
    }

    fn own_shard(task: ArrayTask) -> Result<String, RunError> {
        Ok(task.shard_in(task.layout()?)?.to_string())
    }

    #[test]
    fn arrays_may_start_anywhere_and_have_steps() {
        assert_eq!(own_shard(task(0, 0, 3, 4)).unwrap(), "0/4");
        assert_eq!(own_shard(task(7, 3, 9, 4)).unwrap(), "2/4");
        assert_eq!(own_shard(task(5, 5, 5, 1)).unwrap(), "0/1");
    }

    #[test]
    fn uneven_arrays_never_share_a_shard() {
        // --array=1,2,7 looks like 1,4,7 to its ends, which take the shards 0 and 2; the middle one
        // is refused.
        assert!(matches!(
            own_shard(task(2, 1, 7, 3)),
            Err(RunError::TaskOutsideArray { .. })
        ));
        assert!(matches!(
            own_shard(task(1, 1, 8, 3)),
            Err(RunError::UnevenArray { .. })
        ));
        for nonsense in [
            task(1, 1, 1, 0),
            task(1, 2, 1, 2),
            task(1, 1, 1, 2),
            task(1, 1, 2, 1),
        ] {
            assert!(own_shard(nonsense).is_err());
        }
    }

    #[test]
    fn a_task_submitted_again_keeps_its_shard() {
        let layout = task(3, 3, 9, 4).layout().unwrap();
        assert_eq!(
            task(7, 7, 7, 1).shard_in(layout).unwrap().to_string(),
            "2/4"
        );
        assert!(task(11, 11, 11, 1).shard_in(layout).is_err());
    }

    #[test]
    fn a_missing_variable_is_named() {
        assert_eq!(ArrayTask::from_variables(|_| None).unwrap(), None);
        let error =
            ArrayTask::from_variables(|name| (!name.ends_with("MAX")).then(|| "1".to_owned()))
                .unwrap_err();
        assert!(error.to_string().contains("SLURM_ARRAY_TASK_MAX"));
    }
}
