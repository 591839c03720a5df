//! The flip of a normal element of a cyclic extension, from its triple correlations.
//!
//! T(g, h) = Σ_x w(x) w(x + g) w(x + h) is a trace, so it can be flipped. Its transform is the bispectrum
//! W(k) W(j) W(−k − j) of the flipped spectrum W, and that determines W up to a shift of the conjugates.

use sic_precision::{BallVector, Complex, Real};

use super::fourier::Fourier;
use super::trace::{Precisions, TraceFlip};
use crate::galois::Shape;
use crate::numbers::root;
use crate::{Result, parallel};

/// The spectrum of the flipped conjugates of w, whose own spectrum must have no zero.
pub(super) fn flipped_spectrum(w: &[Complex], precisions: Precisions) -> Result<Vec<Complex>> {
    let (n, precision) = (w.len(), precisions.flipped);
    let largest = w.iter().map(Complex::log2_abs).fold(0.0, f64::max);
    let traces = TraceFlip::new(precisions, 3.0 * largest + (n as f64).log2())?;
    let table = correlations(w, &traces)?;
    // Three points on a circle are known by their gaps, which may be rotated until the least comes first.
    let correlation = |g: usize, h: usize| {
        let (a, b, c) = (g.min(h), g.abs_diff(h), n - g.max(h));
        let (least, next) = (a, b).min((b, c)).min((c, a));
        &table[least][next - least]
    };
    let (roots, fourier) = (
        Complex::roots_of_unity(n, precision),
        Fourier::new(&Shape::new(vec![n]), precision)?,
    );
    let bispectrum = |j: usize| -> Result<Vec<Complex>> {
        let row = |g: usize| {
            let terms = (0..n).map(|h| (correlation(g, h), &roots[(n - j * h) % n]));
            let (re, im) = (
                terms.clone().map(|(x, z)| (x, &z.re)),
                terms.map(|(x, z)| (x, &z.im)),
            );
            Complex::new(Real::dot(re), Real::dot(im))
        };
        let rows = parallel::map(n, 16, row);
        Ok(fourier
            .forward(BallVector::from_complex(&rows, precision))?
            .to_complex())
    };
    // powers[k] = W(0) W(k) W(−k) and steps[k] = W(1) W(k) W(−k − 1), so each W(k + 1)/W(k) is known but for W(1).
    let (powers, steps) = (bispectrum(0)?, bispectrum(1)?);
    let total = Complex::from(traces.flip(&w.iter().map(|z| &z.re).sum())?);
    let mut spectrum = vec![total.clone()];
    for k in 0..n {
        spectrum.push(&spectrum[k] * &powers[(k + 1) % n] * (&steps[k] * &total).recip()?);
    }
    // W(n) = W(0) gives W(1)ⁿ. Its n roots are the n ways to number the conjugates.
    let first = root(&(total * spectrum.remove(n).recip()?), n)?;
    let mut power = Complex::one(precision);
    for entry in &mut spectrum {
        *entry *= &power;
        power *= &first;
    }
    Ok(spectrum)
}

/// The flipped T(a, a + b) at `[a][b − a]`, for gaps a, b and n − a − b of which a is the least.
fn correlations(w: &[Complex], traces: &TraceFlip) -> Result<Vec<Vec<Real>>> {
    let n = w.len();
    let shifted = |by: usize| w[by % n..].iter().chain(w);
    let row = |a: usize| {
        let pairs: Vec<_> = w.iter().zip(shifted(a)).map(|(x, y)| x * y).collect();
        let correlation = |b: usize| {
            let terms = pairs.iter().zip(shifted(a + b));
            let mut sum = Real::dot(terms.clone().map(|(x, y)| (&x.re, &y.re)));
            // An abelian extension of odd degree of a real field is real.
            if n.is_multiple_of(2) {
                sum -= Real::dot(terms.map(|(x, y)| (&x.im, &y.im)));
            }
            traces.flip(&sum)
        };
        (a..=n - 2 * a).map(correlation).collect()
    };
    parallel::map(n / 3 + 1, 1, row).into_iter().collect()
}
