//! More digits for a solution that is given.

use sic_files::{Content, Header};
use sic_search::refine::Refiner;
use sic_verify::Verifier;
use weyl_heisenberg::{Clifford, Fiducial, Monitor};

use crate::{Error, Result, Solution};

/// The most digits that a solution can be given.
pub const MAX_DIGITS: usize = sic_search::refine::MAX_DIGITS;

/// Refines an approximate SIC fiducial until its error is proven to be below 10^−`digits`.
///
/// Three digits are enough to start from, and the result is the same solution in the same frame.
pub fn refine(fiducial: &Fiducial, digits: usize, monitor: &Monitor) -> Result<Solution> {
    crate::require_weyl_heisenberg(fiducial)?;
    let mut header = Header::default();
    header.method = Some("refine".to_owned());
    let better = refined(fiducial, digits, None, monitor)?;
    Solution::verified(
        better,
        header,
        &Verifier::new().digits(digits),
        digits,
        monitor,
    )
}

/// [`refine`] for whatever a file holds. What is past a limit is refused before an exact solution is evaluated.
///
/// ```
/// use sic_povm::{Content, Monitor};
///
/// let (exact, _) = sic_povm::exact(4, &Monitor::new())?;
/// let solution = sic_povm::refine_content(Content::Exact(Box::new(exact)), 50, &Monitor::new())?;
/// assert!(solution.report().digits >= 50);
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn refine_content(content: Content, digits: usize, monitor: &Monitor) -> Result<Solution> {
    if matches!(content, Content::Exact(_) | Content::Multiplet(_)) {
        check_refinement(content.dimension(), digits)?;
    }
    refine(
        &crate::fiducial_of(content, digits, monitor)?,
        digits,
        monitor,
    )
}

/// Refuses what no vector of this dimension could be refined to.
pub(crate) fn check_refinement(dimension: usize, digits: usize) -> Result<()> {
    check_digits(digits)?;
    Ok(Refiner::new(digits).check_limits(dimension)?)
}

pub(crate) fn check_digits(digits: usize) -> Result<()> {
    Error::unless_within("the number of digits", digits as u64, 1, MAX_DIGITS as u64)
}

pub(crate) fn refined(
    start: &Fiducial,
    digits: usize,
    symmetry: Option<Clifford>,
    monitor: &Monitor,
) -> Result<Fiducial> {
    check_digits(digits)?;
    let mut refiner = Refiner::new(digits);
    if let Some(operator) = symmetry {
        refiner = refiner.symmetry(operator);
    }
    Ok(refiner.refine(start, monitor)?)
}
