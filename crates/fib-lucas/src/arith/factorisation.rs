//! Factorisation into primes, and what follows from it.

use std::fmt;
use std::num::NonZeroU64;

use super::prime::{SMALL_PRIMES, is_prime, proper_divisor};
use crate::{Error, Result};

/// A positive integer as a product of prime powers. It prints as `2^2 * 211`.
///
/// ```
/// let factors = fib_lucas::arith::Factorisation::of(48)?;
/// assert_eq!(factors.prime_powers(), [(2, 4), (3, 1)]);
/// assert_eq!(factors.totient(), 16);
/// assert_eq!(factors.to_string(), "2^4 * 3");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factorisation {
    prime_powers: Vec<(u64, u32)>,
}

impl Factorisation {
    /// Factorises n by Pollard's rho method, in about n^(1/4) steps at most.
    ///
    /// # Errors
    /// If n is 0.
    pub fn of(n: u64) -> Result<Self> {
        NonZeroU64::new(n)
            .map(Self::from)
            .ok_or(Error::FactorisingZero)
    }

    /// The pairs (prime, exponent), by increasing prime. There are none for 1.
    pub fn prime_powers(&self) -> &[(u64, u32)] {
        &self.prime_powers
    }

    /// The distinct primes, in increasing order.
    pub fn primes(&self) -> impl Iterator<Item = u64> + '_ {
        self.prime_powers.iter().map(|&(p, _)| p)
    }

    /// All the positive divisors, in increasing order.
    pub fn divisors(&self) -> Vec<u64> {
        let mut divisors = vec![1];
        for &(p, e) in &self.prime_powers {
            divisors = divisors
                .iter()
                .flat_map(|&divisor| (0..=e).map(move |i| divisor * p.pow(i)))
                .collect();
        }
        divisors.sort_unstable();
        divisors
    }

    /// Euler's totient: the number of units modulo the integer.
    pub fn totient(&self) -> u64 {
        self.prime_powers
            .iter()
            .map(|&(p, e)| (p - 1) * p.pow(e - 1))
            .product()
    }

    /// What is left after dividing by the largest square: the product of the primes with an odd
    /// exponent.
    pub fn square_free_part(&self) -> u64 {
        self.prime_powers
            .iter()
            .map(|&(p, e)| p.pow(e % 2))
            .product()
    }
}

impl From<NonZeroU64> for Factorisation {
    fn from(n: NonZeroU64) -> Self {
        let mut primes = Vec::new();
        let mut rest = n.get();
        for p in SMALL_PRIMES {
            while rest.is_multiple_of(p) {
                primes.push(p);
                rest /= p;
            }
        }
        let mut pending = vec![rest];
        while let Some(factor) = pending.pop() {
            if is_prime(factor) {
                primes.push(factor);
            } else if let Some(composite) = NonZeroU64::new(factor).filter(|_| factor > 1) {
                let divisor = proper_divisor(composite);
                pending.extend([divisor, factor / divisor]);
            }
        }
        primes.sort_unstable();
        Self {
            prime_powers: primes
                .chunk_by(u64::eq)
                .map(|run| (run[0], run.len() as u32))
                .collect(),
        }
    }
}

impl fmt::Display for Factorisation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut powers = Vec::new();
        for &(prime, exponent) in &self.prime_powers {
            powers.push(match exponent {
                1 => prime.to_string(),
                _ => format!("{prime}^{exponent}"),
            });
        }
        if powers.is_empty() {
            return f.pad("1");
        }
        f.pad(&powers.join(" * "))
    }
}
