//! The discrete Fourier transform of balls.
//!
//! A plan is a tree. Its leaves are short transforms from the defining sum ([`direct`]). A
//! composite length is made of its factors ([`split`]), and a long prime one of a convolution
//! ([`rader`]). [`shape`] chooses the tree and bounds its rounding, before any table is made.
//!
//! The transform then runs on plain integers. Its error has been bounded in advance, as
//! `analysis.md` derives, so the radius is updated only once, at the end.

mod direct;
mod rader;
mod shape;
mod split;
#[cfg(test)]
mod tests;
mod twiddles;

use std::fmt;

use crate::ball::check_len;
use crate::fixed::{COMPLEX_PRODUCT_ERRORS, Kernels};
use crate::{BallVector, Bound, Error, Precision, Result};
use direct::Direct;
use rader::Rader;
use shape::{Method, Shape};
use split::Split;

/// The headroom beyond log₂ G, for a growth G. The analysis asks for 2ʰ ≥ 8G, and one more bit
/// covers the rounding of the logarithm.
const EXTRA_HEADROOM_BITS: usize = 4;

/// A plan for the DFT of one length at one precision, with a proven bound on its rounding.
///
/// A plan is immutable and can be shared between threads. It takes O(len · digits) memory, and a
/// transform takes O(len · log len) products, whatever the prime factors of the length.
///
/// ```
/// use sic_precision::{BallDft, BallVector, Precision};
///
/// let precision = Precision::digits(200)?;
/// let dft = BallDft::new(211, precision)?;
/// assert!(dft.rounding_error().digits() >= 200);
///
/// // The transform of ωʲ is 211 at k = 1, and 0 elsewhere.
/// let mut vector = BallVector::roots_of_unity(211, precision)?;
/// dft.forward(&mut vector, &mut Vec::new())?;
/// assert!(vector.gather(2..=211).max_abs().digits() >= 197);
/// # Ok::<(), sic_precision::Error>(())
/// ```
///
#[doc = include_str!("analysis.md")]
pub struct BallDft {
    root: Node,
    len: usize,
    kernels: Kernels,
    /// Unused top bits of the input, which let the values grow.
    headroom: usize,
    /// The bound on the rounding, in units of the last place.
    error: Bound,
}

impl BallDft {
    /// Plans transforms of `len` entries whose [`rounding_error`](Self::rounding_error) is at most
    /// 2⁻ᵖ.
    ///
    /// ```
    /// use sic_precision::{BallDft, Error, Precision};
    ///
    /// let precision = Precision::digits(50)?;
    /// assert!(BallDft::new(844, precision)?.rounding_error().digits() >= 50);
    /// assert_eq!(BallDft::new(0, precision).unwrap_err(), Error::UnsupportedLength(0));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn new(len: usize, precision: Precision) -> Result<Self> {
        check_len(len, precision)?;
        Ok(Self::from_shape(&Shape::cheapest(len), precision))
    }

    fn from_shape(shape: &Shape, precision: Precision) -> Self {
        let headroom = shape.growth().to_f64().log2().ceil() as usize + EXTRA_HEADROOM_BITS;
        let allowed = Bound::power_of_two(-(precision.to_bits() as i64));
        let mut width = precision.to_bits().div_ceil(64);
        while relative_error(error_in_units(shape, width), shape.len, width, headroom) > allowed {
            width += 1;
        }
        Self {
            root: Node::new(shape, width),
            len: shape.len,
            kernels: Kernels::new(width),
            headroom,
            error: error_in_units(shape, width),
        }
    }

    /// The number of entries in one transform.
    #[expect(clippy::len_without_is_empty, reason = "a plan is never empty")]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The most that a transform's rounding moves any entry, relative to the largest midpoint of
    /// the input.
    ///
    /// It includes the errors of the twiddle factors. The input's own radius is multiplied by the
    /// length.
    pub fn rounding_error(&self) -> Bound {
        relative_error(self.error, self.len, self.kernels.width, self.headroom)
    }

    /// X_k = Σ x_j · e^(−2πi·jk/len), on each run of `len` entries. The result has the plan's
    /// precision.
    ///
    /// `scratch` grows on its first use, and can then be used again.
    ///
    /// ```
    /// use num_complex::Complex64;
    /// use sic_precision::{BallDft, BallVector, Precision};
    ///
    /// let precision = Precision::digits(50)?;
    /// let entries = [1.0, 2.0, 3.0, 4.0].map(Complex64::from);
    /// let mut vector = BallVector::from_f64(&entries, precision)?;
    /// let dft = BallDft::new(4, precision)?;
    /// let mut scratch = Vec::new();
    ///
    /// dft.forward(&mut vector, &mut scratch)?;
    /// assert_eq!(vector.to_f64()[1], Complex64::new(-2.0, 2.0));
    ///
    /// // The inverse gives back the entries times the length.
    /// dft.inverse(&mut vector, &mut scratch)?;
    /// assert_eq!(vector.to_f64(), entries.map(|z| z * 4.0));
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn forward(&self, vector: &mut BallVector, scratch: &mut Vec<u64>) -> Result<()> {
        self.forward_along(vector, 1, scratch)
    }

    /// X_k = Σ x_j · e^(+2πi·jk/len), with no division by the length; otherwise as
    /// [`forward`](Self::forward).
    pub fn inverse(&self, vector: &mut BallVector, scratch: &mut Vec<u64>) -> Result<()> {
        self.inverse_along(vector, 1, scratch)
    }

    /// [`forward`](Self::forward) along the middle axis of a row-major array of shape
    /// (any, `len`, `stride`).
    ///
    /// ```
    /// use num_complex::Complex64;
    /// use sic_precision::{BallDft, BallVector, Precision};
    ///
    /// // The columns of the matrix with rows (1, 2) and (3, 4).
    /// let entries = [1.0, 2.0, 3.0, 4.0].map(Complex64::from);
    /// let mut matrix = BallVector::from_f64(&entries, Precision::DOUBLE)?;
    /// BallDft::new(2, Precision::DOUBLE)?.forward_along(&mut matrix, 2, &mut Vec::new())?;
    /// assert_eq!(matrix.to_f64(), [4.0, 6.0, -2.0, -2.0].map(Complex64::from));
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn forward_along(
        &self,
        vector: &mut BallVector,
        stride: usize,
        scratch: &mut Vec<u64>,
    ) -> Result<()> {
        self.transform(vector, stride, false, scratch)
    }

    /// [`inverse`](Self::inverse) along the middle axis of a row-major array of shape
    /// (any, `len`, `stride`).
    pub fn inverse_along(
        &self,
        vector: &mut BallVector,
        stride: usize,
        scratch: &mut Vec<u64>,
    ) -> Result<()> {
        self.transform(vector, stride, true, scratch)
    }

    fn transform(
        &self,
        vector: &mut BallVector,
        stride: usize,
        inverse: bool,
        scratch: &mut Vec<u64>,
    ) -> Result<()> {
        let block_len = self.len.saturating_mul(stride);
        if !vector.len().is_multiple_of(block_len) {
            return Err(Error::Length {
                expected: block_len,
                found: vector.len(),
            });
        }
        if vector.is_empty() {
            return Ok(());
        }

        // Shift the input so that exactly the headroom is unused.
        let width = self.kernels.width;
        let exponent = vector.top_bit() + self.headroom as i64 - 64 * width as i64;
        *vector = vector.rescaled(width, exponent);

        // Copy out each line along the axis, transform it, and copy it back.
        let size = 2 * width;
        let needed = size * (self.len + self.root.scratch_len());
        scratch.resize(scratch.len().max(needed), 0);
        let (line, scratch) = scratch.split_at_mut(size * self.len);
        for block in vector.limbs.chunks_exact_mut(size * block_len) {
            for first in 0..stride {
                let sources = (0..self.len).map(|j| first + stride * self.source(j, inverse));
                gather(line, block, size, sources);
                self.root.run(&self.kernels, line, scratch);
                scatter(block, line, size, (first..).step_by(stride));
            }
        }

        let output = BallVector {
            radius: vector.radius * self.len.into() + vector.units(1.0) * self.error,
            limbs: std::mem::take(&mut vector.limbs),
            ..*vector
        };
        *vector = output.tidied();
        Ok(())
    }

    /// Where input j comes from: the inverse is the forward transform of x₋ⱼ.
    #[inline]
    fn source(&self, j: usize, inverse: bool) -> usize {
        if inverse && j > 0 { self.len - j } else { j }
    }
}

/// E of the analysis: the most that rounding moves an output, in units of the last place.
fn error_in_units(shape: &Shape, width: usize) -> Bound {
    // One more unit covers the twiddle's own error.
    let real_product = Kernels::product_error(width) + 1.0;
    shape.error(Bound::new(COMPLEX_PRODUCT_ERRORS * real_product, 0))
}

/// That error, with the cut of the input, over the largest part of the input.
///
/// The input is cut to whole units, and its largest part is then at least
/// 2^(64·width − headroom − 1) of them.
fn relative_error(error: Bound, len: usize, width: usize, headroom: usize) -> Bound {
    (error + (2 * len).into()).mul_pow2(headroom as i64 + 1 - 64 * width as i64)
}

impl fmt::Debug for BallDft {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BallDft")
            .field("len", &self.len)
            .field("error", &self.rounding_error())
            .finish_non_exhaustive()
    }
}

/// A forward transform in place, with its tables.
enum Node {
    Direct(Direct),
    Split(Box<Split>),
    Rader(Box<Rader>),
}

impl Node {
    fn new(shape: &Shape, width: usize) -> Self {
        match &shape.method {
            Method::Direct => Self::Direct(Direct::new(shape.len, width)),
            Method::Split(first, second) => Self::Split(Box::new(Split::new(first, second, width))),
            Method::Rader(inner) => Self::Rader(Box::new(Rader::new(shape.len, inner, width))),
        }
    }

    /// The entries of scratch that [`run`](Self::run) needs.
    fn scratch_len(&self) -> usize {
        match self {
            Self::Direct(node) => node.scratch_len(),
            Self::Split(node) => node.scratch_len(),
            Self::Rader(node) => node.scratch_len(),
        }
    }

    fn run(&self, kernels: &Kernels, data: &mut [u64], scratch: &mut [u64]) {
        match self {
            Self::Direct(node) => node.run(kernels, data, scratch),
            Self::Split(node) => node.run(kernels, data, scratch),
            Self::Rader(node) => node.run(kernels, data, scratch),
        }
    }
}

/// to[j] = from[indices[j]], for entries of `size` limbs.
fn gather(to: &mut [u64], from: &[u64], size: usize, indices: impl Iterator<Item = usize>) {
    for (to, index) in to.chunks_exact_mut(size).zip(indices) {
        to.copy_from_slice(&from[size * index..][..size]);
    }
}

/// to[indices[j]] = from[j], for entries of `size` limbs.
fn scatter(to: &mut [u64], from: &[u64], size: usize, indices: impl Iterator<Item = usize>) {
    for (from, index) in from.chunks_exact(size).zip(indices) {
        to[size * index..][..size].copy_from_slice(from);
    }
}
