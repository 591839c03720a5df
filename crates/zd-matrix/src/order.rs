//! The order of a matrix, from the factorisation of the modulus.
//!
//! It is the least common multiple of the orders modulo the prime powers q = p^e of n. Every order
//! in GL(2, Z_q) divides q(p² − 1). So the part prime to p is found by dividing primes out of
//! p² − 1, and the power of p by raising to the p-th power until nothing is left.

use num_integer::Integer;

use crate::arith::Factorisation;
use crate::{Matrix, Result};

impl Matrix {
    /// The least k ≥ 1 for which the k-th power is the identity. It is below n² for n > 1.
    ///
    /// The cost is that of factorising n, and p ± 1 for each prime p of n.
    ///
    /// ```
    /// use zd_matrix::{Matrix, Modulus};
    ///
    /// // The last digits of the Fibonacci numbers repeat after 60 terms.
    /// assert_eq!(Matrix::fibonacci(Modulus::new(10)?).order()?, 60);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the matrix is singular.
    pub fn order(self) -> Result<u128> {
        self.least_power(Self::is_identity)
    }

    /// The least k ≥ 1 for which the k-th power is a multiple of the identity.
    ///
    /// # Errors
    /// If the matrix is singular.
    pub fn projective_order(self) -> Result<u128> {
        self.least_power(Self::is_scalar)
    }

    /// The least positive exponent whose power lies in a subgroup, given by a test modulo each
    /// prime power.
    fn least_power(self, in_subgroup: fn(Self) -> bool) -> Result<u128> {
        self.invertible()?;
        let mut order = 1u128;
        for (p, ring) in self.modulus().local_rings() {
            order = order.lcm(&least_local_power(self.read_modulo(ring), p, in_subgroup));
        }
        Ok(order)
    }
}

/// The same for an invertible matrix modulo a power of p.
fn least_local_power(matrix: Matrix, p: u64, in_subgroup: fn(Matrix) -> bool) -> u128 {
    // The q-th power keeps only the part of the order that is prime to p.
    let tame = matrix.pow(matrix.modulus().get().into());
    let mut exponent = u128::from(p - 1) * u128::from(p + 1);
    for neighbour in [p - 1, p + 1] {
        let factors = Factorisation::of(neighbour).expect("p is at least 2");
        for prime in factors.primes().map(u128::from) {
            while exponent.is_multiple_of(prime) && in_subgroup(tame.pow(exponent / prime)) {
                exponent /= prime;
            }
        }
    }
    // What that exponent leaves has a power of p as its order.
    let mut wild = matrix.pow(exponent);
    while !in_subgroup(wild) {
        wild = wild.pow(p.into());
        exponent *= u128::from(p);
    }
    exponent
}
