//! The formulas of Grassl and Scott (arXiv:1707.02944, section V) as they are printed: slow and
//! plain.
//!
//! The search uses none of them. They are what its fast paths are tested against.

use ndarray::{Array1, ArrayView1};
use num_complex::Complex64;
use weyl_heisenberg::{Clifford, Fiducial};

use crate::Result;

/// The potential Σ_{p≠0} (|⟨ψ|D_p|ψ⟩|² − 1/(d+1))² of the normalised vector, in O(d³). It is 0 just
/// for a SIC.
///
/// It is d times the excess of the paper's sum Σ_{j,k} |Σ_l ψ̄_{j+l} ψ_l ψ̄_{k+l} ψ_{j+k+l}|² over
/// its bound 2/(d+1). That subtraction leaves an absolute error of about 10⁻¹⁵, of either sign.
///
/// ```
/// use ndarray::array;
/// use num_complex::c64;
/// use weyl_heisenberg::Fiducial;
///
/// let hesse = Fiducial::new(array![c64(0.0, 0.0), c64(1.0, 0.0), c64(-1.0, 0.0)])?;
/// assert!(sic_search::paper::potential(&hesse).abs() < 1e-14);
/// # Ok::<(), sic_search::Error>(())
/// ```
pub fn potential(fiducial: &Fiducial) -> f64 {
    let psi = fiducial.to_unit();
    let d = fiducial.dimension();
    let mut sum = 0.0;
    for j in 0..d {
        for k in 0..d {
            let terms = (0..d).map(|l| {
                (psi[(j + l) % d] * psi[(k + l) % d]).conj() * psi[l] * psi[(j + k + l) % d]
            });
            sum += terms.sum::<Complex64>().norm_sqr();
        }
    }
    d as f64 * (sum - 2.0 / (d + 1) as f64)
}

/// Qψ for the projector Q = (1/m) Σ_{j<m} A^j, where m is the order of A.
///
/// A fixes the result provided that A^m is 1 and no other phase, as it is for
/// [`Clifford::fibonacci`] in its family.
///
/// ```
/// use ndarray::Array1;
/// use weyl_heisenberg::Clifford;
///
/// let operator = Clifford::fibonacci(8)?;
/// let fixed = sic_search::paper::project(&operator, Array1::ones(8).view())?;
/// let moved = operator.apply(fixed.view())? - &fixed;
/// assert!(moved.iter().all(|entry| entry.norm() < 1e-13));
/// # Ok::<(), sic_search::Error>(())
/// ```
///
/// # Errors
/// If the dimensions differ.
pub fn project(operator: &Clifford, psi: ArrayView1<'_, Complex64>) -> Result<Array1<Complex64>> {
    let plan = operator.plan()?;
    let order = operator.order();
    let mut image = psi.to_owned();
    let mut sum = Array1::zeros(psi.len());
    for _ in 0..order {
        image = plan.apply(image.view())?;
        sum += &image;
    }
    Ok(sum / Complex64::from(order as f64))
}
