//! The order of a matrix, from the factorisation of the modulus.

use num_integer::Integer;

use crate::arith::Factorisation;
use crate::{Matrix, Result};

impl Matrix {
    /// The least k ≥ 1 for which the k-th power is the identity. It is below n² for n > 1.
    ///
    /// The cost is that of factorising n, and p ± 1 for each prime p of n.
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

    /// The least positive exponent whose power lies in a subgroup, given by a test modulo each prime power.
    pub(crate) fn least_power(self, in_subgroup: impl Fn(Self) -> bool) -> Result<u128> {
        self.invertible()?;
        let mut order = 1u128;
        for (p, ring) in self.modulus().local_rings() {
            // Every order in GL(2, Z_q), for q a power of p, divides q(p² − 1). First the part prime to p.
            let local = self.read_modulo(ring);
            let tame = local.pow(ring.get().into());
            let mut exponent = u128::from(p - 1) * u128::from(p + 1);
            for neighbour in [p - 1, p + 1] {
                for prime in Factorisation::of(neighbour)
                    .expect("p is at least 2")
                    .primes()
                    .map(u128::from)
                {
                    while exponent.is_multiple_of(prime) && in_subgroup(tame.pow(exponent / prime))
                    {
                        exponent /= prime;
                    }
                }
            }
            let mut wild = local.pow(exponent);
            while !in_subgroup(wild) {
                wild = wild.pow(p.into());
                exponent *= u128::from(p);
            }
            order = order.lcm(&exponent);
        }
        Ok(order)
    }
}
