//! The SICs themselves: exact, numerical, their symmetries, and how many there are.

use sic_povm::sic_exact::closed_form;
use sic_povm::sic_search::{candidates, paper};
use sic_povm::sic_stark::exact::make;
use sic_povm::sic_verify::symmetry::{alignment, unitary_symmetries};
use sic_povm::{
    Clifford, Fiducial, Method, Monitor, Solver, Survey, Symmetry, Verifier, equivalence,
    stabiliser,
};

use super::ledger::{Ledger, Result};

/// The dimensions in which the paper has solutions. The last is numerical only.
const SOLVED: [usize; 7] = [4, 8, 19, 48, 124, 323, 844];
const DIGITS: usize = 150;
const CENSUS_TRIALS: u64 = 300;

/// Checks that a floating-point measurement of something that should be 0 is at the level of
/// rounding.
fn vanishes(ledger: &mut Ledger, claim: &str, value: f64) {
    ledger.judge(claim, 0, format!("{value:.1e} in f64"), value.abs() < 1e-10);
}

/// Proves a bound on the error of every overlap, and measures how far the Fibonacci operator moves
/// the vector.
fn check_fiducial(ledger: &mut Ledger, name: &str, fiducial: &Fiducial) -> Result {
    let report = Verifier::new()
        .digits(DIGITS)
        .verify(fiducial, &Monitor::new())?;
    let proven = report.rigorous && report.is_sic == Some(true);
    ledger.judge(
        &format!("{name}: proven bound on the error"),
        "150 digits or more",
        report.error.to_string(),
        proven,
    );
    let psi = fiducial.to_unit();
    let overlap = psi
        .mapv(|z| z.conj())
        .dot(&Clifford::fibonacci(psi.len())?.apply(psi.view())?);
    vanishes(
        ledger,
        &format!("{name}: 1 − |⟨ψ|F_f|ψ⟩|"),
        1.0 - overlap.norm(),
    );
    Ok(())
}

fn search(d: usize) -> Solver {
    Solver::new(d)
        .symmetry(Symmetry::Fibonacci)
        .method(Method::Search)
}

pub(crate) fn closed_forms(ledger: &mut Ledger) -> Result {
    ledger.section("The printed closed forms");
    check_fiducial(ledger, "4a", &closed_form::fiducial_4(DIGITS)?)?;
    check_fiducial(ledger, "8b", &closed_form::fiducial_8(DIGITS)?)
}

pub(crate) fn exact(ledger: &mut Ledger) -> Result {
    ledger.section("Exact solutions, each with a proof that it is a SIC with the symmetry");
    let monitor = Monitor::new();
    for d in SOLVED {
        let solution = make(d, &monitor)?;
        let proof = solution.prove(&monitor)?;
        let claim = format!("d = {d}: an exact fiducial");
        let ours = format!("proven, in degree {}", proof.field_degree);
        match d {
            323 => ledger.check(
                "d = 323: degree of the field of an exact fiducial",
                576,
                proof.field_degree,
            ),
            844 => ledger.extra(&claim, "left open", ours),
            _ => ledger.judge(&claim, "exists", ours, proof.dimension == d),
        }
        let found = search(d).solve(&monitor)?;
        let same = equivalence(
            &solution.evaluate(20, &monitor)?,
            found.fiducial(),
            &monitor,
        )?
        .is_some();
        match d {
            844 => ledger.extra(
                "d = 844: it is in the orbit that the search finds",
                "not stated",
                same,
            ),
            _ => ledger.check(
                &format!("d = {d}: it is in the orbit that the search finds"),
                true,
                same,
            ),
        }
    }
    Ok(())
}

pub(crate) fn numerical(ledger: &mut Ledger) -> Result {
    ledger.section("Numerical solutions, from random starts");
    let monitor = Monitor::new();
    for (d, printed) in [(124, 10), (323, 19), (844, 42)] {
        let unknowns = candidates(d, Symmetry::Fibonacci)?[0].unknowns().get();
        ledger.check(
            &format!("d = {d}: real dimension of the fixed space"),
            printed,
            unknowns,
        );
    }
    let mut found = Vec::new();
    for (d, k) in SOLVED.into_iter().zip(1..) {
        let fiducial = search(d).digits(DIGITS).solve(&monitor)?.into_fiducial();
        check_fiducial(ledger, &format!("d = {d}"), &fiducial)?;
        if d <= 124 {
            vanishes(
                ledger,
                &format!("d = {d}: excess over the Welch bound"),
                paper::potential(&fiducial),
            );
        }
        let group = stabiliser(&fiducial, &monitor)?;
        ledger.check(
            &format!("d = {d}: order of the whole symmetry group"),
            6 * k,
            group.order(),
        );
        found.push(fiducial);
    }
    ledger.check(
        "d = 844: unitary symmetries, by triple products",
        21,
        unitary_symmetries(&found[6], &monitor)?.len(),
    );

    let aligned =
        alignment(&found[2], &found[5], &monitor)?.ok_or("d = 323 is not aligned with d = 19")?;
    ledger.check(
        "d = 323: trivial phases at multiples of 19, with the origin",
        289,
        aligned.trivial.len() + 1,
    );
    ledger.check(
        "d = 323: phases at multiples of 17 that d = 19 fixes",
        360,
        aligned.squares.len(),
    );
    vanishes(
        ledger,
        "d = 323: largest deviation of those phases",
        aligned.deviation(),
    );

    let error = search(2208).solve(&monitor)?.report().error.to_string();
    ledger.extra(
        "d = 2208: a solution, with this error in f64",
        "just beyond reach",
        error,
    );
    Ok(())
}

pub(crate) fn census(ledger: &mut Ledger) -> Result {
    ledger.section(&format!(
        "Orbits met by {CENSUS_TRIALS} Haar-random trials: evidence, and no proof"
    ));
    for d in SOLVED {
        let census = Survey::new(d)
            .symmetry(Symmetry::Fibonacci)
            .trials(CENSUS_TRIALS)
            .census(&Monitor::new())?;
        let claim = format!(
            "d = {d}: orbits among {} hits",
            census.hits - census.unsorted_hits
        );
        match d {
            ..=124 => ledger.check(&claim, 1, census.orbits.len()),
            _ => ledger.extra(&claim, "not done", census.orbits.len()),
        }
    }
    Ok(())
}
