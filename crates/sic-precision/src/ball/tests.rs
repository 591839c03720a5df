use num_complex::Complex64;

use super::*;
use crate::limbs::tests::Limbs;
use crate::{Complex, Decimal, Error, Real};

/// Numbers below 2^`power` with far more than `bits` bits, some of them zero or all ones.
pub(crate) fn sample(random: &mut Limbs, len: usize, bits: usize, power: i64) -> Vec<Complex> {
    let precision = Precision::of(bits + 400);
    let mut real = || {
        let (limbs, negative) = (random.take(precision.limbs() - 1), random.below(2) == 0);
        Real::from_limbs(&limbs, -(limbs.len() as i64), negative, precision).mul_pow2(power)
            * random.below(9).min(1) as i64
    };
    (0..len).map(|_| Complex::new(real(), real())).collect()
}

/// Checks that the ball contains `exact`, and that its radius is below 2^`radius_bits`.
#[track_caller]
pub(crate) fn assert_encloses(ball: &BallVector, exact: &[Complex], radius_bits: i64) {
    assert_eq!(ball.len(), exact.len());
    for (midpoint, exact) in ball.to_complex().iter().zip(exact) {
        let distance = Bound::from(&(midpoint - exact).abs());
        assert!(
            distance <= ball.radius(),
            "{distance} is outside {}",
            ball.radius()
        );
        assert!(Bound::from(&exact.abs()) <= ball.max_abs() * Bound::new(1.0 + 1e-15, 0));
    }
    assert!(
        ball.radius() <= Bound::power_of_two(radius_bits),
        "{} is above 2^{radius_bits}",
        ball.radius()
    );
}

#[test]
fn operations_enclose_the_exact_results() {
    let mut random = Limbs(4);
    for case in 0..400 {
        let (len, bits) = (
            1 + random.below(9),
            [20 + random.below(1100), 20 + random.below(1100)],
        );
        let powers = [0; 2].map(|_| random.below(200) as i64 - 100);
        let [x, y] = [0, 1].map(|k| sample(&mut random, len, 1100, powers[k]));
        let [a, b] = [(&x, bits[0]), (&y, bits[1])]
            .map(|(x, bits)| BallVector::from_complex(x, Precision::of(bits)));
        let last = -(bits[0].min(bits[1]) as i64);
        let (sum_bits, product_bits) = (
            powers[0].max(powers[1]) + last,
            powers[0] + powers[1] + last,
        );
        let pairwise = |f: &dyn Fn(&Complex, &Complex) -> Complex| {
            x.iter().zip(&y).map(|(x, y)| f(x, y)).collect::<Vec<_>>()
        };
        assert_encloses(&a.add(&b).unwrap(), &pairwise(&|x, y| x + y), sum_bits);
        assert_encloses(
            &a.sub(&b.gather([len])).unwrap(),
            &pairwise(&|x, _| x - &y[0]),
            sum_bits,
        );
        assert_encloses(
            &a.sub(&a).unwrap(),
            &pairwise(&|x, _| Complex::zero(x.precision())),
            sum_bits,
        );
        assert_encloses(&a.mul(&b).unwrap(), &pairwise(&|x, y| x * y), product_bits);
        assert_encloses(
            &a.scale(&y[0].re),
            &pairwise(&|x, _| x * &y[0].re),
            product_bits,
        );
        assert_encloses(
            &a.norm_sqr(),
            &pairwise(&|x, _| x.norm_sqr().into()),
            2 * powers[0] + last,
        );
        assert_encloses(
            &a.re().mul_pow2(-3),
            &pairwise(&|x, _| x.re.mul_pow2(-3).into()),
            sum_bits,
        );
        assert_encloses(
            &a.dot(&b).unwrap(),
            &[pairwise(&|x, y| x.conj() * y).iter().sum()],
            product_bits + 4,
        );
        assert_encloses(&a.concat(&b), &[x.clone(), y.clone()].concat(), sum_bits);
        assert_encloses(
            &a.with_precision(Precision::of(bits[1])),
            &x,
            powers[0] + last,
        );
        let norm = x
            .iter()
            .map(Complex::norm_sqr)
            .sum::<Real>()
            .sqrt()
            .unwrap();
        if !norm.is_zero() {
            let unit = pairwise(&|x, _| x / &norm);
            assert_encloses(&a.normalise().unwrap(), &unit, last + 4);
            let worst = unit
                .iter()
                .map(|z| (z.norm_sqr() * 7 - 1).abs())
                .max()
                .unwrap();
            let bound = a.normalise().unwrap().max_deviation(7);
            assert!(
                Bound::from(&worst) <= bound && bound.to_f64() < worst.to_f64() + 1e-4,
                "case {case}"
            );
        }
    }
}

#[test]
fn wide_balls_reach_their_corners() {
    let p = Precision::of(100);
    let number = |x: i64| [Complex::from(Real::from_i64(x, p))];
    let ball = |x, radius: usize| BallVector::from_complex(&number(x), p).widen(radius.into());
    assert_encloses(&ball(3, 1).mul(&ball(5, 2)).unwrap(), &number(28), 4);
    assert_encloses(&ball(0, 2).norm_sqr(), &number(4), 3);
    assert_encloses(&ball(3, 1).sub(&ball(0, 2)).unwrap(), &number(6), 2);
    assert_encloses(&ball(3, 1).gather(0..3).sum(), &number(12), 2);
    assert!(matches!(ball(1, 1).normalise(), Err(Error::Undefined(_))));
    assert!(matches!(ball(0, 0).normalise(), Err(Error::Undefined(_))));
    assert_eq!(
        ball(1, 0).add(&BallVector::zeros(2, p)).unwrap_err(),
        Error::Length {
            expected: 1,
            found: 2
        }
    );
}

#[test]
fn constructors_enclose_their_numbers() {
    for bits in [1, 40, 41, 300, 1500] {
        let (p, high) = (Precision::of(bits), Precision::of(bits + 400));
        for (texts, top) in [
            (["9.99", "-0.1234567890123456789", "1e-999999", "0"], 4),
            (["-7e300", "3e298", "1.5e299", "1"], 1000),
        ] {
            let [a, b, c, d] = texts.map(|text| text.parse::<Decimal>().unwrap());
            let entries = [
                num_complex::Complex::new(a, b),
                num_complex::Complex::new(c, d),
            ];
            let exact = entries.clone().map(|z| {
                Complex::new(
                    Real::from_decimal(&z.re, high),
                    Real::from_decimal(&z.im, high),
                )
            });
            assert_encloses(
                &BallVector::from_decimals(&entries, p),
                &exact,
                top - bits as i64,
            );
        }
        let doubles = [Complex64::new(-0.75, 1e-9), Complex64::new(0.0, 5e-324)];
        let ball = BallVector::from_f64(&doubles, p).unwrap();
        assert_encloses(
            &ball,
            &doubles.map(|z| Complex::from_f64(z, high).unwrap()),
            -(bits as i64),
        );
        assert!((ball.to_f64()[0] - doubles[0]).norm() < 1e-18);
        for n in (1..20).chain([64, 211]) {
            let reciprocal = Real::from_ratio(1, n as i64, high);
            assert_encloses(
                &BallVector::reciprocal_sqrt(n, p).unwrap(),
                &[reciprocal.sqrt().unwrap().into()],
                -(bits as i64),
            );
            assert_encloses(
                &BallVector::reciprocal(n, p).unwrap(),
                &[reciprocal.into()],
                -(bits as i64),
            );
            assert_encloses(
                &BallVector::roots_of_unity(n, p).unwrap(),
                &Complex::roots_of_unity(n, high),
                -(bits as i64),
            );
        }
    }
}

#[test]
fn bounds_round_up() {
    let mut random = Limbs(5);
    let p = Precision::of(3000);
    for _ in 0..2000 {
        let [x, y] = [0; 2].map(|_| random.next() as f64 * 0.5f64.powi(random.below(200) as i32));
        let ([a, b], [x, y]) = (
            [x, y].map(|x| Bound::new(x, 0)),
            [x, y].map(|x| Real::from_finite(x, p)),
        );
        for (bound, exact) in [
            (a + b, &x + &y),
            (a * b, &x * &y),
            (a.sqrt(), x.sqrt().unwrap()),
        ] {
            let found = bound.to_f64();
            assert!(
                Real::from_finite(found, p) >= exact
                    && Real::from_finite(found.next_down(), p) < exact
            );
            assert!((1.0..1.11).contains(&(bound.to_string().parse::<f64>().unwrap() / found)));
            assert_eq!(Bound::from_bytes(bound.to_bytes()), Ok(bound));
        }
    }
    let digits = [0.0, 9.99e-4, 1.001e-3, 0.5, 7.0].map(|x| Bound::new(x, 0).digits());
    assert_eq!(digits, [1_000_000_000, 3, 2, 0, 0]);
    assert_eq!(
        (
            Bound::power_of_two(-5000).to_f64(),
            Bound::ONE.to_string().as_str()
        ),
        (5e-324, "1.0e0")
    );
    assert_eq!(
        (Bound::from_bytes([255; 16]), Bound::from_f64(f64::NAN)),
        (Err(Error::BadBytes), Err(Error::NotFinite))
    );
}
