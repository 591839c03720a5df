//! Roots of unity, and of other numbers.
//!
//! A root is found by Newton's method from a guess in doubles, which also decides which root it is.
//! That needs no series and no π. A table of roots of unity takes powers of the first root only as
//! far as it must, and the rest by the reflections of the circle.

use std::f64::consts::TAU;

use num_complex::Complex64;
use num_integer::Integer;

use super::Complex;
use crate::interrupt::{ENTRY_WORK, count_work};
use crate::{BigInt, Error, Precision, Real, Result};

/// The highest order of a root. A step takes a relative error ε to about nε², so the guess must be
/// well within 1/n.
const MAX_ORDER: u64 = 1 << 32;

/// The steps for an n-th root are counted as doublings from this many bits, with
/// [`SPARE_ROOT_STEPS`] more for the factor of n that each loses.
const ROOT_START_BITS: usize = 32;
const SPARE_ROOT_STEPS: u32 = 2;

/// The bits of a root of unity that are trusted when it is computed in doubles: 53, less the
/// roundings of an angle of up to 2π.
const TURN_START_BITS: usize = 48;

/// Guard bits for the roundings on the way to a root of unity.
const TURN_GUARD_BITS: usize = 8;

/// What the roundings of n complex products cost, beyond the bits of n itself.
const POWER_LOSS_BITS: usize = 4;

impl Complex {
    /// The n-th root whose angle is above (1 − 2π)/n and at most 1/n.
    ///
    /// So the branch cut is at one radian, where no algebraic number lies, and rounding never
    /// changes the choice.
    ///
    /// ```
    /// use sic_precision::{Complex, Precision, Real};
    ///
    /// // The angle of −8 counts as −π, so its cube root is 1 − i√3.
    /// let root = Complex::from(Real::from_i64(-8, Precision::digits(30)?)).root(3)?;
    /// assert_eq!(root.re.to_f64(), 1.0);
    /// assert_eq!(format!("{:.10}", root.im), "-1.732050808");
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    ///
    /// # Errors
    /// If n is 0, or above 2³².
    pub fn root(&self, n: usize) -> Result<Self> {
        if n == 0 || n as u64 > MAX_ORDER {
            return Err(Error::Undefined("a root of order 0, or above 2^32"));
        }
        if self.is_zero() {
            return Ok(self.clone());
        }
        let precision = self.precision();
        let order = Real::from_i64(n as i64, precision);
        let less_one = Real::from_i64(n as i64 - 1, precision);
        let steps = (precision.to_bits() / ROOT_START_BITS + 1).ilog2() + SPARE_ROOT_STEPS;
        // x ← (z/xⁿ⁻¹ + (n − 1)·x) / n.
        let mut x = self.guess_root(n as i64)?;
        for _ in 0..steps {
            x = (self * x.pow(n as u64 - 1).recip()? + &x * &less_one) / &order;
        }
        Ok(x)
    }

    /// That root in doubles. A power of two is set aside, since the number may be out of their
    /// range.
    fn guess_root(&self, n: i64) -> Result<Self> {
        let size = self.log2_abs().floor() as i64;
        let (modulus, angle) = self.mul_pow2(-size).to_f64().to_polar();
        let angle = if angle > 1.0 { angle - TAU } else { angle };
        let log2_modulus = modulus.log2() + size.rem_euclid(n) as f64;
        let guess = Complex64::from_polar((log2_modulus / n as f64).exp2(), angle / n as f64);
        Ok(Self::from_f64(guess, self.precision())?.mul_pow2(size.div_euclid(n)))
    }

    /// e^(2πi·k/n), for n > 0. The powers of i are exact.
    ///
    /// ```
    /// use sic_precision::{Complex, Precision};
    ///
    /// let root = Complex::root_of_unity(1, 6, Precision::digits(100)?)?;
    /// assert!((root.re * 2 - 1).abs().to_f64() < 1e-99);
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn root_of_unity(k: i64, n: u64, precision: Precision) -> Result<Self> {
        Self::turn(k.into(), n.into(), precision)
    }

    /// e^(2πi·k/n) for k = 0, …, n − 1, at the cost of at most n/2 products.
    ///
    /// ```
    /// use sic_precision::{Complex, Precision};
    ///
    /// let roots = Complex::roots_of_unity(12, Precision::digits(100)?);
    /// assert_eq!(roots[1].im.to_f64(), 0.5);
    /// assert_eq!(roots[11], roots[1].conj());
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn roots_of_unity(n: usize, precision: Precision) -> Vec<Self> {
        let working = precision.plus(n.max(1).ilog2() as usize + POWER_LOSS_BITS);
        let Ok(step) = Self::turn(1, n as u128, working) else {
            return Vec::new();
        };
        let mut power = Self::one(working);
        let mut roots: Vec<Self> = Vec::with_capacity(n);
        for k in 0..n {
            count_work(ENTRY_WORK * precision.limbs());
            if let Some(root) = reflected_root(&roots, k, n) {
                roots.push(root);
            } else {
                roots.push(power.with_precision(precision));
                power *= &step;
            }
        }
        roots
    }

    /// The fraction k/n of a whole turn.
    pub(crate) fn turn(k: i128, n: u128, precision: Precision) -> Result<Self> {
        if n == 0 {
            return Err(Error::Undefined("an angle with denominator zero"));
        }
        let k = k.rem_euclid(n as i128) as u128;
        let common = k.gcd(&n);
        let k = k / common;
        let n = n / common;
        if 4u128.is_multiple_of(n) {
            return Ok(power_of_i((4 * k / n) as usize, precision));
        }
        let working = precision.plus(TURN_GUARD_BITS);
        let root = match u32::try_from(n) {
            Ok(order) => turn_by_newton(k, order, working)?,
            Err(_) => turn_by_series(k, n, working)?,
        };
        Ok(root.with_precision(precision))
    }
}

/// The k-th of the n-th roots of unity, if it is the mirror image of an `earlier` one: in the real
/// axis, in the imaginary axis or in the diagonal.
fn reflected_root(earlier: &[Complex], k: usize, n: usize) -> Option<Complex> {
    if 2 * k > n {
        Some(earlier[n - k].conj())
    } else if n.is_multiple_of(2) && 4 * k > n {
        Some(-earlier[n / 2 - k].conj())
    } else if n.is_multiple_of(4) && 8 * k > n {
        let image = &earlier[n / 4 - k];
        Some(Complex::new(image.im.clone(), image.re.clone()))
    } else {
        None
    }
}

/// iᵏ, for k < 4.
fn power_of_i(k: usize, precision: Precision) -> Complex {
    let (re, im) = [(1, 0), (0, 1), (-1, 0), (0, -1)][k];
    Complex::new(Real::from_i64(re, precision), Real::from_i64(im, precision))
}

/// Newton's method on zⁿ = 1: z ← z − z(zⁿ − 1)/n takes an error ε to about nε².
fn turn_by_newton(k: u128, n: u32, precision: Precision) -> Result<Complex> {
    let guess = Complex64::cis(TAU * k as f64 / f64::from(n));
    let mut root = Complex::from_f64(guess, Precision::DOUBLE)?;
    let loss = n.ilog2() as usize + POWER_LOSS_BITS;
    for step in precision.newton_steps(TURN_START_BITS, loss) {
        root = root.with_precision(step);
        let defect = (root.pow(n.into()) - Real::one(step)) / Real::from_i64(n.into(), step);
        root -= &root * defect;
    }
    Ok(root)
}

/// By the sine and cosine, for an n so large that Newton's method would gain little on a double.
fn turn_by_series(k: u128, n: u128, precision: Precision) -> Result<Complex> {
    let numerator = Real::from_bigint(&BigInt::from(2 * k), precision);
    let denominator = Real::from_bigint(&BigInt::from(n), precision);
    let (sin, cos) = (Real::pi(precision) * numerator / denominator).sin_cos()?;
    Ok(Complex::new(cos, sin))
}
