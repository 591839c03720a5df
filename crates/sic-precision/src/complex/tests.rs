use super::*;

#[track_caller]
fn assert_close(found: &Complex, expected: &Complex) {
    let allowed = expected.log2_abs().max(0.0) + 4.0 - found.precision().to_bits() as f64;
    assert!(
        (found - expected).log2_abs() <= allowed,
        "{found:?} is not {expected:?}"
    );
}

/// re/7 + i·im/11, which fills all of its limbs.
fn number(re: i64, im: i64, p: Precision) -> Complex {
    Complex::new(Real::from_ratio(re, 7, p), Real::from_ratio(im, 11, p))
}

fn check_arithmetic(a: &Complex, b: &Complex) {
    let product = Complex::new(&a.re * &b.re - &a.im * &b.im, &a.re * &b.im + &a.im * &b.re);
    assert_close(&(a * b), &product);
    assert_close(&(&product / b), a);
    assert_close(&(&product * b.recip().unwrap()), a);
    assert_close(&Complex::dot([(a, b), (b, a)]), &product.mul_pow2(1));

    let mut fused = Complex::zero(a.precision());
    fused.set_product(a, b);
    fused.add_product(a, b);
    fused.sub_product(b, a);
    assert_close(&fused, &product);
    fused.mul_add_assign(a, b);
    assert_close(&fused, &(&product * a + b));
}

#[test]
fn arithmetic_matches_the_formulas_on_parts() {
    let p = Precision::digits(200).unwrap();
    let parts = [(3, -5), (-1 << 40, 1), (0, 2), (-9, 0), (-4, -4)];
    let numbers = parts.map(|(re, im)| number(re, im, p));
    for a in &numbers {
        for b in &numbers {
            check_arithmetic(a, b);
        }
        assert_close(&a.pow(3), &(a * a * a));
        assert_close(&a.sqrt().square(), a);
        assert!((a.sqrt().to_f64() / a.to_f64().sqrt() - 1.0).norm() < 1e-9);
    }
}

/// e^(2πi·k/n), from the exponential.
fn exponential(k: i64, n: i64, p: Precision) -> Complex {
    let angle = Real::pi(p) * (2 * k) / n;
    Complex::new(Real::zero(p), angle).exp().unwrap()
}

#[test]
fn roots_of_unity_match_the_exponential() {
    let p = Precision::digits(90).unwrap();
    for n in (0..=17).chain([24, 100]) {
        let roots = Complex::roots_of_unity(n, p);
        assert_eq!(roots.len(), n);
        for (k, root) in (0..).zip(&roots) {
            assert_close(root, &exponential(k, n as i64, p));
            let single = Complex::root_of_unity(k - 3 * n as i64, n as u64, p).unwrap();
            assert_close(&single, root);
        }
    }
    let n = u64::from(u32::MAX);
    let root = Complex::root_of_unity(7, n, p).unwrap();
    assert_close(&root, &exponential(7, n as i64, p));
}

#[test]
fn roots_are_right_beyond_the_range_of_doubles() {
    let precision = Precision::bits(700).unwrap();
    let minus_three = Complex::from(Real::from_i64(-3, precision));
    for (n, power) in [(1, 0), (2, -7), (289, 5000), (107, -3000)] {
        let z = minus_three.mul_pow2(power);
        assert!((z.root(n).unwrap().pow(n as u64) - &z).log2_abs() < power as f64 - 680.0);
    }
    assert!(minus_three.root(0).is_err());
    assert!(Complex::zero(precision).root(3).unwrap().is_zero());
}
