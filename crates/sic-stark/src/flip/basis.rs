//! A normal element whose conjugates are known on both sides of the flip, and which so flips any other number.
//!
//! For G = A × B it is W = a·b, with a and b normal in the fields of A and B. The correlations
//! T(g) = Σ_x y(x + g) W(x) are traces. Once they are flipped, a division of spectra takes W out again.

use sic_precision::{BallVector, Complex, Precision};
use weyl_heisenberg::Monitor;

use super::cyclic;
use super::fourier::{Fourier, log2_largest};
use super::trace::{Precisions, TraceFlip};
use crate::Result;
use crate::galois::Shape;
use crate::numbers::raised;
use crate::work::Stage;

/// The units of progress that [`Basis::flip`] reports for each conjugate: four transforms and a recognition.
pub(super) const UNITS: usize = 5;

/// A normal element of one factor of the group.
pub(super) struct Normal {
    /// Its spectrum.
    ghost: BallVector,
    /// The reciprocals of its flipped spectrum.
    reciprocals: BallVector,
    /// log₂ of the ratio of the largest of those to the least: the bits that a division loses.
    condition: f64,
}

impl Normal {
    /// Flips w by halving the axes until one is left. Traces of a normal element are normal.
    pub(super) fn new(
        shape: &Shape,
        w: &[Complex],
        precisions: Precisions,
        monitor: &Monitor,
    ) -> Result<Self> {
        let (ghost, flipped) = match shape.axes().len() {
            0 => (
                BallVector::reciprocal(1, precisions.ghost)?,
                vec![Complex::one(precisions.flipped)],
            ),
            1 => (
                spectrum(shape, w, precisions.ghost)?,
                cyclic::flipped_spectrum(w, precisions)?,
            ),
            rank => {
                let (left, right) = shape.split_at(rank / 2);
                let [a, b] = traces(w, right.order());
                let half = |shape, w| Self::new(shape, w, precisions, monitor);
                let basis = Basis::new(half(&left, &a)?, half(&right, &b)?, precisions);
                let (ghost, characters) = (
                    spectrum(shape, w, precisions.ghost)?,
                    shape.inverse_characters(shape, &shape.generators()),
                );
                let stage = Stage::begin(monitor, "normal basis", 3 * w.len())?;
                let flipped = basis.flip_spectrum(shape, &characters, &ghost, &stage)?;
                (ghost, flipped.to_complex())
            }
        };
        let sizes = || flipped.iter().map(Complex::log2_abs);
        let condition = sizes().fold(f64::MIN, f64::max) - sizes().fold(f64::MAX, f64::min);
        let reciprocals = flipped
            .iter()
            .map(Complex::recip)
            .collect::<Result<Vec<_>, _>>()?;
        Ok(Self {
            ghost,
            reciprocals: BallVector::from_complex(&reciprocals, precisions.flipped),
            condition,
        })
    }
}

/// The product of normal elements of two factors.
pub(super) struct Basis {
    factors: [Normal; 2],
    precisions: Precisions,
}

impl Basis {
    pub(super) fn new(left: Normal, right: Normal, precisions: Precisions) -> Self {
        Self {
            factors: [left, right],
            precisions,
        }
    }

    /// The flipped conjugates of y, which lies in the field of a quotient of the group.
    ///
    /// `characters` holds the place in the whole group of the inverse of each character of the quotient.
    pub(super) fn flip(
        &self,
        shape: &Shape,
        characters: &[usize],
        y: &[Complex],
        stage: &Stage,
    ) -> Result<Vec<Complex>> {
        let ghost = spectrum(shape, y, self.precisions.ghost)?;
        stage.advance(y.len())?;
        let flipped = self.flip_spectrum(shape, characters, &ghost, stage)?;
        let flipped = Fourier::new(shape, self.precisions.flipped)?
            .inverse(flipped)?
            .to_complex();
        stage.advance(y.len()).map(|()| flipped)
    }

    fn flip_spectrum(
        &self,
        shape: &Shape,
        characters: &[usize],
        y: &BallVector,
        stage: &Stage,
    ) -> Result<BallVector> {
        let [left, right] = &self.factors;
        let outer = |left: &BallVector, right: &BallVector, precision| {
            let (rows, columns) = (
                characters.iter().map(|c| c / right.len()),
                characters.iter().copied(),
            );
            left.with_precision(precision)
                .gather(rows)
                .mul(&right.with_precision(precision).gather(columns))
        };
        let Precisions { ghost, flipped } = self.precisions;
        let flipped = raised(flipped, (left.condition + right.condition).ceil() as usize)?;

        let size =
            log2_largest(y).max(0.0) + log2_largest(&left.ghost) + log2_largest(&right.ghost);
        let traces = TraceFlip::new(Precisions { ghost, flipped }, size)?;
        let correlations = Fourier::new(shape, ghost)?.inverse(y.mul(&outer(
            &left.ghost,
            &right.ghost,
            ghost,
        )?)?)?;
        stage.advance(y.len())?;
        let flip = |g| {
            traces
                .flip(
                    &correlations
                        .get(g)
                        .expect("there is one for each conjugate")
                        .re,
                )
                .map(Complex::from)
        };
        let correlations = spectrum(shape, &stage.map(y.len(), flip)?, flipped)?;
        stage.advance(y.len())?;
        Ok(correlations
            .mul(&outer(&left.reciprocals, &right.reciprocals, flipped)?)?
            .midpoint())
    }
}

pub(super) fn spectrum(
    shape: &Shape,
    values: &[Complex],
    precision: Precision,
) -> Result<BallVector> {
    Fourier::new(shape, precision)?.forward(BallVector::from_complex(values, precision))
}

/// The sums along the rows and down the columns of an array with rows of this `width`.
pub(super) fn traces(w: &[Complex], width: usize) -> [Vec<Complex>; 2] {
    let columns = (0..width).map(|column| w[column..].iter().step_by(width).sum());
    [
        w.chunks(width).map(|row| row.iter().sum()).collect(),
        columns.collect(),
    ]
}
