//! What Slurm's variables say about the processes that `srun` started, and about their CPUs.
//!
//! The meanings are those of the section "Output environment variables" of the manuals srun(1) and
//! sbatch(1). A batch script has `SLURM_PROCID` = 0 and the `SLURM_NTASKS` of its allocation,
//! though it is one process. Only `srun` sets the variables `SLURM_STEP_…`, so they decide.

use std::num::{NonZeroU64, NonZeroUsize};

use crate::{RunError, Shard};

/// Gives the value of an environment variable.
type Lookup<'a> = &'a dyn Fn(&str) -> Option<String>;

/// This process's place among several that one `srun` started, or `None` if it was started alone.
///
/// ```
/// if std::env::var_os("SLURM_STEP_NUM_TASKS").is_none() {
///     assert_eq!(sic_runs::slurm_rank()?, None);
/// }
/// # Ok::<(), sic_runs::RunError>(())
/// ```
pub fn slurm_rank() -> Result<Option<Shard>, RunError> {
    rank(&|name| std::env::var(name).ok())
}

/// The number of CPUs that Slurm gave this process, or `None` outside a Slurm job.
///
/// Those are the CPUs of a task if the job names them, and otherwise an equal share of the node's
/// among its ranks.
///
/// ```
/// if std::env::vars_os().all(|(name, _)| !name.to_string_lossy().starts_with("SLURM_")) {
///     assert_eq!(sic_runs::slurm_threads(), None);
/// }
/// ```
pub fn slurm_threads() -> Option<NonZeroUsize> {
    threads(&|name| std::env::var(name).ok())
}

fn rank(lookup: Lookup<'_>) -> Result<Option<Shard>, RunError> {
    if !is_in_step(lookup) {
        return Ok(None);
    }
    let required = |name| number(lookup, name).ok_or(RunError::SlurmVariable { name });
    match required("SLURM_STEP_NUM_TASKS")? {
        1 => Ok(None),
        count => Shard::new(required("SLURM_PROCID")?, count).map(Some),
    }
}

fn threads(lookup: Lookup<'_>) -> Option<NonZeroUsize> {
    if let Some(cpus) = number(lookup, "SLURM_CPUS_PER_TASK").and_then(NonZeroU64::new) {
        return cpus.try_into().ok();
    }
    let cpus = number(lookup, "SLURM_CPUS_ON_NODE").filter(|&cpus| cpus > 0)?;
    let mut ranks = 1;
    if is_in_step(lookup) {
        let listed = ranks_listed_on_node(lookup);
        ranks = listed
            .or(ranks_of_step_on_node(lookup))
            .or(number(lookup, "SLURM_STEP_NUM_TASKS"))?;
    }
    let share = cpus / ranks.max(1);
    NonZeroUsize::new(share.max(1) as usize)
}

/// Whether `srun` started this process, and every other rank runs the same command.
fn is_in_step(lookup: Lookup<'_>) -> bool {
    // Under `srun --pty`, rank 0 alone has the terminal, and so runs what is typed.
    if lookup("SLURM_STEP_NUM_TASKS").is_none() || lookup("SLURM_PTY_PORT").is_some() {
        return false;
    }
    // A batch job that was submitted from within a step inherits that step's variables, beside its
    // own.
    let other_size = differ(
        number(lookup, "SLURM_NTASKS"),
        number(lookup, "SLURM_STEP_NUM_TASKS"),
    );
    let other_layout = differ(ranks_listed_on_node(lookup), ranks_of_step_on_node(lookup));
    let is_batch_script = number(lookup, "SLURM_PROCID") == Some(0) && (other_size || other_layout);
    !is_batch_script
}

/// `SLURM_GTIDS` lists the ranks on this node, as in `4,5,6`.
fn ranks_listed_on_node(lookup: Lookup<'_>) -> Option<u64> {
    Some(lookup("SLURM_GTIDS")?.split(',').count() as u64)
}

/// `SLURM_STEP_TASKS_PER_NODE` counts them for all nodes: `2(x3),1` is 2 on each of three nodes,
/// and 1 on the last.
fn ranks_of_step_on_node(lookup: Lookup<'_>) -> Option<u64> {
    let mut node = number(lookup, "SLURM_NODEID").unwrap_or(0);
    for group in lookup("SLURM_STEP_TASKS_PER_NODE")?.split(',') {
        let (ranks, nodes) = group
            .trim_end_matches(')')
            .split_once("(x")
            .unwrap_or((group, "1"));
        match node.checked_sub(nodes.parse().ok()?) {
            Some(later) => node = later,
            None => return ranks.parse().ok(),
        }
    }
    None
}

fn number(lookup: Lookup<'_>, name: &str) -> Option<u64> {
    lookup(name)?.trim().parse().ok()
}

fn differ(first: Option<u64>, second: Option<u64>) -> bool {
    first.is_some() && second.is_some() && first != second
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The rank and the threads under these variables, whose names are given without `SLURM_`.
    fn reading(variables: &str) -> String {
        let lookup = |name: &str| {
            let start = format!("{}=", name.strip_prefix("SLURM_")?);
            let value = variables
                .split_whitespace()
                .find_map(|pair| pair.strip_prefix(&start));
            value.map(str::to_owned)
        };
        let rank = rank(&lookup).unwrap().unwrap_or(Shard::WHOLE);
        format!("{rank} on {}", threads(&lookup).map_or(0, usize::from))
    }

    #[test]
    fn ranks_are_shards_and_share_their_node() {
        let step = "NTASKS=7 STEP_NUM_TASKS=7 STEP_TASKS_PER_NODE=2(x3),1 CPUS_ON_NODE=8";
        assert_eq!(
            reading(&format!("{step} PROCID=0 NODEID=0 GTIDS=0,1")),
            "0/7 on 4"
        );
        assert_eq!(reading(&format!("{step} PROCID=5 NODEID=2")), "5/7 on 4");
        assert_eq!(reading(&format!("{step} PROCID=6 NODEID=3")), "6/7 on 8");
        assert_eq!(
            reading(&format!("{step} PROCID=6 CPUS_PER_TASK=3")),
            "6/7 on 3"
        );
        assert_eq!(
            reading("STEP_NUM_TASKS=4 PROCID=3 CPUS_ON_NODE=2"),
            "3/4 on 1"
        );
    }

    #[test]
    fn a_batch_script_or_a_terminal_is_one_process() {
        let batch = "PROCID=0 GTIDS=0 NODEID=0 CPUS_ON_NODE=4";
        assert_eq!(reading(""), "0/1 on 0");
        assert_eq!(reading(&format!("{batch} NTASKS=4")), "0/1 on 4");
        for inherited in [
            "NTASKS=1 STEP_NUM_TASKS=2",
            "NTASKS=2 STEP_NUM_TASKS=2 STEP_TASKS_PER_NODE=2",
        ] {
            assert_eq!(reading(&format!("{batch} {inherited}")), "0/1 on 4");
        }
        assert_eq!(
            reading("PROCID=0 STEP_NUM_TASKS=2 PTY_PORT=1 CPUS_ON_NODE=2"),
            "0/1 on 2"
        );
    }

    #[test]
    fn a_missing_rank_is_named() {
        let error =
            rank(&|name| (name == "SLURM_STEP_NUM_TASKS").then(|| "4".to_owned())).unwrap_err();
        assert!(error.to_string().contains("SLURM_PROCID"));
    }
}
