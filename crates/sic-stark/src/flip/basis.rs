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
//! Since W is a product, the correlation is one with b along each row of the array, and then one
//! with a along each column. So for the whole group no transform is longer than a row or a column,
//! and the threads share those.
//!
//! a and b are themselves flipped in this way, by halving their axes until one is left.

use real_quadratic::CyclicProduct;
use sic_precision::{BallVector, Complex, Precision};
use weyl_heisenberg::Monitor;

use super::cyclic;
use super::filter::{Filter, is_real};
use super::fourier::{Fourier, log2_largest, spectrum};
use super::lines::Lines;
use super::trace::{Precisions, TraceFlip};
use crate::groups::{Quotient, split_at};
use crate::numbers::{is_negligible, raised};
use crate::work::Stage;
use crate::{Result, parallel};

/// The units of progress that [`Basis::flip`] reports for each conjugate: four transforms and a
/// recognition.
pub(crate) const UNITS: usize = 5;

/// The two factors are small, and can afford this many more bits, to lose at every halving.
const MOST_SPARE_BITS: usize = 512;

/// The numbers whose sizes one task finds.
const SIZES_IN_TASK: usize = 4096;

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

    /// As [`flip`](Self::flip), for an integer whose field is that of the whole group.
    ///
    /// It works in place and on all threads, and takes half the time if the conjugates are real.
    pub(crate) fn flip_whole(&self, mut y: Vec<Complex>, stage: &Stage) -> Result<Vec<Complex>> {
        let [left, right] = &self.factors;
        let monitor = stage.monitor();
        let rows = Lines::rows(left.group.order(), right.group.order());
        let columns = Lines::columns(left.group.order(), right.group.order());
        let ghost = self.precisions.ghost;
        let traces = self.trace_flip(log2_sum_of_moduli(&y))?;

        // Step 1.
        let with_right = right.correlation(ghost, monitor)?;
        rows.change(&mut y, stage, &|lines| with_right.apply(lines))?;

        // Steps 1 to 3 along the columns. Only the short, flipped numbers are written back.
        let with_left = left.correlation(ghost, monitor)?;
        let without_left = left.undoing(self.dividing_precision()?, monitor)?;
        columns.change(&mut y, stage, &|lines| {
            let mut correlations = with_left.apply(lines)?;
            for correlation in &mut correlations {
                *correlation = traces.flip(&correlation.re)?.into();
            }
            stage.advance(2 * correlations.len())?;
            without_left.apply(correlations)
        })?;

        // Step 3.
        let without_right = right.undoing(self.dividing_precision()?, monitor)?;
        rows.change(&mut y, stage, &|lines| without_right.apply(lines))?;
        Ok(y)
    }

    /// The precision of the flipped correlations, which has to spare what the division loses.
    fn dividing_precision(&self) -> Result<Precision> {
        let [left, right] = &self.factors;
        let lost = (left.condition + right.condition).ceil() as usize;
        raised(self.precisions.flipped, lost)
    }

    /// The flip of the correlations of a number whose spectrum is below 2^`log2_size`.
    fn trace_flip(&self, log2_size: f64) -> Result<TraceFlip> {
        let [left, right] = &self.factors;
        let precisions = Precisions {
            flipped: self.dividing_precision()?,
            ..self.precisions
        };
        let size = log2_size.max(0.0) + log2_largest(&left.ghost) + log2_largest(&right.ghost);
        TraceFlip::new(precisions, size)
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
        let flipped = self.dividing_precision()?;
        let traces = self.trace_flip(log2_largest(&y))?;

        // Step 1.
        let product = y.mul(&outer(&left.ghost, &right.ghost, &characters, ghost)?)?;
        drop(y);
        let correlations =
            Fourier::new(&quotient.group, ghost, stage.monitor())?.inverse(product)?;
        stage.advance(characters.len())?;

        // Step 2.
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

/// About log₂ Σ |y(g)|, which bounds the spectrum of y.
fn log2_sum_of_moduli(y: &[Complex]) -> f64 {
    let sizes = parallel::map(y.len(), SIZES_IN_TASK, |g| y[g].log2_abs());
    let largest = sizes.iter().copied().fold(0.0, f64::max);
    let relative: f64 = sizes.iter().map(|size| (size - largest).exp2()).sum();
    largest + relative.log2()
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
    group: CyclicProduct,
    /// Whether its conjugates are real before the flip.
    is_real: bool,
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
            group: group.clone(),
            is_real: is_real(w),
            ghost,
            reciprocals: BallVector::from_complex(&reciprocals, precisions.flipped),
            condition,
        })
    }

    /// The correlation with it, before the flip.
    fn correlation<'a>(&self, precision: Precision, monitor: &'a Monitor) -> Result<Filter<'a>> {
        Filter::new(&self.group, &self.ghost, self.is_real, precision, monitor)
    }

    /// What undoes that correlation after the flip.
    fn undoing<'a>(&self, precision: Precision, monitor: &'a Monitor) -> Result<Filter<'a>> {
        Filter::new(&self.group, &self.reciprocals, false, precision, monitor)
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
