//! The field Z/p, in Montgomery's form: the *word* x stands for x/2⁶⁴, and is below p.
//!
//! In that form a product needs no division by p. Subtracting the right multiple of p clears its
//! low 64 bits, and the high ones are the result. Sums need no change. [`Field::word`] and
//! [`Field::value`] convert from and to plain integers, and 0 is the same in both.

use fib_lucas::Golden;
use fib_lucas::arith::{is_prime, sqrt_mod_prime};
use num_bigint::{BigInt, Sign};

use crate::MAX_PRIME_BITS;

/// So many products of residues fit in 128 bits.
const TERMS: usize = 1 << (128 - 2 * MAX_PRIME_BITS);

/// The steps that take the inverse of p modulo a power of two from 3 correct bits to 96.
const NEWTON_STEPS: usize = 5;

/// The discriminant of Z\[φ\], whose ω is φ.
pub(crate) const GOLDEN_DISCRIMINANT: u64 = 5;

/// Z/p, with a residue for ω = (δ + √D)/2, where δ = D mod 2.
///
/// That is the quotient of Z\[ω\] by one prime ideal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    pub(crate) p: u64,
    /// The word for 1, which is 2⁶⁴ modulo p.
    pub(crate) one: u64,
    /// 1/p modulo 2⁶⁴.
    pub(super) inverse: u64,
    /// ⌊2⁶⁴/p⌋.
    reciprocal: u64,
    /// 2¹²⁸ modulo p. A product with it takes an integer to its word.
    conversion: u64,
    /// The word for ω.
    omega: u64,
}

/// The high 64 bits of a product.
pub(super) fn high(a: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(b)) >> 64) as u64
}

/// A residue for φ, if p is an odd prime that has one.
pub(crate) fn golden_residue(p: u64) -> Option<u64> {
    omega_residue(GOLDEN_DISCRIMINANT, p)
}

/// A residue for the ω of this discriminant, if p is an odd prime that has one.
pub(crate) fn omega_residue(discriminant: u64, p: u64) -> Option<u64> {
    let doubled = sqrt_mod_prime(discriminant, p).ok()?? + discriminant % 2;
    let one_half = p.div_ceil(2);
    Some(doubled / 2 + doubled % 2 * one_half)
}

/// 1/p modulo 2⁶⁴, for an odd p.
fn wrapping_inverse(p: u64) -> u64 {
    // Newton's step doubles the correct bits, and p² ≡ 1 mod 8 gives the first three.
    let mut inverse = p;
    for _ in 0..NEWTON_STEPS {
        let correction = 2u64.wrapping_sub(p.wrapping_mul(inverse));
        inverse = inverse.wrapping_mul(correction);
    }
    inverse
}

impl Field {
    /// The field, if p is a prime above 5 within the limit, and φ² = φ + 1 modulo p.
    pub(crate) fn new(p: u64, phi: u64) -> Option<Self> {
        Self::with_discriminant(GOLDEN_DISCRIMINANT, p, phi)
    }

    /// The field, if p is a prime above 5 within the limit, and (2ω − δ)² = D modulo p.
    pub(crate) fn with_discriminant(discriminant: u64, p: u64, omega: u64) -> Option<Self> {
        if p <= 5 || p >> MAX_PRIME_BITS != 0 || !is_prime(p) {
            return None;
        }
        let one = p.wrapping_neg() % p;
        let mut field = Self {
            p,
            one,
            inverse: wrapping_inverse(p),
            reciprocal: u64::MAX / p,
            conversion: (u128::from(one).pow(2) % u128::from(p)) as u64,
            omega: 0,
        };
        field.omega = field.word(omega);
        let doubled = field.add(field.omega, field.omega);
        let root = field.sub(doubled, field.word(discriminant % 2));
        (field.mul(root, root) == field.word(discriminant)).then_some(field)
    }

    /// x/2⁶⁴ modulo p, for x < 2⁶⁴ p.
    fn reduce(&self, x: u128) -> u64 {
        // This multiple of p has the same low half as x.
        let multiplier = (x as u64).wrapping_mul(self.inverse);
        self.sub((x >> 64) as u64, high(multiplier, self.p))
    }

    /// The word that stands for the integer n.
    pub(crate) fn word(&self, n: u64) -> u64 {
        self.mul(n, self.conversion)
    }

    /// The integer below p that x stands for.
    pub(crate) fn value(&self, x: u64) -> u64 {
        self.reduce(x.into())
    }

    /// The word for an integer of any size.
    fn integer(&self, n: &BigInt) -> u64 {
        // Horner's rule in base 2⁶⁴. Taking a word for an integer multiplies it by that base.
        let mut size = 0;
        for limb in n.iter_u64_digits().rev() {
            size = self.add(self.word(size), self.word(limb));
        }
        if n.sign() == Sign::Minus {
            self.sub(0, size)
        } else {
            size
        }
    }

    /// a + bω.
    pub(crate) fn residue(&self, a: &BigInt, b: &BigInt) -> u64 {
        self.add(self.integer(a), self.mul(self.integer(b), self.omega))
    }

    /// The word for each number a + bφ.
    pub(crate) fn residues(&self, numbers: &[Golden]) -> Vec<u64> {
        let pairs = numbers.iter().map(Golden::coefficients);
        pairs.map(|(a, b)| self.residue(a, b)).collect()
    }

    /// Of the two candidates for a sum or a difference, the wrong one is at least p or has wrapped
    /// round. So the right one is the less, and that takes no branch.
    pub(crate) fn add(&self, a: u64, b: u64) -> u64 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.p))
    }

    pub(crate) fn sub(&self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.p))
    }

    /// a or −a. Signs come at random, so this takes no branch.
    pub(crate) fn negated_if(&self, a: u64, negate: bool) -> u64 {
        std::hint::select_unpredictable(negate, self.sub(0, a), a)
    }

    /// The product. One factor may be any word.
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    /// The sum of at most 256 products, reduced once.
    pub(crate) fn dot<'a>(&self, pairs: impl ExactSizeIterator<Item = (&'a u64, &'a u64)>) -> u64 {
        assert!(pairs.len() <= TERMS);
        let sum: u128 = pairs.map(|(&a, &b)| u128::from(a) * u128::from(b)).sum();
        // A reduction needs a high half below p. The estimated quotient is at most one too small.
        let top = (sum >> 64) as u64;
        let below_twice_p = top - high(top, self.reciprocal) * self.p;
        let below_p = self.add(below_twice_p, 0);
        self.reduce(u128::from(below_p) << 64 | u128::from(sum as u64))
    }

    /// The same for two lists of one length.
    pub(crate) fn dot_lists(&self, left: &[u64], right: &[u64]) -> u64 {
        self.dot(left.iter().zip(right))
    }

    pub(crate) fn pow(&self, base: u64, exponent: u64) -> u64 {
        let bits = u64::BITS - exponent.leading_zeros();
        let mut power = self.one;
        for bit in (0..bits).rev() {
            power = self.mul(power, power);
            if (exponent >> bit) & 1 == 1 {
                power = self.mul(power, base);
            }
        }
        power
    }

    /// `start`, `start`·x, `start`·x², and so on.
    pub(crate) fn geometric(&self, start: u64, x: u64) -> impl Iterator<Item = u64> {
        std::iter::successors(Some(start), move |&term| Some(self.mul(term, x)))
    }

    /// The reciprocal, by Fermat's little theorem, unless a is 0.
    pub(crate) fn invert(&self, a: u64) -> Option<u64> {
        (a != 0).then(|| self.pow(a, self.p - 2))
    }

    /// The reciprocal of each residue, if none is zero.
    ///
    /// They share one inversion, that of their product (Montgomery, 1987).
    pub(crate) fn invert_all(&self, residues: &[u64]) -> Option<Vec<u64>> {
        // On the way out, each slot gets the product of the residues before it.
        let mut reciprocals = Vec::with_capacity(residues.len());
        let mut product = self.one;
        for &residue in residues {
            reciprocals.push(product);
            product = self.mul(product, residue);
        }
        // On the way back, `rest` is one over the product of the residues up to this one.
        let mut rest = self.invert(product)?;
        for (reciprocal, &residue) in reciprocals.iter_mut().zip(residues).rev() {
            *reciprocal = self.mul(*reciprocal, rest);
            rest = self.mul(rest, residue);
        }
        Some(reciprocals)
    }
}

#[cfg(test)]
pub(super) mod tests {
    use num_integer::Integer;
    use rand::rngs::ChaCha8Rng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    /// The field of the first suitable prime among these numbers.
    pub(crate) fn first_field(mut numbers: impl Iterator<Item = u64>) -> Field {
        numbers
            .find_map(|p| Field::new(p, golden_residue(p)?))
            .unwrap()
    }

    #[test]
    fn arithmetic_agrees_with_big_integers() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        for field in [
            first_field(6..),
            first_field(1 << 32..),
            first_field((0..1 << 60).rev()),
        ] {
            let p = BigInt::from(field.p);
            let phi = field.value(field.omega);
            let mut words: Vec<u64> = (0..TERMS).map(|_| field.word(rng.random())).collect();
            // First random words, and then the largest.
            for _ in 0..2 {
                let sum: BigInt = words
                    .iter()
                    .map(|&x| BigInt::from(field.value(x)).pow(2))
                    .sum();
                assert_eq!(
                    BigInt::from(field.value(field.dot(words.iter().zip(&words)))),
                    sum % &p
                );
                words.fill(field.p - 1);
            }
            for _ in 0..200 {
                let a = BigInt::from(rng.random::<i64>()).pow(3);
                let b = BigInt::from(rng.random::<i64>()).pow(5);
                let residue = field.residues(&[Golden::new(a.clone(), b.clone())])[0];
                assert_eq!(
                    BigInt::from(field.value(residue)),
                    (a + b * phi).mod_floor(&p)
                );
                assert_eq!(
                    field.invert(residue).map(|x| field.mul(x, residue)),
                    (residue != 0).then_some(field.one)
                );
            }
        }
    }

    #[test]
    fn only_prime_ideals_give_fields() {
        assert!(Field::new(11, 4).is_some() && Field::new(11, 8).is_some());
        for (p, phi) in [(11, 5), (5, 3), (209, 15), (0, 0), (1, 0)] {
            assert!(Field::new(p, phi).is_none(), "{p}");
        }
    }
}
