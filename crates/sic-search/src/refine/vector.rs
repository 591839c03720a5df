//! Sums over vectors of `f64`.

use num_complex::Complex64;

/// ⟨x|y⟩, summed by halves so that its error hardly grows with the length.
pub(super) fn inner(x: &[Complex64], y: &[Complex64]) -> Complex64 {
    if x.len() <= 64 {
        return x.iter().zip(y).map(|(x, y)| x.conj() * y).sum();
    }
    let half = x.len() / 2;
    inner(&x[..half], &y[..half]) + inner(&x[half..], &y[half..])
}

pub(super) fn norm_sqr(x: &[Complex64]) -> f64 {
    inner(x, x).re
}

pub(super) fn distance(x: &[Complex64], y: &[Complex64]) -> f64 {
    x.iter()
        .zip(y)
        .map(|(x, y)| (x - y).norm_sqr())
        .sum::<f64>()
        .sqrt()
}

/// x += factor·y.
pub(super) fn add_scaled(x: &mut [Complex64], factor: Complex64, y: &[Complex64]) {
    x.iter_mut().zip(y).for_each(|(x, y)| *x += factor * y);
}
