use super::*;
use crate::numbers::golden_ratio;

struct Fixture {
    sine: DoubleSine,
    beta: Real,
}

impl Fixture {
    fn new(bits: usize, count: usize) -> Self {
        let precision = Precision::bits(bits).unwrap();
        Self { sine: DoubleSine::new(precision, count).unwrap(), beta: golden_ratio(precision).unwrap() + 1 }
    }

    fn at(&self, z: &Real) -> Real {
        self.sine.product([z - (&self.beta + 1) / 2]).unwrap()
    }
}

fn assert_close(x: &Real, y: &Real, bits: usize) {
    assert!((x / y - 1).log2_abs() < 8.0 - bits as f64, "{x} is not {y}");
}

#[test]
fn the_functional_equations_hold_at_every_precision() {
    for (bits, count) in [(64, 1), (200, 100_000), (450, 1000), (1500, 1)] {
        let fixture = Fixture::new(bits, count);
        let (beta, precision) = (&fixture.beta, fixture.beta.precision());
        let twice_sine = |x: &Real| (Real::pi(precision) * x).sin_cos().unwrap().0 * 2;
        for n in 1..37 {
            let z = Real::from_ratio(n, 37, precision);
            assert_close(&fixture.at(&(&z + beta)), &(twice_sine(&z) * fixture.at(&z)), bits);
            let z = z * beta;
            assert_close(&fixture.at(&(&z + 1)), &(twice_sine(&(&z / beta)) * fixture.at(&z)), bits);
            assert_close(&fixture.at(&(beta + 1 - &z)), &fixture.at(&z).recip().unwrap(), bits);
        }
    }
}

#[test]
fn the_special_values_are_right() {
    let fixture = Fixture::new(300, 50);
    let one = Real::one(fixture.beta.precision());
    assert_close(&fixture.at(&fixture.beta), &(&fixture.beta - 1), 300);
    assert_close(&fixture.at(&(&one / 2)).square(), &(&one / 2), 300);
    assert_close(&fixture.at(&(&fixture.beta / 2)).square(), &(&one / 2), 300);
}

#[test]
fn the_rough_values_follow_the_precise_ones() {
    let (fixture, rough, d) = (Fixture::new(100, 100), RoughDoubleSine::new().unwrap(), 12_752_044);
    let corners = [[d - 1, 0], [0, d - 1], [0, 1], [d - 1, d - 1]];
    for [a, b] in (1..200).map(|n| [n * n * 7919 % d, n * 1_299_709 % d]).chain(corners) {
        let precise = fixture.at(&((&fixture.beta * b - a) / d + 1)).to_f64();
        assert!((rough.product(d, [[a, b]].into_iter()) / precise - 1.0).abs() < 1e-10);
    }
}
