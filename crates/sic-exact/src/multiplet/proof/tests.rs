//! The proof passes on true multiplets, and each of its checks is the only one to refuse some file.
//!
//! An *idle* axis has the conjugates 1, 0, 0, …, and so leaves the traces as they are, whatever its
//! step. That lets a file break a rule on the steps while it is right modulo every prime.

use std::sync::{Arc, Mutex};

use fib_lucas::arith::is_prime;
use num_bigint::BigInt;
use weyl_heisenberg::Stopped;

use super::*;
use crate::fixtures::multiplet;
use crate::multiplet::draft::doubled;
use crate::multiplet::{Axis, Draft, Step, Table, stored_triples};
use crate::{Check, Error};

const IDENTITY: [[u64; 2]; 2] = [[1, 0], [0, 1]];

/// Numbers a + bω, as they are.
fn table(numbers: impl IntoIterator<Item = [i64; 2]>) -> Table {
    let coordinates = numbers.into_iter().map(|pair| pair.map(BigInt::from));
    Table {
        basis: [[1, 0], [0, 1]].map(|pair| pair.map(BigInt::from)),
        coordinates: coordinates.collect(),
    }
}

fn rationals(numbers: impl IntoIterator<Item = i64>) -> Table {
    table(numbers.into_iter().map(|a| [a, 0]))
}

/// A multiplet with real overlaps in Z\[√3\], and so with no axis.
fn plain(dimension: usize, traces: Table) -> Draft {
    let minus_one = doubled(dimension) as u64 - 1;
    Draft {
        dimension,
        discriminant: 12,
        classes: 1,
        labels: Vec::new(),
        symmetry: [[minus_one, 0], [0, minus_one]],
        axes: Vec::new(),
        traces,
    }
}

/// The origin, four pairs of points, and two cosines.
fn hesse() -> Draft {
    plain(3, rationals([4, -2, -2, -2, -2, 2, -1]))
}

fn tetrahedron() -> Draft {
    let traces = [[3, 0], [0, 1], [0, 1], [0, 1], [2, 0], [0, 0], [-2, 0]];
    plain(2, table(traces))
}

/// The sum over j of the product of the x at j plus each offset.
fn correlation(x: &[i64], offsets: &[usize]) -> i64 {
    let mut sum = 0;
    for j in 0..x.len() {
        let factors = offsets.iter().map(|offset| x[(j + offset) % x.len()]);
        sum += factors.product::<i64>();
    }
    sum
}

/// The axis with these rational conjugates, whose step is this matrix on every class.
fn split_axis(x: &[i64], classes: usize, matrix: [[u64; 2]; 2]) -> Axis {
    let n = x.len();
    let triples = stored_triples(n).into_iter();
    Axis {
        degree: n,
        step: Step {
            classes: (0..classes).collect(),
            matrices: vec![matrix; classes],
            power: 1,
        },
        sum: [x.iter().sum::<i64>().into(), BigInt::ZERO],
        pairs: rationals((0..=n / 2).map(|g| correlation(x, &[0, g]))),
        triples: rationals(triples.map(|[g, h]| correlation(x, &[0, g, h]))),
    }
}

fn with_idle_axis(mut draft: Draft, matrix: [[u64; 2]; 2]) -> Draft {
    draft.axes.push(split_axis(&[1, 0], draft.classes, matrix));
    draft
}

/// Primes that split in the fields of all the test files: norms of numbers that are 1 modulo 360.
fn primes(discriminant: u64) -> impl Iterator<Item = u64> {
    let norms = (2_500_000..).map(move |i: u64| (360 * i + 1).pow(2) - discriminant * 360 * 360);
    norms.filter(|&p| is_prime(p))
}

fn completed(draft: Draft) -> ExactMultiplet {
    let primes = primes(draft.discriminant);
    draft.complete(primes, &Monitor::new()).unwrap()
}

#[track_caller]
fn assert_fails(multiplet: &ExactMultiplet, expected: Check, words: &str) {
    match multiplet.prove(&Monitor::new()) {
        Err(Error::Unproven { check, reason }) => {
            assert_eq!(check, expected, "{reason}");
            assert!(reason.contains(words), "{reason}");
        }
        other => panic!("{other:?}"),
    }
}

/// Whether the checks modulo the primes pass, with no regard to the others.
fn passes_modulo_primes(multiplet: &ExactMultiplet) -> bool {
    let axes = multiplet.draft.axes.iter();
    let steps = axes.map(|axis| multiplet.places.permutation(&axis.step).unwrap());
    let checker = Checker::new(multiplet, &steps.collect::<Vec<_>>());
    let mut fields = moduli::fields(multiplet).unwrap().into_iter();
    fields.all(|field| checker.check(field, &Monitor::new()).is_ok())
}

#[track_caller]
fn assert_fails_on_integers_alone(draft: Draft, expected: Check, words: &str) {
    let multiplet = completed(draft);
    assert!(passes_modulo_primes(&multiplet));
    assert_fails(&multiplet, expected, words);
}

#[test]
fn true_multiplets_are_proven() {
    for (d, sics) in [(5, 1), (6, 1), (9, 2)] {
        let proof = multiplet(d).prove(&Monitor::new()).unwrap();
        assert_eq!((proof.dimension, proof.sics), (d, sics));
        let idle = with_idle_axis(multiplet(d).draft, IDENTITY);
        assert!(completed(idle).prove(&Monitor::new()).is_ok());
    }
    for draft in [tetrahedron(), hesse()] {
        assert_eq!(completed(draft).prove(&Monitor::new()).unwrap().sics, 1);
    }
}

#[test]
fn a_step_must_permute_the_stored_values() {
    let shear = with_idle_axis(multiplet(5).draft, [[1, 1], [0, 1]]);
    assert_fails(&completed(shear), Check::Steps, "separates points");

    let mut merging = with_idle_axis(multiplet(9).draft, IDENTITY);
    merging.axes.last_mut().unwrap().step.classes = vec![0, 0];
    assert_fails(&completed(merging), Check::Steps, "merges two classes");
}

#[test]
fn a_step_must_have_the_order_of_its_axis() {
    // This step has order 4 on the stored values, and so no cycle is longer than the axis.
    let mut draft = hesse();
    draft
        .axes
        .push(split_axis(&[1, 0, 0, 0, 0], 1, [[1, 1], [2, 1]]));
    assert_fails_on_integers_alone(draft, Check::Steps, "not the identity");
}

#[test]
fn the_steps_must_commute() {
    let draft = with_idle_axis(with_idle_axis(hesse(), [[0, 1], [1, 0]]), [[1, 1], [0, 2]]);
    assert_fails_on_integers_alone(draft, Check::Steps, "do not commute");
}

#[test]
fn a_step_must_turn_the_cosines_with_its_determinant() {
    let mut draft = with_idle_axis(multiplet(5).draft, IDENTITY);
    draft.axes.last_mut().unwrap().step.power = 2;
    assert_fails_on_integers_alone(draft, Check::Determinants, "determinant");

    // In dimension 9 the determinant of this matrix is 4.
    let mut draft = multiplet(9).draft;
    draft.axes.push(split_axis(&[1, 0, 0], 2, IDENTITY));
    draft.axes.last_mut().unwrap().step.matrices[1] = [[7, 0], [0, 7]];
    assert_fails_on_integers_alone(draft, Check::Determinants, "determinant");
}

#[test]
fn a_ghost_is_no_sic() {
    for d in [5, 6, 9] {
        let mut ghost = multiplet(d).draft;
        let mut numbers: Vec<&mut [BigInt; 2]> = ghost.traces.basis.iter_mut().collect();
        for axis in &mut ghost.axes {
            numbers.push(&mut axis.sum);
            numbers.extend(axis.pairs.basis.iter_mut().chain(&mut axis.triples.basis));
        }
        for [a, b] in numbers {
            *a += &*b * (ghost.discriminant % 2);
            *b *= -1;
        }
        assert_fails_on_integers_alone(ghost, Check::Conjugation, "its negative");
    }
}

#[test]
fn an_axis_must_have_an_invertible_circulant() {
    let mut draft = hesse();
    draft.axes.push(split_axis(&[1, 1], 1, IDENTITY));
    assert_fails(&completed(draft.clone()), Check::Conjugation, "are equal");
    for x in [[1, 1, 1], [1, -1, 0]] {
        draft.axes[0] = split_axis(&x, 1, IDENTITY);
        assert_fails(&completed(draft.clone()), Check::Correlations, "invertible");
    }
}

#[test]
fn every_correlation_must_be_right() {
    // The conjugates 2 and 1 triple every trace.
    let mut draft = hesse();
    draft.axes.push(split_axis(&[2, 1], 1, IDENTITY));
    draft.traces.basis[0][0] *= 3;
    assert!(completed(draft.clone()).prove(&Monitor::new()).is_ok());

    // Neither change moves the x that the checker finds, so nothing else fails.
    let mut pairs = draft.clone();
    pairs.axes[0].pairs.basis[0][0] *= 2;
    assert_fails(&completed(pairs), Check::Correlations, "stated pairs");
    for [triple, _] in &mut draft.axes[0].triples.coordinates {
        *triple += 1;
    }
    assert_fails(&completed(draft), Check::Correlations, "stated triples");
}

#[test]
fn the_cosines_must_be_those_of_a_primitive_root() {
    for cosines in [[3, -1], [2, 2], [2, 1]] {
        let traces = [4, -2, -2, -2, -2].into_iter().chain(cosines);
        let draft = plain(3, rationals(traces));
        assert_fails(&completed(draft), Check::RootOfUnity, "order 3");
    }
}

#[test]
fn a_matrix_of_rank_one_needs_the_right_trace_and_moduli() {
    let negated = plain(3, rationals([-4, 2, 2, 2, 2, 2, -1]));
    assert_fails(&completed(negated), Check::Overlaps, "wrong trace");
    let basis_vector = plain(2, rationals([3, 3, 0, 0, 2, 0, -2]));
    assert_fails(&completed(basis_vector), Check::Overlaps, "wrong modulus");

    for (second, words) in [
        ([-3, 3, 0, 0], "class 1 has the wrong trace"),
        ([3, 3, 0, 0], "class 1 at"),
    ] {
        let mut draft = tetrahedron();
        draft.classes = 2;
        draft
            .traces
            .coordinates
            .splice(4..4, rationals(second).coordinates);
        assert_fails(&completed(draft), Check::Overlaps, words);
    }
}

#[test]
fn the_right_moduli_need_rank_one_in_every_class() {
    let wrong = [4, 2, -2, -2, -2];
    let mut draft = plain(3, rationals(wrong.into_iter().chain([2, -1])));
    assert_fails(&completed(draft.clone()), Check::Rank, "class 0");
    draft.classes = 2;
    let traces = [4, -2, -2, -2, -2].into_iter().chain(wrong);
    draft.traces = rationals(traces.chain([2, -1]));
    assert_fails(&completed(draft), Check::Rank, "class 1");
}

#[test]
fn the_right_moduli_need_rank_one_in_an_even_dimension_too() {
    // With the overlaps negated away from the origin, the matrix is 2/d less the projector.
    let ExactMultiplet {
        mut draft, places, ..
    } = multiplet(6);
    for [r, s] in &mut draft.traces.coordinates[1..places.points().len()] {
        *r *= -1;
        *s *= -1;
    }
    assert_fails(&completed(draft), Check::Rank, "class 0");
}

#[test]
fn one_fiducial_is_not_counted_twice() {
    let mut draft = hesse();
    draft.classes = 2;
    draft.traces = rationals([4, -2, -2, -2, -2, 4, -2, -2, -2, -2, 2, -1]);
    assert_fails_on_integers_alone(draft, Check::Distinct, "same invariant");

    // The tetrahedron's fiducial, and its image under a displacement.
    let mut draft = tetrahedron();
    draft.classes = 2;
    let origin = [3, 0];
    let cosines = [[2, 0], [0, 0], [-2, 0]];
    let overlaps = [
        origin,
        [0, 1],
        [0, 1],
        [0, 1],
        origin,
        [0, -1],
        [0, 1],
        [0, -1],
    ];
    draft.traces = table(overlaps.into_iter().chain(cosines));
    assert_fails_on_integers_alone(draft.clone(), Check::Distinct, "same invariant");

    // The conjugates (3, 1) make these classes equal, and (1, 3) make them differ by a
    // displacement.
    let mut axis = split_axis(&[3, 1], 2, IDENTITY);
    axis.step.matrices[1] = [[1, 2], [0, 1]];
    draft.axes.push(axis);
    let overlaps = [
        [12, 0],
        [0, 4],
        [0, 4],
        [0, 4],
        [12, 0],
        [0, 2],
        [0, 4],
        [0, 2],
    ];
    draft.traces = table(overlaps.into_iter().chain([[8, 0], [0, 0], [-8, 0]]));
    let mut twice = completed(draft);
    twice.moduli = primes(12).take(6).collect();
    for _ in 0..6 {
        twice.moduli.rotate_left(1);
        assert_fails(&twice, Check::Distinct, "same invariant");
    }
}

#[test]
fn a_file_that_is_right_modulo_its_first_prime_alone_is_not_evaluated() {
    for position in 0..hesse().traces.coordinates.len() {
        let mut draft = hesse();
        draft.traces.coordinates[position][0] += primes(12).next().unwrap();
        let outcome = completed(draft).evaluate(15, &Monitor::new());
        // Evaluation has no use for the cosine at 0.
        assert_eq!(outcome.is_ok(), position == 5, "{position}");
    }
}

#[test]
fn a_file_is_not_called_wrong_when_more_digits_would_not_fit() {
    let mut draft = hesse();
    draft.traces.coordinates[1][0] += primes(12).next().unwrap();
    let multiplet = completed(draft);
    // There is room for the first two attempts on the nine overlaps, and not for the third.
    let outcome = multiplet.evaluate_within(15, 9 * 400, &Monitor::new());
    let message = outcome.unwrap_err().to_string();
    assert!(message.contains("may have cancelled exceeds"), "{message}");
    let outcome = multiplet.evaluate(15, &Monitor::new());
    assert!(matches!(outcome, Err(Error::Unproven { .. })));
}

#[test]
fn many_classes_are_refused_before_their_tables_fill_the_memory() {
    // Each class has nine overlaps, of which five are stored.
    let mut draft = hesse();
    draft.classes = 300;
    draft.traces = rationals(vec![1; 5 * 300 + 2]);
    let multiplet = ExactMultiplet::new(draft.clone(), Vec::new()).unwrap();
    let outcome = multiplet.evaluate(100_000, &Monitor::new());
    let message = outcome.unwrap_err().to_string();
    assert!(message.contains("number of digits exceeds"), "{message}");

    draft.classes = 200_000;
    draft.axes = vec![split_axis(&[1, 0], 1, IDENTITY); 17];
    let message = ExactMultiplet::new(draft, Vec::new())
        .unwrap_err()
        .to_string();
    assert!(message.contains("number of traces exceeds"), "{message}");
}

#[test]
fn the_moduli_must_be_distinct_primes_of_the_right_kind() {
    let whole = multiplet(5);
    assert_eq!(whole.draft.discriminant, 12);
    let cases = [
        (whole.moduli[0], "repeated"),
        (0, "not a prime"),
        (5, "not a prime"),
        (241 * 601, "not a prime"),
        (41, "D is a square"),
        ((1 << 61) - 1, "not a prime"),
        (73, "not 1 modulo 5"),
        (61, "not 1 modulo 8"),
    ];
    for (extra, words) in cases {
        let mut changed = whole.clone();
        changed.moduli.push(extra);
        assert_fails(&changed, Check::Moduli, words);
    }
    let mut surplus = whole.clone();
    surplus.moduli.extend(primes(12).take(40));
    assert_fails(&surplus, Check::Moduli, "too many");
    for kept in [0, whole.moduli.len() - 1] {
        let mut changed = whole.clone();
        changed.moduli.truncate(kept);
        assert_fails(&changed, Check::Moduli, "too few");
    }
}

#[test]
fn every_modulus_is_used() {
    // This one has the right residues, and is no norm of the right kind.
    let mut changed = multiplet(5);
    let others = (1..).map(|i| 120 * i + 1).filter(|&p| is_prime(p));
    changed.moduli.extend(others.take(5));
    assert_fails(&changed, Check::Correlations, "no sequence");

    let mut draft = hesse();
    draft.traces.coordinates[1][0] += primes(12).next().unwrap();
    assert_fails(&completed(draft), Check::Overlaps, "wrong modulus");
}

#[test]
fn a_forgery_that_is_right_modulo_every_prime_needs_more_primes() {
    let whole = multiplet(6);
    let product: BigInt = whole.moduli.iter().product();
    let targets: [fn(&mut Draft) -> &mut BigInt; 6] = [
        |draft| &mut draft.traces.coordinates[3][0],
        |draft| &mut draft.traces.coordinates[3][1],
        |draft| &mut draft.traces.basis[1][1],
        |draft| &mut draft.axes[2].sum[0],
        |draft| &mut draft.axes[2].pairs.coordinates[1][0],
        |draft| &mut draft.axes[2].triples.coordinates[2][1],
    ];
    for target in targets {
        let mut forgery = whole.clone();
        *target(&mut forgery.draft) += &product;
        assert!(passes_modulo_primes(&forgery));
        assert_fails(&forgery, Check::Moduli, "too few");
    }
}

#[test]
fn the_product_of_the_primes_is_never_overstated() {
    let mut product = Product::default();
    let mut exact = BigInt::from(1);
    assert!(!product.reaches(0));
    for prime in primes(12).take(200).chain([7, 11, (1 << 60) - 93]) {
        product.multiply(prime);
        exact *= prime;
        let bits = exact.bits() as usize;
        assert!(product.reaches(bits - 2) && !product.reaches(bits));
    }
}

#[test]
fn the_proof_reports_progress_and_heeds_a_stop() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let record = seen.clone();
    let monitor = Monitor::new().on_progress(move |progress| {
        record.lock().unwrap().push((progress.done, progress.total));
    });
    let moduli = multiplet(9).prove(&monitor).unwrap().moduli as u64;
    assert!(seen.lock().unwrap().contains(&(moduli, Some(moduli))));
    monitor.cancel();
    let stopped = Error::Stopped(Stopped::Cancelled);
    assert_eq!(multiplet(9).prove(&monitor), Err(stopped));
}
