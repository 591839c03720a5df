//! Refinement of an approximate fiducial to any number of digits.
//!
//! Gauss–Newton steps in `f64` take the vector to about 15 digits. Newton steps then double the
//! digits, and solve their linear systems by halves, down to conjugate gradients in `f64`. A few
//! rows of the overlaps give enough equations, and the Jacobian is applied by DFTs and never
//! stored, so the memory is O(d · digits).
//!
//! Refinement proves nothing: verify its result.

mod error;
mod jacobian;
mod limits;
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
use limits::OVERHEAD_DIGITS;
pub use limits::{MAX_DIGITS, MAX_DISTANCE, MAX_TOTAL_DIGITS};

/// Places written beyond the digits and log₁₀ d, so that their rounding is well below the error
/// asked for.
const GUARD_PLACES: usize = 6;

/// Bits computed beyond those places.
const GUARD_BITS: usize = 8;

/// The bits that are taken to hold after the steps in `f64`.
const POLISHED_BITS: usize = 50;

/// An input that those steps move by less than this was as good as `f64` can tell.
const UNMOVED: f64 = 1e-14;

/// The unit fiducial next to `fiducial`, with an error below 10^−`digits`. See [`Refiner`].
///
/// ```
/// use sic_search::refine::refine;
/// use sic_search::{Symmetry, solve};
/// use weyl_heisenberg::Monitor;
///
/// let found = solve(8, Symmetry::Auto, 0, &Monitor::new())?;
/// let refined = refine(found.fiducial(), 100, &Monitor::new())?;
/// assert!(refined.written_digits() >= 100);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn refine(fiducial: &Fiducial, digits: usize, monitor: &Monitor) -> Result<Fiducial> {
    Refiner::new(digits).refine(fiducial, monitor)
}

/// Refines approximate fiducials: of any length and phase, with any symmetry or none, from three
/// digits up.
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
    /// It is tested on the data, and ignored if it does not hold. F_f and Zauner's operator are
    /// always tried.
    #[must_use]
    pub fn symmetry(mut self, operator: Clifford) -> Self {
        self.symmetry = Some(operator);
        self
    }

    /// The fiducial next to the given one, as a unit vector of decimals with nearly the same phase.
    ///
    /// The entries have a few more places than the digits asked for, since rounding them moves the
    /// error by up to about d times as much. The result does not depend on the number of threads.
    pub fn refine(&self, fiducial: &Fiducial, monitor: &Monitor) -> Result<Fiducial> {
        let d = fiducial.dimension();
        self.check_limits(d)?;
        monitor.check()?;
        let places = self.digits + d.ilog10() as usize + GUARD_PLACES;
        let bits = (places as f64 * LOG2_10) as usize + GUARD_BITS;
        let refined = match d {
            1 => normalised(fiducial, bits, monitor)?.to_complex(),
            3 => qutrit::nearest(&normalised(fiducial, bits + 16, monitor)?.to_complex())?,
            _ => self.by_newton(fiducial, bits, monitor)?.to_complex(),
        };
        let mut entries = Vec::with_capacity(d);
        for z in &refined {
            monitor.check()?;
            entries.push(Complex::new(
                z.re.to_decimal_places(places)?,
                z.im.to_decimal_places(places)?,
            ));
        }
        Ok(Fiducial::from_decimals(entries)?)
    }

    fn by_newton(&self, fiducial: &Fiducial, bits: usize, monitor: &Monitor) -> Result<BallVector> {
        let unit = fiducial.to_unit().to_vec();
        let polished = polish::polish(&unit, self.symmetry, monitor)?;
        let point = polished.jacobian.point();
        let written_bits = (fiducial.written_digits() as f64 * LOG2_10) as usize;
        if written_bits > 64 && vector::distance(&unit, point) < UNMOVED {
            // Where `f64` finds nothing to correct, the input may hold many more digits.
            let start = normalised(fiducial, written_bits.min(bits) + 32, monitor)?;
            newton::converge(&polished, start, written_bits, bits, monitor)
        } else {
            let start = BallVector::from_f64(point, Precision::DOUBLE)?;
            newton::converge(&polished, start, POLISHED_BITS, bits, monitor)
        }
    }

    /// Refuses at once what [`refine`](Self::refine) would refuse for any vector of this dimension.
    pub fn check_limits(&self, dimension: usize) -> Result<()> {
        let digits = self.digits;
        if digits > MAX_DIGITS {
            return Err(Error::TooManyDigits { digits });
        }
        let total = (dimension as u64).saturating_mul(digits as u64 + OVERHEAD_DIGITS);
        if total > MAX_TOTAL_DIGITS {
            return Err(Error::TooLarge { dimension, digits });
        }
        if let Some(operator) = self.symmetry
            && operator.dimension() != dimension
        {
            return Err(Error::Operator(weyl_heisenberg::Error::DimensionMismatch {
                expected: operator.dimension(),
                found: dimension,
            }));
        }
        Ok(())
    }
}

/// The input at so many bits, scaled to length 1.
fn normalised(fiducial: &Fiducial, bits: usize, monitor: &Monitor) -> Result<BallVector> {
    let precision = Precision::bits(bits)?;
    let unit = monitor.interruptible(|| fiducial.to_ball(precision).normalise())??;
    Ok(unit.midpoint())
}
