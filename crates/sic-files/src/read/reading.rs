//! One way to make vectors of an array's numbers.

use num_complex::{Complex, Complex64};
use sic_precision::Decimal;
use weyl_heisenberg::{Fiducial, Overlaps};

use super::array::{Array, Numbers};
use super::{Content, InputFormat};
use crate::header::Shape;
use crate::{Error, Result};

/// An overlap of a SIC given to three digits is within this of its value. One of a wrong reading is off by about 1.
const TOLERANCE: f64 = 0.05;

/// The real part of entry j of vector v is number v·`vector_step` + j·`entry_step`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reading<'a> {
    pub(super) array: &'a Array,
    /// The input format that asks for this reading.
    pub(super) format: InputFormat,
    pub(super) shape: Shape,
    pub(super) vector_step: usize,
    pub(super) entry_step: usize,
    /// How far each imaginary part lies after its real part.
    pub(super) imaginary: Option<usize>,
    /// The layout, in words.
    pub(super) how: &'static str,
    pub(super) standing: Standing,
}

/// How much speaks for a reading before its overlaps are looked at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    /// Taken only if it is the one near a SIC.
    Possible,
    /// Taken, with a note, unless only another is near a SIC.
    Likely,
    /// The same, because of the file's name.
    Named,
    /// The same, but too usual to need a note.
    Usual,
}

impl Reading<'_> {
    pub(super) fn content(&self) -> Result<Content> {
        let vector = |index| {
            self.vector(index)
                .map_err(|error| match self.shape.vectors {
                    Some(_) => Error::Layout(format!("vector {index} (counting from 0): {error}")),
                    None => error.into(),
                })
        };
        Content::of(
            self.shape,
            (0..self.shape.count()).map(vector).collect::<Result<_>>()?,
        )
    }

    fn vector(&self, index: usize) -> weyl_heisenberg::Result<Fiducial> {
        match &self.array.numbers {
            Numbers::Double(numbers) => {
                Fiducial::new(self.entries(numbers, index, 0.0, 1.0).into())
            }
            Numbers::Decimal(numbers) => {
                Fiducial::from_decimals(self.entries(numbers, index, Decimal::ZERO, 1.into()))
            }
        }
    }

    fn entries<T: Clone>(&self, numbers: &[T], index: usize, zero: T, one: T) -> Vec<Complex<T>> {
        let implied = (self.format == InputFormat::Zauner).then(|| Complex::new(one, zero.clone()));
        let written = (0..self.shape.dimension - usize::from(implied.is_some())).map(|j| {
            let at = index * self.vector_step + j * self.entry_step;
            Complex::new(
                numbers[at].clone(),
                self.imaginary
                    .map_or(&zero, |offset| &numbers[at + offset])
                    .clone(),
            )
        });
        implied.into_iter().chain(written).collect()
    }

    /// Whether a few overlaps have the size that a SIC's have. This tells readings apart, and verifies nothing.
    pub(super) fn is_near_sic(&self) -> bool {
        let d = self.shape.dimension;
        let near =
            |overlap: Complex64| ((d + 1) as f64 * overlap.norm_sqr() - 1.0).abs() < TOLERANCE;
        let unit = |index| self.vector(index).map(|vector| vector.to_unit());
        match self.shape.vectors {
            // Any number is a SIC in dimension 1, which is no evidence.
            _ if d == 1 => false,
            None => unit(0)
                .and_then(|psi| Overlaps::new(psi.view()))
                .is_ok_and(|overlaps| {
                    let side = d.min(4) as i64;
                    (1..side * side).all(|p| near(overlaps.at(p / side, p % side)))
                }),
            Some(count) if d.checked_mul(d) != Some(count) => false,
            Some(count) => (0..count.min(16))
                .map(unit)
                .collect::<Result<Vec<_>, _>>()
                .is_ok_and(|vectors| {
                    let overlap = |i: usize, j: usize| {
                        vectors[i]
                            .iter()
                            .zip(&vectors[j])
                            .map(|(a, b)| a.conj() * b)
                            .sum()
                    };
                    (0..vectors.len()).all(|i| (0..i).all(|j| near(overlap(i, j))))
                }),
        }
    }

    /// Whether every vector has length 1, to three digits.
    pub(super) fn has_unit_vectors(&self) -> bool {
        let square = |at| self.array.numbers.approximate(at).powi(2);
        (0..self.shape.count()).all(|v| {
            let places =
                (0..self.shape.dimension).map(|j| v * self.vector_step + j * self.entry_step);
            let length: f64 = places
                .map(|at| square(at) + self.imaginary.map_or(0.0, |by| square(at + by)))
                .sum();
            (length - 1.0).abs() < 5e-3
        })
    }

    /// Whether both give the same vector, as all readings of 1, 0, 0, 0 do.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        self.shape == other.shape
            && (0..self.shape.count()).all(|index| self.vector(index) == other.vector(index))
    }

    pub(super) fn describe(&self) -> String {
        format!("{} ({})", describe(self.shape), self.how)
    }
}

pub(super) fn describe(shape: Shape) -> String {
    match shape.vectors {
        None => format!("a vector of dimension {}", shape.dimension),
        Some(count) => format!("{count} vectors of dimension {}", shape.dimension),
    }
}
