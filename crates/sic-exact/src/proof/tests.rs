//! The proof passes on true solutions, and each of its steps can fail.

use std::sync::{Arc, Mutex};

use fib_lucas::Golden;
use num_bigint::BigInt;
use num_traits::Zero;
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use weyl_heisenberg::{Clifford, Stopped};

use super::*;
use crate::Error;
use crate::draft::{Draft, Element, Powers};
use crate::fixtures::{distance, fixture, sic_error};
use crate::modular::golden_residue;
use crate::radicals::number::Algebra;
use crate::solution::Place;

const DIMENSIONS: [usize; 4] = [4, 8, 19, 124];

fn prove(solution: Solution) -> Result<Proof> {
    solution.validated()?.prove(&Monitor::new())
}

fn changed(d: usize, change: impl FnOnce(&mut Solution)) -> Solution {
    let mut solution = fixture(d);
    change(&mut solution);
    solution
}

#[track_caller]
fn failing_check(solution: Solution) -> Check {
    match prove(solution) {
        Err(Error::Unproven { check, .. }) => check,
        other => panic!("expected a failed proof, not {other:?}"),
    }
}

/// A prime ideal above each prime from 2⁴⁰ up that suits the transforms.
fn candidates() -> impl Iterator<Item = (u64, u64)> {
    ((1 << 40) + 1..)
        .step_by(256)
        .filter_map(|p| Some((p, golden_residue(p)?)))
}

/// The draft with fresh hints, so that a change cannot fail for want of moduli alone.
fn completed(draft: Draft) -> Solution {
    draft.complete(candidates(), &Monitor::new()).unwrap()
}

/// The draft with its vector times the norm of δ, which makes the entries integers, and with their powers.
fn with_powers(mut draft: Draft, exponent: usize) -> Draft {
    let algebra = Algebra::new(&draft).unwrap();
    let seeds: Vec<_> = (0..draft.seeds.len())
        .map(|seed| Element {
            seed,
            shift: vec![0; draft.axes.len()],
        })
        .collect();
    let (mut numbers, scale) = (
        algebra.elements(&seeds).unwrap(),
        algebra.inverse(&algebra.delta).unwrap().bottom,
    );
    numbers[..draft.root_of_unity.seed]
        .iter_mut()
        .for_each(|y| *y = y.scaled(scale.clone(), 1));
    let numerators = |k: usize| {
        numbers
            .iter()
            .map(|y| {
                algebra
                    .mul(&algebra.powers(y, k + 1)[k], &algebra.delta)
                    .top
            })
            .collect()
    };
    (draft.seeds, draft.powers) = (
        numerators(1),
        Some(Powers {
            exponent,
            numerators: numerators(exponent),
        }),
    );
    draft
}

#[test]
fn true_solutions_are_proven_and_evaluate_to_sics_that_the_symmetry_fixes() {
    for (d, degree) in DIMENSIONS.into_iter().zip([16, 32, 4, 96]) {
        let proof = prove(fixture(d)).unwrap();
        assert_eq!((proof.dimension, proof.field_degree), (d, degree));
        let fiducial = fixture(d).evaluate(17, &Monitor::new()).unwrap();
        let image = Clifford::fibonacci(d)
            .unwrap()
            .apply(fiducial.to_unit().view())
            .unwrap();
        assert!(sic_error(&fiducial) < 1e-13 && distance(image, &fiducial) < 1e-13);
    }
}

#[test]
fn without_stated_symmetries_more_rows_prove_the_same() {
    for d in [4, 8, 124] {
        let bare = changed(d, |solution| {
            (solution.draft.permutations, solution.draft.cliffords) = (vec![], vec![])
        });
        assert!(prove(bare).unwrap().rows >= 4 * prove(fixture(d)).unwrap().rows);
    }
}

#[test]
fn any_change_to_a_coefficient_fails() {
    let mut rng = ChaCha8Rng::seed_from_u64(7);
    for (d, trial) in DIMENSIONS
        .into_iter()
        .flat_map(|d| (0..90).map(move |trial| (d, trial)))
    {
        let mut solution = fixture(d);
        let Draft { axes, seeds, .. } = &mut solution.draft;
        let (a, y) = (
            rng.random_range(0..axes.len()),
            rng.random_range(0..seeds.len()),
        );
        let (coefficients, step) = match trial % 3 {
            0 => (
                axes[a].polynomial.split_last_mut().unwrap().1,
                1 + usize::from(a == 0),
            ),
            1 => (&mut axes[a].automorphism[..], 1 + usize::from(a == 0)),
            _ => (&mut seeds[y][..], 1),
        };
        let c = &mut coefficients[rng.random_range(0..coefficients.len()) / step * step];
        *c = &*c
            + [(1, 0), (-1, 0), (0, 1), (0, -1)].map(|(a, b)| Golden::new(a, b))
                [rng.random_range(0..4)]
            .clone();
        assert!(
            matches!(prove(solution), Err(Error::Unproven { .. })),
            "d = {d}, trial {trial}"
        );
    }
}

#[test]
fn any_change_to_the_value_of_an_entry_fails() {
    let mut rng = ChaCha8Rng::seed_from_u64(8);
    for d in DIMENSIONS {
        let original = fixture(d).evaluate(17, &Monitor::new()).unwrap();
        let mut failures = 0;
        for _ in 0..30 {
            let solution = changed(d, |Solution { draft, .. }| {
                let (group, j) = (draft.group(), rng.random_range(0..d));
                let shift = group.shift(rng.random_range(0..group.order()));
                draft.entries[j] = Element {
                    seed: rng.random_range(0..draft.seeds.len()),
                    shift,
                };
            });
            let same = distance(
                solution.evaluate(17, &Monitor::new()).unwrap().to_unit(),
                &original,
            ) < 1e-13;
            assert_eq!(prove(solution).is_ok(), same);
            failures += usize::from(!same);
        }
        assert!(failures > 15);
    }
}

#[test]
fn a_change_that_no_modulus_can_see_outgrows_the_bound() {
    for d in DIMENSIONS {
        let solution = changed(d, |solution| {
            let product = solution
                .moduli
                .iter()
                .map(|place| BigInt::from(place.prime))
                .product::<BigInt>();
            solution.draft.seeds[0][0] = &solution.draft.seeds[0][0] + Golden::from(product);
        });
        assert_eq!(failing_check(solution), Check::Moduli);
    }
}

#[test]
fn each_family_is_checked_modulo_exactly_its_share_of_the_primes() {
    type Count = fn(&mut Needs) -> &mut usize;
    type Coefficient = fn(&mut Draft) -> &mut Golden;
    let of_an_entry: Coefficient = |draft| draft.seeds[draft.entries[1].seed].last_mut().unwrap();
    let of_the_root: Coefficient = |draft| &mut draft.seeds[draft.root_of_unity.seed][0];
    let of_a_power: Coefficient = |draft| &mut draft.powers.as_mut().unwrap().numerators[0][0];
    let powered = completed(with_powers(fixture(19).draft, 12));
    let families: [(Solution, Count, Coefficient); 5] = [
        (fixture(124), |needs| &mut needs.root_of_unity, of_the_root),
        (powered, |needs| &mut needs.powers, of_a_power),
        (
            fixture(124),
            |needs| &mut needs.permutations,
            |draft| draft.seeds[draft.root_of_unity.seed].last_mut().unwrap(),
        ),
        (fixture(124), |needs| &mut needs.relations, of_an_entry),
        (fixture(124), |needs| &mut needs.equations, of_an_entry),
    ];
    for (family, (solution, count, coefficient)) in families.into_iter().enumerate() {
        let fields = &solution.fields().unwrap()[..3];
        let mut counts = Needs::default();
        *count(&mut counts) = 2;
        for seeing in 0..3 {
            // Only one of the three primes can see this change.
            let blind = (0..3)
                .filter(|&i| i != seeing)
                .map(|i| BigInt::from(fields[i].p));
            let mut spoilt = solution.clone();
            let c = coefficient(&mut spoilt.draft);
            *c = &*c + Golden::from(blind.product::<BigInt>());
            let outcome = spoilt.check_moduli(fields, &counts, &Monitor::new());
            assert_eq!(
                outcome.is_err(),
                seeing < 2,
                "family {family}, prime {seeing}"
            );
        }
    }
}

#[test]
fn moduli_must_be_enough_distinct_and_prime() {
    let changes: [fn(&mut Solution); 6] = [
        |solution| drop(solution.moduli.pop()),
        |solution| solution.moduli.clear(),
        |solution| *solution.moduli.last_mut().unwrap() = solution.moduli[0].clone(),
        |solution| solution.moduli[0].phi ^= 1,
        |solution| solution.moduli[0].prime = (1 << 60) - 255,
        |solution| {
            solution.moduli[0] = Place {
                prime: 11,
                phi: 4,
                roots: vec![0; solution.inert.len()],
            }
        },
    ];
    for d in [4, 8, 124] {
        changes
            .iter()
            .for_each(|&change| assert_eq!(failing_check(changed(d, change)), Check::Moduli));
        assert_eq!(
            failing_check(changed(d, |s| s.moduli.last_mut().unwrap().roots[0] ^= 1)),
            Check::Automorphisms
        );
    }
}

#[test]
fn a_clifford_operator_passes_exactly_if_it_leads_to_the_fibonacci_frame() {
    let mut rng = ChaCha8Rng::seed_from_u64(9);
    for d in DIMENSIONS {
        let mut failures = 0;
        for _ in 0..40 {
            let frame = Clifford::random_unitary(d, &mut rng)
                .unwrap()
                .matrix()
                .entries();
            let solution = changed(d, |solution| solution.draft.frame = frame);
            let fiducial = solution.evaluate(17, &Monitor::new()).unwrap();
            let image = Clifford::fibonacci(d)
                .unwrap()
                .apply(fiducial.to_unit().view())
                .unwrap();
            if distance(image, &fiducial) < 1e-12 {
                prove(solution).unwrap();
            } else {
                assert_eq!(failing_check(solution), Check::Fibonacci);
                failures += 1;
            }
        }
        assert!(failures > 20);
    }
}

#[test]
fn a_wrong_operator_fails_in_either_factor() {
    let frame = fixture(124).draft.matrix(fixture(124).draft.frame);
    // A shear modulo 8 alone, and the Fourier transform modulo 31 alone, both keep F_f diagonal modulo 31.
    for factor in [[[1, 217], [0, 1]], [[217, 216], [32, 217]]] {
        let wrong = (frame * fixture(124).draft.matrix(factor))
            .unwrap()
            .entries();
        assert_eq!(
            failing_check(changed(124, |solution| solution.draft.frame = wrong)),
            Check::Fibonacci
        );
    }
}

#[test]
fn false_galois_actions_fail() {
    let changes: [fn(&mut Draft); 4] = [
        |draft| draft.permutations[0].shift[0] ^= 1,
        |draft| draft.permutations[1].multiplier = 1,
        |draft| draft.cliffords[0].shift[0] ^= 1,
        |draft| draft.cliffords[1].matrix = [[1, 0], [0, 1]],
    ];
    for change in changes {
        assert_eq!(
            failing_check(changed(124, |solution| change(&mut solution.draft))),
            Check::GaloisAction
        );
    }
}

#[test]
fn a_vector_with_all_the_symmetries_can_still_fail_the_equations() {
    // Scaling the column j = 0 by a rational number keeps every permutation and Clifford relation.
    for d in [19, 124] {
        let mut draft = fixture(d).draft;
        for j in draft.column(0) {
            draft.seeds.push(
                draft.seeds[draft.entries[j].seed]
                    .iter()
                    .map(|c| c * Golden::from(2))
                    .collect(),
            );
            draft.entries[j].seed = draft.seeds.len() - 1;
        }
        assert_eq!(failing_check(completed(draft)), Check::Equations);
    }
}

#[test]
fn the_zero_vector_fails() {
    for d in DIMENSIONS {
        let zero = changed(d, |Solution { draft, .. }| {
            draft
                .entries
                .iter()
                .for_each(|entry| draft.seeds[entry.seed].fill(Golden::zero()))
        });
        assert!(matches!(
            zero.evaluate(17, &Monitor::new()),
            Err(Error::Unproven { .. })
        ));
        assert_eq!(failing_check(zero), Check::Equations);
    }
}

#[test]
fn the_ghost_passes_every_check_but_that_of_the_embedding() {
    for d in DIMENSIONS {
        let ghost = changed(
            d,
            |Solution {
                 draft,
                 inert,
                 moduli,
                 ..
             }| {
                let axes = draft
                    .axes
                    .iter_mut()
                    .flat_map(|axis| [&mut axis.polynomial, &mut axis.automorphism]);
                axes.chain(&mut draft.seeds)
                    .flatten()
                    .for_each(|c| *c = c.conjugate());
                inert
                    .iter_mut()
                    .chain(moduli)
                    .for_each(|place| place.phi = place.prime + 1 - place.phi);
            },
        );
        irreducible::check(&ghost).unwrap();
        ghost
            .prove_identities(&Sizes::of(&ghost.draft).unwrap(), &Monitor::new())
            .unwrap();
        let search = ghost.draft.clone().complete(candidates(), &Monitor::new());
        assert!(
            matches!(
                search,
                Err(Error::Unproven {
                    check: Check::Embedding,
                    ..
                })
            ),
            "no other witness serves"
        );
        assert_eq!(failing_check(ghost), Check::Embedding);
    }
}

#[test]
fn false_witnesses_fail() {
    for (d, offset) in DIMENSIONS
        .into_iter()
        .flat_map(|d| [(d, 10_000), (d, -10_000)])
    {
        for a in 0..fixture(d).witnesses.len() {
            let solution = changed(d, |solution| solution.witnesses[a][0] += offset);
            assert!(solution.evaluate(17, &Monitor::new()).is_err());
            assert_eq!(failing_check(solution), Check::Embedding);
        }
    }
}

#[test]
fn another_conjugate_of_the_whole_solution_passes_exactly_if_it_keeps_the_root_of_unity() {
    let (solution, mut passed) = (fixture(8), 0);
    let group = solution.draft.group();
    for h in 0..group.order() {
        let moved = changed(8, |Solution { draft, .. }| {
            for element in draft.entries.iter_mut().chain([&mut draft.root_of_unity]) {
                element.shift = group.shift(group.add(group.index(&element.shift), h));
            }
        });
        moved
            .prove_identities(&Sizes::of(&moved.draft).unwrap(), &Monitor::new())
            .unwrap();
        match prove(moved.clone()) {
            Ok(_) => passed += 1,
            Err(_) => assert_eq!(failing_check(moved), Check::RootOfUnity),
        }
    }
    // A group of order 16 moves exp(2πi/16) among 8 roots.
    assert_eq!(passed, 2);
    assert_eq!(
        failing_check(changed(8, |s| s.draft.root_of_unity.seed = 0)),
        Check::RootOfUnity
    );
}

#[test]
fn reducible_polynomials_fail() {
    let difference_of_squares = changed(19, |s| s.draft.axes[0].polynomial[0] = Golden::from(-4));
    assert!(matches!(
        difference_of_squares
            .draft
            .clone()
            .complete(candidates(), &Monitor::new()),
        Err(Error::Unproven { .. })
    ));
    let evaluation = difference_of_squares.evaluate(17, &Monitor::new());
    assert!(matches!(
        evaluation,
        Err(Error::Unproven {
            check: Check::Field,
            ..
        })
    ));
    assert_eq!(failing_check(difference_of_squares), Check::Field);
    // A repeated axis is irreducible on its own, but not over the earlier ones.
    let repeated = changed(4, |solution| {
        solution.draft.axes[2] = solution.draft.axes[1].clone();
        solution.inert[2] = solution.inert[1].clone();
        solution.inert[2].roots.push(1);
    });
    assert_eq!(failing_check(repeated), Check::Field);
}

#[test]
fn automorphisms_must_have_full_order() {
    // The identity is x ↦ x P′(x)/P′(x), and x P′(x) = −2 P(0) on an even quadratic.
    let identity = changed(19, |s| {
        s.draft.axes[0].automorphism[0] = &s.draft.axes[0].polynomial[0] * Golden::from(-2)
    });
    assert_eq!(failing_check(identity), Check::Automorphisms);
}

#[test]
fn stated_powers_are_checked() {
    let solution = completed(with_powers(fixture(19).draft, 3));
    assert_eq!(
        Solution::from_json(&solution.to_json()).as_ref(),
        Ok(&solution)
    );
    prove(solution.clone()).unwrap();
    for seed in 0..solution.draft.seeds.len() {
        let mut draft = solution.draft.clone();
        let c = &mut draft.powers.as_mut().unwrap().numerators[seed][0];
        *c = &*c + Golden::from(1);
        assert_eq!(failing_check(completed(draft)), Check::Powers);
    }
}

#[test]
fn a_proof_reports_all_its_rows_and_can_be_cancelled() {
    let last = Arc::new(Mutex::new((0, None)));
    let seen = last.clone();
    let monitor = Monitor::new().on_progress(move |progress| {
        let mut seen = seen.lock().unwrap();
        *seen = (progress.done, progress.total).max(*seen);
    });
    let proof = fixture(124).prove(&monitor).unwrap();
    let rows = (proof.moduli * proof.rows) as u64;
    assert_eq!(*last.lock().unwrap(), (rows, Some(rows)));
    monitor.cancel();
    assert_eq!(
        fixture(124).prove(&monitor),
        Err(Error::Stopped(Stopped::Cancelled))
    );
}
