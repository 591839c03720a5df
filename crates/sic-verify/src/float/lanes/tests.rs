use ndarray::aview1;
use num_complex::Complex64;
use pulp::Arch;
use pulp::bytemuck::cast_slice_mut;
use weyl_heisenberg::Overlaps;

use super::arith::root;
use super::axis::Axis;
use super::{LaneRows, LaneScratch};
use crate::tests::fixtures::{dense_row_error, random_vector};

/// Every register width that this processor has.
fn widths() -> Vec<Arch> {
    #[cfg(target_arch = "x86_64")]
    let narrower = pulp::x86::V3::try_new().map(Arch::V3);
    #[cfg(not(target_arch = "x86_64"))]
    let narrower = None;
    [Arch::Scalar, Arch::new()]
        .into_iter()
        .chain(narrower)
        .collect()
}

fn real_vector(d: usize) -> Vec<Complex64> {
    random_vector(d, 2)
        .iter()
        .map(|entry| entry.norm().copysign(entry.re).into())
        .collect()
}

#[test]
fn an_axis_gives_every_entry_of_the_dft_once() {
    for n in (1..=45).chain([64, 81, 125, 181, 541, 859, 919, 3469]) {
        let axis = Axis::new(n).unwrap();
        let x = random_vector(n, 1);
        let mut data = vec![Complex64::ZERO; n];
        (0..n).for_each(|j| data[axis.position(j)] = x[j]);
        let mut parts: Vec<_> = data.iter().map(|z| [z.re, z.im]).collect();
        axis.apply(Arch::Scalar, cast_slice_mut(&mut parts));
        let mut found: Vec<_> = parts
            .iter()
            .map(|&[re, im]| Complex64::new(re, im))
            .collect();
        let roots: Vec<_> = (0..n).map(|k| root(k, n)).collect();
        let mut expected: Vec<Complex64> = (0..n)
            .map(|k| (0..n).map(|j| x[j] * roots[j * k % n]).sum())
            .collect();
        assert!(
            (found[axis.position(0)] - expected[0]).norm() < 1e-13,
            "{n}"
        );
        for list in [&mut found, &mut expected] {
            list.sort_by(|x, y| x.re.total_cmp(&y.re));
        }
        assert!(
            found
                .iter()
                .zip(&expected)
                .all(|(x, y)| (x - y).norm() < 1e-13),
            "{n}"
        );
    }
}

#[test]
fn lengths_with_large_factors_are_declined() {
    assert!([46, 47, 529].into_iter().all(|n| Axis::new(n).is_none()));
    assert!(
        [1, 31, 4 * 31, 47 * 11]
            .into_iter()
            .all(|d| LaneRows::new(&real_vector(d), Arch::Scalar).is_none())
    );
}

#[test]
fn every_row_matches_the_defining_sum_at_every_width() {
    for d in [8 * 9, 3 * 11 * 13, 4 * 9 * 11] {
        for psi in [random_vector(d, 1).to_vec(), real_vector(d)] {
            let plans: Vec<_> = widths()
                .into_iter()
                .map(|arch| LaneRows::new(&psi, arch).unwrap())
                .collect();
            let mut scratch: Vec<_> = plans.iter().map(|_| LaneScratch::default()).collect();
            for a in (0..d).step_by(d / 40) {
                let expected = dense_row_error(&psi, a);
                for (plan, scratch) in plans.iter().zip(&mut scratch) {
                    assert!((plan.error(a, scratch) - expected).abs() < 1e-12, "{d} {a}");
                }
            }
        }
    }
}

#[test]
fn larger_shapes_match_the_plain_dft() {
    for d in [8 * 31 * 61, 19 * 23 * 29, 2 * 3 * 5 * 37 * 41] {
        for psi in [random_vector(d, 1).to_vec(), real_vector(d)] {
            let plan = LaneRows::new(&psi, Arch::new()).unwrap();
            let overlaps = Overlaps::new(aview1(&psi)).unwrap();
            for a in [0, 1, 777, d - 1] {
                let row = overlaps.row(a as i64);
                let errors = row
                    .iter()
                    .skip(usize::from(a == 0))
                    .map(|z| ((d + 1) as f64 * z.norm_sqr() - 1.0).abs());
                let found = plan.error(a, &mut LaneScratch::default());
                assert!(
                    (found - errors.fold(0.0, f64::max)).abs() < 1e-11,
                    "{d} {a}"
                );
            }
        }
    }
}

#[test]
fn an_overlap_that_is_too_small_counts_and_a_nan_survives() {
    for arch in widths() {
        let mut psi = vec![Complex64::ZERO; 99];
        psi[5] = Complex64::ONE;
        assert_eq!(
            LaneRows::new(&psi, arch)
                .unwrap()
                .error(1, &mut LaneScratch::default()),
            1.0
        );
        psi[7].re = f64::NAN;
        assert!(
            LaneRows::new(&psi, arch)
                .unwrap()
                .error(1, &mut LaneScratch::default())
                .is_nan()
        );
    }
}
