//! A run folder loses only what was damaged. The folders in `tests/damaged/` were written by
//! release 0.1.0.

use std::fs;

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, counts, journal_record, wait_until, workspace};

const CENSUS: &str = "census 15 --symmetry zauner";

/// A sandbox with a copy of a damaged folder, as `run`.
fn with_folder(name: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let source = workspace("crates/sic-povm-cli/tests/damaged").join(name);
    sandbox
        .shell(&format!("cp -r '{}' run", source.display()))
        .exits(0);
    sandbox
}

fn wait_for_a_record(sandbox: &Sandbox, journal: &str) {
    wait_until(|| fs::metadata(sandbox.path(journal)).is_ok_and(|file| file.len() > 0));
}

fn gaps(census: &Value) -> Value {
    let gaps = census["gaps"].as_array().unwrap();
    gaps.iter()
        .map(|gap| json!([gap["shard"], gap["first_trial"], gap["last_trial"]]))
        .collect()
}

#[test]
fn a_damaged_first_record_loses_its_seven_trials() {
    let sandbox = with_folder("run-first-record-damaged");
    let damaged = sandbox.report("collect run");
    assert_eq!(damaged["trials"], 85575);
    assert_eq!(damaged["damaged_records"], 1);
    assert_eq!(gaps(&damaged), json!([[0, 0, 6]]));
    assert_eq!(damaged["orbits"].as_array().unwrap().len(), 4);
    sandbox
        .sic("collect run")
        .exits(0)
        .says("7 trials from 0 to 6");

    // With no limit, this census has enough hits from the start.
    let resumed = sandbox.report(&format!("{CENSUS} --run-dir run"));
    let lost = sandbox.report(&format!("{CENSUS} --trials 7"));
    let lost_hits = lost["hits"].as_u64().unwrap();
    assert_eq!(resumed["trials"], 85582);
    assert_eq!(
        resumed["hits"],
        damaged["hits"].as_u64().unwrap() + lost_hits
    );
    let mended = sandbox.report("collect run");
    assert_eq!(counts(&mended), counts(&resumed));
    assert_eq!(gaps(&mended), json!([]));
}

#[test]
fn each_damaged_record_is_a_gap_of_its_own_trials() {
    let sandbox = Sandbox::new();
    for trials in [200, 400, 600] {
        sandbox.report(&format!("census 12 --trials {trials} --run-dir run"));
    }
    let expected = counts(&sandbox.report("census 12 --trials 600"));
    let whole = sandbox.read("run/shard-0.log");
    for line in whole.lines() {
        let record = journal_record(line);
        let from = record["from"].as_u64().unwrap();
        let to = record["to"].as_u64().unwrap();
        sandbox.write(
            "run/shard-0.log",
            whole.replace(line, &line.replace("seconds", "second5")),
        );
        let collected = sandbox.report("collect run");
        assert_eq!(collected["trials"], 600 - (to - from));
        if to < 600 {
            assert_eq!(gaps(&collected), json!([[0, from, to - 1]]));
        }
        assert_eq!(
            counts(&sandbox.report("census 12 --trials 600 --run-dir run")),
            expected
        );
        assert_eq!(counts(&sandbox.report("collect run")), expected);
    }
}

#[test]
fn the_records_of_two_processes_give_every_trial() {
    let collected = with_folder("run-two-processes").report("collect run");
    assert_eq!(collected["trials"], 60000);
    assert_eq!(gaps(&collected), json!([]));
    assert!(collected["repeated_records"].as_u64().unwrap() > 0);
}

#[test]
fn a_second_process_on_a_shard_is_refused() {
    let sandbox = Sandbox::new();
    let command = format!("{CENSUS} --seconds 600 --run-dir run");
    let first = sandbox.spawn(&command);
    wait_for_a_record(&sandbox, "run/shard-0.log");
    sandbox
        .sic(&command)
        .exits(2)
        .says("another process is running shard 0/1");
    first.signal("TERM").exits(143);
}

#[test]
fn a_damaged_solution_is_named_and_comes_back() {
    let sandbox = with_folder("run-solution-damaged");
    for options in ["", "--digits 30"] {
        sandbox
            .sic(&format!("solve 19 --run-dir run {options}"))
            .exits(2)
            .says("run/solution.txt");
    }
    fs::remove_file(sandbox.path("run/solution.txt")).unwrap();
    assert_eq!(sandbox.report("solve 19 --run-dir run")["is_sic"], true);
}

#[test]
fn an_edited_symmetry_in_the_solution_is_not_passed_on() {
    let sandbox = Sandbox::new();
    assert_eq!(
        sandbox.report("solve 19 --run-dir run")["symmetry"],
        "fibonacci"
    );
    let edited = sandbox.read("run/solution.txt").replace("fibonacci", "fa");
    sandbox.write("run/solution.txt", edited);
    assert!(sandbox.report("solve 19 --run-dir run")["symmetry"].is_null());
}

#[test]
fn the_run_s_command_restores_its_manifest() {
    let sandbox = with_folder("run-two-processes");
    let command = "census 19 --symmetry zauner --trials 60000 --run-dir run";
    let edited = sandbox
        .read("run/run.json")
        .replace("\"seed\": \"0\"", "\"seed\": \"1\"");
    for spoil in [
        format!("echo '{edited}' > run/run.json"),
        "rm run/run.json".to_owned(),
    ] {
        sandbox.shell(&spoil).exits(0);
        sandbox
            .sic("collect run")
            .exits(2)
            .says("sic: run/run.json: ");
        sandbox
            .sic(&format!("{command} --seed 1"))
            .exits(2)
            .says("sic: run/run.json: ");
        sandbox.sic(command).exits(0).says("restored");
        assert_eq!(sandbox.report("collect run")["trials"], 60000);
    }
}

#[test]
fn a_shard_that_stopped_short_is_named() {
    let sandbox = Sandbox::new();
    let goal = 1_000_000_000;
    let running = sandbox.spawn(&format!(
        "{CENSUS} --trials {goal} --run-dir run --shard 1/2"
    ));
    wait_for_a_record(&sandbox, "run/shard-1.log");
    running.signal("TERM").exits(143);
    let collected = sandbox.sic("collect run --json").json();
    let done = collected["trials"].as_u64().unwrap();
    assert_eq!(collected["short_shards"], json!([1]));
    assert_eq!(gaps(&collected), json!([[1, 2 * done + 1, goal - 1]]));
    sandbox.sic("collect run").says("short of their share");
}

#[test]
fn a_limit_on_file_size_is_named_and_leaves_nothing() {
    let sandbox = Sandbox::new();
    sandbox
        .shell("ulimit -f 1; sic solve 124 -o f.txt")
        .exits(2)
        .says("cannot write f.txt");
    assert!(sandbox.is_empty());
}

#[test]
#[ignore = "needs strace"]
fn every_new_name_is_synced() {
    let sandbox = Sandbox::new();
    let traced = "fsync,openat,mkdir,mkdirat,rename,renameat,renameat2,linkat";
    let trace = format!("strace -f -y -qq -e trace={traced} -o trace");
    sandbox
        .shell(&format!(
            "{trace} sic solve 5 --threads 1 --run-dir run -o f.txt"
        ))
        .exits(0);
    let calls = sandbox.read("trace");
    let top = sandbox.path("").canonicalize().unwrap();
    for (name, folder) in [
        ("\"run\"", top.clone()),
        ("run.json\"", top.join("run")),
        ("shard-0.log\"", top.join("run")),
        ("solution.txt\"", top.join("run")),
        ("f.txt\"", top.clone()),
    ] {
        let mut from_there = calls.lines().skip_while(|call| !creates(call, name));
        let sync = from_there.find(|call| call.contains("fsync(")).expect(name);
        assert!(
            sync.contains(&format!("<{}>", folder.display())),
            "{name}: {sync}"
        );
    }
}

/// Whether a system call, as strace prints it, brings this name into being.
fn creates(call: &str, name: &str) -> bool {
    let words = ["mkdir", "rename", "link", "O_CREAT"];
    call.contains(name) && words.iter().any(|word| call.contains(word))
}
