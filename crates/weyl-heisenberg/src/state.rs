//! Unit vectors in `f64`.

use ndarray::{Array1, ArrayView1};
use num_complex::Complex64;
use rand::{Rng, RngExt};
use rand_distr::StandardNormal;

use crate::dimension::check_vector_dimension;
use crate::{Error, Result};

/// A unit vector drawn from the unitarily invariant (Haar) measure.
pub fn random_state(dimension: usize, rng: &mut (impl Rng + ?Sized)) -> Result<Array1<Complex64>> {
    check_vector_dimension(dimension)?;
    let mut entries: Vec<_> = (0..dimension)
        .map(|_| Complex64::new(rng.sample(StandardNormal), rng.sample(StandardNormal)))
        .collect();
    normalise(&mut entries);
    Ok(entries.into())
}

pub(crate) fn check_finite(vector: ArrayView1<'_, Complex64>) -> Result<()> {
    vector
        .iter()
        .position(|entry| !entry.is_finite())
        .map_or(Ok(()), |index| Err(Error::NotFinite { index }))
}

/// Scales a finite, non-zero vector to length 1, from subnormal entries to the largest.
pub(crate) fn normalise(entries: &mut [Complex64]) {
    let largest = entries
        .iter()
        .map(|entry| entry.re.abs().max(entry.im.abs()))
        .fold(0.0, f64::max);
    // Dividing by a power of two is exact, and keeps the squares in range.
    let power = f64::from_bits(largest.max(f64::MIN_POSITIVE).to_bits() & f64::INFINITY.to_bits());
    entries.iter_mut().for_each(|entry| *entry /= power);
    let length = squared_length(entries).sqrt();
    entries.iter_mut().for_each(|entry| *entry /= length);
}

/// Summed by halves, so that the rounding error grows as log d.
fn squared_length(entries: &[Complex64]) -> f64 {
    if entries.len() <= 16 {
        return entries.iter().map(Complex64::norm_sqr).sum();
    }
    let (front, back) = entries.split_at(entries.len() / 2);
    squared_length(front) + squared_length(back)
}
