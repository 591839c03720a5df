//! A solution as a vector of decimals.
//!
//! The embedding gives the entries of ψ as balls. Their centres are normalised, moved to the F_f
//! basis by the stated Clifford operator, and rounded.

use sic_precision::{Complex, Decimal, Precision, Real};
use weyl_heisenberg::{Clifford, Fiducial, Monitor};

use crate::embedding::Embedding;
use crate::error::at_most;
use crate::real::Ball;
use crate::sizes::Sizes;
use crate::{MAX_DIGITS, MAX_TOTAL_DIGITS, Result, Solution};

/// Digits that are carried beyond those returned, for each of two steps: the normalisation and the
/// change of basis.
const GUARD_DIGITS: usize = 5;

impl Solution {
    /// The unit vector in the F_f basis, with enough places that a SIC has an error below
    /// 10^−`digits`.
    ///
    /// This uses the embedding of the theorem, and refuses a file whose field is plainly wrong, but
    /// proves nothing.
    ///
    /// ```
    /// # use {sic_exact::Solution, weyl_heisenberg::Monitor};
    /// # let text = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/4.json"));
    /// let fiducial = Solution::from_json(text)?.evaluate(50, &Monitor::new())?;
    /// assert!(fiducial.written_digits() >= 50);
    ///
    /// // Every SIC fiducial has Σ |ψ_j|⁴ = 2/(d + 1).
    /// let sum: f64 = fiducial.to_unit().iter().map(|z| z.norm_sqr().powi(2)).sum();
    /// assert!((sum - 2.0 / 5.0).abs() < 1e-14);
    /// # Ok::<(), sic_exact::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the digits or a bound are past a limit, if the field or its embedding is wrong, or if the
    /// monitor stops the work.
    pub fn evaluate(&self, digits: usize, monitor: &Monitor) -> Result<Fiducial> {
        let draft = &self.draft;
        let precision = working_precision(draft.dimension, digits)?;
        monitor.report("evaluating", 0, None)?;
        let sizes = Sizes::of(draft)?;
        self.check_axes()?;
        let embedding = Embedding::new(draft, &self.witnesses, &sizes)?;
        // The vector is normalised next, so its scale does not matter.
        let (_, values) = embedding.values(&draft.entries, precision.to_bits(), monitor)?;
        monitor.report("changing the frame", 0, None)?;
        Ok(monitor.interruptible(|| self.in_fibonacci_basis(&values, digits, precision))?)
    }

    /// The most significant digits in an entry that [`evaluate`](Self::evaluate) gives for
    /// `digits`. With it, `sic-povm` refuses a file that would be too large before any work.
    #[doc(hidden)]
    pub fn written_digits(&self, digits: usize) -> usize {
        places(self.dimension(), digits)
    }

    fn in_fibonacci_basis(
        &self,
        values: &[num_complex::Complex<Ball>],
        digits: usize,
        precision: Precision,
    ) -> Fiducial {
        let d = self.dimension();
        let centres: Vec<Complex> = values.iter().map(|z| centre(z, precision)).collect();
        let vector = unit_vector(&centres, digits + GUARD_DIGITS);
        let image = Clifford::new(d, self.draft.matrix(self.draft.frame))
            .and_then(|operator| operator.transform_fixed_by(&vector, &Clifford::fibonacci(d)?))
            .expect("the matrix has determinant 1, and the sizes are within an operator's limits");

        let places = places(d, digits);
        let entries = (0..d).filter_map(|j| image.decimal(j));
        let rounded = entries.map(|z| {
            num_complex::Complex::new(z.re.round_to_places(places), z.im.round_to_places(places))
        });
        fiducial(rounded.collect())
    }
}

/// The centre of a ball, in units of its last place.
fn centre(ball: &num_complex::Complex<Ball>, precision: Precision) -> Complex {
    Complex::new(
        Real::from_bigint(&ball.re.centre, precision),
        Real::from_bigint(&ball.im.centre, precision),
    )
}

/// The decimal places that keep the error of a SIC below 10^−`digits`.
///
/// Rounding each entry by ε changes the error by up to about 3dε. So the places exceed the digits
/// by as many as d has, and one more.
fn places(d: usize, digits: usize) -> usize {
    let digits_of_d = d.ilog10() as usize + 1;
    digits.saturating_add(digits_of_d + 1)
}

/// The precision that gives so many digits in dimension d, unless they are past a limit.
pub(crate) fn working_precision(d: usize, digits: usize) -> Result<Precision> {
    at_most(digits, MAX_DIGITS, "the number of digits")?;
    at_most(
        digits.saturating_mul(d),
        MAX_TOTAL_DIGITS,
        "the dimension times the number of digits",
    )?;
    let working_digits = places(d, digits) + 2 * GUARD_DIGITS;
    Ok(Precision::digits(working_digits).expect("the digits are within the limit"))
}

/// A vector that is not zero, normalised and rounded for so many digits.
pub(crate) fn unit_vector(entries: &[Complex], digits: usize) -> Fiducial {
    let parts = entries.iter().flat_map(|z| [&z.re, &z.im]);
    let norm_squared = Real::dot(parts.map(|part| (part, part)));
    let scale = norm_squared
        .sqrt()
        .and_then(|norm| norm.recip())
        .expect("the vector is not zero");

    let places = places(entries.len(), digits);
    let mut rounded = Vec::with_capacity(entries.len());
    for z in entries {
        let re = decimal(&(&z.re * &scale), places);
        let im = decimal(&(&z.im * &scale), places);
        rounded.push(num_complex::Complex::new(re, im));
    }
    fiducial(rounded)
}

fn decimal(x: &Real, places: usize) -> Decimal {
    x.to_decimal_places(places)
        .expect("the digits are within the limit")
}

fn fiducial(unit: Vec<num_complex::Complex<Decimal>>) -> Fiducial {
    Fiducial::from_decimals(unit).expect("a unit vector is not rounded to zero")
}
