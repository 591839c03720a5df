use super::*;

fn assert_close(x: &Real, y: &Real, bits: usize) {
    assert!((x / y - 1).log2_abs() < 2.0 - bits as f64, "{x} is not {y}");
}

#[test]
fn the_functional_equations_hold_at_every_precision() {
    for (d, bits, count) in [
        (4, 20, 1),
        (37, 64, 1),
        (12_752_044, 200, 1_000_000),
        (844, 450, 1000),
        (48, 1500, 1),
    ] {
        let precision = Precision::bits(bits + 40).unwrap();
        let sine = DoubleSine::new(d as u64, Precision::bits(bits).unwrap(), count).unwrap();
        let (at, beta) = (
            |a, b| sine.product([[a, b]]).unwrap(),
            golden_ratio(precision).unwrap() + 1,
        );
        let twice_sine = |x: Real| (Real::pi(precision) * x).sin_cos().unwrap().0 * 2;
        for [a, b] in (0..150)
            .map(|n| [n * n * 7919 % d, n * 1_299_709 % (d - 1)])
            .chain([[d - 1, 0]])
        {
            let z = (&beta * b - a) / d + 1;
            assert_close(&at(d - a, d - b), &at(a, b).recip().unwrap(), bits);
            if z.to_f64() < 1.0 {
                assert_close(&at(a, b + d), &(twice_sine(z.clone()) * at(a, b)), bits);
            }
            if z < beta {
                assert_close(&at(a - d, b), &(twice_sine(z / &beta) * at(a, b)), bits);
            }
        }
    }
}

#[test]
fn the_special_values_are_right() {
    let precision = Precision::bits(300).unwrap();
    let (sine, half) = (
        DoubleSine::new(2, precision, 50).unwrap(),
        Real::from_ratio(1, 2, precision),
    );
    // S(β) = φ, S(½) = S(β/2) = 1/√2 and S(c) = 1.
    assert_close(
        &sine.product([[2, 2]]).unwrap(),
        &golden_ratio(precision).unwrap(),
        300,
    );
    assert_close(&sine.product([[1, 0], [2, 1]]).unwrap(), &half, 300);
    assert_close(&sine.product([[1, 1]]).unwrap(), &Real::one(precision), 300);
}

#[test]
fn the_rough_values_follow_the_precise_ones() {
    let (rough, d) = (RoughDoubleSine::new().unwrap(), 12_752_044);
    let sine = DoubleSine::new(d as u64, Precision::DOUBLE, 100).unwrap();
    let corners = [[d - 1, 0], [0, d - 1], [0, 1], [d - 1, d - 1]];
    for point in (1..200)
        .map(|n| [n * n * 7919 % d, n * 1_299_709 % d])
        .chain(corners)
    {
        assert!(
            (rough.product(d, [point].into_iter()) / sine.product([point]).unwrap().to_f64() - 1.0)
                .abs()
                < 1e-10
        );
    }
}
