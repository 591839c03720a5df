//! One way to make vectors of an array's numbers.

use num_complex::Complex;
use sic_precision::Decimal;
use weyl_heisenberg::Fiducial;

use super::matrix::Matrix;
use super::nearness::{is_near_sic, is_unit};
use crate::header::Shape;
use crate::read::data::Numbers;
use crate::read::document::Content;
use crate::read::input_format::InputFormat;
use crate::{Error, Result};

/// The real part of entry j of vector v is number v·`vector_step` + j·`entry_step`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reading<'a> {
    pub(super) array: &'a Matrix,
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
        let mut vectors = Vec::with_capacity(self.shape.count());
        for index in 0..self.shape.count() {
            match self.vector(index) {
                Ok(vector) => vectors.push(vector),
                Err(error) if self.shape.vectors.is_none() => return Err(error),
                Err(error) => {
                    let message = format!("vector {index} (counting from 0): {error}");
                    return Err(Error::Layout(message));
                }
            }
        }
        Content::of(self.shape, vectors)
    }

    fn vector(&self, index: usize) -> Result<Fiducial> {
        let after_one = self.format == InputFormat::Zauner;
        let written = 0..self.shape.dimension - usize::from(after_one);
        let mut starts = written.map(|j| index * self.vector_step + j * self.entry_step);
        vector_at(&self.array.numbers, &mut starts, self.imaginary, after_one)
    }

    pub(super) fn is_near_sic(&self) -> bool {
        is_near_sic(self.shape, &|index| {
            Some(self.vector(index).ok()?.to_unit())
        })
    }

    /// Whether every vector has length 1, to three digits.
    pub(super) fn has_unit_vectors(&self) -> bool {
        (0..self.shape.count()).all(|index| is_unit(self.squared_length(index)))
    }

    fn squared_length(&self, index: usize) -> f64 {
        let numbers = &self.array.numbers;
        let mut sum = 0.0;
        for entry in 0..self.shape.dimension {
            let at = index * self.vector_step + entry * self.entry_step;
            let re = numbers.approximate(at);
            let im = self
                .imaginary
                .map_or(0.0, |by| numbers.approximate(at + by));
            sum += re * re + im * im;
        }
        sum
    }

    /// Whether both give the same vector, as all readings of 1, 0, 0, 0 do.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        self.shape == other.shape
            && (0..self.shape.count())
                .all(|index| self.vector(index).ok() == other.vector(index).ok())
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

/// The vector whose real parts are the numbers at `starts`, with an entry 1 before them if
/// `after_one`.
///
/// Each imaginary part lies `imaginary` further on.
pub(super) fn vector_at(
    numbers: &Numbers,
    starts: &mut dyn Iterator<Item = usize>,
    imaginary: Option<usize>,
    after_one: bool,
) -> Result<Fiducial> {
    match numbers {
        Numbers::Double(numbers) => {
            let mut entries = Vec::from_iter(after_one.then_some(Complex::ONE));
            entries.extend(
                starts.map(|at| {
                    Complex::new(numbers[at], imaginary.map_or(0.0, |by| numbers[at + by]))
                }),
            );
            Ok(Fiducial::new(entries.into())?)
        }
        Numbers::Written(numbers) => {
            let mut entries =
                Vec::from_iter(after_one.then(|| Complex::new(1.into(), Decimal::ZERO)));
            entries.reserve(starts.size_hint().0);
            for at in starts {
                let im = imaginary.map_or(Ok(Decimal::ZERO), |by| numbers[at + by].to_decimal())?;
                entries.push(Complex::new(numbers[at].to_decimal()?, im));
            }
            Ok(Fiducial::from_decimals(entries)?)
        }
    }
}
