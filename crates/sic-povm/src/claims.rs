//! Which claims of a file's header may be copied to another file.
//!
//! Anyone can edit a header, or the numbers below it. So a claim is copied only once it has been
//! checked afresh, on the numbers that are about to be written.

use num_complex::Complex64;
use sic_files::Header;
use sic_search::Symmetry;
use sic_verify::{DEFAULT_DIGITS, Verifier};
use weyl_heisenberg::{Clifford, Fiducial, Monitor};
use zd_matrix::Modulus;

use crate::Result;

/// A conversion checks a claim of verification up to this product of d and the written digits. Past
/// it the check would take far longer than the conversion, and the claim is left out.
const MAX_RECHECKED_DIGITS: usize = 50_000;

/// An operator counts as a symmetry if the overlap of the unit vector with its image is this near
/// to 1 in modulus. That allows for entries with three or four digits.
const SYMMETRY_TOLERANCE: f64 = 1e-6;

/// Whether the header says anything about a check.
pub(crate) fn claims_verification(header: &Header) -> bool {
    header.verified_digits.is_some() || header.rigorous.is_some() || header.sampled_rows.is_some()
}

/// Removes all that the header says about a check.
pub(crate) fn forget_verification(header: &mut Header) {
    header.verified_digits = None;
    header.rigorous = None;
    header.sampled_rows = None;
}

/// Repeats the check that the header speaks of, and lowers or removes its claims where they do not
/// hold.
pub(crate) fn recheck_verification(
    header: &mut Header,
    written: &Fiducial,
    monitor: &Monitor,
) -> Result<()> {
    let claimed = header.clone();
    forget_verification(header);
    let Some(claimed_digits) = claimed.verified_digits else {
        return Ok(());
    };
    if !is_quick_to_check(written) {
        monitor.notice(
            "the header's claim of verification is left out, since checking it takes long: \
             see `sic verify`",
        );
        return Ok(());
    }

    let report = claimed_verifier(&claimed).verify_any_group(written, monitor)?;
    if report.is_sic == Some(false) {
        monitor.notice(&format!(
            "warning: the header claims {claimed_digits} verified digits, but this is no SIC, so \
             that is left out"
        ));
        return Ok(());
    }
    if report.digits < claimed_digits {
        monitor.notice(&format!(
            "warning: the header claims {claimed_digits} verified digits, but only {} hold",
            report.digits
        ));
    }
    header.verified_digits = Some(claimed_digits.min(report.digits));
    header.rigorous = claimed.rigorous.map(|rigorous| rigorous && report.rigorous);
    header.sampled_rows = report.sampled_rows().map(|rows| rows as u64);
    Ok(())
}

/// The kind of check that a header speaks of: a proof or not, and a sample or not.
fn claimed_verifier(header: &Header) -> Verifier {
    let mut verifier = Verifier::new();
    if header.rigorous == Some(true) {
        verifier = verifier.digits(DEFAULT_DIGITS);
    }
    if let Some(rows) = header.sampled_rows {
        let rows = usize::try_from(rows).unwrap_or(usize::MAX);
        verifier = verifier.sample(rows.max(1));
    }
    verifier
}

/// Whether the vector has the symmetry of this name, in floating point. A name that is no matrix
/// claims nothing.
pub(crate) fn has_symmetry(fiducial: &Fiducial, name: &str, monitor: &Monitor) -> Result<bool> {
    let symmetry = match name.parse() {
        Ok(Symmetry::Auto | Symmetry::None) | Err(_) => return Ok(true),
        Ok(symmetry) => symmetry,
    };
    let dimension = fiducial.dimension();
    let Ok(candidates) = sic_search::candidates(dimension as u64, symmetry) else {
        return Ok(false);
    };
    let matrix = candidates[0].matrix();
    let unit = fiducial.to_unit();
    let image = Clifford::new(dimension, matrix)?.apply(unit.view())?;
    let overlap = unit.map(Complex64::conj).dot(&image);
    if overlap.norm() > 1.0 - SYMMETRY_TOLERANCE {
        return Ok(true);
    }

    // A census also finds vectors that the matrix fixes only together with a displacement.
    if !is_quick_to_check(fiducial) {
        return Ok(false);
    }
    let stabiliser = sic_verify::symmetry::stabiliser(fiducial, monitor);
    monitor.check()?;
    let Ok(stabiliser) = stabiliser else {
        return Ok(false);
    };
    let modulus = Modulus::new(dimension as u64)?;
    for element in stabiliser.elements() {
        if element.matrix().reduce(modulus)? == matrix.reduce(modulus)? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn is_quick_to_check(fiducial: &Fiducial) -> bool {
    let digits = fiducial.written_digits();
    digits.saturating_mul(fiducial.dimension()) <= MAX_RECHECKED_DIGITS
}
