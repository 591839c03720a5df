//! A few steps of Lanczos' method towards the top eigenvector of a Hermitian operator.

use num_complex::Complex64;

use super::vector::{inner, normalise};
use crate::Result;

/// The products that find the top eigenvector of the small tridiagonal matrix, to a few digits.
const POWER_STEPS: usize = 300;

/// The largest Ritz value and its vector, after at most `steps` products with a unit vector `start`.
///
/// The operator need only be linear over the reals.
pub(super) fn top_ritz_pair(
    start: Vec<Complex64>,
    steps: usize,
    mut apply: impl FnMut(&[Complex64]) -> Result<Vec<Complex64>>,
) -> Result<(f64, Vec<Complex64>)> {
    // In an orthonormal basis of the start's images the operator is tridiagonal.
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
            image
                .iter_mut()
                .zip(vector)
                .for_each(|(entry, old)| *entry -= share * old);
        }
        let rest = normalise(&mut image);
        if diagonal.len() == steps || rest <= 1e-8 * length {
            break;
        }
        beside.push(rest);
        basis.push(image);
    }

    let (value, weights) = top_of_tridiagonal(&diagonal, &beside);
    let mut ritz = vec![Complex64::ZERO; basis[0].len()];
    for (vector, weight) in basis.iter().zip(weights) {
        ritz.iter_mut()
            .zip(vector)
            .for_each(|(sum, entry)| *sum += weight * entry);
    }
    Ok((value, ritz))
}

/// The power method, with a shift that leaves no negative eigenvalue.
fn top_of_tridiagonal(diagonal: &[f64], beside: &[f64]) -> (f64, Vec<f64>) {
    let largest = diagonal
        .iter()
        .chain(beside)
        .fold(f64::MIN_POSITIVE.sqrt(), |max, x| x.abs().max(max));
    let shift = 3.5 * largest;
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
