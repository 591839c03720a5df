//! From a hit to a fiducial in the caller's basis.

use std::fmt;

use ndarray::Array1;
use num_complex::Complex64;
use weyl_heisenberg::{Clifford, Fiducial, Monitor};

use crate::polish::{Polished, polish};
use crate::{Candidate, Error, Hit, Result, Search};

/// A solution's error on the cover is below this, which leaves room for the rounding of the other
/// rows.
const POLISHED: f64 = 5e-12;

/// A unit vector with a symmetry, whose error in `f64` on a cover of the rows is below 10⁻¹¹.
///
/// This is the search's own opinion. An independent verifier should have the last word.
///
/// ```
/// use sic_search::{Symmetry, solve};
/// use weyl_heisenberg::Monitor;
///
/// let solution = solve(19, Symmetry::Fibonacci, 0, &Monitor::new())?;
/// let text = solution.to_string();
/// assert!(text.starts_with("dimension 19 with the symmetry fibonacci, from trial "));
///
/// let psi = solution.fiducial().to_unit();
/// let moved = solution.operator().apply(psi.view())? - &psi;
/// assert!(moved.iter().all(|entry| entry.norm() < 1e-12));
/// # Ok::<(), sic_search::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solution {
    fiducial: Fiducial,
    operator: Clifford,
    candidate: Candidate,
    trial: u64,
}

impl Solution {
    /// The vector.
    pub fn fiducial(&self) -> &Fiducial {
        &self.fiducial
    }

    /// The vector, without a copy.
    pub fn into_fiducial(self) -> Fiducial {
        self.fiducial
    }

    /// The operator that the vector is an eigenvector of. If it is antiunitary, the eigenvalue is
    /// 1.
    pub fn operator(&self) -> &Clifford {
        &self.operator
    }

    /// The symmetry that was imposed.
    pub fn candidate(&self) -> &Candidate {
        &self.candidate
    }

    /// The number of the trial that found it.
    pub fn trial(&self) -> u64 {
        self.trial
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "dimension {} with the symmetry {}, from trial {}",
            self.candidate.dimension(),
            self.candidate.symmetry(),
            self.trial
        )
    }
}

impl Search {
    /// Takes one of this search's hits to the limit of `f64`.
    ///
    /// # Errors
    /// If the hit is another search's, its error stays above 10⁻¹¹, or the monitor stops it.
    pub fn polish(&self, hit: &Hit, monitor: &Monitor) -> Result<Solution> {
        let candidate = *self.candidate();
        if hit.search != (candidate, self.mode) {
            return Err(Error::ForeignHit);
        }
        let basis = &self.bases[hit.space];
        let start = basis.unit_vector(&hit.coordinates);
        let Polished { psi, error } = polish(&self.exact, basis, start, monitor)?;
        if error > POLISHED {
            return Err(Error::Stalled {
                trial: hit.trial(),
                error,
            });
        }

        let conjugate = self
            .home
            .compose(basis.space.operator())?
            .compose(&self.home.inverse())?;
        // Equal operators can differ in the phase that they are applied with, and the caller's is
        // the one that counts.
        let operator = if conjugate == candidate.operator {
            candidate.operator
        } else {
            conjugate
        };
        let mut psi = self.home.apply(Array1::from(psi).view())?;
        if operator.is_antiunitary() {
            // If Aψ = λψ, then A fixes √λ·ψ.
            let eigenvalue = psi.map(Complex64::conj).dot(&operator.apply(psi.view())?);
            psi *= Complex64::cis(eigenvalue.arg() / 2.0);
        }
        Ok(Solution {
            fiducial: Fiducial::new(psi)?,
            operator,
            candidate,
            trial: hit.trial(),
        })
    }
}
