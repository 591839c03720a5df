//! General Lucas sequences: single terms, terms modulo m, and iterators.
//!
//! Modulo x² − Px + Q the powers of x follow the recurrence, so xⁿ = a + bx has U_n = b and
//! V_n = 2a + Pb. Repeated squaring finds that power with no division, so it works modulo any m.

use std::num::NonZeroU64;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use crate::arith::inverse_mod;
use crate::size::{check_size, growth};
use crate::{Error, Result};

/// The sequences U and V with x_{n+1} = P·x_n − Q·x_{n−1}, from U_0 = 0, U_1 = 1 and V_0 = 2,
/// V_1 = P.
///
/// (P, Q) = (1, −1) gives the Fibonacci and Lucas numbers, (2, −1) Pell's, and (3, 2) gives 2^n − 1
/// and 2^n + 1.
///
/// ```
/// let mersenne = fib_lucas::LucasSequence::new(3, 2);
/// assert_eq!(mersenne.at(10)?, (1023.into(), 1025.into()));
/// assert_eq!(mersenne.at_mod(10, 1000)?, (23, 25));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LucasSequence {
    p: BigInt,
    q: BigInt,
}

impl LucasSequence {
    /// The sequences with the characteristic polynomial x² − Px + Q.
    pub fn new(p: impl Into<BigInt>, q: impl Into<BigInt>) -> Self {
        Self {
            p: p.into(),
            q: q.into(),
        }
    }

    /// U = F and V = L.
    pub fn fibonacci() -> Self {
        Self::new(1, -1)
    }

    /// D = P² − 4Q, for which V_n² − D·U_n² = 4Q^n.
    pub fn discriminant(&self) -> BigInt {
        &self.p * &self.p - &self.q * 4
    }

    /// (U_n, V_n), by fast doubling.
    ///
    /// # Errors
    /// If n is negative and Q is not ±1, or the terms would have more than
    /// [`MAX_BITS`](crate::MAX_BITS) bits.
    pub fn at(&self, n: i64) -> Result<(BigInt, BigInt)> {
        check_size(n, growth(&self.p, &self.q))?;
        let q_inverse = self.q.abs().is_one().then(|| self.q.clone());
        self.double_up(&n.into(), q_inverse, None)
    }

    /// (U_n, V_n) modulo m, for an index of any size. The modulus may be even.
    ///
    /// # Errors
    /// If m is 0, or n is negative and Q has no inverse modulo m.
    pub fn at_mod(&self, n: impl Into<BigInt>, m: u64) -> Result<(u64, u64)> {
        let m = NonZeroU64::new(m).ok_or(Error::ZeroModulus)?;
        let modulus = BigInt::from(m.get());
        let q_inverse = inverse_mod(residue(&self.q, &modulus), m).map(BigInt::from);
        let (u, v) = self.double_up(&n.into(), q_inverse, Some(&modulus))?;
        Ok((residue(&u, &modulus), residue(&v, &modulus)))
    }

    /// U_n, U_{n+1}, … without end.
    ///
    /// # Errors
    /// As for [`at`](Self::at).
    pub fn u_from(&self, n: i64) -> Result<Terms> {
        let (u, v) = self.at(n)?;
        let next = (&self.p * &u + v) / 2;
        Ok(self.terms(u, next))
    }

    /// V_n, V_{n+1}, … without end.
    ///
    /// # Errors
    /// As for [`at`](Self::at).
    pub fn v_from(&self, n: i64) -> Result<Terms> {
        let (u, v) = self.at(n)?;
        let next = (self.discriminant() * u + &self.p * &v) / 2;
        Ok(self.terms(v, next))
    }

    fn terms(&self, current: BigInt, next: BigInt) -> Terms {
        Terms {
            sequence: self.clone(),
            current,
            next,
        }
    }

    /// (U_n, V_n) from xⁿ, up to multiples of `modulus` if there is one. A negative n needs 1/Q.
    fn double_up(
        &self,
        n: &BigInt,
        q_inverse: Option<BigInt>,
        modulus: Option<&BigInt>,
    ) -> Result<(BigInt, BigInt)> {
        let inverse = if n.is_negative() {
            Some(q_inverse.ok_or(Error::NotInvertible)?)
        } else {
            None
        };
        // The power so far is a + bx.
        let mut a = BigInt::one();
        let mut b = BigInt::ZERO;
        for bit in (0..n.bits()).rev() {
            // Square it, with x² = Px − Q.
            let square = &b * &b;
            (a, b) = (&a * &a - &self.q * &square, a * b * 2 + &self.p * square);
            // Multiply it by x, or by 1/x = (P − x)/Q.
            if n.magnitude().bit(bit) {
                (a, b) = match &inverse {
                    None => (-&self.q * &b, a + &self.p * b),
                    Some(inverse) => (b + &self.p * &a * inverse, -a * inverse),
                };
            }
            if let Some(modulus) = modulus {
                a %= modulus;
                b %= modulus;
            }
        }
        let v = a * 2 + &self.p * &b;
        Ok((b, v))
    }
}

fn residue(x: &BigInt, modulus: &BigInt) -> u64 {
    u64::try_from(x.mod_floor(modulus)).expect("a residue is below its modulus")
}

/// Consecutive terms of a [`LucasSequence`], without end.
///
/// ```
/// let pell = fib_lucas::LucasSequence::new(2, -1).u_from(3)?;
/// assert!(pell.take(3).eq([5, 12, 29].map(Into::into)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Terms {
    sequence: LucasSequence,
    current: BigInt,
    next: BigInt,
}

impl Iterator for Terms {
    type Item = BigInt;

    fn next(&mut self) -> Option<BigInt> {
        let after = &self.sequence.p * &self.next - &self.sequence.q * &self.current;
        let next = std::mem::replace(&mut self.next, after);
        Some(std::mem::replace(&mut self.current, next))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

/// F_0, F_1, … = 0, 1, 1, 2, 3, … To start elsewhere, use [`LucasSequence::u_from`].
///
/// ```
/// assert_eq!(fib_lucas::fibonacci_numbers().nth(10), Some(55.into()));
/// ```
pub fn fibonacci_numbers() -> Terms {
    LucasSequence::fibonacci().terms(0.into(), 1.into())
}

/// L_0, L_1, … = 2, 1, 3, 4, 7, … To start elsewhere, use [`LucasSequence::v_from`].
///
/// ```
/// assert_eq!(fib_lucas::lucas_numbers().nth(10), Some(123.into()));
/// ```
pub fn lucas_numbers() -> Terms {
    LucasSequence::fibonacci().terms(2.into(), 1.into())
}

/// F_n modulo m, for an index of any size and sign.
///
/// ```
/// assert_eq!(fib_lucas::fibonacci_mod(10u128.pow(30), 1000)?, 875);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If m is 0.
pub fn fibonacci_mod(n: impl Into<BigInt>, m: u64) -> Result<u64> {
    Ok(LucasSequence::fibonacci().at_mod(n, m)?.0)
}

/// L_n modulo m, for an index of any size and sign.
///
/// ```
/// // A prime p divides L_p − 1.
/// assert_eq!(fib_lucas::lucas_mod(5779, 5779)?, 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If m is 0.
pub fn lucas_mod(n: impl Into<BigInt>, m: u64) -> Result<u64> {
    Ok(LucasSequence::fibonacci().at_mod(n, m)?.1)
}
