//! Every predicted Clifford orbit: its vector, its symmetry and its label.

use std::path::Path;
use std::process::Command;

use sic_povm::num_complex::c64;
use sic_povm::rand::SeedableRng;
use sic_povm::rand::rngs::ChaCha8Rng;
use sic_povm::sic_verify::symmetry::OrbitSorter;
use sic_povm::{
    Clifford, Content, Fiducial, Label, Method, Monitor, Solution, Solver, Survey, identify, orbits,
};

fn every_orbit(d: usize) -> Vec<Solution> {
    let solutions = Solver::new(d).every_orbit(&Monitor::new()).unwrap();
    solutions.collect::<Result<_, _>>().unwrap()
}

fn label_of(fiducial: &Fiducial) -> Option<Label> {
    Some(identify(fiducial, &Monitor::new()).unwrap()?.label)
}

/// Returns the number of orbits.
fn assert_as_predicted(d: usize) -> usize {
    let monitor = Monitor::new();
    let mut sorter = OrbitSorter::new();
    let solutions = every_orbit(d);
    for (number, (orbit, solution)) in orbits(d).unwrap().iter().zip(&solutions).enumerate() {
        let label = orbit.label;
        assert_eq!(solution.label(), Some(label));
        assert!(
            solution.report().digits >= 11 && solution.report().is_sic == Some(true),
            "{label}"
        );
        assert_eq!(
            sorter.insert(solution.fiducial(), &monitor).unwrap(),
            number,
            "{label} is not new"
        );

        let found = sic_povm::stabiliser(solution.fiducial(), &monitor).unwrap();
        assert_eq!(found.order(), orbit.multiplet.symmetry_order(), "{label}");
        assert_eq!(
            found.unitary_order() < found.order(),
            orbit.multiplet.is_antiunitary(),
            "{label}"
        );
        assert_eq!(
            found.canonical_type(),
            Some(orbit.multiplet.canonical_type()),
            "{label}"
        );
        assert!(
            found
                .elements()
                .contains(&orbit.multiplet.standard_symmetry()),
            "{label}"
        );
    }
    solutions.len()
}

#[test]
fn small_orbits_are_inequivalent_and_have_the_predicted_symmetry() {
    let counts: Vec<usize> = (4..=21).map(assert_as_predicted).collect();
    assert_eq!(
        counts,
        [1, 1, 1, 2, 2, 2, 1, 3, 2, 2, 2, 4, 2, 3, 2, 5, 2, 5]
    );
}

#[test]
#[ignore = "builds some hundreds of orbits"]
fn all_282_orbits_up_to_64_are_as_predicted() {
    assert_eq!((4..=64).map(assert_as_predicted).sum::<usize>(), 282);
}

#[test]
fn the_census_finds_the_same_orbits() {
    for d in [5, 7, 8, 9, 12] {
        let census = Survey::new(d).trials(1500).census(&Monitor::new()).unwrap();
        let mut found: Vec<_> = census
            .orbits
            .iter()
            .map(|orbit| label_of(orbit.representative.fiducial()))
            .collect();
        found.sort();
        assert!(
            found
                .into_iter()
                .eq(orbits(d).unwrap().iter().map(|orbit| Some(orbit.label))),
            "d = {d}"
        );
    }
}

#[test]
fn nine_digits_in_any_basis_give_the_label() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for solution in [6, 9, 12, 15, 20, 21].into_iter().flat_map(every_orbit) {
        let psi = solution.fiducial().to_unit();
        let moved = Clifford::random(psi.len(), &mut rng)
            .unwrap()
            .apply(psi.view())
            .unwrap();
        let rounded =
            moved.map(|z| c64((z.re * 1e9).round(), (z.im * 1e9).round()) * c64(0.6, 0.8));
        assert_eq!(label_of(&Fiducial::new(rounded).unwrap()), solution.label());
    }
}

/// A label stands for one vector in every release, so these numbers must never change.
#[test]
fn labels_keep_their_vectors() {
    let pinned = [
        (
            "4.1.1",
            [0.4857122140913, -0.1064459666191, -0.7426955103629],
        ),
        (
            "7.2.1",
            [0.1960017127790, -0.3237261279402, -0.3250998823723],
        ),
        (
            "9.1.2",
            [0.1685927056781, -0.4458535662744, 0.1250895641417],
        ),
        (
            "12.1.1",
            [0.1328091537505, 0.0203053023583, -0.0286536411915],
        ),
        (
            "19.8.2",
            [0.2294543735891, -0.0580254342247, -0.0190410126074],
        ),
        (
            "35.2.1",
            [0.1749331638612, -0.0870323426633, 0.0980186622464],
        ),
        (
            "48.21.3",
            [0.1222853493834, 0.1437438724398, 0.0194870415959],
        ),
    ];
    for (label, [first, re, im]) in pinned {
        let label: Label = label.parse().unwrap();
        let solution = Solver::new(label.dimension() as usize)
            .orbit(label)
            .solve(&Monitor::new());
        let psi = solution.unwrap().fiducial().to_unit();
        let last = psi[psi.len() - 1];
        assert!(
            (psi[0].norm() - first).abs() < 1e-12 && (last - c64(re, im)).norm() < 1e-12,
            "{label}"
        );
    }
}

#[test]
#[ignore = "builds a SIC in each of 147 dimensions"]
fn every_dimension_up_to_150_is_solved() {
    for d in 4..=150 {
        let method = if d <= 50 { Method::Stark } else { Method::Auto };
        let solution = Solver::new(d)
            .method(method)
            .solve(&Monitor::new())
            .unwrap();
        assert!(
            solution.report().digits >= 11 && solution.report().is_sic == Some(true),
            "d = {d}"
        );
    }
}

#[test]
#[ignore = "takes some seconds"]
fn the_family_s_own_path_gives_the_first_label() {
    for k in [1, 2, 3, 4, 5, 6, 7, 9] {
        let fiducial = crate::construction(k).run(&Monitor::new()).unwrap();
        assert_eq!(
            label_of(&fiducial),
            Some(orbits(fiducial.dimension()).unwrap()[0].label)
        );
    }
}

#[test]
#[ignore = "needs PARI/GP"]
fn the_number_of_orbits_is_pari_s_sum_of_class_numbers() {
    let script = "for(d = 4, 300, [D, f] = coredisc((d + 1) * (d - 3), 1); \
                  print(sumdiv(f, n, quadclassunit(D * n^2).no)))";
    let output = Command::new("sh")
        .args(["-c", "echo \"$0\" | gp -q -f", script])
        .output()
        .unwrap();
    let ours: Vec<String> = (4..=300)
        .map(|d| orbits(d).unwrap().len().to_string())
        .collect();
    assert_eq!(
        String::from_utf8(output.stdout)
            .unwrap()
            .lines()
            .collect::<Vec<_>>(),
        ours
    );
}

#[test]
#[ignore = "needs SIC_FIDUCIALS"]
fn every_published_fiducial_gets_a_label() {
    let root = std::env::var_os("SIC_FIDUCIALS")
        .expect("SIC_FIDUCIALS names the folder of published fiducials");
    let table = std::fs::read_to_string(Path::new(&root).join("expected.tsv")).unwrap();
    let mut labelled = 0;
    for line in table.lines().skip(1) {
        let cells: Vec<&str> = line.split('\t').collect();
        let d: usize = cells[1].parse().unwrap();
        if cells[2..4] != ["fiducial", "sic"]
            || !(4..=64).contains(&d)
            || cells[0].contains("hoggar")
        {
            continue;
        }
        let Content::Fiducial(fiducial) = sic_povm::read(Path::new(&root).join(cells[0]))
            .unwrap()
            .content
        else {
            panic!("{} is not one vector", cells[0])
        };
        assert!(label_of(&fiducial).is_some(), "{}", cells[0]);
        labelled += 1;
    }
    assert!(labelled > 30);
}
