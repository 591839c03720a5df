//! The closed forms for d = 4 and d = 8 of M. Grassl and A. J. Scott, *Fibonacci-Lucas SIC-POVMs*,
//! arXiv:1707.02944.
//!
//! Both are in the F_f basis, and are returned as unit vectors.

use sic_precision::{Complex, Real};
use weyl_heisenberg::Fiducial;

use crate::Result;
use crate::evaluate::{unit_vector, working_precision};

/// The solution 4a, with an error below 10^−`digits`.
///
/// ```
/// let psi = sic_exact::closed_form::fiducial_4(30)?.to_unit();
/// assert!((psi[0].re / psi[2].im - (2f64.sqrt() - 1.0)).abs() < 1e-14);
/// # Ok::<(), sic_exact::Error>(())
/// ```
///
/// # Errors
/// If the digits are past [`MAX_DIGITS`](crate::MAX_DIGITS).
pub fn fiducial_4(digits: usize) -> Result<Fiducial> {
    let precision = working_precision(4, digits)?;
    let zero = Real::from_i64(0, precision);
    let two = Real::from_i64(2, precision);
    let root2 = root(&two);
    let root5 = root(&Real::from_i64(5, precision));
    let radical = root(&(&root5 + 1));

    // The odd entries are b ± a − (4 ± c)i.
    let a = &root2 * (&root5 + 1) * &radical;
    let b = (&root2 - 1) * 4;
    let c = (&root5 + 1) * (two - &root2) * &radical;
    let entries = [
        Complex::new(&b * 2, zero.clone()),
        Complex::new(&b + &a, -(&c + 4)),
        Complex::new(zero, Real::from_i64(8, precision)),
        Complex::new(b - a, c - 4),
    ];
    Ok(unit_vector(&entries, digits))
}

/// The solution 8b, with an error below 10^−`digits`.
///
/// ```
/// let psi = sic_exact::closed_form::fiducial_8(30)?.to_unit();
/// // Every SIC fiducial has Σ |ψ_j|⁴ = 2/(d + 1).
/// let sum: f64 = psi.iter().map(|z| z.norm_sqr().powi(2)).sum();
/// assert!((sum - 2.0 / 9.0).abs() < 1e-14);
/// # Ok::<(), sic_exact::Error>(())
/// ```
///
/// # Errors
/// If the digits are past [`MAX_DIGITS`](crate::MAX_DIGITS).
pub fn fiducial_8(digits: usize) -> Result<Fiducial> {
    let precision = working_precision(8, digits)?;
    let zero = Real::from_i64(0, precision);
    let root2 = root(&Real::from_i64(2, precision));
    let root5 = root(&Real::from_i64(5, precision));
    let s1 = root(&(&root2 + 2));
    let s2 = root(&(&root5 - 1));
    let gap = Real::from_i64(3, precision) - root5;

    // Each odd entry is 2√2·gap + (a + ci) u + (−b + ei) v + fi w, for some signs u, v and w.
    let a = &s1 * &s2 * 2;
    let b = &root2 * &gap * &s1;
    let c = &a * (&root2 - 1);
    let e = (&root2 - 2) * &gap * &s1;
    let f = &s2 * 4;
    let signs: [[i64; 3]; 4] = [[1, 1, -1], [1, -1, 1], [-1, -1, -1], [-1, 1, 1]];
    let odd = signs.map(|[u, v, w]| {
        let re = &root2 * &gap * 2 + &a * u - &b * v;
        let im = &c * u + &e * v + &f * w;
        Complex::new(re, im)
    });

    let real = &gap * 4;
    let imaginary = &root2 * &f;
    let even = [
        Complex::new(real.clone(), zero.clone()),
        Complex::new(zero.clone(), -&imaginary),
        Complex::new(-real, zero.clone()),
        Complex::new(zero, imaginary),
    ];

    let in_turn = even.into_iter().zip(odd);
    let entries: Vec<Complex> = in_turn.flat_map(|(even, odd)| [even, odd]).collect();
    Ok(unit_vector(&entries, digits))
}

fn root(x: &Real) -> Real {
    x.sqrt().expect("the radicands are positive")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{fibonacci_gap, sic_error};

    #[test]
    fn both_are_sics_that_the_fibonacci_operator_fixes() {
        for fiducial in [fiducial_4(20).unwrap(), fiducial_8(20).unwrap()] {
            assert!(sic_error(&fiducial) < 1e-13);
            assert!(fibonacci_gap(&fiducial) < 1e-13);
        }
    }
}
