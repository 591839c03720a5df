//! Small systems, and the slow and obvious way to measure them.

use ndarray::linalg::kron;
use ndarray::{Array1, Array2};
use num_complex::Complex64;
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use sic_tomography::{Counts, CountsReader, Product, Sic, State, sample};
use weyl_heisenberg::{Group, Monitor, NamedSic, random_state};

pub(crate) type Matrix = Array2<Complex64>;

/// The product of these SICs, through their fiducials where they are Weyl-Heisenberg orbits.
pub(crate) fn product(names: &[NamedSic]) -> Product {
    let parts = names.iter().map(|name| match name.group() {
        Some(Group::WeylHeisenberg) => Sic::from_fiducial(&name.fiducial(None).unwrap().unwrap()),
        _ => Sic::from_frame(&name.frame(None).unwrap(), &Monitor::new()),
    });
    Product::new(parts.map(Result::unwrap).collect()).unwrap()
}

pub(crate) fn qubits(count: usize) -> Product {
    product(&vec![NamedSic::Tetrahedron; count])
}

pub(crate) fn projector(vector: &Array1<Complex64>) -> Matrix {
    let n = vector.len();
    Matrix::from_shape_fn((n, n), |(j, k)| vector[j] * vector[k].conj())
}

/// Every effect of the whole product, as a Kronecker product.
pub(crate) fn effects(product: &Product) -> Vec<Matrix> {
    let mut effects = vec![Matrix::eye(1)];
    for part in product.parts() {
        let mut longer = Vec::new();
        for effect in &effects {
            for outcome in 0..part.outcomes() {
                let local = projector(&part.vector(outcome).unwrap()) / part.dimension() as f64;
                longer.push(kron(effect, &local));
            }
        }
        effects = longer;
    }
    effects
}

/// The real part of tr(XY).
pub(crate) fn trace_of_product(x: &Matrix, y: &Matrix) -> f64 {
    (x * &y.t()).sum().re
}

pub(crate) fn distance(x: &Matrix, y: &Matrix) -> f64 {
    (x - y).mapv(|z| z.norm_sqr()).sum().sqrt()
}

pub(crate) fn random_vector(n: usize, seed: u64) -> Array1<Complex64> {
    random_state(n, &mut ChaCha8Rng::seed_from_u64(seed)).unwrap()
}

/// A pure state with this share of white noise.
pub(crate) fn noisy(vector: &Array1<Complex64>, noise: f64) -> Matrix {
    let n = vector.len();
    projector(vector) * (1.0 - noise) + Matrix::eye(n) * (noise / n as f64)
}

pub(crate) fn state(rho: &Matrix) -> State {
    State::mixed(rho.view(), &Monitor::new()).unwrap()
}

pub(crate) fn listed(product: &Product, counts: &[f64]) -> Counts {
    CountsReader::new(product)
        .list(counts, &Monitor::new())
        .unwrap()
}

pub(crate) fn simulated(product: &Product, rho: &Matrix, shots: u64, seed: u64) -> Counts {
    let monitor = Monitor::new();
    let probabilities = product.probabilities(&state(rho), &monitor).unwrap();
    let counts = sample(probabilities.view(), shots, seed, &monitor).unwrap();
    listed(product, &counts.mapv(|count| count as f64).to_vec())
}
