//! The formulas of Grassl and Scott (arXiv:1707.02944, section V) as they are printed: slow and plain.
//!
//! The search uses none of them. They are what its fast paths are tested against.

use ndarray::{Array1, ArrayView1};
use num_complex::Complex64;
use weyl_heisenberg::{Clifford, Fiducial};

use crate::Result;

/// The potential Σ_{p≠0} (|⟨ψ|D_p|ψ⟩|² − 1/(d+1))² of the normalised vector, in O(d³). It is 0 just for a SIC.
///
/// It is d times the excess of the paper's sum Σ_{j,k} |Σ_l ψ̄_{j+l} ψ_l ψ̄_{k+l} ψ_{j+k+l}|² over its bound 2/(d+1).
/// That subtraction leaves an absolute error of about 10⁻¹⁵, of either sign.
pub fn potential(fiducial: &Fiducial) -> f64 {
    let (psi, d) = (fiducial.to_unit(), fiducial.dimension());
    let term =
        |j, k, l| (psi[(j + l) % d] * psi[(k + l) % d]).conj() * psi[l] * psi[(j + k + l) % d];
    let sum: f64 = (0..d * d)
        .map(|i| {
            (0..d)
                .map(|l| term(i / d, i % d, l))
                .sum::<Complex64>()
                .norm_sqr()
        })
        .sum();
    d as f64 * (sum - 2.0 / (d + 1) as f64)
}

/// Qψ for the projector Q = (1/m) Σ_{j<m} A^j, where m is the order of A.
///
/// A fixes the result provided that A^m is 1 and no other phase, as it is for [`Clifford::fibonacci`] in its family.
///
/// # Errors
/// If the dimensions differ.
pub fn project(operator: &Clifford, psi: ArrayView1<'_, Complex64>) -> Result<Array1<Complex64>> {
    let (plan, order) = (operator.plan()?, operator.order());
    let (mut image, mut sum) = (psi.to_owned(), Array1::zeros(psi.len()));
    for _ in 0..order {
        image = plan.apply(image.view())?;
        sum += &image;
    }
    Ok(sum / Complex64::from(order as f64))
}
