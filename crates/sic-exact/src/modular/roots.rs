//! Roots of a small order n modulo a prime p ≡ 1 mod n.
//!
//! Write p − 1 = st, where s has only the primes of n, and t none of them. On the subgroup of order
//! t, raising to the n-th power is undone by another power. In the subgroup of order s, logarithms
//! are found one small prime at a time (Pohlig and Hellman, 1978), and divided by n.

use std::num::NonZeroU64;

use fib_lucas::arith::{Factorisation, inverse_mod};

use super::Field;

/// A plan for n-th roots in one field.
pub(crate) struct Roots {
    field: Field,
    n: u64,
    /// The primes of s, each as often as it divides s.
    primes: Vec<u64>,
    s: u64,
    /// An element of order s.
    generator: u64,
}

impl Roots {
    /// Nothing, unless n divides p − 1.
    pub(crate) fn new(field: Field, n: usize) -> Option<Self> {
        let n = n as u64;
        if !(field.p - 1).is_multiple_of(n) {
            return None;
        }
        let factors = Factorisation::of(n).ok()?;
        let mut primes = Vec::new();
        let mut t = field.p - 1;
        for prime in factors.primes() {
            while t.is_multiple_of(prime) {
                t /= prime;
                primes.push(prime);
            }
        }
        let s = (field.p - 1) / t;
        // A t-th power has an order that divides s. It is s if no prime can be taken out of it.
        let mut candidates = (2..field.p).map(|base| field.pow(field.word(base), t));
        let generator = candidates.find(|&candidate| {
            let mut primes = factors.primes();
            primes.all(|prime| field.pow(candidate, s / prime) != field.one)
        })?;
        Some(Self {
            field,
            n,
            primes,
            s,
            generator,
        })
    }

    /// A root of unity of order exactly n.
    pub(crate) fn of_unity(&self) -> u64 {
        self.field.pow(self.generator, self.s / self.n)
    }

    /// An n-th root of a residue other than 0, if it has one.
    pub(crate) fn of(&self, residue: u64) -> Option<u64> {
        let field = self.field;
        let t = NonZeroU64::new((field.p - 1) / self.s)?;
        // The guess is right up to a factor in the subgroup of order s.
        let guess = field.pow(residue, inverse_mod(self.n, t)?);
        let rest = field.mul(residue, field.invert(field.pow(guess, self.n))?);
        let correction = field.pow(self.generator, self.logarithm(rest)? / self.n);
        let root = field.mul(guess, correction);
        (field.pow(root, self.n) == residue).then_some(root)
    }

    /// The power of the generator that an element of its subgroup is.
    fn logarithm(&self, element: u64) -> Option<u64> {
        let field = self.field;
        let mut logarithm = 0;
        let mut known_modulo = 1;
        for &prime in &self.primes {
            // Divide out what is known, and raise the rest to an order that divides this prime.
            // Its place among the roots of unity of that order is the logarithm's next digit.
            let rest = field.mul(element, field.pow(self.generator, self.s - logarithm));
            let wanted = field.pow(rest, self.s / known_modulo / prime);
            let root = field.pow(self.generator, self.s / prime);
            let mut powers = field.geometric(field.one, root).take(prime as usize);
            logarithm += known_modulo * powers.position(|power| power == wanted)? as u64;
            known_modulo *= prime;
        }
        Some(logarithm)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::super::field::tests::first_field;
    use super::*;

    #[test]
    fn exactly_the_powers_have_roots() {
        for p in [11, 109, 181, 769, 1621] {
            let field = first_field(p..);
            assert_eq!(field.p, p);
            for n in 1..=128 {
                let Some(roots) = Roots::new(field, n) else {
                    assert_ne!((p - 1) % n as u64, 0);
                    continue;
                };
                let unity = field.geometric(field.one, roots.of_unity());
                assert_eq!(unity.take(2 * n).collect::<HashSet<_>>().len(), n);
                let powers: HashSet<u64> = (1..p).map(|x| field.pow(x, n as u64)).collect();
                for residue in 1..p {
                    assert_eq!(roots.of(residue).is_some(), powers.contains(&residue));
                }
            }
        }
    }
}
