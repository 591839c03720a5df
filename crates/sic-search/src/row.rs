//! One row of overlaps and its derivative, in `f64`: what the two Gauss-Newton methods share.
//!
//! With the shift X and the clock Z, the overlaps χ_b = ⟨ψ|X^a Z^b|ψ⟩ for one a are the DFT of the
//! products r_j = conj(ψ_{j+a})·ψ_j, where indices are modulo d. A fiducial has |χ|² = 1/(d + 1) at
//! all (a, b) ≠ (0, 0).
//!
//! [`crate::polish`] solves these equations on a weighted cover, in the coordinates of an
//! eigenspace. [`crate::refine`] solves them on a few rows, in the entries of ψ, for a vector of
//! which nothing is known. Each has its own transpose and its own conjugate gradients. Those add
//! their terms in different orders, and the last bits of what a seed gives depend on that order.

use std::ops::Range;

use num_complex::Complex64;

/// Indices j for which j + a does not wrap round, or for all of which it does.
pub(crate) struct Stretch {
    pub(crate) here: Range<usize>,
    /// j + a modulo d.
    pub(crate) ahead: Range<usize>,
}

/// The two stretches of row a. Loops over them need no division.
pub(crate) fn stretches(a: usize, d: usize) -> [Stretch; 2] {
    [
        Stretch {
            here: 0..d - a,
            ahead: a..d,
        },
        Stretch {
            here: d - a..d,
            ahead: 0..a,
        },
    ]
}

/// Writes the products conj(ψ_{j+a})·ψ_j.
pub(crate) fn products(a: usize, psi: &[Complex64], row: &mut [Complex64]) {
    for Stretch { here, ahead } in stretches(a, psi.len()) {
        let factors = psi[ahead].iter().zip(&psi[here.clone()]);
        for (product, (psi_ahead, psi)) in row[here].iter_mut().zip(factors) {
            *product = psi_ahead.conj() * psi;
        }
    }
}

/// Writes their derivative along x: conj(ψ_{j+a})·x_j + conj(x_{j+a})·ψ_j.
pub(crate) fn product_changes(a: usize, psi: &[Complex64], x: &[Complex64], row: &mut [Complex64]) {
    for Stretch { here, ahead } in stretches(a, psi.len()) {
        let entries_ahead = psi[ahead.clone()].iter().zip(&x[ahead]);
        let entries_here = psi[here.clone()].iter().zip(&x[here.clone()]);
        let factors = entries_here.zip(entries_ahead);
        for (change, ((psi, x), (psi_ahead, x_ahead))) in row[here].iter_mut().zip(factors) {
            *change = psi_ahead.conj() * x + x_ahead.conj() * psi;
        }
    }
}

/// The derivative 2 Re(conj χ · χ′) of each |χ|², from the derivative χ′ of each χ.
pub(crate) fn square_changes(
    overlaps: &[Complex64],
    changes: &[Complex64],
) -> impl Iterator<Item = f64> {
    overlaps
        .iter()
        .zip(changes)
        .map(|(chi, change)| 2.0 * (chi.conj() * change).re)
}

/// The error of a vector: its largest | |χ|² − 1/(d + 1) |, relative to 1/(d + 1). A NaN is not
/// dropped.
pub(crate) fn relative_error(excesses: impl Iterator<Item = f64>, d: usize) -> f64 {
    let largest = excesses.map(f64::abs).max_by(f64::total_cmp);
    largest.unwrap_or(0.0) * (d + 1) as f64
}
