use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use zd_matrix::{BigUint, CanonicalType, Error, Group, Matrix};

use crate::{GROUPS, all_matrices, any_modulus, modulus, rng, seeded};

/// Conjugates one matrix of each class by the whole group, and compares everything that follows
/// from that.
fn check_against_brute_force(n: u64, group: Group, matrices: impl Iterator<Item = Matrix>) {
    let elements: Vec<_> = group
        .elements(modulus(n))
        .map(|g| (g, g.inverse().unwrap()))
        .collect();
    let mut seen = BTreeSet::new();
    let mut by_invariants = BTreeMap::<_, Vec<Matrix>>::new();
    for a in matrices {
        if seen.contains(&a) {
            continue;
        }
        let class: BTreeSet<_> = elements
            .iter()
            .map(|&(g, inverse)| (g * a * inverse).unwrap())
            .collect();
        for &b in class.iter().step_by(class.len().div_ceil(12)) {
            let g = a
                .conjugator(b, group)
                .unwrap()
                .unwrap_or_else(|| panic!("{a} ~ {b} in {group:?}"));
            assert!(
                group.contains(g) && a.conjugated_by(g) == Ok(b),
                "{a} to {b} by {g} in {group:?}"
            );
        }
        assert_eq!(
            a.centraliser(group).order(),
            BigUint::from(elements.len() / class.len()),
            "{a} in {group:?}"
        );
        let lookalikes = by_invariants
            .entry((a.trace(), a.determinant()))
            .or_default();
        for &b in lookalikes.iter() {
            assert_eq!(
                (a.conjugator(b, group), b.conjugator(a, group)),
                (Ok(None), Ok(None)),
                "{a}, {b}, {group:?}"
            );
        }
        lookalikes.push(a);
        seen.extend(class);
    }
}

#[test]
fn classes_and_centraliser_orders_match_brute_force() {
    for (n, group) in (1..=10)
        .chain([12])
        .flat_map(|n| GROUPS.map(|group| (n, group)))
    {
        check_against_brute_force(n, group, all_matrices(n));
    }
}

#[test]
#[ignore = "takes some seconds"]
fn classes_match_brute_force_for_higher_prime_powers() {
    for (n, group) in [15, 16, 25, 27, 32]
        .into_iter()
        .flat_map(|n| GROUPS.map(|group| (n, group)))
    {
        // Adding a scalar changes nothing, so a few traces stand for all.
        if n <= 16 || group != Group::General {
            check_against_brute_force(
                n,
                group,
                all_matrices(n).filter(|a| n <= 16 || a.trace() < 2),
            );
        }
    }
}

#[test]
fn small_moduli_have_no_false_witness() {
    for (a, b) in all_matrices(4).flat_map(|a| all_matrices(4).map(move |b| (a, b))) {
        if let Some(g) = a.conjugator(b, Group::Extended).unwrap() {
            assert_eq!(a.conjugated_by(g), Ok(b));
        }
    }
}

#[test]
fn centralisers_list_exactly_what_commutes() {
    for (n, group) in [1, 2, 4, 6, 8, 9]
        .into_iter()
        .flat_map(|n| GROUPS.map(|group| (n, group)))
    {
        let level = if n == 9 { 3 } else { 2 };
        for a in all_matrices(n)
            .step_by(401)
            .flat_map(|a| [a, a.scaled(level)])
        {
            let centraliser = a.centraliser(group);
            let commuting: BTreeSet<_> = group
                .elements(modulus(n))
                .filter(|&g| g * a == a * g)
                .collect();
            assert!(
                commuting
                    .iter()
                    .eq(centraliser.to_subgroup().unwrap().elements()),
                "{a} in {group:?}"
            );
            assert_eq!(
                all_matrices(n).filter(|&g| centraliser.contains(g)).count(),
                commuting.len()
            );
        }
    }
}

fn are_conjugate(a: Matrix, b: Matrix) -> bool {
    a.conjugator(b, Group::Extended).unwrap().is_some()
}

#[test]
fn canonical_types_are_the_conjugacy_classes() {
    for d in [1, 2, 3, 4, 6, 7, 9, 12, 15, 18, 21, 24, 30].map(modulus) {
        for a in Group::Special.elements(d) {
            let expected =
                (a.trace() == d.reduce(-1) && !a.is_identity()).then(|| match Matrix::type_a(d) {
                    _ if are_conjugate(a, Matrix::zauner(d)) => CanonicalType::Z,
                    Ok(f_a) if are_conjugate(a, f_a) => CanonicalType::A,
                    _ => CanonicalType::Neither,
                });
            assert_eq!(a.canonical_type(), expected, "{a}");
        }
    }
    assert_eq!(
        Matrix::new(modulus(15), [[1, 3], [9, 13]]).canonical_type(),
        Some(CanonicalType::Neither)
    );
    assert_eq!(Matrix::fibonacci(modulus(19)).canonical_type(), None);
}

#[test]
fn bad_input_is_refused() {
    let a = Matrix::zauner(modulus(5));
    let b = Matrix::zauner(modulus(7));
    assert_eq!(
        a.conjugator(b, Group::General),
        Err(Error::ModulusMismatch(5, 7))
    );
    assert!(
        !a.centraliser(Group::General)
            .contains(Matrix::identity(modulus(7)))
    );
    let huge = Matrix::fibonacci(modulus(1_860_499)).centraliser(Group::General);
    assert!(matches!(huge.to_subgroup(), Err(Error::TooLarge { .. })));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn witnesses_are_found_for_any_modulus(
        n in any_modulus(),
        rows: [[u64; 2]; 2],
        scalar: u64,
        seed: u64,
    ) {
        let divisors = n.factorisation().divisors();
        let level = divisors[seed as usize % divisors.len()];
        let a = (Matrix::new(n, rows).scaled(level) + Matrix::scalar(n, scalar))?;
        let group = GROUPS[scalar as usize % 3];
        let mut rng = rng(seed);
        let b = a.conjugated_by(group.sample(n, &mut rng))?;
        let g = a.conjugator(b, group)?.unwrap();
        prop_assert!(group.contains(g) && a.conjugated_by(g)? == b);

        let centraliser = a.centraliser(group);
        prop_assert!(centraliser.contains(centraliser.sample(&mut rng)));
        prop_assert_eq!(group.order(n) % centraliser.order(), BigUint::ZERO);
    }
}
