//! Triple products against their definition.

use sic_povm::num_complex::Complex64;
use sic_povm::sic_verify::symmetry::TripleProducts;
use sic_povm::weyl_heisenberg::Orbit;

use crate::fiducials::{fibonacci, inner, random};

/// The triple product of the vectors at three points of a Weyl-Heisenberg orbit.
fn direct(orbit: &Orbit, points: [[i64; 2]; 3]) -> Complex64 {
    let [x, y, z] = points.map(|[a, b]| orbit.vector(a, b));
    inner(&x, &y) * inner(&y, &z) * inner(&z, &x)
}

#[test]
fn every_form_is_the_product_of_three_inner_products() {
    for d in 1..=8 {
        let fiducial = random(d, 1);
        let n = d as i64;
        let products = TripleProducts::new(&fiducial).unwrap();
        let orbit = Orbit::new(fiducial.to_unit().view()).unwrap();
        for p in [[0, 0], [1, 0], [2, 3], [-3, 13], [i64::MIN, i64::MAX]] {
            let slice = products.slice(p).unwrap();
            for (a, b) in (0..n * n).map(|i| (i / n, i % n)) {
                let q = [a - n, b + 3 * n];
                let r = [i64::MAX, -1];
                for (found, points) in [
                    (products.at(p, q, r), [p, q, r]),
                    (slice[[a as usize, b as usize]], [[0, 0], p, q]),
                    (
                        products.collinear_row(a - n)[b as usize],
                        [[0, 0], q, [2 * a, 2 * b]],
                    ),
                ] {
                    assert!((found - direct(&orbit, points)).norm() < 1e-14);
                }
            }
        }
    }
}

/// F_f p.
fn step([a, b]: [i64; 2]) -> [i64; 2] {
    [b, a + b]
}

#[test]
fn the_fibonacci_matrix_conjugates_them() {
    let products = TripleProducts::new(fibonacci(4)).unwrap();
    let p = [3, 7];
    let q = [10, 1];
    // Each of the three overlaps has the modulus 1/7.
    let value = products.at([0, 0], p, q) * 343.0;
    assert!((value.norm() - 1.0).abs() < 1e-12 && value.im.abs() > 1e-3);
    assert!((products.at([0, 0], step(p), step(q)) * 343.0 - value.conj()).norm() < 1e-12);
}
