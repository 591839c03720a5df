//! Proven tables of roots of unity.
//!
//! Floating point gives an approximation z to ω = e^(2πi/n), which is not trusted. Ball arithmetic
//! then proves that an n-th root of unity lies close to z, and that this root is ω. The table holds
//! ball powers of it, so nothing rests on the accuracy of [`Complex`].

use super::BallVector;
use crate::power::bits_from_top;
use crate::{Bound, Complex, Error, MAX_LEN, MAX_TABLE_BYTES, Precision, Result};

/// An entry has two parts, and a limb has eight bytes.
const ENTRY_BYTES_PER_LIMB: u64 = 16;

/// Guard bits for the roundings: of the approximation, and again of the ball products.
const GUARD_BITS: usize = 16;

/// |ω − 1| < 2π/n is below this over n. No other root above the real axis is so close to 1.
const FIRST_ROOT_REACH: usize = 7;

/// Refuses a table or a transform that is empty or past the limits.
pub(crate) fn check_len(len: usize, precision: Precision) -> Result<()> {
    let entry_bytes = ENTRY_BYTES_PER_LIMB * precision.limbs() as u64;
    if (1..=MAX_LEN).contains(&len) && len as u64 * entry_bytes <= MAX_TABLE_BYTES {
        Ok(())
    } else {
        Err(Error::UnsupportedLength(len))
    }
}

impl BallVector {
    /// A ball that contains e^(2πi·k/n) for k = 0, …, n − 1, with a radius below 2⁻ᵖ.
    ///
    /// ```
    /// use sic_precision::{BallVector, Precision};
    ///
    /// let roots = BallVector::roots_of_unity(6, Precision::digits(100)?)?;
    /// assert!((roots.to_f64()[1].re - 0.5).abs() < 1e-15);
    /// assert!(roots.radius().digits() >= 100);
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn roots_of_unity(n: usize, precision: Precision) -> Result<Self> {
        check_len(n, precision)?;
        Ok(Self::roots(n, precision))
    }

    /// The same, for a length that has been checked.
    pub(crate) fn roots(n: usize, precision: Precision) -> Self {
        // The proof of the first root costs a factor of n, and so do its powers.
        let working = precision.plus(2 * n.ilog2() as usize + GUARD_BITS);

        // The upper half of the circle. A table of m roots doubles by a product with `step` = ωᵐ.
        let upper_len = n / 2 + 1;
        let mut step = Self::first_root(n, working);
        let mut upper = step.one();
        while upper.len() < upper_len {
            let added = upper.len().min(upper_len - upper.len());
            upper = upper.concat(&upper.gather(0..added).times(&step));
            step = step.times(&step);
        }
        let upper = upper.with_precision(precision);

        let lower = upper.gather((1..n - n / 2).rev()).conj();
        upper.concat(&lower)
    }

    /// A ball that is proven to contain ω.
    fn first_root(n: usize, precision: Precision) -> Self {
        let guess = Complex::turn(1, n as u128, precision.plus(GUARD_BITS)).expect("n is positive");
        let z = Self::from_complex(&[guess], precision).midpoint();

        // A polynomial f of degree n has a root within n·|f(z)/f′(z)| of z. For f = zⁿ − 1 and
        // |f(z)| ≤ δ ≤ ½, that is at most δ/|z|ⁿ⁻¹ ≤ 2δ.
        let delta = z.power(n).distance_from_one();
        let root = z.clone().widen(delta.mul_pow2(1));

        // A radius below 1/(16n) makes δ ≤ ½, and is well within the margins of the tests on z.
        let is_narrow = root.radius * n.into() < Bound::power_of_two(-4);
        let point = z.to_f64()[0];
        let is_first = match n {
            1 => true,
            2 => point.re < -0.5,
            _ => {
                let is_above_axis = point.im * n as f64 > 1.0;
                is_above_axis && root.distance_from_one() * n.into() < FIRST_ROOT_REACH.into()
            }
        };
        assert!(
            is_narrow && is_first,
            "Newton's method missed the root of unity of order {n}"
        );
        root
    }

    /// zⁿ, for one entry z and n > 0.
    fn power(&self, n: usize) -> Self {
        // Starting from z deals with the leading bit.
        let mut power = self.clone();
        for is_set in bits_from_top(n as u64).skip(1) {
            power = power.times(&power);
            if is_set {
                power = power.times(self);
            }
        }
        power
    }

    /// An upper bound on |z − 1|.
    fn distance_from_one(&self) -> Bound {
        let difference = self.sub(&self.one()).expect("one entry fits any length");
        difference.max_abs()
    }

    fn times(&self, scalar: &Self) -> Self {
        self.mul(scalar).expect("one entry fits any length")
    }
}
