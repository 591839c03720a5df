//! The proof passes on true solutions, and each of its steps can fail.

use std::sync::{Arc, Mutex};

use fib_lucas::Golden;
use num_bigint::BigInt;
use num_traits::Zero;
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use weyl_heisenberg::{Clifford, Fiducial, Stopped};

use super::*;
use crate::Error;
use crate::draft::{Draft, Element, Powers};
use crate::fixtures::{distance, fibonacci_gap, fixture, sic_error};
use crate::modular::golden_residue;
use crate::radicals::algebra::Algebra;
use crate::solution::Place;

const DIMENSIONS: [usize; 4] = [4, 8, 19, 124];

fn prove(solution: Solution) -> Result<Proof> {
    solution.validated()?.prove(&Monitor::new())
}

/// The vector, to the precision of an `f64`.
fn evaluated(solution: &Solution) -> Result<Fiducial> {
    solution.evaluate(17, &Monitor::new())
}

/// Runs all the checks but those of the field and the embedding.
fn prove_identities(solution: &Solution) -> Result<Proof> {
    solution.prove_identities(&Sizes::of(&solution.draft)?, &Monitor::new())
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

/// The draft with its powers. Its vector is multiplied by the denominator of 1/δ, which makes the
/// entries integers.
fn with_powers(mut draft: Draft, exponent: usize) -> Draft {
    let algebra = Algebra::new(&draft).unwrap();
    let unshifted: Vec<Element> = (0..draft.seeds.len())
        .map(|seed| Element {
            seed,
            shift: vec![0; draft.axes.len()],
        })
        .collect();
    let mut numbers = algebra.elements(&unshifted).unwrap();
    let scale = algebra.inverse(&algebra.delta).unwrap().denominator;
    for number in &mut numbers[..draft.root_of_unity.seed] {
        *number = number.scaled(scale.clone(), 1);
    }

    let mut plain = Vec::new();
    let mut numerators = Vec::new();
    for number in &numbers {
        let power = &algebra.powers(number, exponent + 1)[exponent];
        plain.push(algebra.mul(number, &algebra.delta).coordinates);
        numerators.push(algebra.mul(power, &algebra.delta).coordinates);
    }
    draft.seeds = plain;
    draft.powers = Some(Powers {
        exponent,
        numerators,
    });
    draft
}

fn add_to(coefficient: &mut Golden, change: impl Into<Golden>) {
    let change: Golden = change.into();
    *coefficient = &*coefficient + change;
}

#[test]
fn true_solutions_are_proven_and_evaluate_to_sics_that_the_symmetry_fixes() {
    for (d, degree) in DIMENSIONS.into_iter().zip([16, 32, 4, 96]) {
        let proof = prove(fixture(d)).unwrap();
        assert_eq!(proof.dimension, d);
        assert_eq!(proof.field_degree, degree);
        let fiducial = evaluated(&fixture(d)).unwrap();
        assert!(sic_error(&fiducial) < 1e-13);
        assert!(fibonacci_gap(&fiducial) < 1e-13);
    }
}

#[test]
fn without_stated_symmetries_more_rows_prove_the_same() {
    for d in [4, 8, 124] {
        let bare = changed(d, |solution| {
            solution.draft.permutations.clear();
            solution.draft.cliffords.clear();
        });
        assert!(prove(bare).unwrap().rows >= 4 * prove(fixture(d)).unwrap().rows);
    }
}

/// Adds ±1 or ±φ to a coefficient of a P, a Q or a Y, for the kinds 0, 1 and 2. The draft stays
/// well formed: P stays monic, and axis 0 gets no odd powers.
fn spoil_a_coefficient(draft: &mut Draft, kind: usize, rng: &mut ChaCha8Rng) {
    let a = rng.random_range(0..draft.axes.len());
    let y = rng.random_range(0..draft.seeds.len());
    let n = draft.axes[a].degree();
    let coefficients = match kind {
        0 => &mut draft.axes[a].polynomial[..n],
        1 => &mut draft.axes[a].automorphism[..],
        _ => &mut draft.seeds[y][..],
    };
    let mut position = rng.random_range(0..coefficients.len());
    if a == 0 && kind < 2 {
        position -= position % 2;
    }
    let changes = [
        Golden::from(1),
        Golden::from(-1),
        Golden::phi(),
        -Golden::phi(),
    ];
    let choice: usize = rng.random_range(0..changes.len());
    add_to(&mut coefficients[position], changes[choice].clone());
}

#[test]
fn any_change_to_a_coefficient_fails() {
    let mut rng = ChaCha8Rng::seed_from_u64(7);
    for d in DIMENSIONS {
        for trial in 0..90 {
            let mut solution = fixture(d);
            spoil_a_coefficient(&mut solution.draft, trial % 3, &mut rng);
            assert!(
                matches!(prove(solution), Err(Error::Unproven { .. })),
                "d = {d}, trial {trial}"
            );
        }
    }
}

#[test]
fn any_change_to_the_value_of_an_entry_fails() {
    let mut rng = ChaCha8Rng::seed_from_u64(8);
    for d in DIMENSIONS {
        let original = evaluated(&fixture(d)).unwrap();
        let mut failures = 0;
        for _ in 0..30 {
            let solution = changed(d, |Solution { draft, .. }| {
                let group = draft.group();
                let j = rng.random_range(0..d);
                let shift = group.shift(rng.random_range(0..group.order()));
                draft.entries[j] = Element {
                    seed: rng.random_range(0..draft.seeds.len()),
                    shift,
                };
            });
            let vector = evaluated(&solution).unwrap().to_unit();
            let same = distance(vector, &original) < 1e-13;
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
            add_to(&mut solution.draft.seeds[0][0], product);
        });
        assert_eq!(failing_check(solution), Check::Moduli);
    }
}

/// Checks one kind of identity modulo the first two of three primes. `count` is that kind's need,
/// and `coefficient` one on which it depends.
#[track_caller]
fn assert_only_two_primes_are_used(
    solution: &Solution,
    count: fn(&mut Needs) -> &mut usize,
    coefficient: fn(&mut Draft) -> &mut Golden,
) {
    let fields = &solution.fields().unwrap()[..3];
    let mut counts = Needs::default();
    *count(&mut counts) = 2;
    for seeing in 0..3 {
        // Only one of the three primes can see this change.
        let change: BigInt = (0..3)
            .filter(|&i| i != seeing)
            .map(|i| BigInt::from(fields[i].p))
            .product();
        let mut spoilt = solution.clone();
        add_to(coefficient(&mut spoilt.draft), change);
        let outcome = spoilt.check_moduli(fields, &counts, &Monitor::new());
        assert_eq!(outcome.is_err(), seeing < 2, "prime {seeing}");
    }
}

fn coefficient_of_an_entry(draft: &mut Draft) -> &mut Golden {
    draft.seeds[draft.entries[1].seed].last_mut().unwrap()
}

#[test]
fn each_kind_of_identity_is_checked_modulo_exactly_its_share_of_the_primes() {
    let solution = fixture(124);
    assert_only_two_primes_are_used(
        &solution,
        |needs| &mut needs.root_of_unity,
        |draft| &mut draft.seeds[draft.root_of_unity.seed][0],
    );
    assert_only_two_primes_are_used(
        &completed(with_powers(fixture(19).draft, 12)),
        |needs| &mut needs.powers,
        |draft| &mut draft.powers.as_mut().unwrap().numerators[0][0],
    );
    assert_only_two_primes_are_used(
        &solution,
        |needs| &mut needs.permutations,
        |draft| draft.seeds[draft.root_of_unity.seed].last_mut().unwrap(),
    );
    assert_only_two_primes_are_used(
        &solution,
        |needs| &mut needs.relations,
        coefficient_of_an_entry,
    );
    assert_only_two_primes_are_used(
        &solution,
        |needs| &mut needs.equations,
        coefficient_of_an_entry,
    );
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
        for change in changes {
            assert_eq!(failing_check(changed(d, change)), Check::Moduli);
        }
        assert_eq!(
            failing_check(changed(d, |s| s.moduli.last_mut().unwrap().roots[0] ^= 1)),
            Check::Automorphisms
        );
    }
}

#[test]
fn a_clifford_operator_passes_exactly_if_it_leads_to_the_fibonacci_basis() {
    let mut rng = ChaCha8Rng::seed_from_u64(9);
    for d in DIMENSIONS {
        let mut failures = 0;
        for _ in 0..40 {
            let matrix = Clifford::random_unitary(d, &mut rng)
                .unwrap()
                .matrix()
                .entries();
            let solution = changed(d, |solution| solution.draft.frame = matrix);
            if fibonacci_gap(&evaluated(&solution).unwrap()) < 1e-12 {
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
    let draft = fixture(124).draft;
    let right = draft.matrix(draft.frame);
    // A shear modulo 8 alone, and the Fourier transform modulo 31 alone, both keep F_f diagonal
    // modulo 31.
    for factor in [[[1, 217], [0, 1]], [[217, 216], [32, 217]]] {
        let wrong = (right * draft.matrix(factor)).unwrap().entries();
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
            let numerator = &draft.seeds[draft.entries[j].seed];
            let doubled = numerator.iter().map(|c| c * Golden::from(2)).collect();
            draft.seeds.push(doubled);
            draft.entries[j].seed = draft.seeds.len() - 1;
        }
        assert_eq!(failing_check(completed(draft)), Check::Equations);
    }
}

#[test]
fn the_zero_vector_fails() {
    for d in DIMENSIONS {
        let zero = changed(d, |Solution { draft, .. }| {
            for entry in &draft.entries {
                draft.seeds[entry.seed].fill(Golden::zero());
            }
        });
        assert!(matches!(evaluated(&zero), Err(Error::Unproven { .. })));
        assert_eq!(failing_check(zero), Check::Equations);
    }
}

/// Replaces φ by 1 − φ everywhere.
fn turn_into_ghost(solution: &mut Solution) {
    let mut polynomials: Vec<&mut Vec<Golden>> = solution.draft.seeds.iter_mut().collect();
    for axis in &mut solution.draft.axes {
        polynomials.push(&mut axis.polynomial);
        polynomials.push(&mut axis.automorphism);
    }
    for coefficient in polynomials.into_iter().flatten() {
        *coefficient = coefficient.conjugate();
    }
    for place in solution.inert.iter_mut().chain(&mut solution.moduli) {
        place.phi = place.prime + 1 - place.phi;
    }
}

#[test]
fn the_ghost_passes_every_check_but_that_of_the_embedding() {
    for d in DIMENSIONS {
        let ghost = changed(d, turn_into_ghost);
        irreducible::check(&ghost).unwrap();
        prove_identities(&ghost).unwrap();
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
    for d in DIMENSIONS {
        for a in 0..fixture(d).witnesses.len() {
            for offset in [10_000, -10_000] {
                let solution = changed(d, |solution| solution.witnesses[a][0] += offset);
                assert!(evaluated(&solution).is_err());
                assert_eq!(failing_check(solution), Check::Embedding);
            }
        }
    }
}

#[test]
fn another_conjugate_of_the_whole_solution_passes_exactly_if_it_keeps_the_root_of_unity() {
    let group = fixture(8).draft.group();
    let mut passed = 0;
    for h in 0..group.order() {
        let moved = changed(8, |Solution { draft, .. }| {
            for element in draft.entries.iter_mut().chain([&mut draft.root_of_unity]) {
                element.shift = group.shift(group.add(group.index(&element.shift), h));
            }
        });
        prove_identities(&moved).unwrap();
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
    let draft = difference_of_squares.draft.clone();
    let completion = draft.complete(candidates(), &Monitor::new());
    assert!(matches!(completion, Err(Error::Unproven { .. })));
    let evaluation = evaluated(&difference_of_squares);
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
    for i in 0..solution.draft.seeds.len() {
        let mut draft = solution.draft.clone();
        let powers = draft.powers.as_mut().unwrap();
        add_to(&mut powers.numerators[i][0], Golden::from(1));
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
