//! Small tools for complex vectors in `f64`.

use num_complex::Complex64;

/// Σ conj(x) y.
pub(super) fn inner(x: &[Complex64], y: &[Complex64]) -> Complex64 {
    x.iter().zip(y).map(|(x, y)| x.conj() * y).sum()
}

/// Scales to length 1, and returns the length that it had.
pub(super) fn normalise(vector: &mut [Complex64]) -> f64 {
    let length = inner(vector, vector).re.sqrt();
    for entry in vector {
        *entry /= length;
    }
    length
}

/// The real and imaginary parts, in turn.
pub(super) fn to_parts(vector: &[Complex64]) -> Vec<f64> {
    vector
        .iter()
        .flat_map(|entry| [entry.re, entry.im])
        .collect()
}

/// The inverse of [`to_parts`].
pub(super) fn from_parts(parts: &[f64]) -> Vec<Complex64> {
    let (pairs, _) = parts.as_chunks();
    pairs
        .iter()
        .map(|&[re, im]| Complex64::new(re, im))
        .collect()
}
