//! Recognising primes and splitting composites.

use std::num::NonZeroU64;

use super::{gcd, mul_mod, pow_mod};

/// No composite below 2^64 is a strong probable prime to all of these bases.
pub(super) const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Whether n is a prime. The Miller-Rabin test on the first twelve primes is exact for every `u64`.
pub fn is_prime(n: u64) -> bool {
    let Some(m) = NonZeroU64::new(n).filter(|_| n > 1) else {
        return false;
    };
    if let Some(&p) = SMALL_PRIMES.iter().find(|&&p| n.is_multiple_of(p)) {
        return n == p;
    }
    let twos = (n - 1).trailing_zeros();
    let passes = |&base: &u64| {
        let first = pow_mod(base, (n - 1) >> twos, m);
        let squares = std::iter::successors(Some(first), |&x| Some(mul_mod(x, x, m)));
        first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    };
    n < 41 * 41 || SMALL_PRIMES.iter().all(passes)
}

/// A proper divisor of a composite with no factor in [`SMALL_PRIMES`], by Pollard's rho with Brent's cycle search.
pub(super) fn proper_divisor(n: NonZeroU64) -> u64 {
    let root = n.get().isqrt();
    if root * root == n.get() {
        return root;
    }
    (1..n.get())
        .map(|shift| rho(n, shift))
        .find(|&divisor| divisor != n.get())
        .expect("some shift splits a composite")
}

/// Iterates x → x² − shift until it cycles modulo a divisor of n, and returns that divisor, which may be n.
fn rho(n: NonZeroU64, shift: u64) -> u64 {
    const BATCH: u64 = 64;
    let step = |x: &mut u64| {
        let square = mul_mod(*x, *x, n);
        *x = if square >= shift {
            square - shift
        } else {
            square + (n.get() - shift)
        };
        *x
    };
    let (mut x, mut batches) = (3, 1u64);
    loop {
        let anchor = x;
        for _ in 0..batches {
            let mut replay = x;
            let product = (0..BATCH).fold(1, |product, _| {
                mul_mod(product, step(&mut x).abs_diff(anchor), n)
            });
            if gcd(product, n.get()) > 1 {
                let mut divisors =
                    (0..BATCH).map(|_| gcd(step(&mut replay).abs_diff(anchor), n.get()));
                return divisors
                    .find(|&divisor| divisor > 1)
                    .expect("a factor of the product shares a prime with n");
            }
        }
        batches *= 2;
    }
}
