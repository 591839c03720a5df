//! An order of a real quadratic field, known by its discriminant.

use fib_lucas::arith::{Factorisation, pow_mod};

use crate::error::at_most;
use crate::{Error, Result};

/// The largest discriminant of an [`Order`].
pub const MAX_DISCRIMINANT: u64 = 1 << 56;

/// The ring Z\[ω\] with ω = (δ + √D)/2, where D is the discriminant and δ is D modulo 2.
///
/// Every subring of finite index in the integers of Q(√D) is such a ring. Its index is the
/// *conductor* f, and D is f² times the discriminant of the field.
///
/// ```
/// use real_quadratic::Order;
///
/// let order = Order::new(45)?;
/// assert_eq!(order.conductor(), 3);
/// assert_eq!(order.maximal().discriminant(), 5);
/// # Ok::<(), real_quadratic::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Order {
    discriminant: u64,
}

impl Order {
    /// The order with this discriminant.
    ///
    /// ```
    /// use real_quadratic::{Error, Order};
    ///
    /// // Z[√7] has the discriminant 28.
    /// assert_eq!(Order::new(4 * 7)?.conductor(), 1);
    /// assert_eq!(Order::new(7), Err(Error::NotADiscriminant(7)));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless it is positive, no square, 0 or 1 modulo 4, and at most [`MAX_DISCRIMINANT`].
    pub fn new(discriminant: u64) -> Result<Self> {
        at_most("the discriminant", discriminant, MAX_DISCRIMINANT)?;
        let is_square = discriminant.isqrt().pow(2) == discriminant;
        if is_square || discriminant % 4 > 1 {
            return Err(Error::NotADiscriminant(discriminant.into()));
        }
        Ok(Self { discriminant })
    }

    /// D.
    pub fn discriminant(self) -> u64 {
        self.discriminant
    }

    /// The ring of all the integers of the field.
    pub fn maximal(self) -> Self {
        let factors = Factorisation::of(self.discriminant).expect("a discriminant is positive");
        let radicand = factors.square_free_part();
        let discriminant = if radicand % 4 == 1 {
            radicand
        } else {
            4 * radicand
        };
        Self { discriminant }
    }

    /// The index of this order in the [maximal](Self::maximal) one.
    pub fn conductor(self) -> u64 {
        (self.discriminant / self.maximal().discriminant).isqrt()
    }

    /// The number of units of the ring modulo m, which for a prime p is (p − 1)(p − (D/p)).
    ///
    /// ```
    /// // 7 stays prime in Z[(1 + √5)/2], so the residues form a field of 49 elements.
    /// assert_eq!(real_quadratic::Order::new(5)?.totient(7)?, 48);
    /// # Ok::<(), real_quadratic::Error>(())
    /// ```
    ///
    /// # Errors
    /// If m is 0.
    pub fn totient(self, modulus: u64) -> Result<u128> {
        let factors = Factorisation::of(modulus).map_err(|_| Error::Zero("the modulus"))?;
        Ok(u128::from(factors.totient()) * self.directions(&factors))
    }

    /// The number of units modulo m up to rational factors: m · Π (1 − (D/p)/p).
    pub(crate) fn directions(self, modulus: &Factorisation) -> u128 {
        let mut count = 1;
        for &(prime, exponent) in modulus.prime_powers() {
            let modulo_prime = (i128::from(prime) - self.kronecker(prime)) as u128;
            count *= modulo_prime * u128::from(prime.pow(exponent - 1));
        }
        count
    }

    /// Kronecker's symbol (D/p): 1 if the prime splits, −1 if it stays prime, and 0 if it divides
    /// D.
    fn kronecker(self, prime: u64) -> i128 {
        if self.discriminant.is_multiple_of(prime) {
            return 0;
        }
        let splits = if prime == 2 {
            self.discriminant % 8 == 1
        } else {
            // Euler's criterion.
            let modulus = prime.try_into().expect("a prime is not zero");
            pow_mod(self.discriminant, prime / 2, modulus) == 1
        };
        if splits { 1 } else { -1 }
    }

    /// δ, the trace of ω.
    pub(crate) fn trace_of_omega(self) -> i64 {
        (self.discriminant % 2) as i64
    }

    /// (δ − D)/4, the norm of ω.
    pub(crate) fn norm_of_omega(self) -> i64 {
        -((self.discriminant / 4) as i64)
    }

    /// ⌊√D⌋.
    pub(crate) fn root_floor(self) -> i64 {
        self.discriminant.isqrt() as i64
    }

    /// Refuses to mix two orders.
    pub(crate) fn expect_same(self, other: Self) -> Result<()> {
        if self != other {
            return Err(Error::DifferentOrders(
                self.discriminant,
                other.discriminant,
            ));
        }
        Ok(())
    }
}
