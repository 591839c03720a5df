//! A few steps of Lanczos' method towards the top eigenvector of a Hermitian operator.
//!
//! In an orthonormal basis of the images of a start under its powers, the operator is a small
//! tridiagonal matrix. The top eigenvector of that, the *Ritz vector*, is the best that those
//! images can give. The basis is short, so each new vector is made orthogonal to all of it.

use num_complex::Complex64;

use crate::Result;
use crate::multiplet::vector::{inner, normalise};

/// The products that find the top eigenvector of the small tridiagonal matrix, to a few digits.
const POWER_STEPS: usize = 300;

/// If no more than this share of an image is new, about the root of the rounding error, the basis
/// spans an invariant space.
const EXHAUSTED: f64 = 1e-8;

/// A row has three entries, so no eigenvalue is below −3 times the largest (Gershgorin). A shift by
/// this many times that makes them all positive.
const SHIFT_FACTOR: f64 = 3.5;

/// The largest Ritz value and its vector, after at most `steps` products with a unit vector
/// `start`.
///
/// The operator need only be linear over the reals.
pub(super) fn top_ritz_pair(
    start: Vec<Complex64>,
    steps: usize,
    mut apply: impl FnMut(&[Complex64]) -> Result<Vec<Complex64>>,
) -> Result<(f64, Vec<Complex64>)> {
    let mut basis = vec![start];
    let mut diagonal = Vec::new();
    let mut beside = Vec::new();
    loop {
        let last = &basis[diagonal.len()];
        let mut image = apply(last)?;
        let length = inner(&image, &image).re.sqrt();
        diagonal.push(inner(last, &image).re);
        for vector in &basis {
            let share = inner(vector, &image).re;
            for (entry, old) in image.iter_mut().zip(vector) {
                *entry -= share * old;
            }
        }
        let rest = normalise(&mut image);
        if diagonal.len() == steps || rest <= EXHAUSTED * length {
            break;
        }
        beside.push(rest);
        basis.push(image);
    }

    let (value, weights) = top_of_tridiagonal(&diagonal, &beside);
    let mut ritz = vec![Complex64::ZERO; basis[0].len()];
    for (vector, weight) in basis.iter().zip(weights) {
        for (sum, entry) in ritz.iter_mut().zip(vector) {
            *sum += weight * entry;
        }
    }
    Ok((value, ritz))
}

/// The top eigenvalue and eigenvector, by the power method with a shift.
fn top_of_tridiagonal(diagonal: &[f64], beside: &[f64]) -> (f64, Vec<f64>) {
    // Even for a zero matrix, the square of the shift must not vanish.
    let least = f64::MIN_POSITIVE.sqrt();
    let moduli = diagonal.iter().chain(beside).map(|entry| entry.abs());
    let shift = SHIFT_FACTOR * moduli.fold(least, f64::max);
    // The entries beside the diagonal are positive, and so then are those of the top eigenvector.
    let mut vector = vec![1.0; diagonal.len()];
    let mut length = 0.0;
    for _ in 0..POWER_STEPS {
        let mut image: Vec<f64> = vector
            .iter()
            .zip(diagonal)
            .map(|(x, entry)| (entry + shift) * x)
            .collect();
        for (place, entry) in beside.iter().enumerate() {
            image[place] += entry * vector[place + 1];
            image[place + 1] += entry * vector[place];
        }
        length = image.iter().map(|x| x * x).sum::<f64>().sqrt();
        vector = image.into_iter().map(|x| x / length).collect();
    }
    (length - shift, vector)
}
