//! Exact solutions, made and then proven.

use sic_exact::Proof;
use weyl_heisenberg::Monitor;

use crate::Result;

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
