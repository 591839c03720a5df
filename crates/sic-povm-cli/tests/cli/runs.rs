//! Run folders and shards: whatever happens on the way, the counts are those of one unbroken run.

use std::fs;

use serde_json::json;

use crate::sandbox::{Ran, Sandbox, counts, wait_until};

const CENSUS: &str = "census 15 --symmetry zauner --seed 9";

fn records(sandbox: &Sandbox, journal: &str) -> usize {
    fs::read_to_string(sandbox.path(journal)).map_or(0, |text| text.matches('\n').count())
}

#[test]
fn shards_add_up_to_one_run_and_missing_ones_are_named() {
    let sandbox = Sandbox::new();
    for index in [3, 0] {
        sandbox
            .sic(&format!(
                "{CENSUS} --trials 1001 --run-dir run --shard {index}/4"
            ))
            .exits(0);
    }
    sandbox
        .sic("collect run")
        .exits(0)
        .says("Missing shards, of 4: 1, 2");
    for index in [1, 2, 3] {
        sandbox
            .sic(&format!(
                "{CENSUS} --trials 1001 --run-dir run --shard {index}/4"
            ))
            .exits(0);
    }
    let collected = sandbox.report("collect run");
    assert_eq!(collected["missing_shards"], json!([]));
    assert_eq!(
        counts(&collected),
        counts(&sandbox.report(&format!("{CENSUS} --trials 1001")))
    );
}

#[test]
fn a_killed_or_terminated_run_resumes() {
    let sandbox = Sandbox::new();
    for signal in ["KILL", "TERM", "INT"] {
        let before = records(&sandbox, "run/shard-0.log");
        let running = sandbox.spawn(&format!("{CENSUS} --seconds 600 --run-dir run --json"));
        wait_until(|| records(&sandbox, "run/shard-0.log") > before + 1);
        let ran = running.signal(signal);
        if signal != "KILL" {
            let report = ran.exits(if signal == "TERM" { 143 } else { 130 }).json();
            assert_eq!(
                (counts(&report), &report["interrupted"]),
                (counts(&sandbox.report("collect run")), &json!(true))
            );
        }
    }
    let whole = format!(
        "{CENSUS} --trials {}",
        sandbox.report("collect run")["trials"].as_u64().unwrap() + 100
    );
    assert_eq!(
        counts(&sandbox.report(&format!("{whole} --run-dir run"))),
        counts(&sandbox.report(&whole))
    );
}

#[test]
fn torn_damaged_and_repeated_records_change_nothing() {
    let sandbox = Sandbox::new();
    let resume =
        |trials: u64| counts(&sandbox.report(&format!("{CENSUS} --trials {trials} --run-dir run")));
    let (_, _, expected) = (resume(200), resume(400), resume(600));
    assert_eq!(
        expected,
        counts(&sandbox.report(&format!("{CENSUS} --trials 600")))
    );
    let whole = sandbox.read("run/shard-0.log");
    let lines: Vec<_> = whole.split_inclusive('\n').collect();

    let torn = [1, 2, 40, whole.len() - 100].map(|cut| whole[..whole.len() - cut].to_owned());
    let damaged = (0..lines.len())
        .map(|at| whole.replacen(lines[at], &lines[at].replace("\"to\":", "\"to\":1"), 1));
    for journal in torn
        .into_iter()
        .chain(damaged)
        .chain([whole.repeat(2), whole.clone() + "\0\0\0"])
    {
        sandbox.write("run/shard-0.log", journal);
        assert_eq!(resume(600), expected);
        assert_eq!(counts(&sandbox.report("collect run")), expected);
    }
}

#[test]
fn a_full_disk_is_reported_and_survived() {
    let (sandbox, census) = (Sandbox::new(), format!("{CENSUS} --trials 500"));
    // A limit on the size of files fails a write half way, as a full disk does.
    sandbox
        .shell(&format!("ulimit -f 1; sic {census} --run-dir run"))
        .exits(2)
        .says("shard-0.log");
    assert_eq!(
        counts(&sandbox.report(&format!("{census} --run-dir run"))),
        counts(&sandbox.report(&census))
    );
}

#[test]
fn another_run_s_folder_is_refused() {
    let sandbox = Sandbox::new();
    sandbox
        .sic("census 7 --symmetry zauner --trials 50 --run-dir run")
        .exits(0);
    let before = sandbox.read("run/shard-0.log");
    for (arguments, setting) in [
        ("census 8 --symmetry zauner", "dimension is 7, not 8"),
        ("census 7 --symmetry none", "symmetry is zauner"),
        ("census 7 --symmetry zauner --seed 1", "seed is 0"),
        ("census 7 --symmetry zauner --shard 0/2", "shards is 1"),
        ("search 7 --symmetry zauner", "task is census"),
    ] {
        sandbox
            .sic(&format!("{arguments} --trials 99 --run-dir run"))
            .exits(2)
            .says(setting);
    }
    assert_eq!(sandbox.read("run/shard-0.log"), before);

    sandbox
        .sic("census 7 --symmetry zauner --seed 1 --trials 50 --run-dir other")
        .exits(0);
    sandbox.write("other/shard-0.log", before);
    sandbox.sic("collect other").exits(2).says("another run");
    sandbox.write(
        "run/run.json",
        sandbox
            .read("run/run.json")
            .replace("\"version\": 1", "\"version\": 2"),
    );
    sandbox.sic("collect run").exits(2).says("later release");
}

#[test]
fn a_search_keeps_its_solutions() {
    let sandbox = Sandbox::new();
    let search = sandbox.report("search 124 --trials 200 --run-dir run");
    assert_eq!(
        search["hits"],
        sandbox.report("search 124 --trials 200")["hits"]
    );
    assert_eq!(
        search["hits"],
        sandbox.report("collect run -o orbits")["orbits"][0]["hits"]
    );
    sandbox
        .sic("verify orbits/orbit-1.txt --digits 11")
        .exits(0);
}

#[test]
fn one_solution_stops_every_shard() {
    let sandbox = Sandbox::new();
    let shards =
        [0, 1].map(|index| sandbox.spawn(&format!("solve 40 --run-dir run --shard {index}/3")));
    let [first, second] = shards.map(|shard| shard.finish().exits(0).out);
    assert_eq!(first, second);
    assert_eq!(
        sandbox
            .sic("solve 40 --run-dir run --shard 2/3")
            .exits(0)
            .out,
        first
    );
    assert_eq!(
        sandbox.report("collect run")["missing_shards"]
            .as_array()
            .unwrap()
            .last(),
        Some(&json!(2))
    );
}

#[test]
fn ctrl_c_leaves_no_file() {
    let sandbox = Sandbox::new();
    let running = sandbox.spawn("solve 200 --symmetry none -o f.txt --run-dir run");
    wait_until(|| sandbox.path("run/shard-0.log").exists());
    running.signal("INT").exits(130).says("cancelled");
    assert!(!sandbox.path("f.txt").exists());
}

#[test]
fn a_job_array_s_variables_choose_the_shard() {
    let sandbox = Sandbox::new();
    let task = |variables: [u64; 4]| {
        let names = ["ID", "MIN", "MAX", "COUNT"].map(|name| format!("SLURM_ARRAY_TASK_{name}"));
        let mut command = sandbox.command(&format!("{CENSUS} --trials 300 --run-dir run --json"));
        Ran::from(
            command
                .envs(
                    names
                        .into_iter()
                        .zip(variables.map(|value| value.to_string())),
                )
                .output()
                .unwrap(),
        )
    };
    assert_eq!(task([7, 3, 9, 4]).exits(0).json()["shard"], 2);
    assert_eq!(task([5, 5, 5, 1]).exits(0).json()["shard"], 1);
    task([4, 4, 4, 1]).exits(2).says("task 4");
}

#[test]
fn ranks_are_shards_within_array_tasks_too() {
    let sandbox = Sandbox::new();
    let census = format!("sic {CENSUS} --trials 300 --json --run-dir");
    let step = "SLURM_NTASKS=3 SLURM_STEP_NUM_TASKS=3 SLURM_PROCID=1";
    let array = "SLURM_ARRAY_TASK_ID=5 SLURM_ARRAY_TASK_MIN=4 SLURM_ARRAY_TASK_MAX=5 SLURM_ARRAY_TASK_COUNT=2";
    let again = "SLURM_ARRAY_TASK_ID=4 SLURM_ARRAY_TASK_MIN=4 SLURM_ARRAY_TASK_MAX=4 SLURM_ARRAY_TASK_COUNT=1";
    for (command, shard) in [
        (format!("{step} {census} step"), [1, 3]),
        (format!("{step} {array} {census} array"), [4, 6]),
        (format!("{step} {again} {census} array"), [1, 6]),
        (
            format!("SLURM_NTASKS=3 SLURM_PROCID=0 {census} batch"),
            [0, 1],
        ),
    ] {
        let report = sandbox.shell(&command).exits(0).json();
        assert_eq!(json!([report["shard"], report["shards"]]), json!(shard));
    }
}

#[test]
fn an_array_does_not_repeat_a_construction_in_silence() {
    let array = "SLURM_ARRAY_TASK_ID=1 SLURM_ARRAY_TASK_MIN=0 SLURM_ARRAY_TASK_MAX=1 SLURM_ARRAY_TASK_COUNT=2";
    for folder in ["", "--run-dir run"] {
        let command = format!("{array} sic solve 124 --method stark {folder}");
        Sandbox::new().shell(&command).exits(0).says("warning");
    }
}

#[test]
fn a_construction_resumes_and_distrusts_damage() {
    let sandbox = Sandbox::new();
    let command = "solve 844 --method stark --run-dir run";
    let first = sandbox.sic(command).exits(0).out;
    assert_eq!(sandbox.sic(command).exits(0).out, first);
    let files = fs::read_dir(sandbox.path("run"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    for path in files.filter(|path| {
        path.extension()
            .is_some_and(|extension| extension == "checkpoint")
    }) {
        let mut bytes = fs::read(&path).unwrap();
        *bytes.last_mut().unwrap() ^= 1;
        fs::write(path, bytes).unwrap();
    }
    sandbox.sic(command).exits(2).says("damaged");
}
