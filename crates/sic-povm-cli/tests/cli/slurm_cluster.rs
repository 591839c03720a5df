//! The shipped batch script, and the ranks of `srun`, on a real cluster.

use serde_json::json;

use crate::sandbox::{Sandbox, counts, journal_record, wait_until, workspace};

#[test]
#[ignore = "needs a Slurm cluster: .ci/with-slurm starts one"]
fn an_array_of_four_equals_one_process() {
    let sandbox = Sandbox::new();
    sandbox.copy_in(&workspace("examples/census.sbatch"));
    let expected = counts(&sandbox.report("census 19 --symmetry zauner --trials 4001"));

    for (array, folder) in [("", "plain"), ("--array=3-9:2", "stepped")] {
        sandbox
            .shell(&format!(
                "sbatch --wait {array} census.sbatch 19 4001 {folder}"
            ))
            .exits(0);
        let collected = sandbox.report(&format!("collect {folder}"));
        assert_eq!(counts(&collected), expected);
        assert_eq!(collected["shards"], 4);
    }

    std::fs::remove_file(sandbox.path("stepped/shard-2.log")).unwrap();
    assert_eq!(
        sandbox.report("collect stepped")["missing_shards"],
        json!([2])
    );
    sandbox
        .shell("sbatch --wait --array=7 census.sbatch 19 4001 stepped")
        .exits(0);
    assert_eq!(counts(&sandbox.report("collect stepped")), expected);
}

#[test]
#[ignore = "needs a Slurm cluster: .ci/with-slurm starts one"]
fn a_requeued_task_carries_on() {
    let sandbox = Sandbox::new();
    sandbox.copy_in(&workspace("examples/census.sbatch"));
    let submitted = sandbox.shell("sbatch --parsable --array=1-2 census.sbatch 40 1000000000 run");
    let job = submitted.exits(0).out.trim().to_owned();

    wait_until(|| !second_journal(&sandbox).is_empty());
    sandbox.shell(&format!("scontrol requeue {job}_2")).exits(0);
    let ask_for_state = format!("squeue -h -j {job}_2 -o %T");
    wait_until(|| sandbox.shell(&ask_for_state).out.trim() == "PENDING");
    let before = second_journal(&sandbox);
    // Slurm holds a requeued job for two minutes, since a node refuses one that it killed within
    // the same second.
    std::thread::sleep(std::time::Duration::from_secs(4));
    sandbox
        .shell(&format!("scontrol update jobid={job}_2 starttime=now"))
        .exits(0);
    wait_until(|| second_journal(&sandbox).len() > before.len());
    sandbox.shell(&format!("scancel {job}")).exits(0);
    wait_until(|| sandbox.shell(&format!("squeue -h -j {job}")).out.is_empty());

    let records: Vec<_> = second_journal(&sandbox)
        .lines()
        .map(journal_record)
        .collect();
    for pair in records.windows(2) {
        assert_eq!(pair[0]["to"], pair[1]["from"]);
    }
}

/// What the second task of an array has written so far.
fn second_journal(sandbox: &Sandbox) -> String {
    std::fs::read_to_string(sandbox.path("run/shard-1.log")).unwrap_or_default()
}

#[test]
#[ignore = "needs a Slurm cluster: .ci/with-slurm starts one"]
fn ranks_are_shards_and_a_batch_script_is_one_process() {
    let sandbox = Sandbox::new();
    let census = "census 19 --symmetry zauner --trials 2001";
    let expected = counts(&sandbox.report(census));
    sandbox.write(
        "plain.sh",
        format!("#!/bin/sh\nsic {census} --run-dir $1\n"),
    );
    sandbox.write(
        "ranked.sh",
        format!("#!/bin/sh\nsrun sic {census} --run-dir $1\n"),
    );
    for (command, folder, shards) in [
        ("srun -n 4 sh plain.sh", "step", 4),
        ("sbatch --wait -n 4 plain.sh", "batch", 1),
        ("sbatch --wait -n 4 ranked.sh", "batch-step", 4),
        ("sbatch --wait -n 2 --array=3-7:2 ranked.sh", "array", 6),
        // This job inherits the variables of the step that submits it.
        (
            "srun -n 2 sh -c '[ $SLURM_PROCID = 1 ] || sbatch --wait plain.sh $0'",
            "nested",
            1,
        ),
    ] {
        sandbox.shell(&format!("{command} {folder}")).exits(0);
        let collected = sandbox.report(&format!("collect {folder}"));
        assert_eq!(collected["shards"], shards, "{command}");
        assert_eq!(collected["repeated_records"], 0, "{command}");
        assert_eq!(counts(&collected), expected, "{command}");
    }

    std::fs::remove_file(sandbox.path("array/shard-3.log")).unwrap();
    sandbox
        .shell("sbatch --wait -n 2 --array=5 ranked.sh array")
        .exits(0);
    assert_eq!(counts(&sandbox.report("collect array")), expected);
}

#[test]
#[ignore = "needs a Slurm cluster: .ci/with-slurm starts one"]
fn ranks_share_the_cpus_of_their_node() {
    let sandbox = Sandbox::new();
    // Beside its workers, the process has the main thread and the one that stands by for signals.
    let count_workers = "#!/bin/sh
        sic census 19 --seconds 600 --run-dir $1 > /dev/null &
        until [ -s $1/shard-$SLURM_PROCID.log ]; do sleep 0.1; done
        echo $(($(ls /proc/$!/task | wc -l) - 2)) > $1/workers-$SLURM_PROCID
        kill $!; wait";
    sandbox.write("count.sh", count_workers);
    for (command, folder, workers) in [
        ("srun -n 4 sh count.sh", "four", "1"),
        ("salloc -n 4 srun -n 2 sh count.sh", "node", "2"),
        ("srun -n 1 -c 3 sh count.sh", "named", "3"),
        ("sbatch --wait -n 4 count.sh", "batch", "4"),
    ] {
        sandbox.shell(&format!("{command} {folder}")).exits(0);
        assert_eq!(
            sandbox.read(&format!("{folder}/workers-0")).trim(),
            workers,
            "{command}"
        );
    }
}

#[test]
#[ignore = "needs a Slurm cluster: .ci/with-slurm starts one"]
fn an_array_shares_the_classes_of_a_construction() {
    let sandbox = Sandbox::new();
    let expected = sandbox.stdout("solve 81");
    let command = "sic solve 81 --method stark --run-dir $1 -o $1.txt";
    sandbox.write("construct.sh", format!("#!/bin/sh\n{command}\n"));
    sandbox
        .shell("sbatch --wait --array=0-2 construct.sh whole")
        .exits(0);
    assert_eq!(sandbox.read("whole.txt"), expected);

    // Each task computes only its own third of the twelve classes, so one of three cannot finish.
    let script = format!("#!/bin/sh\n[ $SLURM_ARRAY_TASK_ID != 1 ] || {command}\n");
    sandbox.write("one.sh", script);
    sandbox
        .shell("sbatch --wait --array=0-2 one.sh part")
        .exits(0);
    assert_eq!(
        sandbox.shell("ls part | grep -c class").exits(0).out.trim(),
        "4"
    );
    assert!(!sandbox.path("part.txt").exists());
    sandbox.shell("sh construct.sh part").exits(0);
    assert_eq!(sandbox.read("part.txt"), expected);
}

#[test]
#[ignore = "needs a Slurm cluster: .ci/with-slurm starts one"]
fn the_shipped_script_makes_a_table() {
    let sandbox = Sandbox::new();
    sandbox.copy_in(&workspace("examples/table.sbatch"));
    sandbox
        .shell("sbatch --wait --array=59-61 table.sbatch table")
        .exits(0);
    for d in 59..=61 {
        assert_eq!(
            sandbox.read(&format!("table/{d}.txt")),
            sandbox.stdout(&format!("solve {d}"))
        );
    }
}
