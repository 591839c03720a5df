//! Single Fibonacci and Lucas numbers, by fast doubling.
//!
//! The terms at 2k and 2k + 1 are quadratic in those near k. So, like a power, the term at n is
//! reached in one step for each bit of n. A negative index changes at most the sign.

use num_bigint::BigInt;
use num_traits::PrimInt;

use crate::Result;
use crate::size::check_size;

/// F_186 < 2^128 < F_187.
const LAST_FIBONACCI_IN_U128: u64 = 186;

/// L_184 < 2^128 < L_185.
const LAST_LUCAS_IN_U128: u64 = 184;

fn check_index(n: i64) -> Result<()> {
    check_size(n, std::f64::consts::GOLDEN_RATIO.log2())
}

/// (−1)^n.
fn alternating(n: u64) -> i32 {
    if n.is_multiple_of(2) { 1 } else { -1 }
}

/// (F_n, L_n), with two squarings for each bit of n.
fn pair(n: u64) -> (BigInt, BigInt) {
    // These are F_{k−1} and F_k, for k the leading bits of n. Then
    //     F_{2k−1} = F_k² + F_{k−1}²,
    //     F_{2k+1} = 4F_k² − F_{k−1}² + 2(−1)^k,
    // and F_{2k} is their difference.
    let mut previous = BigInt::from(1);
    let mut current = BigInt::ZERO;
    for bit in (0..u64::BITS - n.leading_zeros()).rev() {
        let low = &previous * &previous;
        let high = &current * &current;
        let above = (&high << 2u8) - &low + 2 * alternating(n >> bit >> 1);
        let below = high + low;
        let middle = &above - &below;
        (previous, current) = if (n >> bit) & 1 == 1 {
            (middle, above)
        } else {
            (below, middle)
        };
    }
    let lucas = (previous << 1u8) + &current;
    (current, lucas)
}

/// F_{−n} = −(−1)^n F_n.
fn fibonacci_sign(n: i64) -> i32 {
    if n < 0 {
        -alternating(n.unsigned_abs())
    } else {
        1
    }
}

/// L_{−n} = (−1)^n L_n.
fn lucas_sign(n: i64) -> i32 {
    if n < 0 {
        alternating(n.unsigned_abs())
    } else {
        1
    }
}

/// The Fibonacci number F_n, where F_0 = 0, F_1 = 1 and F_{n+1} = F_n + F_{n−1} for every integer
/// n.
///
/// ```
/// assert_eq!(fib_lucas::fibonacci(10)?, 55.into());
/// assert_eq!(fib_lucas::fibonacci(-10)?, (-55).into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If it would have more than [`MAX_BITS`](crate::MAX_BITS) bits.
pub fn fibonacci(n: i64) -> Result<BigInt> {
    check_index(n)?;
    // The last doubling is the dearest, and one product is enough for it:
    // F_{2k} = F_k L_k and F_{2k+1} = F_{k+1} L_k − (−1)^k, where 2F_{k+1} = F_k + L_k.
    let k = n.unsigned_abs() / 2;
    let (f, l) = pair(k);
    let term = if n % 2 == 0 {
        f * l
    } else {
        ((f + &l) >> 1u8) * l - alternating(k)
    };
    Ok(term * fibonacci_sign(n))
}

/// The Lucas number L_n, where L_0 = 2, L_1 = 1 and L_{n+1} = L_n + L_{n−1} for every integer n.
///
/// ```
/// assert_eq!(fib_lucas::lucas(10)?, 123.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If it would have more than [`MAX_BITS`](crate::MAX_BITS) bits.
pub fn lucas(n: i64) -> Result<BigInt> {
    check_index(n)?;
    // L_{2k} = L_k² − 2(−1)^k and L_{2k+1} = L_k L_{k+1} − (−1)^k, where 2L_{k+1} = 5F_k + L_k.
    let k = n.unsigned_abs() / 2;
    let (f, l) = pair(k);
    let term = if n % 2 == 0 {
        &l * &l - 2 * alternating(k)
    } else {
        ((f * 5u8 + &l) >> 1u8) * l - alternating(k)
    };
    Ok(term * lucas_sign(n))
}

/// (F_n, L_n), for less than the cost of the two apart.
///
/// ```
/// assert_eq!(fib_lucas::fibonacci_lucas(10)?, (55.into(), 123.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If they would have more than [`MAX_BITS`](crate::MAX_BITS) bits.
pub fn fibonacci_lucas(n: i64) -> Result<(BigInt, BigInt)> {
    check_index(n)?;
    let (f, l) = pair(n.unsigned_abs());
    Ok((f * fibonacci_sign(n), l * lucas_sign(n)))
}

/// (F_n, F_{n+1}) modulo 2^128, from F_{2k} = F_k (2F_{k+1} − F_k) and F_{2k+1} = F_k² + F_{k+1}².
fn wrapping_pair(n: u64) -> (u128, u128) {
    let mut current = 0u128;
    let mut next = 1u128;
    for bit in (0..u64::BITS - n.leading_zeros()).rev() {
        let even = current.wrapping_mul(next.wrapping_mul(2).wrapping_sub(current));
        let odd = current
            .wrapping_mul(current)
            .wrapping_add(next.wrapping_mul(next));
        (current, next) = if (n >> bit) & 1 == 1 {
            (odd, even.wrapping_add(odd))
        } else {
            (even, odd)
        };
    }
    (current, next)
}

fn narrow<T: PrimInt>(magnitude: u128, sign: i32) -> Option<T> {
    if sign < 0 {
        T::from(0i128.checked_sub_unsigned(magnitude)?)
    } else {
        T::from(magnitude)
    }
}

/// F_n as a machine integer, if it fits. Nothing is allocated.
///
/// ```
/// assert_eq!(fib_lucas::checked_fibonacci::<u8>(13), Some(233));
/// assert_eq!(fib_lucas::checked_fibonacci::<u8>(14), None);
/// ```
pub fn checked_fibonacci<T: PrimInt>(n: i64) -> Option<T> {
    if n.unsigned_abs() > LAST_FIBONACCI_IN_U128 {
        return None;
    }
    let (magnitude, _) = wrapping_pair(n.unsigned_abs());
    narrow(magnitude, fibonacci_sign(n))
}

/// L_n as a machine integer, if it fits. Nothing is allocated.
///
/// ```
/// assert_eq!(fib_lucas::checked_lucas::<i32>(-5), Some(-11));
/// assert_eq!(fib_lucas::checked_lucas::<u32>(-5), None);
/// ```
pub fn checked_lucas<T: PrimInt>(n: i64) -> Option<T> {
    if n.unsigned_abs() > LAST_LUCAS_IN_U128 {
        return None;
    }
    // L_n = 2F_{n+1} − F_n.
    let (f, next) = wrapping_pair(n.unsigned_abs());
    narrow(next + (next - f), lucas_sign(n))
}
