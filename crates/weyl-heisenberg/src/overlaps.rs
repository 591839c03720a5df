//! The overlaps ⟨φ|D_p|ψ⟩, one DFT a row.
//!
//! For a fixed shift a, the overlaps at all b are, up to phases, the inverse DFT of the products
//! conj(φ_{j+a})·ψ_j. So all d² of them cost O(d² log d), where the defining sums cost O(d³).

use ndarray::{Array1, Array2, ArrayView1};
use num_complex::Complex64;

use crate::dft::FftDirection;
use crate::dimension::Dimension;
use crate::state::check_finite;
use crate::{Dft, Result};

/// The overlaps χ_(a,b) = ⟨φ|D_(a,b)|ψ⟩ of two vectors, or of one with itself. Neither is
/// normalised here.
///
/// Row a costs one DFT, and nothing of size d² is kept. Threads may share one value.
///
/// Indices may be any integers. For even d the overlaps have period 2d, and change sign as
/// χ_(a+d,b) = (−1)^b χ_(a,b).
///
/// ```
/// use weyl_heisenberg::{NamedSic, Overlaps};
///
/// // Away from the origin, the squared moduli of a SIC's overlaps are 1/(d + 1).
/// let psi = NamedSic::Hesse.fiducial(None)?.expect("it is an orbit").to_unit();
/// let row = Overlaps::new(psi.view())?.row(1);
/// assert!(row.iter().all(|overlap| (overlap.norm_sqr() - 0.25).abs() < 1e-15));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Overlaps {
    dimension: Dimension,
    bra: Option<Vec<Complex64>>,
    ket: Vec<Complex64>,
    dft: Dft,
}

impl Overlaps {
    /// The overlaps ⟨ψ|D_p|ψ⟩.
    pub fn new(psi: ArrayView1<'_, Complex64>) -> Result<Self> {
        let dimension = Dimension::of_vector(psi.len())?;
        check_finite(psi)?;
        Ok(Self {
            dimension,
            bra: None,
            ket: psi.to_vec(),
            dft: Dft::new(psi.len())?,
        })
    }

    /// The overlaps ⟨φ|D_p|ψ⟩.
    pub fn between(phi: ArrayView1<'_, Complex64>, psi: ArrayView1<'_, Complex64>) -> Result<Self> {
        let overlaps = Self::new(psi)?;
        overlaps.dimension.expect(phi.len())?;
        check_finite(phi)?;
        Ok(Self {
            bra: Some(phi.to_vec()),
            ..overlaps
        })
    }

    /// The dimension d.
    pub fn dimension(&self) -> usize {
        self.ket.len()
    }

    /// χ_(a,b), in O(d).
    pub fn at(&self, a: i64, b: i64) -> Complex64 {
        let order = self.dimension.modulus();
        let a = self.dimension.exponent(a);
        let b = self.dimension.exponent(b);
        let shift = a as usize % self.dimension();
        let bra = self.bra()[shift..].iter().chain(&self.bra()[..shift]);
        let phases = self
            .dft
            .phases()
            .progression(order.mul(a, b) as usize, order.add(b, b) as usize);
        bra.zip(&self.ket)
            .zip(phases)
            .map(|((bra, ket), phase)| bra.conj() * ket * phase)
            .sum()
    }

    /// χ_(a,b) for b = 0, …, d − 1.
    pub fn row(&self, a: i64) -> Array1<Complex64> {
        let mut row = vec![Complex64::ZERO; self.dimension()];
        self.fill(a, &mut row, &mut Vec::new());
        self.put_phases(a, &mut row);
        row.into()
    }

    /// [`row`](Self::row) into d entries of the caller's, with no allocation once `scratch` has
    /// grown.
    pub fn row_into(
        &self,
        a: i64,
        row: &mut [Complex64],
        scratch: &mut Vec<Complex64>,
    ) -> Result<()> {
        self.unphased_row_into(a, row, scratch)?;
        self.put_phases(a, row);
        Ok(())
    }

    /// ⟨φ|X^a Z^b|ψ⟩ = τ^{−ab} χ_(a,b) for b = 0, …, d − 1: cheaper, and enough where only moduli
    /// matter.
    pub fn unphased_row_into(
        &self,
        a: i64,
        row: &mut [Complex64],
        scratch: &mut Vec<Complex64>,
    ) -> Result<()> {
        self.dimension.expect(row.len())?;
        self.fill(a, row, scratch);
        Ok(())
    }

    /// The table of χ_(a,b) for 0 ≤ a, b < d, for d up to
    /// [`MAX_DENSE_DIMENSION`](crate::MAX_DENSE_DIMENSION).
    pub fn to_matrix(&self) -> Result<Array2<Complex64>> {
        let mut scratch = Vec::new();
        self.dimension.dense(|a, row| {
            self.fill(a as i64, row, &mut scratch);
            self.put_phases(a as i64, row);
        })
    }

    fn bra(&self) -> &[Complex64] {
        self.bra.as_deref().unwrap_or(&self.ket)
    }

    /// ⟨φ|X^a Z^b|ψ⟩ = Σ_j ω^{bj} conj(φ_{j+a}) ψ_j.
    fn fill(&self, a: i64, row: &mut [Complex64], scratch: &mut Vec<Complex64>) {
        let shift = self.dimension.index(a) as usize;
        let (wrapped, ahead) = self.bra().split_at(shift);
        let (front, back) = row.split_at_mut(ahead.len());
        for (out, bra, ket) in [
            (front, ahead, &self.ket[..]),
            (back, wrapped, &self.ket[ahead.len()..]),
        ] {
            for ((out, bra), ket) in out.iter_mut().zip(bra).zip(ket) {
                *out = bra.conj() * ket;
            }
        }
        self.dft.run(FftDirection::Inverse, row, scratch);
    }

    /// Multiplies entry b by τ^{ab}.
    fn put_phases(&self, a: i64, row: &mut [Complex64]) {
        let phases = self
            .dft
            .phases()
            .progression(0, self.dimension.exponent(a) as usize);
        for (overlap, phase) in row.iter_mut().zip(phases) {
            *overlap *= phase;
        }
    }
}
