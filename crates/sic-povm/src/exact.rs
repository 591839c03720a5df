//! Exact solutions, made and then proven.

use sic_exact::{Proof, Radicals};
use weyl_heisenberg::Monitor;

use crate::{Error, Result};

/// Constructs the exact Fibonacci-Lucas fiducial in this dimension, and proves that it is a SIC with that symmetry.
///
/// [`sic_stark::exact::make`] gives the solution without the proof, which is the longer part for large d.
///
/// ```
/// let (solution, proof) = sic_povm::exact(19, &sic_povm::Monitor::new())?;
/// assert_eq!((solution.dimension(), proof.field_degree), (19, 4));
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn exact(dimension: usize, monitor: &Monitor) -> Result<(sic_exact::Solution, Proof)> {
    let solution = sic_stark::exact::make(dimension, monitor)?;
    let proof = solution.prove(monitor)?;
    Ok((solution, proof))
}

/// Refuses at once a dimension that is too large for [square roots](sic_exact::Solution::radicals).
///
/// ```
/// assert!(sic_povm::check_radicals(8).is_ok());
/// assert!(sic_povm::check_radicals(15128).is_err());
/// ```
pub fn check_radicals(dimension: usize) -> Result<()> {
    if dimension > Radicals::MAX_DIMENSION {
        return Err(Error::Unsuitable(format!(
            "d = {dimension} has no short form in square roots: only 4 and 8 do"
        )));
    }
    Ok(())
}
