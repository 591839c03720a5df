//! Whole frames.

use ndarray::{Array2, Axis};
use num_complex::Complex64;
use sic_precision::Complex;
use weyl_heisenberg::{Clifford, Displacement, Fiducial, Frame, Monitor};

use super::fixtures::{entries, from_reals, random_vector, written};
use crate::{Coverage, Report, Verifier};

fn both_ways(vectors: &[Fiducial]) -> [Report; 2] {
    let frame = Frame::new(vectors.to_vec()).unwrap();
    [Verifier::new(), Verifier::new().digits(3)]
        .map(|verifier| verifier.verify_frame(&frame, &Monitor::new()).unwrap())
}

/// The Hesse SIC, with each vector at its own scale.
fn hesse(places: usize) -> Vec<Fiducial> {
    let fiducial = written(&entries(&from_reals(&[0.0, 1.0, -1.0])), places);
    let mut vectors = Vec::new();
    for n in 0..9 {
        let displacement = Clifford::from(Displacement::new(3, n / 3, n % 3).unwrap());
        let image = entries(&displacement.transform(&fiducial).unwrap());
        let scaled: Vec<_> = image
            .iter()
            .map(|z| Complex::new(&z.re * (n + 1), &z.im * (n + 1)))
            .collect();
        vectors.push(written(&scaled, places));
    }
    vectors
}

#[test]
fn the_error_is_that_of_the_gram_matrix() {
    for (d, count) in [(1, 1), (1, 2), (2, 4), (3, 2), (5, 25), (6, 40)] {
        let rows = Array2::from_shape_fn((count, d), |(i, k)| random_vector(d, i as u64)[k]);
        let gram = rows.mapv(|z| z.conj()).dot(&rows.t());
        let errors = gram
            .indexed_iter()
            .filter(|((i, j), _)| i != j)
            .map(|(_, z)| (d + 1) as f64 * z.norm_sqr() - 1.0);
        let expected = errors.fold(0.0, |max, x| x.abs().max(max));
        for report in both_ways(Frame::from_rows(rows.view()).unwrap().vectors()) {
            assert!(
                (report.error.to_f64() - expected).abs() < 1e-12,
                "{d} {count}"
            );
            assert_eq!(
                (report.vectors, report.is_sic),
                (Some(count), Some(count == 1))
            );
        }
    }
}

#[test]
fn a_sic_passes_in_any_basis_and_order() {
    let mirror = random_vector(3, 1).insert_axis(Axis(0));
    let reflection = Array2::<Complex64>::eye(3) - mirror.t().dot(&mirror.mapv(|z| z.conj())) * 2.0;
    let mut vectors: Vec<_> = hesse(20)
        .iter()
        .map(|v| Fiducial::new(reflection.dot(&v.to_unit())).unwrap())
        .collect();
    vectors.swap(0, 4);
    let [measured, proven] = both_ways(&vectors);
    assert_eq!(
        (
            measured.is_sic,
            measured.rigorous,
            proven.is_sic,
            proven.rigorous
        ),
        (Some(true), false, Some(true), true)
    );
    assert!(measured.digits >= 14 && proven.digits >= 14);
}

#[test]
fn too_few_or_too_many_vectors_are_no_sic() {
    let vectors = hesse(17);
    assert!(
        both_ways(&vectors[1..])
            .iter()
            .all(|report| report.is_sic == Some(false) && report.digits >= 14)
    );
    assert!(
        both_ways(&[&vectors[..], &vectors[..1]].concat())
            .iter()
            .all(|report| report.is_sic == Some(false))
    );
}

#[test]
fn one_coarse_vector_limits_the_digits_wherever_it_stands() {
    assert!(both_ways(&hesse(100))[0].digits >= 98);
    for (from, to) in [(4, 0), (4, 4), (4, 8)] {
        let mut vectors = hesse(100);
        vectors[from] = written(&entries(&vectors[from]), 50);
        vectors.swap(from, to);
        assert!(
            both_ways(&vectors)
                .iter()
                .all(|report| report.rigorous && (49..=52).contains(&report.digits))
        );
    }
}

#[test]
fn a_sample_of_a_frame_leaves_the_verdict_open() {
    let report = Verifier::new()
        .sample(2)
        .verify_frame(&Frame::new(hesse(17)).unwrap(), &Monitor::new())
        .unwrap();
    assert_eq!(
        (report.is_sic, report.coverage),
        (None, Coverage::Sampled { rows: 2 })
    );
}
