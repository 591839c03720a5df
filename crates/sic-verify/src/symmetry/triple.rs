//! Triple products of the vectors in a Weyl-Heisenberg orbit.
//!
//! Each is a phase times three overlaps of the fiducial, so a row of them costs two DFTs.

use ndarray::{Array1, Array2};
use num_complex::Complex64;
use weyl_heisenberg::{Fiducial, MAX_DENSE_DIMENSION, Overlaps, Phases};

use super::Result;

/// The triple products T(p, q, r) = tr(Π_p Π_q Π_r), where Π_p projects on D_p ψ. The vector need
/// not be a SIC.
///
/// They do not depend on any phase or on displacing ψ, and have period d in every index. An
/// operator with matrix F that fixes ψ gives T(Fp, Fq, Fr) = T(p, q, r), conjugated if it is
/// antiunitary.
///
/// ```
/// use num_complex::Complex64;
/// use sic_verify::symmetry::TripleProducts;
/// use weyl_heisenberg::Fiducial;
///
/// let hesse = Fiducial::new([0.0, 1.0, -1.0].iter().map(Complex64::from).collect())?;
/// let on_a_line = TripleProducts::new(&hesse)?.at([0, 0], [1, 1], [2, 2]);
/// assert!((on_a_line + 0.125).norm() < 1e-15);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct TripleProducts {
    overlaps: Overlaps,
    phases: Phases,
}

impl TripleProducts {
    /// The triple products of the normalised vector.
    pub fn new(fiducial: &Fiducial) -> Result<Self> {
        Ok(Self {
            overlaps: Overlaps::new(fiducial.to_unit().view())?,
            phases: Phases::new(fiducial.dimension())?,
        })
    }

    /// T(p, q, r), in O(d).
    pub fn at(&self, p: [i64; 2], q: [i64; 2], r: [i64; 2]) -> Complex64 {
        // Displace all three so that the first is at the origin. Then T(0, p, q) = τ^{p₁q₂ − p₂q₁}
        // χ_p χ_{q−p} conj(χ_q).
        let origin = p;
        let p = self.difference(q, origin);
        let q = self.difference(r, origin);
        self.phases.tau(p[0] * q[1] - p[1] * q[0])
            * self.overlaps.at(p[0], p[1])
            * self.overlaps.at(q[0] - p[0], q[1] - p[1])
            * self.overlaps.at(q[0], q[1]).conj()
    }

    /// T(0, p, (a, b)) for b = 0, …, d − 1, in two DFTs.
    pub fn row(&self, p: [i64; 2], a: i64) -> Array1<Complex64> {
        let d = self.overlaps.dimension() as i64;
        let p = self.reduce(p);
        let [a, _] = self.reduce([a, 0]);
        let first = self.overlaps.at(p[0], p[1]);
        let across = self.overlaps.row(a - p[0]);
        let back = self.overlaps.row(a);
        let products = (0..d).map(|b| {
            // Bringing b − p₂ into 0..d changes that overlap by τ^{d(a − p₁)}.
            let wraps = i64::from(b < p[1]);
            let phase = self
                .phases
                .tau(p[0] * b - p[1] * a + wraps * d * (a - p[0]));
            phase * first * across[(b - p[1] + wraps * d) as usize] * back[b as usize].conj()
        });
        products.collect()
    }

    /// The d × d table of T(0, p, q) over q, for d up to [`MAX_DENSE_DIMENSION`].
    pub fn slice(&self, p: [i64; 2]) -> Result<Array2<Complex64>> {
        let d = self.overlaps.dimension();
        let limit = MAX_DENSE_DIMENSION as u64;
        if d > MAX_DENSE_DIMENSION {
            return Err(weyl_heisenberg::Error::TooLarge {
                dimension: d as u128,
                limit,
            }
            .into());
        }
        let mut table = Array2::zeros((d, d));
        for (a, mut row) in table.outer_iter_mut().enumerate() {
            row.assign(&self.row(p, a as i64));
        }
        Ok(table)
    }

    /// T(0, p, 2p) = χ_p² conj(χ_{2p}) for p = (a, b) and b = 0, …, d − 1, in two DFTs.
    pub fn collinear_row(&self, a: i64) -> Array1<Complex64> {
        let [a, _] = self.reduce([a, 0]);
        let near = self.overlaps.row(a);
        let far = self.overlaps.row(2 * a);
        near.indexed_iter()
            .map(|(b, overlap)| overlap * overlap * far[2 * b % far.len()].conj())
            .collect()
    }

    /// p − q modulo d, with no overflow.
    fn difference(&self, p: [i64; 2], q: [i64; 2]) -> [i64; 2] {
        let p = self.reduce(p);
        let q = self.reduce(q);
        self.reduce([p[0] - q[0], p[1] - q[1]])
    }

    fn reduce(&self, point: [i64; 2]) -> [i64; 2] {
        point.map(|entry| entry.rem_euclid(self.overlaps.dimension() as i64))
    }
}
