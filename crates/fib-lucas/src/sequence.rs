//! General Lucas sequences: single terms, terms modulo m, and iterators.

use std::num::NonZeroU64;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use crate::arith::inverse_mod;
use crate::size::{check_size, growth};
use crate::{Error, Result};

/// The sequences U and V with x_{n+1} = P·x_n − Q·x_{n−1}, from U_0 = 0, U_1 = 1 and V_0 = 2, V_1 = P.
///
/// (P, Q) = (1, −1) gives the Fibonacci and Lucas numbers, (2, −1) Pell's, and (3, 2) gives 2^n − 1 and 2^n + 1.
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
    /// If n is negative and Q is not ±1, or the terms would have more than [`MAX_BITS`](crate::MAX_BITS) bits.
    pub fn at(&self, n: i64) -> Result<(BigInt, BigInt)> {
        check_size(n, growth(&self.p, &self.q))?;
        self.double_up(
            &n.into(),
            self.q.abs().is_one().then(|| self.q.clone()),
            |x| x,
        )
    }

    /// (U_n, V_n) modulo m, for an index of any size. The modulus may be even.
    ///
    /// # Errors
    /// If m is 0, or n is negative and Q has no inverse modulo m.
    pub fn at_mod(&self, n: impl Into<BigInt>, m: u64) -> Result<(u64, u64)> {
        let m = NonZeroU64::new(m).ok_or(Error::ZeroModulus)?;
        let modulus = BigInt::from(m.get());
        let residue = |x: &BigInt| {
            u64::try_from(x.mod_floor(&modulus)).expect("a residue is below its modulus")
        };
        let q_inverse = inverse_mod(residue(&self.q), m).map(BigInt::from);
        let (u, v) = self.double_up(&n.into(), q_inverse, |x| x % &modulus)?;
        Ok((residue(&u), residue(&v)))
    }

    /// U_n, U_{n+1}, … without end.
    ///
    /// # Errors
    /// As for [`at`](Self::at).
    pub fn u_from(&self, n: i64) -> Result<Terms> {
        let (u, v) = self.at(n)?;
        Ok(self.terms((&self.p * &u + v) / 2, u))
    }

    /// V_n, V_{n+1}, … without end.
    ///
    /// # Errors
    /// As for [`at`](Self::at).
    pub fn v_from(&self, n: i64) -> Result<Terms> {
        let (u, v) = self.at(n)?;
        Ok(self.terms((self.discriminant() * u + &self.p * &v) / 2, v))
    }

    fn terms(&self, next: BigInt, current: BigInt) -> Terms {
        Terms {
            sequence: self.clone(),
            current,
            next,
        }
    }

    /// Raises x to the n-th power modulo x² − Px + Q. That gives a + bx with U_n = b and V_n = 2a + Pb, and no division.
    fn double_up(
        &self,
        n: &BigInt,
        q_inverse: Option<BigInt>,
        reduce: impl Fn(BigInt) -> BigInt,
    ) -> Result<Pair> {
        let inverse = n
            .is_negative()
            .then(|| q_inverse.ok_or(Error::NotInvertible))
            .transpose()?;
        let (mut a, mut b) = (BigInt::one(), BigInt::ZERO);
        for bit in (0..n.bits()).rev() {
            let square = &b * &b;
            (a, b) = (&a * &a - &self.q * &square, a * b * 2 + &self.p * square);
            if n.magnitude().bit(bit) {
                (a, b) = match &inverse {
                    None => (-&self.q * &b, a + &self.p * b),
                    // 1/x = (P − x)/Q.
                    Some(inverse) => (b + &self.p * &a * inverse, -a * inverse),
                };
            }
            (a, b) = (reduce(a), reduce(b));
        }
        let v = a * 2 + &self.p * &b;
        Ok((b, v))
    }
}

type Pair = (BigInt, BigInt);

/// Consecutive terms of a [`LucasSequence`], without end.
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
        Some(std::mem::replace(
            &mut self.current,
            std::mem::replace(&mut self.next, after),
        ))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

/// F_0, F_1, … = 0, 1, 1, 2, 3, … To start elsewhere, use [`LucasSequence::u_from`].
pub fn fibonacci_numbers() -> Terms {
    LucasSequence::fibonacci().terms(1.into(), 0.into())
}

/// L_0, L_1, … = 2, 1, 3, 4, 7, … To start elsewhere, use [`LucasSequence::v_from`].
pub fn lucas_numbers() -> Terms {
    LucasSequence::fibonacci().terms(1.into(), 2.into())
}

/// F_n modulo m, for an index of any size and sign.
///
/// # Errors
/// If m is 0.
pub fn fibonacci_mod(n: impl Into<BigInt>, m: u64) -> Result<u64> {
    Ok(LucasSequence::fibonacci().at_mod(n, m)?.0)
}

/// L_n modulo m, for an index of any size and sign.
///
/// # Errors
/// If m is 0.
pub fn lucas_mod(n: impl Into<BigInt>, m: u64) -> Result<u64> {
    Ok(LucasSequence::fibonacci().at_mod(n, m)?.1)
}
