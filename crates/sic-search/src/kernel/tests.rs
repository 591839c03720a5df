//! The kernel on every instruction set, against the plain DFT, the `f64` potential and the paper's
//! sum.

use ndarray::Array1;
use num_complex::Complex64;
use pulp::{Simd, WithSimd};
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use weyl_heisenberg::{Dft, Fiducial, Monitor, random_state};

use super::lanes::Complex;
use super::pass::{self, Pass};
use super::program::Program;
use super::{Real, Scratch};
use crate::{InstructionSet, Mode, Search, Symmetry, paper};

fn random(length: usize) -> Vec<Complex64> {
    random_state(length, &mut ChaCha8Rng::seed_from_u64(length as u64))
        .unwrap()
        .to_vec()
}

/// Runs passes with a vector in the last lane.
struct Passes<'a>(&'a [Pass], Vec<Complex64>);

impl WithSimd for Passes<'_> {
    type Output = Vec<Complex64>;

    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let lane = S::F32_LANES - 1;
        let mut data = vec![Complex::splat(simd, 1.0.into()); self.1.len()];
        for (entry, z) in data.iter_mut().zip(self.1) {
            entry.re.set_lane(lane, z.re as f32);
            entry.im.set_lane(lane, z.im as f32);
        }
        self.0.iter().for_each(|pass| pass.run(simd, &mut data));
        data.iter()
            .map(|z| Complex64::new(z.re.lane(lane).into(), z.im.lane(lane).into()))
            .collect()
    }
}

#[test]
fn programs_and_their_transposes_are_the_dft() {
    // Long prime powers, chains of Rader's method, and two large primes in one length.
    for n in (1..=130).chain([169, 211, 243, 256, 289, 323, 359, 719, 841, 844, 899, 2208]) {
        let Program {
            passes,
            input,
            output,
        } = Program::new(n).unwrap();
        let back = pass::transposed(&passes);
        let x = random(n);
        let mut y = x.clone();
        Dft::new(n)
            .unwrap()
            .inverse(&mut y, &mut Vec::new())
            .unwrap();
        for set in InstructionSet::available() {
            for (passes, from, to) in [(&passes, &input, &output), (&back, &output, &input)] {
                let result = set
                    .dispatch(Passes(passes, from.iter().map(|&j| x[j]).collect()))
                    .unwrap();
                let right = result
                    .iter()
                    .zip(to)
                    .all(|(z, &k)| (z - y[k]).norm() < 1e-5);
                assert!(right, "length {n} on {set}");
            }
        }
    }
}

/// The potential and the gradient at some coordinates of the last eigenspace, in the last lane.
struct Evaluate<'a>(&'a Search, &'a [f32]);

impl WithSimd for Evaluate<'_> {
    type Output = (f64, Vec<f64>);

    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let Self(search, coordinates) = self;
        let lane = S::F32_LANES - 1;
        let mut x = vec![Real::splat(simd, f32::NAN); coordinates.len()];
        x.iter_mut()
            .zip(coordinates)
            .for_each(|(x, &value)| x.set_lane(lane, value));
        let mut gradient = x.clone();
        let mut scratch = Scratch::new(simd, &search.kernel);
        let basis = search.expansions.last().unwrap();
        let potential = search
            .kernel
            .evaluate(basis, &x, &mut gradient, &mut scratch, &Monitor::new())
            .unwrap();
        (
            potential.lane(lane).into(),
            gradient.iter().map(|g| g.lane(lane).into()).collect(),
        )
    }
}

/// The potential in `f64` at some coordinates of the last eigenspace.
fn exact_potential(search: &Search, x: &[f32]) -> f64 {
    let psi = search.bases.last().unwrap().unit_vector(x);
    search.exact.potential(&psi, &Monitor::new()).unwrap()
}

/// Its derivative in coordinate i, by a central difference.
fn slope(search: &Search, x: &[f32], i: usize) -> f64 {
    let mut above = x.to_vec();
    let mut below = x.to_vec();
    above[i] += 1e-5;
    below[i] -= 1e-5;
    let rise = exact_potential(search, &above) - exact_potential(search, &below);
    rise / f64::from(above[i] - below[i])
}

#[test]
fn the_kernel_agrees_with_the_exact_potential_and_the_papers_sum() {
    let small = (1..=32)
        .chain([47, 48, 67, 87])
        .map(|d| (d, Symmetry::Zauner));
    let large = [4, 19, 48, 124, 168, 199, 259, 323].map(|d| (d, Symmetry::Auto));
    let others = [
        (12, Symmetry::Fa),
        (10, Symmetry::None),
        (11, Symmetry::None),
        (6, Symmetry::Matrix([1, 0, 0, -1])),
    ];
    for (d, symmetry) in small.chain(large).chain(others) {
        let search = Search::plan(d, symmetry, Mode::Census, &Monitor::new()).unwrap();
        let basis = search.bases.last().unwrap();
        let x: Vec<_> = random(basis.space.unknowns())
            .iter()
            .map(|z| 3.0 * z.re as f32)
            .collect();
        let expected = exact_potential(&search, &x);
        let scale = 1.0 + expected;
        let printed =
            paper::potential(&Fiducial::new(Array1::from(basis.unit_vector(&x))).unwrap());
        assert!(
            (expected - printed).abs() < 1e-11 * scale,
            "d = {d}: {expected} and {printed}"
        );

        let slopes: Vec<_> = (0..x.len()).map(|i| slope(&search, &x, i)).collect();
        for set in InstructionSet::available() {
            let (potential, gradient) = set.dispatch(Evaluate(&search, &x)).unwrap();
            assert!(
                (potential - expected).abs() < 1e-5 * scale,
                "d = {d} on {set}: {potential} and {expected}"
            );
            let right = gradient
                .iter()
                .zip(&slopes)
                .all(|(g, slope)| (g - slope).abs() < 1e-4 * scale);
            assert!(right, "d = {d} on {set}: {gradient:?} and {slopes:?}");
        }
    }
}
