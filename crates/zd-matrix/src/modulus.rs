//! The ring Z_n.

use std::fmt;
use std::num::NonZeroU64;

use crate::arith::{self, Factorisation};
use crate::{Error, Result};

/// The largest modulus.
pub const MAX_MODULUS: u64 = 1 << 63;

/// A modulus n with 1 ≤ n ≤ 2^63, and the arithmetic of Z_n.
///
/// Arguments may be any `u64`, results lie in 0..n, and nothing overflows.
///
/// ```
/// let n = zd_matrix::Modulus::new(12)?;
/// assert_eq!(n.reduce(-1), 11);
/// assert_eq!(n.mul(5, 7), 11);
/// assert_eq!(n.inverse(4), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Modulus(NonZeroU64);

impl Modulus {
    /// The modulus n.
    ///
    /// # Errors
    /// If n is 0 or above [`MAX_MODULUS`].
    pub fn new(n: u64) -> Result<Self> {
        Self::from_wide(n.into())
    }

    pub(crate) fn from_wide(n: u128) -> Result<Self> {
        if n > MAX_MODULUS.into() {
            return Err(Error::ModulusTooLarge(n));
        }
        NonZeroU64::new(n as u64)
            .map(Self)
            .ok_or(Error::ZeroModulus)
    }

    /// n.
    #[inline]
    pub const fn get(self) -> u64 {
        self.0.get()
    }

    /// The modulus d′ of the Clifford group in dimension d: d itself if it is odd, and 2d if it is
    /// even.
    ///
    /// # Errors
    /// If that is above [`MAX_MODULUS`].
    pub fn doubled_if_even(self) -> Result<Self> {
        Self::from_wide(u128::from(self.get()) << (1 - self.get() % 2))
    }

    /// The factorisation of n.
    pub fn factorisation(self) -> Factorisation {
        self.0.into()
    }

    /// The residue of any integer.
    #[inline]
    pub fn reduce(self, x: impl Into<i128>) -> u64 {
        let x = x.into();
        match u64::try_from(x.unsigned_abs()) {
            Ok(magnitude) if x < 0 => self.neg(magnitude),
            Ok(magnitude) => self.residue(magnitude),
            Err(_) => x.rem_euclid(self.get().into()) as u64,
        }
    }

    #[inline]
    fn residue(self, a: u64) -> u64 {
        if a < self.get() { a } else { a % self.0 }
    }

    /// The representative of a in −n/2 < a ≤ n/2.
    pub fn signed(self, a: u64) -> i64 {
        let a = self.residue(a);
        if a <= self.get() / 2 {
            a as i64
        } else {
            -((self.get() - a) as i64)
        }
    }

    /// a + b.
    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        let sum = self.residue(a) + self.residue(b);
        // If the sum is below n, the subtraction wraps to something larger. This needs no branch.
        sum.min(sum.wrapping_sub(self.get()))
    }

    /// a − b.
    #[inline]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        let difference = self.residue(a).wrapping_sub(self.residue(b));
        difference.min(difference.wrapping_add(self.get()))
    }

    /// −a.
    #[inline]
    pub fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// a·b.
    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        arith::mul_mod(a, b, self.0)
    }

    /// x₀y₀ + x₁y₁ with one division, for x reduced.
    #[inline]
    pub(crate) fn dot(self, x: [u64; 2], y: [u64; 2]) -> u64 {
        let sum = u128::from(x[0]) * u128::from(y[0]) + u128::from(x[1]) * u128::from(y[1]);
        // A 128-bit division is several times slower.
        match u64::try_from(sum) {
            Ok(narrow) => narrow % self.0,
            Err(_) => (sum % u128::from(self.get())) as u64,
        }
    }

    /// a^exponent, with 0^0 = 1.
    pub fn pow(self, a: u64, exponent: u64) -> u64 {
        arith::pow_mod(a, exponent, self.0)
    }

    /// 1/a, if a is a unit.
    pub fn inverse(self, a: u64) -> Option<u64> {
        arith::inverse_mod(a, self.0)
    }

    /// Whether a is coprime to n.
    pub fn is_unit(self, a: u64) -> bool {
        arith::gcd(a, self.get()) == 1
    }

    /// 1, g, g², … for the least primitive root g of a prime n: each of 1..n once.
    ///
    /// In this order the DFT of prime length n is a cyclic convolution of length n − 1, as in
    /// Rader's algorithm.
    ///
    /// ```
    /// let powers = zd_matrix::Modulus::new(7)?.primitive_root_powers()?;
    /// assert!(powers.eq([1, 3, 2, 6, 4, 5]));
    /// # Ok::<(), zd_matrix::Error>(())
    /// ```
    ///
    /// # Errors
    /// If n is not a prime.
    pub fn primitive_root_powers(self) -> Result<impl Iterator<Item = u64> + Clone> {
        if !arith::is_prime(self.get()) {
            return Err(Error::NotPrime(self.get()));
        }
        // The order of a unit divides n − 1. If it is less, it divides (n − 1)/q for a prime q.
        let order = self.get() - 1;
        let factors = Self::known(order).factorisation();
        let root = (1..self.get())
            .find(|&unit| factors.primes().all(|q| self.pow(unit, order / q) != 1))
            .expect("a prime has a primitive root");
        Ok(std::iter::successors(Some(1), move |&power| {
            Some(self.mul(power, root)).filter(|&next| next != 1)
        }))
    }

    /// This modulus, provided that `other` is the same.
    #[inline]
    pub(crate) fn same(self, other: Self) -> Result<Self> {
        if self == other {
            Ok(self)
        } else {
            Err(Error::ModulusMismatch(self.get(), other.get()))
        }
    }

    /// This modulus, provided that it divides `multiple`.
    pub(crate) fn dividing(self, multiple: Self) -> Result<Self> {
        if multiple.get() % self.0 == 0 {
            Ok(self)
        } else {
            Err(Error::NotADivisor(self.get(), multiple.get()))
        }
    }

    /// The modulus for a number known to be in range, such as a divisor of another modulus.
    pub(crate) fn known(n: u64) -> Self {
        Self::new(n).expect("a divisor of a modulus is a modulus")
    }

    /// The pairs (p, p^e) of the factorisation: Z_n is the product of these local rings.
    pub(crate) fn local_rings(self) -> Vec<(u64, Self)> {
        self.factorisation()
            .prime_powers()
            .iter()
            .map(|&(p, e)| (p, Self::known(p.pow(e))))
            .collect()
    }
}

impl TryFrom<u64> for Modulus {
    type Error = Error;
    fn try_from(n: u64) -> Result<Self> {
        Self::new(n)
    }
}

impl From<Modulus> for NonZeroU64 {
    fn from(modulus: Modulus) -> Self {
        modulus.0
    }
}

impl fmt::Display for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
