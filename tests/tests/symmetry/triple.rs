use sic_povm::sic_verify::symmetry::TripleProducts;
use sic_povm::weyl_heisenberg::Orbit;

use crate::fiducials::{fibonacci, inner, random};

#[test]
fn every_form_is_the_product_of_three_inner_products() {
    for d in 1..=8 {
        let (fiducial, n) = (random(d, 1), d as i64);
        let (products, orbit) = (
            TripleProducts::new(&fiducial).unwrap(),
            Orbit::new(fiducial.to_unit().view()).unwrap(),
        );
        let direct = |points: [[i64; 2]; 3]| {
            let [x, y, z] = points.map(|[a, b]| orbit.vector(a, b));
            inner(&x, &y) * inner(&y, &z) * inner(&z, &x)
        };
        for p in [[0, 0], [1, 0], [2, 3], [-3, 13], [i64::MIN, i64::MAX]] {
            let slice = products.slice(p).unwrap();
            for (a, b) in (0..n * n).map(|i| (i / n, i % n)) {
                let (q, r) = ([a - n, b + 3 * n], [i64::MAX, -1]);
                assert!((products.at(p, q, r) - direct([p, q, r])).norm() < 1e-14);
                assert!((slice[[a as usize, b as usize]] - direct([[0, 0], p, q])).norm() < 1e-14);
                assert!(
                    (products.collinear_row(a - n)[b as usize]
                        - direct([[0, 0], q, [2 * a, 2 * b]]))
                    .norm()
                        < 1e-14
                );
            }
        }
    }
}

#[test]
fn the_fibonacci_matrix_conjugates_them() {
    let (products, step) = (
        TripleProducts::new(fibonacci(4)).unwrap(),
        |[a, b]: [i64; 2]| [b, a + b],
    );
    let (p, q) = ([3, 7], [10, 1]);
    let value = products.at([0, 0], p, q) * 343.0;
    assert!((value.norm() - 1.0).abs() < 1e-12 && value.im.abs() > 1e-3);
    assert!((products.at([0, 0], step(p), step(q)) * 343.0 - value.conj()).norm() < 1e-12);
}
