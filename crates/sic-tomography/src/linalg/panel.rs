//! The product of a panel of rows with a matrix.
//!
//! The result is made in tiles of three rows and two vectors, which stay in registers while the
//! whole inner index passes. Both operands are first copied into the order in which a tile reads
//! them. On these shapes that is about twice as fast as `ndarray`'s product of complex matrices.

use ndarray::{ArrayView2, Axis};
use num_complex::Complex64;
use pulp::{Simd, WithSimd, bytemuck};

use super::vector::plus_real_multiple;

/// The rows of a tile. With its sums for the real and the imaginary parts it then fills 12 of
/// AVX2's 16 registers.
const ROWS: usize = 3;

/// The vectors in each row of a tile.
const VECTORS: usize = 2;

/// Writes `left`·`right` to the start of each run of `stride` entries in `product`.
pub(super) struct Panel<'a> {
    pub(super) left: ArrayView2<'a, Complex64>,
    pub(super) right: ArrayView2<'a, Complex64>,
    pub(super) product: &'a mut [Complex64],
    pub(super) stride: usize,
}

impl WithSimd for Panel<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let depth = self.left.ncols();
        let width = VECTORS * S::C64_LANES;

        let mut bands = vec![Complex64::ZERO; self.left.nrows().next_multiple_of(ROWS) * depth];
        let sources = self.left.axis_chunks_iter(Axis(0), ROWS);
        for (band, source) in bands.chunks_exact_mut(ROWS * depth).zip(sources) {
            interleave(source, band, ROWS);
        }

        let mut strip = vec![Complex64::ZERO; width * depth];
        for (index, source) in self.right.axis_chunks_iter(Axis(1), width).enumerate() {
            interleave(source.t(), &mut strip, width);
            let (vectors, _) = S::as_simd_c64s(&strip);
            let targets = self.product.chunks_mut(ROWS * self.stride);
            for (band, target) in bands.chunks_exact(ROWS * depth).zip(targets) {
                let tile = tile(simd, band.as_chunks().0, vectors.as_chunks().0);
                for (row, sums) in target.chunks_exact_mut(self.stride).zip(&tile) {
                    let sums: &[Complex64] = bytemuck::cast_slice(sums);
                    let row = &mut row[index * width..];
                    if source.ncols() == width {
                        row[..width].copy_from_slice(sums);
                    } else {
                        row[..source.ncols()].copy_from_slice(&sums[..source.ncols()]);
                    }
                }
            }
        }
    }
}

/// Puts entry k of line j at k·`count` + j. Where there are fewer lines than `count`, the other
/// places are left alone.
fn interleave(lines: ArrayView2<'_, Complex64>, target: &mut [Complex64], count: usize) {
    for (j, line) in lines.outer_iter().enumerate() {
        for (k, group) in target.chunks_exact_mut(count).enumerate() {
            group[j] = line[k];
        }
    }
}

/// The sum of the outer products of the entries of `band` and of `strip`.
///
/// (x + iy)·z is x·z + i(y·z). Both are real multiples of z, so the loop only multiplies and adds,
/// and the factor i waits until the end.
#[inline(always)]
fn tile<S: Simd>(
    simd: S,
    band: &[[Complex64; ROWS]],
    strip: &[[S::c64s; VECTORS]],
) -> [[S::c64s; VECTORS]; ROWS] {
    let mut by_real = [[simd.splat_c64s(Complex64::ZERO); VECTORS]; ROWS];
    let mut by_imaginary = by_real;
    for (factors, vectors) in band.iter().zip(strip) {
        for row in 0..ROWS {
            for (k, &z) in vectors.iter().enumerate() {
                by_real[row][k] = plus_real_multiple(simd, by_real[row][k], factors[row].re, z);
            }
            for (k, &z) in vectors.iter().enumerate() {
                by_imaginary[row][k] =
                    plus_real_multiple(simd, by_imaginary[row][k], factors[row].im, z);
            }
        }
    }
    let i = simd.splat_c64s(Complex64::I);
    for row in 0..ROWS {
        for k in 0..VECTORS {
            by_real[row][k] = simd.mul_add_e_c64s(i, by_imaginary[row][k], by_real[row][k]);
        }
    }
    by_real
}
