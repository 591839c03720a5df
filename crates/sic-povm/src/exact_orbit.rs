//! One Clifford orbit of an exact multiplet, as a vector.
//!
//! A multiplet holds one fiducial for each of its *classes*. Its labels are hints, and it does not
//! say which class has which. So the vector that a label stands for is constructed, and a class
//! that is equivalent to it is sought. That class's own vector is then moved there by a Clifford
//! operator, and Newton's method adds digits.
//!
//! The result is the file's vector as far as `f64` goes. Its further digits are those of the SIC
//! that lies there, whatever the file holds, so no check of a file may use it.

use sic_exact::ExactMultiplet;
use sic_search::refine::Refiner;
use sic_stark::Label;
use sic_verify::Verifier;
use sic_verify::symmetry::equivalence;
use weyl_heisenberg::{Fiducial, Monitor};

use crate::limits::DOUBLE_DIGITS;
use crate::{Error, Result};

/// The digits that must hold for a class in `f64` before Newton's method sees it. Rounding alone
/// leaves about 13 in the largest dimension of a multiplet.
const OWN_DIGITS: usize = 11;

/// The vector that `solve --orbit` gives for one Clifford orbit of an exact multiplet, with an
/// error below 10^−`digits`.
///
/// With no label it is the file's first, or the first class of a file that has no labels. The label
/// is checked in floating point, and nothing is proven. The digits beyond `f64` come from Newton's
/// method, which is far faster than [`ExactMultiplet::evaluate`] but says nothing about the file's
/// own: see [`check`](crate::check()).
///
/// ```
/// use sic_povm::{Monitor, Solver};
///
/// let monitor = Monitor::new();
/// let multiplet = sic_povm::sic_stark::multiplets(13)?[0].exact(&monitor)?;
/// let label = "13.1.2".parse()?;
/// let exact = sic_povm::evaluate_orbit(&multiplet, Some(label), 30, &monitor)?;
/// let solved = Solver::new(13).orbit(label).solve(&monitor)?;
/// let difference = exact.to_unit() - solved.fiducial().to_unit();
/// assert!(difference.iter().all(|z| z.norm() < 1e-12));
/// # Ok::<(), sic_povm::Error>(())
/// ```
///
/// # Errors
/// If the file does not list the label, if none of its classes lies on that orbit, or if it is
/// plainly wrong.
pub fn evaluate_orbit(
    multiplet: &ExactMultiplet,
    orbit: Option<Label>,
    digits: usize,
    monitor: &Monitor,
) -> Result<Fiducial> {
    let most = sic_exact::MAX_DIGITS as u64;
    Error::unless_within("the number of digits", digits as u64, 1, most)?;
    let Some(label) = chosen_label(multiplet, orbit)? else {
        return Ok(multiplet.evaluate(digits, monitor)?.swap_remove(0));
    };
    Refiner::new(digits).check_limits(multiplet.dimension())?;
    let predicted = label.multiplet_in(multiplet.dimension() as u64)?;
    let mut classes = Vec::new();
    for class in multiplet.evaluate(DOUBLE_DIGITS, monitor)? {
        classes.push(Fiducial::new(class.to_unit())?);
    }

    let blueprint = predicted.blueprint(monitor)?;
    let target = blueprint.fiducial(label, monitor)?;
    // An invariant nearly always points at the right class, so the others are seldom tried.
    classes.sort_by_cached_key(|class| !blueprint.labels_near(class).contains(&label));
    for class in classes {
        let Some(found) = equivalence(&class, &target, monitor)? else {
            continue;
        };
        require_sic_as_it_is(&class, monitor)?;
        if orbit.is_none() && multiplet.classes() > 1 {
            let count = multiplet.classes();
            monitor.notice(&format!(
                "the file holds {count} fiducials, and that of orbit {label} is used"
            ));
        }
        let moved = found.operator.transform(&class)?;
        return Ok(predicted.refine(&moved, digits, monitor)?);
    }
    Err(Error::Unsuitable(format!(
        "the file's label {label} is wrong: none of its fiducials lies on that orbit"
    )))
}

/// Refuses a class that is only near a SIC. Newton's method would move it there, and whatever is
/// then said about the vector would not be true of the file.
fn require_sic_as_it_is(class: &Fiducial, monitor: &Monitor) -> Result<()> {
    let report = Verifier::new().verify(class, monitor)?;
    if report.digits < OWN_DIGITS {
        return Err(Error::Unverified {
            digits: OWN_DIGITS,
            error: report.error,
        });
    }
    Ok(())
}

/// The label that was asked for, if the file lists it, or else the file's first.
pub(crate) fn chosen_label(
    multiplet: &ExactMultiplet,
    orbit: Option<Label>,
) -> Result<Option<Label>> {
    let labels = multiplet.labels();
    let Some(label) = orbit else {
        return Ok(labels.first().map(|text| text.parse()).transpose()?);
    };
    if labels.contains(&label.to_string()) {
        return Ok(Some(label));
    }
    let reason = match labels {
        [] => format!("the file lists no orbits, so not {label}"),
        [only] => format!("the file lists the orbit {only}, not {label}"),
        [first, .., last] => format!("the file lists the orbits {first} to {last}, not {label}"),
    };
    Err(Error::Unsuitable(reason))
}

#[cfg(test)]
mod tests {
    use weyl_heisenberg::NamedSic;

    use super::*;

    #[test]
    fn a_class_that_is_only_near_a_sic_is_refused() {
        let monitor = Monitor::new();
        let hesse = NamedSic::Hesse.fiducial(None).unwrap().unwrap();
        assert!(require_sic_as_it_is(&hesse, &monitor).is_ok());

        let mut entries = hesse.to_unit();
        entries[1] += 1e-4;
        entries[0] += 1e-4;
        let refusal = require_sic_as_it_is(&Fiducial::new(entries).unwrap(), &monitor);
        assert!(matches!(refusal, Err(Error::Unverified { .. })));
    }
}
