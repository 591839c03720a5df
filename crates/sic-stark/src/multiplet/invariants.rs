//! Numbers that belong to a Clifford orbit, and so give it its place.
//!
//! Take a fiducial that a canonical unitary of order 3 fixes, with no displacement, and its overlap
//! phases θ_p = √(d + 1) ⟨ψ|D_p|ψ⟩. Another such fiducial of the Clifford orbit has the same phases
//! in another order, each times an m-th root of unity, where m = gcd(d, 6). That root is 1 if m
//! divides p. So these real numbers depend only on the Clifford orbit:
//!
//! - I₀ = (m/d) Σ θ_p over the p ≠ 0 that m divides;
//! - I_k = (1/d) Σ θ_p^(6k) over all p ≠ 0, for k = 1, 2, 3.
//!
//! The Clifford orbits of an order are placed by increasing I₀. Those that it leaves within 10⁻⁶ of
//! a neighbour are placed among themselves by I₁, and so on. I₀ is linear in the overlaps, so the
//! flip gives it for every class with no vector built.

use num_complex::Complex64;
use weyl_heisenberg::{Monitor, Overlaps};
use zd_matrix::arith::gcd;

use crate::Result;
use crate::work::Stage;

/// Invariants closer than this decide nothing. They are computed to about 10⁻¹².
pub(super) const TIE: f64 = 1e-6;

/// The last k for which I_k is used.
pub(super) const LAST_INVARIANT: usize = 3;

/// The value of one invariant for one class.
#[derive(Clone, Copy)]
pub(super) struct Invariant {
    pub(super) class: usize,
    pub(super) value: f64,
}

/// m = gcd(d, 6).
pub(super) fn spacing(d: usize) -> usize {
    gcd(d as u64, 6) as usize
}

/// I₀ from m/d times the sum of the y_p = (d + 1) χ_p over the multiples of m, with p = 0.
pub(super) fn first_from_sum(d: usize, sum: f64) -> f64 {
    let origin = (d + 1) as f64 * spacing(d) as f64 / d as f64;
    (sum - origin) / ((d + 1) as f64).sqrt()
}

/// I₀ of a unit vector, in O(d) steps.
pub(super) fn first(psi: &[Complex64]) -> f64 {
    let d = psi.len();
    let sum: Complex64 = terms(d)
        .map(|[ahead, behind]| psi[ahead] * psi[behind].conj())
        .sum();
    first_from_sum(d, (d + 1) as f64 * sum.re)
}

/// The entries of a matrix that add up to m/d times the sum of its overlaps at the multiples of m.
///
/// Row 2h of the overlaps is the DFT of the entries at (j + h, j − h), and a sum over every m-th of
/// its terms keeps only every (d/m)-th j.
pub(super) fn terms(d: usize) -> impl Iterator<Item = [usize; 2]> {
    let m = spacing(d);
    let halves = if d.is_multiple_of(2) {
        (0..d / 2).step_by(m / 2)
    } else {
        (0..d).step_by(m)
    };
    halves.flat_map(move |half| {
        (0..d)
            .step_by(d / m)
            .map(move |j| [(j + half) % d, (j + d - half) % d])
    })
}

/// I_k of a unit vector, for k ≥ 1.
pub(super) fn further(psi: &[Complex64], k: usize, monitor: &Monitor) -> Result<f64> {
    let d = psi.len();
    let overlaps = Overlaps::new(psi.into())?;
    let scale = ((d + 1) as f64).sqrt();
    let stage = Stage::begin(monitor, "telling orbits apart", d)?;
    let rows = stage.map(d, |a| {
        let row = overlaps.row(a as i64);
        let off_origin = row.iter().skip(usize::from(a == 0));
        let phases = off_origin.map(|overlap| overlap * scale);
        Ok(phases.map(|phase| phase.powu(6 * k as u32).re).sum::<f64>())
    })?;
    Ok(rows.iter().sum::<f64>() / d as f64)
}

/// Sorts classes by an invariant, and keeps those that it cannot tell from the one at `rank`.
///
/// It returns that one's rank among those that are kept.
pub(super) fn narrow(classes: &mut Vec<Invariant>, rank: usize) -> usize {
    classes.sort_by(|x, y| x.value.total_cmp(&y.value));
    let mut start = 0;
    for tied in classes.clone().chunk_by(|x, y| y.value - x.value <= TIE) {
        if rank < start + tied.len() {
            *classes = tied.to_vec();
            break;
        }
        start += tied.len();
    }
    rank - start
}
