//! The flip of any integer of the field, by way of a normal element that is already flipped.
//!
//! Let W be a [`normal`](super::normal) integer, and write y(x) for the conjugate of y under the
//! element x of the group G. For any integer y:
//!
//! 1. The correlations T(g) = Σ_x y(x + g) W(x) are traces, so they lie in the quadratic field.
//!    Their spectrum is that of y times that of W, read backwards.
//! 2. Each T(g) is recognised, and so flipped.
//! 3. Dividing the spectrum of the flipped T by that of the flipped W leaves that of the flipped y.
//!
//! It remains to flip W. Cut the axes of G in two, so that G = A × B, and the conjugates of a
//! number form a matrix with a row for each element of A. Take W = a·b, where a and b are normal in
//! the fields of A and of B. The spectrum of W is the outer product of theirs, so only they need be
//! flipped. Each of them is flipped by the same three steps, with its own axes cut in two, until
//! one axis is left for [`cyclic`].
//!
//! A correlation with a·b is also one with b along each row, and then one with a along each column.
//! So no transform need be longer than a row or a column, and the threads can share those.

use real_quadratic::CyclicProduct;
use sic_precision::{BallVector, Complex, Precision};
use weyl_heisenberg::Monitor;

use super::cyclic;
use super::fourier::{Fourier, log2_largest, spectrum};
use super::lines::Lines;
use super::normal::Normal;
use super::subfield::traces;
use super::trace::{Precisions, TraceFlip};
use crate::groups::{Quotient, split_at};
use crate::numbers::raised;
use crate::work::Stage;
use crate::{Result, parallel};

/// The units of progress for each entry of a spectrum that is flipped: one for each step.
const SPECTRUM_UNITS: usize = 3;

/// The units of progress that [`Basis::flip`] reports for each conjugate. It adds a transform to
/// the spectrum, and one back.
pub(crate) const UNITS: usize = SPECTRUM_UNITS + 2;

/// Flipping a and b loses bits at every cut of their axes. They have few conjugates, and so can
/// afford as many bits more as the ghost has, up to this.
const MOST_SPARE_BITS: usize = 512;

/// The numbers whose sizes one task finds.
const SIZES_IN_TASK: usize = 4096;

/// The normal element W = a·b.
pub(crate) struct Basis {
    group: CyclicProduct,
    /// a, in the field of the first axes. It has a conjugate for each row.
    left: Normal,
    /// b, in the field of the other axes. It has a conjugate for each column.
    right: Normal,
    precisions: Precisions,
}

impl Basis {
    /// Flips a and b: normal `elements` for the first `cut` axes of the group, and for the rest.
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
        let basis = Self::without_spare_bits(group, cut, elements, generous, monitor)?;
        // Other numbers are flipped with only the bits that were asked for.
        Ok(Self {
            precisions,
            ..basis
        })
    }

    fn without_spare_bits(
        group: &CyclicProduct,
        cut: usize,
        [a, b]: &[Vec<Complex>; 2],
        precisions: Precisions,
        monitor: &Monitor,
    ) -> Result<Self> {
        let [first_axes, other_axes] = split_at(group, cut);
        Ok(Self {
            group: group.clone(),
            left: flip_normal(&first_axes, a, precisions, monitor)?,
            right: flip_normal(&other_axes, b, precisions, monitor)?,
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
        let monitor = stage.monitor();
        let before = spectrum(&quotient.group, y, self.precisions.ghost, monitor)?;
        stage.advance(y.len())?;
        let after = self.flip_spectrum(quotient, before, stage)?;
        let fourier = Fourier::new(&quotient.group, self.precisions.flipped, monitor)?;
        let conjugates = fourier.inverse(after)?.to_complex();
        stage.advance(y.len())?;
        Ok(conjugates)
    }

    /// As [`flip`](Self::flip), by rows and columns, for an integer whose field is that of the
    /// whole group.
    ///
    /// It works in place and on all threads, and takes half the time if the conjugates are real.
    pub(crate) fn flip_whole(&self, mut y: Vec<Complex>, stage: &Stage) -> Result<Vec<Complex>> {
        let monitor = stage.monitor();
        let height = self.left.group.order();
        let width = self.right.group.order();
        let rows = Lines::rows(height, width);
        let columns = Lines::columns(height, width);
        let dividing = self.dividing_precision()?;
        let traces = self.trace_flip(log2_sum_of_moduli(&y))?;

        // Step 1 along the rows.
        let with_right = self.right.correlation(self.precisions.ghost, monitor)?;
        rows.change(&mut y, stage, &|lines| with_right.apply(lines))?;

        // Steps 1 to 3 along the columns. Only the short, flipped numbers are written back.
        let with_left = self.left.correlation(self.precisions.ghost, monitor)?;
        let without_left = self.left.undoing(dividing, monitor)?;
        columns.change(&mut y, stage, &|lines| {
            let mut correlations = with_left.apply(lines)?;
            for correlation in &mut correlations {
                *correlation = traces.flip(&correlation.re)?.into();
            }
            // Each of the three passes reports one unit for an entry, and these are the other two.
            stage.advance(2 * correlations.len())?;
            without_left.apply(correlations)
        })?;

        // Step 3 along the rows.
        let without_right = self.right.undoing(dividing, monitor)?;
        rows.change(&mut y, stage, &|lines| without_right.apply(lines))?;
        Ok(y)
    }

    /// The spectrum of the flipped y, from that of y.
    fn flip_spectrum(
        &self,
        quotient: &Quotient,
        y: BallVector,
        stage: &Stage,
    ) -> Result<BallVector> {
        let Self { left, right, .. } = self;
        let monitor = stage.monitor();
        // Where to read the spectrum of W: backwards, and only at the characters of the quotient.
        let characters = quotient.inverse_characters(&self.group);
        let count = characters.len();
        let ghost = self.precisions.ghost;
        let dividing = self.dividing_precision()?;
        let traces = self.trace_flip(log2_largest(&y))?;

        // Step 1.
        let product = y.mul(&outer(&left.spectrum, &right.spectrum, &characters, ghost)?)?;
        drop(y);
        let correlations = Fourier::new(&quotient.group, ghost, monitor)?.inverse(product)?;
        stage.advance(count)?;

        // Step 2.
        let flipped = stage.map(count, |g| {
            let correlation = correlations
                .get(g)
                .expect("there is one for each conjugate");
            Ok(Complex::from(traces.flip(&correlation.re)?))
        })?;

        // Step 3.
        let product = spectrum(&quotient.group, &flipped, dividing, monitor)?;
        stage.advance(count)?;
        let reciprocals = outer(&left.reciprocals, &right.reciprocals, &characters, dividing)?;
        Ok(product.mul(&reciprocals)?.midpoint())
    }

    /// The precision of the flipped correlations, which has to spare what step 3 loses.
    fn dividing_precision(&self) -> Result<Precision> {
        let lost = self.left.log2_condition + self.right.log2_condition;
        raised(self.precisions.flipped, lost.ceil() as usize)
    }

    /// Step 2, for a number whose spectrum is below 2^`log2_size`.
    fn trace_flip(&self, log2_size: f64) -> Result<TraceFlip> {
        let Self { left, right, .. } = self;
        let precisions = Precisions {
            flipped: self.dividing_precision()?,
            ..self.precisions
        };
        let log2_correlation =
            log2_size.max(0.0) + log2_largest(&left.spectrum) + log2_largest(&right.spectrum);
        TraceFlip::new(precisions, log2_correlation)
    }
}

/// Flips a normal element w, with no other to go by.
fn flip_normal(
    group: &CyclicProduct,
    w: &[Complex],
    precisions: Precisions,
    monitor: &Monitor,
) -> Result<Normal> {
    let rank = group.axes().len();
    if rank == 0 {
        // The number 1 serves for the trivial group.
        let before = BallVector::reciprocal(1, precisions.ghost)?;
        let after = [Complex::one(precisions.flipped)];
        return Normal::new(group, w, before, &after, precisions.flipped);
    }

    let before = spectrum(group, w, precisions.ghost, monitor)?;
    let after = if rank == 1 {
        cyclic::flipped_spectrum(w, precisions, monitor)?
    } else {
        // Traces of a normal element are normal, so w gives its own a and b.
        let cut = rank / 2;
        let halves = traces(group, cut, w);
        let basis = Basis::without_spare_bits(group, cut, &halves, precisions, monitor)?;
        let stage = Stage::begin(monitor, "normal basis", SPECTRUM_UNITS * w.len())?;
        let whole = Quotient::identity(group);
        let after = basis.flip_spectrum(&whole, before.clone(), &stage)?;
        after.to_complex()
    };
    Normal::new(group, w, before, &after, precisions.flipped)
}

/// About log₂ Σ |y(g)|, which bounds the spectrum of y.
fn log2_sum_of_moduli(y: &[Complex]) -> f64 {
    let sizes = parallel::map(y.len(), SIZES_IN_TASK, |g| y[g].log2_abs());
    // The moduli themselves may be beyond the range of `f64`.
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
    let width = right.len();
    let rows = places.iter().map(|place| place / width);
    let columns = places.iter().map(|place| place % width);
    let left_factors = left.with_precision(precision).gather(rows);
    let right_factors = right.with_precision(precision).gather(columns);
    Ok(left_factors.mul(&right_factors)?)
}
