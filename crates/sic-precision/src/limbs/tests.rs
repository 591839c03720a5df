use num_bigint::BigInt;

use super::*;

/// A repeatable stream of limbs, rich in the values that make carries run.
pub(crate) struct Limbs(pub(crate) u64);

impl Limbs {
    /// A linear congruential generator, whose weak low bits are mixed with higher ones.
    pub(crate) fn next(&mut self) -> u64 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        self.0 ^ self.0 >> 29
    }

    pub(crate) fn below(&mut self, end: usize) -> usize {
        (self.next() >> 32) as usize % end
    }

    /// Limbs that are all ones, or drawn from two to four kinds, or nearly all arbitrary.
    pub(crate) fn take(&mut self, len: usize) -> Vec<u64> {
        let kinds = [1, 2, 3, 4, 100][self.below(5)];
        (0..len).map(|_| self.limb(kinds)).collect()
    }

    fn limb(&mut self, kinds: usize) -> u64 {
        match self.below(kinds) {
            0 => u64::MAX,
            1 => 0,
            2 => 1,
            _ => self.next(),
        }
    }
}

/// Checks that the top `len` limbs of a·b are not too high, and are low by less than `slack` units.
fn check_product(
    method: impl Fn(&mut [u64], &[u64], &[u64]),
    a: &[u64],
    b: &[u64],
    len: usize,
    slack: usize,
) {
    let mut out = vec![7; len];
    method(&mut out, a, b);
    let dropped = 64 * (a.len() + b.len() - len);
    let exact = to_biguint(a) * to_biguint(b);
    let found = to_biguint(&out) << dropped;
    let allowed = BigUint::from(if dropped == 0 { 1 } else { slack }) << dropped;
    assert!(
        found <= exact && exact - found < allowed,
        "{} × {} to {len} limbs",
        a.len(),
        b.len()
    );
}

#[test]
fn every_product_method_keeps_its_bound() {
    let mut random = Limbs(1);
    for (longest, cases) in [(12, 4000), (70, 2000), (768, 60), (2500, 12)] {
        for _ in 0..cases {
            let long = longest - random.below(longest);
            let short = if random.below(2) == 0 {
                long
            } else {
                1 + random.below(long)
            };
            let a = random.take(short);
            let b = random.take(long);
            let len = [short + long, long, random.below(short + long)][random.below(3)];
            check_product(mul_high, &b, &a, len, len + 3);
            check_product(product::columns, &a, &b, len, short + 1);
            check_product(product::karatsuba, &a, &b, len, 1);
            #[cfg(target_arch = "x86_64")]
            if let Some(ifma) = ifma::Ifma::detect().filter(|_| long <= ifma::MAX_LIMBS) {
                check_product(|out, a, b| ifma.mul_high(out, a, b), &a, &b, len, short + 1);
            }
        }
    }
}

fn value(x: &[u64]) -> BigInt {
    to_biguint(x).into()
}

/// Checks that `change` takes x to `expected`, modulo B^len(x).
#[track_caller]
fn check_change(x: &[u64], change: impl FnOnce(&mut [u64]), expected: BigInt) {
    let mut out = x.to_vec();
    change(&mut out);
    let modulus = BigInt::from(1) << (64 * x.len());
    assert_eq!(value(&out), expected & (modulus - 1));
}

#[test]
fn sums_shifts_and_quotients_match_big_integers() {
    let mut random = Limbs(2);
    for _ in 0..2000 {
        let len = 1 + random.below(11);
        let shorter = random.below(12).min(len);
        let x = random.take(len);
        let y = random.take(shorter);
        check_change(&x, |x| add_signed(x, &y, false), value(&x) + value(&y));
        check_change(&x, |x| add_signed(x, &y, true), value(&x) - value(&y));
        check_change(&x, negate, -value(&x));

        let divisor = random.next() >> random.below(64) | 1;
        check_change(&x, |x| divide_by_limb(x, divisor), value(&x) / divisor);

        let shift = random.below(900) as i64;
        check_change(&x, |out| shift_into(out, &y, 0, shift), value(&y) << shift);
        let negative = value(&x) - (BigInt::from(1) << (64 * len));
        check_change(
            &x,
            |out| shift_into(out, &x, u64::MAX, -shift),
            negative >> shift,
        );
    }
}
