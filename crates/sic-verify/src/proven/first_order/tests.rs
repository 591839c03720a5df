//! The first-order bound against the true change, and each term of its slack.

use sic_precision::{Complex, Precision};
use weyl_heisenberg::Overlaps;

use super::*;
use crate::tests::fixtures::random_vector;

#[test]
fn the_bound_is_just_above_the_true_change() {
    let precision = Precision::digits(30).unwrap();
    for (d, size, excess) in [
        (2, 1e-7, 1.001),
        (17, 1e-7, 1.001),
        (48, 1e-7, 1.001),
        (48, 0.1, 100.0),
    ] {
        let psi = random_vector(d, 1);
        let r = random_vector(d, 2) * size;
        let [unit, difference] =
            [&psi, &r].map(|v| BallVector::from_f64(&v.to_vec(), precision).unwrap());
        let first_order = FirstOrder::new(&unit.normalise().unwrap(), &difference)
            .unwrap()
            .unwrap();
        let [before, after] = [psi.clone(), psi - r].map(|v| Overlaps::new(v.view()).unwrap());
        for a in 0..d {
            let changes = before.row(a as i64).mapv(|z| z.norm_sqr())
                - after.row(a as i64).mapv(|z| z.norm_sqr());
            let change = changes
                .iter()
                .skip(usize::from(a == 0))
                .fold(0.0, |max, x| x.abs().max(max));
            let bound = first_order
                .error(a, &mut Default::default())
                .unwrap()
                .to_f64()
                / (d + 1) as f64;
            assert!(
                change <= bound && bound <= excess * change,
                "{d} {a}: {change} {bound}"
            );
        }
    }
}

fn unit(d: usize, seed: u64) -> BallVector {
    let ball = BallVector::from_f64(
        &random_vector(d, seed).to_vec(),
        Precision::digits(90).unwrap(),
    );
    ball.unwrap().normalise().unwrap()
}

/// |χ_(a,b)|², from the defining sum.
fn squared_overlap(vector: &[Complex], a: usize, b: usize) -> sic_precision::Real {
    let d = vector.len();
    let roots = Complex::roots_of_unity(d, vector[0].precision());
    let terms = (0..d).map(|j| vector[(j + a) % d].conj() * &vector[j] * &roots[j * b % d]);
    terms.collect::<Vec<_>>().iter().sum::<Complex>().norm_sqr()
}

/// With r this small the second order is nothing, and what `f64` gives is too low for about half
/// the rows.
#[test]
fn the_rounding_term_keeps_the_bound_above_the_truth() {
    let d = 17;
    for seed in 0..4 {
        let psi = unit(d, seed);
        let difference = unit(d, seed + 10).mul_pow2(-100);
        let first_order = FirstOrder::new(&psi, &difference).unwrap().unwrap();
        let before = psi.to_complex();
        let after = psi.sub(&difference).unwrap().to_complex();
        for a in 1..d {
            let changes =
                (0..d).map(|b| squared_overlap(&before, a, b) - squared_overlap(&after, a, b));
            let truth = changes
                .map(|change| (change * (d as i64 + 1)).to_f64().abs())
                .fold(0.0, f64::max);
            let bound = first_order
                .error(a, &mut Default::default())
                .unwrap()
                .to_f64();
            // The margin is more than rounding a `Bound` upwards can supply, and less than the term
            // does.
            assert!(
                bound > truth * (1.0 + 1e-12),
                "{seed} {a}: {bound} against {truth}"
            );
            assert!(
                bound < truth * (1.0 + 1e-7),
                "{seed} {a}: {bound} against {truth}"
            );
        }
    }
}

fn two_to_the(power: i64) -> f64 {
    2_f64.powi(power as i32)
}

#[test]
fn the_slack_is_that_of_the_analysis() {
    // Sizes as powers of two, at which each term in turn is a large part of the whole.
    for (size, radius_of_psi, radius_of_r) in [
        (-100, -300, -300),
        (-100, -20, -102),
        (-100, -300, -140),
        (-10, -12, -14),
    ] {
        let psi = unit(16, 1).widen(Bound::power_of_two(radius_of_psi));
        let difference = unit(16, 2)
            .mul_pow2(size)
            .widen(Bound::power_of_two(radius_of_r));
        let first_order = FirstOrder::new(&psi, &difference).unwrap().unwrap();

        // "Rounding in step 5" of docs/methods/error-bounds.md, with √d = 4 and N = 32.
        let delta = two_to_the(size) + 4.0 * difference.radius().to_f64();
        let mu = 4.0 * (psi.radius().to_f64() + two_to_the(-50));
        let nu = 4.0 * (difference.radius().to_f64() + two_to_the(first_order.power - 50));
        let kappa = 32.0 * two_to_the(-41) + mu;
        let rounding = 7.0 * kappa * (delta + nu) + 3.0 * nu;
        let expected = 17.0 * (2.0 * rounding + 7.0 * delta * delta);
        assert!(
            (first_order.slack.to_f64() / expected - 1.0).abs() < 1e-9,
            "{size} {radius_of_psi} {radius_of_r}"
        );
    }
}

#[test]
fn there_is_no_bound_where_the_analysis_does_not_hold() {
    for (size, radius_of_psi, holds) in [(-4, -10, true), (-2, -10, false), (-4, -8, false)] {
        let psi = unit(16, 1).widen(Bound::power_of_two(radius_of_psi));
        let first_order = FirstOrder::new(&psi, &unit(16, 2).mul_pow2(size)).unwrap();
        assert_eq!(first_order.is_some(), holds);
    }
}
