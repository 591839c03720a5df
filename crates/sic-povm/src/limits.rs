//! The limits that several kinds of work share, checked before any of it begins.

use sic_search::refine::Refiner;

use crate::{Error, Result};

/// The largest dimension that the toolkit takes. Each kind of work has a lower limit of its own.
pub const MAX_DIMENSION: u64 = 1_000_000_000_000;

/// The most digits that a solution can be given.
pub const MAX_DIGITS: usize = sic_search::refine::MAX_DIGITS;

/// The significant digits that fix an `f64`. An exact solution is evaluated to so many unless
/// others are asked for.
pub(crate) const DOUBLE_DIGITS: usize = 17;

pub(crate) fn check_dimension(dimension: u64) -> Result<()> {
    Error::unless_within("the dimension", dimension, 1, MAX_DIMENSION)
}

pub(crate) fn check_digits(digits: usize) -> Result<()> {
    Error::unless_within("the number of digits", digits as u64, 1, MAX_DIGITS as u64)
}

/// Refuses what no vector of this dimension could be refined to.
pub(crate) fn check_refinement(dimension: usize, digits: usize) -> Result<()> {
    check_digits(digits)?;
    Ok(Refiner::new(digits).check_limits(dimension)?)
}
