//! Checks in `f64`. They measure the error, and prove nothing.

mod frame;
mod lanes;
mod rows;
pub(crate) mod shortcut;

use sic_precision::Bound;
use weyl_heisenberg::{Clifford, Fiducial};

use crate::report::Finding;
use crate::scan::{Rows, Scanner};
use crate::{Error, MAX_EXHAUSTIVE_DIMENSION, Result};
pub(crate) use frame::check_frame;
use rows::FloatRows;

/// Checks the rows, or with `hints` fewer that stand for them.
pub(crate) fn check_fiducial(
    fiducial: &Fiducial,
    rows: &Rows,
    hints: Option<&[Clifford]>,
    scanner: &Scanner<'_>,
) -> Result<Finding> {
    let psi = fiducial.to_unit().to_vec();
    if let Some(hints) = hints.filter(|_| psi.len() > MAX_EXHAUSTIVE_DIMENSION)
        && let Some(finding) = shortcut::check(&psi, hints, scanner)?
    {
        return Ok(finding);
    }
    scanner.scan("f64", rows, &FloatRows::new(&psi)?)
}

/// The largest |scale · x − 1|.
fn worst_deviation(scale: f64, squared_moduli: impl Iterator<Item = f64>) -> Result<Bound> {
    largest_modulus(squared_moduli.map(|x| scale * x - 1.0))
}

/// The largest |x|, or 0 if there are no values. A NaN is an error.
pub(crate) fn largest_modulus(values: impl Iterator<Item = f64>) -> Result<Bound> {
    // Numbers without a sign are ordered as their bits are, with NaN above infinity.
    measured(f64::from_bits(
        values.map(|x| x.abs().to_bits()).fold(0, u64::max),
    ))
}

fn measured(error: f64) -> Result<Bound> {
    Bound::from_f64(error).map_err(|_| Error::NotFinite)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_nan_is_never_dropped() {
        for bad in [f64::NAN, -f64::NAN, f64::INFINITY] {
            for values in [[bad, 1.0, 7.0], [1.0, bad, 7.0], [7.0, 1.0, bad]] {
                assert_eq!(
                    worst_deviation(1.0, values.into_iter()),
                    Err(Error::NotFinite)
                );
            }
        }
        assert_eq!(
            worst_deviation(2.0, [0.5, 0.125, 0.75].into_iter())
                .unwrap()
                .to_f64(),
            0.75
        );
    }
}
