//! Refinement of an approximate fiducial to any number of digits.
//!
//! Gauss–Newton steps in `f64` take the vector to about 15 digits. Newton steps then double the digits, and solve
//! their linear systems by halves, down to conjugate gradients in `f64`. A few rows of the overlaps give enough
//! equations, and the Jacobian is applied by DFTs and never stored, so the memory is O(d · digits).
//!
//! Refinement proves nothing: verify its result.

mod error;
mod jacobian;
mod newton;
mod polish;
mod precise;
mod qutrit;
mod symmetry;
#[cfg(test)]
mod tests;
mod vector;

use std::f64::consts::LOG2_10;

use num_complex::Complex;
use sic_precision::{BallVector, Precision};
use weyl_heisenberg::{Clifford, Fiducial, Monitor};

pub use error::{Error, Result};

/// The most digits that can be asked for.
pub const MAX_DIGITS: usize = 100_000;

/// The largest d·(digits + 50), where the 50 stands for guard digits and `f64` copies. Each takes up to 50 bytes.
pub const MAX_TOTAL_DIGITS: u64 = 200_000_000;

/// How far the input, scaled to length 1, may be from the fiducial that it approximates.
pub const MAX_DISTANCE: f64 = 0.1;

/// The unit fiducial next to `fiducial`, with an error below 10^−`digits`. See [`Refiner`].
pub fn refine(fiducial: &Fiducial, digits: usize, monitor: &Monitor) -> Result<Fiducial> {
    Refiner::new(digits).refine(fiducial, monitor)
}

/// Refines approximate fiducials: of any length and phase, with any symmetry or none, from three digits up.
///
/// ```
/// use ndarray::array;
/// use num_complex::c64;
/// use sic_search::refine::Refiner;
/// use weyl_heisenberg::{Fiducial, Monitor};
///
/// let rough = Fiducial::new(array![c64(1.0, 0.0), c64(0.366, 0.366)])?;
/// let refined = Refiner::new(40).refine(&rough, &Monitor::new())?;
/// // √((3 + √3)/6)
/// let first = refined.decimal(0).unwrap().re.round_to_digits(25);
/// assert_eq!(first.to_string(), "0.8880738339771152621607646");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Refiner {
    digits: usize,
    symmetry: Option<Clifford>,
}

impl Refiner {
    /// Aims for an error below 10^−`digits`, up to [`MAX_DIGITS`].
    pub fn new(digits: usize) -> Self {
        Self {
            digits,
            symmetry: None,
        }
    }

    /// Names an operator that may fix the fiducial up to a phase, which saves time.
    ///
    /// It is tested on the data, and ignored if it does not hold. F_f and Zauner's operator are always tried.
    #[must_use]
    pub fn symmetry(mut self, operator: Clifford) -> Self {
        self.symmetry = Some(operator);
        self
    }

    /// The fiducial next to the given one, as a unit vector of decimals with nearly the same phase.
    ///
    /// The entries have a few more places than the digits asked for, since rounding them moves the error by up to about
    /// d times as much. The result does not depend on the number of threads.
    pub fn refine(&self, fiducial: &Fiducial, monitor: &Monitor) -> Result<Fiducial> {
        let (d, digits) = (fiducial.dimension(), self.digits);
        self.check_limits(d)?;
        monitor.check()?;
        let places = digits + d.ilog10() as usize + 6;
        let bits = (places as f64 * LOG2_10) as usize + 8;
        let given = |bits| -> Result<BallVector> {
            let precision = Precision::bits(bits)?;
            let unit = monitor.interruptible(|| fiducial.to_ball(precision).normalise())??;
            Ok(unit.midpoint())
        };
        let refined = match d {
            1 => given(bits)?.to_complex(),
            3 => qutrit::nearest(&given(bits + 16)?.to_complex())?,
            _ => {
                let unit = fiducial.to_unit().to_vec();
                let polished = polish::polish(&unit, self.symmetry, monitor)?;
                // Where `f64` finds nothing to correct, the input may hold many more digits.
                let written = (fiducial.written_digits() as f64 * LOG2_10) as usize;
                let (start, accuracy) =
                    if written > 64 && vector::distance(&unit, polished.jacobian.point()) < 1e-14 {
                        (given(written.min(bits) + 32)?, written)
                    } else {
                        (
                            BallVector::from_f64(polished.jacobian.point(), Precision::DOUBLE)?,
                            50,
                        )
                    };
                newton::converge(&polished, start, accuracy, bits, monitor)?.to_complex()
            }
        };
        let round = |z: &sic_precision::Complex| -> Result<_> {
            monitor.check()?;
            Ok(Complex::new(
                z.re.to_decimal_places(places)?,
                z.im.to_decimal_places(places)?,
            ))
        };
        Ok(Fiducial::from_decimals(
            refined.iter().map(round).collect::<Result<_>>()?,
        )?)
    }

    /// Refuses at once what [`refine`](Self::refine) would refuse for any vector of this dimension.
    pub fn check_limits(&self, dimension: usize) -> Result<()> {
        let digits = self.digits;
        if digits > MAX_DIGITS {
            Err(Error::TooManyDigits { digits })
        } else if (dimension as u64).saturating_mul(digits as u64 + 50) > MAX_TOTAL_DIGITS {
            Err(Error::TooLarge { dimension, digits })
        } else if let Some(operator) = self
            .symmetry
            .filter(|operator| operator.dimension() != dimension)
        {
            Err(weyl_heisenberg::Error::DimensionMismatch {
                expected: operator.dimension(),
                found: dimension,
            }
            .into())
        } else {
            Ok(())
        }
    }
}
