//! `run.json`: the file that is at fault gets the blame, and the run's own command always gets in.

use std::fs;
use std::path::Path;

use serde_json::Value;
use sic_runs::{Journal, RunError, Shard};
use weyl_heisenberg::Monitor;

use crate::support::{begin, recorded, settings, three_records};

fn edit_manifest(folder: &Path, edit: fn(&mut Value)) {
    let path = folder.join("run.json");
    let mut manifest = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
    edit(&mut manifest);
    fs::write(path, manifest.to_string()).unwrap();
}

fn unseal(manifest: &mut Value) {
    manifest.as_object_mut().unwrap().remove("checksum");
}

#[track_caller]
fn assert_blames<T: std::fmt::Debug>(outcome: Result<T, RunError>, file: &str) {
    assert!(
        matches!(&outcome, Err(RunError::Unusable { path, .. }) if path.ends_with(file)),
        "{outcome:?}"
    );
}

#[test]
fn a_spoilt_manifest_is_blamed_and_restored() {
    let spoilers: [fn(&Path); 6] = [
        |folder| fs::remove_file(folder.join("run.json")).unwrap(),
        |folder| fs::write(folder.join("run.json"), "{").unwrap(),
        |folder| edit_manifest(folder, |manifest| manifest["settings"]["seed"] = "1".into()),
        |folder| edit_manifest(folder, |manifest| manifest["shards"] = 2.into()),
        |folder| {
            edit_manifest(folder, unseal);
            edit_manifest(folder, |manifest| manifest["settings"]["seed"] = "1".into());
        },
        |folder| {
            edit_manifest(folder, unseal);
            edit_manifest(folder, |manifest| manifest["shards"] = 2.into());
        },
    ];
    for spoil in spoilers {
        let place = tempfile::tempdir().unwrap();
        three_records(place.path());
        spoil(place.path());
        assert_blames(recorded(place.path()), "run.json");
        assert_blames(begin(place.path(), &settings(1)), "run.json");
        begin(place.path(), &settings(0)).unwrap();
        assert_eq!(recorded(place.path()).unwrap().len(), 3);
    }
}

#[test]
fn checkpoints_vouch_for_their_run_too() {
    let place = tempfile::tempdir().unwrap();
    let monitor = begin(place.path(), &settings(0))
        .unwrap()
        .keep_checkpoints(&Monitor::new());
    monitor
        .checkpoints()
        .unwrap()
        .save("piece", b"done")
        .unwrap();
    fs::remove_file(place.path().join("run.json")).unwrap();
    assert_blames(begin(place.path(), &settings(1)), "run.json");
    assert!(begin(place.path(), &settings(0)).is_ok());
}

#[test]
fn a_stray_journal_is_blamed_beside_a_sound_manifest() {
    let [place, other] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    three_records(other.path());
    let folder = begin(place.path(), &settings(1)).unwrap();
    fs::copy(
        other.path().join("shard-0.log"),
        place.path().join("shard-0.log"),
    )
    .unwrap();
    assert_blames(recorded(place.path()), "shard-0.log");
    assert_blames(Journal::open(&folder, Shard::WHOLE), "shard-0.log");
}

#[test]
fn somebody_else_s_file_is_never_replaced() {
    let place = tempfile::tempdir().unwrap();
    fs::write(place.path().join("run.json"), "my notes").unwrap();
    assert_blames(begin(place.path(), &settings(0)), "run.json");
    assert_eq!(
        fs::read(place.path().join("run.json")).unwrap(),
        b"my notes"
    );
}

#[test]
fn a_default_applies_to_a_new_run_only() {
    let [old, new] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    let later = settings(0).with_default("plan", "wide");
    three_records(old.path());
    assert_eq!(
        begin(old.path(), &later).unwrap().settings().get("plan"),
        None
    );
    fs::remove_file(old.path().join("run.json")).unwrap();
    assert_eq!(
        begin(old.path(), &later).unwrap().settings().get("plan"),
        None
    );
    assert_eq!(
        begin(new.path(), &later).unwrap().settings().get("plan"),
        Some("wide")
    );
}

#[test]
fn drafts_do_not_outlive_a_resume() {
    let place = tempfile::tempdir().unwrap();
    three_records(place.path());
    let draft = place.path().join(".sic-a1B2c3.tmp");
    fs::write(&draft, "half").unwrap();
    begin(place.path(), &settings(0)).unwrap();
    assert!(!draft.exists());
}
