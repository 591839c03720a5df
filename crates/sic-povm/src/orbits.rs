//! The predicted orbits of a dimension, and the label of a given fiducial.

use sic_search::refine::Refiner;
use sic_stark::{Label, Multiplet, multiplets};
use sic_verify::symmetry::{self, Stabiliser, equivalence, standardise};
use weyl_heisenberg::{Clifford, Fiducial, Monitor};

use crate::Result;

/// Labels begin in this dimension.
const FIRST_LABELLED_DIMENSION: usize = 4;

/// The digits at which a vector's invariant is computed, whatever it came with.
const INVARIANT_DIGITS: usize = 13;

/// A predicted orbit of SICs under the extended Clifford group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PredictedOrbit {
    /// Its lasting name.
    pub label: Label,
    /// What it has in common with its Galois conjugates: the conductor, the symmetry and the field.
    pub multiplet: Multiplet,
}

/// The predicted orbits of a dimension, in the order of their labels. Nothing is built.
///
/// That these exist, and that there are no others, is a conjecture.
///
/// ```
/// let orbits = sic_povm::orbits(35)?;
/// assert_eq!(orbits.len(), 10);
/// assert_eq!(orbits[0].label.to_string(), "35.1.1");
/// assert_eq!(orbits[0].multiplet.symmetry_order(), 12);
/// # Ok::<(), sic_povm::Error>(())
/// ```
///
/// # Errors
/// Unless the dimension is from 4 to [`sic_stark::MAX_PREDICTED_DIMENSION`]. Dimensions 1 and 2 have one orbit, and
/// dimension 3 has infinitely many. None of those has a label.
pub fn orbits(dimension: usize) -> Result<Vec<PredictedOrbit>> {
    let mut orbits = Vec::new();
    for multiplet in multiplets(dimension as u64)? {
        orbits.extend(
            multiplet
                .labels()
                .map(|label| PredictedOrbit { label, multiplet }),
        );
    }
    Ok(orbits)
}

/// The orbit that a fiducial lies on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Identification {
    /// The label of the orbit.
    pub label: Label,
    /// An operator that takes the fiducial to the vector that the label stands for, up to a phase.
    pub operator: Clifford,
    /// How far from that vector it lands, in floating point.
    pub distance: f64,
}

/// Finds the label of a SIC fiducial in any frame, and confirms it with an equivalence.
///
/// Nine digits are enough. `None` means that no predicted orbit fits, as none does below dimension 4. It constructs the
/// multiplets that have the fiducial's symmetry, so it takes as long as that does.
///
/// ```
/// use sic_povm::{Monitor, Solver};
///
/// let found = Solver::new(19).seed(1).solve(&Monitor::new())?;
/// let identification = sic_povm::identify(found.fiducial(), &Monitor::new())?.unwrap();
/// assert_eq!(identification.label.to_string(), "19.1.1");
/// # Ok::<(), sic_povm::Error>(())
/// ```
///
/// # Errors
/// If the vector is no SIC fiducial or is too coarse, or if the construction is past a limit.
pub fn identify(fiducial: &Fiducial, monitor: &Monitor) -> Result<Option<Identification>> {
    let d = fiducial.dimension();
    if d < FIRST_LABELLED_DIMENSION {
        return symmetry::stabiliser(fiducial, monitor)
            .map(|_| None)
            .map_err(Into::into);
    }
    let mut candidates = multiplets(d as u64)?;
    candidates[0].cost().check()?;
    let doubles = Fiducial::new(fiducial.to_unit())?;
    let standardised = match standardise(&doubles, monitor) {
        Err(symmetry::Error::NoStandardFrame) => return Ok(None),
        outcome => outcome?,
    };
    candidates.retain(|multiplet| predicts(multiplet, &standardised.stabiliser));
    let refiner = Refiner::new(INVARIANT_DIGITS).symmetry(standardised.symmetry);
    let centred = refiner.refine(&standardised.fiducial, monitor)?;

    for multiplet in candidates {
        let blueprint = multiplet.blueprint(monitor)?;
        for label in blueprint.labels_near(&centred) {
            if let Some(found) =
                equivalence(&doubles, &blueprint.fiducial(label, monitor)?, monitor)?
            {
                return Ok(Some(Identification {
                    label,
                    operator: found.operator,
                    distance: found.distance,
                }));
            }
        }
    }
    Ok(None)
}

fn predicts(multiplet: &Multiplet, stabiliser: &Stabiliser) -> bool {
    let is_antiunitary = stabiliser.unitary_order() < stabiliser.order();
    stabiliser.order() == multiplet.symmetry_order()
        && is_antiunitary == multiplet.is_antiunitary()
        && stabiliser.canonical_type() == Some(multiplet.canonical_type())
}
