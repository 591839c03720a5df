//! Run folders and shards: whatever happens on the way, the counts are those of one unbroken run.

use std::fs;

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, counts, wait_until};

const CENSUS: &str = "census 15 --symmetry zauner --seed 9";

fn records(sandbox: &Sandbox, journal: &str) -> usize {
    fs::read_to_string(sandbox.path(journal)).map_or(0, |text| text.matches('\n').count())
}

/// Carries the census in `run` on to so many trials, and gives its counts.
fn resume(sandbox: &Sandbox, trials: u64) -> Value {
    counts(&sandbox.report(&format!("{CENSUS} --trials {trials} --run-dir run")))
}

/// The variables that Slurm gives task `id` of an array of `count` tasks from `min` to `max`.
fn array_task(id: u64, min: u64, max: u64, count: u64) -> String {
    format!(
        "SLURM_ARRAY_TASK_ID={id} SLURM_ARRAY_TASK_MIN={min} \
         SLURM_ARRAY_TASK_MAX={max} SLURM_ARRAY_TASK_COUNT={count}"
    )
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
            assert_eq!(counts(&report), counts(&sandbox.report("collect run")));
            assert_eq!(report["interrupted"], true);
        }
    }
    let done = sandbox.report("collect run")["trials"].as_u64().unwrap();
    let whole = format!("{CENSUS} --trials {}", done + 100);
    assert_eq!(
        counts(&sandbox.report(&format!("{whole} --run-dir run"))),
        counts(&sandbox.report(&whole))
    );
}

#[test]
fn torn_damaged_and_repeated_records_change_nothing() {
    let sandbox = Sandbox::new();
    resume(&sandbox, 200);
    resume(&sandbox, 400);
    let expected = resume(&sandbox, 600);
    assert_eq!(
        expected,
        counts(&sandbox.report(&format!("{CENSUS} --trials 600")))
    );
    let whole = sandbox.read("run/shard-0.log");

    let mut journals = Vec::new();
    for torn_off in [1, 2, 40, whole.len() - 100] {
        journals.push(whole[..whole.len() - torn_off].to_owned());
    }
    for line in whole.split_inclusive('\n') {
        let damaged = line.replace("\"to\":", "\"to\":1");
        journals.push(whole.replacen(line, &damaged, 1));
    }
    journals.push(whole.repeat(2));
    journals.push(whole + "\0\0\0");
    for journal in journals {
        sandbox.write("run/shard-0.log", journal);
        assert_eq!(resume(&sandbox, 600), expected);
        assert_eq!(counts(&sandbox.report("collect run")), expected);
    }
}

#[test]
fn a_full_disk_is_reported_and_survived() {
    let sandbox = Sandbox::new();
    let census = format!("{CENSUS} --trials 500");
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
    assert_eq!(sandbox.stdout("solve 40 --run-dir run --shard 2/3"), first);
    let collected = sandbox.report("collect run");
    let missing = collected["missing_shards"].as_array().unwrap();
    assert_eq!(missing.last(), Some(&json!(2)));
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
    let census = format!("sic {CENSUS} --trials 300 --run-dir run --json");
    for (task, shard) in [(array_task(7, 3, 9, 4), 2), (array_task(5, 5, 5, 1), 1)] {
        let report = sandbox.shell(&format!("{task} {census}")).exits(0).json();
        assert_eq!(report["shard"], shard);
    }
    let stranger = array_task(4, 4, 4, 1);
    sandbox
        .shell(&format!("{stranger} {census}"))
        .exits(2)
        .says("task 4");
}

#[test]
fn ranks_are_shards_within_array_tasks_too() {
    let sandbox = Sandbox::new();
    let census = format!("sic {CENSUS} --trials 300 --json --run-dir");
    let step = "SLURM_NTASKS=3 SLURM_STEP_NUM_TASKS=3 SLURM_PROCID=1";
    let array = array_task(5, 4, 5, 2);
    let again = array_task(4, 4, 4, 1);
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
    let array = array_task(1, 0, 1, 2);
    for folder in ["", "--run-dir run"] {
        let command = format!("{array} sic solve 124 --method stark {folder}");
        Sandbox::new().shell(&command).exits(0).says("warning");
    }
}

#[test]
fn a_construction_resumes_and_distrusts_damage() {
    let sandbox = Sandbox::new();
    let command = "solve 844 --method stark --run-dir run";
    let first = sandbox.stdout(command);
    assert_eq!(sandbox.stdout(command), first);
    for entry in fs::read_dir(sandbox.path("run")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension() == Some("checkpoint".as_ref()) {
            let mut bytes = fs::read(&path).unwrap();
            *bytes.last_mut().unwrap() ^= 1;
            fs::write(path, bytes).unwrap();
        }
    }
    sandbox.sic(command).exits(2).says("damaged");
}
