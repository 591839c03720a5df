//! Each term of the bound with a symmetry.
//!
//! The φ that a real check makes is so nearly symmetric that its residual's share never shows. So
//! these tests hand in a φ of their own, which any vector may be, so long as its residual is true.

use ndarray::Array1;
use num_complex::Complex64;
use weyl_heisenberg::{Fiducial, Monitor, Overlaps};

use super::*;
use crate::proven::ball::unit_ball;
use crate::proven::symmetrise::residual;
use crate::tests::fixtures::{dense_log_error, fibonacci_19, impostor_19, moved, random_vector};

/// A row with this error leaves no digit in doubt, so the first bound is not sharpened.
const HOPELESS_PROBE: Bound = Bound::ONE;

fn precision() -> Precision {
    Precision::digits(80).unwrap()
}

fn symmetry() -> Clifford {
    Clifford::fibonacci(19).unwrap()
}

fn with_task<T>(psi: &Fiducial, probe: Bound, work: impl FnOnce(&Task<'_>) -> T) -> T {
    work(&Task {
        exact: &BallRows::new(unit_ball(psi, precision()).unwrap(), precision()).unwrap(),
        precision: precision(),
        demand: Demand {
            required: 45,
            most: 70,
        },
        probe,
        rows: &Rows::complete((0..=9).collect()),
    })
}

fn midpoint(vector: &Fiducial) -> BallVector {
    unit_ball(vector, precision()).unwrap().midpoint()
}

fn residual_of(phi: &BallVector) -> Bound {
    let plan = symmetry().ball_plan(precision()).unwrap();
    length(&residual(&plan, phi).unwrap().0)
}

/// Bounds the error of `psi` by way of `phi`. A scan may end at the error `hopeless`.
fn by_way_of(psi: &Fiducial, phi: &BallVector, probe: Bound, hopeless: Option<Bound>) -> Finding {
    let symmetrised = Symmetrised {
        vector: phi.clone(),
        residual: residual_of(phi),
        original_residual: Bound::ZERO,
    };
    let scanner = Scanner {
        monitor: &Monitor::new(),
        data: None,
        hopeless,
    };
    let candidate = candidates(19, &[]).unwrap()[0];
    let cover = Cover::new(&symmetry()).unwrap().unwrap();
    let finding = with_task(psi, probe, |task| {
        task.check_with(candidate, &symmetrised, &cover, &scanner)
    });
    finding.unwrap().unwrap()
}

fn norm(vector: &Array1<Complex64>) -> f64 {
    vector.iter().map(Complex64::norm_sqr).sum::<f64>().sqrt()
}

/// The error once (d + 1)·|χ|² is 1 + `error` and |χ| then grows by `step`.
fn grown(error: f64, step: f64) -> f64 {
    20.0 * (((1.0 + error) / 20.0).sqrt() + step).powi(2) - 1.0
}

#[test]
fn the_residual_s_share_covers_the_rows_outside_the_cover() {
    let impostor = impostor_19();
    let truth = dense_log_error(&impostor, 0..19);
    for probe in [HOPELESS_PROBE, Bound::ZERO] {
        let bound = by_way_of(&impostor, &midpoint(&impostor), probe, None).error;
        assert!(bound.log10() > truth - 1e-12, "{bound} against 1e{truth}");
    }
}

#[test]
fn the_first_bound_is_that_of_the_analysis() {
    let sic = fibonacci_19(30);
    let psi = sic.to_unit();
    let phi = &psi * 1.05 + random_vector(19, 1) * 0.01;
    let ball = BallVector::from_f64(&phi.to_vec(), precision())
        .unwrap()
        .midpoint();
    let bound = by_way_of(&sic, &ball, HOPELESS_PROBE, None).error;

    // Steps 2 to 4 of "With a symmetry" in docs/methods/error-bounds.md.
    let cover = Cover::new(&symmetry()).unwrap().unwrap();
    let overlaps = Overlaps::new(cover.change.apply(phi.view()).unwrap().view()).unwrap();
    let mut on_cover = 0.0_f64;
    for &a in &cover.rows.indices {
        for chi in overlaps.row(a as i64).iter().skip(usize::from(a == 0)) {
            on_cover = on_cover.max((20.0 * chi.norm_sqr() - 1.0).abs());
        }
    }
    let of_phi = grown(on_cover, 18.0 * norm(&phi) * residual_of(&ball).to_f64());
    let delta = norm(&(&psi - &phi));
    let expected = grown(of_phi, (2.0 + delta) * delta);
    assert!(
        (bound.to_f64() / expected - 1.0).abs() < 1e-9,
        "{bound} against {expected}"
    );
}

#[test]
fn the_residual_is_the_distance_to_the_image_s_ray() {
    let phi = random_vector(19, 2);
    let image = symmetry().apply(phi.view()).unwrap();
    let overlap = phi.mapv(|z| z.conj()).dot(&image);
    let expected = norm(&(&image - &phi * (overlap / overlap.norm())));
    let ball = BallVector::from_f64(&phi.to_vec(), precision()).unwrap();
    assert!((residual_of(&ball).to_f64() / expected - 1.0).abs() < 1e-9);
}

#[test]
fn a_ball_s_length_includes_its_radius() {
    let entries = [Complex64::new(0.3, 0.4); 4];
    let ball = BallVector::from_f64(&entries, precision())
        .unwrap()
        .widen(Bound::power_of_two(-3));
    assert!((length(&ball).to_f64() - 1.25).abs() < 1e-9);
}

#[test]
fn no_row_of_phi_refutes_a_psi_that_is_a_sic() {
    let sic = fibonacci_19(60);
    let phi = midpoint(&moved(&sic, &random_vector(19, 1), 1e-6));
    let finding = by_way_of(&sic, &phi, HOPELESS_PROBE, Some(Bound::power_of_ten(-9)));
    assert_eq!(finding.coverage, Coverage::All);
}

#[test]
fn the_first_order_is_taken_over_all_rows_however_large_it_is() {
    let sic = fibonacci_19(60);
    for seed in 0..8 {
        let psi = moved(&sic, &random_vector(19, seed), 1e-6);
        let finding = by_way_of(
            &psi,
            &midpoint(&sic),
            Bound::ZERO,
            Some(Bound::power_of_ten(-9)),
        );
        let excess = finding.error.log10() - dense_log_error(&psi, 0..19);
        assert!((0.0..1e-3).contains(&excess), "seed {seed}: {excess}");
    }
}

fn error_with_digits(digits: i64) -> Bound {
    Bound::power_of_ten(-digits).mul_pow2(-1)
}

#[test]
fn only_a_bound_that_may_cost_a_digit_is_in_doubt() {
    with_task(&fibonacci_19(30), Bound::ZERO, |task| {
        for (bound, floor, in_doubt) in [
            (50, 50, false),
            (50, 51, true),
            (44, 45, true),
            (70, 80, false),
        ] {
            assert_eq!(
                task.is_in_doubt(error_with_digits(bound), error_with_digits(floor)),
                in_doubt
            );
        }
    });
}
