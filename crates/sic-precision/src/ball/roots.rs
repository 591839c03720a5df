//! Proven tables of roots of unity.

use super::BallVector;
use crate::{Bound, Complex, Error, Precision, Result};

/// The longest table of roots of unity, and the longest DFT.
pub const MAX_LEN: usize = 1 << 26;

/// The most bytes that the numbers of one such table, or of one such DFT, may take.
pub const MAX_TABLE_BYTES: u64 = 1 << 33;

pub(crate) fn check_len(len: usize, precision: Precision) -> Result<()> {
    let fits = (1..=MAX_LEN).contains(&len)
        && len as u64 * 16 * precision.limbs() as u64 <= MAX_TABLE_BYTES;
    if fits {
        Ok(())
    } else {
        Err(Error::UnsupportedLength(len))
    }
}

impl BallVector {
    /// A ball that contains e^(2πi·k/n) for k = 0, …, n − 1, with a radius below 2⁻ᵖ.
    pub fn roots_of_unity(n: usize, precision: Precision) -> Result<Self> {
        check_len(n, precision)?;
        Ok(Self::roots(n, precision))
    }

    pub(crate) fn roots(n: usize, precision: Precision) -> Self {
        // The proof of the first root costs a factor of n, and so do its powers.
        let working = precision.plus(2 * n.ilog2() as usize + 16);
        let mut step = Self::first_root(n, working);
        let mut table = step.one();
        while table.len() <= n / 2 {
            let next = table.gather(0..table.len().min(n / 2 + 1 - table.len()));
            table = table.concat(&next.times(&step));
            step = step.times(&step);
        }
        let table = table.with_precision(precision);
        table.concat(&table.gather((1..n - n / 2).rev()).conj())
    }

    /// Proves where ω = e^(2πi/n) lies, from an approximation z that is not trusted.
    fn first_root(n: usize, precision: Precision) -> Self {
        let guess = Complex::turn(1, n as u128, precision.plus(16)).expect("n is positive");
        let z = Self::from_complex(&[guess], precision).midpoint();
        let power = (0..n.ilog2())
            .rev()
            .fold(z.clone(), |power, bit| match n >> bit & 1 {
                0 => power.times(&power),
                _ => power.times(&power).times(&z),
            });
        // A polynomial f of degree n has a root within n·|f(z)/f′(z)| of z. For f = zⁿ − 1 and |f(z)| ≤ δ ≤ ½, that
        // is at most δ/|z|ⁿ⁻¹ ≤ 2δ.
        let distance = |x: &Self| x.sub(&z.one()).expect("both have one entry").max_abs();
        let root = z.clone().widen(distance(&power).mul_pow2(1));
        // From n = 3 on, ω is the only root above the real axis and within 7/n of 1.
        let (point, small) = (
            z.to_f64()[0],
            root.radius * n.into() < Bound::power_of_two(-4),
        );
        let identified = match n {
            1 => true,
            2 => point.re < -0.5,
            _ => point.im * n as f64 > 1.0 && distance(&root) * n.into() < 7.into(),
        };
        assert!(
            small && identified,
            "Newton's method missed the root of unity of order {n}"
        );
        root
    }

    fn times(&self, scalar: &Self) -> Self {
        self.mul(scalar).expect("one entry fits any length")
    }
}
