//! A normal element whose conjugates are known on both sides of the flip, and which so flips any
//! other number.
//!
//! A number is *normal* if the DFT of its conjugates, its *spectrum*, has no zero. For G = A × B
//! take W = a·b, with a and b normal in the fields of A and B. For any integer y:
//!
//! 1. The correlations T(g) = Σ_x y(x + g) W(x) are traces, so they lie in the quadratic field.
//!    Their spectrum is that of y times that of W, read backwards.
//! 2. Each T(g) is recognised, and so flipped.
//! 3. Dividing the spectrum of the flipped T by that of the flipped W leaves that of the flipped y.
//!
//! a and b are themselves flipped in this way, by halving their axes until one is left.

use real_quadratic::CyclicProduct;
use sic_precision::{BallVector, Complex, Precision};
use weyl_heisenberg::Monitor;

use super::cyclic;
use super::fourier::{Fourier, log2_largest, spectrum};
use super::trace::{Precisions, TraceFlip};
use crate::Result;
use crate::groups::{Quotient, split_at};
use crate::numbers::{is_negligible, raised};
use crate::work::Stage;

/// The units of progress that [`Basis::flip`] reports for each conjugate: four transforms and a
/// recognition.
pub(crate) const UNITS: usize = 5;

/// The two factors are small, and can afford this many more bits, to lose at every halving.
const MOST_SPARE_BITS: usize = 512;

/// The product of normal elements of two factors of a group.
pub(crate) struct Basis {
    group: CyclicProduct,
    factors: [Normal; 2],
    precisions: Precisions,
}

impl Basis {
    /// Flips the normal elements of the first `cut` axes of the group and of the rest.
    pub(crate) fn new(
        group: &CyclicProduct,
        cut: usize,
        elements: &[Vec<Complex>; 2],
        precisions: Precisions,
        monitor: &Monitor,
    ) -> Result<Self> {
        let spare = precisions.ghost.to_bits().min(MOST_SPARE_BITS);
        let generous = Precisions {
            flipped: raised(precisions.flipped, spare)?,
            ..precisions
        };
        let basis = Self::with_precisions(group, cut, elements, generous, monitor)?;
        Ok(Self {
            precisions,
            ..basis
        })
    }

    fn with_precisions(
        group: &CyclicProduct,
        cut: usize,
        elements: &[Vec<Complex>; 2],
        precisions: Precisions,
        monitor: &Monitor,
    ) -> Result<Self> {
        let [left, right] = split_at(group, cut);
        Ok(Self {
            group: group.clone(),
            factors: [
                Normal::new(&left, &elements[0], precisions, monitor)?,
                Normal::new(&right, &elements[1], precisions, monitor)?,
            ],
            precisions,
        })
    }

    /// The flipped conjugates of an integer y, which lies in the field of a quotient of the group.
    pub(crate) fn flip(
        &self,
        quotient: &Quotient,
        y: &[Complex],
        stage: &Stage,
    ) -> Result<Vec<Complex>> {
        let ghost = spectrum(&quotient.group, y, self.precisions.ghost, stage.monitor())?;
        stage.advance(y.len())?;
        let flipped = self.flip_spectrum(quotient, ghost, stage)?;
        let fourier = Fourier::new(&quotient.group, self.precisions.flipped, stage.monitor())?;
        let conjugates = fourier.inverse(flipped)?.to_complex();
        stage.advance(y.len())?;
        Ok(conjugates)
    }

    fn flip_spectrum(
        &self,
        quotient: &Quotient,
        y: BallVector,
        stage: &Stage,
    ) -> Result<BallVector> {
        let [left, right] = &self.factors;
        let characters = quotient.inverse_characters(&self.group);
        let ghost = self.precisions.ghost;
        let lost_in_division = (left.condition + right.condition).ceil() as usize;
        let flipped = raised(self.precisions.flipped, lost_in_division)?;
        let size =
            log2_largest(&y).max(0.0) + log2_largest(&left.ghost) + log2_largest(&right.ghost);

        // Step 1.
        let product = y.mul(&outer(&left.ghost, &right.ghost, &characters, ghost)?)?;
        drop(y);
        let correlations =
            Fourier::new(&quotient.group, ghost, stage.monitor())?.inverse(product)?;
        stage.advance(characters.len())?;

        // Step 2.
        let precisions = Precisions {
            flipped,
            ..self.precisions
        };
        let traces = TraceFlip::new(precisions, size)?;
        let correlations = stage.map(characters.len(), |g| {
            let correlation = correlations
                .get(g)
                .expect("there is one for each conjugate");
            Ok(Complex::from(traces.flip(&correlation.re)?))
        })?;

        // Step 3.
        let product = spectrum(&quotient.group, &correlations, flipped, stage.monitor())?;
        stage.advance(characters.len())?;
        let reciprocals = outer(&left.reciprocals, &right.reciprocals, &characters, flipped)?;
        Ok(product.mul(&reciprocals)?.midpoint())
    }
}

/// Some entries of the outer product of two vectors, by their places in it.
fn outer(
    left: &BallVector,
    right: &BallVector,
    places: &[usize],
    precision: Precision,
) -> Result<BallVector> {
    let rows = places.iter().map(|place| place / right.len());
    let columns = places.iter().map(|place| place % right.len());
    let left = left.with_precision(precision).gather(rows);
    Ok(left.mul(&right.with_precision(precision).gather(columns))?)
}

/// A normal element of one factor of the group.
struct Normal {
    /// Its spectrum.
    ghost: BallVector,
    /// The reciprocals of its flipped spectrum.
    reciprocals: BallVector,
    /// log₂ of the ratio of the largest of those to the least: the bits that a division loses.
    condition: f64,
}

impl Normal {
    fn new(
        group: &CyclicProduct,
        w: &[Complex],
        precisions: Precisions,
        monitor: &Monitor,
    ) -> Result<Self> {
        let rank = group.axes().len();
        let ghost = if rank == 0 {
            // The number 1 serves for the trivial group.
            BallVector::reciprocal(1, precisions.ghost)?
        } else {
            spectrum(group, w, precisions.ghost, monitor)?
        };
        let flipped = match rank {
            0 => vec![Complex::one(precisions.flipped)],
            1 => cyclic::flipped_spectrum(w, precisions, monitor)?,
            _ => {
                // Traces of a normal element are normal.
                let halves = traces(group, rank / 2, w);
                let basis = Basis::with_precisions(group, rank / 2, &halves, precisions, monitor)?;
                let stage = Stage::begin(monitor, "normal basis", 3 * w.len())?;
                let whole = Quotient::identity(group);
                basis
                    .flip_spectrum(&whole, ghost.clone(), &stage)?
                    .to_complex()
            }
        };

        let sizes = flipped.iter().map(Complex::log2_abs);
        let condition = sizes.clone().fold(f64::MIN, f64::max) - sizes.fold(f64::MAX, f64::min);
        let reciprocals: Vec<Complex> = flipped
            .iter()
            .map(Complex::recip)
            .collect::<Result<_, _>>()?;
        Ok(Self {
            ghost,
            reciprocals: BallVector::from_complex(&reciprocals, precisions.flipped),
            condition,
        })
    }
}

/// The traces of w to the fields of the first `cut` axes and of the rest: its row and column sums.
pub(crate) fn traces(group: &CyclicProduct, cut: usize, w: &[Complex]) -> [Vec<Complex>; 2] {
    let width: usize = group.axes()[cut..].iter().product();
    let rows = w.chunks(width).map(|row| row.iter().sum());
    let columns = (0..width).map(|column| w[column..].iter().step_by(width).sum());
    [rows.collect(), columns.collect()]
}

/// Whether the spectrum of w has no zero. An entry that `zero` bits cannot tell from 0 counts as one.
pub(crate) fn is_normal(
    group: &CyclicProduct,
    w: &[Complex],
    zero: Precision,
    monitor: &Monitor,
) -> Result<bool> {
    if group.order() == 1 {
        return Ok(true);
    }
    let precision = w.iter().map(Complex::precision).fold(zero, Ord::max);
    let spectrum = spectrum(group, w, precision, monitor)?.to_complex();
    Ok(!spectrum.iter().any(|z| is_negligible(z, zero)))
}
