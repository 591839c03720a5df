//! The one fiducial that a dimension stands for.
//!
//! Programs often ship a table of fiducials. A rule that always computes the same vector does the
//! same job in any dimension, and its result is verified each time.

use ndarray::array;
use num_complex::Complex64;
use sic_files::Header;
use weyl_heisenberg::{Fiducial, Monitor, NamedSic};

use super::method::Method;
use super::options::Solver;
use crate::Result;
use crate::limits::check_digits;
use crate::solution::Solution;

/// The digits that a closed form must reach in `f64`.
const CLOSED_FORM_DIGITS: usize = 14;

/// The verified fiducial that stands in for a table's entry: the same, to rounding, on every
/// machine and in every release.
///
/// | d | The vector |
/// | --- | --- |
/// | 1 | (1) |
/// | 2 and 3 | That of the [tetrahedron](NamedSic::Tetrahedron), and [Hesse's](NamedSic::Hesse) |
/// | Fibonacci-Lucas | That of [`Method::Stark`], which the Fibonacci operator fixes |
/// | Any other | That of the first of the [`orbits`](crate::orbits()) |
///
/// With `digits` it is the same vector, with an error that is proven to be below 10^−`digits`.
/// Unlike [`solve`](crate::solve()), this never searches, since where a search ends depends on the
/// processor's rounding.
///
/// ```
/// use sic_povm::Monitor;
///
/// let solution = sic_povm::fiducial(7, None, &Monitor::new())?;
/// assert_eq!(solution.label(), Some("7.1.1".parse()?));
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn fiducial(dimension: usize, digits: Option<usize>, monitor: &Monitor) -> Result<Solution> {
    let mut solver = Solver::new(dimension).method(Method::Stark);
    if let Some(digits) = digits {
        check_digits(digits)?;
        solver = solver.digits(digits);
    }
    let name = match dimension {
        1 => None,
        2 => Some(NamedSic::Tetrahedron),
        3 => Some(NamedSic::Hesse),
        _ => return solver.solve(monitor),
    };
    let vector = match name {
        Some(name) => name.fiducial(digits)?.expect("both names are orbits"),
        None => Fiducial::new(array![Complex64::ONE])?,
    };
    let mut header = Header::default();
    header.method = name.map(|name| format!("named {name}"));
    let required = digits.unwrap_or(CLOSED_FORM_DIGITS);
    Solution::verified(vector, header, &solver.verifier(), required, monitor)
}
