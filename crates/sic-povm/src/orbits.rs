//! The predicted Clifford orbits of a dimension, and the label of a given fiducial.
//!
//! An *orbit* here is always one of the extended Clifford group: all the fiducials that are
//! equivalent to one. A fiducial's orbit is narrowed down by cheap tests, and then confirmed:
//!
//! 1. Its stabiliser leaves only the multiplets that predict such a symmetry.
//! 2. An invariant of its overlaps leaves a few labels of each, nearly always one.
//! 3. An operator that takes it to a label's vector settles the matter, in floating point.

use std::fmt;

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
///
/// ```
/// let orbit = sic_povm::orbits(4)?[0];
/// assert!(orbit.multiplet.is_antiunitary());
/// assert!(orbit.to_string().starts_with("4.1.1: a symmetry of order 6 and type z"));
/// # Ok::<(), sic_povm::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PredictedOrbit {
    /// Its lasting name.
    pub label: Label,
    /// What it has in common with its Galois conjugates: the conductor, the symmetry and the field.
    pub multiplet: Multiplet,
}

/// One line. The wording may change.
impl fmt::Display for PredictedOrbit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}: a symmetry of order {} and type {}, and a field of degree {}",
            self.label,
            self.multiplet.symmetry_order(),
            self.multiplet.canonical_type(),
            self.multiplet.field_degree()
        )
    }
}

/// The predicted Clifford orbits of a dimension, in the order of their labels. Nothing is built.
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
/// Unless the dimension is from 4 to [`sic_stark::MAX_PREDICTED_DIMENSION`]. Dimensions 1 and 2
/// have one orbit, and dimension 3 has infinitely many. None of those has a label.
pub fn orbits(dimension: usize) -> Result<Vec<PredictedOrbit>> {
    let mut orbits = Vec::new();
    for multiplet in multiplets(dimension as u64)? {
        for label in multiplet.labels() {
            orbits.push(PredictedOrbit { label, multiplet });
        }
    }
    Ok(orbits)
}

/// The Clifford orbit that a fiducial lies on.
///
/// ```
/// use sic_povm::{Clifford, Monitor};
///
/// let monitor = Monitor::new();
/// let solution = sic_povm::fiducial(7, None, &monitor)?;
/// let moved = Clifford::fourier(7)?.displaced(1, 2).transform(solution.fiducial())?;
/// let found = sic_povm::identify(&moved, &monitor)?.unwrap();
/// assert!(found.distance < 1e-9);
/// assert!(found.to_string().starts_with("on the Clifford orbit 7.1.1"));
/// # Ok::<(), sic_povm::Error>(())
/// ```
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

/// One line. The wording may change.
impl fmt::Display for Identification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "on the Clifford orbit {}, to a distance of {:.1e} in floating point",
            self.label, self.distance
        )
    }
}

/// Finds the label of any fiducial of a Clifford orbit, and confirms it with an equivalence.
///
/// Nine digits are enough. `None` means that no predicted orbit fits, as none does below dimension
/// 4. It constructs the multiplets that have the fiducial's symmetry, so it takes as long as that
/// does.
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
        // There is no label, but what is no SIC is still refused.
        symmetry::stabiliser(fiducial, monitor)?;
        return Ok(None);
    }
    let mut candidates = multiplets(d as u64)?;
    candidates[0].cost().check()?;

    // Step 1.
    let doubles = Fiducial::new(fiducial.to_unit())?;
    let standardised = match standardise(&doubles, monitor) {
        Err(symmetry::Error::NoStandardFrame) => return Ok(None),
        outcome => outcome?,
    };
    candidates.retain(|multiplet| predicts(multiplet, &standardised.stabiliser));

    // Step 2. The refined vector only suggests labels.
    let refiner = Refiner::new(INVARIANT_DIGITS).symmetry(standardised.symmetry);
    let centred = refiner.refine(&standardised.fiducial, monitor)?;
    for multiplet in candidates {
        let blueprint = multiplet.blueprint(monitor)?;
        for label in blueprint.labels_near(&centred) {
            // Step 3, on the vector as it was given.
            let target = blueprint.fiducial(label, monitor)?;
            if let Some(found) = equivalence(&doubles, &target, monitor)? {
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

/// Whether the fiducials of a multiplet should have a stabiliser like this one.
fn predicts(multiplet: &Multiplet, stabiliser: &Stabiliser) -> bool {
    let is_antiunitary = stabiliser.unitary_order() < stabiliser.order();
    stabiliser.order() == multiplet.symmetry_order()
        && is_antiunitary == multiplet.is_antiunitary()
        && stabiliser.canonical_type() == Some(multiplet.canonical_type())
}
