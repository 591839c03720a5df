//! Fiducials that other people published.

use std::path::PathBuf;

use sic_povm::sic_files::{Content, read};
use sic_povm::sic_precision::Precision;
use sic_povm::sic_search::refine::{Error, Refiner, refine};
use sic_povm::weyl_heisenberg::{Fiducial, Monitor};

use crate::{distance, refined, rough};

fn path(name: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("SIC_FIDUCIALS").expect("SIC_FIDUCIALS names the folder"))
        .join(name)
}

fn fiducial(name: &str) -> Fiducial {
    let Content::Fiducial(fiducial) = read(path(name)).unwrap().content else {
        panic!("{name} holds no fiducial")
    };
    fiducial
}

#[test]
#[ignore = "needs the published fiducials (SIC_FIDUCIALS)"]
fn every_sic_is_refined_and_every_other_vector_refused() {
    let table = std::fs::read_to_string(path("expected.tsv")).unwrap();
    let rows: Vec<Vec<_>> = table
        .lines()
        .map(|line| line.split('\t').collect())
        .collect();
    let rows: Vec<_> = rows.iter().filter(|row| row[2] == "fiducial").collect();
    assert!(rows.len() > 40);
    for row in rows {
        let name = row[0];
        let input = fiducial(name);
        if row[3] != "sic" {
            assert_eq!(
                refine(&input, 50, &Monitor::new()),
                Err(Error::NotNearSic),
                "{name}"
            );
            continue;
        }
        let output = refined(Refiner::new, &input, 200);
        let again = refined(Refiner::new, &rough(&input), 40);
        // In dimension 3 the solutions are double roots, and form curves.
        let moved = if input.dimension() == 3 { 2e-2 } else { 1e-4 };
        let apart = if input.dimension() == 3 { 2e-3 } else { 1e-14 };
        assert!(
            distance(&input, &output) < moved && distance(&output, &again) < apart,
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs the published fiducials (SIC_FIDUCIALS)"]
fn three_places_give_back_the_150_digits_of_scott_and_grassl() {
    let input = fiducial("scott-grassl/fiducial_48g.txt");
    let output = refined(Refiner::new, &rough(&input), 300);
    let precision = Precision::digits(400).unwrap();
    let input = input.to_ball(precision).normalise().unwrap();
    let output = output.to_ball(precision).normalise().unwrap();
    // 1 − |⟨φ|ψ⟩|² is the square of the distance.
    assert!(input.dot(&output).unwrap().max_deviation(1).digits() >= 2 * 148);
}
