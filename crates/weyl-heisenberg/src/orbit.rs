//! The Weyl-Heisenberg orbit of a vector: its d² displacements, one at a time.

use std::iter::FusedIterator;
use std::ops::Range;

use ndarray::{Array1, ArrayView1};
use num_complex::Complex64;

use crate::dimension::Dimension;
use crate::{Phases, Result};

/// The vectors D_(a,b) ψ for 0 ≤ a, b < d, made on demand in O(d) each. The one at position a·d + b
/// is D_(a,b) ψ.
///
/// Skipping vectors with `nth` or `skip` costs nothing.
///
/// ```
/// use weyl_heisenberg::{NamedSic, Orbit};
///
/// // The projectors of a SIC add up to d times the identity.
/// let psi = NamedSic::Hesse.fiducial(None)?.expect("it is an orbit").to_unit();
/// let corner: f64 = Orbit::new(psi.view())?.map(|vector| vector[0].norm_sqr()).sum();
/// assert!((corner - 3.0).abs() < 1e-14);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Orbit {
    dimension: Dimension,
    psi: Vec<Complex64>,
    phases: Phases,
    left: Range<u64>,
}

impl Orbit {
    /// The orbit of ψ, which is not normalised here.
    pub fn new(psi: ArrayView1<'_, Complex64>) -> Result<Self> {
        let dimension = Dimension::of_vector(psi.len())?;
        Ok(Self {
            dimension,
            psi: psi.to_vec(),
            phases: Phases::of(dimension),
            left: 0..(psi.len() as u64).pow(2),
        })
    }

    /// D_(a,b) ψ for any integers a and b, wherever the iteration stands.
    pub fn vector(&self, a: i64, b: i64) -> Array1<Complex64> {
        let m = self.dimension.modulus();
        let split = self.psi.len() - self.dimension.index(a) as usize;
        let a = self.dimension.exponent(a);
        let b = self.dimension.exponent(b);
        // (D ψ)_r = τ^{2br − ab} ψ_{r−a}.
        let phases = self
            .phases
            .progression(m.neg(m.mul(a, b)) as usize, m.add(b, b) as usize);
        self.psi[split..]
            .iter()
            .chain(&self.psi[..split])
            .zip(phases)
            .map(|(entry, phase)| entry * phase)
            .collect()
    }

    fn at(&self, position: u64) -> Array1<Complex64> {
        let d = self.psi.len() as u64;
        self.vector((position / d) as i64, (position % d) as i64)
    }
}

impl Iterator for Orbit {
    type Item = Array1<Complex64>;

    fn next(&mut self) -> Option<Self::Item> {
        self.nth(0)
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        self.left.nth(n).map(|position| self.at(position))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.left.size_hint()
    }
}

impl DoubleEndedIterator for Orbit {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.left.next_back().map(|position| self.at(position))
    }
}

#[cfg(target_pointer_width = "64")]
impl ExactSizeIterator for Orbit {}

impl FusedIterator for Orbit {}
