//! The filter against its defining sum, and the flip where its result is known.

use num_complex::Complex64;
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use sic_precision::{Complex, Precision, Real};
use weyl_heisenberg::Monitor;

use super::filter::Filter;
use super::fourier::spectrum;
use super::{Basis, Precisions, UNITS};
use crate::groups::{Quotient, cyclic_product};
use crate::numbers::golden_ratio;
use crate::work::Stage;

fn random_numbers(count: usize, is_real: bool, rng: &mut ChaCha8Rng) -> Vec<Complex> {
    let precision = Precision::bits(300).unwrap();
    let mut numbers = Vec::new();
    for _ in 0..count {
        let im = if is_real { 0.0 } else { rng.random() };
        numbers.push(Complex::from_f64(Complex64::new(rng.random(), im), precision).unwrap());
    }
    numbers
}

#[test]
fn a_filter_gives_the_sums_that_define_a_correlation() {
    let precision = Precision::bits(300).unwrap();
    let monitor = Monitor::new();
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for axes in [&[][..], &[2], &[11], &[4, 3, 5]] {
        let group = cyclic_product(axes);
        let n = group.order();
        for [real_kernel, real_arrays] in [[true, true], [true, false], [false, true]] {
            let w = random_numbers(n, real_kernel, &mut rng);
            let kernel = spectrum(&group, &w, precision, &monitor).unwrap();
            let filter = Filter::new(&group, &kernel, real_kernel, precision, &monitor).unwrap();
            for count in 1..=3 {
                let arrays = random_numbers(count * n, real_arrays, &mut rng);
                let correlations = filter.apply(arrays.clone()).unwrap();
                assert_eq!(correlations.len(), arrays.len());
                for (y, correlation) in arrays.chunks(n).zip(correlations.chunks(n)) {
                    for (g, found) in correlation.iter().enumerate() {
                        let sum: Complex = (0..n).map(|x| &y[group.add(x, g)] * &w[x]).sum();
                        assert!((sum - found).log2_abs() < -280.0, "{axes:?}");
                    }
                }
            }
        }
    }
}

/// The conjugates of e^(2πi/p), in the order of the powers of a primitive root, or their real
/// parts doubled.
fn conjugate_roots(prime: usize, primitive: usize, is_real: bool) -> Vec<Complex> {
    let roots = Complex::roots_of_unity(prime, Precision::bits(300).unwrap());
    let count = if is_real { prime / 2 } else { prime - 1 };
    let mut conjugates = Vec::new();
    let mut power = 1;
    for _ in 0..count {
        let root = &roots[power];
        conjugates.push(if is_real {
            root.re.mul_pow2(1).into()
        } else {
            root.clone()
        });
        power = power * primitive % prime;
    }
    conjugates
}

/// The conjugates of φ⁹ab + φa + 3, for this value of φ.
fn formula(phi: &Real, [a, b]: &[Vec<Complex>; 2]) -> Vec<Complex> {
    let three = Real::from_i64(3, phi.precision());
    let mut conjugates = Vec::new();
    for a in a {
        for b in b {
            conjugates.push((b * phi.pow(9) + phi) * a + &three);
        }
    }
    conjugates
}

fn is_near(x: &Complex, y: &Complex) -> bool {
    (x - y).log2_abs() < -100.0
}

/// The flip of y = φ⁹ab + φa + 3 is the same sum with 1 − φ for φ, and some conjugates of a and b.
#[test]
fn both_ways_flip_a_cyclotomic_integer_as_its_formula_does() {
    let precision = Precision::bits(300).unwrap();
    let precisions = Precisions::golden(precision, Precision::bits(120).unwrap());
    let monitor = Monitor::new();
    let phi = golden_ratio(precision).unwrap();
    for is_real in [true, false] {
        let elements = [
            conjugate_roots(23, 5, is_real),
            conjugate_roots(107, 2, is_real),
        ];
        let [a, b] = &elements;
        let group = cyclic_product(&[a.len(), b.len()]);
        let y = formula(&phi, &elements);
        let expected = formula(&(-&phi + 1), &elements);

        let basis = Basis::new(&group, 1, &elements, precisions, &monitor).unwrap();
        let stage = Stage::begin(&monitor, "flip", 2 * UNITS * y.len()).unwrap();
        let at_once = basis.flip(&Quotient::identity(&group), &y, &stage).unwrap();
        let by_lines = basis.flip_whole(y, &stage).unwrap();

        let shift = expected.iter().position(|z| is_near(z, &by_lines[0]));
        for (g, flipped) in by_lines.iter().enumerate() {
            assert!(is_near(flipped, &at_once[g]));
            assert!(is_near(flipped, &expected[group.add(g, shift.unwrap())]));
        }
    }
}
