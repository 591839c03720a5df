//! A list of vectors of one dimension.

use ndarray::{Array2, ArrayView2};
use num_complex::Complex64;

use crate::{Error, Fiducial, Result};

/// One or more finite, non-zero vectors of the same dimension, each kept as it was given.
///
/// Like a [`Fiducial`], it claims nothing about being a SIC, or even about spanning the space.
///
/// ```
/// use ndarray::array;
/// use num_complex::Complex64;
///
/// let rows = array![[2.0, 0.0], [0.0, 1.0], [3.0, 4.0]].mapv(Complex64::from);
/// let frame = weyl_heisenberg::Frame::from_rows(rows.view())?;
/// assert_eq!(frame.vectors().len(), 3);
/// assert_eq!(frame.to_unit_rows()[(2, 0)].re, 0.6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    vectors: Vec<Fiducial>,
}

impl Frame {
    /// The frame of these vectors.
    pub fn new(vectors: Vec<Fiducial>) -> Result<Self> {
        let expected = vectors.first().ok_or(Error::EmptyFrame)?.dimension();
        for found in vectors.iter().map(Fiducial::dimension) {
            if found != expected {
                return Err(Error::DimensionMismatch { expected, found });
            }
        }
        Ok(Self { vectors })
    }

    /// The frame with one vector for each row.
    pub fn from_rows(rows: ArrayView2<'_, Complex64>) -> Result<Self> {
        Self::new(
            rows.outer_iter()
                .map(|row| Fiducial::new(row.to_owned()))
                .collect::<Result<_>>()?,
        )
    }

    /// The dimension d of each vector.
    pub fn dimension(&self) -> usize {
        self.vectors[0].dimension()
    }

    /// The vectors, of which there is at least one.
    pub fn vectors(&self) -> &[Fiducial] {
        &self.vectors
    }

    /// The largest of the vectors' [written digits](Fiducial::written_digits).
    pub fn written_digits(&self) -> usize {
        self.vectors
            .iter()
            .map(Fiducial::written_digits)
            .fold(0, usize::max)
    }

    /// The normalised vectors, one a row.
    pub fn to_unit_rows(&self) -> Array2<Complex64> {
        let mut rows = Array2::zeros((self.vectors.len(), self.dimension()));
        for (mut row, vector) in rows.outer_iter_mut().zip(&self.vectors) {
            row.assign(&vector.to_unit());
        }
        rows
    }
}
