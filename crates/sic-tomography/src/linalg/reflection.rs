//! Householder reflections H = 1 − |u⟩⟨u|, with ⟨u|u⟩ = 2.

use num_complex::Complex64;

use super::vector::{add_scaled, inner, squared_norm};

/// A vector shorter than this counts as zero, since its squares would lose digits to underflow.
const NEGLIGIBLE_LENGTH: f64 = 1e-140;

/// Replaces x by the u of a reflection that takes x to a multiple of basis vector `axis`, and
/// returns the multiple.
pub(crate) fn make_reflection(x: &mut [Complex64], axis: usize) -> Complex64 {
    let length = squared_norm(x).sqrt();
    if length < NEGLIGIBLE_LENGTH {
        x.fill(Complex64::ZERO);
        return Complex64::ZERO;
    }
    // The image points away from x, so that nothing cancels in their difference.
    let along = x[axis].norm();
    let image = -Complex64::from_polar(length, x[axis].arg());
    x[axis] -= image;
    let scale = (length * (length + along)).sqrt().recip();
    for entry in x {
        *entry *= scale;
    }
    image
}

/// x ← H x.
pub(crate) fn reflect(u: &[Complex64], x: &mut [Complex64]) {
    let overlap = inner(u, x);
    add_scaled(x, -overlap, u);
}
