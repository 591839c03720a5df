use num_complex::Complex64;

use super::*;
use crate::limbs::tests::Limbs;
use crate::{Complex, Decimal, Error, Real};

/// Numbers below 2^`power` with far more than `bits` bits, some of them zero or all ones.
pub(crate) fn sample(random: &mut Limbs, len: usize, bits: usize, power: i64) -> Vec<Complex> {
    let precision = Precision::of(bits + 400);
    let mut numbers = Vec::new();
    for _ in 0..len {
        let re = sample_part(random, precision, power);
        let im = sample_part(random, precision, power);
        numbers.push(Complex::new(re, im));
    }
    numbers
}

fn sample_part(random: &mut Limbs, precision: Precision, power: i64) -> Real {
    let limbs = random.take(precision.limbs() - 1);
    let negative = random.below(2) == 0;
    if random.below(9) == 0 {
        return Real::zero(precision);
    }
    Real::from_limbs(&limbs, -(limbs.len() as i64), negative, precision).mul_pow2(power)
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

fn each(x: &[Complex], f: impl Fn(&Complex) -> Complex) -> Vec<Complex> {
    x.iter().map(f).collect()
}

fn pairwise(x: &[Complex], y: &[Complex], f: fn(&Complex, &Complex) -> Complex) -> Vec<Complex> {
    x.iter().zip(y).map(|(x, y)| f(x, y)).collect()
}

#[test]
fn operations_enclose_the_exact_results() {
    let mut random = Limbs(4);
    for _ in 0..400 {
        let len = 1 + random.below(9);
        let x_bits = 20 + random.below(1100);
        let y_bits = 20 + random.below(1100);
        let x_power = random.below(200) as i64 - 100;
        let y_power = random.below(200) as i64 - 100;
        let x = sample(&mut random, len, 1100, x_power);
        let y = sample(&mut random, len, 1100, y_power);
        let a = BallVector::from_complex(&x, Precision::of(x_bits));
        let b = BallVector::from_complex(&y, Precision::of(y_bits));

        // The radius of a result is at most its size times 2^last.
        let last = -(x_bits.min(y_bits) as i64);
        let sum_bits = x_power.max(y_power) + last;
        let product_bits = x_power + y_power + last;

        let sums = pairwise(&x, &y, |x, y| x + y);
        assert_encloses(&a.add(&b).unwrap(), &sums, sum_bits);
        let differences = each(&x, |x| x - &y[0]);
        assert_encloses(&a.sub(&b.gather([len])).unwrap(), &differences, sum_bits);
        let zeros = each(&x, |x| Complex::zero(x.precision()));
        assert_encloses(&a.sub(&a).unwrap(), &zeros, sum_bits);

        let products = pairwise(&x, &y, |x, y| x * y);
        assert_encloses(&a.mul(&b).unwrap(), &products, product_bits);
        let multiples = each(&x, |x| x * &y[0].re);
        assert_encloses(&a.scale(&y[0].re), &multiples, product_bits);
        let squares = each(&x, |x| x.norm_sqr().into());
        assert_encloses(&a.norm_sqr(), &squares, 2 * x_power + last);
        let eighths = each(&x, |x| x.re.mul_pow2(-3).into());
        assert_encloses(&a.re().mul_pow2(-3), &eighths, sum_bits);
        let dot: Complex = pairwise(&x, &y, |x, y| x.conj() * y).iter().sum();
        assert_encloses(&a.dot(&b).unwrap(), &[dot], product_bits + 4);

        assert_encloses(&a.concat(&b), &[x.clone(), y.clone()].concat(), sum_bits);
        assert_encloses(&a.with_precision(Precision::of(y_bits)), &x, x_power + last);
        check_direction(&a, &x, last + 4);
    }
}

/// Checks `normalise` and `max_deviation` on a ball around x, unless x is 0.
fn check_direction(ball: &BallVector, x: &[Complex], radius_bits: i64) {
    let norm_squared: Real = x.iter().map(Complex::norm_sqr).sum();
    if norm_squared.is_zero() {
        return;
    }
    let norm = norm_squared.sqrt().unwrap();
    let exact = each(x, |x| x / &norm);
    let unit = ball.normalise().unwrap();
    assert_encloses(&unit, &exact, radius_bits);

    let deviations = exact.iter().map(|z| (z.norm_sqr() * 7 - 1).abs());
    let worst = deviations.max().unwrap();
    let bound = unit.max_deviation(7);
    assert!(Bound::from(&worst) <= bound, "{bound} is below {worst}");
    assert!(bound.to_f64() < worst.to_f64() + 1e-4, "{bound} is loose");
}

/// An integer, as a vector with one entry.
fn number(x: i64) -> [Complex; 1] {
    [Real::from_i64(x, Precision::of(100)).into()]
}

fn disc(centre: i64, radius: usize) -> BallVector {
    BallVector::from_complex(&number(centre), Precision::of(100)).widen(radius.into())
}

#[test]
fn wide_balls_reach_their_corners() {
    assert_encloses(&disc(3, 1).mul(&disc(5, 2)).unwrap(), &number(28), 4);
    assert_encloses(&disc(0, 2).norm_sqr(), &number(4), 3);
    assert_encloses(&disc(3, 1).sub(&disc(0, 2)).unwrap(), &number(6), 2);
    assert_encloses(&disc(3, 1).gather(0..3).sum(), &number(12), 2);
    assert!(matches!(disc(1, 1).normalise(), Err(Error::Undefined(_))));
    assert!(matches!(disc(0, 0).normalise(), Err(Error::Undefined(_))));

    let longer = BallVector::zeros(2, Precision::of(100));
    let refusal = Error::Length {
        expected: 1,
        found: 2,
    };
    assert_eq!(disc(1, 0).add(&longer).unwrap_err(), refusal);
}

fn decimal_entry([re, im]: [&str; 2]) -> num_complex::Complex<Decimal> {
    num_complex::Complex::new(re.parse().unwrap(), im.parse().unwrap())
}

#[test]
fn constructors_enclose_their_numbers() {
    for bits in [1, 40, 41, 300, 1500] {
        let p = Precision::of(bits);
        let high = Precision::of(bits + 400);
        let last = -(bits as i64);

        for (texts, top) in [
            ([["9.99", "-0.1234567890123456789"], ["1e-999999", "0"]], 4),
            ([["-7e300", "3e298"], ["1.5e299", "1"]], 1000),
        ] {
            let entries = texts.map(decimal_entry);
            let exact = entries.each_ref().map(|z| {
                Complex::new(
                    Real::from_decimal(&z.re, high),
                    Real::from_decimal(&z.im, high),
                )
            });
            assert_encloses(&BallVector::from_decimals(&entries, p), &exact, top + last);
        }

        let doubles = [Complex64::new(-0.75, 1e-9), Complex64::new(0.0, 5e-324)];
        let ball = BallVector::from_f64(&doubles, p).unwrap();
        let exact = doubles.map(|z| Complex::from_f64(z, high).unwrap());
        assert_encloses(&ball, &exact, last);
        assert!((ball.to_f64()[0] - doubles[0]).norm() < 1e-18);

        for n in (1..20).chain([64, 211]) {
            let reciprocal = Real::from_ratio(1, n as i64, high);
            let ball = BallVector::reciprocal_sqrt(n, p).unwrap();
            assert_encloses(&ball, &[reciprocal.sqrt().unwrap().into()], last);
            let ball = BallVector::reciprocal(n, p).unwrap();
            assert_encloses(&ball, &[reciprocal.into()], last);
            let ball = BallVector::roots_of_unity(n, p).unwrap();
            assert_encloses(&ball, &Complex::roots_of_unity(n, high), last);
        }
    }
}

/// A positive double, as a bound and as a number with which arithmetic is as good as exact.
fn sample_bound(random: &mut Limbs) -> (Bound, Real) {
    let x = random.next() as f64 * 0.5f64.powi(random.below(200) as i32);
    (Bound::new(x, 0), Real::from_finite(x, Precision::of(3000)))
}

#[test]
fn bounds_round_up() {
    let mut random = Limbs(5);
    for _ in 0..2000 {
        let (a, x) = sample_bound(&mut random);
        let (b, y) = sample_bound(&mut random);
        for (bound, exact) in [
            (a + b, &x + &y),
            (a * b, &x * &y),
            (a.sqrt(), x.sqrt().unwrap()),
        ] {
            // It is the least double that is no smaller.
            let found = bound.to_f64();
            assert!(Real::from_finite(found, exact.precision()) >= exact);
            assert!(Real::from_finite(found.next_down(), exact.precision()) < exact);
            let printed: f64 = bound.to_string().parse().unwrap();
            assert!((1.0..1.11).contains(&(printed / found)));
            assert_eq!(Bound::from_bytes(bound.to_bytes()), Ok(bound));
        }
    }
    let digits = [0.0, 9.99e-4, 1.001e-3, 0.5, 7.0].map(|x| Bound::new(x, 0).digits());
    assert_eq!(digits, [1_000_000_000, 3, 2, 0, 0]);
    assert_eq!(Bound::power_of_two(-5000).to_f64(), 5e-324);
    assert_eq!(Bound::ONE.to_string(), "1.0e0");
    assert_eq!(Bound::from_bytes([255; 16]), Err(Error::BadBytes));
    assert_eq!(Bound::from_f64(f64::NAN), Err(Error::NotFinite));
}
