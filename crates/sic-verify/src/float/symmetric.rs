//! All overlaps from the rows of a cover, once a symmetry has been measured on the data.
//!
//! If an operator A with matrix F fixed ψ exactly, |χ_p| would be constant on each orbit of points
//! under F. It fixes ψ only to some distance, so the error on the rows is widened by what that
//! distance allows. The steps are those of "The measurement" in `docs/methods/error-bounds.md`.

use num_complex::Complex64;
use weyl_heisenberg::{Clifford, Dft, Monitor};

use super::measure::measured;
use super::rows::FloatRows;
use crate::candidates::{Candidate, candidates, distance, sum_by_halves};
use crate::cover::Cover;
use crate::report::Finding;
use crate::scan::Scanner;
use crate::{Coverage, DEFAULT_DIGITS, MAX_SHARP_DIMENSION, Result};

/// An error below this has all the digits that `f64` is good for at these sizes.
const ROUNDING_LEVEL: f64 = 1e-10;

/// What rounding in the change of basis may add to the length of a real vector's imaginary part.
const CHANGE_ROUNDING: f64 = 8.0 * f64::EPSILON;

/// The finding, unless no symmetry holds or its residual leaves the answer in doubt.
pub(crate) fn check(
    psi: &[Complex64],
    hints: &[Clifford],
    scanner: &Scanner<'_>,
) -> Result<Option<Finding>> {
    let d = psi.len();
    let dft = Dft::new(psi.len())?;
    let tolerance = 0.1_f64.powi(DEFAULT_DIGITS as i32);
    // A drift this large would use up the whole tolerance.
    let useless = tolerance / (4.0 * ((d + 1) as f64).sqrt());
    for candidate in candidates(d, hints)? {
        // Step 1: measure the symmetry.
        let Some(Drift { first, largest }) =
            drift(psi, &candidate, &dft, useless, scanner.monitor)?
        else {
            continue;
        };
        let Some(Cover { change, mut rows }) = Cover::new(&candidate.operator)? else {
            continue;
        };

        // Steps 2 and 3: move to the diagonal basis, where the vector may be real.
        let mut moved = psi.to_vec();
        change
            .plan_with(&dft)?
            .apply_in_place(&mut moved, &mut Vec::new())?;
        let dropped = make_real(&mut moved, 2.0 * largest + CHANGE_ROUNDING);
        let errors = FloatRows::new(&moved)?;
        drop((moved, dft));

        // Step 4: check the rows, and widen their error.
        let hopeless = scanner
            .hopeless
            .map(|limit| measured(widened(limit.to_f64(), dropped, d)))
            .transpose()?;
        errors.arrange(&mut rows.indices);
        let parameters = format!("f64 {} {change} {}", candidate.operator, dropped > 0.0);
        let mut finding = scanner
            .ending_at(hopeless)
            .scan(&parameters, &rows, &errors)?;
        if finding.coverage != Coverage::All {
            return Ok(Some(finding));
        }
        let on_rows = finding.error.to_f64();
        let everywhere = widened(on_rows, largest + dropped, d);
        let decided = everywhere < tolerance || on_rows >= widened(tolerance, dropped, d);
        let keeps_digits =
            everywhere < ROUNDING_LEVEL || on_rows.log10().floor() == everywhere.log10().floor();
        finding.error = measured(everywhere)?;
        finding.symmetry = Some(candidate.established(measured(first)?, rows.indices.len()));
        return Ok((decided && (keeps_digits || d > MAX_SHARP_DIMENSION)).then_some(finding));
    }
    Ok(None)
}

/// The error of an overlap after the unit vector moves by `step`, which changes the overlap by at
/// most twice that.
fn widened(error: f64, step: f64, d: usize) -> f64 {
    let change = 2.0 * step * ((d + 1) as f64).sqrt();
    error + change * (2.0 * (1.0 + error).sqrt() + change)
}

/// The distances from ψ to Aψ and to the farthest Aⁿψ, up to phases.
struct Drift {
    first: f64,
    largest: f64,
}

/// Measures every power, which gives far less than the first distance times the order. A⁻ⁿ moves ψ
/// as far as Aⁿ does.
fn drift(
    psi: &[Complex64],
    candidate: &Candidate,
    dft: &Dft,
    limit: f64,
    monitor: &Monitor,
) -> Result<Option<Drift>> {
    let plan = candidate.operator.plan_with(dft)?;
    let powers = candidate.order / 2;
    let mut image = psi.to_vec();
    let mut scratch = Vec::new();
    let mut drift = Drift {
        first: 0.0,
        largest: 0.0,
    };
    for power in 0..powers {
        monitor.report("measuring the symmetry", power, Some(powers))?;
        plan.apply_in_place(&mut image, &mut scratch)?;
        let distance = distance(&image, psi);
        if distance.is_nan() || distance >= limit {
            return Ok(None);
        }
        if power == 0 {
            drift.first = distance;
        }
        drift.largest = drift.largest.max(distance);
    }
    Ok(Some(drift))
}

/// If `psi` is within `limit` of a phase times a real vector, replaces it by that vector. Returns
/// how far it moved.
fn make_real(psi: &mut [Complex64], limit: f64) -> f64 {
    // If ψ is e^{iθ} times a real vector, then Σ ψ_j² has the argument 2θ.
    let phase = Complex64::cis(-sum_by_halves(0..psi.len(), &|j| psi[j] * psi[j]).arg() / 2.0);
    let imaginary = psi
        .iter()
        .map(|entry| (phase * entry).im.powi(2))
        .sum::<f64>()
        .sqrt();
    if imaginary > limit {
        return 0.0;
    }
    for entry in psi {
        *entry = (phase * *entry).re.into();
    }
    imaginary
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::fixtures::fixed_vector;

    #[test]
    fn a_fibonacci_vector_is_real_in_the_diagonal_basis_when_d_splits_and_k_is_odd() {
        for (d, real) in [(19, true), (5779, true), (124, false), (323, false)] {
            let symmetry = Clifford::fibonacci(d).unwrap();
            let change = Cover::new(&symmetry).unwrap().unwrap().change;
            let mut moved = change
                .apply(fixed_vector(&symmetry, 1).view())
                .unwrap()
                .to_vec();
            make_real(&mut moved, 1e-12);
            assert_eq!(moved.iter().all(|entry| entry.im == 0.0), real, "{d}");
        }
    }
}
