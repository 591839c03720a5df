//! The ring of an order's residues modulo m.

use fib_lucas::arith::{gcd, inverse_mod};

use crate::Form;
use crate::abelian::power_by_squaring;

/// The residue uτ + v as `[u, v]`, where τ belongs to the principal form.
pub(crate) type Residue = [u64; 2];

/// Arithmetic modulo m < 2³⁰, for which no sum of a few products overflows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Residues {
    pub(crate) modulus: u64,
    /// τ² = `trace` · τ + `minus_norm`.
    trace: u64,
    minus_norm: u64,
}

impl Residues {
    pub(crate) fn new(principal: Form, modulus: u64) -> Self {
        Self {
            modulus,
            trace: principal.b.rem_euclid(modulus as i64) as u64,
            minus_norm: (-principal.c).rem_euclid(modulus as i64) as u64,
        }
    }

    pub(crate) fn one(self) -> Residue {
        [0, 1 % self.modulus]
    }

    pub(crate) fn times(self, [u1, v1]: Residue, [u2, v2]: Residue) -> Residue {
        let squares = u1 * u2 % self.modulus;
        let u = u1 * v2 + v1 * u2 + squares * self.trace;
        let v = v1 * v2 + squares * self.minus_norm;
        [u % self.modulus, v % self.modulus]
    }

    pub(crate) fn power(self, base: Residue, exponent: u64) -> Residue {
        power_by_squaring(self.one(), base, exponent, |x, y| self.times(x, y))
    }

    /// Whether the norm is prime to m. The conjugate of τ is `trace` − τ.
    pub(crate) fn is_unit(self, [u, v]: Residue) -> bool {
        let conjugate = [
            (self.modulus - u) % self.modulus,
            (v + u * self.trace) % self.modulus,
        ];
        let [_, norm] = self.times([u, v], conjugate);
        gcd(norm, self.modulus) == 1
    }

    /// 1/n, for a rational n.
    pub(crate) fn reciprocal(self, n: u64) -> Option<u64> {
        inverse_mod(n, self.modulus.try_into().ok()?)
    }
}
