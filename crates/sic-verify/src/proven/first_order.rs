//! How much each row's error can differ between a unit vector ψ and φ = ψ − r, for a small r.
//!
//! With Δ = ⟨r|D|ψ⟩ + ⟨ψ|D|r⟩ and ‖r‖ ≤ δ ≤ 1/8, |χ(ψ)|² − |χ(φ)|² is 2 Re(conj χ(ψ)·Δ) to within
//! 7δ². Two or three digits of that are enough, so it is computed in `f64`, with a proven bound on
//! the rounding.

#[cfg(test)]
mod tests;

use num_complex::Complex64;
use sic_precision::{BallVector, Bound};

use super::ball::length;
use super::bluestein::{Bluestein, Split};
use crate::Result;
use crate::float::largest_modulus;
use crate::scan::RowErrors;

pub(super) struct FirstOrder {
    dft: Bluestein,
    psi: Vec<Complex64>,
    /// r / 2^`power`.
    r: Vec<Complex64>,
    power: i64,
    /// What rounding and the second order can add to a row.
    slack: Bound,
}

impl FirstOrder {
    /// None if r or the rounding is too large for the analysis.
    pub(super) fn new(psi: &BallVector, difference: &BallVector) -> Result<Option<Self>> {
        let d = psi.len();
        let delta = length(difference);
        let dft = Bluestein::new(d)?;
        let (r, power) = difference.to_scaled_f64();
        // These are the terms of "Rounding in step 5" in `docs/methods/error-bounds.md`, which
        // derives each factor. The doubles are within μ of ψ and within ν of r, in length.
        let mu = Bound::from(d).sqrt() * (psi.radius() + Bound::power_of_two(-50));
        let nu = Bound::from(d).sqrt() * (difference.radius() + Bound::power_of_two(power - 50));
        let kappa = dft.rounding() + mu;
        let rounding = Bound::from(7) * kappa * (delta + nu) + Bound::from(3) * nu;
        let slack = Bound::from(d + 1) * (rounding.mul_pow2(1) + Bound::from(7) * delta * delta);
        let valid = delta <= Bound::power_of_two(-3) && kappa <= Bound::power_of_two(-7);
        Ok(valid.then(|| Self {
            dft,
            psi: psi.to_f64(),
            r,
            power,
            slack,
        }))
    }
}

impl RowErrors for FirstOrder {
    type Scratch = [Split; 2];
    const PROVEN: bool = true;

    fn error(&self, a: usize, [chi, change]: &mut [Split; 2]) -> Result<Bound> {
        let psi = &self.psi;
        let r = &self.r;
        let d = self.psi.len();
        // Each index j with k = j + a.
        let pairs = (a..d).chain(0..a).enumerate();
        let of_chi = pairs.clone().map(|(j, k)| psi[k].conj() * psi[j]);
        let of_change = pairs.map(|(j, k)| r[k].conj() * psi[j] + psi[k].conj() * r[j]);
        self.dft.transform(of_chi, chi);
        self.dft.transform(of_change, change);
        // The phase that the transform leaves on each entry is the same in both, and cancels.
        let products =
            (usize::from(a == 0)..d).map(|b| chi.re[b] * change.re[b] + chi.im[b] * change.im[b]);
        let first_order =
            (largest_modulus(products)? * Bound::from(d + 1)).mul_pow2(self.power + 1);
        Ok(first_order + self.slack)
    }
}
