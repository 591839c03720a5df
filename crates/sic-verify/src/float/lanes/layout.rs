//! A vector laid out as a three-dimensional array, with its last axis across the lanes.

use num_complex::Complex64;
use pulp::{Arch, Simd, WithSimd};

use super::aligned::{Aligned, MAX_WIDTH};
use super::arith::prime_powers;
use super::axis::Axis;

/// The rows of one unit vector.
pub(crate) struct LaneRows {
    pub(super) arch: Arch,
    width: usize,
    pub(super) axes: [Axis; 3],
    /// A real vector has |χ(a, −b)| = |χ(a, b)|, so half of the first axis is enough.
    pub(super) real: bool,
    /// ψ with the indices ⌊j₃/width⌋, j₂, j₁, part and lane, the last varying fastest. Here jᵢ is j
    /// modulo nᵢ.
    pub(super) ket: Aligned,
}

/// What one thread needs for a row.
#[derive(Default)]
pub(crate) struct LaneScratch {
    /// The vector laid out with this shift along the last axis, which goes across the lanes.
    pub(super) shift: Option<usize>,
    pub(super) bra: Aligned,
    pub(super) line: Aligned,
    pub(super) slab: Aligned,
    pub(super) transposed: Aligned,
}

impl LaneRows {
    /// The plan, if d has a shape that suits it.
    pub(crate) fn new(psi: &[Complex64], arch: Arch) -> Option<Self> {
        let d = psi.len();
        // The two largest prime powers are the last two axes, and all the others the first.
        let mut powers = prime_powers(d);
        powers.sort_unstable();
        let last = powers.pop()?;
        let middle = powers.pop()?;
        let shape = [d / middle / last, middle, last];
        let axes = [Axis::new(shape[0])?, Axis::new(middle)?, Axis::new(last)?];
        if middle < MAX_WIDTH {
            return None;
        }
        let real = axes[0].is_ordered() && psi.iter().all(|entry| entry.im == 0.0);
        let width = arch.dispatch(Width);
        let parts = if real { 1 } else { 2 };
        let mut ket = Aligned::default();
        // A sheet holds all j₁ and j₂ for one register's worth of j₃.
        let sheets = ket.resized(last.div_ceil(width) * middle * shape[0] * parts * width);
        for (j, entry) in psi.iter().enumerate() {
            let [j1, j2, j3] = shape.map(|n| j % n);
            let start = ((j3 / width * middle + j2) * shape[0] + j1) * parts * width + j3 % width;
            // For a real vector these are one place, and the real part stays.
            sheets[start + (parts - 1) * width] = entry.im;
            sheets[start] = entry.re;
        }
        Some(Self {
            arch,
            width,
            axes,
            real,
            ket,
        })
    }

    /// The shift of row a along the last axis. Successive rows are quickest if they share it.
    pub(crate) fn shift(&self, a: usize) -> usize {
        a % self.axes[2].len()
    }

    /// Writes ψ(j₁, j₂, j₃ + shift), laid out as `ket` is.
    pub(super) fn shift_into(&self, shift: usize, bra: &mut Aligned) {
        let ket = self.ket.get();
        let width = self.width;
        let last = self.axes[2].len();
        let sheet = ket.len() / last.div_ceil(width);
        for (block, out) in bra.resized(ket.len()).chunks_exact_mut(sheet).enumerate() {
            let sources: [usize; MAX_WIDTH] =
                std::array::from_fn(|lane| (block * width + lane + shift) % last);
            let sources = sources.map(|j3| j3 / width * sheet + j3 % width);
            for (index, register) in out.chunks_exact_mut(width).enumerate() {
                for (lane, source) in register.iter_mut().zip(&sources) {
                    *lane = ket[source + index * width];
                }
            }
        }
    }
}

/// Asks how many `f64` the chosen instruction set holds in a register.
struct Width;

impl WithSimd for Width {
    type Output = usize;

    fn with_simd<S: Simd>(self, _: S) -> usize {
        S::F64_LANES
    }
}
