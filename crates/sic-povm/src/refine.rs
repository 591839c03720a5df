//! More digits for a solution that is given.

use sic_files::Header;
use sic_verify::Verifier;
use weyl_heisenberg::{Clifford, Fiducial, Monitor};

use crate::{Error, Result, Solution};

/// The most digits that a solution can be given.
pub const MAX_DIGITS: usize = sic_search::refine::MAX_DIGITS;

/// Refines an approximate SIC fiducial until its error is proven to be below 10^−`digits`.
///
/// Three digits are enough to start from, and the result is the same solution in the same frame.
pub fn refine(fiducial: &Fiducial, digits: usize, monitor: &Monitor) -> Result<Solution> {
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
    let refiner = symmetry.into_iter().fold(
        sic_search::refine::Refiner::new(digits),
        sic_search::refine::Refiner::symmetry,
    );
    Ok(refiner.refine(start, monitor)?)
}
