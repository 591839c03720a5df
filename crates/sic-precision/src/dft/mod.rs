//! The discrete Fourier transform of balls.

mod direct;
mod rader;
mod shape;
mod split;
#[cfg(test)]
mod tests;
mod twiddles;

use std::fmt;

use crate::ball::check_len;
use crate::fixed::Kernels;
use crate::{BallVector, Bound, Error, Precision, Result};
use direct::Direct;
use rader::Rader;
use shape::{Method, Shape};
use split::Split;

/// A plan for the DFT of one length at one precision, with a proven bound on its rounding.
///
/// A plan is immutable and can be shared between threads. It takes O(len · digits) memory, and a transform takes
/// O(len · log len) products, whatever the prime factors of the length.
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
    /// Plans transforms of `len` entries whose [`rounding_error`](Self::rounding_error) is at most 2⁻ᵖ.
    pub fn new(len: usize, precision: Precision) -> Result<Self> {
        check_len(len, precision)?;
        Ok(Self::from_shape(&Shape::cheapest(len), precision))
    }

    fn from_shape(shape: &Shape, precision: Precision) -> Self {
        let headroom = shape.growth().to_f64().log2().ceil() as usize + 4;
        // One more unit covers the twiddle's own error, and two products in each part make 2√2 < 3 errors.
        let error = |width| shape.error(Bound::new(3.0 * (Kernels::product_error(width) + 1.0), 0));
        let allowed = Bound::power_of_two(-(precision.to_bits() as i64));
        let width = (precision.to_bits().div_ceil(64)..)
            .find(|&width| relative_error(error(width), shape.len, width, headroom) <= allowed)
            .expect("the error falls with the width");
        Self {
            root: Node::new(shape, width),
            len: shape.len,
            kernels: Kernels::new(width),
            headroom,
            error: error(width),
        }
    }

    /// The number of entries in one transform.
    #[expect(clippy::len_without_is_empty, reason = "a plan is never empty")]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The most that a transform's rounding moves any entry, relative to the largest midpoint of the input.
    ///
    /// It includes the errors of the twiddle factors. The input's own radius is multiplied by the length.
    pub fn rounding_error(&self) -> Bound {
        relative_error(self.error, self.len, self.kernels.width, self.headroom)
    }

    /// X_k = Σ x_j · e^(−2πi·jk/len), on each run of `len` entries. The result has the plan's precision.
    ///
    /// `scratch` grows on its first use, and can then be used again.
    pub fn forward(&self, vector: &mut BallVector, scratch: &mut Vec<u64>) -> Result<()> {
        self.forward_along(vector, 1, scratch)
    }

    /// X_k = Σ x_j · e^(+2πi·jk/len), with no division by the length; otherwise as [`forward`](Self::forward).
    pub fn inverse(&self, vector: &mut BallVector, scratch: &mut Vec<u64>) -> Result<()> {
        self.inverse_along(vector, 1, scratch)
    }

    /// [`forward`](Self::forward) along the middle axis of a row-major array of shape (any, `len`, `stride`).
    pub fn forward_along(
        &self,
        vector: &mut BallVector,
        stride: usize,
        scratch: &mut Vec<u64>,
    ) -> Result<()> {
        self.transform(vector, stride, false, scratch)
    }

    /// [`inverse`](Self::inverse) along the middle axis of a row-major array of shape (any, `len`, `stride`).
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
        let (block, width) = (self.len.saturating_mul(stride), self.kernels.width);
        if !vector.len().is_multiple_of(block) {
            return Err(Error::Length {
                expected: block,
                found: vector.len(),
            });
        } else if vector.is_empty() {
            return Ok(());
        }
        *vector = vector.rescaled(
            width,
            vector.top_bit() + self.headroom as i64 - 64 * width as i64,
        );
        let size = 2 * width;
        scratch.resize(
            scratch
                .len()
                .max(size * (self.len + self.root.scratch_len())),
            0,
        );
        let (line, scratch) = scratch.split_at_mut(size * self.len);
        for block in vector.limbs.chunks_exact_mut(size * block) {
            for first in 0..stride {
                // The inverse is the forward transform of x₋ⱼ.
                let source = |j| if inverse && j > 0 { self.len - j } else { j };
                gather(
                    line,
                    block,
                    size,
                    (0..self.len).map(|j| first + stride * source(j)),
                );
                self.root.run(&self.kernels, line, scratch);
                scatter(block, line, size, (first..).step_by(stride));
            }
        }
        vector.radius = vector.radius * self.len.into() + vector.units(1.0) * self.error;
        *vector = BallVector {
            limbs: std::mem::take(&mut vector.limbs),
            ..*vector
        }
        .tidied();
        Ok(())
    }
}

/// The input is cut to whole units, and its largest part is then at least 2^(64·width − headroom − 1) of them.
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
    to.chunks_exact_mut(size)
        .zip(indices)
        .for_each(|(to, index)| to.copy_from_slice(&from[size * index..][..size]));
}

/// to[indices[j]] = from[j], for entries of `size` limbs.
fn scatter(to: &mut [u64], from: &[u64], size: usize, indices: impl Iterator<Item = usize>) {
    from.chunks_exact(size)
        .zip(indices)
        .for_each(|(from, index)| to[size * index..][..size].copy_from_slice(from));
}
