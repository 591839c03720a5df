//! The evidence that two fiducials are equivalent.

use std::fmt;

use weyl_heisenberg::Clifford;

/// An operator that takes one fiducial to another, checked by applying it.
///
/// ```
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let hesse = NamedSic::Hesse.fiducial(None)?.expect("it is an orbit");
/// let found = sic_verify::symmetry::equivalence(&hesse, &hesse, &Monitor::new())?.unwrap();
/// assert!(found.operator.is_identity() && found.distance < 1e-14);
/// assert!(found.to_string().starts_with("equivalent by the unitary"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Equivalence {
    /// The operator C. It is unitary if a unitary will do.
    pub operator: Clifford,
    /// ‖e^{iθ}Cψ − φ‖, for the two unit vectors and the best θ.
    pub distance: f64,
}

impl fmt::Display for Equivalence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "equivalent by the {}, to a distance of {:.1e}",
            self.operator, self.distance
        )
    }
}
