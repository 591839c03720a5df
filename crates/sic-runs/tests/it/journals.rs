//! Damage, and a second writer.

use std::fs;
use std::io::Write;

use sic_runs::{Journal, Record, RunError, Shard};

use crate::support::{begin, recorded, settings, three_records};

#[test]
fn a_damaged_byte_costs_at_most_its_own_record() {
    let place = tempfile::tempdir().unwrap();
    three_records(place.path());
    let path = place.path().join("shard-0.log");
    let whole = fs::read(&path).unwrap();
    for at in 0..whole.len() {
        let line = whole[..at].iter().filter(|&&byte| byte == b'\n').count();
        let mut expected = vec![0..10, 10..20, 20..30];
        if whole[at] != b'\n' {
            expected.remove(line);
        }
        for byte in [whole[at] ^ 1, 0, 0xff] {
            let mut damaged = whole.clone();
            damaged[at] = byte;
            fs::write(&path, damaged).unwrap();
            assert_eq!(recorded(place.path()).unwrap(), expected, "byte {at}");
        }
    }
}

#[cfg(unix)]
#[test]
fn a_second_writer_is_refused_until_the_first_has_gone() {
    let place = tempfile::tempdir().unwrap();
    let folder = begin(place.path(), &settings(0)).unwrap();
    let first = Journal::open(&folder, Shard::WHOLE).unwrap();
    assert!(matches!(
        Journal::open(&folder, Shard::WHOLE),
        Err(RunError::Busy { .. })
    ));
    drop(first);
    assert!(Journal::open(&folder, Shard::WHOLE).is_ok());
}

#[cfg(unix)]
#[test]
fn a_writer_leaves_a_file_that_another_appends_to() {
    let place = tempfile::tempdir().unwrap();
    let folder = begin(place.path(), &settings(0)).unwrap();
    let (mut journal, _) = Journal::open(&folder, Shard::WHOLE).unwrap();
    journal.append(&Record::new(0..10)).unwrap();

    // As a process would on a host that the lock does not reach.
    let path = place.path().join("shard-0.log");
    let mut other = fs::OpenOptions::new().append(true).open(&path).unwrap();
    other.write_all(b"half a line").unwrap();
    journal.append(&Record::new(10..20)).unwrap();
    assert!(fs::read(&path).unwrap().ends_with(b"half a line"));
    assert_eq!(recorded(place.path()).unwrap(), [0..10, 10..20]);
}

#[test]
fn a_claim_has_one_holder_and_leaves_nothing() {
    let place = tempfile::tempdir().unwrap();
    let folder = begin(place.path(), &settings(0)).unwrap();
    let claim = folder.claim("class-1").unwrap().unwrap();
    assert!(folder.claim("class-1").unwrap().is_none());
    assert!(folder.claim("class-2").unwrap().is_some());
    drop(claim);
    assert_eq!(fs::read_dir(place.path()).unwrap().count(), 1);
}
