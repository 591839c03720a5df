//! Fiducials to test on, and ways to disguise them.

use std::sync::OnceLock;

use sic_povm::ndarray::Array1;
use sic_povm::num_complex::Complex64;
use sic_povm::rand::SeedableRng;
use sic_povm::rand::rngs::ChaCha8Rng;
use sic_povm::sic_search::{Symmetry, solve};
use sic_povm::sic_verify::symmetry::{Stabiliser, stabiliser};
use sic_povm::weyl_heisenberg::{Clifford, Fiducial, Monitor, random_state};

pub(crate) const FAMILY: [usize; 8] = [4, 8, 19, 48, 124, 323, 844, 2208];

pub(crate) fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

pub(crate) fn solved(d: usize, symmetry: Symmetry, seed: u64) -> Fiducial {
    solve(d, symmetry, seed, &Monitor::new())
        .unwrap()
        .into_fiducial()
}

/// A fiducial for d_k with the Fibonacci symmetry, searched for once.
pub(crate) fn fibonacci(k: usize) -> &'static Fiducial {
    static FOUND: [OnceLock<Fiducial>; 8] = [const { OnceLock::new() }; 8];
    FOUND[k - 1].get_or_init(|| solved(FAMILY[k - 1], Symmetry::Fibonacci, 1))
}

pub(crate) fn group(fiducial: &Fiducial) -> Stabiliser {
    stabiliser(fiducial, &Monitor::new()).unwrap()
}

/// The image under a random extended Clifford operator.
pub(crate) fn moved(fiducial: &Fiducial, seed: u64) -> Fiducial {
    Clifford::random(fiducial.dimension(), &mut rng(seed))
        .unwrap()
        .transform(fiducial)
        .unwrap()
}

/// The unit vector rounded to so many places after the point.
pub(crate) fn rounded(fiducial: &Fiducial, places: i32) -> Fiducial {
    let scale = 10_f64.powi(places);
    let unit = fiducial.to_unit();
    let whole = unit.mapv(|z| Complex64::new((z.re * scale).round(), (z.im * scale).round()));
    Fiducial::new(whole / scale).unwrap()
}

pub(crate) fn random(d: usize, seed: u64) -> Fiducial {
    Fiducial::new(random_state(d, &mut rng(seed)).unwrap()).unwrap()
}

/// (0, 1, −e^{it}).
pub(crate) fn qutrit(t: f64) -> Fiducial {
    Fiducial::new(vec![Complex64::ZERO, Complex64::ONE, -Complex64::cis(t)].into()).unwrap()
}

pub(crate) fn inner(phi: &Array1<Complex64>, psi: &Array1<Complex64>) -> Complex64 {
    phi.iter().zip(psi).map(|(x, y)| x.conj() * y).sum()
}

/// Whether the operator takes one ray to the other, to about four digits.
pub(crate) fn takes(operator: &Clifford, from: &Fiducial, to: &Fiducial) -> bool {
    let image = operator.apply(from.to_unit().view()).unwrap();
    inner(&image, &to.to_unit()).norm() > 1.0 - 1e-8
}
