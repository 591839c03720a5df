//! The closed forms for d = 4 and 8, and the spaces in which the solutions lie.

use sic_povm::rand::SeedableRng;
use sic_povm::rand::rngs::ChaCha8Rng;
use sic_povm::sic_exact::closed_form::{fiducial_4, fiducial_8};
use sic_povm::sic_search::{Symmetry, Unknowns, candidates, paper};
use sic_povm::sic_verify::Verifier;
use sic_povm::sic_verify::symmetry::stabiliser;
use sic_povm::weyl_heisenberg::{Clifford, Monitor, random_state};

use crate::operators::{Vector, displace, fibonacci, inner, parallel};

#[test]
fn the_closed_forms_are_sics_with_exactly_the_fibonacci_symmetry() {
    for (fiducial, order) in [
        (fiducial_4(150).unwrap(), 6),
        (fiducial_8(150).unwrap(), 12),
    ] {
        let psi = fiducial.to_unit();
        let d = fiducial.dimension() as u64;
        for p in (1..d * d).map(|i| [i / d, i % d]) {
            assert!(
                (inner(&psi, &displace(p, &psi)).norm_sqr() * (d + 1) as f64 - 1.0).abs() < 1e-13,
                "{p:?}"
            );
        }
        assert!(parallel(&fibonacci(&psi), &psi));

        let report = Verifier::new()
            .digits(150)
            .verify(&fiducial, &Monitor::new())
            .unwrap();
        assert_eq!((report.is_sic, report.rigorous), (Some(true), true));
        assert_eq!(
            stabiliser(&fiducial, &Monitor::new()).unwrap().order(),
            order
        );
    }
}

/// The real rank of the paper's projector, by projecting random vectors until one brings nothing
/// new.
fn rank_of_the_projector(d: usize) -> usize {
    let operator = Clifford::fibonacci(d).unwrap();
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let mut basis: Vec<Vector> = Vec::new();
    loop {
        let projected =
            paper::project(&operator, random_state(d, &mut rng).unwrap().view()).unwrap();
        let mut rest = unit(&projected);
        assert!(parallel(&operator.apply(rest.view()).unwrap(), &rest));
        for old in &basis {
            rest = &rest - old * inner(old, &rest).re;
        }
        if inner(&rest, &rest).re < 1e-16 {
            return basis.len();
        }
        basis.push(unit(&rest));
    }
}

fn unit(x: &Vector) -> Vector {
    x / inner(x, x).re.sqrt()
}

#[test]
fn the_fixed_spaces_have_dimensions_10_19_and_42() {
    for (d, unknowns) in [(124, 10), (323, 19), (844, 42)] {
        assert_eq!(
            candidates(d, Symmetry::Fibonacci).unwrap()[0].unknowns(),
            Unknowns::Exact(unknowns)
        );
        assert_eq!(rank_of_the_projector(d as usize) as u64, unknowns);
    }
}
