//! Recognising primes and splitting composites.
//!
//! Modulo a prime, the only square roots of 1 are ±1. The Miller-Rabin test looks for another among
//! the repeated squares that lead to a^(n−1).
//!
//! Pollard's rho method iterates a quadratic map modulo n. Modulo an unknown prime factor p the
//! values repeat after about √p steps, and p then divides the difference of two of them.

use std::num::NonZeroU64;

use super::{gcd, mul_mod, pow_mod};

/// No composite below 2^64 is a strong probable prime to all of these bases.
pub(super) const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// The least composite with no factor in [`SMALL_PRIMES`].
const LEAST_ROUGH_COMPOSITE: u64 = 41 * 41;

/// The differences that the rho method multiplies together before it pays for one gcd.
const BATCH: u64 = 64;

/// Whether n is a prime. The Miller-Rabin test on the first twelve primes is exact for every `u64`.
///
/// ```
/// use fib_lucas::arith::is_prime;
///
/// assert!(is_prime(5779));
/// assert!(!is_prime(1_860_499));
/// ```
pub fn is_prime(n: u64) -> bool {
    let Some(m) = NonZeroU64::new(n).filter(|_| n > 1) else {
        return false;
    };
    if let Some(&p) = SMALL_PRIMES.iter().find(|&&p| n.is_multiple_of(p)) {
        return n == p;
    }
    n < LEAST_ROUGH_COMPOSITE
        || SMALL_PRIMES
            .iter()
            .all(|&base| is_strong_probable_prime(m, base))
}

/// For n − 1 = odd·2^twos: whether base^odd is 1, or reaches −1 in fewer than `twos` squarings.
fn is_strong_probable_prime(n: NonZeroU64, base: u64) -> bool {
    let minus_one = n.get() - 1;
    let twos = minus_one.trailing_zeros();
    let first = pow_mod(base, minus_one >> twos, n);
    let squares = std::iter::successors(Some(first), |&x| Some(mul_mod(x, x, n)));
    first == 1 || squares.take(twos as usize).any(|x| x == minus_one)
}

/// A proper divisor of a composite with no factor in [`SMALL_PRIMES`], by Pollard's rho with
/// Brent's cycle search.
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

/// Iterates x → x² − shift until it cycles modulo a divisor of n, and returns that divisor, which
/// may be n.
fn rho(n: NonZeroU64, shift: u64) -> u64 {
    let mut x = 3;
    let mut batches = 1u64;
    loop {
        // Brent's cycle search: each stretch is compared with its start, and is twice the last.
        let anchor = x;
        for _ in 0..batches {
            let batch_start = x;
            let mut product = 1;
            for _ in 0..BATCH {
                x = square_minus(x, shift, n);
                product = mul_mod(product, x.abs_diff(anchor), n);
            }
            if gcd(product, n.get()) > 1 {
                return first_divisor(batch_start, anchor, shift, n);
            }
        }
        batches *= 2;
    }
}

/// Replays a batch whose product shares a factor with n, since the whole product may hold them all.
fn first_divisor(mut x: u64, anchor: u64, shift: u64, n: NonZeroU64) -> u64 {
    for _ in 0..BATCH {
        x = square_minus(x, shift, n);
        let divisor = gcd(x.abs_diff(anchor), n.get());
        if divisor > 1 {
            return divisor;
        }
    }
    unreachable!("a factor of the product shares a prime with n")
}

/// x² − shift modulo n, for a shift below n.
fn square_minus(x: u64, shift: u64, n: NonZeroU64) -> u64 {
    let square = mul_mod(x, x, n);
    if square >= shift {
        square - shift
    } else {
        square + (n.get() - shift)
    }
}
