//! Eigenspaces and their bases, against dense matrices and known counts.

use ndarray::{Array1, Array2};
use ndarray_linalg::Norm;
use num_complex::Complex64;
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use weyl_heisenberg::{Clifford, Monitor, random_state};

use crate::space::{Basis, all_eigenspaces, largest_eigenspaces};
use crate::{Error, Mode, Search, Symmetry, candidates, paper};

#[test]
fn the_basis_spans_the_image_of_the_papers_projector() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for d in [4, 8, 19, 48, 124] {
        let operator = Clifford::fibonacci(d).unwrap();
        let space = largest_eigenspaces(&operator, &Monitor::new()).unwrap()[0];
        let basis = Basis::new(space, &Monitor::new()).unwrap();
        let psi = random_state(d, &mut rng).unwrap();
        let ours = Array1::from(basis.expand(basis.contract(&psi.to_vec()).view()));
        assert!(
            (ours - paper::project(&operator, psi.view()).unwrap()).norm_l2() < 1e-12,
            "d = {d}"
        );
    }
}

/// The matrix of the projection, on the real and imaginary parts.
fn dense(d: usize, project: impl Fn(Vec<Complex64>) -> Vec<Complex64>) -> Array2<f64> {
    let mut matrix = Array2::zeros((2 * d, 2 * d));
    for i in 0..2 * d {
        let mut unit = vec![Complex64::ZERO; d];
        unit[i / 2] = [Complex64::ONE, Complex64::I][i % 2];
        for (j, entry) in project(unit).into_iter().enumerate() {
            matrix[[i, 2 * j]] = entry.re;
            matrix[[i, 2 * j + 1]] = entry.im;
        }
    }
    matrix
}

#[test]
fn traces_and_blocks_give_the_eigenspaces_of_any_operator() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    let monitor = Monitor::new();
    let mut checked = 0;
    for d in (1..=12).flat_map(|d| [d; 8]) {
        let operator = Clifford::random(d, &mut rng).unwrap();
        let spaces = match all_eigenspaces(&operator, |_| Ok(()), &monitor) {
            Err(Error::NoFixedSpace) => continue,
            spaces => spaces.unwrap(),
        };
        for space in spaces.into_iter().take(12) {
            let basis = Basis::new(space, &monitor).unwrap();
            let plan = space.operator().plan().unwrap();
            let by_basis = dense(d, |psi| basis.expand(basis.contract(&psi).view()));
            let by_powers = dense(d, |mut psi| {
                space.project(&plan, &mut psi).map(|()| psi).unwrap()
            });
            assert!((&by_basis - by_powers).norm_l2() < 1e-10, "{operator:?}");
            assert!(
                (by_basis.diag().sum() - space.unknowns() as f64).abs() < 1e-10,
                "{operator:?}"
            );
            checked += 1;
        }
    }
    assert!(checked > 200);
}

#[test]
fn zauners_largest_eigenspace_has_the_dimension_of_the_formula() {
    for d in 1..=60 {
        let counted = largest_eigenspaces(&Clifford::zauner(d).unwrap(), &Monitor::new()).unwrap();
        assert_eq!(
            counted[0].unknowns() as u64,
            candidates(d as u64, Symmetry::Zauner).unwrap()[0]
                .unknowns()
                .get()
        );
        assert_eq!(counted.len(), if d % 3 == 2 { 2 } else { 1 }, "d = {d}");
    }
}

fn census_spaces(d: usize, symmetry: Symmetry) -> usize {
    let search = Search::plan(d, symmetry, Mode::Census, &Monitor::new());
    search.unwrap().eigenspaces()
}

#[test]
fn a_census_has_every_eigenspace_of_every_displacement_class() {
    assert_eq!(census_spaces(8, Symmetry::Zauner), 3);
    // F_z fixes 3 points when 3 divides d, and F_a fixes 9. Each displaced class has three
    // equivalent eigenspaces.
    assert_eq!(census_spaces(9, Symmetry::Zauner), 3 + 2);
    assert_eq!(census_spaces(12, Symmetry::Fa), 3 + 8);
    assert_eq!(census_spaces(8, Symmetry::Fibonacci), 1);
    assert_eq!(census_spaces(8, Symmetry::None), 1);
}
