use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use zd_matrix::arith::Factorisation;
use zd_matrix::{BigUint, Error, Group, MAX_MODULUS, Matrix, Orbits, Point, Subgroup};

use crate::{GROUPS, all_matrices, any_modulus, modulus, rng, seeded};

#[test]
fn enumeration_and_sizes_match_brute_force() {
    for (n, group) in (1..=12).flat_map(|n| GROUPS.map(|group| (n, group))) {
        let mut listed: Vec<_> = group.elements(modulus(n)).collect();
        let mut filtered: Vec<_> = all_matrices(n).filter(|&a| group.contains(a)).collect();
        listed.sort();
        filtered.sort();
        assert_eq!(listed, filtered);
        assert_eq!(group.order(modulus(n)), BigUint::from(listed.len()));
    }
    assert_eq!(
        Group::General.order(modulus(MAX_MODULUS)),
        BigUint::from(3u8) << 249
    );
    assert_eq!(
        Group::General
            .elements(modulus(MAX_MODULUS))
            .take(5)
            .count(),
        5
    );
}

/// Pearson's statistic is within five standard deviations of its mean, and every element turns up.
fn assert_uniform(order: BigUint, mut sample: impl FnMut() -> Matrix) {
    let order = usize::try_from(order).unwrap();
    let mut counts = BTreeMap::new();
    (0..40 * order).for_each(|_| *counts.entry(sample()).or_insert(0.0) += 1.0);
    let statistic: f64 = counts
        .values()
        .map(|count: &f64| (count - 40.0).powi(2) / 40.0)
        .sum();
    assert_eq!(counts.len(), order);
    assert!(
        statistic < order as f64 + 5.0 * (2.0 * order as f64).sqrt(),
        "{statistic} for {order} elements"
    );
}

#[test]
fn samples_are_uniform() {
    let mut rng = rng(1);
    for group in GROUPS {
        for n in [1, 2, 5, 6].map(modulus) {
            assert_uniform(group.order(n), || group.sample(n, &mut rng));
        }
        let centraliser = Matrix::new(modulus(12), [[1, 2], [2, 3]]).centraliser(group);
        assert_uniform(centraliser.order(), || centraliser.sample(&mut rng));
    }
}

fn first_power_that(test: fn(Matrix) -> bool, a: Matrix) -> u128 {
    let mut powers = std::iter::successors(Some(a), |&power| (power * a).ok());
    1 + powers.position(test).unwrap() as u128
}

#[test]
fn orders_match_stepping() {
    for n in (1..=10).chain([12, 16, 25, 27, 32, 49]) {
        for a in Group::General
            .elements(modulus(n))
            .step_by(1 + n.pow(4) as usize / 3001)
        {
            assert_eq!(
                a.order(),
                Ok(first_power_that(Matrix::is_identity, a)),
                "{a}"
            );
            assert_eq!(
                a.projective_order(),
                Ok(first_power_that(Matrix::is_scalar, a)),
                "{a}"
            );
        }
    }
    assert_eq!(
        Matrix::new(modulus(MAX_MODULUS), [[1, 1], [0, 1]]).order(),
        Ok(1 << 63)
    );
    // Pisano's period modulo 10^k is 15·10^(k−1) for k ≥ 3.
    assert_eq!(
        Matrix::fibonacci(modulus(10u64.pow(18))).order(),
        Ok(15 * 10u128.pow(17))
    );
}

#[test]
fn two_shears_generate_the_special_group() {
    for n in [1, 2, 6, 8].map(modulus) {
        let shears = [
            Matrix::new(n, [[1, 1], [0, 1]]),
            Matrix::new(n, [[1, 0], [1, 1]]),
        ];
        let subgroup = Subgroup::generated(n, &shears).unwrap();
        assert!(
            Group::Special
                .elements(n)
                .collect::<BTreeSet<_>>()
                .iter()
                .eq(subgroup.elements())
        );
        // The orbits are the points of each additive order.
        assert_eq!(
            Orbits::new(n, &shears).unwrap().count(),
            n.factorisation().divisors().len()
        );
    }
}

#[test]
fn orbits_are_the_images_under_all_elements() {
    for n in [1, 2, 9, 12, 19].map(modulus) {
        let generators = [Matrix::fibonacci(n), Matrix::scalar(n, -1)];
        let group = Subgroup::generated(n, &generators).unwrap();
        let mut points = Vec::new();
        for orbit in Orbits::new(n, &generators).unwrap() {
            let images: BTreeSet<_> = group
                .elements()
                .iter()
                .map(|g| g.apply(orbit[0]).unwrap())
                .collect();
            assert_eq!((images.first(), images.len()), (orbit.first(), orbit.len()));
            assert!(orbit.iter().all(|point| images.contains(point)));
            assert_eq!(orbit[0].orbit(&generators).unwrap(), orbit);
            points.extend(orbit);
        }
        points.sort();
        assert!(Point::all(n).eq(points));
    }
}

#[test]
fn bad_generators_and_sizes_are_refused() {
    let n = modulus(6);
    let huge = modulus(1 << 40);
    let singular = Matrix::scalar(n, 2);
    assert_eq!(singular.order(), Err(Error::Singular(singular)));
    assert_eq!(
        Subgroup::generated(n, &[singular]),
        Err(Error::Singular(singular))
    );
    assert_eq!(
        Point::origin(n).orbit(&[Matrix::zauner(huge)]),
        Err(Error::ModulusMismatch(6, 1 << 40))
    );
    assert!(matches!(
        Subgroup::generated(huge, &[Matrix::fibonacci(huge)]),
        Err(Error::TooLarge { .. })
    ));
    assert!(matches!(
        Orbits::new(huge, &[]),
        Err(Error::TooLarge { .. })
    ));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn orders_are_least_for_any_modulus(n in any_modulus(), seed: u64) {
        let a = Group::General.sample(n, &mut rng(seed));
        let order = a.order()?;
        prop_assert!(a.pow(order).is_identity());
        for neighbour in n.factorisation().primes().flat_map(|p| [p - 1, p, p + 1]) {
            for prime in Factorisation::of(neighbour)?.primes().map(u128::from) {
                prop_assert!(order % prime != 0 || !a.pow(order / prime).is_identity());
            }
        }
    }
}
