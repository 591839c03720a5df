//! Rows of overlaps at large composite d, as three-dimensional DFTs across vector lanes.
//!
//! For d = n₁n₂n₃ with coprime factors, a DFT of length d is one of shape n₁ × n₂ × n₃. Only the extreme moduli of
//! a row are wanted, so its entries are never put in order, and never all stored.

mod axis;
mod butterfly;
mod kernel;
#[cfg(test)]
mod tests;

use std::num::NonZeroU64;

use num_complex::Complex64;
use pulp::{Arch, Simd, WithSimd};
use zd_matrix::arith::Factorisation;

use axis::Axis;

/// The most `f64` in a register.
const MAX_WIDTH: usize = 8;

/// The rows of one unit vector.
pub(super) struct LaneRows {
    arch: Arch,
    width: usize,
    axes: [Axis; 3],
    /// A real vector has |χ(a, −b)| = |χ(a, b)|, so half of the first axis is enough.
    real: bool,
    /// ψ with the indices ⌊j₃/width⌋, j₂, j₁, part and lane, the last varying fastest. Here jᵢ is j modulo nᵢ.
    ket: Aligned,
}

/// What one thread needs for a row.
#[derive(Default)]
pub(super) struct LaneScratch {
    /// The vector laid out with this shift along the last axis, which goes across the lanes.
    shift: Option<usize>,
    bra: Aligned,
    line: Aligned,
    slab: Aligned,
    transposed: Aligned,
}

impl LaneRows {
    /// The plan, if d has a shape that suits it.
    pub(super) fn new(psi: &[Complex64], arch: Arch) -> Option<Self> {
        let d = psi.len();
        let mut powers = prime_powers(d);
        powers.sort_unstable();
        let (last, middle) = (powers.pop()?, powers.pop()?);
        let shape = [d / middle / last, middle, last];
        let axes = [Axis::new(shape[0])?, Axis::new(middle)?, Axis::new(last)?];
        if middle < MAX_WIDTH {
            return None;
        }
        let real = axes[0].is_ordered() && psi.iter().all(|entry| entry.im == 0.0);
        let (width, parts, mut ket) = (
            arch.dispatch(Width),
            if real { 1 } else { 2 },
            Aligned::default(),
        );
        let sheets = ket.resized(last.div_ceil(width) * middle * shape[0] * parts * width);
        for (j, entry) in psi.iter().enumerate() {
            let [j1, j2, j3] = shape.map(|n| j % n);
            let start = ((j3 / width * middle + j2) * shape[0] + j1) * parts * width + j3 % width;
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
    pub(super) fn shift(&self, a: usize) -> usize {
        a % self.axes[2].len()
    }

    /// The largest |(d+1)·|χ(a, b)|² − 1| in row a, the origin left out.
    pub(super) fn error(&self, a: usize, scratch: &mut LaneScratch) -> f64 {
        let shift = self.shift(a);
        if scratch.shift.replace(shift) != Some(shift) {
            self.shift_into(shift, &mut scratch.bra);
        }
        self.arch.dispatch(kernel::Row {
            rows: self,
            a,
            scratch,
        })
    }

    /// Writes ψ(j₁, j₂, j₃ + shift), laid out as `ket` is.
    fn shift_into(&self, shift: usize, bra: &mut Aligned) {
        let (ket, width, last) = (self.ket.get(), self.width, self.axes[2].len());
        let sheet = ket.len() / last.div_ceil(width);
        for (block, out) in bra.resized(ket.len()).chunks_exact_mut(sheet).enumerate() {
            let sources: [usize; MAX_WIDTH] =
                std::array::from_fn(|lane| (block * width + lane + shift) % last);
            let sources = sources.map(|j3| j3 / width * sheet + j3 % width);
            for (index, register) in out.chunks_exact_mut(width).enumerate() {
                register
                    .iter_mut()
                    .zip(&sources)
                    .for_each(|(out, source)| *out = ket[source + index * width]);
            }
        }
    }
}

struct Width;

impl WithSimd for Width {
    type Output = usize;

    fn with_simd<S: Simd>(self, _: S) -> usize {
        S::F64_LANES
    }
}

/// A buffer that starts on a boundary of the widest register.
#[derive(Default)]
struct Aligned(Vec<f64>);

impl Aligned {
    fn start(&self) -> usize {
        self.0.as_ptr().addr().wrapping_neg() / size_of::<f64>() % MAX_WIDTH
    }

    fn get(&self) -> &[f64] {
        &self.0[self.start()..][..self.0.len() - MAX_WIDTH]
    }

    fn resized(&mut self, length: usize) -> &mut [f64] {
        self.0.resize(length + MAX_WIDTH, 0.0);
        let start = self.start();
        &mut self.0[start..][..length]
    }
}

/// e^{2πik/n}.
fn root(k: usize, n: usize) -> Complex64 {
    weyl_heisenberg::root_of_unity(
        k as i64,
        NonZeroU64::new(n as u64).expect("no transform is empty"),
    )
}

/// The coprime prime powers whose product is n, by increasing prime.
fn prime_powers(n: usize) -> Vec<usize> {
    let factors = Factorisation::of(n as u64).expect("no transform is empty");
    factors
        .prime_powers()
        .iter()
        .map(|&(p, e)| p.pow(e) as usize)
        .collect()
}
