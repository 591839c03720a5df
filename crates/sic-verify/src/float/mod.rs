//! Checks in `f64`. They measure the error, and prove nothing.

mod frame;
mod lanes;
mod measure;
mod rows;
pub(crate) mod symmetric;

use weyl_heisenberg::{Clifford, Fiducial};

use crate::report::Finding;
use crate::scan::{Rows, Scanner};
use crate::{MAX_EXHAUSTIVE_DIMENSION, Result};
pub(crate) use frame::check_frame;
pub(crate) use measure::largest_modulus;
use rows::FloatRows;

/// Checks the rows, or with `hints` fewer that stand for them.
pub(crate) fn check_fiducial(
    fiducial: &Fiducial,
    rows: &Rows,
    hints: Option<&[Clifford]>,
    scanner: &Scanner<'_>,
) -> Result<Finding> {
    let psi = fiducial.to_unit().to_vec();
    if psi.len() > MAX_EXHAUSTIVE_DIMENSION
        && let Some(hints) = hints
        && let Some(finding) = symmetric::check(&psi, hints, scanner)?
    {
        return Ok(finding);
    }
    scanner.scan("f64", rows, &FloatRows::new(&psi)?)
}
