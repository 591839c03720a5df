//! The double sine against identities that its evaluation does not use.

use sic_precision::Precision;

use super::*;
use crate::numbers::golden_ratio;

/// The double sine for τ = (b + √D)/2a.
struct Sample {
    tau: Real,
    tables: SineTables,
    sine: DoubleSine,
}

impl Sample {
    fn new([a, b, discriminant]: [i64; 3], d: u64, bits: usize, count: usize) -> Self {
        let root = Real::from_i64(discriminant, Precision::bits(bits + 300).unwrap());
        let tau = (root.sqrt().unwrap() + b) / (2 * a);
        let format = SineFormat::new(d, tau.to_f64(), Precision::bits(bits).unwrap());
        let tables = SineTables::new(format, count, count, &Monitor::new()).unwrap();
        let sine = DoubleSine::new(&tau, format, &tables, count, &Monitor::new()).unwrap();
        Self { tau, tables, sine }
    }

    fn product(&self, points: &[[u64; 2]]) -> Real {
        let mut product = SineProduct::one(&self.tables);
        for &point in points {
            self.sine.multiply(&mut product, point, false);
        }
        product.value().unwrap()
    }

    fn twice_sine(&self, half_turns: Real) -> Real {
        let angle = Real::pi(self.tau.precision()) * half_turns;
        angle.sin_cos().unwrap().0 * 2
    }
}

/// The a, b and D of τ = φ².
const BETA: [i64; 3] = [1, 3, 5];

fn assert_close(x: &Real, y: &Real, bits: usize) {
    assert!((x / y - 1).log2_abs() < 2.0 - bits as f64, "{x} is not {y}");
}

/// The shift by τ is no part of the evaluation, so it tests the series and the cosines together.
#[test]
fn the_functional_equations_hold_at_every_precision() {
    // τ, d, the bits, and the values that the tables are sized for.
    let cases = [
        (BETA, 4, 20, 1),
        (BETA, 37, 64, 1),
        (BETA, 12_752_044, 200, 1_000_000),
        (BETA, 48, 1500, 1),
        ([127, 253, 257 * 253], 256, 450, 1000),
        ([253, 253, 257 * 253], 256, 300, 1),
        ([7, 11, 317], 90, 700, 5000),
        ([5, 30, 1020], 33, 128, 100),
        ([1, 997, 1001 * 997], 1000, 900, 1),
    ];
    for (form, d, bits, count) in cases {
        let sample = Sample::new(form, d, bits, count);
        let one = Real::one(sample.tau.precision());
        for n in 0..60 {
            let k = 1 + n * n * 7919 % (d - 1);
            let point = [k, n * 1_299_709 % d];
            assert_close(&sample.product(&[point, point.map(|x| d - x)]), &one, bits);
            let fraction = &one * k as i64 / d as i64;
            let factor = sample.twice_sine(fraction);
            assert_close(
                &sample.product(&[[d, k]]),
                &(&factor * sample.product(&[[0, k]])),
                bits,
            );
            assert_close(
                &sample.product(&[[k, d]]),
                &(&factor * sample.product(&[[k, 0]])),
                bits,
            );
        }
    }
}

/// S(2z) is the product of S at z, z + ½, z + τ/2 and z + (1 + τ)/2.
#[test]
fn the_duplication_formula_holds() {
    for form in [BETA, [7, 11, 317], [1, 97, 101 * 97]] {
        let sample = Sample::new(form, 100, 400, 300);
        for [u, v] in [[1, 0], [0, 49], [13, 31], [25, 25], [48, 7]] {
            let quarters = [[u, v], [u, v + 50], [u + 50, v], [u + 50, v + 50]];
            assert_close(
                &sample.product(&quarters),
                &sample.product(&[[2 * u, 2 * v]]),
                400,
            );
        }
    }
}

#[test]
fn the_special_values_are_right() {
    for form in [BETA, [1, 97, 101 * 97]] {
        let sample = Sample::new(form, 2, 300, 50);
        let one = Real::one(sample.tau.precision());
        // S(τ) = √τ, S(½) = S(τ/2) = 1/√2 and S(c) = 1.
        assert_close(&sample.product(&[[2, 0]]), &sample.tau.sqrt().unwrap(), 300);
        assert_close(&sample.product(&[[0, 1], [1, 0]]), &one.mul_pow2(-1), 300);
        assert_close(&sample.product(&[[1, 1]]), &one, 300);
    }
    let phi = golden_ratio(Precision::bits(300).unwrap()).unwrap();
    assert_close(&Sample::new(BETA, 2, 300, 1).product(&[[2, 0]]), &phi, 300);
}

#[test]
fn the_rough_values_follow_the_precise_ones() {
    let d = 12_752_044;
    let rough = RoughDoubleSine::new().unwrap();
    let sample = Sample::new(BETA, d as u64, 53, 100);
    let corners = [[d - 1, 0], [0, d - 1], [0, 1], [d - 1, d - 1]];
    for [a, b] in (1..200)
        .map(|n| [n * n * 7919 % d, n * 1_299_709 % d])
        .chain(corners)
    {
        let precise = sample.product(&[[b as u64, (d - a) as u64]]).to_f64();
        assert!((rough.product(d, [[a, b]].into_iter()) / precise - 1.0).abs() < 1e-10);
    }
}
