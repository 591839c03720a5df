//! Exact solutions, made and then proven.
//!
//! [`sic_stark`] makes them and [`sic_exact`] proves them, and the proof runs none of the code that
//! made them. There are two kinds: one fiducial of the Fibonacci-Lucas family, and in any small
//! dimension a *multiplet*, which holds all the Galois conjugates of a SIC.

use sic_exact::{MAX_MULTIPLET_DIMENSION, Proof, Radicals};
use sic_files::Content;
use sic_runs::RunOptions;
use sic_stark::{Label, multiplets};
use sic_verify::Verifier;
use weyl_heisenberg::Monitor;

use crate::check::{Verdict, check};
use crate::{Error, Result};

/// Makes exact SICs in any dimension from 2 to [`MAX_MULTIPLET_DIMENSION`], or in the family, and
/// proves them.
///
/// The content is that of [`make_exact`]. The verdict is [`Verdict::ProvenMultiplet`], or
/// [`Verdict::Proven`] for the family's own format: a failed proof is an error.
///
/// ```
/// use sic_povm::{Monitor, Verdict};
///
/// let (content, verdict) = sic_povm::exact_sics(13, None, &Monitor::new())?;
/// assert!(matches!(verdict, Verdict::ProvenMultiplet(proof) if proof.sics == 2));
/// assert!(sic_povm::fiducial_of(content, 50, &Monitor::new())?.written_digits() >= 50);
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn exact_sics(
    dimension: usize,
    orbit: Option<Label>,
    monitor: &Monitor,
) -> Result<(Content, Verdict)> {
    let content = make_exact(dimension, orbit, monitor)?;
    match check(&content, &Verifier::new(), &RunOptions::new(), monitor)? {
        Verdict::Unproven { failure, .. } => Err(failure.into()),
        proven => Ok((content, proven)),
    }
}

/// Makes exact SICs, and leaves their proof to [`check`].
///
/// | Asked for | Content |
/// | --- | --- |
/// | A Clifford orbit | The [multiplet](Content::Multiplet) of its order |
/// | A Fibonacci-Lucas dimension | The family's [solution](Content::Exact) |
/// | Dimension 2 or 3 | The tetrahedron or Hesse's SIC, as a multiplet |
/// | Any other | The multiplet of the maximal order, which is the cheapest |
///
/// ```
/// use sic_povm::{Content, Monitor};
///
/// let content = sic_povm::make_exact(7, Some("7.2.1".parse()?), &Monitor::new())?;
/// assert!(matches!(content, Content::Multiplet(multiplet) if multiplet.labels() == ["7.2.1"]));
/// # Ok::<(), sic_povm::Error>(())
/// ```
///
/// # Errors
/// At once, if there is no such orbit or the file would be past a limit.
pub fn make_exact(dimension: usize, orbit: Option<Label>, monitor: &Monitor) -> Result<Content> {
    if orbit.is_none() && is_in_family(dimension) {
        let solution = sic_stark::exact::make(dimension, monitor)?;
        return Ok(Content::Exact(Box::new(solution)));
    }
    let what = "the dimension of an exact multiplet";
    Error::unless_within(what, dimension as u64, 2, MAX_MULTIPLET_DIMENSION as u64)?;
    let multiplet = match orbit {
        Some(label) => label.multiplet_in(dimension as u64)?.exact(monitor)?,
        None => match sic_stark::exact::named(dimension, monitor)? {
            Some(named) => named,
            None => multiplets(dimension as u64)?[0].exact(monitor)?,
        },
    };
    Ok(Content::Multiplet(Box::new(multiplet)))
}

fn is_in_family(dimension: usize) -> bool {
    fib_lucas::dimension_index(dimension as u64).is_some()
}

/// Constructs the exact Fibonacci-Lucas fiducial in this dimension, and proves that it is a SIC
/// with that symmetry.
///
/// [`sic_stark::exact::make`] gives the solution without the proof, which is the longer part for
/// large d.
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

/// Refuses at once a dimension that is too large, or not in the family, for [square
/// roots](sic_exact::Solution::radicals).
///
/// ```
/// assert!(sic_povm::check_radicals(8).is_ok());
/// assert!(sic_povm::check_radicals(15128).is_err());
/// ```
#[doc(hidden)]
pub fn check_radicals(dimension: usize) -> Result<()> {
    if dimension > Radicals::MAX_DIMENSION || !is_in_family(dimension) {
        return Err(Error::Unsuitable(format!(
            "d = {dimension} has no short form in square roots: only 4 and 8 do"
        )));
    }
    Ok(())
}
