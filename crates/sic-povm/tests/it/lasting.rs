//! The one fiducial that a dimension stands for, and the other ways to name a SIC.

use sic_povm::ndarray::Array1;
use sic_povm::num_complex::{Complex64, c64};
use sic_povm::{Clifford, Error, Monitor, NamedSic, Source, fiducial, orbits};

fn unit(d: usize, digits: Option<usize>) -> Array1<Complex64> {
    let solution = fiducial(d, digits, &Monitor::new()).unwrap();
    assert_eq!(solution.report().is_sic, Some(true));
    solution.fiducial().to_unit()
}

fn largest_difference(one: &Array1<Complex64>, other: &Array1<Complex64>) -> f64 {
    (one - other).iter().map(|z| z.norm()).fold(0.0, f64::max)
}

/// Σ ψ_j e^{ij}, which changes with the phase and with every entry.
fn fingerprint(psi: &Array1<Complex64>) -> Complex64 {
    let terms = psi.indexed_iter();
    terms.map(|(j, z)| z * Complex64::cis(j as f64)).sum()
}

fn assert_pinned(pinned: &[(usize, f64, f64)]) {
    for &(d, re, im) in pinned {
        let found = fingerprint(&unit(d, None));
        assert!((found - c64(re, im)).norm() < 1e-9, "d = {d}: {found}");
    }
}

/// A dimension stands for one vector in every release, so these numbers must never change.
#[test]
fn dimensions_keep_their_vectors() {
    assert_pinned(&[
        (2, 0.79017667092, 0.44915588705),
        (3, 0.67631167446, -0.04796053709),
        (4, -0.86282616565, -0.03915583497),
        (5, 0.45628186582, 1.43691436769),
        (6, 1.54846225098, -0.40204024982),
        (8, -0.03778704920, 0.24484404309),
        (12, 0.26187121218, -0.58760367391),
        (19, 0.51905831957, -0.01962446520),
        (48, -0.25697011225, 0.31503552842),
        (124, 0.42451565000, 0.51949232060),
        (130, 0.42659894028, -0.01241768258),
        (323, 0.47788871727, -1.07741469922),
        (844, -0.03265349719, 0.59549070861),
    ]);
}

#[test]
#[ignore = "checks the overlaps in three large dimensions"]
fn large_members_of_the_family_keep_their_vectors() {
    assert_pinned(&[
        (5779, -1.14214086762, -0.03052182190),
        (15128, 0.64877452474, -1.13566354863),
        (39604, 0.09229844308, -0.00637923993),
    ]);
}

#[test]
fn each_dimension_has_the_vector_that_the_rule_names() {
    for (d, name) in [(2, NamedSic::Tetrahedron), (3, NamedSic::Hesse)] {
        let named = name.fiducial(None).unwrap().unwrap();
        assert_eq!(unit(d, None), named.to_unit());
    }
    for d in [5, 6, 7, 12, 35] {
        let solution = fiducial(d, None, &Monitor::new()).unwrap();
        assert_eq!(solution.label(), Some(orbits(d).unwrap()[0].label));
    }
    for d in [4, 8, 19, 48, 124] {
        let psi = unit(d, None);
        let image = Clifford::fibonacci(d).unwrap().apply(psi.view()).unwrap();
        assert!(largest_difference(&psi, &image) < 1e-12, "d = {d}");
    }
}

#[test]
fn more_digits_give_the_same_vector() {
    for d in [1, 2, 3, 4, 5, 12, 19] {
        let difference = largest_difference(&unit(d, None), &unit(d, Some(40)));
        assert!(difference < 1e-12, "d = {d}");
    }
}

#[test]
fn what_is_too_large_is_refused_before_it_is_built() {
    // Any work would end with `Stopped`.
    let monitor = Monitor::new();
    monitor.cancel();
    let label: Source = "1000.1.1".parse().unwrap();
    let refusals = [
        label.vectors(&monitor).err(),
        Source::Dimension(91).effects(&monitor).err(),
        Source::Dimension(91).naimark(&monitor).err(),
        Source::Dimension(8193).measurement(&monitor).err(),
        fiducial(0, None, &monitor).err(),
    ];
    for refusal in refusals {
        assert!(matches!(refusal, Some(Error::OutOfRange { .. })));
    }
    let misspelt = "hess".parse::<Source>().unwrap_err().to_string();
    assert!(misspelt.contains("hesse, hoggar"), "{misspelt}");
}
