//! More digits for a solution that is given.
//!
//! Newton's method in [`sic_search::refine`] finds them, and the verifier then proves that they
//! hold. The report is about the new vector, and says nothing of how good the old one was.

use sic_files::{Content, Header};
use sic_search::refine::Refiner;
use sic_verify::Verifier;
use weyl_heisenberg::{Clifford, Fiducial, Monitor};

use crate::Result;
use crate::content::{fiducial_of, require_weyl_heisenberg};
use crate::limits::{check_digits, check_refinement};
use crate::solution::Solution;

/// Refines an approximate SIC fiducial until its error is proven to be below 10^−`digits`.
///
/// Three digits are enough to start from, and the result is the same solution in the same basis.
///
/// ```
/// use sic_povm::Monitor;
///
/// let rough = sic_povm::solve(5)?.into_fiducial();
/// let fine = sic_povm::refine(&rough, 100, &Monitor::new())?;
/// assert!(fine.report().rigorous && fine.report().digits >= 100);
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn refine(fiducial: &Fiducial, digits: usize, monitor: &Monitor) -> Result<Solution> {
    require_weyl_heisenberg(fiducial)?;
    let better = refined(fiducial, digits, None, monitor)?;

    let mut header = Header::default();
    header.method = Some("refine".to_owned());
    let verifier = Verifier::new().digits(digits);
    Solution::verified(better, header, &verifier, digits, monitor)
}

/// [`refine`] for whatever a file holds. What is past a limit is refused before an exact solution
/// is evaluated.
///
/// ```
/// use sic_povm::{Content, Monitor};
///
/// let (exact, _) = sic_povm::exact(4, &Monitor::new())?;
/// let solution = sic_povm::refine_content(Content::Exact(Box::new(exact)), 50, &Monitor::new())?;
/// assert!(solution.report().digits >= 50);
/// # Ok::<(), sic_povm::Error>(())
/// ```
#[doc(hidden)]
pub fn refine_content(content: Content, digits: usize, monitor: &Monitor) -> Result<Solution> {
    if matches!(content, Content::Exact(_) | Content::Multiplet(_)) {
        check_refinement(content.dimension(), digits)?;
    }
    let start = fiducial_of(content, digits, monitor)?;
    refine(&start, digits, monitor)
}

/// The refined vector, which is still to be verified. A known symmetry saves work.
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
