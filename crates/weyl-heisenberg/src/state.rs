//! Unit vectors in `f64`.

use ndarray::{Array1, ArrayView1};
use num_complex::Complex64;
use rand::{Rng, RngExt};
use rand_distr::StandardNormal;

use crate::dimension::check_vector_dimension;
use crate::{Error, Result};

/// A sum of up to this many terms is not split further.
const SHORT_SUM: usize = 16;

/// A unit vector drawn from the unitarily invariant (Haar) measure.
///
/// ```
/// use rand::{SeedableRng, rngs::ChaCha8Rng};
///
/// let psi = weyl_heisenberg::random_state(5, &mut ChaCha8Rng::seed_from_u64(1))?;
/// let squared_length: f64 = psi.iter().map(|entry| entry.norm_sqr()).sum();
/// assert!((squared_length - 1.0).abs() < 1e-15);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn random_state(dimension: usize, rng: &mut (impl Rng + ?Sized)) -> Result<Array1<Complex64>> {
    check_vector_dimension(dimension)?;
    let mut entries: Vec<_> = (0..dimension)
        .map(|_| Complex64::new(rng.sample(StandardNormal), rng.sample(StandardNormal)))
        .collect();
    normalise(&mut entries);
    Ok(entries.into())
}

pub(crate) fn check_finite(vector: ArrayView1<'_, Complex64>) -> Result<()> {
    match vector.iter().position(|entry| !entry.is_finite()) {
        Some(index) => Err(Error::NotFinite { index }),
        None => Ok(()),
    }
}

/// Scales a finite, non-zero vector to length 1, from subnormal entries to the largest.
pub(crate) fn normalise(entries: &mut [Complex64]) {
    let largest = entries
        .iter()
        .map(|entry| entry.re.abs().max(entry.im.abs()))
        .fold(0.0, f64::max);
    // Dividing by a power of two is exact, and keeps the squares in range. The bits of infinity
    // mask the exponent.
    let power = f64::from_bits(largest.max(f64::MIN_POSITIVE).to_bits() & f64::INFINITY.to_bits());
    entries.iter_mut().for_each(|entry| *entry /= power);
    let length = squared_length(entries).sqrt();
    entries.iter_mut().for_each(|entry| *entry /= length);
}

/// Summed by halves, so that the rounding error grows as log d.
fn squared_length(entries: &[Complex64]) -> f64 {
    if entries.len() <= SHORT_SUM {
        return entries.iter().map(Complex64::norm_sqr).sum();
    }
    let (front, back) = entries.split_at(entries.len() / 2);
    squared_length(front) + squared_length(back)
}
