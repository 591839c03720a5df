//! Fiducials that other people published.

use std::path::Path;

use sic_povm::sic_files::{Content, read};
use sic_povm::sic_verify::symmetry::{Error, OrbitSorter, equivalence, stabiliser, standardise};
use sic_povm::weyl_heisenberg::{Fiducial, Monitor};

use crate::fiducials::{fibonacci, group, takes};
use crate::standard::digits_fixed;

/// The one file in a folder whose name starts so.
fn published(folder: &str, start: &str) -> Fiducial {
    let root = std::env::var_os("SIC_FIDUCIALS")
        .expect("SIC_FIDUCIALS names the folder of published fiducials");
    let mut entries = Path::new(&root)
        .join(folder)
        .read_dir()
        .unwrap()
        .map(Result::unwrap);
    let path = entries
        .find(|entry| entry.file_name().to_string_lossy().starts_with(start))
        .unwrap()
        .path();
    let Content::Fiducial(fiducial) = read(path).unwrap().content else {
        panic!("{start} is not one vector")
    };
    fiducial
}

#[test]
#[ignore = "needs SIC_FIDUCIALS"]
fn the_search_finds_their_fibonacci_orbits() {
    let files = [
        ("zauner-jl", "0001"),
        ("zauner-jl", "0006"),
        ("zauner-jl", "0031"),
        ("scott-grassl", "fiducial_48g"),
    ];
    for (k, (folder, start)) in (1..).zip(files) {
        let theirs = published(folder, start);
        let found = equivalence(&theirs, fibonacci(k), &Monitor::new())
            .unwrap()
            .unwrap();
        assert!(takes(&found.operator, &theirs, fibonacci(k)));
    }
}

#[test]
#[ignore = "needs SIC_FIDUCIALS"]
fn standardising_48g_keeps_its_digits() {
    let standard = standardise(&published("scott-grassl", "fiducial_48g"), &Monitor::new())
        .unwrap()
        .fiducial;
    assert!(digits_fixed(&standard) >= 149);
    assert!(sic_povm::sic_verify::verify(&standard).unwrap().digits >= 148);
}

#[test]
#[ignore = "needs SIC_FIDUCIALS"]
fn two_files_for_43_are_one_orbit_and_five_for_19_are_five() {
    let monitor = Monitor::new();
    let mut sorter = OrbitSorter::new();
    let found = equivalence(
        &published("zauner-jl", "0140"),
        &published("zauner-jl", "0141"),
        &monitor,
    );
    assert!(found.unwrap().unwrap().operator.is_antiunitary());
    for orbit in 0..5 {
        assert_eq!(
            sorter.insert(
                &published("zauner-jl", &format!("00{}", 31 + orbit)),
                &monitor
            ),
            Ok(orbit)
        );
    }
}

#[test]
#[ignore = "needs SIC_FIDUCIALS"]
fn rough_files_get_their_groups_and_others_a_refusal() {
    for (name, order) in [
        ("d2.", 6),
        ("d3.", 6),
        ("d4.", 6),
        ("d8.", 3),
        ("d19.", 3),
        ("d48.", 3),
        ("d124.", 3),
    ] {
        assert_eq!(group(&published("qbuki", name)).order(), order, "{name}");
    }
    for (folder, name) in [("qbuki", "d71."), ("yamasaki", "d8-hoggar")] {
        assert!(matches!(
            stabiliser(&published(folder, name), &Monitor::new()),
            Err(Error::NotSic { .. })
        ));
    }
}
